! Fortran arrays and strings to C pointers, and back. An address lasts only while its array does, so
! the caller's array must be a target too.
module graphiso_pointers
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: zero, one, address, room, text_room, read_text, copy_text, read_integers, c_strings, string_addresses

  !> Literals would change their kind where default integers have 64 bits.
  integer(c_int32_t), parameter :: zero = 0, one = 1

  !> Copies of strings that end in NUL, and their addresses.
  type :: c_strings
    character(kind=c_char), allocatable :: bytes(:)
    type(c_ptr), allocatable :: starts(:)
  end type

  !> The address of a contiguous array, or NULL if it is empty or absent.
  interface address
    module procedure integers_address, bytes_address, reals_address
  end interface

  !> Allocates an output, filled with zeros, and gives its address. An absent output gives NULL.
  interface room
    module procedure integers_room, bytes_room, reals_room
  end interface

  interface
    function strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
      integer(c_size_t) :: strlen
    end function
  end interface

contains

  type(c_ptr) function integers_address(array) result(pointer)
    integer(c_int32_t), intent(in), optional, target :: array(:)
    pointer = c_null_ptr
    if (.not. present(array)) return
    if (size(array, kind=c_int64_t) > 0) pointer = c_loc(array(1))
  end function

  type(c_ptr) function bytes_address(array) result(pointer)
    integer(c_int8_t), intent(in), target :: array(:)
    pointer = c_null_ptr
    if (size(array, kind=c_int64_t) > 0) pointer = c_loc(array(1))
  end function

  type(c_ptr) function reals_address(array) result(pointer)
    real(c_double), intent(in), target :: array(:, :)
    pointer = c_null_ptr
    if (size(array, kind=c_int64_t) > 0) pointer = c_loc(array(1, 1))
  end function

  type(c_ptr) function integers_room(array, length) result(pointer)
    integer(c_int32_t), allocatable, intent(out), optional, target :: array(:)
    integer(c_int32_t), intent(in) :: length
    pointer = c_null_ptr
    if (.not. present(array)) return
    allocate (array(length), source=0_c_int32_t)
    pointer = integers_address(array)
  end function

  type(c_ptr) function bytes_room(array, length) result(pointer)
    integer(c_int8_t), allocatable, intent(out), target :: array(:)
    integer(c_int64_t), intent(in) :: length
    allocate (array(length), source=0_c_int8_t)
    pointer = bytes_address(array)
  end function

  type(c_ptr) function reals_room(array, length) result(pointer)
    real(c_double), allocatable, intent(out), target :: array(:)
    integer(c_int64_t), intent(in) :: length
    allocate (array(length), source=0.0_c_double)
    pointer = c_null_ptr
    if (length > 0) pointer = c_loc(array(1))
  end function

  !> As `room`, for `capacity` characters.
  type(c_ptr) function text_room(buffer, capacity) result(pointer)
    character(kind=c_char), allocatable, intent(out), target :: buffer(:)
    integer(c_int64_t), intent(in) :: capacity
    allocate (buffer(capacity), source=c_null_char)
    pointer = c_loc(buffer(1))
  end function

  !> Copies a C string. NULL gives ''.
  subroutine read_text(pointer, text)
    type(c_ptr), intent(in) :: pointer
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: bytes(:)
    text = ''
    if (.not. c_associated(pointer)) return
    call c_f_pointer(pointer, bytes, [strlen(pointer) + 1])
    call copy_text(bytes, text)
  end subroutine

  !> Copies what precedes the first NUL.
  subroutine copy_text(bytes, text)
    character(kind=c_char), intent(in) :: bytes(:)
    character(:), allocatable, intent(out) :: text
    integer(c_int64_t) :: i, length
    length = 0
    do while (bytes(length + 1) /= c_null_char)
      length = length + 1
    end do
    allocate (character(length) :: text)
    do i = 1, length
      text(i:i) = bytes(i)
    end do
  end subroutine

  !> Copies a C array. NULL leaves `array` unallocated.
  subroutine read_integers(pointer, length, array)
    type(c_ptr), intent(in) :: pointer
    integer(c_int64_t), intent(in) :: length
    integer(c_int32_t), allocatable, intent(out) :: array(:)
    integer(c_int32_t), pointer :: items(:)
    if (.not. c_associated(pointer)) return
    call c_f_pointer(pointer, items, [length])
    allocate (array(length), source=items)
  end subroutine

  !> An array of C strings, without trailing blanks, that `copies` holds. NULL if there are none.
  type(c_ptr) function string_addresses(strings, copies) result(pointer)
    character(*), intent(in), optional :: strings(:)
    type(c_strings), intent(out), target :: copies
    integer(c_int64_t) :: next
    integer :: i, length
    pointer = c_null_ptr
    if (.not. present(strings)) return
    if (size(strings) == 0) return
    allocate (copies%bytes(sum(len_trim(strings, c_int64_t) + 1)), source=c_null_char)
    allocate (copies%starts(size(strings)))
    next = 1
    do i = 1, size(strings)
      length = len_trim(strings(i))
      copies%bytes(next:next + length - 1) = transfer(strings(i), c_null_char, length)
      copies%starts(i) = c_loc(copies%bytes(next))
      next = next + length + 1
    end do
    pointer = c_loc(copies%starts(1))
  end function
end module
