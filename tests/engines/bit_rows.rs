//! Rows of bits give the answers of the other layouts, and a rigid dense graph needs no lists.

use crate::support::rng::Rng;
use graphiso::{ErrorKind, Form, Graph, Solver};

/// The entries of a matrix as plain rows and as nauty's.
fn bits_of(n: usize, matrix: &[i32], width: usize) -> [Vec<u64>; 2] {
    let mut plain = vec![0u64; n * width];
    for at in (0..n * n).filter(|&at| matrix[at] != 0) {
        plain[at / n * width + at % n / 64] |= 1 << (at % n % 64);
    }
    let reversed = plain.iter().map(|word| word.reverse_bits()).collect();
    [plain, reversed]
}

fn random_matrix(rng: &mut Rng, n: usize, one_in: usize, directed: bool, loops: bool) -> Vec<i32> {
    let mut matrix = vec![0; n * n];
    for (u, v) in (0..n * n).map(|at| (at / n, at % n)) {
        let drawn = rng.one_in(one_in) && (loops || u != v);
        matrix[u * n + v] = if directed || u <= v { drawn.into() } else { matrix[v * n + u] };
    }
    matrix
}

#[test]
fn every_layout_and_numbering_has_one_certificate() {
    let (mut rng, mut solver) = (Rng::new(12), Solver::new());
    for _ in 0..300 {
        let n: usize = rng.pick(&[0, 1, 2, 9, 16, 17, 33, 63, 64, 65, 100, 128, 129, 200, 270]);
        let [directed, loops, colored, twins] = [2, 3, 2, 3].map(|cases| rng.one_in(cases));
        // The last is at the edge of what counts as dense.
        let one_in = rng.pick(&[2, 2, 5, 60, 1 + n / (2 * n.div_ceil(64) + 4)]);
        let mut matrix = random_matrix(&mut rng, n, one_in, directed, loops);
        let mut colors: Vec<i32> =
            (0..n).map(|_| if colored { rng.pick(&[-5, 0, 7]) } else { 0 }).collect();
        if twins && n > 2 {
            (0..n).for_each(|v| matrix[v] = matrix[n + v]);
            (0..n).for_each(|u| matrix[u * n] = matrix[u * n + 1]);
            colors[0] = colors[1];
        }
        let from = rng.permutation(n);
        let moved_colors: Vec<i32> = from.iter().map(|&v| colors[v]).collect();
        let pairs = (0..n * n).map(|at| [at / n, at % n]);
        let edges: Vec<[u32; 2]> = pairs
            .filter(|&[u, v]| matrix[from[u] * n + from[v]] != 0 && (directed || u <= v))
            .map(|pair| pair.map(|end| end as u32))
            .collect();
        let [plain, reversed] = bits_of(n, &matrix, n.div_ceil(64) + rng.below(2));
        let [listed, full, plain, reversed, merged] = [
            Graph::from_edges(n, &edges).vertex_colors(&moved_colors),
            Graph::from_matrix(n, &matrix).vertex_colors(&colors),
            Graph::from_bits(n, &plain).vertex_colors(&colors),
            Graph::from_nauty_bits(n, &reversed).vertex_colors(&colors),
            Graph::from_bits(n, &plain).vertex_colors(&colors).merge(),
        ]
        .map(|graph| if directed { graph.directed() } else { graph });
        let group = solver.automorphisms(&full).unwrap();
        let edge_orbits = (n < 70).then(|| solver.edge_orbits(&full).unwrap().to_vec());
        for form in [Form::Transient, Form::One] {
            let wanted = solver.certificate(&listed, form).unwrap().bytes.to_vec();
            for graph in [full, plain, reversed, merged] {
                let certificate = solver.certificate(&graph, form).unwrap();
                assert!(certificate.bytes == wanted, "{n} vertices, {form:?}");
                let ranks = certificate.rank.to_vec();
                assert!(
                    (0..n).all(|u| (0..n).all(|v| colors[u] >= colors[v] || ranks[u] < ranks[v]))
                );
                assert_eq!(solver.canonical_with_orbits(&graph, form).unwrap().1, group.orbits());
                let (found, with) = solver.canonical_with_group(&graph, form).unwrap();
                assert!(group.generator_count() > 0 || found == ranks);
                assert_eq!(with.orbits(), group.orbits());
            }
        }
        for graph in [plain, reversed] {
            let found = solver.automorphisms(&graph.one_based()).unwrap();
            assert!(
                found.orbits().iter().map(|least| least - 1).eq(group.orbits().iter().copied())
            );
            assert_eq!(found.order_u128(), group.order_u128());
            assert!(solver.isomorphism(&graph, &listed).unwrap().is_some());
            assert!(
                edge_orbits
                    .as_ref()
                    .is_none_or(|wanted| solver.edge_orbits(&graph).unwrap() == wanted)
            );
        }
    }
}

