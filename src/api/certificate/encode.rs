//! Writes a graph in a given order.

use super::frame::{check_bytes, form_byte};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::frozen::MAGIC;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::graph::{Element, Loaded, WordGraph};
use crate::plan::options::Form;

#[inline(always)]
fn put(bytes: &mut Buf<u8>, mut number: u32) -> Run {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80)?;
        number >>= 7;
    }
    bytes.push(number as u8)
}

#[inline(always)]
fn zigzag(number: i32) -> u32 {
    (number << 1 ^ number >> 31) as u32
}

#[inline(always)]
fn put_signed(bytes: &mut Buf<u8>, number: i32) -> Run {
    put(bytes, zigzag(number))
}

/// The bytes that [`put`] writes, the first lowest, and their number.
#[inline(always)]
fn spread(number: u32) -> (u64, usize) {
    let len = (38 - (number | 1).leading_zeros() as usize) / 7;
    let digits = (0..5).fold(0, |digits, at| digits | (u64::from(number) << at) & 0x7f << (8 * at));
    (digits | 0x8080_8080 & ((1 << (8 * (len - 1))) - 1), len)
}

/// Writes what [`Encoder::write`] would, with no sorting and no branch on the data. Returns false
/// if the graph has over 64 vertices, or an edge colour needs more than one byte.
#[inline(always)]
pub(super) fn write_word<const N: usize>(
    graph: &WordGraph,
    ranks: &[u32],
    base: u32,
    form: Form,
    bytes: &mut Buf<u8>,
) -> Run<bool> {
    if N > 64 || !graph.has_plain_weights {
        return Ok(false);
    }
    let (n, weights) = (graph.vertex_count, graph.weights::<N>());
    let (mut rows, mut colors, mut starts, mut places) = ([0u64; N], [0; N], [0; N], [0u8; N]);
    for ((place, rank), &color) in places.iter_mut().zip(ranks).zip(&graph.colors) {
        *place = (rank - base) as u8;
        colors[usize::from(*place) % N] = color;
    }
    let rank = |vertex: u8| usize::from(places[usize::from(vertex) % N]) % N;
    graph.entries().for_each(|(u, v)| rows[rank(v)] |= 1 << rank(u));
    let spare = 16 + 6 * n + graph.entry_count;
    bytes.resize(spare + 2, 0)?;
    bytes[..5].copy_from_slice(&[MAGIC[0], MAGIC[1], form_byte(form), 0, n as u8]);
    let mut end = 5;
    for (at, ((row, &color), start)) in rows[..n].iter().zip(&colors).zip(&mut starts).enumerate() {
        let ((digits, len), count) = (spread(zigzag(color)), (row & ((1 << at) - 1)).count_ones());
        bytes[end..end + 8]
            .copy_from_slice(&(digits | u64::from(count) << (8 * len)).to_le_bytes());
        *start = end + len + 1;
        end = *start + 2 * count as usize;
    }
    let mut all_colors = 0;
    for (u, v) in graph.entries() {
        let color = i32::from(weights.at(u, v) / 2);
        let (source, target) = (rank(u), rank(v));
        let place = starts[source] + 2 * (rows[source] & ((1 << target) - 1)).count_ones() as usize;
        let place = std::hint::select_unpredictable(target < source, place, spare);
        bytes[place..place + 2].copy_from_slice(&[target as u8, zigzag(color) as u8]);
        all_colors |= zigzag(color);
    }
    // No stereo elements follow.
    bytes[end] = 0;
    bytes.truncate(end + 1);
    bytes.append(&check_bytes(bytes)?)?;
    Ok(all_colors < 0x80)
}

#[derive(Default)]
pub(crate) struct Encoder {
    ranks: Buf<u32>,
    /// The arcs of each rank, as the rank of the target and the colour, and where they end.
    arcs: Buf<(u32, i32)>,
    ends: Buf<u32>,
    /// For each label, how many arcs enter by it, and the colour of the first.
    entering: Buf<(u32, i32)>,
    /// Each element in its normal form, and the hub of its group.
    elements: Buf<(Element, u32)>,
    /// For each hub, the number of its group, or 0 before it has one.
    numbers: Buf<i32>,
}

