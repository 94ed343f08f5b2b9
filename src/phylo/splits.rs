//! Split systems, each split held by its smaller side.

use super::{Labels, Network, NetworkKind};
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::{Buf, Lists};
use crate::base::sort::{sort, sort_by};
use crate::base::text::Excerpt;

impl Network {
    /// `labels` has a named node for each taxon, and `sides` one side of each split, without
    /// repeats. A side with all taxa or none is no split, and a repeated split counts once.
    pub(crate) fn split_system(
        mut labels: Labels,
        sides: &Lists<u32>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let n = labels.node_count();
        let taxa = super::labels::Taxa::new(&labels, budget)?;
        if let Some(clash) = taxa.clash(&labels) {
            fail!(Graph, "{clash}; rename one");
        }
        let mut is_taken = Buf::filled(n + 1, false)?;
        let repeats =
            |&node: &usize| std::mem::replace(&mut is_taken[taxa.colors[node] as usize], true);
        if let Some(node) = (0..n).find(repeats) {
            fail!(Graph, "a split system has the taxon {} twice", Excerpt(labels.get(node).0));
        }
        let Some(first) = taxa.colors.iter().position(|&color| color == 1) else {
            fail!(Graph, "a split system needs a taxon");
        };
        let (mut smaller, mut side) = (Lists::default(), Buf::default());
        for given in sides.iter().filter(|side| (1..n).contains(&side.len())) {
            budget.spend(8 + given.len())?;
            side.copy_from(given)?;
            sort(&mut side, budget)?;
            let is_half = 2 * side.len() == n;
            if 2 * side.len() > n || is_half && side.contains(&(first as u32)) {
                let mut listed = side.iter().peekable();
                let is_other = |taxon: &u32| listed.next_if_eq(&taxon).is_none();
                (0..n as u32).filter(is_other).try_for_each(|taxon| smaller.add(taxon))?;
                smaller.close()?;
            } else {
                smaller.push(&side)?;
            }
        }
        let get = |split: u32| smaller.get(split as usize);
        let (mut order, mut is_repeat) = (Buf::default(), Buf::filled(smaller.len(), false)?);
        order.identity(smaller.len())?;
        sort_by(&mut order, budget, |&a, &b| (get(a), a).cmp(&(get(b), b)))?;
        for pair in order.windows(2) {
            budget.spend(get(pair[1]).len())?;
            is_repeat[pair[1] as usize] = get(pair[0]) == get(pair[1]);
        }
        let mut arcs = Buf::default();
        for (side, _) in smaller.iter().zip(is_repeat.iter()).filter(|(_, is_repeat)| !**is_repeat)
        {
            budget.spend(side.len())?;
            arcs.extend(side.iter().map(|&taxon| [labels.node_count() as u32, taxon]))?;
            labels.push_unnamed()?;
        }
        Self::assemble(NetworkKind::SplitSystem, &arcs, labels, budget)
    }
}
