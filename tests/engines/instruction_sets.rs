//! Graphs that reach each vector kernel get the same answers from every instruction set.

use crate::support::graph::TestGraph;
use crate::support::probe::Panel;
use crate::support::random_graphs::near_miss;
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, Setup};

/// The best that the processor has, AVX2 at most, and the portable code on two threads.
fn panel() -> Panel {
    Panel::new(&[AUTO, Setup { avx512: false, ..AUTO }, AUTO.elsewhere()])
}

fn is_square(value: usize, prime: usize) -> bool {
    (1..prime).any(|root| root * root % prime == value % prime)
}

fn circulant(n: usize, directed: bool, color: impl Fn(usize) -> Option<i32>) -> TestGraph {
    let steps =
        (1..if directed { n } else { n.div_ceil(2) }).filter_map(|step| Some((step, color(step)?)));
    let edges = steps.flat_map(|(step, color)| (0..n).map(move |u| (u, (u + step) % n, color)));
    TestGraph { directed, edges: edges.collect(), ..TestGraph::new(n, []) }
}

#[test]
fn paley_graphs_and_tournaments() {
    let mut panel = panel();
    for (prime, directed) in [(101, false), (269, false), (137, true), (131, true), (263, true)] {
        let plain = circulant(prime, directed, |step| is_square(step, prime).then_some(1));
        let colored = circulant(prime, directed, |step| Some(is_square(step, prime).into()));
        for graph in [plain, colored] {
            assert_eq!(panel.examine(&graph).order, (prime * (prime - 1) / 2).to_string());
        }
    }
}

#[test]
fn dense_graphs_with_single_and_mutual_arcs_and_with_twins() {
    let (mut panel, rng) = (panel(), &mut Rng::new(1));
    for case in 0..12 {
        let (n, gaps) = (rng.between(70, 300), rng.between(2, 5));
        let steps: Vec<_> = (0..n).map(|_| rng.one_in(gaps).then_some(1)).collect();
        let mut graph =
            circulant(if case % 3 == 0 { n / 3 } else { n }, case % 2 == 0, |step| steps[step]);
        if case % 3 == 0 {
            graph =
                graph.blown_up(&TestGraph { directed: graph.directed, ..TestGraph::new(3, []) });
        }
        assert!(panel.examine(&graph).orbits.iter().all(|&least| least == 0));
        panel.examine(&near_miss(&graph, rng));
    }
}

/// Paley's matrix of order `prime + 1`, doubled with its rows shuffled in one half.
fn hadamard(prime: usize, rng: &mut Rng) -> TestGraph {
    let squares: Vec<_> = (0..prime).map(|value| value == 0 || is_square(value, prime)).collect();
    let paley = |i: usize, j: usize| i == prime || j < prime && squares[(prime + i - j) % prime];
    let (half, order) = (prime + 1, 2 * (prime + 1));
    let other = rng.permutation(half);
    let sign = |i: usize, j: usize| match j < half {
        true => paley(i % half, j),
        false => paley(other[i % half], j - half) == (i < half),
    };
    let cells = (0..2 * order).flat_map(|row| (0..order).map(move |j| (row, j)));
    let column = |row: usize, j: usize| {
        2 * (order + j) + usize::from(sign(row / 2, j) == row.is_multiple_of(2))
    };
    TestGraph::new(4 * order, cells.map(|(row, j)| (row, column(row, j))))
}

#[test]
fn hadamard_matrices() {
    let (mut panel, mut rng) = (panel(), Rng::new(2));
    for prime in [11, 19, 43, 67] {
        let orbits = panel.examine(&hadamard(prime, &mut rng)).orbits;
        // Negating every row and every column keeps any matrix.
        assert!(orbits.chunks(2).all(|opposite| opposite[0] == opposite[1]));
    }
}

/// The plane over the nearfield of order `prime²`, where a slope that is no square conjugates.
fn nearfield_plane(prime: usize) -> TestGraph {
    let (order, root) = (prime * prime, (2..prime).find(|&d| !is_square(d, prime)).unwrap());
    let height = |x: usize, slope: usize, shift: usize| {
        let [[a, b], [c, d], [e, f]] =
            [x, slope, shift].map(|value| [value % prime, value / prime]);
        let norm = c * c + (prime - root) * d * d;
        let b = if is_square(norm, prime) { b } else { prime - b };
        (a * c + root * b * d + e) % prime + (a * d + b * c + f) % prime * prime
    };
    // Points and lines alike: those with two coordinates, those with one, and the last.
    let (single, count) = (order * order, order * order + order + 1);
    let mut flags = vec![(count - 1, count - 1)];
    for x in 0..order {
        flags.extend([(single + x, count - 1), (count - 1, single + x)]);
        for y in 0..order {
            flags.extend([(x * order + y, single + x), (single + x, x * order + y)]);
            flags.extend((0..order).map(|z| (z * order + height(z, x, y), x * order + y)));
        }
    }
    TestGraph::new(2 * count, flags.into_iter().map(|(point, line)| (point, count + line)))
}

#[test]
fn projective_planes() {
    let mut panel = panel();
    assert_eq!(panel.examine(&nearfield_plane(3)).order, "311040");
    // The affine points and the rest, and the line at infinity and the others, differ.
    let orbits = panel.examine(&nearfield_plane(5)).orbits;
    assert!(orbits[..625].iter().all(|&least| least == 0) && orbits[625] != 0);
}
