! Reading and writing text.
module graphiso_formats
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_handles
  use graphiso_networks
  use graphiso_pointers
  implicit none
  private
  public :: iso_reader, iso_reader_new, iso_reader_free, iso_reader_feed, iso_reader_next, iso_write
  public :: iso_record, iso_record_parse, iso_record_free, iso_record_graph, iso_record_format, iso_record_line
  public :: iso_record_name, iso_record_notes, iso_record_network, iso_record_vertex_value, iso_record_edge_value
  public :: iso_reader_set_file_name, iso_reader_color_vertices_by, iso_reader_color_edges_by
  public :: iso_record_test, iso_record_certificate, iso_record_key, iso_write_with

  type :: iso_reader
    type(c_ptr) :: handle = c_null_ptr
  end type

  type :: iso_record
    type(c_ptr) :: handle = c_null_ptr
  end type

contains

  integer(c_int32_t) function iso_reader_new(context, format, flags, reader) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int32_t), intent(in) :: format, flags
    type(iso_reader), intent(out) :: reader
    status = c_iso_reader_new(enter(context), format, flags, reader%handle)
  end function

  subroutine iso_reader_free(reader)
    type(iso_reader), intent(inout) :: reader
    call c_iso_reader_free(reader%handle)
    reader%handle = c_null_ptr
  end subroutine

  !> Trailing blanks are dropped from `name`.
  integer(c_int32_t) function iso_reader_set_file_name(context, reader, name) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_reader), intent(inout) :: reader
    character(*), intent(in) :: name
    status = c_iso_reader_set_file_name(enter(context), reader%handle, trim(name)//c_null_char)
  end function

  !> Trailing blanks are dropped from `attribute`.
  integer(c_int32_t) function iso_reader_color_vertices_by(context, reader, attribute) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_reader), intent(inout) :: reader
    character(*), intent(in) :: attribute
    status = c_iso_reader_color_vertices_by(enter(context), reader%handle, trim(attribute)//c_null_char)
  end function

  !> Trailing blanks are dropped from `attribute`.
  integer(c_int32_t) function iso_reader_color_edges_by(context, reader, attribute) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_reader), intent(inout) :: reader
    character(*), intent(in) :: attribute
    status = c_iso_reader_color_edges_by(enter(context), reader%handle, trim(attribute)//c_null_char)
  end function

  integer(c_int32_t) function iso_reader_feed(context, reader, text, last) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_reader), intent(inout) :: reader
    character(*), intent(in) :: text
    logical, intent(in) :: last
    status = c_iso_reader_feed(enter(context), reader%handle, text, len(text, c_int64_t), merge(one, zero, last))
  end function

  !> `found` is false when the reader needs another piece, or has no more.
  integer(c_int32_t) function iso_reader_next(context, reader, record, found) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_reader), intent(inout) :: reader
    type(iso_record), intent(out) :: record
    logical, intent(out) :: found
    status = c_iso_reader_next(enter(context), reader%handle, record%handle)
    found = c_associated(record%handle)
  end function

  integer(c_int32_t) function iso_record_parse(context, text, format, flags, record) result(status)
    type(iso_context), intent(inout) :: context
    character(*), intent(in) :: text
    integer(c_int32_t), intent(in) :: format, flags
    type(iso_record), intent(out) :: record
    status = c_iso_record_parse(enter(context), text, len(text, c_int64_t), format, flags, record%handle)
  end function

  subroutine iso_record_free(record)
    type(iso_record), intent(inout) :: record
    call c_iso_record_free(record%handle)
    record%handle = c_null_ptr
  end subroutine

  !> The graph is a copy.
  integer(c_int32_t) function iso_record_graph(record, graph) result(status)
    type(iso_record), intent(in) :: record
    type(iso_graph), intent(out) :: graph
    type(c_iso_graph) :: found
    status = c_iso_record_graph(record%handle, found)
    if (status == ISO_OK) call copy_view(found, graph)
  end function

  integer(c_int32_t) function iso_record_format(record)
    type(iso_record), intent(in) :: record
    iso_record_format = c_iso_record_format(record%handle)
  end function

  integer(c_int64_t) function iso_record_line(record)
    type(iso_record), intent(in) :: record
    iso_record_line = c_iso_record_line(record%handle)
  end function

  function iso_record_name(record, vertex) result(name)
    type(iso_record), intent(in) :: record
    integer(c_int32_t), intent(in) :: vertex
    character(:), allocatable :: name
    call read_text(c_iso_record_name(record%handle, vertex - one), name)
  end function

  !> It is empty if colours are their own values, or if this one is missing.
  function iso_record_vertex_value(record, vertex) result(text)
    type(iso_record), intent(in) :: record
    integer(c_int32_t), intent(in) :: vertex
    character(:), allocatable :: text
    call read_text(c_iso_record_vertex_value(record%handle, vertex - one), text)
  end function

  !> It is empty if colours are their own values, or if this one is missing.
  function iso_record_edge_value(record, edge) result(text)
    type(iso_record), intent(in) :: record
    integer(c_int32_t), intent(in) :: edge
    character(:), allocatable :: text
    call read_text(c_iso_record_edge_value(record%handle, edge - one), text)
  end function

  function iso_record_notes(record) result(notes)
    type(iso_record), intent(in) :: record
    character(:), allocatable :: notes
    call read_text(c_iso_record_notes(record%handle), notes)
  end function

  !> The record owns the network: do not free it.
  type(iso_network) function iso_record_network(record) result(network)
    type(iso_record), intent(in) :: record
    network%handle = c_iso_record_network(record%handle)
  end function

  integer(c_int32_t) function vertex_count(record)
    type(iso_record), intent(in) :: record
    type(c_iso_graph) :: found
    vertex_count = 0
    if (c_iso_record_graph(record%handle, found) == ISO_OK) vertex_count = found%vertex_count
  end function

  integer(c_int32_t) function iso_record_test(context, a, b, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_record), intent(in) :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional :: mapping(:)
    status = test_handles(c_iso_record_test, context, a%handle, b%handle, vertex_count(a), isomorphic, mapping)
  end function

  integer(c_int32_t) function iso_record_certificate(context, record, form, bytes, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_record), intent(in) :: record
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = certify_handle(c_iso_record_certificate, context, record%handle, vertex_count(record), form, bytes, rank)
  end function

  integer(c_int32_t) function iso_record_key(context, record, form, key, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_record), intent(in) :: record
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), intent(out) :: key(16)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = key_handle(c_iso_record_key, context, record%handle, vertex_count(record), form, key, rank)
  end function

  !> Trailing blanks are dropped from `names`.
  integer(c_int32_t) function iso_write(context, graph, format, text, rank, names) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: format
    character(:), allocatable, intent(out) :: text
    integer(c_int32_t), intent(in), optional :: rank(:)
    character(*), intent(in), optional :: names(:)
    status = iso_write_with(context, graph, format, zero, text, rank, names)
  end function

  integer(c_int32_t) function iso_write_with(context, graph, format, flags, text, rank, names, values, guarded) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: format, flags
    character(:), allocatable, intent(out) :: text
    integer(c_int32_t), intent(in), optional :: rank(:)
    character(*), intent(in), optional :: names(:)
    type(iso_record), intent(in), optional :: values
    integer(c_int64_t), intent(out), optional :: guarded
    integer(c_int32_t), allocatable, target :: numbers(:)
    type(iso_record) :: source
    integer(c_int64_t), target :: cells
    character(kind=c_char), allocatable, target :: buffer(:)
    integer(c_int64_t), target :: length
    type(c_strings), target :: copies
    logical :: fits
    cells = 0
    if (present(guarded)) guarded = 0
    if (present(values)) source = values
    fits = .true.
    if (present(rank)) fits = size(rank) == graph%vertex_count
    if (present(names)) fits = fits .and. size(names) == graph%vertex_count
    if (.not. fits) then
      text = ''
      status = refuse(context, 'rank and names need one entry for each vertex')
      return
    end if
    allocate (numbers(0))
    if (present(rank)) numbers = rank
    length = 4095
    do
      if (flags == 0 .and. .not. (present(values) .or. present(guarded))) then
        status = c_iso_write(enter(context, graph), view(graph), format, address(numbers), string_addresses(names, copies), &
                             text_room(buffer, length + 1), length + 1, c_loc(length))
      else
        status = c_iso_write_with(enter(context, graph), view(graph), format, flags, address(numbers), &
                                  string_addresses(names, copies), source%handle, text_room(buffer, length + 1), &
                                  length + 1, c_loc(length), c_loc(cells))
      end if
      if (status /= ISO_ERROR_BUFFER) exit
    end do
    call copy_text(buffer, text)
    if (present(guarded)) guarded = cells
  end function
end module
