//! Sets, tuples and coloured sets of vertices under a group.

use super::pattern_scratch::{Pattern, PatternOrbit};
use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result, Run, Stop, fail};
use crate::base::memory::{Buf, Ledger, Lists};
use crate::base::sort::{sort, sort_by};
use crate::perm::patterns::{Classes, Images};
use crate::perm::{Extent, Group, Structure, order};
use crate::plan::options::Options;

/// Walks through the inequivalent patterns with given colours. [`Solver::next_pattern`] moves it on.
pub struct Patterns<'g> {
    structure: &'g Structure,
    first_vertex: u32,
    /// It grows from call to call, and so has a ledger of its own.
    ledger: Ledger,
    classes: Classes,
    images: Images,
    /// Whether `images` holds a class that a limit kept from being handed out.
    is_ahead: bool,
    vertices: Buf<u32>,
    factors: Buf<u32>,
}

impl Patterns<'_> {
    /// The number of patterns in the class that was last given, if that is below 2⁶⁴.
    /// [`Solver::class_size`] gives the digits of any.
    pub fn class_size(&self) -> Option<u64> {
        product(&self.factors)
    }

    fn advance(&mut self, budget: &mut Budget) -> Run<bool> {
        if !self.is_ahead && !self.classes.advance(self.structure, &mut self.images, budget)? {
            return Ok(false);
        }
        self.is_ahead = true;
        self.factors.copy_from(self.images.class_size(budget)?)?;
        self.classes.write(&mut self.vertices, budget)?;
        self.vertices.iter_mut().for_each(|vertex| *vertex += self.first_vertex);
        self.is_ahead = false;
        Ok(true)
    }
}

fn product(factors: &[u32]) -> Option<u64> {
    factors.iter().try_fold(1u64, |product, &factor| product.checked_mul(factor.into()))
}

impl Workspace {
    /// Finds a stabiliser by a search of the group's graph, unless that has none or it takes more
    /// work than the changes of base would.
    fn search_stabilizer(
        &mut self,
        group: &Group,
        structure: &Structure,
        pattern: Pattern,
        budget: &mut Budget,
    ) -> Result<Option<Group>> {
        let (product, read) = (&structure.product, &self.patterns.get()?.read);
        let allowance = product.base_change_work() * read.len().min(product.levels.len()) as u64;
        let Some(graph) = product.witness.graph().filter(|_| product.witness.work < allowance)
        else {
            return Ok(None);
        };
        let (mut orbits, mut colors) = <(Buf<i32>, Buf<i32>)>::default();
        orbits.extend(group.orbits().iter().map(|&least| least as i32))?;
        colors.extend((0..read.len()).map(|at| pattern.color(at)))?;
        sort(&mut colors, budget)?;
        let marks = &mut self.sides[0].marks;
        marks.reset(orbits.len(), 0)?;
        for (at, &vertex) in read.iter().enumerate() {
            marks[vertex as usize] =
                colors.partition_point(|&color| color <= pattern.color(at)) as u32;
        }
        self.options = Options::default();
        let (limit, own) = (budget.work_limit, budget.work() + allowance);
        budget.work_limit = Some(own.min(limit.unwrap_or(own)));
        let outcome = self.find_group(&graph.vertex_colors(&orbits), None, budget);
        budget.work_limit = limit;
        match outcome? {
            Err(Stop::WorkLimit) => Ok(budget.poll().map(|()| None)?),
            Err(stop) => Err(stop.into()),
            Ok(()) => {
                Ok(Some(self.take_group(Extent::whole(orbits.len(), group.first_vertex), budget)?))
            }
        }
    }
}