impl Encoder {
    /// `order` lists all vertices of the full graph, the real ones first.
    pub fn write(
        &mut self,
        loaded: &Loaded,
        order: &[u32],
        form: Form,
        bytes: &mut Buf<u8>,
        budget: &mut Budget,
    ) -> Run {
        let (n, directed) = (loaded.source.vertex_count, loaded.source.directed);
        self.ranks.invert(order)?;
        bytes.copy_from(&[MAGIC[0], MAGIC[1], form_byte(form), directed.into()])?;
        // No fewer will do, and growing to them by copies could not be stopped.
        bytes.reserve(2 * n + loaded.plain.targets.len())?;
        put(bytes, n as u32)?;
        self.list_arcs(loaded, &order[..n], budget)?;
        let mut start = 0;
        for (&vertex, &end) in order[..n].iter().zip(self.ends.iter()) {
            let arcs = &self.arcs[std::mem::replace(&mut start, end) as usize..end as usize];
            budget.spend(arcs.len() + 1)?;
            put_signed(bytes, loaded.source.color(vertex as usize))?;
            put(bytes, arcs.len() as u32)?;
            for &(target, color) in arcs {
                put(bytes, target)?;
                put_signed(bytes, color)?;
            }
        }
        self.write_stereo(loaded, bytes, budget)?;
        bytes.append(&check_bytes(bytes)?)
    }

    /// Hands each arc to its source as the targets come up in order, which spares sorting.
    fn list_arcs(&mut self, loaded: &Loaded, order: &[u32], budget: &mut Budget) -> Run {
        let Self { ranks, arcs, ends, entering, .. } = self;
        let (directed, bundles) = (loaded.source.directed, loaded.edge_bundles);
        let colors =
            |label: u32| if directed { bundles.get(label).1 } else { bundles.get(label).0 };
        entering.assign((0..bundles.len() as u32).map(|label| {
            (colors(label).len() as u32, colors(label).first().copied().unwrap_or(0))
        }))?;
        // In an undirected graph only the later end of an edge lists it.
        let sources = |rank: u32, vertex: u32| {
            let edges = loaded
                .plain
                .edges(vertex)
                .map(|(neighbor, label)| (ranks[neighbor as usize], label));
            edges.map(move |(source, label)| (source as usize, label, directed || source > rank))
        };
        ends.reset(order.len(), 0)?;
        for (rank, &vertex) in (0..).zip(order) {
            budget.spend(loaded.plain.degree(vertex) + 1)?;
            ends[rank as usize] += loaded.loop_colors(vertex).len() as u32;
            for (source, label, lists) in sources(rank, vertex) {
                ends[source] += u32::from(lists) * entering[label as usize].0;
            }
        }
        let mut total = 0;
        ends.iter_mut().for_each(|end| (*end, total) = (total, total + *end));
        arcs.resize(total as usize + 1, (0, 0))?;
        for (rank, &vertex) in (0..).zip(order) {
            budget.spend(loaded.plain.degree(vertex) + 1)?;
            // An arc that is not listed goes to a spare place, since a branch would be unpredictable.
            let mut place = |source: usize, color: i32, lists: bool| {
                arcs[std::hint::select_unpredictable(lists, ends[source], total) as usize] =
                    (rank, color);
                ends[source] += u32::from(lists);
            };
            loaded.loop_colors(vertex).iter().for_each(|&color| place(rank as usize, color, true));
            for (source, label, lists) in sources(rank, vertex) {
                match entering[label as usize] {
                    (count @ ..=1, color) => place(source, color, lists && count == 1),
                    _ => colors(label).iter().for_each(|&color| place(source, color, lists)),
                }
            }
        }
        Ok(())
    }

    fn write_stereo(&mut self, loaded: &Loaded, bytes: &mut Buf<u8>, budget: &mut Budget) -> Run {
        let Some(gadgets) = loaded.gadgets else { return put(bytes, 0) };
        self.elements.clear();
        for (&element, &[given, mirror]) in gadgets.elements.iter().zip(gadgets.hubs.iter()) {
            budget.spend(50)?;
            // A group is written in the hand whose hub comes first.
            let mirrored =
                element.group != 0 && self.ranks[mirror as usize] < self.ranks[given as usize];
            let element = if mirrored { element.mirrored() } else { element };
            self.elements
                .push((element.renamed(|vertex| self.ranks[vertex as usize]).normal(), given))?;
        }
        sort_by(&mut self.elements, budget, |a, b| a.0.site().cmp(&b.0.site()))?;
        self.numbers.reset(self.ranks.len(), 0)?;
        let mut groups = 0;
        put(bytes, self.elements.len() as u32)?;
        for (element, hub) in self.elements.iter() {
            budget.spend(10)?;
            let number = &mut self.numbers[*hub as usize];
            if element.group != 0 && *number == 0 {
                groups += 1;
                *number = groups;
            }
            put(bytes, element.kind as u32)?;
            put_signed(bytes, *number * element.group.signum())?;
            element.entries().iter().try_for_each(|&entry| put_signed(bytes, entry))?;
        }
        Ok(())
    }
}
