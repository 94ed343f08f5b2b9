! Automorphism groups and their elements.
module graphiso_groups
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_pointers
  implicit none
  private
  public :: aut_group, aut_generators, aut_edge_generators, aut_group_free, aut_group_vertex_count
  public :: aut_group_is_complete, aut_group_generator_count, aut_group_generator, aut_group_generator_sparse
  public :: aut_group_orbits, aut_group_order, aut_group_order_log10, aut_group_base, aut_group_contains
  public :: aut_elements, aut_elements_new, aut_elements_next, aut_elements_random, aut_elements_free

  type :: aut_group
    type(c_ptr) :: handle = c_null_ptr
  end type

  type :: aut_elements
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int32_t), private :: vertex_count = 0
  end type

contains

  integer(c_int32_t) function aut_generators(context, graph, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    type(aut_group), intent(out) :: group
    status = c_aut_generators(enter(context, graph), view(graph), group%handle)
  end function

  integer(c_int32_t) function aut_edge_generators(context, graph, u, v, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: u, v
    type(aut_group), intent(out) :: group
    status = c_aut_edge_generators(enter(context, graph), view(graph), u, v, group%handle)
  end function

  subroutine aut_group_free(group)
    type(aut_group), intent(inout) :: group
    call c_aut_group_free(group%handle)
    group%handle = c_null_ptr
  end subroutine

  integer(c_int32_t) function aut_group_vertex_count(group)
    type(aut_group), intent(in) :: group
    aut_group_vertex_count = c_aut_group_vertex_count(group%handle)
  end function

  logical function aut_group_is_complete(group)
    type(aut_group), intent(in) :: group
    aut_group_is_complete = c_aut_group_is_complete(group%handle) /= 0
  end function

  integer(c_int32_t) function aut_group_generator_count(group)
    type(aut_group), intent(in) :: group
    aut_group_generator_count = int(c_aut_group_generator_count(group%handle), c_int32_t)
  end function

  real(c_double) function aut_group_order_log10(group)
    type(aut_group), intent(in) :: group
    aut_group_order_log10 = c_aut_group_order_log10(group%handle)
  end function

  integer(c_int32_t) function aut_group_generator(group, index, image) result(status)
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in) :: index
    integer(c_int32_t), allocatable, intent(out), target :: image(:)
    status = c_aut_group_generator(group%handle, index - 1_c_int64_t, room(image, aut_group_vertex_count(group)))
  end function

  integer(c_int32_t) function aut_group_generator_sparse(group, index, moved, images) result(status)
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in) :: index
    integer(c_int32_t), allocatable, intent(out), target :: moved(:), images(:)
    integer(c_int64_t), target :: length
    length = 0
    do
      status = c_aut_group_generator_sparse(group%handle, index - 1_c_int64_t, room(moved, int(length, c_int32_t)), &
                                            room(images, int(length, c_int32_t)), length, c_loc(length))
      if (status /= ISO_ERROR_BUFFER) exit
    end do
  end function

  integer(c_int32_t) function aut_group_orbits(group, orbits) result(status)
    type(aut_group), intent(in) :: group
    integer(c_int32_t), allocatable, intent(out), target :: orbits(:)
    status = c_aut_group_orbits(group%handle, room(orbits, aut_group_vertex_count(group)))
  end function

  integer(c_int32_t) function aut_group_order(context, group, decimal) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    character(:), allocatable, intent(out) :: decimal
    character(kind=c_char), allocatable, target :: buffer(:)
    integer(c_int64_t) :: capacity
    capacity = 3
    if (c_associated(group%handle)) capacity = capacity + int(aut_group_order_log10(group), c_int64_t)
    status = c_aut_group_order(enter(context), group%handle, text_room(buffer, capacity), capacity, c_null_ptr)
    call copy_text(buffer, decimal)
  end function

  integer(c_int32_t) function aut_group_base(group, base, factors) result(status)
    type(aut_group), intent(in) :: group
    integer(c_int32_t), allocatable, intent(out), target :: base(:), factors(:)
    integer(c_int64_t), target :: length
    length = 0
    do
      status = c_aut_group_base(group%handle, room(base, int(length, c_int32_t)), &
                                room(factors, int(length, c_int32_t)), length, c_loc(length))
      if (status /= ISO_ERROR_BUFFER) exit
    end do
  end function

  integer(c_int32_t) function aut_group_contains(context, group, image, member) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    integer(c_int32_t), intent(in), contiguous, target :: image(:)
    logical, intent(out) :: member
    integer(c_int32_t), target :: found
    found = 0
    if (size(image) == aut_group_vertex_count(group)) then
      status = c_aut_group_contains(enter(context), group%handle, address(image), c_loc(found))
    else
      status = refuse(context, 'image needs one entry for each vertex')
    end if
    member = found /= 0
  end function

  integer(c_int32_t) function aut_elements_new(context, group, elements) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    type(aut_elements), intent(out) :: elements
    elements%vertex_count = aut_group_vertex_count(group)
    status = c_aut_elements_new(enter(context), group%handle, elements%handle)
  end function

  integer(c_int32_t) function aut_elements_next(elements, image, found) result(status)
    type(aut_elements), intent(inout) :: elements
    integer(c_int32_t), allocatable, intent(out), target :: image(:)
    logical, intent(out) :: found
    integer(c_int32_t), target :: more
    more = 0
    status = c_aut_elements_next(elements%handle, room(image, elements%vertex_count), c_loc(more))
    found = more /= 0
  end function

  integer(c_int32_t) function aut_elements_random(elements, seed, image) result(status)
    type(aut_elements), intent(inout) :: elements
    integer(c_int64_t), intent(in) :: seed
    integer(c_int32_t), allocatable, intent(out), target :: image(:)
    status = c_aut_elements_random(elements%handle, seed, room(image, elements%vertex_count))
  end function

  subroutine aut_elements_free(elements)
    type(aut_elements), intent(inout) :: elements
    call c_aut_elements_free(elements%handle)
    elements%handle = c_null_ptr
  end subroutine
end module
