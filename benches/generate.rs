//! Prints the benchmarks' generated graphs, shuffled.
//!
//! - `generate FAMILY SIZE COUNT` prints the first COUNT graphs that the family makes.
//! - `generate composition SEED [LEAST MOST]` prints one composition, of 200 to 6,000 vertices
//!   unless told otherwise.
//! - `--plain` before either turns edge colours and stereo into coloured vertices, for the peers.
//! - `--switched` before either follows each graph with one in which two edges exchange ends.
//!
//! A graph is one line of words, with vertices numbered from 0:
//!
//! ```text
//! NAME N M DIRECTED S   N colours   M times: U V COLOUR   S times: GROUP CENTRE A B C D
//! ```
//!
//! DIRECTED is 0 or 1. The S elements are tetrahedral centres, as in `iso_stereo`: -1 is a hydrogen.

#[path = "../tests/support"]
#[allow(dead_code, reason = "the tests use the rest")]
mod support {
    pub mod compose;
    pub mod families;
    pub mod graph;
    pub mod linear;
    pub mod random_graphs;
    pub mod rng;
    pub mod stereo;
    pub mod ternary;
}

use std::io::{BufWriter, Write};
use support::compose::lattices::Crystal;
use support::compose::members::member;
use support::compose::plain::vertex_colored;
use support::compose::sparse::switched;
use support::compose::{Composition, Menu};
use support::graph::TestGraph;
use support::rng::Rng;
use support::{families, random_graphs, ternary};

const USAGE: &str =
    "usage: generate [--plain | --switched] (FAMILY SIZE COUNT | composition SEED [LEAST MOST])";

fn colored(colors: &[i32], pairs: &[(usize, usize)]) -> TestGraph {
    TestGraph { colors: colors.to_vec(), ..TestGraph::new(0, pairs.iter().copied()) }
}

/// As many copies as fit in `n` vertices. If `linked`, each copy's second atom binds the next one's first.
fn repeated(unit: &TestGraph, n: usize, linked: bool) -> TestGraph {
    let mut graph = TestGraph::union(&vec![unit; n / unit.n()]);
    for first in (unit.n()..graph.n()).step_by(unit.n()).filter(|_| linked) {
        graph.join(first - unit.n() + 1, first);
    }
    graph
}

/// Benzene rings, each of which carries two more.
fn dendrimer(n: usize) -> TestGraph {
    let mut graph = repeated(&TestGraph::cycle(6), n, false);
    for ring in 1..n / 6 {
        graph.join((ring - 1) / 2 * 6 + 2 + 2 * (ring % 2), 6 * ring);
    }
    graph
}

fn polystyrene(n: usize) -> TestGraph {
    let mut unit = colored(&[6, 6, 1, 1, 1], &[(0, 1), (0, 2), (0, 3), (1, 4)]);
    let ring = unit.append(&TestGraph { colors: vec![6; 6], ..TestGraph::cycle(6) });
    unit.join(1, ring);
    for carbon in ring + 1..ring + 6 {
        let hydrogen = unit.add_vertex(1);
        unit.join(carbon, hydrogen);
    }
    repeated(&unit, n, true)
}

fn mixed_degrees(n: usize, rng: &mut Rng) -> Vec<usize> {
    let mut degrees: Vec<usize> = (0..n).map(|_| rng.pick(&[1, 2, 3, 3, 3])).collect();
    degrees[0] = 2 + degrees[1..].iter().sum::<usize>() % 2;
    degrees
}

/// Surroundings of an atom, as kinetic Monte Carlo codes catalogue them.
fn balls(crystal: Crystal, atoms: usize, rng: &mut Rng) -> Vec<TestGraph> {
    (0..200).map(|_| crystal.ball(atoms, rng.between(1, 4), rng)).collect()
}

/// On up to `n` vertices, with two more equations than variables.
fn multipede_modulo(prime: usize, n: usize, rng: &mut Rng) -> Vec<TestGraph> {
    let variables = (n - 2 * prime * prime) / (prime + prime * prime);
    families::wide_multipede(prime, variables, variables + 2, 3, rng).graphs.into()
}

