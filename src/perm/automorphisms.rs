//! The automorphism group that a caller receives.

use super::{Assembly, Chain, Move, Orbits, Product, Schreier};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::{self, Boxed, Buf, Lists};
use crate::base::tuning::MAX_COPIED_GROUP;
use crate::base::watch;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// The automorphism group of a graph. Vertices are numbered as in that graph.
///
/// It is kept as nested products, so its size grows with the graph and not with its order.
#[derive(Debug)]
pub struct Group {
    /// The number of the first vertex.
    pub(crate) first_vertex: u32,
    /// The orbits, the base and the factors. A small group lists its generators here too: where
    /// each starts and the last ends, and then their moves.
    table: Table,
    /// Where the first three parts of the table end.
    ends: [u32; 3],
    /// Made on first use for a group that lists its generators.
    structure: OnceLock<Boxed<Structure>>,
    generator_count: usize,
    lists_generators: bool,
    complete: bool,
}

/// The table of a tiny group needs no allocation, which would be a good part of its cost.
#[derive(Debug)]
enum Table {
    Inline([u32; 32]),
    Heap(Buf<u32>),
}

impl Table {
    /// May leave `words` empty, or with more at its end.
    #[inline(always)]
    fn new(words: &mut Buf<u32>) -> Run<Self> {
        if words.len() <= 32 {
            words.append(&[0; 32])?;
            return Ok(Self::Inline(words.as_chunks().0[0]));
        }
        let own = match words.len() {
            ..=MAX_COPIED_GROUP => Buf::from_slice(words)?,
            _ => std::mem::take(words),
        };
        memory::give_away(own.bytes());
        Ok(Self::Heap(own))
    }
}

impl std::ops::Deref for Table {
    type Target = [u32];

