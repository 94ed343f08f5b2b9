//! The least deviation between poses, against trying every automorphism.

use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::{OnFailure, Probe, show};
use crate::support::random_graphs::{self, near_miss, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, LUKS, SEARCH, Setup};
use crate::support::spelling::Spelling;
use graphiso::{Deviation, ErrorKind, Fit, FitOptions, Graph, Point, Solver};

const FITS: [Fit; 3] = [Fit::InPlace, Fit::Superposed, Fit::Reflected];

fn uniform(rng: &mut Rng) -> f64 {
    rng.word() as f64 / u64::MAX as f64 * 2.0 - 1.0
}

fn cloud(n: usize, rng: &mut Rng) -> Vec<Point> {
    (0..n).map(|_| [(); 3].map(|()| uniform(rng))).collect()
}

fn turned_and_moved(points: &[Point], rng: &mut Rng) -> Vec<Point> {
    let mut points = points.to_vec();
    for (a, b) in [(0, 1), (1, 2), (2, 0)] {
        let ((sine, cosine), step) = ((4.0 * uniform(rng)).sin_cos(), uniform(rng));
        for p in &mut points {
            (p[a], p[b]) = (cosine * p[a] - sine * p[b] + step, sine * p[a] + cosine * p[b]);
        }
    }
    points
}

/// The point of vertex `v` goes to vertex `images[v]`, give or take `noise`.
fn carried(points: &[Point], images: &[usize], noise: f64, rng: &mut Rng) -> Vec<Point> {
    let mut result = points.to_vec();
    for (point, &image) in points.iter().zip(images) {
        result[image] = point.map(|part| part + noise * uniform(rng));
    }
    result
}

/// The singular values, largest first, by rotating pairs of rows until they are orthogonal.
fn singular_values(mut rows: [Point; 3]) -> Point {
    let dot = |a: Point, b: Point| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    for (i, j) in [(0, 1), (0, 2), (1, 2)].repeat(5) {
        let (a, b) = (rows[i], rows[j]);
        let (sine, cosine) = ((2.0 * dot(a, b)).atan2(dot(a, a) - dot(b, b)) / 2.0).sin_cos();
        rows[i] = [0, 1, 2].map(|k| cosine * a[k] + sine * b[k]);
        rows[j] = [0, 1, 2].map(|k| cosine * b[k] - sine * a[k]);
    }
    rows.map(|row| dot(row, row).sqrt())
}

/// The mean squared distance under one mapping. Superposed, it is Kabsch's formula.
fn mean_square(a: &[Point], b: &[Point], images: &[usize], fit: Fit) -> f64 {
    let n = a.len() as f64;
    let center = |points: &[Point]| match fit {
        Fit::InPlace => [0.0; 3],
        _ => [0, 1, 2].map(|k| points.iter().map(|point| point[k]).sum::<f64>() / n),
    };
    let (a_center, b_center, mut squares, mut m) = (center(a), center(b), 0.0, [[0.0; 3]; 3]);
    for (point, &image) in a.iter().zip(images) {
        let p = [0, 1, 2].map(|k| point[k] - a_center[k]);
        let q = [0, 1, 2].map(|k| b[image][k] - b_center[k]);
        for i in 0..3 {
            squares += p[i] * p[i] + q[i] * q[i];
            (0..3).for_each(|j| m[i][j] += p[i] * q[j]);
        }
    }
    if fit == Fit::InPlace {
        return (squares - 2.0 * (m[0][0] + m[1][1] + m[2][2])) / n;
    }
    let minor =
        |i: usize| m[1][(i + 1) % 3] * m[2][(i + 2) % 3] - m[1][(i + 2) % 3] * m[2][(i + 1) % 3];
    let volume = (0..3).map(|i| m[0][i] * minor(i)).sum::<f64>();
    let hand = if fit == Fit::Reflected { 1.0 } else { volume.signum() };
    let [first, second, third] = singular_values(m);
    (squares - 2.0 * (first + second + hand * third)) / n
}

