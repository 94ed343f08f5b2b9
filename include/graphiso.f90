! graphiso for Fortran 2008. Compile this one file with your program, and `use graphiso`.
! SPDX-License-Identifier: MIT OR Apache-2.0
!
! Each function of graphiso.h has a wrapper of the same name, which takes Fortran arrays and strings,
! allocates its outputs, and counts everything from 1. The module graphiso_c has the bare C calls.

include 'graphiso/fortran/bindings.f90'
include 'graphiso/fortran/pointers.f90'
include 'graphiso/fortran/graphs.f90'
include 'graphiso/fortran/contexts.f90'
include 'graphiso/fortran/handles.f90'
include 'graphiso/fortran/groups.f90'
include 'graphiso/fortran/patterns.f90'
include 'graphiso/fortran/isomorphism.f90'
include 'graphiso/fortran/chemistry.f90'
include 'graphiso/fortran/molecules.f90'
include 'graphiso/fortran/molecule_readers.f90'
include 'graphiso/fortran/poses.f90'
include 'graphiso/fortran/networks.f90'
include 'graphiso/fortran/formats.f90'
include 'graphiso/fortran/signs.f90'

module graphiso
  use graphiso_c
  use graphiso_graphs, only: iso_graph, iso_stereo, iso_graph_from_edges, iso_graph_from_matrix, &
                             iso_graph_from_table, iso_graph_from_csr, iso_graph_from_bits, iso_graph_from_nauty_bits
  use graphiso_contexts, only: iso_context, iso_context_new, iso_context_free, iso_context_set, iso_context_error, &
                               iso_context_cancel, iso_context_set_progress, iso_context_statistic, &
                               iso_version, iso_status_name
  use graphiso_groups
  use graphiso_patterns
  use graphiso_isomorphism
  use graphiso_chemistry
  use graphiso_molecules
  use graphiso_molecule_readers
  use graphiso_poses
  use graphiso_networks
  use graphiso_formats
  use graphiso_signs
  implicit none
end module
