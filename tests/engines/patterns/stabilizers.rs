//! Stabilisers, canonical images and the orbits of lists.

use super::{
    as_set, closure, generated, generators_of, group_of, moved, random_pattern, small_group,
};
use crate::support::compose::{algebraic, models, networks};
use crate::support::graph::TestGraph;
use crate::support::random_graphs;
use crate::support::rng::Rng;
use graphiso::{ErrorKind, Form, Graph, Pattern, Solver};
use std::collections::BTreeSet;

#[test]
fn small_groups_against_their_elements() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(1));
    for _ in 0..400 {
        let (group, elements) = small_group(&mut solver, rng);
        let (n, elements) = (group.vertex_count(), Vec::from_iter(elements));
        let (vertices, colors) = random_pattern(n, n, rng);
        let (pattern, own) = (Pattern::colored(&vertices, &colors), as_set(&vertices, &colors));
        let image_under = |element: &Vec<usize>| as_set(&moved(&vertices, element), &colors);

        let stabilizer = solver.stabilizer(&group, pattern).unwrap();
        let kept: BTreeSet<_> =
            elements.iter().filter(|element| image_under(element) == own).cloned().collect();
        assert_eq!(stabilizer.order_u128(), Some(kept.len() as u128));
        assert!(closure(n, &generators_of(&stabilizer), 3000) == Some(kept.clone()));
        let (mut listing, mut listed) = (solver.elements(&stabilizer).unwrap(), BTreeSet::new());
        while let Some(element) = listing.next_element() {
            listed.insert(element.iter().map(|&image| image as usize).collect::<Vec<_>>());
        }
        assert!(listed == kept, "its factors hold other elements");

        let image = solver.canonical_image(&group, pattern).unwrap().to_vec();
        assert!(elements.iter().any(|element| moved(&vertices, element) == image));
        let twin = moved(&vertices, &elements[rng.below(elements.len())]);
        let twin_image = solver.canonical_image(&group, Pattern::colored(&twin, &colors)).unwrap();
        assert_eq!(as_set(twin_image, &colors), as_set(&image, &colors));

        let other = moved(&vertices, &rng.permutation(n));
        let list = [&vertices, &other, &twin].map(|vertices| Pattern::colored(vertices, &colors));
        let orbits = solver.pattern_orbits(&group, list).unwrap();
        let is_equivalent =
            elements.iter().any(|element| image_under(element) == as_set(&other, &colors));
        assert_eq!([0, 1, 2].map(|at| orbits[at].first), [0, usize::from(!is_equivalent), 0]);
        assert_eq!(orbits[0].size, Some((elements.len() / kept.len()) as u64));
    }
}

#[test]
fn large_groups_against_a_search_of_the_coloured_graph() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(2));
    let graphs = [
        models::assignment(20, 24),
        models::pigeonhole(9),
        models::golfers(3, 3, 3),
        networks::hypercube(9),
        networks::butterfly(5),
        algebraic::johnson(12, 2),
        TestGraph::cycle(700),
        TestGraph::petersen(5, 2)
            .blown_up(&TestGraph::cycle(5))
            .with_pendants(&TestGraph::complete(4)),
        random_graphs::tree(900, rng),
    ];
    for graph in graphs.iter().cycle().take(8 * graphs.len()) {
        let mut graph = graph.shuffled(rng);
        let mut group = group_of(&mut solver, &graph);
        // The second round computes in a stabiliser.
        for round in 1..=2 {
            let (vertices, colors) = random_pattern(graph.n(), 14, rng);
            let pattern = Pattern::colored(&vertices, &colors);
            let image = as_set(solver.canonical_image(&group, pattern).unwrap(), &colors);
            let element = solver.elements(&group).unwrap().random(round).to_vec();
            let twin: Vec<_> = vertices.iter().map(|&vertex| element[vertex as usize]).collect();
            let twin_image =
                solver.canonical_image(&group, Pattern::colored(&twin, &colors)).unwrap();
            assert_eq!(as_set(twin_image, &colors), image);

            // Made from generators, a group has no graph to search.
            if round == 1 && rng.one_in(2) {
                group = generated(&mut solver, graph.n(), &generators_of(&group));
            }
            group = solver.stabilizer(&group, pattern).unwrap();
            graph.colors.iter_mut().for_each(|color| *color *= 128);
            vertices
                .iter()
                .zip(&colors)
                .for_each(|(&vertex, color)| graph.colors[vertex as usize] += color + 2);
            let searched = group_of(&mut solver, &graph);
            assert_eq!(solver.order(&group).unwrap().to_owned(), solver.order(&searched).unwrap());
            assert_eq!(group.orbits(), searched.orbits());
            assert!(generators_of(&group).iter().all(|image| graph.maps_onto(&graph, image)));
        }
    }
}

#[test]
fn a_stabilizer_owes_nothing_to_the_call_before() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(10));
    let group = group_of(&mut solver, &models::assignment(30, 34));
    let vertices: Vec<u32> = (0..12).map(|at| 71 * at).collect();
    let first = solver.stabilizer(&group, Pattern::set(&vertices)).unwrap();
    // Counting shows a dense random graph to be rigid, with no search.
    let pairs = TestGraph::new(300, []).pairs().filter(|_| rng.one_in(2));
    let edges: Vec<_> = pairs.map(|(u, v)| [u as u32, v as u32]).collect();
    solver.canonical(&Graph::from_edges(300, &edges), Form::Transient).unwrap();
    let second = solver.stabilizer(&group, Pattern::set(&vertices)).unwrap();
    assert!(first.generator_count() > 0 && first.orbits() == second.orbits());
}

#[test]
fn bad_patterns_are_refused_by_name() {
    let mut solver = Solver::new();
    let group = group_of(&mut solver, &TestGraph::cycle(6));
    for (pattern, words) in [
        (Pattern::set(&[1, 4, 1]), "vertex 1 twice"),
        (Pattern::set(&[1, 6]), "vertex 6, but the 6 vertices"),
        (Pattern::colored(&[1, 2], &[7]), "2 vertices, but 1 colours"),
    ] {
        let error = solver.stabilizer(&group, pattern).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Argument && error.to_string().contains(words),
            "{error}"
        );
    }
    assert_eq!(solver.stabilizer(&group, Pattern::set(&[1, 4])).unwrap().order_u128(), Some(4));
    solver.options.generator_limit = Some(1);
    let partial = group_of(&mut solver, &TestGraph::complete(6));
    assert!(
        solver
            .canonical_image(&partial, Pattern::set(&[0]))
            .unwrap_err()
            .to_string()
            .contains("incomplete")
    );
}
