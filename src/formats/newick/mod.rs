//! Finds the networks of a Newick file, and passes over the prose that programs write around them.

mod tags;
mod tree;

pub(super) use tree::{NewickParser, Source, marks_unrooted};

use super::input::{BYTE_ORDER_MARK, Cursor, Input, Span, is_line_end, natural, refuse};
use super::record::Record;
use super::statement::{Lexer, NO_BREAK_SPACE, StatementEnd};
use super::translation::Translation;
use super::{Format, ReadOptions};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::text::Excerpt;

#[derive(Default)]
pub(super) struct NewickReader {
    state: State,
    dialect: Dialect,
    end: StatementEnd,
    after_network_on_line: bool,
    is_marked_unrooted: bool,
    parser: NewickParser,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Between,
    InComment,
    InProse,
    /// After a `;` on the same line, where a lone leaf could be prose too.
    InDoubt,
    InNetwork,
}

/// In all but plain Newick, a line that opens no network is prose.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Dialect {
    #[default]
    Plain,
    /// After a line of counts.
    Paml,
    /// From `//` to the next line of counts.
    PamlNotes,
    /// After a likelihood behind a network.
    Snaq,
    /// The list of all runs, which repeats the estimate among worse ones.
    SnaqRuns,
}

impl NewickReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            if self.state == State::Between && !self.begin(input, cursor, budget)? {
                return Ok(None);
            }
            let (state, end, mut at_semicolon) = (self.state, &mut self.end, false);
            let ends = |byte| match state {
                State::InNetwork => end.step(byte),
                State::InComment => !end.step(byte) && !end.is_inside(),
                State::InDoubt if byte == b';' => !std::mem::replace(&mut at_semicolon, true),
                _ => is_line_end(byte),
            };
            let Some(span) = cursor.take(input, budget, ends)? else { return Ok(None) };
            self.state = State::Between;
            let is_prose = || has_blank(span.bytes) && !span.bytes.ends_with(b")");
            match state {
                State::InComment if self.end.is_inside() => {
                    refuse!(span.start, "this comment is never closed")
                }
                State::InComment => self.is_marked_unrooted |= marks_unrooted(span.bytes),
                State::InDoubt if at_semicolon && span.bytes.is_empty() => {}
                State::InDoubt if at_semicolon && is_prose() => self.state = State::InProse,
                State::InDoubt if !at_semicolon => self.pass_prose(span)?,
                State::InProse => self.pass_prose(span)?,
                _ => return self.read_network(span, options, budget).map(Some),
            }
        }
    }

    /// Passes over blanks, and chooses the state by the next byte. False asks for more input.
    fn begin(&mut self, input: &Input, cursor: &mut Cursor, budget: &mut Budget) -> Result<bool> {
        loop {
            let rest = cursor.rest(input).bytes;
            let mut skip = 1;
            match rest {
                [] => return Ok(false),
                [b'\n' | b'\r', ..] => self.after_network_on_line = false,
                [b' ' | b'\t', ..] => {}
                [0xc2] if !input.finished => return Ok(false),
                _ if rest.starts_with(NO_BREAK_SPACE) => skip = NO_BREAK_SPACE.len(),
                _ if rest.starts_with(BYTE_ORDER_MARK) => skip = BYTE_ORDER_MARK.len(),
                _ if BYTE_ORDER_MARK.starts_with(rest) && !input.finished => return Ok(false),
                [first, ..] => {
                    self.state = match (first, self.dialect) {
                        (b'#', _) | (_, Dialect::PamlNotes | Dialect::SnaqRuns) => State::InProse,
                        (b'[', _) => State::InComment,
                        (b'(' | b'\'' | b'"', _) => State::InNetwork,
                        (b'/', Dialect::Paml) => State::InProse,
                        _ if self.after_network_on_line => State::InDoubt,
                        (b'0'..=b'9', _) | (_, Dialect::Plain) => State::InNetwork,
                        _ => State::InProse,
                    };
                    return Ok(true);
                }
            }
            cursor.skip(input, skip);
            budget.spend(4)?;
        }
    }

    /// Passes over the rest of a line, which may say whose file this is.
    fn pass_prose(&mut self, prose: Span) -> Result<()> {
        let (is_whole_line, line) = (!self.after_network_on_line, prose.trim());
        self.after_network_on_line = false;
        let starts = |start: &str| is_whole_line && line.bytes.starts_with(start.as_bytes());
        let is_count = |word: &[u8]| word.is_empty() || natural(word).is_some();
        self.dialect = match self.dialect {
            Dialect::Plain if !is_whole_line && line.bytes.windows(6).any(|w| w == b"loglik") => {
                Dialect::Snaq
            }
            Dialect::Snaq if starts("List") => Dialect::SnaqRuns,
            Dialect::SnaqRuns if starts("---") => Dialect::Snaq,
            Dialect::Paml if starts("//") => Dialect::PamlNotes,
            Dialect::PamlNotes if line.bytes.split(u8::is_ascii_whitespace).all(is_count) => {
                Dialect::Paml
            }
            Dialect::Paml | Dialect::Snaq
                if is_whole_line
                    && line.bytes.ends_with(b");")
                    && !["#", "*", "/", "Dendroscope:"].into_iter().any(starts) =>
            {
                refuse!(line.start, "expected '(' before {}", Excerpt(line.bytes))
            }
            same => same,
        };
        Ok(())
    }

    fn read_network(
        &mut self,
        span: Span,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Record> {
        self.after_network_on_line = true;
        let mut lexer = Lexer::new(span);
        if let Some(rest) = past_counts(lexer)? {
            (lexer, self.dialect) = (rest, Dialect::Paml);
        }
        let source = Source {
            format: Format::Newick,
            start: lexer.position(),
            is_marked_unrooted: std::mem::take(&mut self.is_marked_unrooted),
            is_paml: self.dialect == Dialect::Paml,
        };
        self.parser.parse(lexer, source, &Translation::default(), options, budget)
    }
}

fn has_blank(text: &[u8]) -> bool {
    text.contains(&b' ') || text.windows(2).any(|pair| pair == NO_BREAK_SPACE)
}

/// PAML and PHYLIP put the number of trees, and perhaps of tips, before the first tree.
fn past_counts(mut lexer: Lexer) -> Result<Option<Lexer>> {
    for _ in 0..2 {
        if natural(lexer.bare(b' ')).is_none() {
            break;
        }
        if lexer.peek()? == Some(b'(') {
            return Ok(Some(lexer));
        }
    }
    Ok(None)
}
