//! Reads a formula in DIMACS CNF as its model graph. Each `p` line starts a record.

use super::Format;
use super::input::{Cursor, Input, Position, Span, natural, refuse};
use super::record::{Draft, Record};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::{Buf, Lists};
use crate::base::random::mix;
use crate::base::sort::sort;
use crate::base::table::IndexTable;
use crate::base::text::{Excerpt, append};

#[derive(Default)]
pub(super) struct CnfReader {
    /// Where the `p` line is, and the variables and clauses that it declares.
    problem: Option<(Position, u64, u64)>,
    /// A literal is twice its variable, plus 1 if it is negated.
    clause: Buf<u32>,
    clauses: Lists<u32>,
    table: IndexTable,
    /// The place in the file of each distinct clause, counted from 1.
    places: Buf<u64>,
    count: u64,
    /// SATLIB's files end in `%` and a `0` that is no clause.
    has_ended: bool,
}

impl CnfReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let before = *cursor;
            let Some(line) = cursor.line(input, budget)? else {
                return if input.finished { self.finish(budget) } else { Ok(None) };
            };
            match (line.bytes, self.problem) {
                ([b'c' | b'C', ..], _) => {}
                ([b'p' | b'P', ..], None) => self.read_problem(line)?,
                ([b'p' | b'P', ..], Some(_)) => {
                    *cursor = before;
                    return self.finish(budget);
                }
                ([b'%', ..], _) => self.has_ended = line.bytes.len() == 1,
                (b"0", _) if self.has_ended => {}
                (_, None) => refuse!(line.start, "expected the line 'p cnf VARIABLES CLAUSES'"),
                (_, Some((_, variables, _))) => self.read_literals(line, variables, budget)?,
            }
        }
    }

    fn read_problem(&mut self, mut line: Span) -> Result<()> {
        let (start, kind) = (line.word().start, line.word());
        if !kind.bytes.eq_ignore_ascii_case(b"cnf") {
            refuse!(kind.start, "expected 'p cnf', not {}", Excerpt(kind.bytes));
        }
        let variables = line.natural("the number of variables")?.1;
        let clauses = line.natural("the number of clauses")?.1;
        start.check_size(variables.max(clauses), 0)?;
        (self.problem, self.has_ended) = (Some((start, variables, clauses)), false);
        line.end()
    }

    fn read_literals(&mut self, mut line: Span, variables: u64, budget: &mut Budget) -> Result<()> {
        while !matches!(line.bytes, [] | [b'c'] | [b'c', b' ', ..] | [b'#', ..]) {
            budget.spend(4)?;
            let word = line.word();
            let negated = word.bytes.strip_prefix(b"-");
            match natural(negated.unwrap_or(word.bytes)) {
                None => refuse!(
                    word.start,
                    "expected a literal, not {}; quantifiers and XOR clauses are not supported",
                    Excerpt(word.bytes)
                ),
                Some(0) => self.end_clause(budget)?,
                Some(variable) if variable > variables => {
                    refuse!(word.start, "there is no variable {variable}: {variables} are declared")
                }
                Some(variable) => {
                    self.clause.push(2 * variable as u32 + u32::from(negated.is_some()))?
                }
            }
        }
        line.start.check_size(self.clauses.len() as u64, self.clauses.total() as u64)
    }

    fn end_clause(&mut self, budget: &mut Budget) -> Run {
        self.count += 1;
        sort(&mut self.clause, budget)?;
        self.clause.dedup();
        let hash = self.clause.iter().fold(1, |hash, &literal| mix(hash ^ u64::from(literal)));
        if !self.table.candidates(hash).any(|index| *self.clauses.get(index) == *self.clause) {
            self.table.insert(hash, self.clauses.len())?;
            self.clauses.push(&self.clause)?;
            self.places.push(self.count)?;
        }
        self.clause.clear();
        Ok(())
    }

    fn finish(&mut self, budget: &mut Budget) -> Result<Option<Record>> {
        let mut formula = std::mem::take(self);
        let Some((start, _, declared)) = formula.problem else { return Ok(None) };
        if !formula.clause.is_empty() {
            formula.end_clause(budget)?;
        }
        let Self { clauses, places, count, .. } = formula;
        if count != declared {
            refuse!(start, "{declared} clauses are declared, but there are {count}");
        }
        let mut variables = Buf::default();
        variables.extend(clauses.items().iter().map(|literal| literal / 2))?;
        sort(&mut variables, budget)?;
        variables.dedup();
        let (literals, mut name) = (2 * variables.len(), Buf::default());
        let mut draft = Draft { vertex_count: literals + clauses.len(), ..Draft::default() };
        start.check_size(draft.vertex_count as u64, (variables.len() + clauses.total()) as u64)?;
        draft.vertex_colors.resize(literals, 0)?;
        draft.vertex_colors.resize(draft.vertex_count, 1)?;
        draft.edges.reserve(variables.len() + clauses.total())?;
        for (positive, variable) in (0..).step_by(2).zip(variables.iter()) {
            budget.spend(32)?;
            name.clear();
            append(&mut name, format_args!("-{variable}"))?;
            draft.names.push(&name[1..])?;
            draft.names.push(&name)?;
            draft.edges.push([positive, positive + 1])?;
        }
        for (vertex, (clause, place)) in (literals as u32..).zip(clauses.iter().zip(places.iter()))
        {
            name.clear();
            append(&mut name, format_args!("c{place}"))?;
            draft.names.push(&name)?;
            for literal in clause {
                budget.spend(16)?;
                let index = variables.partition_point(|&variable| variable < literal / 2);
                draft.edges.push([2 * index as u32 + literal % 2, vertex])?;
            }
        }
        if let repeats @ 1.. = count - clauses.len() as u64 {
            draft.note(format_args!(
                "a clause that is listed again counts once ({repeats} in all)"
            ))?;
        }
        Ok(Some(draft.finish(Format::Cnf, start)))
    }
}
