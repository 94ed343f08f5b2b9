//! The sign matrix against its definition and the paper, and the engine built on it.

use crate::support::*;
use graphiso::*;

fn graph6(line: &str) -> GraphBuf {
    let record = read_one(line, Format::Graph6);
    GraphBuf::new(record.graph().vertex_count(), record.edges().to_vec())
}

/// The graph in which vertex `i` is `order[i]` of `graph`.
fn reordered(graph: &GraphBuf, order: &[u32]) -> GraphBuf {
    let place = |vertex| order.iter().position(|&other| other == vertex).unwrap() as u32;
    GraphBuf::new(order.len(), graph.edges.iter().map(|edge| edge.map(place)).collect())
}

fn sign_by_definition(graph: &GraphBuf, u: u32, v: u32) -> Sign {
    let others: Vec<_> =
        graph.edges.iter().filter(|&&edge| edge != [u, v] && edge != [v, u]).collect();
    let direction = if others.len() < graph.edges.len() { 1 } else { -1 };
    let [from_u, from_v] = [u, v].map(|source| {
        let (mut distances, mut changed) = (vec![1000; graph.vertex_count], true);
        distances[source as usize] = 0;
        while std::mem::take(&mut changed) {
            for (a, b) in others.iter().flat_map(|&&[a, b]| [(a, b), (b, a)]) {
                if distances[a as usize] + 1 < distances[b as usize] {
                    (distances[b as usize], changed) = (distances[a as usize] + 1, true);
                }
            }
        }
        distances
    });
    let distance = from_u[v as usize];
    if distance == 1000 {
        return Sign { distance: direction, vertices: 0, edges: 0 };
    }
    let inside = |w: &u32| from_u[*w as usize] + from_v[*w as usize] == distance;
    let vertices = (0..graph.vertex_count as u32).filter(inside).count() as u32;
    let edges = graph.edges.iter().filter(|edge| edge.iter().all(inside)).count() as u32;
    Sign { distance: direction * distance, vertices, edges }
}

#[test]
fn matrix_vectors_and_classes_follow_the_definition() {
    let mut random = Random(7);
    let small = (0..300).map(|round| (round % 13, 10 + round % 80));
    let ring = GraphBuf::new(66, (0..66).map(|v| [v, (v + 1) % 66]).collect());
    let graphs =
        small.chain([(64, 4), (70, 3), (70, 30), (130, 2)]).map(|(n, p)| random.graph(n, p));
    for graph in graphs.chain([ring]) {
        let (n, matrix) = (graph.vertex_count, Solver::new().sign_matrix(&graph.view()).unwrap());
        let row = |u| (0..n as u32).map(|v| sign_by_definition(&graph, u, v)).collect::<Vec<_>>();
        let rows: Vec<_> = (0..n as u32).map(row).collect();
        let mut signs = rows.concat();
        signs.sort();
        signs.dedup();
        assert_eq!(matrix.signs(), signs);
        let count = |row: &Vec<Sign>, sign| row.iter().filter(|&other| other == sign).count();
        let vectors: Vec<Vec<_>> =
            rows.iter().map(|row| signs.iter().map(|s| count(row, s)).collect()).collect();
        let mut order: Vec<_> = (0..n as u32).collect();
        order.sort_by_key(|&vertex| &vectors[vertex as usize]);
        assert_eq!(matrix.order(), order);
        let mut distinct: Vec<_> = order.iter().map(|&vertex| &vectors[vertex as usize]).collect();
        distinct.dedup();
        for u in 0..n {
            assert!((0..n).all(|v| matrix.sign(u, v) == rows[u][v]));
            assert_eq!(matrix.frequencies(u).collect::<Vec<_>>(), vectors[u]);
            assert_eq!(distinct[matrix.classes()[u] as usize], &vectors[u]);
        }
    }
}