#[test]
fn a_rigid_dense_graph_takes_less_memory_than_its_bits() {
    let n = 1000;
    for directed in [false, true] {
        let [_, words] = bits_of(n, &random_matrix(&mut Rng::new(3), n, 2, directed, true), 16);
        let graph = Graph::from_nauty_bits(n, &words);
        let (graph, mut solver) = (if directed { graph.directed() } else { graph }, Solver::new());
        solver.options.memory_limit = Some(8 * words.len());
        assert_eq!(solver.automorphisms(&graph).unwrap().order_u128(), Some(1));
        assert_eq!(solver.canonical(&graph, Form::Transient).unwrap().len(), n);
    }
}

#[test]
fn rigid_rows_are_tested_in_place() {
    let (mut rng, mut solver, n) = (Rng::new(5), Solver::new(), 150);
    for directed in [false, true] {
        let mut matrix = random_matrix(&mut rng, n, 2, directed, true);
        let from = rng.permutation(n);
        let moved: Vec<i32> =
            (0..n * n).map(|at| matrix[from[at / n] * n + from[at % n]]).collect();
        let [a, _] = bits_of(n, &moved, 3);
        let [_, b] = bits_of(n, &matrix, 4);
        matrix[0] ^= 1;
        let ([_, c], colors) = (bits_of(n, &matrix, 3), vec![1; n]);
        let [a, b, c] =
            [Graph::from_bits(n, &a), Graph::from_nauty_bits(n, &b), Graph::from_nauty_bits(n, &c)]
                .map(|graph| if directed { graph.directed() } else { graph });
        let mapping = solver.isomorphism(&a, &b.one_based()).unwrap().unwrap();
        assert!(mapping.iter().map(|&v| v as usize - 1).eq(from));
        assert!(solver.isomorphism(&a, &c).unwrap().is_none());
        assert!(solver.isomorphism(&a, &b.vertex_colors(&colors)).unwrap().is_none());
        assert_eq!(solver.isomorphism(&a, &b.directed()).unwrap().is_some(), directed);
    }
}

#[test]
fn faulty_rows_are_named() {
    let (mut rng, mut solver) = (Rng::new(4), Solver::new());
    for (n, one_in) in [(9, 2), (64, 2), (100, 2), (100, 20), (128, 2), (300, 2), (300, 100)] {
        let width = n / 64 + 2;
        let [plain, _] = bits_of(n, &random_matrix(&mut rng, n, one_in, false, false), width);
        let faults =
            [(n - 2, "not symmetric"), (n, "has neighbour"), (64 * width - 1, "has neighbour")];
        for (v, cause) in faults {
            let mut plain = plain.clone();
            plain[3 * width + v / 64] ^= 1 << (v % 64);
            let reversed: Vec<u64> = plain.iter().map(|word| word.reverse_bits()).collect();
            for graph in [Graph::from_bits(n, &plain), Graph::from_nauty_bits(n, &reversed)] {
                let group = solver.automorphisms(&graph).unwrap_err();
                for error in [group, solver.canonical(&graph, Form::Transient).unwrap_err()] {
                    assert!(
                        error.kind() == ErrorKind::Graph && error.to_string().contains(cause),
                        "{error}"
                    );
                }
                assert_eq!(solver.automorphisms(&graph.directed()).is_ok(), v < n);
                assert_eq!(solver.automorphisms(&graph.merge()).is_ok(), v < n);
            }
        }
        let short = &plain[..n * (n.div_ceil(64) - 1)];
        let colored = Graph::from_bits(n, &plain).edge_colors(&[]);
        for graph in [Graph::from_bits(n, &plain[1..]), Graph::from_bits(n, short), colored] {
            assert_eq!(solver.automorphisms(&graph).unwrap_err().kind(), ErrorKind::Argument);
        }
    }
}
