! The Fortran wrappers, against answers that are known by construction.
module module_tests
  use graphiso
  implicit none
  type(iso_context) :: context
  integer :: passed = 0, failed = 0

contains

  subroutine expect(holds, claim)
    logical, intent(in) :: holds
    character(*), intent(in) :: claim
    if (holds) then
      passed = passed + 1
    else
      failed = failed + 1
      print '(2a)', 'FAILED: ', claim
    end if
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call expect(status == ISO_OK, iso_status_name(status)//': '//iso_context_error(context))
  end subroutine

  subroutine refused(status, words)
    integer, intent(in) :: status
    character(*), intent(in) :: words
    character(:), allocatable :: message
    message = iso_context_error(context)
    call expect(status == ISO_ERROR_ARGUMENT .and. index(message, words) > 0, 'a refusal that names '//words)
  end subroutine

  integer(c_int32_t) function count_moves(user, moves, count) bind(c)
    type(c_ptr), value :: user
    integer(c_int32_t), value :: count
    integer(c_int32_t), intent(in) :: moves(2, count)
    integer, pointer :: total
    call c_f_pointer(user, total)
    total = total + sum(moves(1, :) * moves(2, :))
    count_moves = 0
  end function

  subroutine pattern_calls()
    type(aut_group) :: hexagon, other
    type(aut_patterns) :: patterns
    integer, allocatable :: first(:), second(:)
    integer(c_int64_t), allocatable :: firsts(:), sizes(:)
    integer(c_int64_t) :: class_size, total
    integer, target :: products
    character(:), allocatable :: digits
    logical :: found
    call ok(aut_group_new(context, reshape([2, 3, 4, 5, 6, 1, 1, 6, 5, 4, 3, 2], [6, 2]), hexagon))
    call ok(aut_group_stabilizer(context, hexagon, [3, 6], other, colors=[1, 2]))
    call ok(aut_group_orbits(other, first))
    call expect(all(first == [1, 2, 3, 2, 1, 6]), 'the orbits of a stabiliser')
    call aut_group_free(other)
    call refused(aut_group_stabilizer(context, hexagon, [3, 6], other, colors=[1]), 'colors')
    call ok(aut_group_canonical_image(context, hexagon, [6], first))
    call ok(aut_group_canonical_image(context, hexagon, [1], second))
    call expect(all(first == second) .and. first(1) >= 1, 'one canonical image')
    call ok(aut_group_pattern_orbits(context, hexagon, reshape([1, 2, 1, 4, 5, 6], [2, 3]), firsts, sizes))
    call expect(all(firsts == [1, 2, 1]) .and. all(sizes == [6, 3, 6]), 'the orbits of three pairs')
    call ok(aut_group_rebase(context, hexagon, [6, 3, 2], other))
    call ok(aut_group_base(other, first, second))
    call expect(all(first == [6, 2]), 'a chosen base')
    call aut_group_free(other)
    call ok(aut_patterns_new(context, hexagon, 2, patterns, colors=[9, 17]))
    total = 0
    do while (aut_patterns_next(context, patterns, first, class_size, found) == ISO_OK)
      if (.not. found) exit
      call ok(aut_patterns_size(context, patterns, digits))
      call expect((digits == '6') .eqv. (abs(first(1) - first(2)) == 3), 'only para has 6')
      total = total + class_size
    end do
    call expect(total == 30, 'all ordered pairs')
    call aut_patterns_free(patterns)
    call aut_group_free(hexagon)
    call ok(iso_canonical_group(context, path(), ISO_FORM_1, first, other))
    call expect(sum(first) == 6, 'ranks with the group')
    call expect(aut_group_generator_count(other) == 1, 'the group with the ranks')
    call aut_group_free(other)
    products = 0
    call ok(aut_visit_generators(context, path(), count_moves, c_loc(products), other))
    call expect(products == 6, 'the ends of a path change places')
    call aut_group_free(other)
  end subroutine

  type(iso_graph) function of_pairs(n, pairs, flags)
    integer, intent(in) :: n, pairs(:)
    integer, intent(in), optional :: flags
    of_pairs = iso_graph_from_edges(n, reshape(pairs, [2, size(pairs) / 2]), flags)
  end function

  type(iso_graph) function ring(n)
    integer, intent(in) :: n
    integer :: v
    ring = of_pairs(n, [(v, mod(v, n) + 1, v=1, n)])
  end function

  type(iso_graph) function path()
    path = of_pairs(3, [1, 2, 2, 3])
  end function

  type(iso_graph) function bent()
    bent = of_pairs(3, [2, 1, 1, 3])
  end function

  logical function same(a, b)
    type(iso_graph), intent(in) :: a, b
    call ok(iso_test(context, a, b, same))
  end function

  character(20) function order_of(group)
    type(aut_group), intent(inout) :: group
    character(:), allocatable :: decimal
    call ok(aut_group_order(context, group, decimal))
    call aut_group_free(group)
    order_of = decimal
  end function

  subroutine layouts()
    integer :: matrix(3, 3), wide(3, 6)
    type(iso_graph) :: empty, from_zero
    matrix = 0
    matrix(1, 2:3) = 1
    call expect(same(iso_graph_from_matrix(matrix, ISO_FLAG_DIRECTED), of_pairs(3, [1, 2, 1, 3], ISO_FLAG_DIRECTED)), &
                'matrix(u, v) is the arc from u to v')
    call expect(.not. same(iso_graph_from_matrix(matrix, ISO_FLAG_DIRECTED), of_pairs(3, [2, 1, 3, 1], ISO_FLAG_DIRECTED)), &
                'a matrix is not read transposed')
    wide = 99
    wide(1:2, 1:5:2) = reshape([2, 0, 1, 3, 0, 2], [2, 3])
    call expect(same(iso_graph_from_table(wide(1:2, 1:5:2)), path()), 'a table may be a strided section')
    call expect(same(iso_graph_from_bits(reshape(int([2, 5, 2], c_int64_t), [1, 3])), path()), 'rows of bits')
    call expect(same(iso_graph_from_nauty_bits(reshape(ishft(int([2, 5, 2], c_int64_t), 61), [1, 3])), path()), 'nauty''s bits')
    call expect(same(iso_graph_from_csr([1, 2, 4, 5], [2, 1, 3, 2]), path()), 'CSR offsets count from 1')
    call expect(same(empty, of_pairs(0, [integer ::])), 'the empty graph')
    from_zero = path()
    allocate (from_zero%vertex_colors(0:2), source=0)
    call expect(same(from_zero, path()), 'an array may have any lower bound')
  end subroutine

  subroutine misfits()
    integer :: cells(3, 2)
    integer, allocatable :: rank(:)
    logical :: found
    cells = 1
    call refused(iso_canonical(context, iso_graph_from_edges(3, cells), ISO_FORM_1, rank), 'edges needs the shape')
    call refused(iso_canonical(context, iso_graph_from_matrix(cells), ISO_FORM_1, rank), 'not square')
    call refused(iso_test(context, path(), iso_graph_from_edges(3, cells(:2, :), vertex_colors=[1]), found), 'vertex_colors')
    call refused(iso_test(context, iso_graph_from_edges(3, cells(:2, :), edge_colors=[1]), path(), found), 'edge_colors')
    call refused(iso_test_pinned(context, path(), path(), cells, found), 'pins')
    call refused(iso_context_set(context, ISO_OPTION_SEED, 1.5), 'not an integer')
    call refused(iso_context_set(context, 99, 1), 'option 99')
    call expect(iso_canonical(context, of_pairs(3, [0, 1]), ISO_FORM_1, rank) == ISO_ERROR_GRAPH, 'there is no vertex 0')
  end subroutine

  subroutine mappings()
    integer, allocatable :: mapping(:)
    type(aut_group) :: group
    logical :: found
    call ok(iso_ternary(context, path(), bent(), found, mapping))
    call expect(found .and. mapping(2) == 1, 'iso_ternary')
    call ok(iso_test_pinned(context, path(), bent(), reshape([1, 3], [2, 1]), found, mapping))
    call expect(found .and. all(mapping == [3, 1, 2]), 'iso_test_pinned')
    call ok(iso_coset(context, path(), bent(), found, mapping, group))
    call expect(order_of(group) == '2', 'iso_coset')
    call ok(iso_edge_coset(context, path(), 1, 2, bent(), 1, 3, found, mapping, group))
    call expect(all(mapping == [3, 1, 2]), 'the mapping of iso_edge_coset')
    call expect(order_of(group) == '1', 'the group of iso_edge_coset')
  end subroutine

  subroutine forms()
    type(iso_graph) :: graphs(3), decoded
    type(iso_ranks), allocatable :: ranks(:)
    integer(c_int8_t), allocatable :: bytes(:), keys(:, :)
    integer(c_int8_t) :: key(16)
    integer, allocatable :: rank(:), orbits(:), statuses(:)
    integer :: form
    graphs(1) = iso_graph_from_edges(3, reshape([1, 2, 2, 3], [2, 2]), vertex_colors=[9, 5, 7], edge_colors=[2, 3])
    graphs(2) = of_pairs(2, [1, 3])
    graphs(3) = path()
    call ok(iso_canonical(context, path(), ISO_FORM_TRANSIENT, rank, orbits))
    call expect(all(orbits == [1, 2, 1]), 'orbits')
    call ok(iso_certificate(context, graphs(1), ISO_FORM_1, bytes, rank))
    call expect(all(rank == [3, 1, 2]), 'ranks ascend with colour')
    call expect(size(bytes) <= iso_certificate_bound(graphs(1), ISO_FORM_1), 'iso_certificate_bound')
    call ok(iso_certificate_decode(context, bytes, decoded, form))
    call expect(same(decoded, graphs(1)), 'a certificate decodes to its graph')
    call expect(form == ISO_FORM_1 .and. all(decoded%vertex_colors == [5, 7, 9]), 'the decoded form and colours')
    call ok(iso_key(context, path(), ISO_FORM_1, key, rank))
    call ok(iso_key_batch(context, graphs, ISO_FORM_1, keys, statuses, ranks))
    call expect(all(statuses == [ISO_OK, ISO_ERROR_GRAPH, ISO_OK]), 'the statuses of a batch')
    call expect(all(keys(:, 3) == key) .and. all(ranks(3)%rank == rank), 'the keys and ranks of a batch')
  end subroutine

  subroutine groups()
    type(aut_group) :: group
    type(aut_elements) :: elements
    integer, allocatable :: image(:), moved(:), images(:), base(:), factors(:)
    integer :: i, v, total
    logical :: found, member
    call ok(aut_generators(context, ring(6), group))
    call expect(aut_group_is_complete(group), 'a complete group')
    call expect(abs(aut_group_order_log10(group) - log10(12.0_c_double)) < 1e-9, 'aut_group_order_log10')
    do i = 1, aut_group_generator_count(group)
      call ok(aut_group_generator(group, i, image))
      call ok(aut_group_generator_sparse(group, i, moved, images))
      call expect(all(image(moved) == images) .and. size(moved) == count(image /= [(v, v=1, 6)]), 'a sparse generator')
    end do
    call expect(aut_group_generator(group, 0, image) == ISO_ERROR_ARGUMENT, 'generators count from 1')
    call ok(aut_group_orbits(group, image))
    call ok(aut_group_base(group, base, factors))
    call expect(all(image == 1) .and. product(factors) == 12, 'the orbits and the base')
    call refused(aut_group_contains(context, group, [1, 2], member), 'image')
    call ok(aut_elements_new(context, group, elements))
    do total = 0, 99
      call ok(aut_elements_next(elements, image, found))
      if (.not. found) exit
    end do
    call ok(aut_elements_random(elements, 7_c_int64_t, image))
    call ok(aut_group_contains(context, group, image, member))
    call expect(total == 12 .and. member, 'the elements')
    call aut_elements_free(elements)
    call expect(order_of(group) == '12', 'the order')
    call ok(aut_edge_generators(context, ring(6), 6, 1, group))
    call expect(order_of(group) == '2', 'aut_edge_generators')
  end subroutine

  integer(c_int32_t) function stop_at_once(user, work) bind(c)
    type(c_ptr), value :: user
    integer(c_int64_t), value :: work
    integer(c_int64_t), pointer :: seen
    call c_f_pointer(user, seen)
    seen = work
    stop_at_once = 1
  end function

  subroutine stopping()
    integer(c_int64_t), target :: seen
    integer(c_int64_t) :: work
    type(aut_group) :: group
    seen = 0
    call ok(iso_context_set_progress(context, stop_at_once, c_loc(seen)))
    call expect(aut_generators(context, ring(30000), group) == ISO_ERROR_CANCELED, 'a callback stops the call')
    call ok(iso_context_statistic(context, ISO_STATISTIC_WORK, work))
    call expect(seen > 0 .and. seen == work, 'the callback gets its pointer and the work')
    call ok(iso_context_set_progress(context))
    call iso_context_cancel(context)
    call expect(aut_generators(context, path(), group) == ISO_ERROR_CANCELED, 'iso_context_cancel')
    call ok(iso_context_set(context, ISO_OPTION_WORK_LIMIT, 100))
    call expect(aut_generators(context, ring(30000), group) == ISO_ERROR_LIMIT, 'the work limit')
    call ok(iso_context_set(context, ISO_OPTION_WORK_LIMIT, 2_c_int64_t**40))
  end subroutine

  subroutine chemistry()
    real(c_double), parameter :: line(3, 3) = reshape([0, 0, 0, 1, 0, 0, 3, 0, 0], [3, 3])
    type(iso_graph) :: acid, decoded
    type(iso_stereoisomers) :: isomers
    type(aut_group) :: group
    integer(c_int8_t), allocatable :: bytes(:)
    integer, allocatable :: numbers(:)
    logical, allocatable :: matters(:), groups(:)
    real(c_double) :: rmsd
    logical :: found, chiral
    integer :: total, chiral_total
    ! The two centres of tartaric acid, each with its own two substituents.
    acid = of_pairs(6, [1, 2, 1, 3, 1, 4, 2, 5, 2, 6])
    acid%vertex_colors = [0, 0, 1, 2, 1, 2]
    acid%stereo = [iso_stereo(ISO_STEREO_TETRAHEDRAL, 0, [1, 0], [2, 3, 4, ISO_LIGAND_HYDROGEN, 0, 0, 0, 0]), &
                   iso_stereo(ISO_STEREO_TETRAHEDRAL, 0, [2, 0], [1, 5, 6, ISO_LIGAND_HYDROGEN, 0, 0, 0, 0])]
    call ok(iso_stereogenic(context, acid, matters, groups))
    call expect(count(matters) == 2 .and. size(groups) == 2, 'iso_stereogenic')
    call ok(iso_edge_orbits(context, acid, numbers))
    call expect(all(numbers == [1, 2, 3, 2, 3]), 'edges count from 1')
    call ok(iso_certificate(context, acid, ISO_FORM_1, bytes))
    call ok(iso_certificate_decode(context, bytes, decoded))
    call expect(same(acid, decoded), 'decoded stereo counts from 1')
    call ok(iso_stereoisomers_new(context, acid, isomers))
    chiral_total = 0
    do total = 0, 99
      call ok(iso_stereoisomers_next(context, isomers, acid%stereo, found))
      if (.not. found) exit
      call ok(iso_chiral(context, acid, chiral))
      if (chiral) chiral_total = chiral_total + 1
    end do
    call iso_stereoisomers_free(isomers)
    call expect(total == 3 .and. chiral_total == 2, 'tartaric acid has three stereoisomers')

    call ok(aut_generators(context, path(), group))
    call ok(aut_group_rmsd(context, group, line, line(:, 3:1:-1), 0, rmsd, numbers))
    call expect(rmsd < 1e-9 .and. all(numbers == [3, 2, 1]), 'aut_group_rmsd')
    call refused(aut_group_rmsd(context, group, line, line(:, :2), 0, rmsd), 'pose')
    call aut_group_free(group)
    call ok(iso_rmsd(context, path(), line, path(), line + 1, 0, found, rmsd))
    call expect(found .and. abs(rmsd**2 - 3) < 1e-9, 'iso_rmsd')
  end subroutine

  subroutine molecules()
    character, parameter :: lf = achar(10)
    type(iso_molecule) :: parsed, built, turned
    type(iso_molecule_reader) :: reader
    type(iso_atom), allocatable :: atoms(:)
    type(iso_bond), allocatable :: bonds(:)
    type(iso_stereo), allocatable :: stereo(:)
    type(iso_graph) :: graph
    type(aut_group) :: rotations
    real(c_double), allocatable :: xyz(:, :), rmsds(:)
    real(c_double) :: rmsd, rotation(3, 3), shift(3), pose(3, 4)
    integer(c_int8_t) :: key(16), other(16)
    integer, allocatable :: numbers(:), classes(:)
    integer :: traits
    logical :: found
    call ok(iso_molecule_parse(context, 'N[C@H](C)O   ', ISO_FORMAT_SMILES, 0, parsed))
    call ok(iso_molecule_drawing(parsed, atoms, bonds, stereo, xyz))
    call expect(all(bonds(3)%atoms == [2, 4]) .and. stereo(1)%centers(1) == 2 .and. size(xyz) == 0, 'a drawing counts from 1')
    xyz = reshape([1, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3], [3, 4])
    call ok(iso_molecule_new(context, atoms, bonds, built, stereo, xyz))
    call ok(iso_molecule_key(context, parsed, 0, key, numbers))
    call ok(iso_molecule_graph(context, built, 0, graph, classes))
    call ok(iso_key(context, graph, ISO_FORM_1, other))
    call expect(all(key == other) .and. sum(numbers) == 10 .and. all(classes == [1, 2, 3, 4]), 'a built molecule keeps its key')
    call ok(iso_molecule_symmetry(context, built, 0, rotations, homotopic=classes, traits=traits))
    call ok(aut_group_orbits(rotations, numbers))
    call expect(all(classes(7:) == [7, 8, 8, 8, 11]) .and. all(numbers(7:) == classes(7:)), 'symmetry counts from 1')
    call expect(traits == ISO_SYMMETRY_CHIRAL, 'the traits')
    call aut_group_free(rotations)

    pose = xyz([2, 3, 1], :) + 1
    call refused(iso_molecule_new(context, atoms, bonds, turned, xyz=pose(:, :3)), 'xyz')
    call ok(iso_molecule_new(context, atoms, bonds, turned, xyz=pose))
    call ok(iso_molecule_test(context, built, turned, ISO_IDENTITY_IGNORE_STEREO, found, numbers))
    call expect(found .and. all(numbers == [1, 2, 3, 4]), 'iso_molecule_test')
    call ok(iso_molecule_rmsd(context, built, turned, ISO_RMSD_SUPERPOSE, 0d0, found, rmsd, numbers, rotation, shift))
    call expect(found .and. norm2(matmul(rotation, pose(:, 4)) + shift - xyz(:, 4)) < 1e-9, 'the motion')
    call ok(iso_molecule_rmsd_each(context, built, [turned, built], 0, 0d0, rmsds))
    rmsd = rmsds(1)
    call ok(iso_molecule_rmsd_pairs(context, [built, built, turned], 0, 0d0, rmsds))
    call expect(rmsd > 1 .and. all(abs(rmsds - [0d0, rmsd, rmsd]) < 1e-9), 'many poses')
    call iso_molecule_free(parsed)
    call iso_molecule_free(built)
    call iso_molecule_free(turned)

    call ok(iso_molecule_reader_new(context, ISO_FORMAT_AUTO, 0, reader))
    call ok(iso_molecule_reader_set_file_name(context, reader, 'two.smi'))
    call ok(iso_molecule_reader_feed(context, reader, 'C( bad'//lf//'CO spirit', .true.))
    call expect(iso_molecule_reader_next(context, reader, parsed, found) == ISO_ERROR_PARSE, 'a bad record')
    call expect(.not. iso_molecule_reader_failed(reader), 'a bad record is not final')
    call ok(iso_molecule_reader_next(context, reader, parsed, found))
    call expect(iso_molecule_reader_part(reader, ISO_PART_TITLE) == 'spirit', 'the title')
    call expect(iso_molecule_reader_line(reader) == 2, 'the line')
    call expect(iso_molecule_atom_count(parsed, .true.) == 6, 'the atoms')
    call iso_molecule_free(parsed)
    call iso_molecule_reader_free(reader)
  end subroutine

  subroutine formats()
    character, parameter :: lf = achar(10)
    type(iso_reader) :: reader
    type(iso_record) :: record
    type(iso_graph) :: graph
    character(:), allocatable :: text
    logical :: found
    call ok(iso_write(context, path(), ISO_FORMAT_GRAPH6, text, rank=[2, 1, 3]))
    call expect(text == 'Bo'//lf, 'iso_write with a rank')
    call refused(iso_write(context, path(), ISO_FORMAT_GRAPH6, text, rank=[1]), 'rank')
    call ok(iso_write(context, ring(300), ISO_FORMAT_GRAPH6, text))
    call expect(len(text) == 4 + 300 * 299 / 12 + 1, 'a text that outgrows the first buffer')
    call ok(iso_write(context, path(), ISO_FORMAT_EDGE_LIST, text, names=['Ann', 'Bo ', 'Cy ']))
    call expect(text == 'source,target'//lf//'Ann,Bo'//lf//'Bo,Cy'//lf, 'iso_write with names')
    call ok(iso_record_parse(context, text, ISO_FORMAT_AUTO, 0, record))
    call expect(iso_record_format(record) == ISO_FORMAT_EDGE_LIST, 'iso_record_format')
    call expect(iso_record_name(record, 1) == 'Ann', 'names count from 1')
    call expect(index(iso_record_notes(record), 'header') > 0, 'iso_record_notes')
    call iso_record_free(record)

    call ok(iso_reader_new(context, ISO_FORMAT_GRAPH6, 0, reader))
    call ok(iso_reader_feed(context, reader, lf//'B', .false.))
    call ok(iso_reader_next(context, reader, record, found))
    call expect(.not. found, 'the reader waits for the rest')
    call ok(iso_reader_feed(context, reader, 'w', .true.))
    call ok(iso_reader_next(context, reader, record, found))
    call ok(iso_record_graph(record, graph))
    call expect(iso_record_line(record) == 2, 'iso_record_line')
    call iso_record_free(record)
    call iso_reader_free(reader)
    call expect(same(graph, ring(3)), 'a graph outlives its record')
    call attributes()
  end subroutine

  subroutine attributes()
    type(iso_reader) :: reader
    type(iso_record) :: a, b
    type(iso_graph) :: graph
    character(:), allocatable :: text
    integer(c_int8_t), allocatable :: bytes(:)
    integer(c_int8_t) :: keys(16, 2)
    integer(c_int32_t), allocatable :: mapping(:)
    integer(c_int64_t) :: guarded
    character, parameter :: lf = new_line('a')
    logical :: found
    call ok(iso_reader_new(context, ISO_FORMAT_AUTO, 0, reader))
    call ok(iso_reader_set_file_name(context, reader, 'two.paj'))
    call ok(iso_reader_color_vertices_by(context, reader, 'label  '))
    call ok(iso_reader_color_edges_by(context, reader, 'weight'))
    call ok(iso_reader_feed(context, reader, '*Vertices 2'//lf//'1 C'//lf//'2 O'//lf//'*Edges'//lf//'1 2 0.5'//lf, .false.))
    call ok(iso_reader_feed(context, reader, '*Vertices 2'//lf//'1 O'//lf//'2 C'//lf//'*Edges'//lf//'1 2 .5'//lf, .true.))
    call ok(iso_reader_next(context, reader, a, found))
    call ok(iso_reader_next(context, reader, b, found))
    call expect(iso_record_vertex_value(a, 2) == 'O', 'iso_record_vertex_value')
    call expect(iso_record_edge_value(b, 1) == '0.5', 'iso_record_edge_value')
    call ok(iso_record_test(context, a, b, found, mapping))
    call expect(found .and. all(mapping == [2, 1]), 'iso_record_test')
    call ok(iso_record_key(context, a, ISO_FORM_1, keys(:, 1)))
    call ok(iso_record_key(context, b, ISO_FORM_1, keys(:, 2)))
    call ok(iso_record_certificate(context, a, ISO_FORM_1, bytes))
    call expect(all(keys(:, 1) == keys(:, 2)) .and. bytes(1) == iachar('V'), 'keys and certificates of records')
    call ok(iso_record_graph(a, graph))
    call ok(iso_write_with(context, graph, ISO_FORMAT_GRAPHML, 0, text, values=a))
    call expect(index(text, '>0.5<') > 0, 'iso_write_with values')
    call ok(iso_write_with(context, path(), ISO_FORMAT_EDGE_LIST, 0, text, names=['=a', 'b ', 'c '], guarded=guarded))
    call expect(guarded == 1, 'iso_write_with guards a formula')
    call iso_record_free(a)
    call iso_record_free(b)
    call iso_reader_free(reader)
  end subroutine

  subroutine networks()
    type(iso_network) :: a, b
    type(iso_record) :: record
    type(iso_graph) :: graph
    integer(c_int8_t), allocatable :: bytes(:)
    integer(c_int8_t) :: keys(16, 2)
    integer, allocatable :: numbers(:)
    character(:), allocatable :: text
    logical :: found
    call ok(iso_network_new(context, of_pairs(3, [2, 1, 2, 3], ISO_FLAG_DIRECTED), ['B', ' ', 'A'], a))
    call expect(iso_network_root(a) == 2, 'nodes count from 1')
    call expect(iso_network_label(a, 1)//iso_network_taxon(a, 1) == 'BA', 'labels and taxa count from 1')
    call expect(iso_network_taxon_count(a) == 2, 'iso_network_taxon_count')
    call ok(iso_network_graph(a, graph))
    call expect(all(graph%adjacency == [2, 1, 2, 3]) .and. all(graph%vertex_colors == [2, 0, 1]), 'iso_network_graph')
    call ok(iso_network_canonical_newick(context, a, ISO_FORM_1, text))
    call expect(text == '(A,B);', 'iso_network_canonical_newick')
    call ok(iso_network_certificate(context, a, ISO_FORM_1, bytes, numbers))
    call expect(all(numbers == [3, 1, 2]) .and. bytes(1) == iachar('N'), 'iso_network_certificate')
    call ok(iso_network_parse(context, text, 0, b))
    call ok(iso_network_test(context, a, b, found, numbers))
    call expect(iso_network_label(b, numbers(1)) == 'B', 'the mapping of networks counts from 1')
    call ok(iso_network_key(context, a, ISO_FORM_1, keys(:, 1), numbers))
    call ok(iso_network_key(context, b, ISO_FORM_1, keys(:, 2)))
    call expect(all(keys(:, 1) == keys(:, 2)) .and. all(numbers == [3, 1, 2]), 'iso_network_key')
    call iso_network_free(b)
    call ok(iso_network_unroot(context, a, b))
    call expect(iso_network_kind(b) == ISO_NETWORK_UNROOTED, 'iso_network_unroot')
    call ok(iso_network_node_name(context, a, 2, text))
    call expect(text == '#1', 'iso_network_node_name')
    call iso_network_free(a)
    call iso_network_free(b)
    call ok(iso_network_new_as(context, ISO_NETWORK_SPLIT_NETWORK, of_pairs(3, [2, 1, 2, 3], 0), ['B', ' ', 'A'], a))
    call ok(iso_network_text(context, a, ISO_FORM_1, text))
    call expect(index(text, "1 'A' 'B',") > 0, 'iso_network_text')
    call iso_network_free(a)

    call ok(iso_network_random(context, 21, 0.2_c_double, 1_c_int64_t, a))
    call ok(iso_network_newick(context, a, text))
    call ok(iso_record_parse(context, text, ISO_FORMAT_NEWICK, 0, record))
    call expect(iso_network_node_count(iso_record_network(record)) == 21, 'a random network reads back')
    call iso_record_free(record)
    call iso_network_free(a)
    call ok(iso_newick_test(context, '(A,B);', '(B,A);', 0, found))
    call expect(found, 'iso_newick_test')
  end subroutine

  subroutine signs()
    type(iso_signs) :: found
    integer, allocatable :: triples(:, :), matrix(:, :), counts(:), classes(:), mapping(:)
    integer :: outcome
    call ok(iso_signs_new(context, path(), found))
    call ok(iso_signs_list(found, triples))
    call ok(iso_signs_matrix(found, .false., matrix))
    call ok(iso_signs_frequencies(found, 2, counts))
    call ok(iso_signs_order(found, classes=classes))
    call expect(iso_signs_count(found) == 3, 'a path of three has three signs')
    call expect(all(triples(:, matrix(1, 3)) == [-2, 3, 2]), 'signs count from 1')
    call expect(counts(matrix(1, 2)) == 2 .and. classes(1) == classes(3) .and. minval(classes) == 1, 'frequencies')
    call iso_signs_free(found)
    call ok(iso_signs_test(context, path(), bent(), outcome, mapping))
    call expect(outcome == ISO_SIGNS_ISOMORPHIC .and. mapping(2) == 1, 'iso_signs_test')
  end subroutine
end module

program run
  use module_tests
  implicit none
  context = iso_context_new()
  call expect(index(iso_version(), achar(iachar('0') + ISO_VERSION_MAJOR)//'.') == 1, 'iso_version')
  call layouts()
  call misfits()
  call mappings()
  call forms()
  call groups()
  call pattern_calls()
  call stopping()
  call chemistry()
  call molecules()
  call formats()
  call networks()
  call signs()
  call iso_context_free(context)
  print '(a, i0, a, i0, a)', 'fortran: ', passed, ' passed, ', failed, ' failed'
  if (failed > 0) error stop
end program
