//! Coordinates.

use crate::base::error::{Result, fail};

/// A position in space.
pub type Point = [f64; 3];

pub(super) fn squared_distance(a: &Point, b: &Point) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum()
}

/// Refuses coordinates that do not fit a graph of `n` vertices numbered from `base`.
pub(crate) fn check_points(name: &str, points: &[Point], n: usize, base: u32) -> Result<()> {
    if points.len() != n {
        fail!(Argument, "{name} has {} points, but the graph has {n} vertices", points.len());
    }
    match points.iter().position(|point| !point.iter().all(|part| part.is_finite())) {
        Some(vertex) => fail!(
            Argument,
            "{name} gives vertex {} a coordinate that is not finite",
            vertex as u32 + base
        ),
        None => Ok(()),
    }
}
