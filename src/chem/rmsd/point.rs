//! Coordinates, and their arithmetic.

use crate::base::error::{Result, fail};

/// A position in space.
pub type Point = [f64; 3];

/// A linear map, by rows.
pub(super) type Matrix = [Point; 3];

pub(super) const IDENTITY: Matrix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];

#[inline]
pub(super) fn dot(a: &Point, b: &Point) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline]
pub(super) fn cross(a: &Point, b: &Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[inline]
pub(super) fn difference(a: &Point, b: &Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline]
pub(super) fn squared_distance(a: &Point, b: &Point) -> f64 {
    let between = difference(a, b);
    dot(&between, &between)
}

#[inline]
pub(super) fn apply(matrix: &Matrix, point: &Point) -> Point {
    [dot(&matrix[0], point), dot(&matrix[1], point), dot(&matrix[2], point)]
}

#[inline]
pub(super) fn scaled(matrix: &Matrix, factor: f64) -> Matrix {
    let row = |[x, y, z]: Point| [factor * x, factor * y, factor * z];
    [row(matrix[0]), row(matrix[1]), row(matrix[2])]
}

pub(super) fn transposed(matrix: &Matrix) -> Matrix {
    std::array::from_fn(|column| matrix.map(|row| row[column]))
}

pub(super) fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let columns = transposed(right);
    left.map(|row| apply(&columns, &row))
}

/// The sum of the products of equal places.
#[inline]
pub(super) fn overlap(a: &Matrix, b: &Matrix) -> f64 {
    dot(&a[0], &b[0]) + dot(&a[1], &b[1]) + dot(&a[2], &b[2])
}

/// Adds the outer product of each pair to `sums`. Its overlap with a rotation then grows by the dot
/// products of the first points with the turned second ones.
#[inline(always)]
pub(super) fn correlate(mut sums: Matrix, pairs: impl Iterator<Item = (Point, Point)>) -> Matrix {
    for (fixed, turned) in pairs {
        let add = |[x, y, z]: Point, factor: f64| {
            [x + factor * turned[0], y + factor * turned[1], z + factor * turned[2]]
        };
        sums = [add(sums[0], fixed[0]), add(sums[1], fixed[1]), add(sums[2], fixed[2])];
    }
    sums
}

/// Each point of a reference with the point of a pose that it is mapped to.
pub(super) fn mapped<'a>(
    [reference, pose]: [&'a [Point]; 2],
    mapping: &'a [u32],
) -> impl Iterator<Item = (Point, Point)> {
    reference.iter().zip(mapping).map(|(point, &to)| (*point, pose[to as usize]))
}

/// Refuses coordinates that do not fit a graph of `n` vertices numbered from `base`.
pub(crate) fn check_points(
    name: impl std::fmt::Display,
    points: &[Point],
    n: usize,
    base: u32,
) -> Result<()> {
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
