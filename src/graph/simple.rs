//! Quick acceptance of the usual graphs, which have no loops and no repeated edges.
//!
//! Nothing here reports an error. What it declines goes to [`super::general`], which names the cause.

use super::bundles::Bundles;
use super::rows::Rows;
use crate::base::budget::Budget;
use crate::base::cpu::prefetch;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::tuning::MAX_CACHED_VERTICES;
use crate::base::watch;

#[derive(Default)]
pub(super) struct SimpleCheck {
    /// For each vertex, one more than the index of the latest entry that names it.
    latest: Buf<u32>,
    /// For each vertex, how far the lower vertices that name it have got.
    cursors: Buf<u32>,
    /// For each vertex, the lower vertices that name it, and the colours of those entries.
    lower: Buf<u32>,
    lower_colors: Buf<i32>,
}

impl SimpleCheck {
    /// Whether the rows list every edge of a simple undirected graph at both ends.
    pub fn is_symmetric(&mut self, rows: Rows, budget: &mut Budget) -> Run<bool> {
        Ok(self.is_sorted_and_symmetric(rows, budget)?
            || self.is_symmetric_in_any_order(rows, budget)?)
    }

    /// In ascending rows, the lower vertices that name a vertex come in the order of its own row.
    fn is_sorted_and_symmetric(&mut self, rows: Rows, budget: &mut Budget) -> Run<bool> {
        let (n, Rows { targets, colors, .. }) = (rows.vertex_count(), rows);
        self.cursors.copy_from(&rows.offsets[..n])?;
        let cursors = &mut *self.cursors;
        for vertex in 0..n {
            let (start, end) = (cursors[vertex] as usize, rows.span(vertex).end);
            budget.spend(rows.span(vertex).len() + 1)?;
            let mut last = vertex;
            for entry in start..end {
                if n > MAX_CACHED_VERTICES
                    && let Some(soon) = targets[entry..].first_chunk::<64>()
                {
                    prefetch(cursors, soon[63] as usize);
                    prefetch(targets, cursors.get(soon[31] as usize).map_or(0, |&at| at as usize));
                }
                let target = targets[entry] as usize;
                let Some(cursor) = cursors.get_mut(target).filter(|_| target > last) else {
                    return Ok(false);
                };
                let reverse = *cursor as usize;
                if targets.get(reverse) != Some(&(vertex as u32))
                    || colors.get(reverse) != colors.get(entry)
                {
                    return Ok(false);
                }
                (*cursor, last) = (*cursor + 1, target);
            }
            // The cursor may have run on into the next row.
            if start > end {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_symmetric_in_any_order(&mut self, rows: Rows, budget: &mut Budget) -> Run<bool> {
        let n = rows.vertex_count();
        self.latest.reset(n, 0)?;
        self.cursors.copy_from(rows.offsets)?;
        self.lower.ensure(rows.targets.len())?;
        self.lower_colors.ensure(rows.colors.len())?;
        let (colored, is_large) = (!rows.colors.is_empty(), n > MAX_CACHED_VERTICES);
        let (latest, cursors, lower) = (&mut *self.latest, &mut *self.cursors, &mut *self.lower);
        for vertex in 0..n {
            let span = rows.span(vertex);
            budget.spend(span.len() + 1)?;
            let mut below = 0;
            for entry in span.clone() {
                if is_large && let Some(soon) = rows.targets[entry..].first_chunk::<32>() {
                    prefetch(latest, soon[31] as usize);
                    prefetch(cursors, soon[31] as usize);
                    prefetch(lower, cursors.get(soon[15] as usize).map_or(0, |&at| at as usize));
                }
                let target = rows.targets[entry] as usize;
                if target >= n || target == vertex || latest[target] as usize > span.start {
                    return Ok(false);
                }
                latest[target] = entry as u32 + 1;
                if target < vertex {
                    below += 1;
                    continue;
                }
                // A list that outgrows its row fails the count below, so it may spill harmlessly.
                let cursor = cursors[target] as usize;
                let Some(place) = lower.get_mut(cursor) else { return Ok(false) };
                *place = vertex as u32;
                if colored && let Some(place) = self.lower_colors.get_mut(cursor) {
                    *place = rows.colors[entry];
                }
                cursors[target] += 1;
            }
            if cursors[vertex] as usize != span.start + below {
                return Ok(false);
            }
            for at in span.start..span.start + below {
                let entry = latest[lower[at] as usize] as usize;
                if entry <= span.start || colored && rows.colors[entry - 1] != self.lower_colors[at]
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// Makes the bundles of a graph without colours: two labels stand for the ends of single arcs, and an
/// odd one for mutual arcs or for edges.
pub(super) fn name_plain(directed: bool, label_count: u32, bundles: &mut Bundles) -> Run {
    if label_count >= 2 {
        bundles.push_next(&[], &[1])?;
        bundles.push_next(&[1], &[])?;
    }
    if label_count % 2 == 1 {
        bundles.push_next(&[1], if directed { &[1] } else { &[] })
    } else {
        Ok(())
    }
}

/// Labels each entry of a simple undirected graph with the rank of its colour. `labels` stays empty
/// if there is only one colour.
pub(super) fn rank_colors(
    rows: Rows,
    labels: &mut Buf<u32>,
    bundles: &mut Bundles,
    budget: &mut Budget,
) -> Run {
    labels.clear();
    if rows.colors.is_empty() {
        return if rows.targets.is_empty() { Ok(()) } else { bundles.push_next(&[1], &[]) };
    }
    budget.spend(rows.colors.len())?;
    // Bond orders are small numbers, which one word can rank.
    let (mut all, mut present) = (0, 0u64);
    watch::each(rows.colors, |&color| {
        (all, present) = (all | color as u32, present | 1 << (color & 63))
    })?;
    if all < 64 {
        let mut ranks = [0u8; 64];
        for (rank, color) in super::bits::ones(present).enumerate() {
            ranks[color] = rank as u8;
            bundles.push_next(&[color as i32], &[])?;
        }
        if bundles.len() > 1 {
            labels.extend(rows.colors.iter().map(|&color| ranks[color as usize & 63].into()))?;
        }
        return Ok(());
    }
    labels.reserve(rows.colors.len())?;
    for &color in rows.colors {
        budget.spend(4)?;
        labels.push(bundles.intern(&[color], &[])?)?;
    }
    bundles.rank(budget)?;
    watch::each_mut(labels, |label| *label = bundles.ranks[*label as usize])?;
    labels.truncate(if bundles.len() > 1 { labels.len() } else { 0 });
    Ok(())
}