    fn deref(&self) -> &[u32] {
        match self {
            Self::Inline(words) => words,
            Self::Heap(words) => words,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Structure {
    pub product: Product,
    /// For each unit the factors directly inside it, and last the outermost factors.
    pub inside: Lists<u32>,
    /// No other has the same, so scratch can tell whether it has seen this one.
    pub id: u64,
}

impl Structure {
    fn boxed(product: Product, inside: Lists<u32>) -> Run<Boxed<Self>> {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Boxed::new(Self { product, inside, id: MADE.fetch_add(1, Ordering::Relaxed) })
    }

    /// What it counts for on a ledger, in its box.
    fn bytes(&self) -> usize {
        size_of::<Self>() + self.product.bytes() + self.inside.bytes()
    }
}

/// What a [`Group`] is made of, besides its product.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub vertex_count: usize,
    pub first_vertex: u32,
    pub max_generators: usize,
    pub complete: bool,
}

impl Extent {
    pub fn whole(vertex_count: usize, first_vertex: u32) -> Self {
        Self { vertex_count, first_vertex, max_generators: usize::MAX, complete: true }
    }
}

fn list_chain(chain: &Chain, first_vertex: u32, table: &mut Buf<u32>) -> Run {
    let Chain { base, factors, generators } = chain;
    table.reserve(base.len() + factors.len() + generators.len() + 1 + 2 * generators.total())?;
    table.extend(base.iter().map(|vertex| vertex + first_vertex))?;
    table.append(factors)?;
    let mut end = table.len() + generators.len() + 1;
    table.push(end as u32)?;
    for moves in generators.iter() {
        end += 2 * moves.len();
        table.push(end as u32)?;
    }
    table.append(generators.items().as_flattened())
}

impl Group {
    /// May leave `product` empty.
    pub(crate) fn new(
        product: &mut Product,
        extent: Extent,
        scratch: &mut (Orbits, Buf<u32>),
        budget: &mut Budget,
    ) -> Run<Self> {
        let Extent { vertex_count, first_vertex, .. } = extent;
        let generator_count = product.generator_count().min(extent.max_generators);
        let complete = extent.complete && generator_count == product.generator_count();
        let (mut least, mut inside, mut chain) = <(Buf<u32>, Lists<u32>, Chain)>::default();
        product.write_orbits(vertex_count, generator_count, scratch, &mut least, budget)?;
        watch::each_mut(&mut least, |vertex| *vertex += first_vertex)?;
        let (sets, spare) = scratch;
        if !complete {
            product.bound_order(vertex_count, generator_count, sets, &mut chain.factors)?;
        } else if generator_count > 0 {
            product.nest(&mut inside, spare, budget)?;
            product.write_base(&inside, spare, &mut chain, budget)?;
        }
        let product = match product.layout.len().max(product.generators.total()) {
            ..=MAX_COPIED_GROUP => product.try_clone()?,
            _ => std::mem::take(product),
        };
        let (structure, listed) =
            (Structure::boxed(product, inside)?, Self::listed(&chain, &mut least, first_vertex)?);
        memory::give_away(structure.bytes());
        Ok(Self { structure: structure.into(), generator_count, complete, ..listed })
    }

    /// The group of a chain. `table` holds the least vertex of each vertex's orbit, counted from
    /// `first_vertex`, and is used up.
    #[inline(always)]
    pub(crate) fn listed(chain: &Chain, table: &mut Buf<u32>, first_vertex: u32) -> Run<Self> {
        let Chain { base, factors, generators } = chain;
        let ends =
            [table.len(), table.len() + base.len(), table.len() + base.len() + factors.len()];
        if !factors.is_empty() {
            list_chain(chain, first_vertex, table)?;
        }
        let table = Table::new(table)?;
        let generator_count = generators.len();
        Ok(Self {
            first_vertex,
            table,
            ends: ends.map(|end| end as u32),
            structure: OnceLock::new(),
            generator_count,
            lists_generators: generator_count > 0,
            complete: true,
        })
    }

    /// The same group with `first_vertex` as the number of its first vertex.
    pub(crate) fn counted_from(mut self, first_vertex: u32) -> Self {
        let words = match &mut self.table {
            Table::Inline(words) => &mut words[..],
            Table::Heap(words) => words,
        };
        for vertex in &mut words[..self.ends[1] as usize] {
            *vertex = *vertex - self.first_vertex + first_vertex;
        }
        Self { first_vertex, ..self }
    }

    /// A copy of a complete group that shows a base which starts with `points`. It computes as this does.
    pub(crate) fn rebased(&self, points: &[u32], budget: &mut Budget) -> Result<Self> {
        let (structure, n) = (self.structure(budget)?, self.vertex_count());
        let (mut group, mut chain, mut inside, mut table) =
            <(Schreier, Chain, Lists<u32>, Buf<u32>)>::default();
        structure.product.flatten(&mut inside, &mut table, &mut group.chain, budget)?;
        group.open(n, budget)?;
        group.rebase(points.iter().copied(), &mut chain, budget)?;
        if chain.generators.total() > u32::MAX as usize / 2 - 2 * n {
            fail!(Size, "the generators for that base would move over two billion vertices in all");
        }
        table.copy_from(self.orbits())?;
        let copy = Structure::boxed(structure.product.try_clone()?, inside)?;
        let listed = Self::listed(&chain, &mut table, self.first_vertex)?;
        memory::give_away(copy.bytes());
        Ok(Self { structure: copy.into(), ..listed })
    }

    pub(crate) fn structure(&self, budget: &mut Budget) -> Run<&Structure> {
        if let Some(structure) = self.structure.get() {
            return Ok(structure);
        }
        let (mut chain, mut assembly, mut names) = <(Chain, Assembly, Buf<u32>)>::default();
        chain.base.extend(self.base().iter().map(|vertex| vertex - self.first_vertex))?;
        chain.factors.append(self.order_factors())?;
        (0..self.generator_count)
            .try_for_each(|index| chain.generators.push_moves(self.zero_based_moves(index)))?;
        names.identity(self.vertex_count())?;
        assembly.begin(names.len(), names.len(), true)?;
        assembly.record(&mut chain, &names, budget)?;
        assembly.finish(&mut names, budget)?;
        let mut inside = Lists::default();
        assembly.product.nest(&mut inside, &mut names, budget)?;
        // Another thread may have been quicker, and then this copy is dropped.
        let made = Structure::boxed(assembly.product, inside)?;
        Ok(self.structure.get_or_init(|| {
            memory::give_away(made.bytes());
            made
        }))
    }

    /// The moves of a generator that exists.
    pub(crate) fn zero_based_moves(&self, index: usize) -> impl Iterator<Item = Move> {
        let at = self.ends[2] as usize + index;
        let listed = match self.lists_generators {
            true => &self.table[self.table[at] as usize..self.table[at + 1] as usize],
            false => &[],
        };
        let structure = self.structure.get().filter(|_| !self.lists_generators);
        let nested =
            structure.into_iter().flat_map(move |structure| structure.product.moves(index));
        listed.as_chunks::<2>().0.iter().copied().chain(nested)
    }

    /// The number of vertices of the graph.
    pub fn vertex_count(&self) -> usize {
        self.ends[0] as usize
    }

    /// False if a limit cut the search short. Every generator is still an automorphism, but they may
    /// generate only a subgroup, the orbits are theirs, and the order is a lower bound on that
    /// of the subgroup.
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
        let moves = (index < self.generator_count).then(|| self.zero_based_moves(index));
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
        &self.table[..self.ends[0] as usize]
    }

    /// Vertices that only the identity fixes all at once. Empty for an incomplete group.
    pub fn base(&self) -> &[u32] {
        &self.table[self.ends[0] as usize..self.ends[1] as usize]
    }

    /// Numbers whose product is the order. Each is the size of the orbit of one vertex of the base
    /// under the automorphisms that fix those before it.
    pub fn order_factors(&self) -> &[u32] {
        &self.table[self.ends[1] as usize..self.ends[2] as usize]
    }

    /// The decimal logarithm of the order.
    pub fn order_log10(&self) -> f64 {
        self.order_factors().iter().fold(0.0, |sum, &factor| sum + f64::from(factor).log10())
    }

    /// The order, if it fits. [`crate::Solver::order`] gives the digits of any.
    pub fn order_u128(&self) -> Option<u128> {
        self.order_factors()
            .iter()
            .try_fold(1u128, |order, &factor| order.checked_mul(factor.into()))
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
