//! The matrix of signs, the frequency vectors, and the order and classes that they give.

use super::pairs::PairGraphs;
use super::sign::Sign;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::random::chain;
use crate::base::sort::{sort, sort_by};
use crate::base::table::IndexTable;
use crate::graph::{Adjacency, Loaded};

/// The most vertices for which a sign matrix is made. Its cost grows with their fourth power.
pub const MAX_SIGN_VERTICES: usize = 2048;

/// Refuses a graph that is too large, before it is loaded.
pub(crate) fn check_size(n: usize) -> Result<()> {
    if n > MAX_SIGN_VERTICES {
        fail!(Size, "vertex_count is {n}, but a sign matrix has at most {MAX_SIGN_VERTICES}");
    }
    Ok(())
}

/// The sign of every pair of vertices of a simple undirected graph.
///
/// Vertices are counted from 0 here, whatever the graph's base.
#[derive(Debug)]
pub struct SignMatrix {
    signs: Buf<Sign>,
    entries: Buf<u32>,
    /// Each row, sorted. It tells as much as the frequency vector, which can be far longer.
    sorted_rows: Buf<u32>,
    order: Buf<u32>,
    classes: Buf<u32>,
}

/// Refuses a graph that has no sign matrix.
pub(crate) fn check_graph(graph: &Loaded) -> Result<()> {
    let (source, n) = (graph.source, graph.source.vertex_count);
    let is_colored = |label| graph.edge_bundles.get(label).0 != [1];
    let flaw = if source.directed {
        "is directed"
    } else if !graph.is_simple() {
        "has a loop, parallel edges or stereo elements"
    } else if (0..n).any(|vertex| source.color(vertex) != 0)
        || (0..graph.edge_bundles.len() as u32).any(is_colored)
    {
        "has colours"
    } else {
        return Ok(());
    };
    fail!(Unsupported, "the sign matrix is for simple undirected graphs, but this one {flaw}")
}

impl SignMatrix {
    /// The number of rows and of columns.
    pub fn vertex_count(&self) -> usize {
        self.order.len()
    }

    /// The distinct signs, in ascending order.
    pub fn signs(&self) -> &[Sign] {
        &self.signs
    }

    /// The signs between `vertex` and each vertex, as indices into [`Self::signs`].
    #[inline]
    pub fn row(&self, vertex: usize) -> &[u32] {
        &self.entries[vertex * self.vertex_count()..][..self.vertex_count()]
    }

    /// The sign of two vertices.
    pub fn sign(&self, u: usize, v: usize) -> Sign {
        self.signs[self.row(u)[v] as usize]
    }

    /// The frequency vector of a vertex: how often each of [`Self::signs`] occurs in its row.
    pub fn frequencies(&self, vertex: usize) -> impl ExactSizeIterator<Item = usize> {
        let mut rest = self.sorted_row(vertex);
        (0..self.signs.len() as u32).map(move |sign| {
            let count = rest.iter().take_while(|&&entry| entry == sign).count();
            rest = &rest[count..];
            count
        })
    }

    /// The vertices by ascending frequency vector, ties in their own order. Entry `(i, j)` of the
    /// sorted matrix S* is the sign of `order[i]` and `order[j]`.
    pub fn order(&self) -> &[u32] {
        &self.order
    }

    /// For each vertex, the number of distinct frequency vectors below its own.
    pub fn classes(&self) -> &[u32] {
        &self.classes
    }

    pub(super) fn sorted_row(&self, vertex: usize) -> &[u32] {
        &self.sorted_rows[vertex * self.vertex_count()..][..self.vertex_count()]
    }

    /// Takes a graph that has passed [`check_graph`].
    pub(crate) fn new(graph: &Adjacency, budget: &mut Budget) -> Run<Self> {
        budget.statistics.used_signs = true;
        let n = graph.vertex_count();
        let (signs, entries) = find_signs(graph, budget)?;
        let mut sorted_rows = Buf::from_slice(&entries)?;
        sorted_rows.chunks_mut(n.max(1)).try_for_each(|row| sort(row, budget))?;
        let row = |vertex: u32| &sorted_rows[vertex as usize * n..][..n];
        let (mut order, mut classes) = (Buf::default(), Buf::filled(n, 0)?);
        order.identity(n)?;
        // Fewer of the first sign that differs means a lesser vector, and a greater sorted row.
        sort_by(&mut order, budget, |&u, &v| row(v).cmp(row(u)).then(u.cmp(&v)))?;
        for pair in order.windows(2) {
            budget.spend(n / 8)?;
            let step = u32::from(row(pair[0]) != row(pair[1]));
            classes[pair[1] as usize] = classes[pair[0] as usize] + step;
        }
        Ok(Self { signs, entries, sorted_rows, order, classes })
    }
}

/// The sorted signs, and the matrix of their indices.
fn find_signs(graph: &Adjacency, budget: &mut Budget) -> Run<(Buf<Sign>, Buf<u32>)> {
    const DIAGONAL: Sign = Sign { distance: 0, vertices: 1, edges: 0 };
    let n = graph.vertex_count();
    let (mut pairs, mut entries) = (PairGraphs::new(graph, budget)?, Buf::filled(n * n, 0)?);
    let (mut found, mut table) = (Buf::<(Sign, usize)>::default(), IndexTable::default());
    for (u, v) in (0..n).flat_map(|u| (u..n).map(move |v| (u, v))) {
        let sign = if u == v { DIAGONAL } else { pairs.sign(u, v, budget)? };
        let hash = chain(chain(sign.distance as u64, sign.vertices.into()), sign.edges.into());
        let index = table.candidates(hash).find(|&at| found[at].0 == sign).unwrap_or(found.len());
        if index == found.len() {
            table.insert(hash, index)?;
            found.push((sign, index))?;
        }
        (entries[u * n + v], entries[v * n + u]) = (index as u32, index as u32);
    }
    sort(&mut found, budget)?;
    let (mut signs, mut ranks) = (Buf::default(), Buf::filled(found.len(), 0)?);
    signs.extend(found.iter().map(|&(sign, _)| sign))?;
    found.iter().enumerate().for_each(|(rank, &(_, index))| ranks[index] = rank as u32);
    for row in entries.chunks_mut(n.max(1)) {
        budget.spend(n)?;
        row.iter_mut().for_each(|entry| *entry = ranks[*entry as usize]);
    }
    Ok((signs, entries))
}
