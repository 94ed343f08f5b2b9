//! The distinct stereoisomers of a graph, one at a time.
//!
//! Any stereoisomer can be reached from any other by rearranging one element after another. So it
//! is enough to try each such step from each one found, and certificates tell which are new. The
//! work is in proportion to the number of stereoisomers, not to that of all arrangements.

use super::oracle::Oracle;
use super::redundancy::Stereogenic;
use crate::base::budget::Budget;
use crate::base::error::{Result, Stop};
use crate::base::memory::{self, Buf, Lists};
use crate::base::table::IndexTable;
use crate::graph::{Element, Graph, GraphBuf, Loaded, Stereo};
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
    step: Step,
}

/// The next step to try: from which stereoisomer, at which element, and to which arrangement.
#[derive(Clone, Copy, Default)]
struct Step {
    isomer: usize,
    element: usize,
    arrangement: usize,
}

impl Stereoisomers {
    /// `verdicts` is empty, or says which of the graph's `elements` are worth rearranging.
    pub(crate) fn new(
        loaded: Loaded,
        elements: &[Element],
        verdicts: &[Stereogenic],
        budget: &mut Budget,
    ) -> Result<Self> {
        let graph = loaded.source;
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
        let copy = loaded.to_owned(budget)?;
        Ok(Self {
            graph: copy,
            base: graph.base,
            stereogenic_only: graph.stereogenic_only,
            arrangements,
            found: Lists::default(),
            table: IndexTable::default(),
            step: Step::default(),
        })
    }

    /// The number of stereo elements.
    pub fn element_count(&self) -> usize {
        self.arrangements.len()
    }

    fn growing_bytes(&self) -> usize {
        self.found.bytes() + self.table.bytes()
    }

    /// Leaves the next stereoisomer in `stereo`, if there is one. A failure loses none.
    pub(crate) fn advance(
        &mut self,
        oracle: &mut impl Oracle,
        stereo: &mut Buf<Stereo>,
        budget: &mut Budget,
    ) -> Result<bool> {
        // The listing belongs to the caller, and counts against the limit only during a step.
        memory::charge(self.growing_bytes())?;
        let found = self.try_steps(oracle, stereo, budget);
        memory::refund(self.growing_bytes());
        found
    }

    fn try_steps(
        &mut self,
        oracle: &mut impl Oracle,
        stereo: &mut Buf<Stereo>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (count, mut choices) = (self.element_count(), Buf::default());
        if self.found.is_empty() {
            choices.reset(count, 0)?;
            return self.visit(&mut choices, oracle, stereo, budget);
        }
        while let Step { isomer, element, arrangement } = self.step
            && isomer < self.found.len()
        {
            budget.spend(1)?;
            if element == count {
                self.step = Step { isomer: isomer + 1, ..Step::default() };
            } else if arrangement == self.arrangements.get(element).len() {
                self.step = Step { isomer, element: element + 1, arrangement: 0 };
            } else {
                choices.copy_from(&self.found.get(isomer)[..count])?;
                let is_step = std::mem::replace(&mut choices[element], arrangement as u8)
                    != arrangement as u8;
                let is_new = is_step && self.visit(&mut choices, oracle, stereo, budget)?;
                self.step.arrangement += 1;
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
        oracle: &mut impl Oracle,
        stereo: &mut Buf<Stereo>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let count = choices.len();
        let chosen = |base: u32| {
            self.arrangements
                .iter()
                .zip(choices.iter())
                .map(move |(own, &at)| own[at as usize].written(base))
        };
        stereo.assign(chosen(0))?;
        // The caller may change options between two steps.
        let graph = Graph { stereogenic_only: self.stereogenic_only, ..self.graph.view() };
        let certificate = oracle.stable_certificate(&graph.stereo(stereo), budget)?;
        stereo.assign(chosen(self.base))?;
        let hash = xxh3_64(certificate);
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
