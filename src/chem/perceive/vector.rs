//! Directions in space.

use crate::chem::rmsd::Point;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Vector(pub Point);

impl Vector {
    pub fn dot(self, other: Self) -> f64 {
        self.0.iter().zip(other.0).map(|(a, b)| a * b).sum()
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// Of length 1, or zero if it has no direction.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-6 && length.is_finite() { self * length.recip() } else { Self::default() }
    }

    pub fn at_height(self, z: f64) -> Self {
        Self([self.0[0], self.0[1], z])
    }

    /// The part at right angles to the unit vector `axis`.
    pub fn across(self, axis: Self) -> Self {
        self - axis * self.dot(axis)
    }
}

/// Above 0 if `a`, `b` and `c` are right-handed.
pub(super) fn determinant(a: Vector, Vector(b): Vector, Vector(c): Vector) -> f64 {
    a.dot(Vector([b[1] * c[2] - b[2] * c[1], b[2] * c[0] - b[0] * c[2], b[0] * c[1] - b[1] * c[0]]))
}

/// Six times the volume between four points: above 0 if, seen from a, b c d run anticlockwise.
pub(super) fn hand([a, b, c, d]: [Vector; 4]) -> f64 {
    determinant(a - b, c - b, d - b)
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] + other.0[at]))
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }
}