impl Solver<'_> {
    /// The elements of a complete group that take each vertex of a pattern to one of its colour.
    pub fn stabilizer(&mut self, group: &Group, pattern: Pattern) -> Result<Group> {
        self.call(|workspace, budget| {
            let structure = workspace.patterns.get()?.read(group, pattern, budget)?;
            if let Some(found) = workspace.search_stabilizer(group, structure, pattern, budget)? {
                return Ok(found);
            }
            let (scratch, sets) = (workspace.patterns.get()?, &mut workspace.sets);
            let marks =
                scratch.read.iter().enumerate().map(|(at, &vertex)| (vertex, pattern.color(at)));
            let product = scratch.images.stabilize(structure, marks, budget)?;
            Ok(Group::new(
                product,
                Extent::whole(group.vertex_count(), group.first_vertex),
                sets,
                budget,
            )?)
        })
    }

    /// Where one element of a complete group takes each vertex of a pattern. Under one [`Group`],
    /// equivalent patterns and only they get the same coloured set. Never store it.
    ///
    /// ```
    /// use graphiso::{Graph, Pattern, Solver};
    ///
    /// let benzene = Graph::from_edges(6, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]]);
    /// let mut solver = Solver::new();
    /// let group = solver.automorphisms(&benzene)?;
    /// let mut image = |sites: [u32; 2]| -> graphiso::Result<_> {
    ///     let image = solver.canonical_image(&group, Pattern::set(&sites))?;
    ///     Ok([image[0].min(image[1]), image[0].max(image[1])])
    /// };
    /// assert_eq!(image([0, 2])?, image([5, 1])?);
    /// assert_ne!(image([0, 2])?, image([0, 3])?);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn canonical_image(&mut self, group: &Group, pattern: Pattern) -> Result<&[u32]> {
        self.call(|Workspace { patterns, numbers, .. }, budget| {
            let scratch = patterns.get()?;
            scratch.find_image(group, pattern, budget)?;
            numbers
                .assign(scratch.images.marks.iter().map(|mark| mark.image + group.first_vertex))?;
            Ok(&**numbers)
        })
    }

    /// Sorts a list of patterns into the orbits of a complete group.
    pub fn pattern_orbits<'p>(
        &mut self,
        group: &Group,
        list: impl IntoIterator<Item = Pattern<'p>>,
    ) -> Result<&[PatternOrbit]> {
        self.call(|workspace, budget| {
            group.check_complete()?;
            let (scratch, mut sets) = (workspace.patterns.get()?, Lists::default());
            let (mut set, mut sorted) = <(Buf<(u32, i32)>, Buf<usize>)>::default();
            scratch.orbits.clear();
            for (first, pattern) in list.into_iter().enumerate() {
                scratch.find_image(group, pattern, budget).map_err(|error| match error.kind() {
                    ErrorKind::Argument => {
                        Error::new(error.kind(), format_args!("pattern {first}: {error}"))
                    }
                    _ => error,
                })?;
                set.assign(scratch.images.marks.iter().map(|mark| (mark.image, mark.color)))?;
                sort(&mut set, budget)?;
                sets.push(&set)?;
                sorted.push(first)?;
                scratch.orbits.push(PatternOrbit {
                    first,
                    size: product(scratch.images.class_size(budget)?),
                })?;
            }
            sort_by(&mut sorted, budget, |&a, &b| (sets.get(a), a).cmp(&(sets.get(b), b)))?;
            for equal in sorted.chunk_by(|&a, &b| sets.get(a) == sets.get(b)) {
                budget.spend(equal.len())?;
                equal.iter().for_each(|&index| scratch.orbits[index].first = equal[0]);
            }
            Ok(&*scratch.orbits)
        })
    }

    /// Prepares to list each inequivalent way to give these colours to so many vertices, under a
    /// complete group. With equal colours, those are the ways to mark a set.
    ///
    /// ```
    /// use graphiso::{Graph, Solver};
    ///
    /// let benzene = Graph::from_edges(6, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 0]]);
    /// let mut solver = Solver::new();
    /// let group = solver.automorphisms(&benzene)?;
    /// let (mut dichlorobenzenes, mut sizes) = (solver.patterns(&group, &[17, 17])?, Vec::new());
    /// while solver.next_pattern(&mut dichlorobenzenes)?.is_some() {
    ///     sizes.extend(dichlorobenzenes.class_size());
    /// }
    /// sizes.sort();
    /// assert_eq!(sizes, [3, 6, 6]);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn patterns<'g>(&mut self, group: &'g Group, colors: &[i32]) -> Result<Patterns<'g>> {
        self.patterns_of(group, colors.iter().copied())
    }

    pub(crate) fn patterns_of<'g>(
        &mut self,
        group: &'g Group,
        colors: impl ExactSizeIterator<Item = i32>,
    ) -> Result<Patterns<'g>> {
        self.call(|_, budget| {
            group.check_complete()?;
            let (count, n) = (colors.len(), group.vertex_count());
            if count > n {
                fail!(Argument, "a pattern is to have {count} vertices, but there are only {n}");
            }
            let mut ledger = Ledger { limit: Ledger::active().limit, ..Ledger::default() };
            Ok(Patterns {
                structure: group.structure(budget)?,
                first_vertex: group.first_vertex,
                classes: ledger.run(|| Classes::new(n, colors, budget))?,
                ledger,
                images: Images::default(),
                is_ahead: false,
                vertices: Buf::default(),
                factors: Buf::default(),
            })
        })
    }

    /// A pattern of the next class, as a vertex for each colour, or `None` after the last. Vertices of
    /// one colour ascend. After a limit has stopped it, it may be called again and loses no class.
    pub fn next_pattern<'p>(&mut self, patterns: &'p mut Patterns) -> Result<Option<&'p [u32]>> {
        let found = self.call(|_, budget| {
            let mut ledger = Ledger { limit: Ledger::active().limit, ..patterns.ledger };
            let found = ledger.run(|| patterns.advance(budget));
            patterns.ledger = ledger;
            Ok(found?)
        })?;
        Ok(found.then_some(&*patterns.vertices))
    }

    /// The size of the class that [`Self::next_pattern`] last gave, in decimal.
    pub fn class_size(&mut self, patterns: &Patterns) -> Result<&str> {
        self.call(|workspace, budget| {
            order::write_product(&patterns.factors, &mut workspace.bytes, budget)?;
            Ok(str::from_utf8(&workspace.bytes).unwrap_or_default())
        })
    }
}
