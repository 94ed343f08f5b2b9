//! Sparse linear systems over GF(2): the elementary abelian case of a 2-group, packed.
//!
//! Most variables follow from a few *active* ones by substitution, and only the equations left over
//! are eliminated as dense bit rows, 256 columns at a time. An equation that depends on those
//! before it is dropped whether it holds or not. Which ones are dropped depends only on the
//! coefficients, so the solution is as canonical as they are.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::graph::bits::ones;

/// The values of one variable in 256 vectors.
pub(crate) type Lanes = [u64; 4];
pub(crate) const LANES: usize = 256;
const NONE: u32 = u32::MAX;

#[inline(always)]
fn xor(sum: &mut Lanes, other: &Lanes) {
    sum.iter_mut().zip(other).for_each(|(sum, other)| *sum ^= other);
}

/// The lanes that are set.
#[inline(always)]
pub(crate) fn lanes_set(lanes: Lanes) -> impl Iterator<Item = usize> {
    (0..4).flat_map(move |word| ones(lanes[word]).map(move |bit| 64 * word + bit))
}

/// The lanes with only `index` set, if that falls in the given slab.
fn unit(index: usize, slab: usize) -> Lanes {
    let mut lanes = [0; 4];
    lanes[index % LANES / 64] = u64::from(index / LANES == slab) << (index % 64);
    lanes
}

/// Variables come in blocks, which become active whole. A variable then depends only on the free
/// variables of its own block and of blocks that became active before.
#[derive(Default)]
pub(crate) struct System {
    /// The free variables, block by block in the order of activation.
    pub free: Buf<u32>,
    /// After [`Self::evaluate`], each variable's values.
    pub values: Buf<Lanes>,
    equations: Lists<u32>,
    constants: Buf<bool>,
    /// Each variable that follows from an equation, with that equation, in order.
    substitutions: Buf<(u32, u32)>,
    /// Column `i + 1` of the dense rows belongs to `active[i]`, and column 0 to the constant.
    active: Buf<u32>,
    leftover: Buf<u32>,
    rows: Buf<Lanes>,
    /// For each column, the row whose highest column it is.
    pivots: Buf<u32>,
    occurrences: Occurrences,
}

#[derive(Default)]
struct Occurrences {
    starts: Buf<u32>,
    equations: Buf<u32>,
    known: Buf<bool>,
    /// For each equation, how many of its variables are not yet known.
    unknown: Buf<u8>,
    /// The equations that have come down to one unknown variable, and to two.
    ready: Buf<u32>,
    nearly: Buf<u32>,
}

impl Occurrences {
    fn index(&mut self, equations: &Lists<u32>, count: usize, budget: &mut Budget) -> Run {
        self.starts.reset(count + 2, 0)?;
        equations.iter().flatten().for_each(|&variable| self.starts[variable as usize + 2] += 1);
        (2..count + 2).for_each(|at| self.starts[at] += self.starts[at - 1]);
        self.equations.resize(equations.total(), 0)?;
        self.known.reset(count, false)?;
        self.unknown.assign(equations.iter().map(|variables| variables.len() as u8))?;
        self.ready.clear();
        self.nearly.clear();
        for (equation, variables) in (0..).zip(equations.iter()) {
            budget.spend(2 * variables.len())?;
            if variables.len() == 1 {
                self.ready.push(equation)?;
            }
            for &variable in variables {
                let cursor = &mut self.starts[variable as usize + 1];
                self.equations[*cursor as usize] = equation;
                *cursor += 1;
            }
        }
        Ok(())
    }

