//! The root-mean-square deviation between two poses, least over a group.

mod assignment;
mod forest;
mod in_place;
mod least;
mod point;
mod rotation;
mod superposed;

pub use least::Fit;
pub(crate) use least::least;
pub use point::Point;
pub(crate) use point::check_points;
use point::squared_distance;
