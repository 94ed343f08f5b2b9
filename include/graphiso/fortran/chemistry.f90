! Stereo, bond orbits and RMSD.
module graphiso_chemistry
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_groups
  use graphiso_pointers
  implicit none
  private
  public :: iso_chiral, iso_stereogenic, iso_edge_orbits, aut_group_rmsd, iso_rmsd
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

  pure logical function is_pose(xyz, vertex_count)
    real(c_double), intent(in) :: xyz(:, :)
    integer(c_int32_t), intent(in) :: vertex_count
    is_pose = size(xyz, 1) == 3 .and. size(xyz, 2) == vertex_count
  end function

  !> `reference(:, v)` and `pose(:, v)` are x, y and z of vertex v.
  integer(c_int32_t) function aut_group_rmsd(context, group, reference, pose, flags, rmsd, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    real(c_double), intent(in), contiguous, target :: reference(:, :), pose(:, :)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(out), target :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t) :: n
    n = aut_group_vertex_count(group)
    rmsd = 0
    if (.not. (is_pose(reference, n) .and. is_pose(pose, n))) then
      status = refuse(context, 'reference and pose need the shape (3, vertex count)')
    else
      status = c_aut_group_rmsd(enter(context), group%handle, address(reference), address(pose), flags, c_loc(rmsd), &
                                room(mapping, n))
    end if
  end function

  integer(c_int32_t) function iso_rmsd(context, a, a_xyz, b, b_xyz, flags, isomorphic, rmsd, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    real(c_double), intent(in), contiguous, target :: a_xyz(:, :), b_xyz(:, :)
    integer(c_int32_t), intent(in) :: flags
    logical, intent(out) :: isomorphic
    real(c_double), intent(out), target :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), target :: found
    found = 0
    rmsd = 0
    if (.not. (is_pose(a_xyz, a%vertex_count) .and. is_pose(b_xyz, b%vertex_count))) then
      status = refuse(context, 'a_xyz and b_xyz need the shape (3, vertex count)')
    else
      status = c_iso_rmsd(enter(context, a, b), view(a), address(a_xyz), view(b), address(b_xyz), flags, c_loc(found), &
                          c_loc(rmsd), room(mapping, vertices(a)))
    end if
    isomorphic = found /= 0
  end function
end module
