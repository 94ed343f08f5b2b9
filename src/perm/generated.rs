//! The group that a caller's permutations generate.
//!
//! Generators that share no point give independent factors. A factor that is seen to be symmetric
//! or alternating is written down. For any other, random elements fill a chain, which is then proved.

use super::permutation::{Permutation, moves_of};
use super::{Assembly, Chain, END, Generators, Move, Multiplier, Orbits, Schreier};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::tuning::{GIANT_TRIES, SIFTS_BEFORE_PROOF};

/// Leaves the group on `degree` points in a finished assembly. No generator is the identity.
pub(crate) fn generate(
    generators: &Generators,
    degree: usize,
    assembly: &mut Assembly,
    budget: &mut Budget,
) -> Run {
    let (mut parts, mut keyed, mut local) =
        (Orbits::default(), Buf::default(), Buf::filled(degree, END)?);
    let (mut names, mut own, mut chain) = <(Buf<u32>, Generators, Chain)>::default();
    parts.reset(degree)?;
    for moves in generators.iter() {
        budget.spend(moves.len())?;
        parts.absorb(moves.iter().map(|step| [step[0], moves[0][0]]));
    }
    keyed.extend(
        generators.iter().enumerate().map(|(index, moves)| (parts.find(moves[0][0]), index)),
    )?;
    sort(&mut keyed, budget)?;
    assembly.begin(degree, degree, true)?;
    for part in keyed.chunk_by(|a, b| a.0 == b.0) {
        names.clear();
        own.clear();
        for moves in part.iter().map(|entry| generators.get(entry.1)) {
            budget.spend(2 * moves.len())?;
            for &[point, _] in moves {
                if local[point as usize] == END {
                    local[point as usize] = names.len() as u32;
                    names.push(point)?;
                }
            }
            own.push_moves(moves.iter().map(|step| step.map(|point| local[point as usize])))?;
        }
        let mut random = Rattle::new(&own, names.len(), budget)?;
        if !random.is_giant(&own, budget)? {
            schreier_sims(&own, &mut random, SIFTS_BEFORE_PROOF, &mut chain, budget)?;
        } else if has_odd(&own, names.len(), budget)? {
            assembly.attach_interchangeable(END, &names)?;
            continue;
        } else {
            chain.clear();
            for point in 0..names.len() as u32 - 2 {
                chain.push_level(point, names.len() - point as usize)?;
                chain.generators.push(&[0, 1, 2].map(|at| [point + at, point + (at + 1) % 3]))?;
            }
        }
        assembly.record(&mut chain, &names, budget)?;
    }
    assembly.finish(&mut names, budget)
}

