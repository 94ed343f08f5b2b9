! Stereo and bond orbits.
module graphiso_chemistry
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_pointers
  implicit none
  private
  public :: iso_chiral, iso_stereogenic, iso_edge_orbits
  public :: iso_stereoisomers, iso_stereoisomers_new, iso_stereoisomers_next, iso_stereoisomers_free

  type :: iso_stereoisomers
    type(c_ptr) :: handle = c_null_ptr
    integer(c_int32_t), private :: stereo_count = 0
  end type

contains

  integer(c_int32_t) function iso_chiral(context, graph, chiral) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    logical, intent(out) :: chiral
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_chiral(enter(context, graph), view(graph), c_loc(found))
    chiral = found /= 0
  end function

  integer(c_int32_t) function iso_stereogenic(context, graph, elements, groups) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    logical, allocatable, intent(out) :: elements(:)
    logical, allocatable, intent(out), optional :: groups(:)
    integer(c_int32_t), allocatable, target :: of_elements(:), of_groups(:)
    type(c_ptr) :: place
    place = c_null_ptr
    if (present(groups)) place = room(of_groups, stereo_count(graph))
    status = c_iso_stereogenic(enter(context, graph), view(graph), room(of_elements, stereo_count(graph)), place)
    elements = of_elements /= 0
    if (present(groups)) groups = of_groups /= 0
  end function

  integer(c_int32_t) function iso_edge_orbits(context, graph, orbits) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    integer(c_int32_t), allocatable, intent(out), target :: orbits(:)
    status = c_iso_edge_orbits(enter(context, graph), view(graph), room(orbits, edge_entries(graph)))
  end function

  integer(c_int32_t) function iso_stereoisomers_new(context, graph, isomers) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: graph
    type(iso_stereoisomers), intent(out) :: isomers
    isomers%stereo_count = stereo_count(graph)
    status = c_iso_stereoisomers_new(enter(context, graph), view(graph), isomers%handle)
  end function

  integer(c_int32_t) function iso_stereoisomers_next(context, isomers, stereo, found) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_stereoisomers), intent(inout) :: isomers
    type(iso_stereo), allocatable, intent(out), target :: stereo(:)
    logical, intent(out) :: found
    integer(c_int32_t), target :: more
    type(c_ptr) :: place
    allocate (stereo(isomers%stereo_count))
    more = 0
    place = c_null_ptr
    if (size(stereo) > 0) place = c_loc(stereo)
    status = c_iso_stereoisomers_next(enter(context), isomers%handle, place, c_loc(more))
    found = more /= 0
  end function

  subroutine iso_stereoisomers_free(isomers)
    type(iso_stereoisomers), intent(inout) :: isomers
    call c_iso_stereoisomers_free(isomers%handle)
    isomers%handle = c_null_ptr
  end subroutine
end module
