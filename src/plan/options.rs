//! What a caller may choose.

use crate::base::tuning::FEW_IMAGES;
use crate::luks::Helps;
use std::time::Duration;

/// Which algorithm answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Search that hands over to the Luks engine where that helps. Polynomial on graphs of degree at
    /// most 5 whose stereo is absolute, except in a numbered form.
    #[default]
    Auto,
    /// Reductions and refinement search alone.
    Refinement,
    /// Luks's algorithm: polynomial, for graphs of degree at most 5 whose stereo is absolute.
    Luks,
    /// The sign matrix, for isomorphism tests of simple undirected graphs.
    Signs,
}

/// Which canonical form to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The fastest. It differs by engine and may change in any release, so never store it.
    Transient,
    /// Specified in writing, and the same in every release.
    One,
}

/// The options of a [`crate::Solver`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Which algorithm answers.
    pub engine: Engine,
    /// How many threads costly invariants and batches use. With 1, the default, none is ever started.
    pub threads: usize,
    /// Seeds the random choices, which change the time and the generators but never a form.
    pub seed: u64,
    /// The most work in one call, in units of about one edge visited. On one thread, the same call
    /// always takes the same work.
    pub work_limit: Option<u64>,
    /// The longest that one call may take.
    pub time_limit: Option<Duration>,
    /// The most bytes that one call may hold.
    pub memory_limit: Option<usize>,
    /// The most generators in a group. One that needs more comes back incomplete.
    pub generator_limit: Option<u64>,
    /// Whether the work limit, the time limit and cancellation give the automorphisms found so far,
    /// as an incomplete group, instead of an error.
    pub partial_groups: bool,
    /// Whether [`Engine::Luks`] is helped by refinement. This switch and the next two are for tests
    /// and measurements, and change the transient form.
    pub refinement: bool,
    /// Whether hanging trees, twins and settled vertices are taken out first.
    pub reductions: bool,
    /// Whether elementary abelian groups are handled by linear algebra.
    pub packing: bool,
    /// Whether to use the vector instructions that the processor has. No answer depends on it.
    pub vectors: bool,
    /// Whether those include AVX-512, which slows the clock of some processors.
    pub avx512: bool,
    /// For tests: cuts the first allowance and width of every method to this, so that all get a turn.
    #[doc(hidden)]
    pub patience: Option<usize>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            threads: 1,
            seed: 0,
            work_limit: None,
            time_limit: None,
            memory_limit: None,
            generator_limit: None,
            partial_groups: false,
            refinement: true,
            reductions: true,
            packing: true,
            vectors: true,
            avx512: true,
            patience: None,
        }
    }
}

/// What the options let a call use.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tools {
    pub search: bool,
    pub luks: bool,
    pub refinement: bool,
    pub reductions: bool,
    pub packing: bool,
    /// Whether someone listens for generators.
    pub announces: bool,
    pub patience: Option<usize>,
}

impl Tools {
    pub fn helps(&self) -> Helps {
        let few_images = self.patience.unwrap_or(FEW_IMAGES[0]);
        Helps { refinement: self.refinement, packing: self.packing, few_images }
    }
}

impl Options {
    pub(crate) fn tools(&self) -> Tools {
        Tools {
            search: self.engine != Engine::Luks,
            luks: self.engine != Engine::Refinement,
            refinement: self.refinement || self.engine != Engine::Luks,
            reductions: self.reductions,
            packing: self.packing,
            announces: false,
            patience: self.patience,
        }
    }
}