/// The mean squared distance after the motion, which must be rigid.
fn moved_mean_square(
    a: &[Point],
    b: &[Point],
    images: &[usize],
    found: &Deviation,
    fit: Fit,
) -> f64 {
    let [x, y, z] = found.rotation;
    assert!(singular_values(found.rotation).iter().all(|value| (value - 1.0).abs() < 1e-12));
    let volume: f64 = (0..3)
        .map(|i| x[i] * (y[(i + 1) % 3] * z[(i + 2) % 3] - y[(i + 2) % 3] * z[(i + 1) % 3]))
        .sum();
    assert!(volume > 0.0 || fit == Fit::Reflected);
    let moved = |p: &Point| {
        [0, 1, 2].map(|i| found.shift[i] + (0..3).map(|j| found.rotation[i][j] * p[j]).sum::<f64>())
    };
    mean_square(a, &b.iter().map(moved).collect::<Vec<_>>(), images, Fit::InPlace)
}

/// Two poses that are alike or not, perhaps flat, thin, on a lattice, or with a point far from the rest.
fn poses(n: usize, all: &[Vec<usize>], fit: Fit, rng: &mut Rng) -> [Vec<Point>; 2] {
    let (mut a, noise) = (cloud(n, rng), rng.pick(&[0.0, 1e-4, 0.01, 0.05, 0.5, 5.0]));
    match rng.below(8) {
        0 => a.iter_mut().for_each(|point| point[2] = 0.0),
        1 => a.iter_mut().for_each(|point| *point = [point[0], point[1] / 50.0, point[2] / 50.0]),
        2 => a.iter_mut().for_each(|point| *point = point.map(|part| (1.5 * part).round())),
        3 if n > 0 => a[rng.below(n)][1] += 100.0,
        _ => {}
    }
    let mut b = carried(&a, &rng.pick(all), noise, rng);
    if n > 0 && rng.one_in(5) {
        [&mut a, &mut b][rng.below(2)][rng.below(n)][0] += 100.0;
    }
    if fit != Fit::InPlace {
        // A mirror image must not be taken for a turn.
        let hand = rng.pick(&[1.0, 1.0, -1.0]);
        b = turned_and_moved(&b.iter().map(|p| [hand * p[0], p[1], p[2]]).collect::<Vec<_>>(), rng);
    }
    [a, b]
}

/// Checks each call on a renumbered copy, given every automorphism.
fn check(probe: &mut Probe, graph: &TestGraph, all: &[Vec<usize>], fit: Fit) {
    let (setup, rng) = (probe.setup, &mut probe.rng);
    let [a, b] = poses(graph.n(), all, fit, rng);
    let _note = OnFailure(|| format!("{fit:?}, {setup:?}, {}\n  {a:?}\n  {b:?}", show(graph)));
    let least = all.iter().map(|images| mean_square(&a, &b, images, fit)).fold(f64::MAX, f64::min);
    let is_least = |rmsd: f64| (rmsd * rmsd - least).abs() < 1e-9;
    let confirm = |found: Deviation, images: &[usize], other: &TestGraph, pose: &[Point]| {
        assert!(graph.maps_onto(other, images));
        let moved = moved_mean_square(&a, pose, images, &found, fit);
        assert!(
            a.is_empty() || (moved - found.rmsd.powi(2)).abs() < 1e-9,
            "another motion's value"
        );
        found.rmsd
    };
    let renumbering = rng.permutation(graph.n());
    let (other, pose) = (graph.relabelled(&renumbering), carried(&b, &renumbering, 0.0, rng));
    let (first, second) = (probe.spell(graph), probe.spell(&other));
    let (solver, mut options) = (&mut probe.solver, FitOptions::from(fit));
    let group = solver.automorphisms(&first.view()).unwrap();
    let found = solver.rmsd(&first.view(), &a, &second.view(), &pose, fit).unwrap().unwrap();
    assert!(
        is_least(confirm(found, &second.read(found.mapping), &other, &pose)),
        "{found:?}, {least}"
    );
    let table = solver.group_rmsd_pairs(&group, &[&a[..], &b, &a].concat(), 3, options).unwrap();
    assert!(is_least(table[0]) && table[1] < 1e-5 && is_least(table[2]), "{table:?}, {least}");

    let rmsd = least.max(0.0).sqrt();
    for (threshold, first_within) in
        [(rmsd + 1e-4, false), (1.3 * rmsd + 0.01, true), (rmsd - 1e-4, true)]
    {
        (options.threshold, options.first_within) = (Some(threshold), first_within);
        match solver.group_rmsd_with(&group, &a, &b, options) {
            Err(error) => assert!(threshold < 0.0 && error.message().contains("threshold")),
            Ok(found) if threshold < rmsd => assert_eq!(found.rmsd, f64::INFINITY),
            Ok(found) => {
                let found = confirm(found, &first.read(found.mapping), graph, &b);
                assert!(found <= threshold && (first_within || is_least(found)), "{found}, {rmsd}");
            }
        }
    }
}

