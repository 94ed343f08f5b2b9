! Isomorphism, canonical labelling, certificates and keys.
module graphiso_isomorphism
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_groups
  use graphiso_pointers
  implicit none
  private
  public :: iso_ternary, iso_test, iso_test_pinned, iso_coset, iso_edge_coset, iso_canonical
  public :: iso_certificate, iso_certificate_bound, iso_certificate_decode, iso_key, iso_key_batch, iso_ranks

  !> The ranks of one graph of a batch.
  type :: iso_ranks
    integer(c_int32_t), allocatable :: rank(:)
  end type

contains

  integer(c_int32_t) function iso_ternary(context, a, b, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_ternary(enter(context, a, b), view(a), view(b), c_loc(found), room(mapping, vertices(a)))
    isomorphic = found /= 0
  end function

  integer(c_int32_t) function iso_test(context, a, b, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_test(enter(context, a, b), view(a), view(b), c_loc(found), room(mapping, vertices(a)))
    isomorphic = found /= 0
  end function

  !> Vertex `pins(1, i)` of a must go to vertex `pins(2, i)` of b.
  integer(c_int32_t) function iso_test_pinned(context, a, b, pins, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), intent(in) :: pins(:, :)
    integer(c_int32_t), allocatable, target :: pairs(:)
    integer(c_int32_t), target :: found
    found = 0
    if (size(pins, 1) == 2) then
      allocate (pairs(size(pins)), source=pack(pins, .true.))
      status = c_iso_test_pinned(enter(context, a, b), view(a), view(b), address(pairs), size(pins, 2, c_int64_t), &
                                 c_loc(found), room(mapping, vertices(a)))
    else
      status = refuse(context, 'pins needs the shape (2, pin count)')
    end if
    isomorphic = found /= 0
  end function

  integer(c_int32_t) function iso_coset(context, a, b, isomorphic, mapping, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    type(aut_group), intent(out) :: group
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_coset(enter(context, a, b), view(a), view(b), c_loc(found), room(mapping, vertices(a)), group%handle)
    isomorphic = found /= 0
  end function

  integer(c_int32_t) function iso_edge_coset(context, a, a_u, a_v, b, b_u, b_v, isomorphic, mapping, group) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), intent(in) :: a_u, a_v, b_u, b_v
    type(aut_group), intent(out) :: group
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_edge_coset(enter(context, a, b), view(a), a_u, a_v, view(b), b_u, b_v, c_loc(found), &
                              room(mapping, vertices(a)), group%handle)
    isomorphic = found /= 0
  end function

  integer(c_int32_t) function iso_canonical(context, graph, form, rank, orbits) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: form
    integer(c_int32_t), allocatable, intent(out), target :: rank(:)
    integer(c_int32_t), allocatable, intent(out), optional, target :: orbits(:)
    status = c_iso_canonical(enter(context, graph), view(graph), form, room(rank, vertices(graph)), &
                             room(orbits, vertices(graph)))
  end function

  integer(c_int64_t) function iso_certificate_bound(graph, form)
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: form
    iso_certificate_bound = c_iso_certificate_bound(view(graph), form)
  end function

  integer(c_int32_t) function iso_certificate(context, graph, form, bytes, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int32_t), allocatable, intent(out), optional, target :: rank(:)
    integer(c_int8_t), allocatable, target :: buffer(:)
    integer(c_int64_t), target :: length
    integer(c_int64_t) :: capacity
    length = 0
    capacity = max(iso_certificate_bound(graph, form), length)
    status = c_iso_certificate(enter(context, graph), view(graph), form, room(buffer, capacity), capacity, &
                               c_loc(length), room(rank, vertices(graph)))
    bytes = buffer(:min(length, capacity))
  end function

  !> The graph is a copy, so there is nothing to free.
  integer(c_int32_t) function iso_certificate_decode(context, bytes, graph, form) result(status)
    type(iso_context), intent(inout) :: context
    integer(c_int8_t), intent(in), contiguous, target :: bytes(:)
    type(iso_graph), intent(out) :: graph
    integer(c_int32_t), intent(out), optional :: form
    integer(c_int32_t), target :: found
    type(c_ptr) :: owned
    found = 0
    owned = c_null_ptr
    status = c_iso_certificate_decode(enter(context), address(bytes), size(bytes, kind=c_int64_t), owned, c_loc(found))
    if (present(form)) form = found
    call take_graph(owned, graph)
  end function

  integer(c_int32_t) function iso_key(context, graph, form, key, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), intent(out), target :: key(16)
    integer(c_int32_t), allocatable, intent(out), optional, target :: rank(:)
    key = 0
    status = c_iso_key(enter(context, graph), view(graph), form, c_loc(key), room(rank, vertices(graph)))
  end function

  !> `keys(:, i)`, `statuses(i)` and `ranks(i)%rank` are those of `graphs(i)`.
  integer(c_int32_t) function iso_key_batch(context, graphs, form, keys, statuses, ranks) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graphs(:)
    integer(c_int32_t), intent(in) :: form
    integer(c_int8_t), allocatable, intent(out), target :: keys(:, :)
    integer(c_int32_t), allocatable, intent(out), target :: statuses(:)
    type(iso_ranks), allocatable, intent(out), optional, target :: ranks(:)
    type(c_iso_graph), allocatable :: views(:)
    type(c_ptr), allocatable, target :: places(:)
    type(c_ptr) :: key_place
    integer :: i
    allocate (keys(16, size(graphs)), source=0_c_int8_t)
    allocate (views(size(graphs)))
    allocate (places(size(graphs) + 1))
    places = c_null_ptr
    if (present(ranks)) allocate (ranks(size(graphs)))
    do i = 1, size(graphs)
      views(i) = view(graphs(i))
      if (present(ranks)) places(i) = room(ranks(i)%rank, vertices(graphs(i)))
    end do
    key_place = c_null_ptr
    if (size(graphs) > 0) key_place = c_loc(keys)
    status = c_iso_key_batch(enter(context), views, size(graphs, kind=c_int64_t), form, key_place, c_loc(places), &
                             room(statuses, size(graphs, kind=c_int32_t)))
  end function
end module