#[test]
fn the_worked_example() {
    let (a, b, mut solver) = (graph6("GFz~vo"), graph6("G|j]r{"), Solver::new());
    let matrix = solver.sign_matrix(&a.view()).unwrap();
    let signs: Vec<_> = matrix.signs().iter().map(Sign::to_string).collect();
    assert_eq!(signs, ["-2.7.16", "-2.8.21", "-0.1.0", "+2.4.5", "+2.5.7"]);
    assert_eq!(matrix.sign(0, 1).to_string(), "-2.7.16");
    for vertex in 0..8 {
        let expected = if matches!(vertex + 1, 4 | 5) { [0, 1, 1, 0, 6] } else { [2, 0, 1, 3, 2] };
        assert!(matrix.frequencies(vertex).eq(expected));
    }
    let from_one = |vertices: [u32; 8]| vertices.map(|vertex| vertex - 1);
    let SignOutcome::Isomorphic(mapping) = solver.sign_test(&a.view(), &b.view()).unwrap() else {
        panic!("no mapping")
    };
    let images = from_one([4, 5, 1, 2, 3, 6, 7, 8]).map(|vertex| mapping[vertex as usize] + 1);
    assert_eq!(images, [1, 8, 2, 4, 5, 3, 6, 7]);

    // The paper breaks ties in another way. From its orders, the procedure ends as printed.
    let order_b = from_one([1, 8, 7, 2, 3, 4, 5, 6]);
    let (a, b) = (reordered(&a, &from_one([4, 5, 1, 2, 3, 7, 8, 6])), reordered(&b, &order_b));
    let SignOutcome::Isomorphic(mapping) = solver.sign_test(&a.view(), &b.view()).unwrap() else {
        panic!("no mapping")
    };
    assert!(mapping.iter().map(|&at| order_b[at as usize] + 1).eq([1, 8, 7, 3, 6, 4, 5, 2]));
}

/// The procedure's answer, after checking it and the engine against the truth.
fn decide(a: &GraphBuf, b: &GraphBuf, isomorphic: bool) -> Option<bool> {
    let mut solver = Solver::new();
    solver.options.engine = Engine::Signs;
    let mapping = solver.isomorphism(&a.view(), &b.view()).unwrap();
    assert_eq!(mapping.is_some(), isomorphic);
    mapping.inspect(|mapping| assert_maps(&a.edges, &b.edges, false, mapping));
    assert!(solver.statistics().used_signs || a.vertex_count != b.vertex_count);
    let answer = match solver.sign_test(&a.view(), &b.view()).unwrap() {
        SignOutcome::Isomorphic(mapping) => {
            assert_maps(&a.edges, &b.edges, false, mapping);
            Some(true)
        }
        SignOutcome::NotIsomorphic => Some(false),
        SignOutcome::Undecided => None,
    };
    assert_ne!(answer, Some(!isomorphic));
    answer
}

#[test]
fn the_procedure_does_not_decide_every_pair() {
    assert_eq!(decide(&graph6("G?qabw"), &graph6("Ga_VHS"), true), None);
    assert_eq!(decide(&graph6("I?`DBas}?"), &graph6("I?`FBQo|?"), false), None);
    assert_eq!(decide(&graph6("Bw"), &graph6("Bg"), false), Some(false));
    assert_eq!(decide(&graph6("Bw"), &graph6("C~"), false), Some(false));
    let mut random = Random(8);
    for round in 0..800 {
        let graph = random.graph(round % 8, 50);
        let copy = reordered(&graph, &random.permutation(round % 8));
        assert_eq!(decide(&graph, &copy, true), Some(true));
    }
}

#[test]
fn corpus_pairs_have_their_answers() {
    let Some(rows) = corpus_table("papers/pairs.tsv") else { return };
    assert!(rows.len() >= 30);
    for row in rows {
        let answer = decide(&graph6(&row[1]), &graph6(&row[2]), row[3] == "1");
        let defeats = row[0].starts_with("greedy-fails") || row[0].starts_with("equal-vectors");
        assert!(!defeats || answer.is_none(), "{}", row[0]);
    }
}

#[test]
fn other_graphs_are_refused() {
    let edge = Graph::from_edges(2, &[[0, 1]]);
    let mut solver = Solver::new();
    solver.options.engine = Engine::Signs;
    for (graph, kind) in [
        (edge.directed(), ErrorKind::Unsupported),
        (edge.vertex_colors(&[0, 1]), ErrorKind::Unsupported),
        (edge.edge_colors(&[2]), ErrorKind::Unsupported),
        (Graph::from_edges(2, &[[0, 0]]), ErrorKind::Unsupported),
        (Graph::from_edges(2, &[[0, 1], [1, 0]]).multigraph(), ErrorKind::Unsupported),
        (Graph::from_edges(MAX_SIGN_VERTICES + 1, &[]), ErrorKind::Size),
    ] {
        assert_eq!(solver.sign_matrix(&graph).unwrap_err().kind(), kind);
        assert_eq!(solver.isomorphism(&graph, &edge).unwrap_err().kind(), kind);
        assert_eq!(solver.sign_test(&edge, &graph).unwrap_err().kind(), kind);
    }
    let spelled_out = Graph::from_edges(2, &[[2, 1]]).one_based().multigraph().edge_colors(&[1]);
    assert_eq!(solver.isomorphism(&edge, &spelled_out).unwrap(), Some(&[1, 2][..]));
}
