//! The direct factor of a group around some points.
//!
//! Generators whose supports are linked by no others commute with the rest and share no point with
//! them. So a stabiliser can be found in that factor alone, at a cost that the rest does not enter.

use super::chain::Chain;
use super::schreier::Schreier;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;

#[derive(Default)]
pub(crate) struct DirectFactor {
    /// The points of the whole group that those of the factor stand for.
    pub points: Buf<u32>,
    /// For each point of the whole group, 0 or one more than its index in `points`.
    places: Buf<u32>,
    generators: Buf<u32>,
    is_taken: Buf<bool>,
    levels: Buf<u32>,
}

impl DirectFactor {
    /// The number that a point of the whole group has in the factor, if it lies there.
    pub fn place(&self, point: u32) -> Option<u32> {
        self.places[point as usize].checked_sub(1)
    }

    /// Writes the least factor that holds `seeds`, unless its generators have over `most` moves.
    pub fn find(
        &mut self,
        group: &mut Schreier,
        seeds: &[u32],
        most: usize,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run<bool> {
        group.index(budget)?;
        self.points.iter().for_each(|&point| self.places[point as usize] = 0);
        self.generators.iter().for_each(|&index| self.is_taken[index as usize] = false);
        self.points.clear();
        self.generators.clear();
        self.places.ensure(group.degree())?;
        self.is_taken.ensure(group.chain.generators.len())?;
        seeds.iter().try_for_each(|&point| self.admit(point))?;
        let (mut next, mut total) = (0, 0);
        while let Some(&point) = self.points.get(next) {
            next += 1;
            for index in group.incidences(point).map(|entry| entry.generator) {
                if self.is_taken[index as usize] {
                    continue;
                }
                let moves = group.chain.generators.get(index as usize);
                total += moves.len();
                if total > most {
                    return Ok(false);
                }
                budget.spend(3 * moves.len())?;
                self.generators.push(index)?;
                self.is_taken[index as usize] = true;
                moves.iter().try_for_each(|step| self.admit(step[0]))?;
            }
        }
        self.write(group, chain, budget).map(|()| true)
    }

    fn admit(&mut self, point: u32) -> Run {
        if self.places[point as usize] == 0 {
            self.points.push(point)?;
            self.places[point as usize] = self.points.len() as u32;
        }
        Ok(())
    }

    fn write(&mut self, group: &Schreier, chain: &mut Chain, budget: &mut Budget) -> Run {
        self.levels.assign(self.points.iter().map(|&point| group.point_level(point)))?;
        self.levels.retain(|&level| level != u32::MAX);
        sort(&mut self.levels, budget)?;
        let (whole, local) = (&group.chain, |point: u32| self.places[point as usize] - 1);
        chain.base.assign(self.levels.iter().map(|&level| local(whole.base[level as usize])))?;
        chain.factors.assign(self.levels.iter().map(|&level| whole.factors[level as usize]))?;
        chain.generators.clear();
        for moves in self.generators.iter().map(|&index| whole.generators.get(index as usize)) {
            chain.generators.push_moves(moves.iter().map(|step| step.map(local)))?;
        }
        Ok(())
    }
}
