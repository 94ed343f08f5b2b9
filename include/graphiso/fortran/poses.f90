! The RMSD of poses. A `threshold` of 0 is none, and `matmul(rotation, pose(:, v)) + shift` lies on the reference.
module graphiso_poses
  use graphiso_c
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_groups
  use graphiso_molecules
  use graphiso_pointers
  implicit none
  private
  public :: aut_group_rmsd, iso_rmsd, aut_group_rmsd_with, iso_rmsd_with, aut_group_rmsd_pairs
  public :: iso_molecule_rmsd, iso_molecule_rmsd_each, iso_molecule_rmsd_pairs

  !> What a C call writes. Its rotation is by rows.
  type :: c_deviation
    integer(c_int32_t) :: found = 0
    real(c_double) :: rmsd = 0, rotation(3, 3) = 0, shift(3) = 0
  end type

contains

  pure logical function is_pose(xyz, vertex_count)
    real(c_double), intent(in) :: xyz(:, :)
    integer(c_int32_t), intent(in) :: vertex_count
    is_pose = size(xyz, 1) == 3 .and. size(xyz, 2) == vertex_count
  end function

  subroutine unpack_deviation(least, rmsd, rotation, shift)
    type(c_deviation), intent(in) :: least
    real(c_double), intent(out) :: rmsd
    real(c_double), intent(out), optional :: rotation(3, 3), shift(3)
    rmsd = least%rmsd
    if (present(rotation)) rotation = transpose(least%rotation)
    if (present(shift)) shift = least%shift
  end subroutine

  pure integer(c_int64_t) function pair_count(pose_count)
    integer(c_int32_t), intent(in) :: pose_count
    pair_count = pose_count * (pose_count - 1_c_int64_t) / 2
  end function

  !> `reference(:, v)` and `pose(:, v)` are x, y and z of vertex v.
  integer(c_int32_t) function aut_group_rmsd(context, group, reference, pose, flags, rmsd, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    real(c_double), intent(in) :: reference(:, :), pose(:, :)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(out) :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional :: mapping(:)
    status = aut_group_rmsd_with(context, group, reference, pose, flags, 0.0_c_double, rmsd, mapping)
  end function

  integer(c_int32_t) function aut_group_rmsd_with(context, group, reference, pose, flags, threshold, rmsd, mapping, &
                                                  rotation, shift) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    real(c_double), intent(in), contiguous, target :: reference(:, :), pose(:, :)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    real(c_double), intent(out) :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    real(c_double), intent(out), optional :: rotation(3, 3), shift(3)
    type(c_deviation), target :: least
    integer(c_int32_t) :: n
    n = aut_group_vertex_count(group)
    if (.not. (is_pose(reference, n) .and. is_pose(pose, n))) then
      status = refuse(context, 'reference and pose need the shape (3, vertex count)')
    else if (abs(threshold) <= 0 .and. .not. (present(rotation) .or. present(shift))) then
      status = c_aut_group_rmsd(enter(context), group%handle, address(reference), address(pose), flags, &
                                c_loc(least%rmsd), room(mapping, n))
    else
      status = c_aut_group_rmsd_with(enter(context), group%handle, address(reference), address(pose), flags, threshold, &
                                     c_loc(least%rmsd), room(mapping, n), c_loc(least%rotation), c_loc(least%shift))
    end if
    call unpack_deviation(least, rmsd, rotation, shift)
  end function

  integer(c_int32_t) function iso_rmsd(context, a, a_xyz, b, b_xyz, flags, isomorphic, rmsd, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in) :: a, b
    real(c_double), intent(in) :: a_xyz(:, :), b_xyz(:, :)
    integer(c_int32_t), intent(in) :: flags
    logical, intent(out) :: isomorphic
    real(c_double), intent(out) :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional :: mapping(:)
    status = iso_rmsd_with(context, a, a_xyz, b, b_xyz, flags, 0.0_c_double, isomorphic, rmsd, mapping)
  end function

  integer(c_int32_t) function iso_rmsd_with(context, a, a_xyz, b, b_xyz, flags, threshold, isomorphic, rmsd, mapping, &
                                            rotation, shift) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_graph), intent(in), target :: a, b
    real(c_double), intent(in), contiguous, target :: a_xyz(:, :), b_xyz(:, :)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    logical, intent(out) :: isomorphic
    real(c_double), intent(out) :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    real(c_double), intent(out), optional :: rotation(3, 3), shift(3)
    type(c_deviation), target :: least
    if (.not. (is_pose(a_xyz, a%vertex_count) .and. is_pose(b_xyz, b%vertex_count))) then
      status = refuse(context, 'a_xyz and b_xyz need the shape (3, vertex count)')
    else if (abs(threshold) <= 0 .and. .not. (present(rotation) .or. present(shift))) then
      status = c_iso_rmsd(enter(context, a, b), view(a), address(a_xyz), view(b), address(b_xyz), flags, &
                          c_loc(least%found), c_loc(least%rmsd), room(mapping, vertices(a)))
    else
      status = c_iso_rmsd_with(enter(context, a, b), view(a), address(a_xyz), view(b), address(b_xyz), flags, threshold, &
                               c_loc(least%found), c_loc(least%rmsd), room(mapping, vertices(a)), &
                               c_loc(least%rotation), c_loc(least%shift))
    end if
    isomorphic = least%found /= 0
    call unpack_deviation(least, rmsd, rotation, shift)
  end function

  !> The deviation of `poses(:, :, i)` from an earlier pose j is `rmsds((i - 1) * (i - 2) / 2 + j)`.
  integer(c_int32_t) function aut_group_rmsd_pairs(context, group, poses, flags, threshold, rmsds) result(status)
    type(iso_context), intent(inout) :: context
    type(aut_group), intent(in) :: group
    real(c_double), intent(in), contiguous, target :: poses(:, :, :)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    real(c_double), allocatable, intent(out), target :: rmsds(:)
    type(c_ptr) :: points
    integer(c_int32_t) :: n, pose_count
    n = aut_group_vertex_count(group)
    pose_count = size(poses, 3, c_int32_t)
    points = c_null_ptr
    if (size(poses, kind=c_int64_t) > 0) points = c_loc(poses)
    if (size(poses, 1) /= 3 .or. size(poses, 2) /= n) then
      status = refuse(context, 'poses needs the shape (3, vertex count, pose count)')
    else
      status = c_aut_group_rmsd_pairs(enter(context), group%handle, points, pose_count, flags, threshold, &
                                      room(rmsds, pair_count(pose_count)))
    end if
  end function

  !> An atom that does not count goes to 0.
  integer(c_int32_t) function iso_molecule_rmsd(context, reference, pose, flags, threshold, matched, rmsd, mapping, &
                                                rotation, shift) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: reference, pose
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    logical, intent(out) :: matched
    real(c_double), intent(out) :: rmsd
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    real(c_double), intent(out), optional :: rotation(3, 3), shift(3)
    type(c_deviation), target :: least
    status = c_iso_molecule_rmsd(enter(context), reference%handle, pose%handle, flags, threshold, c_loc(least%found), &
                                 c_loc(least%rmsd), room(mapping, iso_molecule_atom_count(reference)), &
                                 c_loc(least%rotation), c_loc(least%shift))
    matched = least%found /= 0
    if (matched .and. present(mapping)) mapping = mapping + one
    call unpack_deviation(least, rmsd, rotation, shift)
  end function

  integer(c_int32_t) function iso_molecule_rmsd_each(context, reference, poses, flags, threshold, rmsds) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: reference, poses(:)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    real(c_double), allocatable, intent(out), target :: rmsds(:)
    type(c_ptr), allocatable :: handles(:)
    allocate (handles(size(poses)), source=poses%handle)
    status = c_iso_molecule_rmsd_each(enter(context), reference%handle, handles, size(poses, kind=c_int32_t), flags, &
                                      threshold, room(rmsds, size(poses, kind=c_int64_t)))
  end function

  !> The order is that of `aut_group_rmsd_pairs`.
  integer(c_int32_t) function iso_molecule_rmsd_pairs(context, poses, flags, threshold, rmsds) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: poses(:)
    integer(c_int32_t), intent(in) :: flags
    real(c_double), intent(in) :: threshold
    real(c_double), allocatable, intent(out), target :: rmsds(:)
    type(c_ptr), allocatable :: handles(:)
    allocate (handles(size(poses)), source=poses%handle)
    status = c_iso_molecule_rmsd_pairs(enter(context), handles, size(poses, kind=c_int32_t), flags, threshold, &
                                       room(rmsds, pair_count(size(poses, kind=c_int32_t))))
  end function
end module
