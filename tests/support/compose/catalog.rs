//! The families that a recipe starts from. Each gives a member of about the size that is asked for.

use super::algebraic::*;
use super::designs::*;
use super::field::is_prime_power;
use super::lattices::{Crystal, grid, hexagonal};
use super::models::*;
use super::named::{complete_bipartite, famous, wheel};
use super::networks::*;
use super::sparse::*;
use crate::support::graph::TestGraph;
use crate::support::random_graphs::{bounded, tree};
use crate::support::rng::Rng;

type Member = (String, TestGraph);
pub type Family = fn(usize, &mut Rng) -> Member;

/// Calls a constructor, and names the graph after it and its arguments.
macro_rules! member {
    ($make:ident($($argument:expr),*) $(, $rng:ident)?) => {{
        let arguments = [$(format!("{:?}", $argument).replace(' ', "")),*].join(",");
        let name = stringify!($make).replace('_', "-");
        (format!("{name}({arguments})"), $make($($argument),* $(, $rng)?))
    }};
}

/// The greatest parameter from `least` on that gives at most `size` vertices, or else `least`.
fn fitting(size: usize, least: usize, vertices: impl Fn(usize) -> usize) -> usize {
    (least..).find(|&parameter| vertices(parameter + 1) > size).unwrap()
}

/// The greatest number up to `most` that `suits`, or else the least.
fn nearest(most: usize, suits: impl Fn(usize) -> bool) -> usize {
    (2..=most).rev().chain(2..).find(|&number| suits(number)).unwrap()
}

/// Add new families at the end, and change none: golden keys depend on these.
pub const FAMILIES: &[Family] = &[
    |size, _| member!(butterfly(fitting(size, 2, |d| (d + 1) << d))),
    |size, _| member!(wrapped_butterfly(fitting(size, 3, |d| d << d))),
    |size, _| member!(benes(fitting(size, 2, |d| (2 * d + 1) << d))),
    |size, _| member!(cube_connected_cycles(fitting(size, 3, |d| d << d))),
    |size, rng| {
        let letters = rng.between(2, 4);
        member!(de_bruijn(letters, (size.ilog(letters) as usize).max(2)))
    },
    |size, rng| {
        let degree = rng.between(2, 4);
        member!(kautz(degree, (size.ilog(degree) as usize).max(2)))
    },
    |size, _| member!(hypercube(size.ilog2() as usize)),
    |size, rng| {
        let hosts = rng.one_in(2);
        member!(fat_tree(fitting(size, 2, |h| h * h * (5 + 2 * h * usize::from(hosts))), hosts))
    },
    |size, rng| {
        let links = rng.between(1, 3);
        member!(dragonfly(fitting(size, 2, |routers| routers * (routers * links + 1)), links))
    },
    |size, _| member!(shuffle_exchange((size.ilog2() as usize).max(3))),
    |size, rng| {
        let bits = rng.between(1, 5);
        member!(praeger_xu((size >> bits).max(bits + 2), bits))
    },
    |size, rng| {
        let bits = rng.between(1, 5);
        member!(split_praeger_xu(((size / 2) >> bits).max(bits + 2), bits))
    },
    |size, rng| {
        let jumps: Vec<_> = (0..rng.between(2, 4)).map(|_| rng.between(1, size / 2)).collect();
        member!(circulant(size, &jumps))
    },
    cayley,
    |size, rng| {
        let (ring, generalized_petersen) = (size / 2, TestGraph::petersen);
        let step = rng.between(1, (ring - 1) / 2);
        member!(generalized_petersen(ring, step))
    },
    |size, _| member!(flower_snark((size / 4).max(3) | 1)),
    |size, rng| {
        let k = rng.between(2, 4);
        member!(kneser(fitting(size, 2 * k + 1, |n| binomial(n, k)), k))
    },
    |size, rng| {
        let k = rng.between(2, 4);
        member!(johnson(fitting(size, 2 * k, |n| binomial(n, k)), k))
    },
    |size, rng| {
        let letters = rng.between(3, 5);
        member!(hamming((size.ilog(letters) as usize).max(2), letters))
    },
    |size, _| member!(paley(nearest(size, |q| q % 4 == 1 && is_prime_power(q)))),
    |size, _| member!(shrikhande(size.isqrt().max(4))),
    |size, rng| {
        let (rows, more) = (size.isqrt(), rng.below(2));
        member!(rook(rows, rows + more))
    },
    |size, _| incidence(member!(projective_plane(nearest((size / 2).isqrt(), is_prime_power)))),
    |size, _| incidence(member!(affine_plane(nearest((size / 2).isqrt(), is_prime_power)))),
    |size, rng| {
        let blocks = rng.one_in(3);
        let points = nearest((6 * size).isqrt().max(7), |v| v % 6 == 1 || v % 6 == 3);
        drawn(member!(random_triples(points), rng), blocks)
    },
    |size, rng| drawn(member!(bose_triples((2 * size / 3).isqrt() | 1)), rng.one_in(3)),
    latin,
    |size, rng| {
        let order = (size / 4).max(4);
        let doublings = rng.pick(&[0, 0, 1, 9]).min(order.ilog2() as usize - 2);
        let q = nearest((order >> doublings) - 1, |q| q % 4 == 3 && is_prime_power(q));
        member!(hadamard(q, doublings))
    },
    |size, rng| member!(tree(size), rng),
    |size, rng| {
        let arity = rng.between(2, 4);
        member!(complete_tree(arity, size.ilog(arity) as usize))
    },
    |size, rng| {
        let (most, even) = (rng.between(1, 4), rng.one_in(2));
        let legs =
            (0..size.div_ceil(most + 1)).map(|_| if even { most } else { rng.below(most + 1) });
        let legs: Vec<_> = legs.collect();
        (format!("caterpillar({},{most},{even})", legs.len()), caterpillar(&legs))
    },
    |size, rng| {
        let (dimensions, periodic, more) = (rng.between(2, 3), rng.one_in(2), rng.below(2));
        let mut sides = vec![fitting(size, 3, |side| side.pow(dimensions as u32)); dimensions];
        sides[0] += more;
        member!(grid(&sides, periodic))
    },
    |size, rng| {
        let (side, periodic) = ((size.isqrt() & !1).max(4), rng.one_in(2));
        member!(hexagonal(side, side, periodic))
    },
    |size, rng| {
        let (kind, atoms) =
            rng.pick(&[(Crystal::Fcc, 4), (Crystal::Bcc, 2), (Crystal::Diamond, 8)]);
        let (crystal, periodic) = (Crystal::block, rng.one_in(2));
        member!(crystal(kind, fitting(size, 2, |cells| atoms * cells.pow(3)), periodic))
    },
    |size, rng| {
        let degree = rng.pick(&[3, 3, 3, 4, 5]);
        member!(regular(size & !1, degree), rng)
    },
    |size, rng| {
        let links = rng.between(1, 3);
        match rng.one_in(2) {
            true => member!(preferential(size, links), rng),
            false => (
                format!("sparse({size},{links})"),
                bounded(size, size * (links + 1) / 2, size, rng),
            ),
        }
    },
    |_, rng| famous(rng),
    elementary,
    formula,
    formula,
    program,
];