fn family(name: &str, size: usize, rng: &mut Rng) -> Option<Vec<TestGraph>> {
    let water = colored(&[8, 1, 1], &[(0, 1), (0, 2)]);
    let single = match name {
        "tree-ring" => return Some(families::tree_ring(size as u32, false, rng).graphs.into()),
        "bouquet" => return Some(families::bouquet(size as u32, 6, rng).graphs.into()),
        "multipede" => return Some(families::multipede((size - 32) / 12, rng).graphs.into()),
        "multipede-mod-3" => return Some(multipede_modulo(3, size, rng)),
        "multipede-mod-5" => return Some(multipede_modulo(5, size, rng)),
        "multipede-mod-7" => return Some(multipede_modulo(7, size, rng)),
        "multipede-mod-11" => return Some(multipede_modulo(11, size, rng)),
        "chiral-multipede" => {
            let case = families::multipede((size - 38) / 12, rng);
            return Some(case.with_chiral_pair().graphs.into());
        }
        "ring-of-rings" => return Some(ternary::ring_of_rings(size).into()),
        "flowers-on-a-ring" => return Some(ternary::flowers_on_a_ring(size).into()),
        "loose-flowers" => return Some(ternary::loose_flowers(size).into()),
        "cfi-of-prism" => return Some(ternary::cfi_of_prism(size).into()),
        "cfi-of-cycles" => return Some(ternary::cfi_of_cycles(size).into()),
        "fcc" => return Some(balls(Crystal::Fcc, size, rng)),
        "bcc" => return Some(balls(Crystal::Bcc, size, rng)),
        "diamond" => return Some(balls(Crystal::Diamond, size, rng)),
        "random-pair" => {
            return Some(
                [(); 2]
                    .map(|()| random_graphs::with_degrees(&mixed_degrees(size, rng), rng))
                    .into(),
            );
        }
        "same-degree-pair" => {
            let degrees = mixed_degrees(size, rng);
            return Some([(); 2].map(|()| random_graphs::with_degrees(&degrees, rng)).into());
        }
        "isomorphic-pair" => random_graphs::with_degrees(&mixed_degrees(size, rng), rng),
        "cubic" => random_graphs::cubic(size, rng),
        "chain" => TestGraph::path(size),
        "tree" => random_graphs::tree(size, rng),
        "grid" => TestGraph::path(size.isqrt()).cartesian_product(&TestGraph::path(size.isqrt())),
        "dendrimer" => dendrimer(size),
        "polymer" => polystyrene(size),
        "water" => repeated(&water, size, false),
        "brine" => {
            let salt = colored(&[11, 17], &[]);
            repeated(&TestGraph::union(&[&repeated(&water, 27, false), &salt]), size, false)
        }
        "isolated" => TestGraph::new(size, []),
        "sparse-random" => random_graphs::bounded(size, 3 * size / 2, size, rng),
        _ => member(name, size, rng)?,
    };
    Some(vec![single; 2])
}

fn print(name: &str, graph: &TestGraph, output: &mut impl Write) -> std::io::Result<()> {
    let (m, directed) = (graph.edges.len(), u8::from(graph.directed));
    write!(output, "{name} {} {m} {directed} {}", graph.n(), graph.stereo.len())?;
    graph.colors.iter().try_for_each(|color| write!(output, " {color}"))?;
    graph.edges.iter().try_for_each(|(u, v, color)| write!(output, " {u} {v} {color}"))?;
    for element in &graph.stereo {
        write!(output, " {}", element.group)?;
        element.atoms.iter().try_for_each(|atom| write!(output, " {atom}"))?;
    }
    writeln!(output)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let mut words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let option = words.first().copied().filter(|word| ["--plain", "--switched"].contains(word));
    words.drain(..usize::from(option.is_some()));
    let (mut rng, mut output) = (Rng::new(1), BufWriter::new(std::io::stdout().lock()));
    let composed = |seed, sizes| {
        let Composition { recipe, graph } = Menu::FULL.compose(seed, sizes);
        (recipe, vec![graph])
    };
    let (name, graphs) = match words[..] {
        ["composition", seed] => composed(seed.parse()?, 200..=6000),
        ["composition", seed, least, most] => match (least.parse()?, most.parse()?) {
            (least, most) if 10 <= least && 2 * least <= most => {
                composed(seed.parse()?, least..=most)
            }
            _ => return Err("LEAST must be at least 10, and MOST at least twice that".into()),
        },
        [name, size, count] => {
            let graphs = family(name, size.parse()?, &mut rng).ok_or("unknown family")?;
            let graphs = graphs.get(..count.parse()?).ok_or("the family has fewer graphs")?;
            (name.to_owned(), graphs.to_vec())
        }
        _ => return Err(USAGE.into()),
    };
    for graph in graphs {
        let versions = match option {
            Some("--plain") => vec![vertex_colored(&graph)],
            Some(_) => vec![graph.clone(), switched(&graph, 1, &mut rng)],
            None => vec![graph],
        };
        for version in versions {
            print(&name, &version.shuffled(&mut rng), &mut output)?;
        }
    }
    Ok(output.flush()?)
}
