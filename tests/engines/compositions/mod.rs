//! Seeded compositions of standard graphs. `generate composition SEED LEAST MOST` prints one.

mod cliffs;
mod constructions;
mod fresh;
mod golden;
mod reductions;

use crate::support::graph::TestGraph;
use crate::support::probe::Probe;
use graphiso::{ErrorKind, Graph, Result, Solver};

/// The call's answer, or None if it needs more work than this.
fn within<T>(
    work: u64,
    probe: &mut Probe,
    graph: &TestGraph,
    call: impl FnOnce(&mut Solver, &Graph) -> Result<T>,
) -> Option<T> {
    let spelling = probe.spell(graph);
    probe.solver.options.work_limit = Some(work);
    let answer = call(&mut probe.solver, &spelling.view());
    probe.solver.options.work_limit = None;
    answer.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Limit, "{error}")).ok()
}
