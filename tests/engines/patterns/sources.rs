//! Groups with a form, from generators, on a chosen base, and generators as they are found.

use super::{
    Permutation, closure, generated, generators_of, group_of, random_generators, small_group,
};
use crate::support::chain::{Chain, decimal_product};
use crate::support::compose::{designs, models, networks};
use crate::support::graph::{TestGraph, least_connected};
use crate::support::probe::Probe;
use crate::support::random_graphs::{self, Style};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, IMPATIENT};
use graphiso::{ErrorKind, Solver};

fn from_cycles(n: usize, cycles: &[&[usize]]) -> Permutation {
    let mut image: Permutation = (0..n).collect();
    for cycle in cycles {
        (0..cycle.len()).for_each(|at| image[cycle[at] - 1] = cycle[(at + 1) % cycle.len()] - 1);
    }
    image
}

fn order_of(solver: &mut Solver, n: usize, generators: &[Permutation]) -> String {
    let group = generated(solver, n, generators);
    assert!(group.generator_count() < n.max(1));
    for generator in generators {
        let image: Vec<u32> = generator.iter().map(|&image| image as u32).collect();
        assert!(solver.contains(&group, &image).unwrap());
    }
    solver.order(&group).unwrap().to_owned()
}

#[test]
fn generated_groups_have_the_orders_of_a_plain_schreier_sims() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(5));
    for _ in 0..600 {
        let (n, generators) = random_generators(rng);
        let expected = decimal_product(Chain::new(n, &[], &generators).factors());
        assert_eq!(order_of(&mut solver, n, &generators), expected, "{generators:?}");
    }
}

#[test]
fn generated_groups_have_their_published_orders() {
    let solver = &mut Solver::new();
    let up_to = |n: usize| (1..=n).collect::<Vec<_>>();
    let mathieu = [
        from_cycles(24, &[&up_to(23)]),
        from_cycles(
            24,
            &[&[3, 17, 10, 7, 9], &[4, 13, 14, 19, 5], &[8, 18, 11, 12, 23], &[15, 20, 22, 21, 16]],
        ),
        from_cycles(
            24,
            &[
                &[1, 24],
                &[2, 23],
                &[3, 12],
                &[4, 16],
                &[5, 18],
                &[6, 10],
                &[7, 20],
                &[8, 14],
                &[9, 21],
                &[11, 17],
                &[13, 22],
                &[15, 19],
            ],
        ),
    ];
    assert_eq!(order_of(solver, 24, &mathieu), "244823040");
    assert_eq!(order_of(solver, 24, &mathieu[..2]), "10200960");
    let turn = from_cycles(501, &[&up_to(501)]);
    assert_eq!(order_of(solver, 501, std::slice::from_ref(&turn)), "501");
    assert_eq!(
        order_of(solver, 501, &[turn.clone(), from_cycles(501, &[&[1, 2]])]),
        decimal_product(2..=501)
    );
    assert_eq!(
        order_of(solver, 501, &[turn, from_cycles(501, &[&[1, 2, 3]])]),
        decimal_product(3..=501)
    );
    assert_eq!(order_of(solver, 0, &[]), "1");
    let error = solver.generate(3, 0, &[0, 1, 2, 1, 1, 0]).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Argument && error.to_string().contains("generator 1"),
        "{error}"
    );
}

#[test]
fn the_generators_of_a_graph_give_its_group_again() {
    let (solver, rng) = (&mut Solver::new(), &mut Rng::new(6));
    for graph in [
        models::assignment(9, 12),
        networks::butterfly(4),
        networks::hypercube(7),
        random_graphs::tree(400, rng),
    ] {
        let group = group_of(solver, &graph.shuffled(rng));
        let expected = solver.order(&group).unwrap().to_owned();
        assert_eq!(order_of(solver, graph.n(), &generators_of(&group)), expected);
    }
}

