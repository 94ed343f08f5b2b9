//! What the symmetry of the bare graph says about its stereo elements, before any is flipped.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::sort;
use crate::graph::Element;
use crate::perm::{Group, Orbits};

pub(super) struct Sites {
    /// For each element, its distinct arrangements, the given one first.
    pub arrangements: Lists<Element>,
    /// For each element, whether it is known to be stereogenic or known to be redundant.
    pub verdicts: Buf<Option<bool>>,
    /// Elements that a symmetry exchanges, and that share a verdict.
    pub alike: Orbits,
    /// Elements that some chain of symmetries ties together. Those apart cannot affect each other.
    pub tied: Orbits,
}

/// What one generator does to one element.
#[derive(Clone, Copy)]
struct Effect {
    element: u32,
    /// The element that it becomes, if any, and in which arrangement.
    target: Option<u32>,
    arrangement: usize,
}

impl Sites {
    /// `group` is that of the graph without its elements, or any larger one than theirs.
    pub fn new(elements: &[Element], group: &Group, budget: &mut Budget) -> Run<Self> {
        let count = elements.len();
        let mut sites = Self {
            arrangements: Lists::default(),
            verdicts: Buf::default(),
            alike: Orbits::default(),
            tied: Orbits::default(),
        };
        sites.alike.reset(count)?;
        sites.tied.reset(count + group.vertex_count())?;
        let (mut own, mut uses) = (Buf::default(), Buf::default());
        for (index, element) in (0..).zip(elements) {
            element.arrangements(&mut own)?;
            budget.spend(100 * own.len())?;
            sites.arrangements.push(&own)?;
            // An isomorphism keeps how many elements there are of each arrangement of orbits.
            let by_orbit = |element: &Element| {
                element.renamed(|vertex| group.orbits()[vertex as usize]).normal()
            };
            let differs = own.iter().any(|other| by_orbit(other) != by_orbit(element));
            sites.verdicts.push(if own.len() == 1 {
                Some(false)
            } else {
                differs.then_some(true)
            })?;
            element.vertices().try_for_each(|vertex| uses.push((vertex, index)))?;
        }
        sort(&mut uses, budget)?;
        let effects = sites.study(elements, group, &uses, budget)?;
        while sites.free_some(&effects, budget)? {}
        Ok(sites)
    }

    /// Lists the effects of each generator that takes elements to elements.
    fn study(
        &mut self,
        elements: &[Element],
        group: &Group,
        uses: &[(u32, u32)],
        budget: &mut Budget,
    ) -> Run<Lists<Effect>> {
        let users = |vertex: u32| {
            uses[uses.partition_point(|used| used.0 < vertex)..]
                .iter()
                .take_while(move |used| used.0 == vertex)
        };
        let (mut image, mut own, mut effects) =
            (Buf::default(), Buf::<Effect>::default(), Lists::default());
        image.identity(group.vertex_count())?;
        for generator in 0..group.generator_count() {
            let moves = || group.zero_based_moves(generator);
            moves().for_each(|[from, to]| image[from as usize] = to);
            own.clear();
            let anchor = moves().next().map_or(0, |step| step[0]) + elements.len() as u32;
            for [moved, _] in moves() {
                budget.spend(16)?;
                self.tied.join(anchor, moved + elements.len() as u32);
                for &(_, index) in users(moved) {
                    budget.spend(100)?;
                    self.tied.join(anchor, index);
                    let result =
                        elements[index as usize].renamed(|vertex| image[vertex as usize]).normal();
                    let place = |target: u32| {
                        self.arrangements
                            .get(target as usize)
                            .iter()
                            .position(|e| (e.kind, e.tuple) == (result.kind, result.tuple))
                    };
                    let found = users(result.tuple[0] as u32)
                        .find_map(|used| Some((used.1, place(used.1)?)));
                    own.push(Effect {
                        element: index,
                        target: found.map(|found| found.0),
                        arrangement: found.map_or(0, |found| found.1),
                    })?;
                }
            }
            moves().for_each(|[from, _]| image[from as usize] = from);
            if own.iter().all(|effect| effect.target.is_some()) {
                self.alike
                    .absorb(own.iter().filter_map(|effect| Some([effect.element, effect.target?])));
                effects.push(&own)?;
            }
        }
        Ok(effects)
    }

    /// Marks as redundant each element of two arrangements that some symmetry flips while touching
    /// only redundant ones. Returns whether there was any.
    fn free_some(&mut self, effects: &Lists<Effect>, budget: &mut Budget) -> Run<bool> {
        let mut freed = false;
        for own in effects.iter() {
            budget.spend(own.len() + 1)?;
            let mut bound =
                own.iter().filter(|effect| self.verdicts[effect.element as usize] != Some(false));
            if let Some(&Effect { element: index, target, arrangement }) = bound.next()
                && bound.all(|effect| effect.element == index)
                && target == Some(index)
                && arrangement != 0
                && self.arrangements.get(index as usize).len() == 2
            {
                self.verdicts[index as usize] = Some(false);
                freed = true;
            }
        }
        Ok(freed)
    }
}
