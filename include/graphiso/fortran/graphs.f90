! A graph in Fortran's own arrays, and its view for C.
module graphiso_graphs
  use graphiso_c, iso_stereo => c_iso_stereo
  use graphiso_pointers
  implicit none
  private
  public :: iso_graph, iso_stereo, iso_graph_from_edges, iso_graph_from_matrix, iso_graph_from_table, iso_graph_from_csr
  public :: iso_graph_from_bits, iso_graph_from_nauty_bits
  public :: view, copy_view, take_graph, misfit, vertices, edge_entries, stereo_count, shifted

  integer(c_int32_t), parameter :: most_vertices = 2**27

  !> As in C, but the graph owns its arrays and is always one-based. An unallocated array is NULL.
  type :: iso_graph
    integer(c_int32_t) :: vertex_count = 0, layout = ISO_LAYOUT_EDGES, flags = 0
    integer(c_int32_t), allocatable :: adjacency(:), offsets(:), vertex_colors(:), edge_colors(:), degrees(:)
    type(iso_stereo), allocatable :: stereo(:)
    logical, private :: misshapen = .false.
  end type

contains

  !> Edge i joins `edges(1, i)` to `edges(2, i)`.
  type(iso_graph) function iso_graph_from_edges(vertex_count, edges, flags, vertex_colors, edge_colors) result(graph)
    integer(c_int32_t), intent(in) :: vertex_count, edges(:, :)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:), edge_colors(:)
    call fill(graph, vertex_count, ISO_LAYOUT_EDGES, pack(edges, .true.), flags, vertex_colors, edge_colors)
    graph%misshapen = size(edges, 1) /= 2
  end function

  !> `matrix(u, v)` is the colour of the edge from u to v, or 0 for none.
  type(iso_graph) function iso_graph_from_matrix(matrix, flags, vertex_colors) result(graph)
    integer(c_int32_t), intent(in) :: matrix(:, :)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:)
    ! C reads row by row, and Fortran stores column by column.
    call fill(graph, size(matrix, 1, c_int32_t), ISO_LAYOUT_MATRIX, pack(transpose(matrix), .true.), flags, vertex_colors)
    graph%misshapen = size(matrix, 1) /= size(matrix, 2)
  end function

  !> `neighbors(:, v)` are the neighbours of v, with 0 in unused places.
  type(iso_graph) function iso_graph_from_table(neighbors, flags, vertex_colors, edge_colors) result(graph)
    integer(c_int32_t), intent(in) :: neighbors(:, :)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:), edge_colors(:, :)
    call fill(graph, size(neighbors, 2, c_int32_t), ISO_LAYOUT_TABLE, pack(neighbors, .true.), flags, vertex_colors)
    if (.not. present(edge_colors)) return
    graph%edge_colors = pack(edge_colors, .true.)
    graph%misshapen = any(shape(edge_colors) /= shape(neighbors))
  end function

  !> `btest(rows((v - 1) / 64 + 1, u), mod(v - 1, 64))` is whether there is an edge from u to v.
  type(iso_graph) function iso_graph_from_bits(rows, flags, vertex_colors) result(graph)
    integer(c_int64_t), intent(in) :: rows(:, :)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:)
    ! Each word takes two entries of `adjacency`.
    call fill(graph, size(rows, 2, c_int32_t), ISO_LAYOUT_BITS, transfer(rows, [zero]), flags, vertex_colors)
  end function

  !> The same in nauty's order, with bit `63 - mod(v - 1, 64)`.
  type(iso_graph) function iso_graph_from_nauty_bits(rows, flags, vertex_colors) result(graph)
    integer(c_int64_t), intent(in) :: rows(:, :)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:)
    graph = iso_graph_from_bits(rows, flags, vertex_colors)
    graph%layout = ISO_LAYOUT_NAUTY_BITS
  end function

  !> The neighbours of v are `neighbors(offsets(v) : offsets(v + 1) - 1)`.
  type(iso_graph) function iso_graph_from_csr(offsets, neighbors, flags, vertex_colors, edge_colors) result(graph)
    integer(c_int32_t), intent(in) :: offsets(:), neighbors(:)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:), edge_colors(:)
    call fill(graph, size(offsets, kind=c_int32_t) - one, ISO_LAYOUT_CSR, neighbors, flags, vertex_colors, edge_colors)
    allocate (graph%offsets(size(offsets)), source=offsets)
  end function

  subroutine fill(graph, vertex_count, layout, adjacency, flags, vertex_colors, edge_colors)
    type(iso_graph), intent(out) :: graph
    integer(c_int32_t), intent(in) :: vertex_count, layout, adjacency(:)
    integer(c_int32_t), intent(in), optional :: flags, vertex_colors(:), edge_colors(:)
    graph%vertex_count = vertex_count
    graph%layout = layout
    graph%adjacency = adjacency
    if (present(flags)) graph%flags = flags
    if (present(vertex_colors)) graph%vertex_colors = vertex_colors
    if (present(edge_colors)) graph%edge_colors = edge_colors
  end subroutine

  !> The length of an output for each vertex. A count that C is going to refuse gives 0.
  pure integer(c_int32_t) function vertices(graph)
    type(iso_graph), intent(in) :: graph
    vertices = merge(graph%vertex_count, zero, graph%vertex_count >= 0 .and. graph%vertex_count <= most_vertices)
  end function

  pure integer(c_int64_t) function adjacency_length(graph)
    type(iso_graph), intent(in) :: graph
    adjacency_length = 0
    if (allocated(graph%adjacency)) adjacency_length = size(graph%adjacency, kind=c_int64_t)
    if (has_bits(graph)) adjacency_length = adjacency_length / 2
  end function

  pure logical function has_bits(graph)
    type(iso_graph), intent(in) :: graph
    has_bits = graph%layout == ISO_LAYOUT_BITS .or. graph%layout == ISO_LAYOUT_NAUTY_BITS
  end function

  !> The entries that `edge_colors` has in the graph's layout.
  pure integer(c_int32_t) function edge_entries(graph)
    type(iso_graph), intent(in) :: graph
    integer(c_int64_t) :: entries
    entries = adjacency_length(graph) / merge(2, 1, graph%layout == ISO_LAYOUT_EDGES)
    if (has_bits(graph)) entries = int(vertices(graph), c_int64_t)**2
    edge_entries = int(min(entries, int(huge(edge_entries), c_int64_t)), c_int32_t)
  end function

  pure integer(c_int32_t) function stereo_count(graph)
    type(iso_graph), intent(in) :: graph
    stereo_count = 0
    if (allocated(graph%stereo)) stereo_count = size(graph%stereo, kind=c_int32_t)
  end function

  !> What is wrong with the sizes of the arrays, which C cannot see. Blank if nothing is.
  pure character(80) function misfit(graph)
    type(iso_graph), intent(in) :: graph
    misfit = ''
    if (differs(graph%offsets, vertices(graph) + one)) misfit = 'offsets needs vertex_count + 1 entries'
    if (differs(graph%degrees, graph%vertex_count)) misfit = 'degrees needs one entry for each vertex'
    if (differs(graph%vertex_colors, graph%vertex_count)) misfit = 'vertex_colors needs one entry for each vertex'
    if (differs(graph%edge_colors, edge_entries(graph))) misfit = 'edge_colors needs one entry for each edge'
    if (.not. graph%misshapen) return
    select case (graph%layout)
    case (ISO_LAYOUT_EDGES)
      misfit = 'edges needs the shape (2, edge count)'
    case (ISO_LAYOUT_MATRIX)
      misfit = 'the matrix is not square'
    case default
      misfit = 'edge_colors needs the shape of neighbors'
    end select
  end function

  pure logical function differs(array, length)
    integer(c_int32_t), allocatable, intent(in) :: array(:)
    integer(c_int32_t), intent(in) :: length
    differs = .false.
    if (allocated(array)) differs = size(array) /= length
  end function

  !> The graph for C. One with a misfit gets a vertex count that C refuses before reading any array.
  type(c_iso_graph) function view(graph)
    type(iso_graph), intent(in), target :: graph
    view = c_iso_graph(vertex_count=-1)
    if (misfit(graph) /= '') return
    view%vertex_count = graph%vertex_count
    view%layout = graph%layout
    view%flags = ior(graph%flags, ISO_FLAG_ONE_BASED)
    view%adjacency_length = adjacency_length(graph)
    view%adjacency = address(graph%adjacency)
    view%offsets = address(graph%offsets)
    view%vertex_colors = address(graph%vertex_colors)
    view%edge_colors = address(graph%edge_colors)
    view%degrees = address(graph%degrees)
    view%stereo_count = stereo_count(graph)
    if (view%stereo_count > 0) view%stereo = c_loc(graph%stereo(lbound(graph%stereo, 1)))
  end function

  !> Copies the zero-based edge list that the library gives for the graphs it owns.
  subroutine copy_view(source, graph)
    type(c_iso_graph), intent(in) :: source
    type(iso_graph), intent(out) :: graph
    type(iso_stereo), pointer :: stereo(:)
    graph%vertex_count = source%vertex_count
    graph%flags = source%flags
    call read_integers(source%adjacency, source%adjacency_length, graph%adjacency)
    if (.not. allocated(graph%adjacency)) allocate (graph%adjacency(0))
    graph%adjacency = graph%adjacency + one
    call read_integers(source%vertex_colors, int(source%vertex_count, c_int64_t), graph%vertex_colors)
    call read_integers(source%edge_colors, source%adjacency_length / 2, graph%edge_colors)
    if (source%stereo_count == 0) return
    call c_f_pointer(source%stereo, stereo, [source%stereo_count])
    graph%stereo = shifted(stereo, one)
  end subroutine

  !> Copies a graph that the library owns, and frees it. NULL gives the empty graph.
  subroutine take_graph(owned, graph)
    type(c_ptr), intent(in) :: owned
    type(iso_graph), intent(out) :: graph
    type(c_iso_graph), pointer :: source
    if (.not. c_associated(owned)) return
    call c_f_pointer(c_iso_owned_graph_view(owned), source)
    call copy_view(source, graph)
    call c_iso_owned_graph_free(owned)
  end subroutine

  !> Adds `by` to the atoms of an element. A 0 that would become a hydrogen becomes no ligand at all.
  elemental type(iso_stereo) function shifted(element, by)
    type(iso_stereo), intent(in) :: element
    integer(c_int32_t), intent(in) :: by
    shifted = element
    where (element%centers >= 0) shifted%centers = element%centers + by
    where (element%ligands >= 0) shifted%ligands = merge(element%ligands + by, -huge(by), element%ligands + by >= 0)
  end function
end module
