//! The usual case, found without a search: the ligands of every centre visibly differ.

use super::oracle::with_elements;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::graph::{Graph, Loader, Stereo, StereoKind};

/// Ligands that are alike this far out are left to the group.
const MAX_ROUNDS: usize = 10;

/// Whether no two ligands of one centre have the same hash. False if the element is malformed.
fn has_distinct_ligands(element: &Stereo, hashes: &[u32], base: u32) -> bool {
    let Some(kind) = StereoKind::from_number(element.kind) else { return false };
    let hash = |ligand: i32| match ligand {
        Stereo::HYDROGEN | Stereo::LONE_PAIR => Some(ligand as u32),
        _ => hashes.get((ligand as u32).wrapping_sub(base) as usize).copied(),
    };
    let share = kind.ligand_count() / kind.center_count();
    element.ligands[..kind.ligand_count()].chunks(share).all(|own| {
        (1..share).all(|at| own[..at].iter().all(|&earlier| hash(earlier) != hash(own[at])))
    })
}

/// True only if there is no group and every element is stereogenic. The caller still has to
/// validate the elements. `hashes` and `next` are scratch.
pub(crate) fn is_plainly_stereogenic(
    graph: &Graph,
    loader: &mut Loader,
    hashes: &mut Buf<u32>,
    next: &mut Buf<u32>,
    budget: &mut Budget,
) -> Result<bool> {
    if graph.stereo.iter().any(|element| element.group != 0) {
        return Ok(false);
    }
    let bare = with_elements(graph, &[]);
    let plain = loader.load(&bare, budget)?.plain;
    let mut pending = graph.stereo;
    hashes.assign((0..graph.vertex_count).map(|vertex| graph.color(vertex) as u32))?;
    for _ in 0..MAX_ROUNDS {
        while let [first, rest @ ..] = pending
            && has_distinct_ligands(first, hashes, graph.base)
        {
            budget.spend(8)?;
            pending = rest;
        }
        if pending.is_empty() {
            return Ok(true);
        }
        next.copy_from(hashes)?;
        for (vertex, hash) in (0..).zip(next.iter_mut()) {
            budget.spend(plain.degree(vertex) + 1)?;
            let around = plain.edges(vertex).fold(0u32, |sum, (target, label)| {
                sum.wrapping_add(hashes[target as usize].wrapping_mul(label << 1 | 1))
            });
            *hash = mix(u64::from(*hash) << 32 | u64::from(around)) as u32;
        }
        std::mem::swap(hashes, next);
    }
    Ok(false)
}