    fn learn(&mut self, variable: u32) -> Run {
        self.known[variable as usize] = true;
        let span =
            self.starts[variable as usize] as usize..self.starts[variable as usize + 1] as usize;
        for &equation in &self.equations[span] {
            self.unknown[equation as usize] -= 1;
            match self.unknown[equation as usize] {
                1 => self.ready.push(equation)?,
                2 => self.nearly.push(equation)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn first_unknown(&self, variables: &[u32]) -> Option<u32> {
        variables.iter().copied().find(|&variable| !self.known[variable as usize])
    }
}

impl System {
    pub fn clear(&mut self) {
        self.equations.clear();
        self.constants.clear();
    }

    /// Requires the sum of up to eight distinct variables, at least one, to be `constant`.
    #[inline]
    pub fn add(&mut self, variables: impl Iterator<Item = u32>, constant: bool) -> Run {
        for variable in variables {
            self.equations.add(variable)?;
        }
        self.equations.close()?;
        self.constants.push(constant)
    }

    /// `block` gives the block of each variable, and a block's variables are consecutive. The
    /// first `leading` become active before any other, so no other is free if they determine all.
    pub fn solve(&mut self, block: &[u32], leading: usize, budget: &mut Budget) -> Run {
        self.substitute(block, leading, budget)?;
        budget.cpu.run(
            #[inline(always)]
            || self.eliminate(block.len(), budget),
        )?;
        self.free.clear();
        for (&variable, _) in
            self.active.iter().zip(&self.pivots[1..]).filter(|pair| *pair.1 == NONE)
        {
            self.free.push(variable)?;
        }
        Ok(())
    }

    fn substitute(&mut self, block: &[u32], leading: usize, budget: &mut Budget) -> Run {
        let Self { equations, occurrences, .. } = self;
        occurrences.index(equations, block.len(), budget)?;
        self.substitutions.clear();
        self.active.clear();
        self.leftover.clear();
        let (mut ready, mut nearly, mut untouched) = (0, 0, 0..block.len() as u32);
        loop {
            budget.spend(8)?;
            if let Some(&equation) = occurrences.ready.get(ready) {
                ready += 1;
                match occurrences.first_unknown(equations.get(equation as usize)) {
                    None => self.leftover.push(equation)?,
                    Some(variable) => {
                        self.substitutions.push((variable, equation))?;
                        occurrences.learn(variable)?;
                    }
                }
                continue;
            }
            // Stuck. Guess next to what is known, where the guess settles another variable at once.
            let near = occurrences.nearly[nearly..].iter().inspect(|_| nearly += 1);
            let near = near
                .filter_map(|&equation| occurrences.first_unknown(equations.get(equation as usize)))
                .find(|&variable| (variable as usize) < leading);
            let Some(chosen) = near.or_else(|| untouched.find(|&v| !occurrences.known[v as usize]))
            else {
                return Ok(());
            };
            for variable in chosen.saturating_sub(3)..(chosen + 4).min(block.len() as u32) {
                if block[variable as usize] == block[chosen as usize]
                    && !occurrences.known[variable as usize]
                {
                    self.active.push(variable)?;
                    occurrences.learn(variable)?;
                }
            }
        }
    }

    /// The sum of an equation's variables, and of its constant in lane 0 of slab 0.
    #[inline(always)]
    fn residue(&self, equation: u32, slab: usize) -> Lanes {
        let mut sum = [u64::from(slab == 0 && self.constants[equation as usize]), 0, 0, 0];
        self.equations
            .get(equation as usize)
            .iter()
            .for_each(|&v| xor(&mut sum, &self.values[v as usize]));
        sum
    }

    /// Derives all values from those of the active variables. The others must be 0.
    #[inline(always)]
    fn replay(&mut self, slab: usize, budget: &mut Budget) -> Run {
        for at in 0..self.substitutions.len() {
            budget.spend(3)?;
            let (variable, equation) = self.substitutions[at];
            self.values[variable as usize] = self.residue(equation, slab);
        }
        Ok(())
    }

    fn width(&self) -> usize {
        self.active.len() / LANES + 1
    }

    #[inline(always)]
    fn eliminate(&mut self, count: usize, budget: &mut Budget) -> Run {
        let width = self.width();
        self.pivots.reset(self.active.len() + 1, NONE)?;
        self.rows.resize(self.leftover.len() * width, [0; 4])?;
        self.values.reset(count, [0; 4])?;
        for slab in 0..if self.leftover.is_empty() { 0 } else { width } {
            self.values.fill([0; 4]);
            (1..)
                .zip(self.active.iter())
                .for_each(|(column, &v)| self.values[v as usize] = unit(column, slab));
            self.replay(slab, budget)?;
            for at in 0..self.leftover.len() {
                self.rows[at * width + slab] = self.residue(self.leftover[at], slab);
            }
        }
        for index in 0..self.leftover.len() {
            let (earlier, row) = self.rows[..(index + 1) * width].split_at_mut(index * width);
            let mut word = 4 * width;
            while word > 0 {
                let Some(bit) = row[(word - 1) / 4][(word - 1) % 4].checked_ilog2() else {
                    word -= 1;
                    continue;
                };
                let column = 64 * (word - 1) + bit as usize;
                if self.pivots[column] == NONE {
                    if column > 0 {
                        self.pivots[column] = index as u32;
                    }
                    break;
                }
                let pivot = &earlier[self.pivots[column] as usize * width..][..=column / LANES];
                row.iter_mut().zip(pivot).for_each(|(sum, other)| xor(sum, other));
                budget.spend(pivot.len())?;
            }
            budget.spend(width)?;
        }
        Ok(())
    }

    /// Computes vectors `256 * slab` onwards. Vector 0 is a solution, and vector `i + 1` is the one
    /// of the kernel in which `free[i]` is the only free variable set.
    pub fn evaluate(&mut self, slab: usize, budget: &mut Budget) -> Run {
        budget.cpu.run(
            #[inline(always)]
            || {
                self.values.fill([0; 4]);
                let (width, mut free) = (self.width(), 0);
                for (column, &variable) in (1..).zip(self.active.iter()) {
                    let mut sum = [0; 4];
                    if self.pivots[column] == NONE {
                        free += 1;
                        sum = unit(free, slab);
                    } else {
                        budget.spend(column / 8 + 1)?;
                        let row =
                            &self.rows[self.pivots[column] as usize * width..][..=column / LANES];
                        for (word, &bits) in row.as_flattened().iter().enumerate() {
                            for other in ones(bits).map(|bit| 64 * word + bit) {
                                let constant = unit(0, slab);
                                xor(
                                    &mut sum,
                                    other.checked_sub(1).map_or(&constant, |at| {
                                        &self.values[self.active[at] as usize]
                                    }),
                                );
                            }
                        }
                    }
                    self.values[variable as usize] = sum;
                }
                self.replay(slab, budget)
            },
        )
    }
}
