//! The distinct stereoisomers of a graph, one at a time.
//!
//! Any stereoisomer can be reached from any other by rearranging one element after another. So it
//! is enough to try each such step from each one found, and certificates tell which are new. The
//! work is in proportion to the number of stereoisomers, not to that of all arrangements.

use super::super::solver::Solver;
use super::super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{Result, Stop};
use crate::base::memory::{self, Buf, Lists};
use crate::base::table::IndexTable;
use crate::graph::{Element, Graph, GraphBuf, Stereo};
use crate::plan::options::Form;
use xxhash_rust::xxh3::xxh3_64;

/// Where a listing of stereoisomers stands. It has its own copy of the graph, and remembers a
/// certificate for each stereoisomer so far.
pub struct Stereoisomers {
    graph: GraphBuf,
    base: u32,
    stereogenic_only: bool,
    arrangements: Lists<Element>,
    /// For each stereoisomer found, the arrangement of each element, and then its certificate.
    found: Lists<u8>,
    table: IndexTable,
    /// The next step to try: from which stereoisomer, at which element, and to which arrangement.
    step: (usize, usize, usize),
}

impl Stereoisomers {
    /// The number of stereo elements.
    pub fn element_count(&self) -> usize {
        self.arrangements.len()
    }

    fn growing_bytes(&self) -> usize {
        self.found.bytes() + self.table.bytes()
    }

    /// Leaves the next stereoisomer in the workspace. A failure loses none.
    fn advance(&mut self, workspace: &mut Workspace, budget: &mut Budget) -> Result<bool> {
        let (count, mut choices) = (self.element_count(), Buf::default());
        if self.found.is_empty() {
            choices.reset(count, 0)?;
            return self.visit(&mut choices, workspace, budget);
        }
        while let (isomer, element, arrangement) = self.step
            && isomer < self.found.len()
        {
            budget.spend(1)?;
            if element == count {
                self.step = (isomer + 1, 0, 0);
            } else if arrangement == self.arrangements.get(element).len() {
                self.step = (isomer, element + 1, 0);
            } else {
                choices.copy_from(&self.found.get(isomer)[..count])?;
                let is_step = std::mem::replace(&mut choices[element], arrangement as u8)
                    != arrangement as u8;
                let is_new = is_step && self.visit(&mut choices, workspace, budget)?;
                self.step.2 += 1;
                if is_new {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Records the stereoisomer with these arrangements, if it is new.
    fn visit(
        &mut self,
        choices: &mut Buf<u8>,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (count, mut stereo) = (choices.len(), std::mem::take(&mut workspace.stereo));
        let chosen = |base: u32| {
            self.arrangements
                .iter()
                .zip(choices.iter())
                .map(move |(own, &at)| own[at as usize].written(base))
        };
        stereo.assign(chosen(0))?;
        // The caller may change options between two steps, and form 1 depends on none.
        let graph = Graph { stereogenic_only: self.stereogenic_only, ..self.graph.view() };
        workspace.certify(&graph.stereo(&stereo), Form::One, budget)?;
        stereo.assign(chosen(self.base))?;
        workspace.stereo = stereo;
        let (certificate, hash) = (&*workspace.bytes, xxh3_64(&workspace.bytes));
        if self
            .table
            .candidates(hash)
            .any(|at| at < self.found.len() && self.found.get(at)[count..] == *certificate)
        {
            return Ok(false);
        }
        choices.append(certificate)?;
        self.table.insert(hash, self.found.len())?;
        self.found.truncate(self.found.len());
        self.found.push(choices)?;
        Ok(true)
    }
}

impl Solver<'_> {
    /// Starts to list the distinct stereoisomers that rearranging the graph's elements gives. The
    /// elements keep their groups, so the two hands of a racemic group count as one.
    pub fn stereoisomers(&mut self, graph: &Graph) -> Result<Stereoisomers> {
        self.call(|workspace, budget| {
            // The answers take the place of the graph's elements, so any mirroring is still to come.
            let graph = &Graph { mirror: false, ..*graph };
            let elements = workspace.elements_of(graph, budget)?;
            let mut verdicts = Buf::default();
            if graph.stereogenic_only {
                verdicts = workspace.judge_stereo(graph, &elements, budget)?;
            }
            let mut own = Buf::default();
            own.reserve(32)?;
            let arrangements = memory::hand_over(|| {
                let mut arrangements = Lists::default();
                for (index, element) in elements.iter().enumerate() {
                    element.arrangements(&mut own)?;
                    budget.spend(100 * own.len())?;
                    own.truncate(if verdicts.get(index).is_some_and(|verdict| !verdict.element) {
                        1
                    } else {
                        own.len()
                    });
                    arrangements.push(&own)?;
                }
                Ok::<_, Stop>(arrangements)
            })?;
            let copy = workspace.sides[0].loader.load(graph, budget)?.to_owned(budget)?;
            Ok(Stereoisomers {
                graph: copy,
                base: graph.base,
                stereogenic_only: graph.stereogenic_only,
                arrangements,
                found: Lists::default(),
                table: IndexTable::default(),
                step: (0, 0, 0),
            })
        })
    }

    /// The elements of the next stereoisomer, in the order and base of the graph's own, or `None`
    /// after the last. The first is the graph as given.
    pub fn next_stereoisomer(&mut self, isomers: &mut Stereoisomers) -> Result<Option<&[Stereo]>> {
        self.call(|workspace, budget| {
            // The listing belongs to the caller, and counts against the limit only during a step.
            memory::charge(isomers.growing_bytes())?;
            let found = isomers.advance(workspace, budget);
            memory::refund(isomers.growing_bytes());
            Ok(found?.then_some(&*workspace.stereo))
        })
    }
}
