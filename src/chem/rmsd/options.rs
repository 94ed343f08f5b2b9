//! How poses are compared.

use crate::base::error::{Result, fail};

/// What may be done to a pose before it is compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Nothing, as when judging a docked pose.
    #[default]
    InPlace,
    /// Any translation and rotation, but no reflection.
    Superposed,
    /// Any translation and rotation, with or without a reflection.
    Reflected,
}

/// What may be done to a pose, and when to stop looking.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FitOptions {
    /// What may be done to the pose.
    pub fit: Fit,
    /// A greater deviation is given as infinity, and no time goes into finding how great it is.
    pub threshold: Option<f64>,
    /// Takes the first mapping found within the threshold, which need not be the best.
    pub first_within: bool,
}

impl From<Fit> for FitOptions {
    fn from(fit: Fit) -> Self {
        Self { fit, ..Self::default() }
    }
}

impl FitOptions {
    pub(crate) fn check(&self) -> Result<()> {
        match self.threshold {
            Some(threshold) if threshold.is_nan() || threshold < 0.0 => {
                fail!(Argument, "threshold is {threshold}, but must be 0 or more")
            }
            None if self.first_within => {
                fail!(
                    Argument,
                    "the first mapping within a threshold is asked for, but none is set"
                )
            }
            _ => Ok(()),
        }
    }
}
