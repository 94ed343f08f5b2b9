! Molecules in colouring 2. An `identity` is a sum of ISO_IDENTITY_ bits.
module graphiso_molecules
  use graphiso_c, iso_atom => c_iso_atom, iso_bond => c_iso_bond
  use graphiso_contexts
  use graphiso_graphs
  use graphiso_groups
  use graphiso_handles
  use graphiso_pointers
  implicit none
  private
  public :: iso_atom, iso_bond, iso_molecule, iso_molecule_new, iso_molecule_free, iso_molecule_drawing
  public :: iso_molecule_atom_count, iso_molecule_certificate, iso_molecule_key, iso_molecule_test, iso_molecule_graph
  public :: iso_molecule_symmetry

  type :: iso_molecule
    type(c_ptr) :: handle = c_null_ptr
  end type

contains

  !> `xyz(:, v)` is x, y and z of atom v, and `flags` is 0 or ISO_DRAWING_PERCEIVE.
  integer(c_int32_t) function iso_molecule_new(context, atoms, bonds, molecule, stereo, xyz, flags) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_atom), intent(in), contiguous, target :: atoms(:)
    type(iso_bond), intent(in) :: bonds(:)
    type(iso_molecule), intent(out) :: molecule
    type(iso_stereo), intent(in), optional :: stereo(:)
    real(c_double), intent(in), optional, contiguous, target :: xyz(:, :)
    integer(c_int32_t), intent(in), optional :: flags
    type(iso_bond), allocatable, target :: own_bonds(:)
    type(iso_stereo), allocatable, target :: own_stereo(:)
    type(c_iso_drawing), target :: drawing
    integer :: i
    drawing%atom_count = size(atoms, kind=c_int32_t)
    drawing%bond_count = size(bonds, kind=c_int32_t)
    allocate (own_bonds(size(bonds)), source=bonds)
    do i = 1, size(bonds)
      own_bonds(i)%atoms = max(bonds(i)%atoms, zero) - one
    end do
    if (size(atoms) > 0) drawing%atoms = c_loc(atoms(1))
    if (size(bonds) > 0) drawing%bonds = c_loc(own_bonds(1))
    if (present(stereo)) then
      allocate (own_stereo(size(stereo)), source=shifted(stereo, -one))
      drawing%stereo_count = size(stereo, kind=c_int32_t)
      if (size(stereo) > 0) drawing%stereo = c_loc(own_stereo(1))
    end if
    if (present(flags)) drawing%flags = flags
    if (present(xyz)) then
      if (size(xyz, 1) /= 3 .or. size(xyz, 2) /= size(atoms)) then
        status = refuse(context, 'xyz needs the shape (3, atom count)')
        return
      end if
      drawing%xyz = address(xyz)
    end if
    status = c_iso_molecule_new(enter(context), c_loc(drawing), molecule%handle)
  end function

  subroutine iso_molecule_free(molecule)
    type(iso_molecule), intent(inout) :: molecule
    call c_iso_molecule_free(molecule%handle)
    molecule%handle = c_null_ptr
  end subroutine

  !> The arrays are copies. `xyz` has no column if there are no coordinates.
  integer(c_int32_t) function iso_molecule_drawing(molecule, atoms, bonds, stereo, xyz) result(status)
    type(iso_molecule), intent(in) :: molecule
    type(iso_atom), allocatable, intent(out) :: atoms(:)
    type(iso_bond), allocatable, intent(out) :: bonds(:)
    type(iso_stereo), allocatable, intent(out) :: stereo(:)
    real(c_double), allocatable, intent(out) :: xyz(:, :)
    type(c_iso_drawing), target :: drawing
    type(iso_atom), pointer :: own_atoms(:)
    type(iso_bond), pointer :: own_bonds(:)
    type(iso_stereo), pointer :: own_stereo(:)
    real(c_double), pointer :: own_xyz(:, :)
    integer :: i
    status = c_iso_molecule_drawing(molecule%handle, c_loc(drawing))
    allocate (atoms(drawing%atom_count), bonds(drawing%bond_count), stereo(drawing%stereo_count))
    allocate (xyz(3, merge(drawing%atom_count, zero, c_associated(drawing%xyz))))
    call c_f_pointer(drawing%atoms, own_atoms, shape(atoms))
    call c_f_pointer(drawing%bonds, own_bonds, shape(bonds))
    call c_f_pointer(drawing%stereo, own_stereo, shape(stereo))
    call c_f_pointer(drawing%xyz, own_xyz, shape(xyz))
    if (size(atoms) > 0) atoms = own_atoms
    if (size(stereo) > 0) stereo = shifted(own_stereo, one)
    if (size(xyz) > 0) xyz = own_xyz
    do i = 1, size(bonds)
      bonds(i) = iso_bond(own_bonds(i)%atoms + one, own_bonds(i)%order, own_bonds(i)%wedge)
    end do
  end function

  integer(c_int32_t) function iso_molecule_atom_count(molecule, with_implicit) result(count)
    type(iso_molecule), intent(in) :: molecule
    logical, intent(in), optional :: with_implicit
    count = zero
    if (present(with_implicit)) count = merge(one, zero, with_implicit)
    count = c_iso_molecule_atom_count(molecule%handle, count)
  end function

  integer(c_int32_t) function iso_molecule_certificate(context, molecule, identity, bytes, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: molecule
    integer(c_int32_t), intent(in) :: identity
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = certify_handle(c_iso_molecule_certificate, context, molecule%handle, iso_molecule_atom_count(molecule), &
                            identity, bytes, rank)
  end function

  integer(c_int32_t) function iso_molecule_key(context, molecule, identity, key, rank) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: molecule
    integer(c_int32_t), intent(in) :: identity
    integer(c_int8_t), intent(out) :: key(16)
    integer(c_int32_t), allocatable, intent(out), optional :: rank(:)
    status = key_handle(c_iso_molecule_key, context, molecule%handle, iso_molecule_atom_count(molecule), identity, key, rank)
  end function

  !> A hydrogen atom that `b` leaves implicit goes to 0.
  integer(c_int32_t) function iso_molecule_test(context, a, b, identity, isomorphic, mapping) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: a, b
    integer(c_int32_t), intent(in) :: identity
    logical, intent(out) :: isomorphic
    integer(c_int32_t), allocatable, intent(out), optional, target :: mapping(:)
    integer(c_int32_t), target :: found
    found = 0
    status = c_iso_molecule_test(enter(context), a%handle, b%handle, identity, c_loc(found), &
                                 room(mapping, iso_molecule_atom_count(a)))
    isomorphic = found /= 0
    if (isomorphic .and. present(mapping)) mapping = mapping + one
  end function

  !> `atoms` gets the atom of each vertex.
  integer(c_int32_t) function iso_molecule_graph(context, molecule, identity, graph, atoms) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: molecule
    integer(c_int32_t), intent(in) :: identity
    type(iso_graph), intent(out) :: graph
    integer(c_int32_t), allocatable, intent(out), optional, target :: atoms(:)
    type(c_ptr) :: owned
    owned = c_null_ptr
    status = c_iso_molecule_graph(enter(context), molecule%handle, identity, owned, room(atoms, iso_molecule_atom_count(molecule)))
    call take_graph(owned, graph)
    if (present(atoms)) atoms = atoms(:graph%vertex_count) + one
  end function

  !> Free the groups with `aut_group_free`.
  integer(c_int32_t) function iso_molecule_symmetry(context, molecule, identity, rotations, with_mirrors, homotopic, &
                                                    enantiotopic, traits) result(status)
    type(iso_context), intent(inout) :: context
    type(iso_molecule), intent(in) :: molecule
    integer(c_int32_t), intent(in) :: identity
    type(aut_group), intent(out), optional :: rotations, with_mirrors
    integer(c_int32_t), allocatable, intent(out), optional, target :: homotopic(:), enantiotopic(:)
    integer(c_int32_t), intent(out), optional :: traits
    type(aut_group) :: groups(2)
    integer(c_int32_t), target :: found
    integer(c_int32_t) :: n
    n = iso_molecule_atom_count(molecule, .true.)
    found = 0
    status = c_iso_molecule_symmetry(enter(context), molecule%handle, identity, ISO_FLAG_ONE_BASED, groups(1)%handle, &
                                     groups(2)%handle, room(homotopic, n), room(enantiotopic, n), c_loc(found))
    if (present(rotations)) rotations = groups(1)
    if (present(with_mirrors)) with_mirrors = groups(2)
    if (.not. present(rotations)) call aut_group_free(groups(1))
    if (.not. present(with_mirrors)) call aut_group_free(groups(2))
    if (present(traits)) traits = found
  end function
end module
