//! 2-groups as smooth generating sequences: each generator doubles the group of those before it.
//!
//! A subgroup of index 2 then costs one test and at most one product for each generator (Galil et
//! al., Lemma 1), and the order is a power of two that needs no computing.
//!
//! The points come in layers, which every element keeps. An element is stored by its support, with
//! the last layer apart, since all that is asked of it concerns that layer.

use super::permutation::{Move, prepend};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;

/// A free element keeps no larger buffer, which a small one might otherwise hold for good.
const MAX_SPARE_BYTES: usize = 1 << 10;

/// An index into a [`Pool`].
pub(crate) type Handle = u32;

/// A smooth generating sequence, or any other list of handles.
pub(crate) type Sequence = Buf<Handle>;

#[derive(Default)]
pub(crate) struct Element {
    /// The moves in the earlier layers and in the last, ascending. The last may list fixed points.
    pub parts: [Buf<Move>; 2],
    /// It ascends along a sequence, so that a generator can be set aside and find its place again.
    pub rank: i64,
    /// How many images have been looked up.
    lookups: usize,
}

impl Element {
    pub fn last_layer(&self) -> &[Move] {
        &self.parts[1]
    }

    /// The image of a point of the last layer. It takes no search if the moves have no gaps.
    #[inline]
    pub fn image(&self, point: u32) -> u32 {
        let moves = self.last_layer();
        let (Some(low), Some(high)) = (moves.first(), moves.last()) else { return point };
        if !(low[0]..=high[0]).contains(&point) {
            return point;
        }
        match moves.get((point - low[0]) as usize) {
            Some(&[from, to]) if from == point => to,
            _ => {
                moves.binary_search_by_key(&point, |step| step[0]).map_or(point, |at| moves[at][1])
            }
        }
    }

    /// Fills the gaps with fixed points once there have been as many lookups as that costs. So a
    /// lookup takes constant time in the long run, and few elements grow past their support.
    fn expect_lookups(&mut self, count: usize) -> Run {
        let moves = &mut self.parts[1];
        let (Some(&[low, _]), Some(&[high, _])) = (moves.first(), moves.last()) else {
            return Ok(());
        };
        let (mut listed, span) = (moves.len(), (high - low) as usize + 1);
        self.lookups += count;
        if listed < span && span <= self.lookups {
            moves.resize(span, [0; 2])?;
            for point in (low..=high).rev() {
                let is_listed = moves[listed - 1][0] == point;
                listed -= usize::from(is_listed);
                moves[(point - low) as usize] = if is_listed { moves[listed] } else { [point; 2] };
            }
        }
        Ok(())
    }
}

/// Permutations whose buffers are used again.
#[derive(Default)]
pub(crate) struct Pool {
    elements: Buf<Element>,
    /// How many elements have been handed out since the pool was cleared, and those given back.
    used: usize,
    free: Buf<Handle>,
    /// How many ranks have been given, at either end.
    ranks: i64,
    /// The identity, between two operations.
    image: Buf<u32>,
    spare: Buf<u32>,
    merged: Buf<Move>,
}

impl Pool {
    /// Frees every permutation, and makes room for those on `degree` points.
    pub fn clear(&mut self, degree: usize) -> Run {
        self.image.identity(degree)?;
        self.used = 0;
        self.free.clear();
        self.spare.ensure(degree)
    }

    #[inline]
    pub fn get(&self, handle: Handle) -> &Element {
        &self.elements[handle as usize]
    }

    /// The identity, with a rank below all others.
    pub fn allocate(&mut self) -> Run<Handle> {
        let handle = self.free.pop().unwrap_or(self.used as Handle);
        self.used = self.used.max(handle as usize + 1);
        self.elements.ensure(self.used)?;
        self.ranks += 1;
        let element = &mut self.elements[handle as usize];
        (element.lookups, element.rank) = (0, -self.ranks);
        element.parts.iter_mut().for_each(Buf::clear);
        Ok(handle)
    }

    pub fn release(&mut self, handle: Handle) -> Run {
        let parts = self.elements[handle as usize].parts.iter_mut();
        parts.filter(|part| part.bytes() > MAX_SPARE_BYTES).for_each(|part| *part = Buf::default());
        self.free.push(handle)
    }

    /// Ends `group` with an element that doubles it.
    pub fn push(&mut self, group: &mut Sequence, handle: Handle) -> Run {
        self.ranks += 1;
        self.elements[handle as usize].rank = self.ranks;
        group.push(handle)
    }

