! Molecules from SMILES, mol and SD text.
module graphiso_molecule_readers
  use graphiso_c
  use graphiso_contexts
  use graphiso_molecules
  use graphiso_pointers
  implicit none
  private
  public :: iso_molecule_parse, iso_molecule_reader, iso_molecule_reader_new, iso_molecule_reader_free
  public :: iso_molecule_reader_set_file_name, iso_molecule_reader_feed, iso_molecule_reader_next
  public :: iso_molecule_reader_failed, iso_molecule_reader_line, iso_molecule_reader_part

  type :: iso_molecule_reader
    type(c_ptr) :: handle = c_null_ptr
  end type

contains

  integer(c_int32_t) function iso_molecule_parse(context, text, format, flags, molecule) result(status)
    type(iso_context), intent(inout) :: context
    character(*), intent(in) :: text
    integer(c_int32_t), intent(in) :: format, flags
    type(iso_molecule), intent(out) :: molecule
    status = c_iso_molecule_parse(enter(context), text, len(text, c_int64_t), format, flags, molecule%handle)
  end function

  integer(c_int32_t) function iso_molecule_reader_new(context, format, flags, reader, first_line) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in) :: format, flags
    type(iso_molecule_reader), intent(out) :: reader
    integer(c_int64_t), intent(in), optional :: first_line
    integer(c_int64_t) :: lines
    lines = 0
    if (present(first_line)) lines = first_line
    status = c_iso_molecule_reader_new(enter(context), format, flags, lines, reader%handle)
  end function

  subroutine iso_molecule_reader_free(reader)
    type(iso_molecule_reader), intent(inout) :: reader
    call c_iso_molecule_reader_free(reader%handle)
    reader%handle = c_null_ptr
  end subroutine

  !> Trailing blanks are dropped from `name`.
  integer(c_int32_t) function iso_molecule_reader_set_file_name(context, reader, name) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule_reader), intent(inout) :: reader
    character(*), intent(in) :: name
    status = c_iso_molecule_reader_set_file_name(enter(context), reader%handle, trim(name)//c_null_char)
  end function

  integer(c_int32_t) function iso_molecule_reader_feed(context, reader, text, last) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule_reader), intent(inout) :: reader
    character(*), intent(in) :: text
    logical, intent(in) :: last
    status = c_iso_molecule_reader_feed(enter(context), reader%handle, text, len(text, c_int64_t), merge(one, zero, last))
  end function

  !> `found` is false after an error, and when the reader needs another piece or has no more.
  integer(c_int32_t) function iso_molecule_reader_next(context, reader, molecule, found) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule_reader), intent(inout) :: reader
    type(iso_molecule), intent(out) :: molecule
    logical, intent(out) :: found
    status = c_iso_molecule_reader_next(enter(context), reader%handle, molecule%handle)
    found = c_associated(molecule%handle)
  end function

  logical function iso_molecule_reader_failed(reader)
    type(iso_molecule_reader), intent(in) :: reader
    iso_molecule_reader_failed = c_iso_molecule_reader_failed(reader%handle) /= 0
  end function

  integer(c_int64_t) function iso_molecule_reader_line(reader)
    type(iso_molecule_reader), intent(in) :: reader
    iso_molecule_reader_line = c_iso_molecule_reader_line(reader%handle)
  end function

  function iso_molecule_reader_part(reader, part) result(text)
    type(iso_molecule_reader), intent(in) :: reader
    integer(c_int32_t), intent(in) :: part
    character(:), allocatable :: text
    character(kind=c_char), pointer :: bytes(:)
    integer(c_int64_t), target :: length
    type(c_ptr) :: start
    start = c_iso_molecule_reader_part(reader%handle, part, c_loc(length))
    call c_f_pointer(start, bytes, [length])
    allocate (character(length) :: text)
    if (length > 0) text = transfer(bytes, text)
  end function
end module
