//! The combinations of engine, form and options under which the tests run.

use super::graph::TestGraph;
use graphiso::{Engine, Form, Solver};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    pub engine: Engine,
    pub form: Form,
    pub refinement: bool,
    pub reductions: bool,
    pub packing: bool,
    pub vectors: bool,
    pub avx512: bool,
    pub threads: usize,
    pub seed: u64,
    pub patience: Option<usize>,
}

pub const AUTO: Setup = Setup {
    engine: Engine::Auto,
    form: Form::Transient,
    refinement: true,
    reductions: true,
    packing: true,
    vectors: true,
    avx512: true,
    threads: 1,
    seed: 0,
    patience: None,
};
pub const SEARCH: Setup = Setup { engine: Engine::Refinement, ..AUTO };
pub const LUKS: Setup = Setup { engine: Engine::Luks, ..AUTO };
pub const FORM_ONE: Setup = Setup { form: Form::One, ..AUTO };
/// The algorithm of the papers with no help.
pub const BARE_LUKS: Setup = Setup { refinement: false, reductions: false, packing: false, ..LUKS };

/// Every allowance and width is forced down, so that each method and each tree gets its turn.
pub const IMPATIENT: [Setup; 3] = [
    Setup { patience: Some(1), ..AUTO },
    Setup { patience: Some(2), reductions: false, ..AUTO },
    Setup { patience: Some(1), ..FORM_ONE },
];

pub const SEARCH_SETUPS: [Setup; 12] = [
    IMPATIENT[0],
    IMPATIENT[1],
    AUTO,
    AUTO.elsewhere(),
    Setup { reductions: false, ..AUTO },
    Setup { refinement: false, packing: false, ..AUTO },
    SEARCH,
    SEARCH.elsewhere(),
    Setup { reductions: false, ..SEARCH },
    FORM_ONE,
    Setup { engine: Engine::Refinement, ..FORM_ONE.elsewhere() },
    Setup { reductions: false, packing: false, ..FORM_ONE },
];

pub const LUKS_SETUPS: [Setup; 7] = [
    LUKS,
    LUKS.elsewhere(),
    Setup { reductions: false, ..LUKS },
    Setup { packing: false, ..LUKS },
    Setup { refinement: false, ..LUKS },
    Setup { packing: true, ..BARE_LUKS },
    BARE_LUKS,
];

impl Setup {
    /// Changes all that must not change a form.
    pub const fn elsewhere(self) -> Self {
        Self { vectors: false, avx512: false, threads: 2, seed: 77, ..self }
    }

    pub fn shares_forms_with(&self, other: &Self) -> bool {
        self.form == other.form && (self.form == Form::One || self.elsewhere() == other.elsewhere())
    }

    pub fn accepts(&self, graph: &TestGraph) -> bool {
        self.engine != Engine::Luks
            || graph.stereo.iter().all(|element| element.group == 0)
                && graph.neighbors().iter().all(|row| row.len() <= 5)
    }

    pub fn solver<'a>(&self) -> Solver<'a> {
        let mut solver = Solver::new();
        let options = &mut solver.options;
        options.engine = self.engine;
        options.refinement = self.refinement;
        options.reductions = self.reductions;
        options.packing = self.packing;
        options.vectors = self.vectors;
        options.avx512 = self.avx512;
        options.threads = self.threads;
        options.seed = self.seed;
        options.patience = self.patience;
        // Turns a runaway search into a failure that shows its graph.
        options.time_limit = Some(Duration::from_secs(120));
        options.memory_limit = Some(4_000_000_000);
        solver
    }
}
