//! Which levels of a stabiliser chain can be chosen apart from each other.
//!
//! Once the levels above are chosen, generators that move no unit in common are independent. So the
//! levels form a forest, and a least cost is a sum over the children of each.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::sort;
use crate::perm::{Orbits, Product};

const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Forest {
    /// The children of each level, and then the roots of each factor.
    below: Lists<u32>,
    /// For each level, the units that it moves and no level below it does.
    pub settled: Lists<u32>,
    /// The most levels on a path.
    pub height: usize,
    level_count: usize,
}

impl Forest {
    pub fn new(product: &Product, budget: &mut Budget) -> Run<Self> {
        let level_count = product.levels.len();
        let mut generators = Buf::default();
        generators.extend(
            product.generator_levels(budget)?.iter().copied().zip(0..product.generators.len()),
        )?;
        sort(&mut generators, budget)?;
        let (mut owners, mut sets) = (Buf::filled(product.units.len(), NONE)?, Orbits::default());
        let (mut tops, mut heights) = (Buf::default(), Buf::filled(level_count, 1)?);
        let mut parents = Buf::filled(level_count, NONE)?;
        tops.identity(level_count)?;
        sets.reset(level_count)?;
        for &(level, generator) in generators.iter().rev() {
            for &[unit, _] in product.generators.get(generator) {
                budget.spend(2)?;
                let owner = &mut owners[unit as usize];
                *owner = if *owner == NONE { level } else { *owner };
                let top = tops[sets.find(*owner) as usize] as usize;
                if sets.join(*owner, level) {
                    parents[top] = level;
                    heights[level as usize] = heights[level as usize].max(heights[top] + 1);
                    tops[sets.find(level) as usize] = level;
                }
            }
        }
        for (index, factor) in product.factors.iter().enumerate() {
            let roots = parents[factor.levels.clone()].iter_mut().filter(|parent| **parent == NONE);
            roots.for_each(|parent| *parent = (level_count + index) as u32);
        }
        Ok(Self {
            below: preimages(&parents, level_count + product.factors.len(), budget)?,
            settled: preimages(&owners, level_count, budget)?,
            height: heights.iter().copied().max().unwrap_or(0),
            level_count,
        })
    }

    pub fn children(&self, level: usize) -> &[u32] {
        self.below.get(level)
    }

    pub fn roots(&self, factor: usize) -> &[u32] {
        self.below.get(self.level_count + factor)
    }
}

/// For each value below `count`, the indices that hold it.
fn preimages(values: &[u32], count: usize, budget: &mut Budget) -> Run<Lists<u32>> {
    let (mut pairs, mut lists) = (Buf::default(), Lists::default());
    pairs.extend(values.iter().copied().zip(0..values.len() as u32))?;
    sort(&mut pairs, budget)?;
    let mut pairs = pairs.iter().peekable();
    for value in 0..count as u32 {
        while let Some(&(_, index)) = pairs.next_if(|pair| pair.0 == value) {
            lists.add(index)?;
        }
        lists.close()?;
    }
    Ok(lists)
}
