//! Listing the inequivalent patterns.

use super::{Permutation, as_set, group_of, moved, random_pattern, small_group};
use crate::support::compose::{algebraic, operators};
use crate::support::graph::{TestGraph, least_connected};
use crate::support::rng::Rng;
use graphiso::{ErrorKind, Group, Solver};
use std::collections::{BTreeMap, BTreeSet};

fn list(solver: &mut Solver, group: &Group, colors: &[i32]) -> Vec<(Vec<u32>, u64)> {
    let (mut patterns, mut found) = (solver.patterns(group, colors).unwrap(), Vec::new());
    while let Some(vertices) = solver.next_pattern(&mut patterns).unwrap() {
        found.push((vertices.to_vec(), patterns.class_size().unwrap()));
    }
    found
}

/// The patterns that an element keeps: each cycle takes one colour, or none.
fn kept_patterns(element: &Permutation, colors: &[i32]) -> u64 {
    let mut lengths = BTreeMap::<usize, usize>::new();
    for least in least_connected(element.len(), element.iter().copied().enumerate()) {
        *lengths.entry(least).or_default() += 1;
    }
    let count = |color| colors.iter().filter(|&other| other == color).count();
    let wanted: Vec<usize> = BTreeSet::from_iter(colors).into_iter().map(count).collect();
    let mut ways = BTreeMap::from([(wanted.clone(), 1u64)]);
    for &length in lengths.values() {
        for (left, count) in ways.clone() {
            for color in (0..left.len()).filter(|&color| left[color] >= length) {
                let mut fewer = left.clone();
                fewer[color] -= length;
                *ways.entry(fewer).or_default() += count;
            }
        }
    }
    ways.get(&vec![0; wanted.len()]).copied().unwrap_or(0)
}

#[test]
fn classes_of_small_groups_against_burnside_and_their_elements() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(3));
    for _ in 0..250 {
        let (group, elements) = small_group(&mut solver, rng);
        let n = group.vertex_count();
        let (_, mut colors) = random_pattern(n, 3, rng);
        // Nearly all vertices may be marked, too.
        colors.resize(
            if rng.one_in(4) { n.saturating_sub(1).max(colors.len()) } else { colors.len() },
            0,
        );
        let found = list(&mut solver, &group, &colors);
        let kept: u64 = elements.iter().map(|element| kept_patterns(element, &colors)).sum();
        assert_eq!((found.len() * elements.len()) as u64, kept);
        let total: u64 = found.iter().map(|class| class.1).sum();
        assert_eq!(total, kept_patterns(&(0..n).collect(), &colors));
        let mut seen = BTreeSet::new();
        for (vertices, size) in found.iter().take(30) {
            let class: BTreeSet<_> =
                elements.iter().map(|element| as_set(&moved(vertices, element), &colors)).collect();
            assert_eq!(class.len() as u64, *size);
            assert!(seen.insert(class.first().unwrap().clone()), "a class is listed twice");
        }
    }
}

#[test]
fn published_counts() {
    let mut solver = Solver::new();
    let mut counts = |graph: &TestGraph, most: usize| {
        let group = group_of(&mut solver, graph);
        (1..=most).map(|count| list(&mut solver, &group, &vec![0; count]).len()).collect::<Vec<_>>()
    };
    let belts = (0..5).flat_map(|at| {
        let (top, low, next) = (1 + at, 6 + at, (at + 1) % 5);
        [(0, top), (top, 1 + next), (top, low), (top, 6 + next), (low, 6 + next), (low, 11)]
    });
    let icosahedron = TestGraph::new(12, belts);
    let darts: Vec<_> = icosahedron.arcs().map(|(u, v, _)| (u, v)).collect();
    let joined = |u: usize, v: usize| darts.contains(&(u, v));
    let bonds = TestGraph::new(60, []).pairs().filter(|&(a, b)| {
        let ((u, v), (x, y)) = (darts[a], darts[b]);
        (u, v) == (y, x) || u == x && joined(v, y)
    });
    // The isomers of C60 with 1 to 5 like substituents, mirror images counted once.
    assert_eq!(counts(&TestGraph::new(60, bonds), 5), [1, 23, 303, 4190, 45718]);
    // A set of vertices of the line graph of K7 is a graph on 7 vertices (OEIS A008406).
    assert_eq!(
        counts(&operators::line_graph(&TestGraph::complete(7)), 10),
        [1, 2, 5, 10, 21, 41, 65, 97, 131, 148]
    );
}

#[test]
fn a_symmetric_group_is_not_listed_and_sizes_are_exact() {
    let mut solver = Solver::new();
    let group = group_of(&mut solver, &TestGraph::new(100, []));
    let mut patterns = solver.patterns(&group, &[0; 50]).unwrap();
    assert!(solver.next_pattern(&mut patterns).unwrap().is_some());
    assert_eq!(patterns.class_size(), None);
    assert_eq!(solver.class_size(&patterns).unwrap(), "100891344545564193334812497256");
    assert!(solver.next_pattern(&mut patterns).unwrap().is_none());
}

#[test]
fn a_limit_loses_no_class() {
    let (mut solver, rng) = (Solver::new(), &mut Rng::new(4));
    let (group, colors) = (group_of(&mut solver, &algebraic::johnson(7, 2)), [5, 5, 9, 5, 5]);
    let whole = list(&mut solver, &group, &colors);
    let (mut patterns, mut found, mut stops) =
        (solver.patterns(&group, &colors).unwrap(), Vec::new(), 0);
    loop {
        solver.options.work_limit = Some(1 << rng.below(17));
        match solver.next_pattern(&mut patterns) {
            Ok(Some(vertices)) => found.push((vertices.to_vec(), patterns.class_size().unwrap())),
            Ok(None) => break,
            Err(error) => stops += usize::from(error.kind() == ErrorKind::Limit),
        }
    }
    assert!(found == whole && stops > whole.len() / 2);
}
