//! Reads the graphs and partitions of a script for nauty's dreadnaut. Each `g` starts a record.

use super::input::{BYTE_ORDER_MARK, Cursor, Input, Position, is_line_end, natural, refuse};
use super::record::{Draft, EdgeIndex, Record};
use super::{Format, ReadOptions};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, append};

/// Commands that leave the graph and its partition alone, and those that take numbers too.
const HARMLESS: &[u8] = b"abcmopuvxzhHtTPV@#?&,;=+";
const SETTINGS: &[u8] = b"klwyGKMSV*";
const UNPLACED: i32 = i32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token {
    Number(u64),
    Mark(u8),
    End,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Commands,
    /// After the letter of a command that goes on.
    After(u8),
    /// The vertex whose neighbours are read, and a number that a `:` may yet follow.
    Graph(u32, Option<u32>),
    /// The cell that is read, its last vertex, and whether a `:` came after that.
    Partition(i32, Option<u32>, bool),
    Quit,
}

#[derive(Default)]
pub(super) struct DreadnautReader {
    state: State,
    /// The byte that ends the comment that is open.
    comment: Option<u8>,
    n: Option<u32>,
    origin: u64,
    earlier_origin: u64,
    directed: bool,
    /// As in dreadnaut, it holds until the next `n` or `f`.
    cells: Buf<i32>,
    graph: Option<(Position, Draft)>,
    index: EdgeIndex,
    /// Whether `x` has run on the graph.
    was_used: bool,
}

