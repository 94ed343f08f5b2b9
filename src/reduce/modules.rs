//! Finds the maximal modules: sets of vertices that every other vertex sees alike.
//!
//! Splitting parts by the neighbours of vertices outside them, until nothing splits, leaves the
//! largest modules within the first parts. Started from one vertex, it finds all maximal modules but
//! that vertex's own. So it runs twice: from a vertex w outside the module of a vertex v, which
//! gives that module, and then from that module. Maximal modules that overlap, as in a join, are
//! not unique; the second run then ends with two parts, and nothing is reported.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::{Buf, Lists};
use crate::base::sort::sort;
use crate::graph::Adjacency;
use crate::refine::{Partition, Refiner, Style};

/// So many labels are picked out of a row one by one, and more are sorted.
const FEW_LABELS: u32 = 4;

#[derive(Default)]
pub(crate) struct Modules {
    parts: Partition,
    /// The parts of which a vertex has yet to split the others, and for each whether it waits.
    queue: Buf<u32>,
    is_queued: Buf<bool>,
    /// For each part, whether it has changed since all its vertices last split the others.
    is_changed: Buf<bool>,
    is_member: Buf<bool>,
    members: Buf<u32>,
    /// For each vertex, 0 or one more than the label that v gives it, and the last member to match.
    seen: Buf<(u32, u32)>,
    row: Buf<(u32, u32)>,
    set: Buf<u32>,
}

impl Modules {
    /// Writes the maximal modules of several vertices in a connected graph.
    pub fn find(
        &mut self,
        graph: &Adjacency,
        modules: &mut Lists<u32>,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        modules.clear();
        refiner.reset(graph.vertex_count(), Style::Fast)?;
        let outsider = self.find_outsider(graph, budget)?;
        self.members.reset(1, outsider)?;
        self.split_from_members(graph, None, refiner, budget)?;
        // If that found none, every module holds the outsider, and its neighbours soon show whether one does.
        let suspect = self.parts.is_discrete().then_some(outsider);
        self.members.copy_from(self.parts.members(self.parts.cell[0]))?;
        if !self.split_from_members(graph, suspect, refiner, budget)? {
            return Ok(());
        }
        let parts = &self.parts;
        if parts.cell_count > 2 {
            parts.open_cells().try_for_each(|part| modules.push(parts.members(part)))?;
        }
        Ok(())
    }

    /// Grows a module around vertex 0, and returns the first vertex that makes it the whole graph.
    /// Any other lies within the neighbours of some vertex.
    fn find_outsider(&mut self, graph: &Adjacency, budget: &mut Budget) -> Run<u32> {
        let Self { is_member, members, seen, set: unforced, .. } = self;
        let n = graph.vertex_count();
        is_member.reset(n, false)?;
        seen.reset(n, (0, 0))?;
        graph.edges(0).for_each(|(neighbor, label)| seen[neighbor as usize].0 = label + 1);
        unforced.copy_from(graph.neighbors(0))?;
        members.reset(1, 0)?;
        is_member[0] = true;
        for seed in (1..n as u32).rev() {
            let mut next = members.len();
            let mut admit = |members: &mut Buf<u32>, vertex: u32| match std::mem::replace(
                &mut is_member[vertex as usize],
                true,
            ) {
                true => Ok(()),
                false => members.push(vertex),
            };
            admit(members, seed)?;
            while let Some(&member) = members.get(next) {
                if members.len() > graph.max_degree as usize {
                    return Ok(seed);
                }
                next += 1;
                budget.spend(graph.degree(member) + unforced.len())?;
                for (neighbor, label) in graph.edges(member) {
                    match &mut seen[neighbor as usize] {
                        (own, matched) if *own == label + 1 => *matched = member,
                        _ => admit(members, neighbor)?,
                    }
                }
                let is_matched = |vertex: &u32| seen[*vertex as usize].1 == member;
                unforced.iter().filter(|v| !is_matched(v)).try_for_each(|&v| admit(members, v))?;
                unforced.retain(is_matched);
            }
        }
        unreachable!("the whole graph has more vertices than any has neighbours")
    }

    /// Returns false, and gives up, if `suspect` is seen to lie in no module.
    fn split_from_members(
        &mut self,
        graph: &Adjacency,
        suspect: Option<u32>,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run<bool> {
        let n = graph.vertex_count();
        self.parts.reset(n)?;
        self.queue.clear();
        self.is_queued.reset(n, false)?;
        self.is_changed.reset(n, false)?;
        refiner.separate(&self.members, &mut self.parts, budget)?;
        self.note_splits()?;
        let is_cleared =
            |parts: &Partition| suspect.is_some_and(|vertex| parts.size_at(vertex) == 1);
        for &pivot in suspect.map_or(&[][..], |vertex| graph.neighbors(vertex)) {
            self.split_by(graph, pivot, refiner, budget)?;
            if is_cleared(&self.parts) {
                return Ok(false);
            }
        }
        let mut next = 0;
        while next < self.queue.len() && !self.parts.is_discrete() {
            // One vertex speaks for a part that is a module, and nearly always splits one that is not.
            while let Some(&part) = self.queue.get(next).filter(|_| !self.parts.is_discrete()) {
                next += 1;
                self.is_queued[part as usize] = false;
                self.split_by(graph, self.parts.order[part as usize], refiner, budget)?;
                if is_cleared(&self.parts) {
                    return Ok(false);
                }
            }
            self.members.clear();
            for part in self.parts.open_cells() {
                if std::mem::take(&mut self.is_changed[part as usize]) {
                    self.members.append(self.parts.members(part))?;
                }
            }
            budget.spend(self.parts.cell_count / 2)?;
            for at in 0..self.members.len() {
                self.split_by(graph, self.members[at], refiner, budget)?;
            }
        }
        Ok(true)
    }

    /// Splits the other parts by how they see `pivot`.
    fn split_by(
        &mut self,
        graph: &Adjacency,
        pivot: u32,
        refiner: &mut Refiner,
        budget: &mut Budget,
    ) -> Run {
        let Self { parts, row, set, .. } = self;
        let own = parts.cell[pivot as usize];
        budget.spend(graph.degree(pivot))?;
        row.ensure(graph.degree(pivot))?;
        let (room, mut count) = (&mut **row, 0);
        for (neighbor, label) in graph.edges(pivot) {
            let part = parts.cell[neighbor as usize];
            room[count] = (label, neighbor);
            count += usize::from((part != own) & (parts.len[part as usize] > 1));
        }
        let mut row = &mut room[..count];
        if graph.label_count > FEW_LABELS {
            sort(row, budget)?;
        }
        while let Some(&(label, _)) = row.first() {
            let mut alike = row.len();
            if graph.label_count > FEW_LABELS {
                alike = row.partition_point(|edge| edge.0 == label);
            } else if graph.label_count > 1 {
                alike = 0;
                for at in 0..row.len() {
                    let is_alike = row[at].0 == label;
                    row.swap(alike, at);
                    alike += usize::from(is_alike);
                }
            }
            set.assign(row[..alike].iter().map(|edge| edge.1))?;
            refiner.separate(set, parts, budget)?;
            row = &mut row[alike..];
        }
        self.note_splits()
    }

    fn note_splits(&mut self) -> Run {
        for part in self.parts.trail.iter().flat_map(|split| [split.start, split.parent]) {
            self.is_changed[part as usize] = true;
            if !std::mem::replace(&mut self.is_queued[part as usize], true) {
                self.queue.push(part)?;
            }
        }
        self.parts.trail.clear();
        Ok(())
    }
}
