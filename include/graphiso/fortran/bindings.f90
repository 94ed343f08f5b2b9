! graphiso.h as it stands, with c_ before each function and struct.
! Generated from the header. Do not edit: run `make header`.
module graphiso_c
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: ISO_FORM_TRANSIENT = -1
  integer(c_int32_t), parameter :: ISO_FORM_1 = 1
  integer(c_int32_t), parameter :: ISO_IDENTITY_IGNORE_STEREO = 1
  integer(c_int32_t), parameter :: ISO_IDENTITY_IGNORE_ISOTOPES = 2
  integer(c_int32_t), parameter :: ISO_IDENTITY_IGNORE_TAUTOMERS = 4
  integer(c_int32_t), parameter :: ISO_IDENTITY_ATOM_MAPS = 8
  integer(c_int32_t), parameter :: ISO_IDENTITY_R_LABELS = 16
  integer(c_int32_t), parameter :: ISO_SYMMETRY_CHIRAL = 1
  integer(c_int32_t), parameter :: ISO_SYMMETRY_OPEN_STEREO = 2
  integer(c_int32_t), parameter :: ISO_OPTION_ENGINE = 1
  integer(c_int32_t), parameter :: ISO_OPTION_THREADS = 2
  integer(c_int32_t), parameter :: ISO_OPTION_SEED = 3
  integer(c_int32_t), parameter :: ISO_OPTION_WORK_LIMIT = 4
  integer(c_int32_t), parameter :: ISO_OPTION_TIME_LIMIT_MS = 5
  integer(c_int32_t), parameter :: ISO_OPTION_MEMORY_LIMIT = 6
  integer(c_int32_t), parameter :: ISO_OPTION_GENERATOR_LIMIT = 7
  integer(c_int32_t), parameter :: ISO_OPTION_PARTIAL_GROUPS = 8
  integer(c_int32_t), parameter :: ISO_OPTION_DISABLE = 9
  integer(c_int32_t), parameter :: ISO_ENGINE_AUTO = 0
  integer(c_int32_t), parameter :: ISO_ENGINE_REFINEMENT = 1
  integer(c_int32_t), parameter :: ISO_ENGINE_LUKS = 2
  integer(c_int32_t), parameter :: ISO_ENGINE_SIGNS = 3
  integer(c_int32_t), parameter :: ISO_DISABLE_REFINEMENT = 1
  integer(c_int32_t), parameter :: ISO_DISABLE_REDUCTIONS = 2
  integer(c_int32_t), parameter :: ISO_DISABLE_PACKING = 4
  integer(c_int32_t), parameter :: ISO_DISABLE_VECTORS = 8
  integer(c_int32_t), parameter :: ISO_DISABLE_AVX512 = 16
  integer(c_int32_t), parameter :: ISO_STATISTIC_ENGINE = 1
  integer(c_int32_t), parameter :: ISO_STATISTIC_NODES = 2
  integer(c_int32_t), parameter :: ISO_STATISTIC_LEAVES = 3
  integer(c_int32_t), parameter :: ISO_STATISTIC_DEPTH = 4
  integer(c_int32_t), parameter :: ISO_STATISTIC_PEAK_MEMORY = 5
  integer(c_int32_t), parameter :: ISO_STATISTIC_WORK = 6
  integer(c_int32_t), parameter :: ISO_STATISTIC_GROUP_STEPS = 7
  integer(c_int32_t), parameter :: ISO_LAYOUT_CSR = 0
  integer(c_int32_t), parameter :: ISO_LAYOUT_EDGES = 1
  integer(c_int32_t), parameter :: ISO_LAYOUT_MATRIX = 2
  integer(c_int32_t), parameter :: ISO_LAYOUT_TABLE = 3
  integer(c_int32_t), parameter :: ISO_LAYOUT_BITS = 64
  integer(c_int32_t), parameter :: ISO_LAYOUT_NAUTY_BITS = 65
  integer(c_int32_t), parameter :: ISO_FLAG_DIRECTED = 1
  integer(c_int32_t), parameter :: ISO_FLAG_ONE_BASED = 2
  integer(c_int32_t), parameter :: ISO_FLAG_MULTIGRAPH = 4
  integer(c_int32_t), parameter :: ISO_FLAG_MIRROR = 8
  integer(c_int32_t), parameter :: ISO_FLAG_MERGE = 16
  integer(c_int32_t), parameter :: ISO_FLAG_STEREOGENIC_ONLY = 256
  integer(c_int32_t), parameter :: ISO_STEREO_TETRAHEDRAL = 1
  integer(c_int32_t), parameter :: ISO_STEREO_CIS_TRANS = 2
  integer(c_int32_t), parameter :: ISO_STEREO_AXIAL = 3
  integer(c_int32_t), parameter :: ISO_STEREO_SQUARE_PLANAR = 4
  integer(c_int32_t), parameter :: ISO_STEREO_BIPYRAMIDAL = 5
  integer(c_int32_t), parameter :: ISO_STEREO_OCTAHEDRAL = 6
  integer(c_int32_t), parameter :: ISO_LIGAND_HYDROGEN = -1
  integer(c_int32_t), parameter :: ISO_LIGAND_LONE_PAIR = -2
  integer(c_int32_t), parameter :: ISO_HYDROGENS_USUAL = -1
  integer(c_int32_t), parameter :: ISO_BOND_SINGLE = 1
  integer(c_int32_t), parameter :: ISO_BOND_DOUBLE = 2
  integer(c_int32_t), parameter :: ISO_BOND_TRIPLE = 3
  integer(c_int32_t), parameter :: ISO_BOND_AROMATIC = 4
  integer(c_int32_t), parameter :: ISO_BOND_DATIVE = 5
  integer(c_int32_t), parameter :: ISO_BOND_QUADRUPLE = 6
  integer(c_int32_t), parameter :: ISO_BOND_ZERO = 7
  integer(c_int32_t), parameter :: ISO_WEDGE_UP = 1
  integer(c_int32_t), parameter :: ISO_WEDGE_CROSSED = 3
  integer(c_int32_t), parameter :: ISO_WEDGE_WAVY = 4
  integer(c_int32_t), parameter :: ISO_WEDGE_DOWN = 6
  integer(c_int32_t), parameter :: ISO_DRAWING_PERCEIVE = 1
  integer(c_int32_t), parameter :: ISO_RMSD_HYDROGENS = 64
  integer(c_int32_t), parameter :: ISO_RMSD_STRICT = 128
  integer(c_int32_t), parameter :: ISO_FORMAT_SMILES = 64
  integer(c_int32_t), parameter :: ISO_FORMAT_MOL = 65
  integer(c_int32_t), parameter :: ISO_READ_CHIRAL_FLAG = 262144
  integer(c_int32_t), parameter :: ISO_PART_TITLE = 1
  integer(c_int32_t), parameter :: ISO_PART_RECORD = 2
  integer(c_int32_t), parameter :: ISO_PART_HEADER = 3
  integer(c_int32_t), parameter :: ISO_PART_NOTES = 4
  integer(c_int32_t), parameter :: ISO_NETWORK_ROOTED = 1
  integer(c_int32_t), parameter :: ISO_NETWORK_UNROOTED = 2
  integer(c_int32_t), parameter :: ISO_NETWORK_SPLIT_SYSTEM = 3
  integer(c_int32_t), parameter :: ISO_NETWORK_SPLIT_NETWORK = 4
  integer(c_int32_t), parameter :: ISO_FORMAT_AUTO = 0
  integer(c_int32_t), parameter :: ISO_FORMAT_GRAPH6 = 1
  integer(c_int32_t), parameter :: ISO_FORMAT_SPARSE6 = 2
  integer(c_int32_t), parameter :: ISO_FORMAT_DIGRAPH6 = 3
  integer(c_int32_t), parameter :: ISO_FORMAT_DIMACS = 4
  integer(c_int32_t), parameter :: ISO_FORMAT_MATRIX = 5
  integer(c_int32_t), parameter :: ISO_FORMAT_EDGE_LIST = 6
  integer(c_int32_t), parameter :: ISO_FORMAT_NEWICK = 7
  integer(c_int32_t), parameter :: ISO_FORMAT_NEXUS = 8
  integer(c_int32_t), parameter :: ISO_FORMAT_GRAPHML = 9
  integer(c_int32_t), parameter :: ISO_FORMAT_GML = 10
  integer(c_int32_t), parameter :: ISO_FORMAT_PAJEK = 11
  integer(c_int32_t), parameter :: ISO_FORMAT_MATRIX_MARKET = 12
  integer(c_int32_t), parameter :: ISO_FORMAT_DREADNAUT = 13
  integer(c_int32_t), parameter :: ISO_FORMAT_CNF = 14
  integer(c_int32_t), parameter :: ISO_NEWICK_INNER_TAXA = 1
  integer(c_int32_t), parameter :: ISO_NEWICK_UNROOTED = 65536
  integer(c_int32_t), parameter :: ISO_NEWICK_HASH_NAMES = 131072
  integer(c_int32_t), parameter :: ISO_READ_DIRECTED = 2
  integer(c_int32_t), parameter :: ISO_READ_MULTIGRAPH = 4
  integer(c_int32_t), parameter :: ISO_READ_MERGE = 8
  integer(c_int32_t), parameter :: ISO_READ_HEADER = 16
  integer(c_int32_t), parameter :: ISO_READ_NO_HEADER = 32
  integer(c_int32_t), parameter :: ISO_READ_EDGE_COLORS = 64
  integer(c_int32_t), parameter :: ISO_READ_IGNORE_COLUMNS = 128
  integer(c_int32_t), parameter :: ISO_RAW_NAMES = 256
  integer(c_int32_t), parameter :: ISO_RMSD_SUPERPOSE = 1
  integer(c_int32_t), parameter :: ISO_RMSD_REFLECT = 16
  integer(c_int32_t), parameter :: ISO_RMSD_FIRST_WITHIN = 32
  integer(c_int32_t), parameter :: ISO_SIGNS_MAX_VERTICES = 2048
  integer(c_int32_t), parameter :: ISO_SIGNS_NOT_ISOMORPHIC = 0
  integer(c_int32_t), parameter :: ISO_SIGNS_ISOMORPHIC = 1
  integer(c_int32_t), parameter :: ISO_SIGNS_UNDECIDED = 2
  integer(c_int32_t), parameter :: ISO_OK = 0
  integer(c_int32_t), parameter :: ISO_ERROR_ARGUMENT = 1
  integer(c_int32_t), parameter :: ISO_ERROR_GRAPH = 2
  integer(c_int32_t), parameter :: ISO_ERROR_DEGREE = 3
  integer(c_int32_t), parameter :: ISO_ERROR_UNSUPPORTED = 4
  integer(c_int32_t), parameter :: ISO_ERROR_BUFFER = 5
  integer(c_int32_t), parameter :: ISO_ERROR_MEMORY = 6
  integer(c_int32_t), parameter :: ISO_ERROR_LIMIT = 7
  integer(c_int32_t), parameter :: ISO_ERROR_CANCELED = 8
  integer(c_int32_t), parameter :: ISO_ERROR_PARSE = 9
  integer(c_int32_t), parameter :: ISO_ERROR_INTERNAL = 10
  integer(c_int32_t), parameter :: ISO_ERROR_SIZE = 11
  integer(c_int32_t), parameter :: ISO_VERSION_MAJOR = 1
  integer(c_int32_t), parameter :: ISO_VERSION_MINOR = 1
  integer(c_int32_t), parameter :: ISO_VERSION_PATCH = 0

  type, bind(c) :: c_iso_stereo
    integer(c_int32_t) :: kind = 0
    integer(c_int32_t) :: group = 0
    integer(c_int32_t) :: centers(2) = 0
    integer(c_int32_t) :: ligands(8) = 0
  end type

  type, bind(c) :: c_iso_graph
    integer(c_int32_t) :: vertex_count = 0
    integer(c_int32_t) :: layout = 0
    integer(c_int32_t) :: flags = 0
    integer(c_int32_t) :: stereo_count = 0
    integer(c_int64_t) :: adjacency_length = 0
    type(c_ptr) :: adjacency = c_null_ptr
    type(c_ptr) :: offsets = c_null_ptr
    type(c_ptr) :: vertex_colors = c_null_ptr
    type(c_ptr) :: edge_colors = c_null_ptr
    type(c_ptr) :: stereo = c_null_ptr
    type(c_ptr) :: degrees = c_null_ptr
    type(c_ptr) :: reserved(6) = c_null_ptr
  end type

  type, bind(c) :: c_iso_atom
    integer(c_int32_t) :: element = 0
    integer(c_int32_t) :: isotope = 0
    integer(c_int32_t) :: charge = 0
    integer(c_int32_t) :: hydrogens = 0
    integer(c_int32_t) :: map = 0
    integer(c_int32_t) :: label = 0
  end type

  type, bind(c) :: c_iso_bond
    integer(c_int32_t) :: atoms(2) = 0
    integer(c_int32_t) :: order = 0
    integer(c_int32_t) :: wedge = 0
  end type

  type, bind(c) :: c_iso_drawing
    integer(c_int32_t) :: atom_count = 0
    integer(c_int32_t) :: bond_count = 0
    integer(c_int32_t) :: stereo_count = 0
    integer(c_int32_t) :: flags = 0
    type(c_ptr) :: atoms = c_null_ptr
    type(c_ptr) :: bonds = c_null_ptr
    type(c_ptr) :: stereo = c_null_ptr
    type(c_ptr) :: xyz = c_null_ptr
    type(c_ptr) :: reserved(4) = c_null_ptr
  end type

  abstract interface
    function iso_progress_callback(user, work) bind(c)
      import
      type(c_ptr), value :: user
      integer(c_int64_t), value :: work
      integer(c_int32_t) :: iso_progress_callback
    end function
    function aut_generator_callback(user, moves, count) bind(c)
      import
      type(c_ptr), value :: user
      type(c_ptr), value :: moves
      integer(c_int32_t), value :: count
      integer(c_int32_t) :: aut_generator_callback
    end function
  end interface

  interface
    function c_iso_key_batch(context, graphs, count, form, keys, ranks, statuses) &
        bind(c, name='iso_key_batch')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graphs(*)
      integer(c_int64_t), value :: count
      integer(c_int32_t), value :: form
      type(c_ptr), value :: keys
      type(c_ptr), value :: ranks
      type(c_ptr), value :: statuses
      integer(c_int32_t) :: c_iso_key_batch
    end function
    function c_iso_canonical(context, graph, form, rank, orbits) bind(c, name='iso_canonical')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: form
      type(c_ptr), value :: rank
      type(c_ptr), value :: orbits
      integer(c_int32_t) :: c_iso_canonical
    end function
    function c_iso_certificate(context, graph, form, bytes, capacity, length, rank) &
        bind(c, name='iso_certificate')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: form
      type(c_ptr), value :: bytes
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_certificate
    end function
    function c_iso_certificate_bound(graph, form) bind(c, name='iso_certificate_bound')
      import
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: form
      integer(c_int64_t) :: c_iso_certificate_bound
    end function
    function c_iso_key(context, graph, form, key, rank) bind(c, name='iso_key')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: form
      type(c_ptr), value :: key
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_key
    end function
    function c_iso_certificate_decode(context, bytes, length, graph, form) &
        bind(c, name='iso_certificate_decode')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: bytes
      integer(c_int64_t), value :: length
      type(c_ptr), intent(inout) :: graph
      type(c_ptr), value :: form
      integer(c_int32_t) :: c_iso_certificate_decode
    end function
    function c_iso_molecule_certificate(context, molecule, identity, bytes, capacity, length, rank) &
        bind(c, name='iso_molecule_certificate')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: molecule
      integer(c_int32_t), value :: identity
      type(c_ptr), value :: bytes
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_molecule_certificate
    end function
    function c_iso_molecule_key(context, molecule, identity, key, rank) bind(c, name='iso_molecule_key')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: molecule
      integer(c_int32_t), value :: identity
      type(c_ptr), value :: key
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_molecule_key
    end function
    function c_iso_molecule_test(context, a, b, identity, isomorphic, mapping) &
        bind(c, name='iso_molecule_test')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: a
      type(c_ptr), value :: b
      integer(c_int32_t), value :: identity
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_molecule_test
    end function
    function c_iso_molecule_graph(context, molecule, identity, graph, atoms) &
        bind(c, name='iso_molecule_graph')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: molecule
      integer(c_int32_t), value :: identity
      type(c_ptr), intent(inout) :: graph
      type(c_ptr), value :: atoms
      integer(c_int32_t) :: c_iso_molecule_graph
    end function
    function c_iso_molecule_symmetry(context, molecule, identity, flags, rotations, with_mirrors, homotopic, enantiotopic, traits) &
        bind(c, name='iso_molecule_symmetry')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: molecule
      integer(c_int32_t), value :: identity
      integer(c_int32_t), value :: flags
      type(c_ptr), intent(inout) :: rotations
      type(c_ptr), intent(inout) :: with_mirrors
      type(c_ptr), value :: homotopic
      type(c_ptr), value :: enantiotopic
      type(c_ptr), value :: traits
      integer(c_int32_t) :: c_iso_molecule_symmetry
    end function
    function c_iso_context_new() bind(c, name='iso_context_new')
      import
      type(c_ptr) :: c_iso_context_new
    end function
    subroutine c_iso_context_free(context) bind(c, name='iso_context_free')
      import
      type(c_ptr), value :: context
    end subroutine
    function c_iso_context_set(context, option, value) bind(c, name='iso_context_set')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: option
      integer(c_int64_t), value :: value
      integer(c_int32_t) :: c_iso_context_set
    end function
    function c_iso_context_error(context) bind(c, name='iso_context_error')
      import
      type(c_ptr), value :: context
      type(c_ptr) :: c_iso_context_error
    end function
    subroutine c_iso_context_cancel(context) bind(c, name='iso_context_cancel')
      import
      type(c_ptr), value :: context
    end subroutine
    function c_iso_context_set_progress(context, callback, user) bind(c, name='iso_context_set_progress')
      import
      type(c_ptr), value :: context
      type(c_funptr), value :: callback
      type(c_ptr), value :: user
      integer(c_int32_t) :: c_iso_context_set_progress
    end function
    function c_iso_context_statistic(context, statistic, value) bind(c, name='iso_context_statistic')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: statistic
      type(c_ptr), value :: value
      integer(c_int32_t) :: c_iso_context_statistic
    end function
    function c_aut_elements_new(context, group, elements) bind(c, name='aut_elements_new')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), intent(inout) :: elements
      integer(c_int32_t) :: c_aut_elements_new
    end function
    function c_aut_elements_next(elements, image, found) bind(c, name='aut_elements_next')
      import
      type(c_ptr), value :: elements
      type(c_ptr), value :: image
      type(c_ptr), value :: found
      integer(c_int32_t) :: c_aut_elements_next
    end function
    function c_aut_elements_random(elements, seed, image) bind(c, name='aut_elements_random')
      import
      type(c_ptr), value :: elements
      integer(c_int64_t), value :: seed
      type(c_ptr), value :: image
      integer(c_int32_t) :: c_aut_elements_random
    end function
    subroutine c_aut_elements_free(elements) bind(c, name='aut_elements_free')
      import
      type(c_ptr), value :: elements
    end subroutine
    function c_iso_owned_graph_view(graph) bind(c, name='iso_owned_graph_view')
      import
      type(c_ptr), value :: graph
      type(c_ptr) :: c_iso_owned_graph_view
    end function
    subroutine c_iso_owned_graph_free(graph) bind(c, name='iso_owned_graph_free')
      import
      type(c_ptr), value :: graph
    end subroutine
    function c_aut_generators(context, graph, group) bind(c, name='aut_generators')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_aut_generators
    end function
    function c_aut_edge_generators(context, graph, u, v, group) bind(c, name='aut_edge_generators')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: u
      integer(c_int32_t), value :: v
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_aut_edge_generators
    end function
    subroutine c_aut_group_free(group) bind(c, name='aut_group_free')
      import
      type(c_ptr), value :: group
    end subroutine
    function c_aut_group_vertex_count(group) bind(c, name='aut_group_vertex_count')
      import
      type(c_ptr), value :: group
      integer(c_int32_t) :: c_aut_group_vertex_count
    end function
    function c_aut_group_is_complete(group) bind(c, name='aut_group_is_complete')
      import
      type(c_ptr), value :: group
      integer(c_int32_t) :: c_aut_group_is_complete
    end function
    function c_aut_group_generator_count(group) bind(c, name='aut_group_generator_count')
      import
      type(c_ptr), value :: group
      integer(c_int64_t) :: c_aut_group_generator_count
    end function
    function c_aut_group_generator(group, index, image) bind(c, name='aut_group_generator')
      import
      type(c_ptr), value :: group
      integer(c_int64_t), value :: index
      type(c_ptr), value :: image
      integer(c_int32_t) :: c_aut_group_generator
    end function
    function c_aut_group_generator_sparse(group, index, moved, images, capacity, length) &
        bind(c, name='aut_group_generator_sparse')
      import
      type(c_ptr), value :: group
      integer(c_int64_t), value :: index
      type(c_ptr), value :: moved
      type(c_ptr), value :: images
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_aut_group_generator_sparse
    end function
    function c_aut_group_orbits(group, orbits) bind(c, name='aut_group_orbits')
      import
      type(c_ptr), value :: group
      type(c_ptr), value :: orbits
      integer(c_int32_t) :: c_aut_group_orbits
    end function
    function c_aut_group_order(context, group, decimal, capacity, length) bind(c, name='aut_group_order')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: decimal
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_aut_group_order
    end function
    function c_aut_group_order_log10(group) bind(c, name='aut_group_order_log10')
      import
      type(c_ptr), value :: group
      real(c_double) :: c_aut_group_order_log10
    end function
    function c_aut_group_base(group, base, factors, capacity, length) bind(c, name='aut_group_base')
      import
      type(c_ptr), value :: group
      type(c_ptr), value :: base
      type(c_ptr), value :: factors
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_aut_group_base
    end function
    function c_aut_group_contains(context, group, image, member) bind(c, name='aut_group_contains')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: image
      type(c_ptr), value :: member
      integer(c_int32_t) :: c_aut_group_contains
    end function
    function c_iso_canonical_group(context, graph, form, rank, group) bind(c, name='iso_canonical_group')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: form
      type(c_ptr), value :: rank
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_iso_canonical_group
    end function
    function c_aut_visit_generators(context, graph, callback, user, group) &
        bind(c, name='aut_visit_generators')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_funptr), value :: callback
      type(c_ptr), value :: user
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_aut_visit_generators
    end function
    function c_aut_group_new(context, vertex_count, flags, images, count, group) bind(c, name='aut_group_new')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: vertex_count
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: images
      integer(c_int64_t), value :: count
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_aut_group_new
    end function
    function c_aut_group_rebase(context, group, base, count, rebased) bind(c, name='aut_group_rebase')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: base
      integer(c_int32_t), value :: count
      type(c_ptr), intent(inout) :: rebased
      integer(c_int32_t) :: c_aut_group_rebase
    end function
    function c_iso_ternary(context, a, b, isomorphic, mapping) bind(c, name='iso_ternary')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_ternary
    end function
    function c_iso_test(context, a, b, isomorphic, mapping) bind(c, name='iso_test')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_test
    end function
    function c_iso_test_pinned(context, a, b, pins, pin_count, isomorphic, mapping) &
        bind(c, name='iso_test_pinned')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: pins
      integer(c_int64_t), value :: pin_count
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_test_pinned
    end function
    function c_iso_coset(context, a, b, isomorphic, mapping, group) bind(c, name='iso_coset')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_iso_coset
    end function
    function c_iso_edge_coset(context, a, a_u, a_v, b, b_u, b_v, isomorphic, mapping, group) &
        bind(c, name='iso_edge_coset')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      integer(c_int32_t), value :: a_u
      integer(c_int32_t), value :: a_v
      type(c_iso_graph), intent(in) :: b
      integer(c_int32_t), value :: b_u
      integer(c_int32_t), value :: b_v
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      type(c_ptr), intent(inout) :: group
      integer(c_int32_t) :: c_iso_edge_coset
    end function
    function c_iso_molecule_new(context, drawing, molecule) bind(c, name='iso_molecule_new')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: drawing
      type(c_ptr), intent(inout) :: molecule
      integer(c_int32_t) :: c_iso_molecule_new
    end function
    subroutine c_iso_molecule_free(molecule) bind(c, name='iso_molecule_free')
      import
      type(c_ptr), value :: molecule
    end subroutine
    function c_iso_molecule_drawing(molecule, drawing) bind(c, name='iso_molecule_drawing')
      import
      type(c_ptr), value :: molecule
      type(c_ptr), value :: drawing
      integer(c_int32_t) :: c_iso_molecule_drawing
    end function
    function c_iso_molecule_atom_count(molecule, with_implicit) bind(c, name='iso_molecule_atom_count')
      import
      type(c_ptr), value :: molecule
      integer(c_int32_t), value :: with_implicit
      integer(c_int32_t) :: c_iso_molecule_atom_count
    end function
    function c_iso_molecule_rmsd(context, reference, pose, flags, threshold, matched, rmsd, mapping, rotation, shift) &
        bind(c, name='iso_molecule_rmsd')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reference
      type(c_ptr), value :: pose
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: matched
      type(c_ptr), value :: rmsd
      type(c_ptr), value :: mapping
      type(c_ptr), value :: rotation
      type(c_ptr), value :: shift
      integer(c_int32_t) :: c_iso_molecule_rmsd
    end function
    function c_iso_molecule_rmsd_each(context, reference, poses, pose_count, flags, threshold, rmsds) &
        bind(c, name='iso_molecule_rmsd_each')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reference
      type(c_ptr), intent(in) :: poses(*)
      integer(c_int32_t), value :: pose_count
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: rmsds
      integer(c_int32_t) :: c_iso_molecule_rmsd_each
    end function
    function c_iso_molecule_rmsd_pairs(context, poses, pose_count, flags, threshold, rmsds) &
        bind(c, name='iso_molecule_rmsd_pairs')
      import
      type(c_ptr), value :: context
      type(c_ptr), intent(in) :: poses(*)
      integer(c_int32_t), value :: pose_count
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: rmsds
      integer(c_int32_t) :: c_iso_molecule_rmsd_pairs
    end function
    function c_iso_molecule_parse(context, text, length, format, flags, molecule) &
        bind(c, name='iso_molecule_parse')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: flags
      type(c_ptr), intent(inout) :: molecule
      integer(c_int32_t) :: c_iso_molecule_parse
    end function
    function c_iso_molecule_reader_new(context, format, flags, first_line, reader) &
        bind(c, name='iso_molecule_reader_new')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: flags
      integer(c_int64_t), value :: first_line
      type(c_ptr), intent(inout) :: reader
      integer(c_int32_t) :: c_iso_molecule_reader_new
    end function
    subroutine c_iso_molecule_reader_free(reader) bind(c, name='iso_molecule_reader_free')
      import
      type(c_ptr), value :: reader
    end subroutine
    function c_iso_molecule_reader_set_file_name(context, reader, name) &
        bind(c, name='iso_molecule_reader_set_file_name')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_iso_molecule_reader_set_file_name
    end function
    function c_iso_molecule_reader_feed(context, reader, text, length, last) &
        bind(c, name='iso_molecule_reader_feed')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t), value :: last
      integer(c_int32_t) :: c_iso_molecule_reader_feed
    end function
    function c_iso_molecule_reader_next(context, reader, molecule) bind(c, name='iso_molecule_reader_next')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      type(c_ptr), intent(inout) :: molecule
      integer(c_int32_t) :: c_iso_molecule_reader_next
    end function
    function c_iso_molecule_reader_failed(reader) bind(c, name='iso_molecule_reader_failed')
      import
      type(c_ptr), value :: reader
      integer(c_int32_t) :: c_iso_molecule_reader_failed
    end function
    function c_iso_molecule_reader_line(reader) bind(c, name='iso_molecule_reader_line')
      import
      type(c_ptr), value :: reader
      integer(c_int64_t) :: c_iso_molecule_reader_line
    end function
    function c_iso_molecule_reader_part(reader, part, length) bind(c, name='iso_molecule_reader_part')
      import
      type(c_ptr), value :: reader
      integer(c_int32_t), value :: part
      type(c_ptr), value :: length
      type(c_ptr) :: c_iso_molecule_reader_part
    end function
    function c_iso_newick_test(context, a, b, flags, isomorphic) bind(c, name='iso_newick_test')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: a(*)
      character(kind=c_char), intent(in) :: b(*)
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: isomorphic
      integer(c_int32_t) :: c_iso_newick_test
    end function
    function c_iso_network_parse(context, text, length, flags, network) bind(c, name='iso_network_parse')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t), value :: flags
      type(c_ptr), intent(inout) :: network
      integer(c_int32_t) :: c_iso_network_parse
    end function
    function c_iso_network_new(context, graph, labels, network) bind(c, name='iso_network_new')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), value :: labels
      type(c_ptr), intent(inout) :: network
      integer(c_int32_t) :: c_iso_network_new
    end function
    function c_iso_network_new_as(context, kind, graph, labels, network) bind(c, name='iso_network_new_as')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: kind
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), value :: labels
      type(c_ptr), intent(inout) :: network
      integer(c_int32_t) :: c_iso_network_new_as
    end function
    function c_iso_network_unroot(context, network, unrooted) bind(c, name='iso_network_unroot')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      type(c_ptr), intent(inout) :: unrooted
      integer(c_int32_t) :: c_iso_network_unroot
    end function
    function c_iso_network_random(context, node_count, hybrid_probability, seed, network) &
        bind(c, name='iso_network_random')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: node_count
      real(c_double), value :: hybrid_probability
      integer(c_int64_t), value :: seed
      type(c_ptr), intent(inout) :: network
      integer(c_int32_t) :: c_iso_network_random
    end function
    subroutine c_iso_network_free(network) bind(c, name='iso_network_free')
      import
      type(c_ptr), value :: network
    end subroutine
    function c_iso_network_kind(network) bind(c, name='iso_network_kind')
      import
      type(c_ptr), value :: network
      integer(c_int32_t) :: c_iso_network_kind
    end function
    function c_iso_network_node_count(network) bind(c, name='iso_network_node_count')
      import
      type(c_ptr), value :: network
      integer(c_int32_t) :: c_iso_network_node_count
    end function
    function c_iso_network_root(network) bind(c, name='iso_network_root')
      import
      type(c_ptr), value :: network
      integer(c_int32_t) :: c_iso_network_root
    end function
    function c_iso_network_label(network, node) bind(c, name='iso_network_label')
      import
      type(c_ptr), value :: network
      integer(c_int32_t), value :: node
      type(c_ptr) :: c_iso_network_label
    end function
    function c_iso_network_node_name(context, network, node, text, capacity, length) &
        bind(c, name='iso_network_node_name')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      integer(c_int32_t), value :: node
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_iso_network_node_name
    end function
    function c_iso_network_taxon_count(network) bind(c, name='iso_network_taxon_count')
      import
      type(c_ptr), value :: network
      integer(c_int32_t) :: c_iso_network_taxon_count
    end function
    function c_iso_network_taxon(network, index) bind(c, name='iso_network_taxon')
      import
      type(c_ptr), value :: network
      integer(c_int32_t), value :: index
      type(c_ptr) :: c_iso_network_taxon
    end function
    function c_iso_network_graph(network, graph) bind(c, name='iso_network_graph')
      import
      type(c_ptr), value :: network
      type(c_iso_graph), intent(inout) :: graph
      integer(c_int32_t) :: c_iso_network_graph
    end function
    function c_iso_network_test(context, a, b, isomorphic, mapping) bind(c, name='iso_network_test')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: a
      type(c_ptr), value :: b
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_network_test
    end function
    function c_iso_network_newick(context, network, text, capacity, length) bind(c, name='iso_network_newick')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_iso_network_newick
    end function
    function c_iso_network_canonical_newick(context, network, form, text, capacity, length) &
        bind(c, name='iso_network_canonical_newick')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      integer(c_int32_t), value :: form
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_iso_network_canonical_newick
    end function
    function c_iso_network_text(context, network, form, text, capacity, length) &
        bind(c, name='iso_network_text')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      integer(c_int32_t), value :: form
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_iso_network_text
    end function
    function c_iso_network_certificate(context, network, form, bytes, capacity, length, rank) &
        bind(c, name='iso_network_certificate')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      integer(c_int32_t), value :: form
      type(c_ptr), value :: bytes
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_network_certificate
    end function
    function c_iso_network_key(context, network, form, key, rank) bind(c, name='iso_network_key')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: network
      integer(c_int32_t), value :: form
      type(c_ptr), value :: key
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_network_key
    end function
    function c_aut_group_stabilizer(context, group, vertices, colors, count, stabilizer) &
        bind(c, name='aut_group_stabilizer')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: vertices
      type(c_ptr), value :: colors
      integer(c_int32_t), value :: count
      type(c_ptr), intent(inout) :: stabilizer
      integer(c_int32_t) :: c_aut_group_stabilizer
    end function
    function c_aut_group_canonical_image(context, group, vertices, colors, count, images) &
        bind(c, name='aut_group_canonical_image')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: vertices
      type(c_ptr), value :: colors
      integer(c_int32_t), value :: count
      type(c_ptr), value :: images
      integer(c_int32_t) :: c_aut_group_canonical_image
    end function
    function c_aut_group_pattern_orbits(context, group, vertices, colors, count, pattern_count, firsts, sizes) &
        bind(c, name='aut_group_pattern_orbits')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: vertices
      type(c_ptr), value :: colors
      integer(c_int32_t), value :: count
      integer(c_int64_t), value :: pattern_count
      type(c_ptr), value :: firsts
      type(c_ptr), value :: sizes
      integer(c_int32_t) :: c_aut_group_pattern_orbits
    end function
    function c_aut_patterns_new(context, group, colors, count, patterns) bind(c, name='aut_patterns_new')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: colors
      integer(c_int32_t), value :: count
      type(c_ptr), intent(inout) :: patterns
      integer(c_int32_t) :: c_aut_patterns_new
    end function
    function c_aut_patterns_next(context, patterns, vertices, size, found) bind(c, name='aut_patterns_next')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: patterns
      type(c_ptr), value :: vertices
      type(c_ptr), value :: size
      type(c_ptr), value :: found
      integer(c_int32_t) :: c_aut_patterns_next
    end function
    function c_aut_patterns_size(context, patterns, decimal, capacity, length) &
        bind(c, name='aut_patterns_size')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: patterns
      type(c_ptr), value :: decimal
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_aut_patterns_size
    end function
    subroutine c_aut_patterns_free(patterns) bind(c, name='aut_patterns_free')
      import
      type(c_ptr), value :: patterns
    end subroutine
    function c_iso_reader_new(context, format, flags, reader) bind(c, name='iso_reader_new')
      import
      type(c_ptr), value :: context
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: flags
      type(c_ptr), intent(inout) :: reader
      integer(c_int32_t) :: c_iso_reader_new
    end function
    subroutine c_iso_reader_free(reader) bind(c, name='iso_reader_free')
      import
      type(c_ptr), value :: reader
    end subroutine
    function c_iso_reader_set_file_name(context, reader, name) bind(c, name='iso_reader_set_file_name')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_iso_reader_set_file_name
    end function
    function c_iso_reader_color_vertices_by(context, reader, attribute) &
        bind(c, name='iso_reader_color_vertices_by')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: attribute(*)
      integer(c_int32_t) :: c_iso_reader_color_vertices_by
    end function
    function c_iso_reader_color_edges_by(context, reader, attribute) bind(c, name='iso_reader_color_edges_by')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: attribute(*)
      integer(c_int32_t) :: c_iso_reader_color_edges_by
    end function
    function c_iso_reader_feed(context, reader, text, length, last) bind(c, name='iso_reader_feed')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t), value :: last
      integer(c_int32_t) :: c_iso_reader_feed
    end function
    function c_iso_reader_next(context, reader, record) bind(c, name='iso_reader_next')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: reader
      type(c_ptr), intent(inout) :: record
      integer(c_int32_t) :: c_iso_reader_next
    end function
    function c_iso_record_parse(context, text, length, format, flags, record) bind(c, name='iso_record_parse')
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: text(*)
      integer(c_int64_t), value :: length
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: flags
      type(c_ptr), intent(inout) :: record
      integer(c_int32_t) :: c_iso_record_parse
    end function
    subroutine c_iso_record_free(record) bind(c, name='iso_record_free')
      import
      type(c_ptr), value :: record
    end subroutine
    function c_iso_record_graph(record, graph) bind(c, name='iso_record_graph')
      import
      type(c_ptr), value :: record
      type(c_iso_graph), intent(inout) :: graph
      integer(c_int32_t) :: c_iso_record_graph
    end function
    function c_iso_record_format(record) bind(c, name='iso_record_format')
      import
      type(c_ptr), value :: record
      integer(c_int32_t) :: c_iso_record_format
    end function
    function c_iso_record_line(record) bind(c, name='iso_record_line')
      import
      type(c_ptr), value :: record
      integer(c_int64_t) :: c_iso_record_line
    end function
    function c_iso_record_name(record, vertex) bind(c, name='iso_record_name')
      import
      type(c_ptr), value :: record
      integer(c_int32_t), value :: vertex
      type(c_ptr) :: c_iso_record_name
    end function
    function c_iso_record_vertex_value(record, vertex) bind(c, name='iso_record_vertex_value')
      import
      type(c_ptr), value :: record
      integer(c_int32_t), value :: vertex
      type(c_ptr) :: c_iso_record_vertex_value
    end function
    function c_iso_record_edge_value(record, edge) bind(c, name='iso_record_edge_value')
      import
      type(c_ptr), value :: record
      integer(c_int32_t), value :: edge
      type(c_ptr) :: c_iso_record_edge_value
    end function
    function c_iso_record_notes(record) bind(c, name='iso_record_notes')
      import
      type(c_ptr), value :: record
      type(c_ptr) :: c_iso_record_notes
    end function
    function c_iso_record_network(record) bind(c, name='iso_record_network')
      import
      type(c_ptr), value :: record
      type(c_ptr) :: c_iso_record_network
    end function
    function c_iso_record_test(context, a, b, isomorphic, mapping) bind(c, name='iso_record_test')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: a
      type(c_ptr), value :: b
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_record_test
    end function
    function c_iso_record_certificate(context, record, form, bytes, capacity, length, rank) &
        bind(c, name='iso_record_certificate')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: record
      integer(c_int32_t), value :: form
      type(c_ptr), value :: bytes
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_record_certificate
    end function
    function c_iso_record_key(context, record, form, key, rank) bind(c, name='iso_record_key')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: record
      integer(c_int32_t), value :: form
      type(c_ptr), value :: key
      type(c_ptr), value :: rank
      integer(c_int32_t) :: c_iso_record_key
    end function
    function c_iso_write(context, graph, format, rank, names, text, capacity, length) &
        bind(c, name='iso_write')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: format
      type(c_ptr), value :: rank
      type(c_ptr), value :: names
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      integer(c_int32_t) :: c_iso_write
    end function
    function c_iso_write_with(context, graph, format, flags, rank, names, values, text, capacity, length, guarded) &
        bind(c, name='iso_write_with')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      integer(c_int32_t), value :: format
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: rank
      type(c_ptr), value :: names
      type(c_ptr), value :: values
      type(c_ptr), value :: text
      integer(c_int64_t), value :: capacity
      type(c_ptr), value :: length
      type(c_ptr), value :: guarded
      integer(c_int32_t) :: c_iso_write_with
    end function
    function c_aut_group_rmsd(context, group, reference, pose, flags, rmsd, mapping) &
        bind(c, name='aut_group_rmsd')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: reference
      type(c_ptr), value :: pose
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: rmsd
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_aut_group_rmsd
    end function
    function c_iso_rmsd(context, a, a_xyz, b, b_xyz, flags, isomorphic, rmsd, mapping) &
        bind(c, name='iso_rmsd')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_ptr), value :: a_xyz
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: b_xyz
      integer(c_int32_t), value :: flags
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: rmsd
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_rmsd
    end function
    function c_aut_group_rmsd_with(context, group, reference, pose, flags, threshold, rmsd, mapping, rotation, shift) &
        bind(c, name='aut_group_rmsd_with')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: reference
      type(c_ptr), value :: pose
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: rmsd
      type(c_ptr), value :: mapping
      type(c_ptr), value :: rotation
      type(c_ptr), value :: shift
      integer(c_int32_t) :: c_aut_group_rmsd_with
    end function
    function c_iso_rmsd_with(context, a, a_xyz, b, b_xyz, flags, threshold, isomorphic, rmsd, mapping, rotation, shift) &
        bind(c, name='iso_rmsd_with')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_ptr), value :: a_xyz
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: b_xyz
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: isomorphic
      type(c_ptr), value :: rmsd
      type(c_ptr), value :: mapping
      type(c_ptr), value :: rotation
      type(c_ptr), value :: shift
      integer(c_int32_t) :: c_iso_rmsd_with
    end function
    function c_aut_group_rmsd_pairs(context, group, poses, pose_count, flags, threshold, rmsds) &
        bind(c, name='aut_group_rmsd_pairs')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: group
      type(c_ptr), value :: poses
      integer(c_int32_t), value :: pose_count
      integer(c_int32_t), value :: flags
      real(c_double), value :: threshold
      type(c_ptr), value :: rmsds
      integer(c_int32_t) :: c_aut_group_rmsd_pairs
    end function
    function c_iso_signs_new(context, graph, signs) bind(c, name='iso_signs_new')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), intent(inout) :: signs
      integer(c_int32_t) :: c_iso_signs_new
    end function
    subroutine c_iso_signs_free(signs) bind(c, name='iso_signs_free')
      import
      type(c_ptr), value :: signs
    end subroutine
    function c_iso_signs_count(signs) bind(c, name='iso_signs_count')
      import
      type(c_ptr), value :: signs
      integer(c_int32_t) :: c_iso_signs_count
    end function
    function c_iso_signs_list(signs, triples) bind(c, name='iso_signs_list')
      import
      type(c_ptr), value :: signs
      type(c_ptr), value :: triples
      integer(c_int32_t) :: c_iso_signs_list
    end function
    function c_iso_signs_matrix(signs, sorted, matrix) bind(c, name='iso_signs_matrix')
      import
      type(c_ptr), value :: signs
      integer(c_int32_t), value :: sorted
      type(c_ptr), value :: matrix
      integer(c_int32_t) :: c_iso_signs_matrix
    end function
    function c_iso_signs_frequencies(signs, vertex, counts) bind(c, name='iso_signs_frequencies')
      import
      type(c_ptr), value :: signs
      integer(c_int32_t), value :: vertex
      type(c_ptr), value :: counts
      integer(c_int32_t) :: c_iso_signs_frequencies
    end function
    function c_iso_signs_order(signs, order, classes) bind(c, name='iso_signs_order')
      import
      type(c_ptr), value :: signs
      type(c_ptr), value :: order
      type(c_ptr), value :: classes
      integer(c_int32_t) :: c_iso_signs_order
    end function
    function c_iso_signs_test(context, a, b, outcome, mapping) bind(c, name='iso_signs_test')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: a
      type(c_iso_graph), intent(in) :: b
      type(c_ptr), value :: outcome
      type(c_ptr), value :: mapping
      integer(c_int32_t) :: c_iso_signs_test
    end function
    function c_iso_version() bind(c, name='iso_version')
      import
      type(c_ptr) :: c_iso_version
    end function
    function c_iso_status_name(status) bind(c, name='iso_status_name')
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_iso_status_name
    end function
    function c_iso_chiral(context, graph, chiral) bind(c, name='iso_chiral')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), value :: chiral
      integer(c_int32_t) :: c_iso_chiral
    end function
    function c_iso_stereogenic(context, graph, elements, groups) bind(c, name='iso_stereogenic')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), value :: elements
      type(c_ptr), value :: groups
      integer(c_int32_t) :: c_iso_stereogenic
    end function
    function c_iso_stereoisomers_new(context, graph, isomers) bind(c, name='iso_stereoisomers_new')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), intent(inout) :: isomers
      integer(c_int32_t) :: c_iso_stereoisomers_new
    end function
    function c_iso_stereoisomers_next(context, isomers, stereo, found) bind(c, name='iso_stereoisomers_next')
      import
      type(c_ptr), value :: context
      type(c_ptr), value :: isomers
      type(c_ptr), value :: stereo
      type(c_ptr), value :: found
      integer(c_int32_t) :: c_iso_stereoisomers_next
    end function
    subroutine c_iso_stereoisomers_free(isomers) bind(c, name='iso_stereoisomers_free')
      import
      type(c_ptr), value :: isomers
    end subroutine
    function c_iso_edge_orbits(context, graph, orbits) bind(c, name='iso_edge_orbits')
      import
      type(c_ptr), value :: context
      type(c_iso_graph), intent(in) :: graph
      type(c_ptr), value :: orbits
      integer(c_int32_t) :: c_iso_edge_orbits
    end function
  end interface
end module
