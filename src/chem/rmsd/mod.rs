//! The root-mean-square deviation between two poses, least over a group.

mod assignment;
mod ensemble;
mod forest;
mod in_place;
mod least;
mod listed;
mod options;
mod point;
mod record;
mod rotation;
mod shells;
mod skeleton;
mod superposed;
mod table;

pub(crate) use ensemble::Ensemble;
pub(crate) use least::{Comparer, Least};
pub use options::{Fit, FitOptions};
pub use point::Point;
pub(crate) use point::check_points;
pub use skeleton::Matching;
pub(crate) use skeleton::Skeleton;
pub(crate) use table::{Pairs, tabulate};