#[test]
fn a_chosen_base_gets_strong_generators() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(7));
    for _ in 0..150 {
        let (group, mut elements) = small_group(&mut solver, rng);
        let n = group.vertex_count();
        let wanted: Vec<u32> =
            rng.permutation(n)[..rng.below(n + 1)].iter().map(|&v| v as u32).collect();
        let rebased = solver.rebase(&group, &wanted).unwrap();
        let (mut generators, mut base) = (generators_of(&rebased), Vec::new());
        for point in wanted.iter().chain(rebased.base()).map(|&point| point as usize) {
            assert!(closure(n, &generators, 3000).as_ref() == Some(&elements));
            let before = elements.len();
            elements.retain(|element| element[point] == point);
            generators.retain(|element| element[point] == point);
            base.extend(
                (elements.len() < before).then(|| (point as u32, (before / elements.len()) as u32)),
            );
        }
        assert!(
            rebased.base().iter().copied().zip(rebased.order_factors().iter().copied()).eq(base)
        );
        assert_eq!(elements.len(), 1);
    }
}

fn any_graph(rng: &mut Rng) -> TestGraph {
    let shape = random_graphs::composite(rng.pick(&[12, 40, 150]), rng);
    match rng.below(4) {
        0 => Style::random(rng).dress(&shape, rng),
        1 => random_graphs::with_stereo(&shape, rng),
        _ => shape,
    }
}

#[test]
fn one_search_gives_the_ranks_and_the_group() {
    let rng = &mut Rng::new(8);
    for mut probe in [AUTO, FORM_ONE].map(Probe::new) {
        for graph in (0..120).map(|_| any_graph(rng)) {
            let (spelling, form) = (probe.spell(&graph), probe.setup.form);
            let alone = probe.solver.canonical(&spelling.view(), form).unwrap().to_vec();
            let (ranks, group) = probe.solver.canonical_with_group(&spelling.view(), form).unwrap();
            assert_eq!(ranks, alone);
            assert_eq!(probe.check_group(&graph, &spelling, &group), probe.symmetry(&graph));
        }
    }
}

#[test]
fn visited_generators_generate_the_group() {
    let rng = &mut Rng::new(9);
    for mut probe in [AUTO, IMPATIENT[0]].map(Probe::new) {
        for graph in (0..100).map(|_| any_graph(rng)) {
            let (spelling, n, mut visited) = (probe.spell(&graph), graph.n(), Vec::new());
            let visit = |moves: &[[u32; 2]]| {
                let mut image: Permutation = (0..n).collect();
                spelling
                    .read(moves.as_flattened())
                    .chunks(2)
                    .for_each(|step| image[step[0]] = step[1]);
                assert!(!moves.is_empty() && graph.maps_onto(&graph, &image));
                visited.push(image);
                true
            };
            let group = probe.solver.visit_generators(&spelling.view(), visit).unwrap();
            let found = probe.check_group(&graph, &spelling, &group);
            let moves = visited.iter().flat_map(|image| image.iter().copied().enumerate());
            assert_eq!(least_connected(n, moves), found.orbits);
            assert_eq!(order_of(&mut probe.solver, n, &visited), found.order);
        }
    }
}

#[test]
fn the_first_generator_comes_early_and_can_stop_the_call() {
    let mut probe = Probe::new(AUTO);
    for graph in [
        models::golfers(5, 5, 5),
        designs::projective_plane(4).incidence_graph().with_pendants(&TestGraph::petersen(50, 7)),
    ] {
        let spelling = probe.spell(&graph);
        probe.solver.automorphisms(&spelling.view()).unwrap();
        let (whole, mut count) = (probe.solver.statistics().work, 0);
        let stop = |_: &[[u32; 2]]| {
            count += 1;
            false
        };
        let error = probe.solver.visit_generators(&spelling.view(), stop).unwrap_err();
        assert_eq!((error.kind(), count), (ErrorKind::Canceled, 1));
        assert!(probe.solver.statistics().work < whole);
    }
}