/// All automorphisms if there are at most `most`. `groups.rs` checks this listing.
fn automorphisms(graph: &TestGraph, most: u128, rng: &mut Rng) -> Option<Vec<Vec<usize>>> {
    let (spelling, mut solver) = (Spelling::random(graph, rng), Solver::new());
    let group = solver.automorphisms(&spelling.view()).unwrap();
    group.order_u128().filter(|&order| order <= most)?;
    let mut elements = solver.elements(&group).unwrap();
    Some(std::iter::from_fn(|| elements.next_element().map(|image| spelling.read(image))).collect())
}

fn probes() -> [Probe; 4] {
    [AUTO, SEARCH, Setup { reductions: false, ..AUTO }, LUKS].map(Probe::new)
}

#[test]
fn small_graphs_against_brute_force() {
    let (mut probes, mut rng) = (probes(), Rng::new(1));
    for round in 0..400 {
        let mut graph = random_graphs::composite(6, &mut rng);
        if rng.one_in(3) {
            graph = with_stereo(&graph, &mut rng);
        }
        let all = oracle::isomorphisms(&graph, &graph);
        for probe in probes.iter_mut().filter(|probe| probe.setup.accepts(&graph)) {
            check(probe, &graph, &all, FITS[round % 3]);
        }
        let other = near_miss(&graph, &mut rng);
        let (a, b, points) =
            (probes[0].spell(&graph), probes[0].spell(&other), cloud(graph.n(), &mut rng));
        let found = probes[0].solver.rmsd(&a.view(), &points, &b.view(), &points, Fit::InPlace);
        assert_eq!(found.unwrap().is_none(), oracle::isomorphisms(&graph, &other).is_empty());
    }
}

#[test]
fn nested_groups_in_place_against_their_elements() {
    let (mut probes, mut rng) = (probes(), Rng::new(2));
    for _ in 0..400 {
        let graph = match rng.below(3) {
            0 => random_graphs::symmetric_ternary(50, &mut rng),
            1 => random_graphs::composite(40, &mut rng),
            _ => random_graphs::tree(rng.between(1, 5), &mut rng)
                .with_pendants(&with_stereo(&random_graphs::tree(5, &mut rng), &mut rng)),
        };
        let Some(all) = automorphisms(&graph, 5000, &mut rng) else { continue };
        for probe in probes.iter_mut().filter(|probe| probe.setup.accepts(&graph)) {
            check(probe, &graph, &all, Fit::InPlace);
        }
    }
}

fn star(rays: usize) -> TestGraph {
    TestGraph::new(rays + 1, (1..=rays).map(|ray| (0, ray)))
}

/// The library searches the rotations first, and lists these groups if that takes long.
#[test]
fn large_groups_superposed_against_their_elements() {
    let (mut probes, mut rng) = (probes(), Rng::new(3));
    for graph in [
        TestGraph::path(5).with_pendants(&star(3)),
        TestGraph::cycle(4).with_pendants(&star(3)),
        TestGraph::cycle(9).with_pendants(&star(2)),
        TestGraph::union(&[&TestGraph::petersen(5, 2), &star(3), &TestGraph::cycle(6)]),
    ] {
        let all = automorphisms(&graph, 20_000, &mut rng).unwrap();
        assert!(all.len() > 8192);
        for round in 0..12 {
            check(&mut probes[round % 3], &graph, &all, FITS[1 + round % 2]);
        }
    }
}

