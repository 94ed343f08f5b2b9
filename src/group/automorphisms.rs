//! The automorphism group that a caller receives.

use super::{Chain, Orbits, Product};
use crate::budget::Budget;
use crate::error::{Result, Run, fail};
use crate::memory::{self, Buf, Lists};

/// The automorphism group of a graph. Vertices are numbered as in that graph.
///
/// It is kept as nested products, so its size grows with the graph and not with its order.
#[derive(Debug)]
pub struct Group {
    pub(crate) product: Product,
    /// For each unit the factors directly inside it, and last the outermost factors.
    pub(crate) inside: Lists<u32>,
    /// The number of the first vertex.
    pub(crate) first_vertex: u32,
    orbits: Buf<u32>,
    base: Buf<u32>,
    factors: Buf<u32>,
    generator_count: usize,
    complete: bool,
}

/// What a [`Group`] is made of, besides its product.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub vertex_count: usize,
    pub first_vertex: u32,
    pub max_generators: usize,
    pub complete: bool,
}

impl Group {
    pub(crate) fn new(
        product: &Product,
        extent: Extent,
        scratch: &mut (Orbits, Buf<u32>),
        budget: &mut Budget,
    ) -> Run<Self> {
        let Extent { vertex_count, first_vertex, .. } = extent;
        let generator_count = product.generator_count().min(extent.max_generators);
        let complete = extent.complete && generator_count == product.generator_count();
        let (sets, spare) = scratch;
        product.orbits(vertex_count, generator_count, sets, budget)?;
        spare.ensure(product.layout.len().max(product.factors.len()))?;
        memory::hand_over(|| {
            let (mut inside, mut chain, mut orbits) = <(Lists<u32>, Chain, Buf<u32>)>::default();
            sets.write_least(first_vertex, &mut orbits)?;
            if !complete {
                chain.factors.extend(product.levels.iter().map(|level| level.orbit_size))?;
            } else if generator_count > 0 {
                product.nest(&mut inside, spare, budget)?;
                product.write_base(&inside, spare, &mut chain, budget)?;
            }
            let Chain { mut base, factors, .. } = chain;
            base.iter_mut().for_each(|point| *point += first_vertex);
            let product = product.try_clone()?;
            Ok(Self {
                product,
                inside,
                first_vertex,
                orbits,
                base,
                factors,
                generator_count,
                complete,
            })
        })
    }

    /// The number of vertices of the graph.
    pub fn vertex_count(&self) -> usize {
        self.orbits.len()
    }

    /// False if a limit cut the search short. Every generator is still an automorphism, but they may
    /// generate only a subgroup, the orbits are theirs, and the order is only a lower bound on that
    /// of the whole group.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The number of generators: 0 for the trivial group, and always below the number of vertices.
    pub fn generator_count(&self) -> usize {
        self.generator_count
    }

    /// The vertices that generator `index` moves, each with its image, in time proportional to their
    /// number. There are none if there is no such generator.
    pub fn moves(&self, index: usize) -> impl Iterator<Item = (u32, u32)> {
        let moves = (index < self.generator_count).then(|| self.product.moves(index));
        moves
            .into_iter()
            .flatten()
            .map(|[from, to]| (from + self.first_vertex, to + self.first_vertex))
    }

    /// Writes the image of every vertex under generator `index`.
    pub fn generator(&self, index: usize, image: &mut [u32]) -> Result<()> {
        self.check_length("image", image.len())?;
        if index >= self.generator_count {
            fail!(
                Argument,
                "index is {index}, but the group has {} generators",
                self.generator_count
            );
        }
        image.iter_mut().zip(self.first_vertex..).for_each(|(image, vertex)| *image = vertex);
        self.moves(index).for_each(|(from, to)| image[(from - self.first_vertex) as usize] = to);
        Ok(())
    }

    /// For each vertex, the least vertex of its orbit.
    pub fn orbits(&self) -> &[u32] {
        &self.orbits
    }

    /// Vertices that only the identity fixes all at once. Empty for an incomplete group.
    pub fn base(&self) -> &[u32] {
        &self.base
    }

    /// Numbers whose product is the order. Each is the size of the orbit of one vertex of the base
    /// under the automorphisms that fix those before it.
    pub fn order_factors(&self) -> &[u32] {
        &self.factors
    }

    /// The decimal logarithm of the order.
    pub fn order_log10(&self) -> f64 {
        self.factors.iter().fold(0.0, |sum, &factor| sum + f64::from(factor).log10())
    }

    /// The order, if it fits. [`crate::Solver::order`] gives the digits of any.
    pub fn order_u128(&self) -> Option<u128> {
        self.factors.iter().try_fold(1u128, |order, &factor| order.checked_mul(factor.into()))
    }

    pub(crate) fn check_length(&self, name: &str, len: usize) -> Result<()> {
        if len != self.vertex_count() {
            fail!(
                Argument,
                "{name} has {len} entries, but the graph has {} vertices",
                self.vertex_count()
            );
        }
        Ok(())
    }

    pub(crate) fn check_complete(&self) -> Result<()> {
        if !self.complete {
            fail!(Argument, "the group is incomplete: only its generators and orbits are known");
        }
        Ok(())
    }
}
