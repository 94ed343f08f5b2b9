//! Permutation groups: orbits, stabiliser chains, nested products, and what can be read off them.

mod assembly;
mod automorphisms;
mod blocks;
mod chain;
mod elements;
pub(crate) mod generated;
pub(crate) mod gf2;
mod involutions;
pub(crate) mod news;
mod orbits;
pub(crate) mod order;
pub(crate) mod patterns;
mod permutation;
pub(crate) mod placement;
mod product;
pub(crate) mod rows;
mod schreier;
pub(crate) mod series;
pub(crate) mod smooth;
pub(crate) mod solvable;
pub(crate) mod transversal;
mod witness;

pub(crate) use assembly::{Assembly, END};
pub use automorphisms::Group;
pub(crate) use automorphisms::{Extent, Structure};
pub(crate) use chain::{Chain, Goal, Solution};
pub use elements::Elements;
pub(crate) use involutions::Involutions;
pub(crate) use orbits::Orbits;
pub(crate) use permutation::{Generators, Move, moves_of};
pub(crate) use product::{Product, Unit};
pub(crate) use schreier::{Multiplier, Schreier};