/// With a group that cannot be listed, the search cannot give up and list it.
#[test]
fn groups_that_are_never_listed_superposed_against_their_elements() {
    let (mut probe, mut rng) = (Probe::new(AUTO), Rng::new(7));
    let graph = TestGraph::union(&[
        &star(2),
        &star(2),
        &star(2),
        &star(3),
        &star(3),
        &TestGraph::cycle(10),
    ]);
    let all = automorphisms(&graph, 100_000, &mut rng).unwrap();
    assert!(all.len() > 1 << 16);
    (0..24).for_each(|round| check(&mut probe, &graph, &all, FITS[1 + round % 2]));
}

fn waters(count: usize) -> TestGraph {
    TestGraph::union(&vec![&TestGraph { colors: vec![8, 1, 1], ..star(2) }; count])
}

/// Work is counted, not timed. A copy takes a few dozen fits in place, each of about 2,000 units.
#[test]
fn a_cluster_takes_little_work_wherever_one_atom_lies() {
    let (graph, mut probe, mut rng) = (waters(20), Probe::new(AUTO), Rng::new(8));
    let (view, points) = (probe.spell(&graph), cloud(graph.n(), &mut rng));
    let group = probe.solver.automorphisms(&view.view()).unwrap();
    let images = view.read(probe.solver.elements(&group).unwrap().random(1));
    for (noise, before, after, most_work) in
        [(1e-5, 0.0, 0.0, 1_000_000), (0.02, 1e4, 0.0, 30_000_000), (0.02, 0.0, 1e4, 60_000_000)]
    {
        let mut reference = points.clone();
        reference[7][0] += before;
        let mut pose = carried(&reference, &images, noise, &mut rng);
        pose[7][0] += after;
        let known = mean_square(&reference, &pose, &images, Fit::Superposed).sqrt();
        let pose = turned_and_moved(&pose, &mut rng);
        probe.solver.options.work_limit = Some(most_work);
        let found = probe.solver.group_rmsd(&group, &reference, &pose, Fit::Superposed).unwrap();
        assert!(found.rmsd <= known + 1e-6 && (after > 0.0 || view.read(found.mapping) == images));
    }
}

#[test]
fn all_pairs_are_the_single_pairs_on_any_threads() {
    let (graph, mut probe, mut rng) = (waters(4), Probe::new(AUTO), Rng::new(9));
    let view = probe.spell(&graph);
    let (group, solver) = (probe.solver.automorphisms(&view.view()).unwrap(), &mut probe.solver);
    for (count, threads, fit) in
        [(0, 2, FITS[1]), (1, 1, FITS[0]), (9, 1, FITS[0]), (9, 5, FITS[1]), (7, 3, FITS[2])]
    {
        let poses: Vec<_> = (0..count).map(|_| cloud(graph.n(), &mut rng)).collect();
        solver.options.threads = threads;
        let mut table = solver
            .group_rmsd_pairs(&group, &poses.concat(), count, fit.into())
            .unwrap()
            .to_vec()
            .into_iter();
        for (row, column) in (0..count).flat_map(|row| (0..row).map(move |column| (row, column))) {
            let single = solver.group_rmsd(&group, &poses[row], &poses[column], fit).unwrap().rmsd;
            assert!((table.next().unwrap() - single).abs() < 1e-12);
        }
        assert_eq!(table.next(), None);
    }
}

fn tri_tert_butylbenzene() -> TestGraph {
    let methyl = TestGraph { colors: vec![6, 1, 1, 1], ..star(3) };
    let mut butyl = TestGraph { colors: vec![6], ..TestGraph::default() };
    for _ in 0..3 {
        let carbon = butyl.append(&methyl);
        butyl.join(0, carbon);
    }
    let mut graph = TestGraph { colors: vec![6; 6], ..TestGraph::cycle(6) };
    for place in 0..6 {
        let first = if place % 2 == 0 { graph.append(&butyl) } else { graph.add_vertex(1) };
        graph.join(place, first);
    }
    graph
}

