//! Where each vertex and each unit of a product lies.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::perm::product::Product;

/// Stands for the whole layout, which holds the outermost units.
pub(super) const OUTSIDE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Nesting {
    /// For each vertex, its position in the layout.
    pub positions: Buf<u32>,
    /// For each position the smallest unit that holds it, and for each unit the next larger.
    innermost: Buf<u32>,
    parents: Buf<u32>,
    /// For each unit, its factor.
    pub factors: Buf<u32>,
}

impl Nesting {
    pub fn reset(&mut self, product: &Product, budget: &mut Budget) -> Run {
        self.positions.invert(&product.layout)?;
        self.innermost.reset(product.layout.len(), OUTSIDE)?;
        self.parents.resize(product.units.len(), OUTSIDE)?;
        self.factors.resize(product.units.len(), 0)?;
        for (index, factor) in product.factors.iter().enumerate().rev() {
            for unit in factor.units.clone() {
                let span = product.units[unit].span();
                budget.spend(span.len())?;
                (self.parents[unit], self.factors[unit]) =
                    (self.innermost[span.start], index as u32);
                self.innermost[span].fill(unit as u32);
            }
        }
        Ok(())
    }

    /// The unit directly inside `container` that holds a position of that, or else [`OUTSIDE`].
    #[inline]
    pub fn unit_at(&self, position: u32, container: u32) -> u32 {
        let (mut inner, mut unit) = (OUTSIDE, self.innermost[position as usize]);
        while unit != container {
            (inner, unit) = (unit, self.parents[unit as usize]);
        }
        inner
    }
}
