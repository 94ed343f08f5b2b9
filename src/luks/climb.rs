//! Climbs through the steps of a schedule, with the canonical labellings of the graph so far.
//!
//! Those are a coset of a solvable group. At each step the parents of the new vertices are placed,
//! the group is extended to them and gains the permutations of twins, and their other edges are placed.

use super::schedule::{Kind, NONE, Schedule, Step, compare_rows};
use super::sizes::MAX_ARITY;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::graph::Adjacency;
use crate::perm::placement::Placer;
use crate::perm::rows::{Entry, Image, Rows, entry, move_row, point_of};
use crate::perm::series::symmetric;
use crate::perm::solvable::{Element, Orbit, Series, moves_any};
use crate::perm::{Chain, Generators, Orbits};
use crate::refine::Partition;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Climb {
    /// The labellings are those in which an element of the group acts, and then `labels`.
    group: Series,
    labels: Buf<u32>,
    placer: Placer,
    few: usize,
    entries: Buf<Entry>,
    edges: Buf<(u32, [Entry; 2])>,
    image: Image,
    ranked: Buf<u32>,
    cursors: Buf<u32>,
    orbit: Orbit,
    followers: Buf<u32>,
    thinning: (Orbits, Generators),
}

/// The runs of a step's vertices that have equally many parents, each with their rows.
fn by_arity<'a>(
    schedule: &'a Schedule,
    step: &Step,
) -> impl Iterator<Item = (Range<usize>, Rows<'a>)> + use<'a> {
    let mut rest = step.members.clone();
    std::iter::from_fn(move || {
        let arity = schedule.rows.get(rest.clone().next()?).len();
        let end = rest.clone().find(|&at| schedule.rows.get(at).len() != arity).unwrap_or(rest.end);
        let run = std::mem::replace(&mut rest.start, end)..end;
        Some((run.clone(), Rows { entries: schedule.rows.joined(run), arity }))
    })
}

/// The first of `members` whose row is not less than `row`.
fn find_row(schedule: &Schedule, mut members: Range<usize>, row: &[Entry]) -> usize {
    while !members.is_empty() {
        let middle = members.start.midpoint(members.end);
        match compare_rows(schedule.rows.get(middle), row).is_lt() {
            true => members.start = middle + 1,
            false => members.end = middle,
        }
    }
    members.start
}

impl Climb {
    /// Rows with at most `few` images are placed by listing those.
    pub fn run(&mut self, schedule: &Schedule, few: usize, budget: &mut Budget) -> Run {
        self.group.clear();
        self.labels.identity(schedule.vertex_of.len())?;
        self.few = few;
        for step in schedule.steps.iter() {
            if let Kind::Whole(series) = &step.kind {
                self.adjoin(step.points.start, series.clone().map(|at| schedule.series.get(at)))?;
                self.place_edges(schedule, step, 0..step.points.end, budget)?;
                continue;
            }
            by_arity(schedule, step).try_for_each(|(_, rows)| self.place_parents(rows, budget))?;
            if matches!(step.kind, Kind::Born) {
                self.extend(schedule, step, budget)?;
                self.place_edges(schedule, step, step.points.clone(), budget)?;
            }
        }
        Ok(())
    }

    /// Multiplies the group by that of a series on the points from `first` on.
    fn adjoin<'a>(&mut self, first: u32, series: impl Iterator<Item = &'a [u32]>) -> Run {
        for images in series {
            self.group.push(Element::new(first, images.iter().map(|&image| first + image))?)?;
        }
        Ok(())
    }

    /// Long rows are disjoint, so that the pairs within each say as much.
    fn place_parents(&mut self, parents: Rows, budget: &mut Budget) -> Run {
        let mut rows = parents;
        if rows.arity > MAX_ARITY {
            self.entries.clear();
            for row in rows.entries.chunks(rows.arity) {
                budget.spend(row.len() * row.len())?;
                for (at, &first) in row.iter().enumerate() {
                    row[at + 1..]
                        .iter()
                        .try_for_each(|&last| self.entries.append(&[first, last]))?;
                }
            }
            rows = Rows { entries: &self.entries, arity: 2 };
        }
        self.placer.place(rows, self.few, &mut self.labels, &mut self.group, budget)
    }

    /// Places the edges from a step to `points`, for one step of those after another.
    fn place_edges(
        &mut self,
        schedule: &Schedule,
        step: &Step,
        points: Range<u32>,
        budget: &mut Budget,
    ) -> Run {
        self.edges.clear();
        for point in step.points.clone() {
            let edges = schedule.relations.of(schedule.vertex_of[point as usize]);
            budget.spend(edges.len() + 1)?;
            for &(neighbor, label) in edges {
                let other = schedule.point_of[neighbor as usize];
                if points.contains(&other) {
                    let row = [entry(0, point), entry(label + 1, other)];
                    self.edges.push((schedule.step_of[neighbor as usize], row))?;
                }
            }
        }
        sort(&mut self.edges, budget)?;
        for link in self.edges.chunk_by(|a, b| a.0 == b.0) {
            self.entries.clear();
            link.iter().try_for_each(|edge| self.entries.append(&edge.1))?;
            let rows = Rows { entries: &self.entries, arity: 2 };
            self.placer.place(rows, self.few, &mut self.labels, &mut self.group, budget)?;
        }
        Ok(())
    }

    /// Lists the indices of a step's vertices in the order of the labels of their parents.
    fn rank(&mut self, schedule: &Schedule, step: &Step, budget: &mut Budget) -> Run {
        self.ranked.clear();
        for (run, rows) in by_arity(schedule, step) {
            self.image.write(rows, |point| self.labels[point as usize], budget)?;
            let first = run.start - step.members.start;
            self.ranked
                .extend(self.image.sources.iter().map(|source| (first + source.1) as u32))?;
        }
        Ok(())
    }

    /// Carries the labels and the group to a step whose parents have been placed.
    fn extend(&mut self, schedule: &Schedule, step: &Step, budget: &mut Budget) -> Run {
        let (Step { members, points, .. }, rows) = (step, &schedule.rows);
        self.rank(schedule, step, budget)?;
        for (label, &index) in points.clone().zip(self.ranked.iter()) {
            self.labels[(points.start + index) as usize] = label;
        }
        let point = |at: usize| points.start + (at - members.start) as u32;
        let twins_before = |at: usize| {
            (members.start..at).rev().take_while(|&other| rows.get(other) == rows.get(at)).count()
        };
        self.cursors.assign(members.clone().map(|at| twins_before(at) as u32))?;
        let parents = rows.joined(members.clone());
        let is_moved = moves_any(parents.iter().map(|&entry| point_of(entry)));
        budget.spend(self.group.len())?;
        for generator in self.group.iter_mut().filter(|generator| is_moved(generator)) {
            budget.spend(4 * parents.len())?;
            self.ranked.clear();
            for (at, twins) in members.clone().zip(self.cursors.iter()) {
                self.entries.copy_from(rows.get(at))?;
                move_row(&mut self.entries, |point| generator.image(point));
                self.ranked.push(match self.entries[..] == *rows.get(at) {
                    true => point(at),
                    false => point(find_row(schedule, members.clone(), &self.entries)) + twins,
                })?;
            }
            generator.cover(points.clone())?.copy_from_slice(&self.ranked);
        }
        for twins in self.cursors.chunk_by(|a, b| a < b).scan(0, |start, twins| {
            *start += twins.len();
            Some(*start - twins.len()..*start)
        }) {
            for images in symmetric(twins.len()) {
                budget.spend(points.len() / 4)?;
                let mut generator = Element::default();
                let own = &mut generator.cover(points.clone())?[twins.clone()];
                let first = own[0];
                own.iter_mut().zip(images).for_each(|(own, &image)| *own = first + image);
                self.group.push(generator)?;
            }
        }
        Ok(())
    }

    /// After [`Self::run`], writes the canonical order.
    pub fn write_order(
        &mut self,
        schedule: &Schedule,
        partition: &Partition,
        order: &mut Buf<u32>,
        budget: &mut Budget,
    ) -> Run {
        order.copy_from(&partition.order)?;
        self.cursors.identity(order.len())?;
        for step in schedule.steps.iter() {
            let vertices = &schedule.vertices[step.members.clone()];
            budget.spend(2 * vertices.len())?;
            if matches!(step.kind, Kind::Following) {
                self.rank(schedule, step, budget)?;
            } else {
                self.ranked.resize(vertices.len(), 0)?;
                for (index, point) in (0..).zip(step.points.clone()) {
                    self.ranked[(self.labels[point as usize] - step.points.start) as usize] = index;
                }
            }
            let cursor = &mut self.cursors[partition.cell[vertices[0] as usize] as usize];
            for &index in self.ranked.iter() {
                order[*cursor as usize] = vertices[index as usize];
                *cursor += 1;
            }
        }
        Ok(())
    }

    /// Uses up the group to write it as a chain, with a base of real vertices.
    pub fn write_chain(
        &mut self,
        schedule: &Schedule,
        graph: &Adjacency,
        chain: &mut Chain,
        budget: &mut Budget,
    ) -> Run {
        self.cursors.resize(graph.vertex_count(), 0)?;
        (0..).zip(schedule.vertices.iter()).for_each(|(at, &v)| self.cursors[v as usize] = at);
        for (at, &vertex) in schedule.vertices.iter().enumerate() {
            if self.group.is_empty() || vertex as usize >= graph.real_count {
                continue;
            }
            let point = schedule.point_of[vertex as usize];
            let entries = if point == NONE { schedule.rows.get(at) } else { &[entry(0, point)] };
            let rows = Rows { entries, arity: entries.len() };
            let size = self.orbit.stabilize(&mut self.group, rows, usize::MAX, budget)?;
            chain.push_level(vertex, size.unwrap_or(1))?;
            for generator in std::mem::take(&mut self.orbit.removed).iter().rev() {
                self.write_moves(schedule, generator, &mut chain.generators, budget)?;
            }
        }
        debug_assert!(self.group.is_empty(), "stereo elements follow from their atoms");
        let (orbits, spare) = &mut self.thinning;
        chain.thin(chain.generators.len(), graph.vertex_count(), orbits, spare, budget)
    }

    fn write_moves(
        &mut self,
        schedule: &Schedule,
        generator: &Element,
        generators: &mut Generators,
        budget: &mut Budget,
    ) -> Run {
        self.followers.clear();
        budget.spend(generator.span().len())?;
        for point in generator.span().filter(|&point| generator.image(point) != point) {
            let step = [point, generator.image(point)].map(|at| schedule.vertex_of[at as usize]);
            generators.add(step)?;
            budget.spend(schedule.relations.of(step[0]).len())?;
            for &(neighbor, _) in schedule.relations.of(step[0]) {
                if schedule.point_of[neighbor as usize] == NONE {
                    self.followers.push(neighbor)?;
                }
            }
        }
        sort(&mut self.followers, budget)?;
        self.followers.dedup();
        for &vertex in self.followers.iter() {
            self.entries.copy_from(schedule.rows.get(self.cursors[vertex as usize] as usize))?;
            budget.spend(8 * self.entries.len())?;
            move_row(&mut self.entries, |point| generator.image(point));
            let members = &schedule.steps[schedule.step_of[vertex as usize] as usize].members;
            let image = schedule.vertices[find_row(schedule, members.clone(), &self.entries)];
            if image != vertex {
                generators.add([vertex, image])?;
            }
        }
        generators.close()
    }
}