#[test]
fn tri_tert_butylbenzene_renumbered_gives_zero() {
    let (graph, mut probe, mut rng) = (tri_tert_butylbenzene(), Probe::new(AUTO), Rng::new(4));
    assert_eq!(probe.symmetry(&graph).order, 6u64.pow(13).to_string());
    for scale in [1.0, 1e300, 1e-300] {
        let (points, images) = (cloud(graph.n(), &mut rng), rng.permutation(graph.n()));
        let (a, b) = (probe.spell(&graph), probe.spell(&graph.relabelled(&images)));
        let pose = carried(&points, &images, 0.0, &mut rng);
        let turned = turned_and_moved(&pose, &mut rng);
        let [points, pose, turned] = [points, pose, turned]
            .map(|points| points.iter().map(|p| p.map(|part| part * scale)).collect::<Vec<_>>());
        for (pose, fit, most) in [(pose, Fit::InPlace, 0.0), (turned, Fit::Superposed, 1e-12)] {
            let found =
                probe.solver.rmsd(&a.view(), &points, &b.view(), &pose, fit).unwrap().unwrap();
            assert!(found.rmsd <= most * scale, "{fit:?} gave {}", found.rmsd);
            assert_eq!(b.read(found.mapping), images);
        }
    }
}

#[test]
fn poses_on_a_line_or_at_a_point_end_soon() {
    let (graph, mut probe, mut rng) = (star(8), Probe::new(AUTO), Rng::new(5));
    let spelling = probe.spell(&graph);
    let group = probe.solver.automorphisms(&spelling.view()).unwrap();
    probe.solver.options.work_limit = Some(200_000_000);
    let line = |step: f64| (0..9).map(|at| [step * f64::from(at), 0.0, 0.0]).collect::<Vec<_>>();
    for step in [0.0, 1.0, 2.0] {
        let pose = turned_and_moved(&line(step), &mut rng);
        let found = probe.solver.group_rmsd(&group, &line(1.0), &pose, Fit::Superposed).unwrap();
        // The variance of the numbers 0 to 8 is 20/3.
        assert!((found.rmsd - (step - 1.0).abs() * (20.0f64 / 3.0).sqrt()).abs() < 1e-9);
    }
}

#[test]
fn bad_poses_and_limits_give_their_errors() {
    let (graph, mut probe, mut rng) = (tri_tert_butylbenzene(), Probe::new(AUTO), Rng::new(6));
    let (spelling, solver) = (probe.spell(&graph), &mut probe.solver);
    let (view, a, b) = (spelling.view(), cloud(graph.n(), &mut rng), cloud(graph.n(), &mut rng));
    let group = solver.automorphisms(&view).unwrap();
    for fit in FITS {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            let mut spoiled = b.clone();
            spoiled[7][2] = bad;
            let error = solver.rmsd(&view, &a, &view, &spoiled, fit).unwrap_err();
            assert!(
                error.to_string().contains(&format!("b_xyz gives vertex {}", 7 + spelling.base))
            );
            assert_eq!(
                solver.group_rmsd(&group, &spoiled, &a, fit).unwrap_err().kind(),
                ErrorKind::Argument
            );
        }
        assert_eq!(
            solver.group_rmsd(&group, &a, &b[1..], fit).unwrap_err().kind(),
            ErrorKind::Argument
        );
        let unlimited = solver.group_rmsd(&group, &a, &b, fit).unwrap().rmsd;
        let work = solver.statistics().work;
        solver.options.work_limit = Some(work / 2);
        assert_eq!(solver.group_rmsd(&group, &a, &b, fit).unwrap_err().kind(), ErrorKind::Limit);
        (solver.options.work_limit, solver.options.memory_limit) = (Some(work), Some(2000));
        assert_eq!(solver.group_rmsd(&group, &a, &b, fit).unwrap_err().kind(), ErrorKind::Memory);
        solver.options.memory_limit = None;
        assert_eq!(solver.group_rmsd(&group, &a, &b, fit).unwrap().rmsd, unlimited);
        (solver.options.work_limit, solver.options.generator_limit) = (None, Some(2));
        assert!(
            (solver.rmsd(&view, &a, &view, &b, fit).unwrap().unwrap().rmsd - unlimited).abs()
                < 1e-12
        );
        let partial = solver.automorphisms(&view).unwrap();
        assert!(solver.group_rmsd(&partial, &a, &b, fit).is_err());
        solver.options.generator_limit = None;
        let empty = Graph::from_edges(0, &[]);
        assert_eq!(solver.rmsd(&empty, &[], &empty, &[], fit).unwrap().unwrap().rmsd, 0.0);
    }
}
