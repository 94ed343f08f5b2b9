//! Vertex invariants, which split a large cell that refinement cannot.
//!
//! Which invariants apply, and in which order, depends only on the isomorphism class.

mod hadamard;
mod kind;
mod local;
mod plane;

use super::{Partition, Refiner};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::threads::Claims;
use crate::base::tuning::{MAX_BALL, MAX_INVARIANT_COST, MIN_INVARIANT_CELL, PARALLEL_WORK};
use crate::graph::Adjacency;
use hadamard::Hadamard;
pub(crate) use kind::Invariant;
use local::Neighborhoods;
use plane::Pencil;

/// The invariants to try on a cell of `graph`, cheapest first, each with its work per vertex.
pub(crate) fn candidates(
    graph: &Adjacency,
    cell_size: usize,
) -> impl Iterator<Item = (Invariant, usize)> + use<> {
    let (n, degree) = (graph.vertex_count(), graph.max_degree as usize);
    let branching = degree.saturating_sub(1).max(2);
    let ball = move |radius: u32| {
        degree.saturating_mul(2usize.saturating_mul(branching.saturating_pow(radius - 1)))
    };
    let balls = (2..7).map(move |radius| (Invariant::Ball(radius), ball(radius)));
    let balls = balls.take_while(move |&(_, cost)| cost <= MAX_BALL && cost <= 8 * n);
    let cliques = degree.saturating_mul(degree).saturating_mul(1 + degree / 256);
    let other = if Hadamard::may_be(graph) {
        (Invariant::Quadruples, (n / 4).saturating_pow(3) / 48 * (n / 256 + 1) / 2)
    } else if let Some(cost) = Pencil::cost(graph) {
        (Invariant::Subplanes, cost)
    } else {
        (Invariant::Cliques, cliques)
    };
    // These are for regular graphs. Search costs more on a plane, whatever its size and its group.
    let affordable = 2 * cell_size >= n
        && (other.0 == Invariant::Subplanes
            || (other.1 as u64).saturating_mul(cell_size as u64) <= MAX_INVARIANT_COST);
    balls
        .chain((degree >= 5 && affordable).then_some(other))
        .filter(move |_| cell_size >= MIN_INVARIANT_CELL)
}

#[derive(Default)]
pub(crate) struct Invariants {
    /// A value for each vertex: 0 outside the cell under study.
    pub values: Buf<u32>,
    found: Buf<u32>,
    workers: Buf<Neighborhoods>,
    hadamard: Hadamard,
    pencil: Pencil,
}

impl Invariants {
    /// True only if `invariant` is for a structure that the connected graph lacks, and so is 0
    /// everywhere. A few passes nearly always show that.
    pub fn is_void(
        &mut self,
        graph: &Adjacency,
        invariant: Invariant,
        budget: &mut Budget,
    ) -> Run<bool> {
        let vertex = budget.random.below(graph.vertex_count()) as u32;
        Ok(match invariant {
            Invariant::Quadruples => !self.hadamard.recognize(graph, budget)?,
            Invariant::Subplanes => !self.pencil.find_crossings(graph, vertex, budget)?,
            Invariant::Ball(_) | Invariant::Cliques => false,
        })
    }

    /// Computes `invariant` at each of `vertices`.
    pub fn evaluate(
        &mut self,
        graph: &Adjacency,
        (invariant, cost): (Invariant, usize),
        vertices: &[u32],
        budget: &mut Budget,
    ) -> Run {
        self.values.reset(graph.vertex_count(), 0)?;
        if invariant == Invariant::Quadruples {
            return self.hadamard.evaluate(graph, vertices, &mut self.values, budget);
        }
        let threads =
            if cost.saturating_mul(vertices.len()) < PARALLEL_WORK { 1 } else { budget.threads() };
        self.workers.ensure(threads)?;
        let workers = &mut self.workers[..threads];
        workers.iter_mut().try_for_each(|worker| worker.reset(graph.vertex_count()))?;
        self.found.resize(vertices.len(), 0)?;
        let handful = (1 << 16) / cost.max(1) + 1;
        let claims = Claims::new(vertices.chunks(handful).zip(self.found.chunks_mut(handful)));
        budget.share(workers, |worker, budget| {
            while let Some((vertices, found)) = claims.take() {
                for (&vertex, value) in vertices.iter().zip(found) {
                    *value = worker.evaluate(graph, invariant, vertex, budget)? as u32;
                }
            }
            Ok(())
        })?;
        for (&vertex, &value) in vertices.iter().zip(self.found.iter()) {
            self.values[vertex as usize] = value;
        }
        Ok(())
    }

    /// Splits `cell` by the values and refines. Returns whether they differ.
    pub fn split(
        &self,
        graph: &Adjacency,
        partition: &mut Partition,
        cell: u32,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run<bool> {
        let (span, before) = (partition.span(cell), partition.cell_count);
        partition.subdivide(&self.values, &mut refiner.sorter, budget)?;
        if partition.cell_count == before {
            return Ok(false);
        }
        refiner.refine_span(graph, partition, span, budget)?;
        partition.trail.clear();
        Ok(true)
    }
}
