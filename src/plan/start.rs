//! The partition that every engine starts from.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::frozen::scramble;
use crate::base::memory::Buf;
use crate::base::tuning::{HASH_ROUNDS, MAX_HASHED_DEGREE};
use crate::graph::Loaded;
use crate::refine::rounds::Rounds;
use crate::refine::{Partition, Refiner, Style};

#[derive(Default)]
pub(crate) struct Starter {
    pub refiner: Refiner,
    pub rounds: Rounds,
    values: Buf<u32>,
}

impl Starter {
    /// Partitions `vertices` of the loaded graph, renumbered in that order, by [`Loaded::key`].
    #[inline]
    pub fn by_keys(
        &mut self,
        loaded: &Loaded,
        vertices: impl ExactSizeIterator<Item = u32> + Clone,
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run {
        partition.reset(vertices.len())?;
        let has_colors = loaded.source.vertex_colors.is_some() || loaded.gadgets.is_some();
        let fields = [
            (loaded.gadgets.is_some(), 63, 1),
            (has_colors, 31, u32::MAX),
            (loaded.loop_bundles.len() > 0, 0, u32::MAX >> 1),
        ];
        for (_, shift, mask) in fields.into_iter().filter(|field| field.0) {
            self.values.assign(
                vertices.clone().map(|vertex| (loaded.key(vertex as usize) >> shift) as u32 & mask),
            )?;
            partition.subdivide(&self.values, &mut self.refiner.sorter, budget)?;
        }
        Ok(())
    }

    /// Partitions the graph by its keys and by `marks`, which is empty or has a value for each of
    /// the caller's vertices.
    pub fn by_colors(
        &mut self,
        loaded: &Loaded,
        marks: &[u32],
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run {
        let n = loaded.full.vertex_count();
        self.by_keys(loaded, 0..n as u32, partition, budget)?;
        if !marks.is_empty() {
            self.values.assign((0..marks.len()).map(|vertex| marks[loaded.original(vertex)]))?;
            self.values.resize(n, 0)?;
            partition.subdivide(&self.values, &mut self.refiner.sorter, budget)?;
        }
        Ok(())
    }

    /// Makes the partition equitable.
    pub fn refine(
        &mut self,
        loaded: &Loaded,
        partition: &mut Partition,
        budget: &mut Budget,
    ) -> Run {
        let (graph, n) = (&loaded.full, loaded.full.vertex_count());
        let is_regular =
            partition.cell_count == 1 && graph.targets.len() == n * graph.max_degree as usize;
        if !is_regular && !partition.is_discrete() {
            let is_sparse = graph.targets.len() <= MAX_HASHED_DEGREE * n;
            // Rounds ignore labels, so those go into the first hashes.
            let first = |vertex: u32| {
                let labels = graph.labels.get(graph.span(vertex)).unwrap_or(&[]);
                let own = if is_sparse {
                    partition.cell[vertex as usize]
                } else {
                    graph.degree(vertex) as u32
                };
                labels.iter().map(|&label| scramble(label)).fold(own, u32::wrapping_add)
            };
            match is_sparse && graph.labels.is_empty() {
                true => self.rounds.hashes.copy_from(&partition.cell)?,
                false => self.rounds.hashes.assign((0..n as u32).map(first))?,
            }
            if is_sparse {
                self.rounds.run(graph, HASH_ROUNDS.1[usize::from(n >= HASH_ROUNDS.0)], budget)?;
            }
            partition.subdivide(&self.rounds.hashes, &mut self.refiner.sorter, budget)?;
        }
        if !is_regular || graph.label_count > 1 {
            self.refiner.reset(n, Style::Fast)?;
            self.refiner.refine_all(graph, partition, budget)?;
        }
        Ok(())
    }
}
