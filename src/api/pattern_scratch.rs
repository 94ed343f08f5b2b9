//! A caller's pattern, and the scratch that checks and solves it.

use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::base::memory::Buf;
use crate::perm::patterns::Images;
use crate::perm::{Group, Structure};

/// Distinct vertices with a colour each.
#[derive(Clone, Copy, Debug)]
pub struct Pattern<'a> {
    vertices: &'a [u32],
    colors: Option<&'a [i32]>,
}

impl<'a> Pattern<'a> {
    /// Vertices of one colour, in no order.
    pub fn set(vertices: &'a [u32]) -> Self {
        Self { vertices, colors: None }
    }

    /// If the colours all differ, it is a tuple.
    pub fn colored(vertices: &'a [u32], colors: &'a [i32]) -> Self {
        Self { vertices, colors: Some(colors) }
    }

    pub(super) fn color(&self, index: usize) -> i32 {
        self.colors.map_or(0, |colors| colors[index])
    }
}

/// Where one pattern of a list belongs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternOrbit {
    /// The index of the first pattern in the list that is equivalent to it.
    pub first: usize,
    /// How many patterns are, in the list or not. There is no answer from 2⁶⁴ on.
    pub size: Option<u64>,
}

/// Writes `vertices` counted from 0. Fails unless they are distinct and, from `first` on, have a
/// place in `is_taken`. That is all false before and after.
pub(super) fn read_distinct(
    name: &str,
    vertices: &[u32],
    first: u32,
    is_taken: &mut [bool],
    read: &mut Buf<u32>,
) -> Result<()> {
    read.assign(vertices.iter().map(|vertex| vertex.wrapping_sub(first)))?;
    let mut is_free = |&&vertex: &&u32| {
        is_taken.get_mut(vertex as usize).is_some_and(|taken| !std::mem::replace(taken, true))
    };
    let sound = read.iter().take_while(&mut is_free).count();
    read[..sound].iter().for_each(|&vertex| is_taken[vertex as usize] = false);
    let (Some(&wrong), n) = (vertices.get(sound), is_taken.len()) else { return Ok(()) };
    if (read[sound] as usize) < n {
        fail!(Argument, "{name} has vertex {wrong} twice");
    }
    fail!(
        Argument,
        "{name} has vertex {}, but the {n} vertices are numbered from {first}",
        wrong as i32
    )
}

#[derive(Default)]
pub(super) struct PatternScratch {
    pub images: Images,
    is_taken: Buf<bool>,
    pub read: Buf<u32>,
    pub orbits: Buf<PatternOrbit>,
}

impl PatternScratch {
    pub fn read<'g>(
        &mut self,
        group: &'g Group,
        pattern: Pattern,
        budget: &mut Budget,
    ) -> Result<&'g Structure> {
        group.check_complete()?;
        let (count, n) = (pattern.vertices.len(), group.vertex_count());
        if let Some(colors) = pattern.colors.filter(|colors| colors.len() != count) {
            fail!(Argument, "the pattern has {count} vertices, but {} colours", colors.len());
        }
        self.is_taken.ensure(n)?;
        read_distinct(
            "the pattern",
            pattern.vertices,
            group.first_vertex,
            &mut self.is_taken[..n],
            &mut self.read,
        )?;
        Ok(group.structure(budget)?)
    }

    pub fn find_image(
        &mut self,
        group: &Group,
        pattern: Pattern,
        budget: &mut Budget,
    ) -> Result<()> {
        let structure = self.read(group, pattern, budget)?;
        let marks = self.read.iter().enumerate().map(|(at, &vertex)| (vertex, pattern.color(at)));
        Ok(self.images.run(structure, marks, budget)?)
    }
}
