//! Colours, arcs and stereo. A rule that follows the construction's numbering or the degrees keeps
//! some of the symmetry, where random choices keep little. Golden keys depend on these rules.

use super::Composition;
use crate::support::graph::TestGraph;
use crate::support::rng::{Rng, mix};
use crate::support::stereo::{Element, HYDROGEN, Kind};

pub fn at_times(mut found: Composition, rng: &mut Rng) -> Composition {
    type Decoration = fn(&mut TestGraph, &mut Rng) -> Option<String>;
    let decorations: [(Decoration, usize); 4] =
        [(vertex_colors, 8), (edge_colors, 10), (arcs, 9), (stereo, 3)];
    for (decorate, rarity) in decorations {
        if let Some(name) = rng.one_in(rarity).then(|| decorate(&mut found.graph, rng)).flatten() {
            found.recipe += &format!("/{name}");
        }
    }
    found
}

pub fn colored(found: Composition, rng: &mut Rng) -> Composition {
    let mut graph = found.graph.clone();
    let name = rng.pick(&[vertex_colors, edge_colors])(&mut graph, rng);
    name.map_or(found.clone(), |name| found.then(&name, graph))
}

fn vertex_colors(graph: &mut TestGraph, rng: &mut Rng) -> Option<String> {
    let (n, count, rule) = (graph.n(), rng.between(2, 3), rng.below(4));
    for (v, color) in graph.colors.iter_mut().enumerate() {
        let shade = [usize::from(rng.below(n) < count), v % count, v * count / n, rng.below(count)];
        *color += 16 * shade[rule] as i32;
    }
    Some(format!("colours({})", ["few", "periodic", "runs", "random"][rule]))
}

fn edge_colors(graph: &mut TestGraph, rng: &mut Rng) -> Option<String> {
    let (m, count, rule) = (graph.edges.len(), rng.between(2, 3), rng.below(4));
    let (rows, salt) = (graph.neighbors(), rng.word());
    let hashed = |value: usize| (mix(salt ^ value as u64) % count as u64) as usize;
    for (u, v, color) in &mut graph.edges {
        let (few, degrees) = (rng.below(m) < count, rows[*u].len() * rows[*v].len());
        let shade = [usize::from(few), hashed(u.abs_diff(*v)), hashed(degrees), rng.below(count)];
        *color += shade[rule] as i32;
    }
    (m > 0).then(|| format!("edge-colours({})", ["few", "by-span", "by-degree", "random"][rule]))
}

fn arcs(graph: &mut TestGraph, rng: &mut Rng) -> Option<String> {
    if 2 * graph.edges.len() > super::MOST_EDGES {
        return None;
    }
    let (n, m, rows, rule) = (graph.n(), graph.edges.len(), graph.neighbors(), rng.below(5));
    for (u, v, color) in std::mem::take(&mut graph.edges) {
        let (near, coin) = (2 * u.abs_diff(v) <= n, rng.one_in(2));
        let (forth, back) = match rule {
            0 => (true, rng.below(m) > 2),
            1 => (true, false),
            2 => (near, !near),
            3 => (rows[u].len() <= rows[v].len(), rows[v].len() <= rows[u].len()),
            _ => (coin, !coin),
        };
        graph.edges.extend(forth.then_some((u, v, color)));
        graph.edges.extend(back.then_some((v, u, color)));
    }
    graph.directed = true;
    Some(format!("arcs({})", ["few", "ascending", "circular", "by-degree", "random"][rule]))
}

fn stereo(graph: &mut TestGraph, rng: &mut Rng) -> Option<String> {
    let (rarity, random_hands, grouped) =
        (rng.pick(&[1, 1, 1, 3, 20]), rng.one_in(2), rng.one_in(4));
    mark_centers(graph, random_hands, rng);
    graph.stereo.retain(|_| rng.one_in(rarity));
    let count = graph.stereo.len();
    for _ in 0..if grouped && count > 0 { rng.between(2, 8) } else { 0 } {
        graph.stereo[rng.below(count)].group = rng.pick(&[1, 1, 2, -1]);
    }
    let hands = if random_hands { "random" } else { "one-hand" };
    (count > 0)
        .then(|| format!("stereo({hands},1:{rarity}{})", if grouped { ",groups" } else { "" }))
}

/// Makes every vertex of degree 3 or 4 a tetrahedral centre.
pub fn mark_centers(graph: &mut TestGraph, random_hands: bool, rng: &mut Rng) {
    for (center, row) in graph.neighbors().iter().enumerate() {
        if matches!(row.len(), 3 | 4) {
            let mut atoms: Vec<i32> = [center].iter().chain(row).map(|&v| v as i32).collect();
            atoms.resize(5, HYDROGEN);
            if random_hands && rng.one_in(2) {
                atoms.swap(1, 2);
            }
            graph.stereo.push(Element { kind: Kind::Th, group: 0, atoms });
        }
    }
}
