//! The operators as steps of a recipe: each draws its operands, and refuses what would not fit.

use super::named::{complete_bipartite, lookalikes, operand, tiny};
use super::operators::*;
use super::sparse::switched;
use crate::support::graph::TestGraph;
use crate::support::random_graphs::cover;
use crate::support::rng::Rng;

#[derive(Clone, Copy)]
pub struct Room {
    pub vertices: usize,
    pub edges: usize,
}

impl Room {
    fn holds(self, vertices: usize, edges: usize) -> Option<()> {
        (vertices <= self.vertices && edges <= self.edges).then_some(())
    }

    fn holds_copies(self, graph: &TestGraph, copies: usize) -> Option<()> {
        self.holds(copies * graph.n(), copies * graph.edges.len())
    }

    pub fn admit(self, graph: TestGraph) -> Option<TestGraph> {
        self.holds_copies(&graph, 1).filter(|()| graph.n() > 1).map(|()| super::simple(graph))
    }
}

type Made = Option<(String, TestGraph)>;
pub type Step = fn(&TestGraph, Room, &mut Rng) -> Made;

/// Add new steps at the end, and change none: golden keys depend on these.
pub const STEPS: &[Step] = &[
    line,
    subdivision,
    |graph, _, _| Some(("cone".into(), joined(graph, &TestGraph::path(1)))),
    |graph, room, rng| product("corona", corona, graph, room, rng),
    |graph, room, rng| product("rooted", |a, b| rooted_product(a, b, |_| true), graph, room, rng),
    |graph, room, rng| product("pendants", TestGraph::with_pendants, graph, room, rng),
    |graph, room, rng| product("cartesian", TestGraph::cartesian_product, graph, room, rng),
    |graph, room, rng| dense_product("tensor", TestGraph::tensor_product, graph, room, rng),
    |graph, room, rng| dense_product("strong", strong_product, graph, room, rng),
    lexicographic,
    some_modules,
    lookalike_modules,
    some_rooted,
    edge_substitution,
    truncation,
    cfi_step,
    complement,
    copies,
    join,
    lookalike_union,
    double_cover,
    random_cover,
    |graph, _, _| Some(("mycielskian".into(), mycielskian(graph))),
    leaves,
    twins,
    incidence,
    deletion,
    switch,
    copies_under_apex,
];

fn degrees(graph: &TestGraph) -> Vec<usize> {
    let mut degrees = vec![0; graph.n()];
    graph.arcs().for_each(|(u, _, _)| degrees[u] += 1);
    degrees
}

fn wedge_count(graph: &TestGraph) -> usize {
    degrees(graph).iter().map(|degree| degree * degree.saturating_sub(1) / 2).sum()
}

fn line(graph: &TestGraph, room: Room, _: &mut Rng) -> Made {
    room.holds(graph.edges.len(), wedge_count(graph))?;
    Some(("line".into(), line_graph(graph)))
}

fn subdivision(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let inner = rng.pick(&[1, 1, 2, 3]);
    room.holds(inner * graph.edges.len(), 0)?;
    Some((format!("subdivide({inner})"), graph.subdivided(inner)))
}

type Product = fn(&TestGraph, &TestGraph) -> TestGraph;

/// The graph is the left factor, or at times the right, which repeats it as a large fragment.
fn product(name: &str, multiply: Product, graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (label, other) = operand(rng);
    room.holds(graph.n() * other.n(), 0)?;
    Some(match rng.one_in(3) {
        true => (format!("{name}({label},_)"), multiply(&other, graph)),
        false => (format!("{name}({label})"), multiply(graph, &other)),
    })
}

fn dense_product(
    name: &str,
    multiply: Product,
    graph: &TestGraph,
    room: Room,
    rng: &mut Rng,
) -> Made {
    let (label, other) = operand(rng);
    room.holds(graph.n() * other.n(), 2 * graph.edges.len() * other.edges.len())?;
    Some((format!("{name}({label})"), multiply(graph, &other)))
}

fn lexicographic(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (label, other) = operand(rng);
    let (name, outer, inner) = match rng.one_in(4) {
        true => (format!("lexicographic({label},_)"), &other, graph),
        false => (format!("lexicographic({label})"), graph, &other),
    };
    room.holds(outer.n() * inner.n(), outer.edges.len() * inner.n().pow(2))?;
    Some((name, outer.blown_up(inner)))
}

/// Each vertex becomes one of two modules: the first with a chance of one in `rarity`.
fn mixed(
    graph: &TestGraph,
    kinds: [&TestGraph; 2],
    rarity: usize,
    room: Room,
    rng: &mut Rng,
) -> Option<TestGraph> {
    let modules: Vec<_> = (0..graph.n()).map(|_| kinds[usize::from(!rng.one_in(rarity))]).collect();
    let across = graph.edges.iter().map(|&(u, v, _)| modules[u].n() * modules[v].n()).sum();
    room.holds(modules.iter().map(|module| module.n()).sum(), across)?;
    Some(substituted(graph, &modules))
}

fn some_modules(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let ((label, module), rarity) = (operand(rng), rng.pick(&[2, 4, 10]));
    let result = mixed(graph, [&module, &TestGraph::path(1)], rarity, room, rng)?;
    Some((format!("modules({label},1:{rarity})"), result))
}

fn lookalike_modules(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (label, kinds) = lookalikes(rng);
    Some((format!("modules({label})"), mixed(graph, kinds.each_ref(), 2, room, rng)?))
}

fn twins(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (count, rarity) = (rng.between(2, 3), rng.pick(&[1, 1, 3]));
    let (name, module) = match rng.one_in(2) {
        true => ("joined-twins", TestGraph::complete(count)),
        false => ("twins", TestGraph::new(count, [])),
    };
    let result = mixed(graph, [&module, &TestGraph::path(1)], rarity, room, rng)?;
    Some((format!("{name}({count},1:{rarity})"), result))
}