fn has_odd(generators: &Generators, degree: usize, budget: &mut Budget) -> Run<bool> {
    let (mut cycles, mut points) = (Orbits::default(), Buf::default());
    for moves in generators.iter() {
        budget.spend(moves.len())?;
        points.assign(moves.iter().map(|step| step[0]))?;
        cycles.reset_only(degree, &points)?;
        if moves.iter().filter(|step| cycles.join(step[0], step[1])).count() % 2 == 1 {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Random elements by product replacement. They only speed things up, and prove nothing by chance.
struct Rattle {
    slots: [Buf<u32>; 8],
    /// The product of all slots as they were made.
    element: Buf<u32>,
}

impl Rattle {
    fn new(generators: &Generators, degree: usize, budget: &mut Budget) -> Run<Self> {
        let (mut rattle, mut spare) =
            (Self { slots: Default::default(), element: Buf::default() }, Buf::filled(degree, 0)?);
        rattle.element.identity(degree)?;
        for (index, slot) in rattle.slots.iter_mut().enumerate() {
            slot.identity(degree)?;
            for (at, moves) in generators.iter().enumerate() {
                budget.spend(moves.len())?;
                if at % 8 == index || generators.len() > 8 && budget.random.below(2) == 0 {
                    super::permutation::prepend(slot, moves, &mut spare);
                }
            }
        }
        (0..64).try_for_each(|_| rattle.shake(budget))?;
        Ok(rattle)
    }

    fn shake(&mut self, budget: &mut Budget) -> Run {
        let (at, ahead) = (budget.random.below(8), 1 + budget.random.below(7));
        let mut slot = std::mem::take(&mut self.slots[at]);
        let other = &self.slots[(at + ahead) % 8];
        slot.iter_mut().for_each(|image| *image = other[*image as usize]);
        self.element.iter_mut().for_each(|image| *image = slot[*image as usize]);
        self.slots[at] = slot;
        budget.spend(2 * self.element.len())
    }

    /// True only if the group holds all even permutations. By Jordan's theorem a transitive one does
    /// if some element has a cycle of a prime length between n/2 and n - 2.
    fn is_giant(&mut self, generators: &Generators, budget: &mut Budget) -> Run<bool> {
        let (n, mut orbits) = (self.element.len(), Orbits::default());
        orbits.reset(n)?;
        budget.spend(generators.total())?;
        orbits.absorb(generators.items().iter().copied());
        for _ in 0..if orbits.size(0) == n && n >= 8 { GIANT_TRIES } else { 0 } {
            self.shake(budget)?;
            let start = budget.random.below(n) as u32;
            let cycle = std::iter::successors(Some(start), |&point| {
                Some(self.element[point as usize]).filter(|&next| next != start)
            });
            let length = cycle.count();
            if 2 * length > n && length < n - 2 && (2..=length.isqrt()).all(|d| length % d != 0) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The proof starts once `sifts` random elements in a row are known.
fn schreier_sims(
    generators: &Generators,
    random: &mut Rattle,
    sifts: usize,
    chain: &mut Chain,
    budget: &mut Budget,
) -> Run {
    let mut proof = Proof::default();
    let Proof { group, with, moves, .. } = &mut proof;
    group.open(random.element.len(), budget)?;
    for generator in generators.iter() {
        group.sift(generator, usize::MAX, with, budget)?;
    }
    let mut known = 0;
    while known < sifts {
        random.shake(budget)?;
        moves.clear();
        moves_of(&random.element).try_for_each(|step| moves.push(step))?;
        known = if group.sift(moves, usize::MAX, with, budget)? { 0 } else { known + 1 };
    }
    let mut proved_from = proof.group.chain.base.len();
    while proved_from > 0 {
        proved_from = match proof.holds_at(proved_from - 1, budget)? {
            true => proved_from - 1,
            false => proof.group.generator_level(proof.group.chain.generators.len() as u32 - 1) + 1,
        };
    }
    proof.group.write_thinned(chain, &mut proof.with, budget)
}

#[derive(Default)]
struct Proof {
    group: Schreier,
    with: Multiplier,
    product: Permutation,
    moves: Buf<Move>,
    /// The coset representative in hand, and another generator.
    representative: Permutation,
    generator: Buf<Move>,
    orbits: Orbits,
    is_reached: Buf<bool>,
    stabilizer: Chain,
    steps: Buf<(usize, u32)>,
}

impl Proof {
    /// With the subgroup H below `level` proved, checks that the cosets uH of its tree are closed
    /// under all generators. If not, the last generator is one that was missing.
    ///
    /// Closure under H needs no check of each pair (Sims). It is enough that H's generators lead from
    /// coset to coset along a spanning tree of each orbit of H, and that the stabiliser in H of the
    /// first point of that orbit keeps its coset.
    fn holds_at(&mut self, level: usize, budget: &mut Budget) -> Run<bool> {
        let Self { group, with, orbits, steps, is_reached, .. } = self;
        group.build_tree(level, with, budget)?;
        group.index(budget)?;
        let (degree, size) = (group.degree(), group.tree(level).len());
        orbits.reset(degree)?;
        is_reached.reset(degree, false)?;
        steps.clear();
        for (at, edge) in group.tree(level).iter().enumerate() {
            group.generators_at(level).try_for_each(|index| steps.push((at, index as u32)))?;
            for entry in group.incidences(edge.point) {
                budget.spend(1)?;
                if group.generator_level(entry.generator) > level
                    && orbits.join(edge.point, entry.image)
                {
                    steps.push((at, entry.generator))?;
                }
            }
        }
        let mut next = 0;
        for at in 0..size {
            let Self { group, representative, .. } = self;
            representative.clear(degree)?;
            group
                .word(group.tree(level), at)
                .try_for_each(|moves| representative.prepend(moves, budget))?;
            let point = group.tree(level)[at].point;
            while let Some(&(_, index)) = self.steps.get(next).filter(|step| step.0 == at) {
                next += 1;
                self.generator.copy_from(self.group.chain.generators.get(index as usize))?;
                if !self.is_known(budget)? {
                    return Ok(false);
                }
            }
            let is_first =
                !std::mem::replace(&mut self.is_reached[self.orbits.find(point) as usize], true);
            if at == 0 || !is_first || level + 1 == self.group.chain.base.len() {
                continue;
            }
            self.group.stabilize(level + 1, point, &mut self.stabilizer, &mut self.with, budget)?;
            for index in 0..self.stabilizer.generators.len() {
                let moves = self.stabilizer.generators.get(index);
                budget.spend(moves.len())?;
                // One that commutes with the representative keeps its coset.
                if moves.iter().any(|step| self.representative.image(step[0]) != step[0]) {
                    self.generator.copy_from(moves)?;
                    if !self.is_known(budget)? {
                        return Ok(false);
                    }
                }
            }
        }
        self.group.chain.factors[level] = size as u32;
        Ok(true)
    }

    /// Whether the chain holds the generator after the representative. If not, it then does.
    fn is_known(&mut self, budget: &mut Budget) -> Run<bool> {
        let Self { group, product, moves, .. } = self;
        moves.clear();
        self.representative.moves().try_for_each(|step| moves.push(step))?;
        product.clear(group.degree())?;
        product.prepend(&self.generator, budget)?;
        product.prepend(moves, budget)?;
        moves.clear();
        // Sifting multiplies on the right, so it is the inverse that it takes to the left coset.
        product.moves().try_for_each(|[from, to]| moves.push([to, from]))?;
        Ok(!group.sift(moves, usize::MAX, &mut self.with, budget)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;

    /// Random elements nearly always complete a chain, so only here does the proof have much to find.
    #[test]
    fn the_proof_alone_completes_a_chain() -> Run {
        let (mut random, budget, mut chain) = (Random(1), &mut Budget::default(), Chain::default());
        for _ in 0..500 {
            let (n, mut generators) = (3 + random.below(10), Generators::default());
            for _ in 0..2 + random.below(2) {
                let mut image: Vec<u32> = (0..n as u32).collect();
                image.swap(0, 1 + random.below(n - 1));
                let first = 1 + random.below(n - 1);
                random.shuffle(&mut image[first..]);
                generators.push_moves(moves_of(&image))?;
            }
            let mut order = |sifts| {
                let rattle = &mut Rattle::new(&generators, n, budget)?;
                schreier_sims(&generators, rattle, sifts, &mut chain, budget)?;
                Run::Ok(chain.factors.iter().map(|&factor| u64::from(factor)).product::<u64>())
            };
            assert_eq!(order(0)?, order(40)?);
        }
        Ok(())
    }
}
