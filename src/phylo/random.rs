//! Random fully resolved networks, grown downwards from the root.

use super::{Labels, Network, NetworkKind, Spelling};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::base::random::Random;
use crate::base::text::append;
use crate::graph::check_size;

impl Network {
    /// The numbers of tree nodes and hybrids follow from the arguments, so that all seeds give the
    /// same taxa. Their order and their parents are random.
    pub(crate) fn random(
        node_count: usize,
        hybrid_probability: f64,
        seed: u64,
        budget: &mut Budget,
    ) -> Result<Self> {
        check_size(node_count as u64, 0)?;
        if node_count.is_multiple_of(2) {
            fail!(Argument, "node_count is {node_count}, but a fully resolved network's is odd");
        }
        if !(0.0..=0.5).contains(&hybrid_probability) {
            fail!(
                Argument,
                "hybrid_probability is {hybrid_probability}, but must be from 0 to 0.5: no more \
                 than half of the inner nodes can be hybrids"
            );
        }
        // A tree node adds a lineage and a hybrid takes one away. At least two end in leaves.
        let mut splits = node_count / 2;
        let odds = hybrid_probability / (1.0 - hybrid_probability);
        let mut merges = ((splits as f64 * odds).round() as usize).min(splits.saturating_sub(1));
        let (mut random, mut arcs, mut labels) = (Random(seed), Buf::default(), Labels::default());
        // The parent of each arc that has no child yet.
        let mut open = Buf::<u32>::default();
        while splits + merges > 0 {
            budget.spend(16)?;
            let node = labels.node_count() as u32;
            labels.push_unnamed()?;
            let can_merge = open.len() > 2 || open.len() == 2 && open[0] != open[1];
            let is_hybrid = can_merge && random.below(splits + merges) < merges;
            let first = take_random(&mut open, None, &mut random);
            let second = first
                .filter(|_| is_hybrid)
                .and_then(|first| take_random(&mut open, Some(first), &mut random));
            first.into_iter().chain(second).try_for_each(|parent| arcs.push([parent, node]))?;
            open.append(&[node, node][usize::from(is_hybrid)..])?;
            *(if is_hybrid { &mut merges } else { &mut splits }) -= 1;
        }
        let mut name = Buf::default();
        for taxon in 1..=node_count - labels.node_count() {
            budget.spend(32)?;
            if let Some(parent) = take_random(&mut open, None, &mut random) {
                arcs.push([parent, labels.node_count() as u32])?;
            }
            name.clear();
            append(&mut name, format_args!("t{taxon}"))?;
            labels.push(&name, Spelling::Given)?;
        }
        Self::assemble(NetworkKind::Rooted, &arcs, labels, budget)
    }
}

/// Removes a random parent other than `avoid`, which would make parallel arcs.
fn take_random(open: &mut Buf<u32>, avoid: Option<u32>, random: &mut Random) -> Option<u32> {
    let last = open.len().checked_sub(1)?;
    loop {
        open.swap(random.below(last + 1), last);
        if Some(open[last]) != avoid {
            return open.pop();
        }
    }
}