fn some_rooted(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let ((label, other), rarity) = (operand(rng), rng.pick(&[2, 4, 10]));
    room.holds(graph.n() * other.n() / rarity, 0)?;
    let result = rooted_product(graph, &other, |_| rng.one_in(rarity));
    Some((format!("rooted({label},1:{rarity})"), result))
}

fn leaves(graph: &TestGraph, _: Room, rng: &mut Rng) -> Made {
    let (count, rarity) = (rng.between(1, 3), rng.pick(&[1, 1, 3]));
    let result = rooted_product(graph, &complete_bipartite(1, count), |_| rng.one_in(rarity));
    Some((format!("leaves({count},1:{rarity})"), result))
}

fn edge_substitution(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let ((label, other), rarity) = (operand(rng), rng.pick(&[1, 1, 1, 4]));
    room.holds(graph.edges.len() * (other.n() - 2) / rarity, 0).filter(|()| other.n() > 2)?;
    let result = edges_replaced(graph, &other, |_| rng.one_in(rarity));
    Some((format!("edges({label},1:{rarity})"), result))
}

fn truncation(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let cliques = rng.one_in(2);
    room.holds(2 * graph.edges.len(), if cliques { wedge_count(graph) } else { 0 })?;
    let name = if cliques { "truncate(cliques)" } else { "truncate(cycles)" };
    Some((name.into(), truncated(graph, cliques)))
}

fn holds_cfi(graph: &TestGraph, room: Room) -> Option<()> {
    let middles = degrees(graph).iter().map(|&degree| (1 << degree.min(20)) / 2).sum::<usize>();
    room.holds(4 * graph.edges.len() + middles, 0)
}

fn cfi_step(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let twisted = rng.one_in(2);
    holds_cfi(graph, room)?;
    Some((if twisted { "twisted-cfi" } else { "cfi" }.into(), cfi(graph, twisted)))
}

fn complement(graph: &TestGraph, room: Room, _: &mut Rng) -> Made {
    room.holds(0, graph.n() * (graph.n() - 1) / 2 - graph.edges.len())?;
    Some(("complement".into(), graph.complement()))
}

fn copies(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let count = rng.pick(&[2, 2, 3, 5, 12]);
    room.holds_copies(graph, count)?;
    Some((format!("copies({count})"), TestGraph::union(&vec![graph; count])))
}

fn copies_under_apex(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (name, union) = copies(graph, room, rng)?;
    Some((name + "/cone", joined(&union, &TestGraph::path(1))))
}

fn join(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (label, other) = if rng.one_in(2) { ("_".into(), graph.clone()) } else { tiny(rng) };
    room.holds(0, graph.n() * other.n())?;
    Some((format!("join({label})"), joined(graph, &other)))
}

/// Several graphs that refinement cannot tell apart: side by side, under an apex, or all joined.
fn lookalike_union(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let (count, kind, tie) = (rng.pick(&[2, 2, 3, 4, 8]), rng.below(3), rng.below(4));
    room.holds_copies(graph, 2 * count)?;
    let (label, pair) = match kind {
        0 => holds_cfi(graph, room)
            .map(|()| ("cfi", [false, true].map(|twist| cfi(graph, twist))))?,
        1 => ("covers", [(); 2].map(|()| cover(graph, 2, rng))),
        _ => {
            let (label, others) = lookalikes(rng);
            room.holds_copies(graph, count * others[0].n())?;
            (label, others.map(|other| graph.cartesian_product(&other)))
        }
    };
    room.holds_copies(&pair[0], count)?;
    let parts: Vec<_> = (0..count).map(|at| &pair[at % 2]).collect();
    let (name, result) = match tie {
        0 => {
            room.holds(0, (count * pair[0].n()).pow(2) / 2)?;
            ("join", substituted(&TestGraph::complete(count), &parts))
        }
        1 => ("cone", joined(&TestGraph::union(&parts), &TestGraph::path(1))),
        _ => ("union", TestGraph::union(&parts)),
    };
    Some((format!("{name}-of-lookalikes({count},{label})"), result))
}

fn double_cover(graph: &TestGraph, _: Room, _: &mut Rng) -> Made {
    Some(("double-cover".into(), lifted(graph, 2, || vec![1, 0])))
}

fn random_cover(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    let sheets = rng.pick(&[2, 2, 3, 4, 7]);
    room.holds_copies(graph, sheets)?;
    Some(match rng.one_in(2) {
        true => (format!("cyclic-cover({sheets})"), cover(graph, sheets, rng)),
        false => (format!("cover({sheets})"), lifted(graph, sheets, || rng.permutation(sheets))),
    })
}

fn incidence(graph: &TestGraph, room: Room, rng: &mut Rng) -> Made {
    if rng.one_in(2) {
        return Some(("neighbourhoods".into(), neighborhood_incidence(graph)));
    }
    room.holds(graph.edges.len(), 0)?;
    Some(("incidence".into(), edge_incidence(graph)))
}

fn deletion(graph: &TestGraph, _: Room, rng: &mut Rng) -> Made {
    let (count, mut result) = (rng.between(1, 3).min(graph.edges.len()), graph.clone());
    for _ in 0..count {
        result.edges.swap_remove(rng.below(result.edges.len()));
    }
    Some((format!("delete({count})"), result))
}

fn switch(graph: &TestGraph, _: Room, rng: &mut Rng) -> Made {
    let count = rng.pick(&[1, 1, 2, 3]);
    Some((format!("switch({count})"), switched(graph, count, rng)))
}