fn binomial(n: usize, k: usize) -> usize {
    (0..k).fold(1, |count, i| count * (n - i) / (i + 1))
}

fn incidence(design: (String, Design)) -> Member {
    drawn(design, false)
}

fn drawn((name, design): (String, Design), blocks: bool) -> Member {
    match blocks {
        true => (name + "/blocks", design.block_graph()),
        false => (name, design.incidence_graph()),
    }
}

fn latin(size: usize, rng: &mut Rng) -> Member {
    let (order, blocks) = (size.isqrt().max(3), rng.one_in(2));
    let power = 1 << order.ilog2();
    let square = match rng.below(4) {
        0 => (format!("cyclic-latin({order})"), latin_square(order, |x, y| (x + y) % order)),
        1 => (format!("xor-latin({power})"), latin_square(power, |x, y| x ^ y)),
        _ => member!(random_latin_square(order), rng),
    };
    drawn(square, blocks)
}

fn cayley(size: usize, rng: &mut Rng) -> Member {
    let (count, half) = (rng.between(2, 3), size / 2);
    match rng.below(3) {
        0 => member!(permutation_cayley(fitting(size, 4, |n| (1..=n).product()), count), rng),
        1 => member!(cubelike(size.ilog2() as usize, count - 1), rng),
        _ => {
            let reflections: Vec<_> = (0..=count).map(|_| rng.below(half)).collect();
            member!(dihedral_cayley(half, &reflections))
        }
    }
}

fn elementary(size: usize, rng: &mut Rng) -> Member {
    let (cycle, path, complete) = (TestGraph::cycle, TestGraph::path, TestGraph::complete);
    let few = rng.between(2, 4);
    match rng.below(6) {
        0 => member!(cycle(size)),
        1 => member!(path(size)),
        2 => member!(complete(size)),
        3 => member!(wheel(size)),
        4 => member!(complete_bipartite(few, size)),
        _ => member!(complete_bipartite(size / 2, size / 2)),
    }
}

fn formula(size: usize, rng: &mut Rng) -> Member {
    let few = rng.between(3, 4);
    match rng.below(5) {
        0 => member!(pigeonhole(fitting(size, 2, |holes| holes * (holes + 1) * (holes + 4) / 2))),
        1 => {
            member!(ramsey(3, few, fitting(size, 4, |n| n * n + binomial(n, 3) + binomial(n, few))))
        }
        2 => member!(queens(fitting(size, 3, |side| 5 * side.pow(3) / 3))),
        _ => {
            let base = rng.pick(&FAMILIES[..37]);
            let (name, graph) = base((size / (4 * few)).max(6), rng);
            (format!("{name}/colouring({few})"), coloring(&graph, few))
        }
    }
}

fn program(size: usize, rng: &mut Rng) -> Member {
    let (side, few) = (size.isqrt(), rng.between(2, 3));
    match rng.below(3) {
        0 => member!(assignment(side, side + few - 2)),
        1 => member!(bin_packing(2 * side, (side / 2).max(2), 2 * few), rng),
        _ => member!(golfers(fitting(size, 2, |groups| (groups * few).pow(3) / 2), few, few)),
    }
}
