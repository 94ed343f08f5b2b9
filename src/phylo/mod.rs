//! Rooted phylogenetic networks. `docs/networks.md` specifies their canonical forms.

mod network;
mod random;
mod write;

pub use network::Network;
pub(crate) use network::{find_cycle, same_taxon};