    /// Extends an element by its `moves` in a new last layer.
    pub fn add_layer(
        &mut self,
        handle: Handle,
        moves: impl ExactSizeIterator<Item = Move>,
        budget: &mut Budget,
    ) -> Run {
        let Element { parts: [earlier, last], lookups, .. } = &mut self.elements[handle as usize];
        last.retain(|[from, to]| from != to);
        earlier.append(last)?;
        last.assign(moves)?;
        *lookups = 0;
        sort(last, budget)
    }

    /// Replaces each of `points`, in the last layer, by its image under `word`, whose first element
    /// acts first. That costs a step for each element and point, or the supports if they are less.
    pub fn apply(&mut self, word: &[Handle], points: &mut [u32], budget: &mut Budget) -> Run {
        if word.is_empty() || points.is_empty() {
            return Ok(());
        }
        let Self { elements, image, spare, .. } = self;
        let supports = word.iter().map(|&handle| elements[handle as usize].last_layer());
        if supports.clone().map(<[_]>::len).sum::<usize>() < word.len() * points.len() / 2 {
            for moves in supports.clone().rev() {
                budget.spend(2 * moves.len() + 1)?;
                prepend(image, moves, spare);
            }
            points.iter_mut().for_each(|point| *point = image[*point as usize]);
            supports.flatten().for_each(|&[from, _]| image[from as usize] = from);
            return budget.spend(points.len());
        }
        for &handle in word {
            budget.spend(points.len())?;
            let element = &mut elements[handle as usize];
            element.expect_lookups(points.len())?;
            points.iter_mut().for_each(|point| *point = element.image(*point));
        }
        Ok(())
    }

    /// Makes `word`, which must not hold `handle`, act after that element. Only the layers from the
    /// first that `word` moves are touched.
    pub fn multiply(&mut self, handle: Handle, word: &[Handle], budget: &mut Budget) -> Run {
        let mut product = std::mem::take(&mut self.elements[handle as usize]);
        for &factor in word {
            for (part, then) in product.parts.iter_mut().zip(&self.elements[factor as usize].parts)
            {
                follow(part, then, (&mut self.image, &mut self.merged), budget)?;
            }
        }
        self.elements[handle as usize] = product;
        Ok(())
    }

    /// Cuts `group` down to the elements for which `flips` is false, which must be a subgroup of
    /// index at most 2. Returns an element outside it, if there is one.
    pub fn halve(
        &mut self,
        group: &mut Sequence,
        flips: impl Fn(&Element) -> bool,
        budget: &mut Budget,
    ) -> Run<Option<Handle>> {
        budget.spend(2 * group.len())?;
        let Some(first) = group.iter().position(|&handle| flips(self.get(handle))) else {
            return Ok(None);
        };
        budget.statistics.group_steps += 1;
        let outside = group.remove(first);
        for &handle in &group[first..] {
            if flips(self.get(handle)) {
                self.multiply(handle, &[outside], budget)?;
            }
        }
        Ok(Some(outside))
    }
}

/// Makes `then` act after `moves`. Both ascend, and `image` is the identity before and after.
fn follow(
    moves: &mut Buf<Move>,
    then: &[Move],
    (image, merged): (&mut [u32], &mut Buf<Move>),
    budget: &mut Budget,
) -> Run {
    let Some(&[mut least, _]) = then.first() else { return budget.spend(1) };
    // The cycles that lie wholly before the support of `then` stay as they are.
    let mut kept = moves.len();
    while kept > 0 && moves[kept - 1][0] >= least {
        kept -= 1;
        least = least.min(moves[kept][1]);
    }
    let own = &moves[kept..];
    budget.spend(2 * (own.len() + then.len()))?;
    merged.resize(own.len() + then.len(), [0; 2])?;
    then.iter().for_each(|&[from, to]| image[from as usize] = to);
    let (mut a, mut b, mut count) = (0, 0, 0);
    while a < own.len() || b < then.len() {
        let [from, to] = own.get(a).copied().unwrap_or([u32::MAX; 2]);
        let other = then.get(b).map_or(u32::MAX, |step| step[0]);
        let (point, between) = if from <= other { (from, to) } else { (other, other) };
        merged[count] = [point, image[between as usize]];
        count += usize::from(point != image[between as usize]);
        (a, b) = (a + usize::from(from <= other), b + usize::from(other <= from));
    }
    then.iter().for_each(|&[from, _]| image[from as usize] = from);
    moves.truncate(kept);
    moves.append(&merged[..count])
}
