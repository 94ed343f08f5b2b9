//! Settles a test of two irregular graphs of small degree in linear time, or gives it up.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::frozen::scramble;
use crate::base::memory::Buf;
use crate::base::random::mix;
use crate::base::tuning::HASH_ROUNDS;
use crate::graph::{Comparer, Loaded};
use crate::refine::rounds::Rounds;
use crate::refine::{Growth, Hashed};

#[derive(Default)]
pub(super) struct Guess {
    rounds: [Rounds; 2],
    growth: Growth,
    comparer: Comparer,
}

impl Guess {
    /// Returns the verdict if it finds one. If that is yes, the graphs are equal under `orders`.
    pub fn test(
        &mut self,
        graphs: [&Loaded; 2],
        orders: [&mut Buf<u32>; 2],
        budget: &mut Budget,
    ) -> Run<Option<bool>> {
        let Self { rounds, growth, comparer } = self;
        let (a, b) = (&graphs[0].full, &graphs[1].full);
        let n = a.vertex_count();
        // Hashes learn little from a graph whose vertices all start alike.
        if a.targets.len() == n * a.max_degree as usize && graphs[0].source.vertex_colors.is_none()
        {
            return Ok(None);
        }
        for (rounds, loaded) in rounds.iter_mut().zip(graphs) {
            let graph = &loaded.full;
            rounds.hashes.assign((0..n as u32).map(|vertex| {
                let labels = graph.labels.get(graph.span(vertex)).unwrap_or(&[]);
                let own = mix(loaded.key(vertex as usize)) as u32 ^ graph.degree(vertex) as u32;
                labels.iter().map(|&label| scramble(label)).fold(own, u32::wrapping_add)
            }))?;
            rounds.run(graph, HASH_ROUNDS.1[usize::from(n >= HASH_ROUNDS.0)], budget)?;
        }
        let [from, to] = rounds.each_ref().map(|rounds| &rounds.hashes[..]);
        let sum = |hashes: &[u32]| hashes.iter().copied().fold(0, u32::wrapping_add);
        if sum(from) != sum(to) {
            return Ok(Some(false));
        }
        let sides = [Hashed { graph: a, hashes: from }, Hashed { graph: b, hashes: to }];
        let holds = growth.run(sides, budget)?
            && (0..n).all(|v| graphs[0].key(v) == graphs[1].key(growth.image[v] as usize))
            && comparer.keeps_edges(a, b, &growth.image, 0..n as u32, budget)?;
        if holds {
            orders[0].identity(n)?;
            orders[1].copy_from(&growth.image)?;
        }
        Ok(holds.then_some(true))
    }
}