impl DreadnautReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        while let Some((token, at, after)) = self.peek(input, cursor, budget)? {
            if self.state == State::Commands
                && matches!(token, Token::End | Token::Mark(b'n' | b'g' | b'q'))
                && let Some((start, mut draft)) = self.graph.take()
            {
                draft.vertex_colors.copy_from(&self.cells)?;
                return Ok(Some(draft.finish(Format::Dreadnaut, start)));
            }
            let is_taken = match self.state {
                State::Commands | State::Quit if token == Token::End => break,
                State::Quit => true,
                State::Commands => self.command(token, at, options, budget).map(|()| true)?,
                State::After(letter) => self.argument(letter, token, at)?,
                State::Graph(vertex, held) => {
                    self.neighbor(vertex, held, token, at, budget).map(|()| true)?
                }
                State::Partition(cell, last, spans) => {
                    self.place((cell, last, spans), token, at, budget).map(|()| true)?
                }
            };
            if is_taken {
                *cursor = after;
            }
        }
        Ok(None)
    }

    /// The next token, its place, and the cursor after it. `None` asks for more input.
    fn peek(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<Option<(Token, Position, Cursor)>> {
        loop {
            let (rest, mut after) = (cursor.rest(input), *cursor);
            let (token, length) = match (rest.bytes, self.comment) {
                ([], _) => return Ok(input.finished.then_some((Token::End, rest.start, after))),
                (&[byte, ..], Some(end)) => {
                    let ends = byte == end || end == b'\n' && is_line_end(byte);
                    self.comment = self.comment.filter(|_| !ends);
                    (None, 1)
                }
                (&[byte @ (b'!' | b'"' | b'#'), ..], _)
                    if byte != b'#' || rest.start.starts_line() =>
                {
                    self.comment = Some(if byte == b'"' { byte } else { b'\n' });
                    (None, 1)
                }
                ([b'0'..=b'9', ..], _) => {
                    let digits = rest.bytes.iter().take(24).take_while(|b| b.is_ascii_digit());
                    let length = digits.count();
                    if length == rest.bytes.len() && !input.finished {
                        return Ok(None);
                    }
                    (natural(&rest.bytes[..length]).map(Token::Number), length)
                }
                ([byte, ..], _) if byte.is_ascii_whitespace() || BYTE_ORDER_MARK.contains(byte) => {
                    (None, 1)
                }
                (&[byte, ..], _) => (Some(Token::Mark(byte)), 1),
            };
            budget.spend(length)?;
            after.skip(input, length);
            match token {
                Some(token) => return Ok(Some((token, rest.start, after))),
                None => *cursor = after,
            }
        }
    }

    fn command(
        &mut self,
        token: Token,
        at: Position,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<()> {
        match token {
            Token::Mark(b'g') => self.begin(at, options, budget)?,
            Token::Mark(b'd') => self.directed = true,
            Token::Mark(b'x') => self.was_used = true,
            Token::Mark(b'q') => self.state = State::Quit,
            Token::Mark(letter) if b"nf$-A".contains(&letter) || SETTINGS.contains(&letter) => {
                self.state = State::After(letter)
            }
            Token::Mark(letter) if HARMLESS.contains(&letter) => {}
            Token::Mark(letter) => {
                refuse!(at, "the command {} is not supported", Excerpt(&[letter]))
            }
            _ => refuse!(at, "a number stands outside a graph or a partition"),
        }
        Ok(())
    }

    /// Says whether the token belongs to the command.
    fn argument(&mut self, letter: u8, token: Token, at: Position) -> Result<bool> {
        self.state = State::Commands;
        match (letter, token) {
            (b'-', Token::Mark(b'd')) => self.directed = false,
            (b'-', Token::Mark(b'f')) => self.clear_partition(at, 0)?,
            (b'-', Token::Mark(b'G')) | (b'A', Token::Mark(b'n' | b'd' | b's' | b't')) => {}
            (b'$', Token::Mark(b'$')) => std::mem::swap(&mut self.origin, &mut self.earlier_origin),
            (b'$', Token::Number(origin)) => {
                (self.earlier_origin, self.origin) = (self.origin, origin.min(u32::MAX.into()))
            }
            (b'n', Token::Number(n)) => {
                at.check_size(n, 0)?;
                self.n = Some(n as u32);
                self.cells.clear();
            }
            (b'f', Token::Number(number)) => {
                let vertex = self.vertex(number, at)?;
                self.clear_partition(at, self.size(at)?)?;
                self.cells[vertex as usize] = 0;
                self.close_partition(1);
            }
            (b'f', Token::Mark(b'[')) => {
                self.clear_partition(at, self.size(at)?)?;
                self.state = State::Partition(0, None, false);
            }
            (_, Token::Mark(b'=')) => self.state = State::After(letter),
            (b'n' | b'f' | b'$' | b'A', _) => {
                refuse!(at, "the command {} lacks its value", Excerpt(&[letter]))
            }
            (b'*' | b'k' | b'M', Token::Mark(b'/')) | (_, Token::Number(_)) if letter != b'-' => {
                self.state = State::After(letter)
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn size(&self, at: Position) -> Result<u32> {
        let Some(n) = self.n else { refuse!(at, "expected n=VERTICES first") };
        Ok(n)
    }

    fn vertex(&self, number: u64, at: Position) -> Result<u32> {
        let (n, origin) = (self.size(at)?, self.origin);
        match number.checked_sub(origin).filter(|&vertex| vertex < n.into()) {
            Some(vertex) => Ok(vertex as u32),
            None => refuse!(
                at,
                "there is no vertex {number}: the {n} vertices are numbered from {origin}"
            ),
        }
    }

    fn begin(&mut self, at: Position, options: &ReadOptions, budget: &mut Budget) -> Result<()> {
        let (n, directed) = (self.size(at)?, self.directed || options.directed);
        let mut draft = Draft { vertex_count: n as usize, directed, ..Draft::default() };
        let mut name = Buf::default();
        for number in (self.origin..self.origin + u64::from(n)).take_while(|_| self.origin > 0) {
            budget.spend(16)?;
            name.clear();
            append(&mut name, format_args!("{number}"))?;
            draft.names.push(&name)?;
        }
        (self.graph, self.index, self.was_used) = (Some((at, draft)), EdgeIndex::default(), false);
        self.state = State::Graph(0, None);
        Ok(())
    }

    fn neighbor(
        &mut self,
        vertex: u32,
        held: Option<u32>,
        token: Token,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        if let (Some(other), Some((_, draft))) = (held, &mut self.graph)
            && token != Token::Mark(b':')
        {
            at.check_size(0, draft.edges.len() as u64 + 1)?;
            self.index.add(draft, [vertex, other], budget)?;
        }
        self.state = match (token, held) {
            (Token::Number(number), _) => State::Graph(vertex, Some(self.vertex(number, at)?)),
            (Token::Mark(b':'), Some(next)) => State::Graph(next, None),
            (Token::Mark(b','), _) => State::Graph(vertex, None),
            (Token::Mark(b';'), _) if vertex + 1 < self.size(at)? => State::Graph(vertex + 1, None),
            (Token::Mark(b';' | b'.'), _) => State::Commands,
            (Token::Mark(other), _) => {
                refuse!(at, "expected a vertex, ';' or '.', not {}", Excerpt(&[other]))
            }
            (Token::End, _) => refuse!(at, "the text ends before the '.' that ends the graph"),
        };
        Ok(())
    }

    fn clear_partition(&mut self, at: Position, n: u32) -> Result<()> {
        if self.was_used && self.graph.is_some() {
            refuse!(at, "a graph that has been run gets another partition; give n= and g again");
        }
        Ok(self.cells.reset(n as usize, UNPLACED)?)
    }

    /// The vertices that are in no cell make the last.
    fn close_partition(&mut self, last: i32) {
        self.cells.iter_mut().filter(|cell| **cell == UNPLACED).for_each(|cell| *cell = last);
        self.state = State::Commands;
    }

    fn place(
        &mut self,
        (cell, last, spans): (i32, Option<u32>, bool),
        token: Token,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        let next_cell = cell + i32::from(last.is_some());
        match token {
            Token::Number(number) => {
                let end = self.vertex(number, at)?;
                for vertex in last.filter(|_| spans).map_or(end, |last| last + 1)..=end {
                    budget.spend(1)?;
                    if std::mem::replace(&mut self.cells[vertex as usize], cell) != UNPLACED {
                        refuse!(at, "vertex {} is listed twice", u64::from(vertex) + self.origin);
                    }
                }
                self.state = State::Partition(cell, Some(end), false);
            }
            Token::Mark(b':') if last.is_some() => self.state = State::Partition(cell, last, true),
            Token::Mark(b',') if !spans => {}
            Token::Mark(b'|') if !spans => self.state = State::Partition(next_cell, None, false),
            Token::Mark(b']') if !spans => self.close_partition(next_cell),
            _ => refuse!(at, "expected a vertex, '|' or ']' in the partition"),
        }
        Ok(())
    }
}
