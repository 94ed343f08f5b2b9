//! What the writers of all formats share.

use super::values::Palette;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet, name_flaw};
use crate::graph::{Graph, Loaded};

/// The longest text in a format that spends room on every pair of vertices.
const MAX_DENSE_BYTES: u64 = 1 << 32;

/// The places of both ends, and the colour. An undirected edge has its lesser end first.
pub(super) type Edge = ([u32; 2], i32);

pub(super) fn check_length(n: usize, bytes: u64) -> Result<()> {
    if bytes > MAX_DENSE_BYTES.min(isize::MAX as u64) {
        fail!(Size, "{n} vertices would take {bytes} bytes; write a list of edges or sparse6");
    }
    Ok(())
}

#[inline]
pub(super) fn for_each_edge(
    loaded: &Loaded,
    places: &[u32],
    budget: &mut Budget,
    mut visit: impl FnMut([u32; 2], i32) -> Run,
) -> Run {
    for (vertex, &u) in places.iter().enumerate() {
        budget.spend(loaded.plain.degree(vertex as u32) + 1)?;
        loaded.loop_colors(vertex as u32).iter().try_for_each(|&color| visit([u, u], color))?;
        for (neighbor, label) in loaded.plain.edges(vertex as u32) {
            let v = places[neighbor as usize];
            if loaded.source.directed || u < v {
                loaded.edge_bundles.get(label).0.iter().try_for_each(|&c| visit([u, v], c))?;
            }
        }
    }
    Ok(())
}

/// Gives the name of each vertex.
pub(crate) type Naming<'a> = &'a dyn Fn(usize) -> &'a [u8];

/// The text of one graph, while it is written.
pub(super) struct Page<'a, 'b> {
    pub graph: &'a Graph<'a>,
    pub order: &'a [u32],
    pub names: Option<Naming<'b>>,
    pub palettes: [Option<&'a Palette>; 2],
    pub raw_names: bool,
    /// The cells that got an apostrophe.
    pub guarded: usize,
    pub text: &'a mut Buf<u8>,
}

impl<'b> Page<'_, 'b> {
    /// Refuses names that would not read back as distinct vertices.
    pub fn check_names(&self, budget: &mut Budget) -> Result<()> {
        let Some(names) = self.names else { return Ok(()) };
        let mut seen = NameSet::default();
        for vertex in 0..self.order.len() {
            let (name, number) = (names(vertex), vertex as u32 + self.graph.base);
            if let Some(flaw) = name_flaw(name).or(name.is_empty().then_some("is empty")) {
                fail!(Argument, "the name of vertex {number} {flaw}");
            }
            if let (first, false) = seen.insert(name, budget)? {
                let first = first as u32 + self.graph.base;
                fail!(Argument, "vertices {first} and {number} are both named {}", Excerpt(name));
            }
        }
        Ok(())
    }

    pub fn name(&self, place: u32, budget: &mut Budget) -> Run<Option<&'b [u8]>> {
        let name = self.names.map(|names| names(self.order[place as usize] as usize));
        budget.spend(16 + name.map_or(0, <[u8]>::len)).map(|()| name)
    }
}
