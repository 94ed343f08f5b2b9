//! Cuts a stream into records, without reading them. So a bad record costs no other.

use super::options::MoleculeFormat;
use super::rows::{Columns, is_idle, starts_with_smiles, trimmed};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::formats::ctab::{HEADER_LINES, is_counts_line};
use crate::formats::input::{Cursor, Input, Span};

/// The lines in which the header of a table is looked for.
const TITLE_LINES: usize = 8;

/// Whole lines, and the number of the first.
#[derive(Default)]
pub(super) struct Text {
    pub bytes: Buf<u8>,
    pub line: u64,
}

impl Text {
    fn set(&mut self, bytes: &[u8], line: u64) -> Run {
        self.line = line;
        self.bytes.copy_from(bytes)
    }
}

#[derive(Default)]
pub(super) struct Cutter {
    pub record: Text,
    /// The last header of a table, and what it says.
    pub header: Text,
    pub columns: Columns,
    /// The search for a header, and the lines that it has seen.
    ahead: Cursor,
    seen: usize,
    has_rows: bool,
    /// The mol block that is being collected.
    open: Text,
    /// Where in it the lines after its counts start, the last first, and how many there are.
    starts: [usize; HEADER_LINES],
    after_counts: Option<usize>,
    /// The lines since one named a field of data.
    in_field: usize,
}

impl Cutter {
    /// For rows whose header has been read before, unless `columns` is the default.
    pub fn new(columns: Columns) -> Self {
        let has_rows = columns != Columns::default();
        Self { columns, has_rows, ..Self::default() }
    }

    /// Leaves the next record in `self.record`. False asks for more input, or is the end.
    pub fn cut(
        &mut self,
        format: MoleculeFormat,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Run<bool> {
        if format == MoleculeFormat::Smiles && !self.skip_title(input, cursor, budget)? {
            return Ok(false);
        }
        while let Some(line) = cursor.whole_line(input, budget)? {
            let is_cut = match format {
                MoleculeFormat::Smiles => self.take_row(line)?,
                MoleculeFormat::Mol => self.take_line(line)?,
            };
            if is_cut {
                return Ok(true);
            }
        }
        Ok(input.finished && self.close())
    }

    /// Moves to the header of a table, if no SMILES stands above it. False asks for more input.
    fn skip_title(&mut self, input: &Input, cursor: &mut Cursor, budget: &mut Budget) -> Run<bool> {
        while self.seen < TITLE_LINES && !self.has_rows {
            let start = self.ahead;
            let Some(line) = self.ahead.whole_line(input, budget)? else {
                if input.finished { break } else { return Ok(false) }
            };
            match trimmed(line.bytes) {
                row if is_idle(row) => {}
                row if starts_with_smiles(row) => break,
                row if Columns::of_header(row).is_some() => {
                    *cursor = start;
                    break;
                }
                _ => {}
            }
            self.seen += 1;
        }
        self.seen = TITLE_LINES;
        Ok(true)
    }

    fn take_row(&mut self, line: Span) -> Run<bool> {
        let row = trimmed(line.bytes);
        if is_idle(row) || row == trimmed(&self.header.bytes) {
            return Ok(false);
        } else if !self.has_rows {
            self.has_rows = starts_with_smiles(row);
            if let Some(columns) = Columns::of_header(row).filter(|_| !self.has_rows) {
                (self.columns, self.has_rows) = (columns, true);
                return self.header.set(line.bytes, line.start.line).map(|()| false);
            }
        }
        self.record.set(line.bytes, line.start.line).map(|()| true)
    }

    fn take_line(&mut self, line: Span) -> Run<bool> {
        let (text, mut is_cut) = (line.bytes.trim_ascii(), false);
        self.in_field =
            if text.starts_with(b">") { 1 } else { self.in_field + usize::from(self.in_field > 0) };
        if self.open.bytes.is_empty() {
            self.open.line = line.start.line;
        }
        // A field may hold a mol block. Any other second table is a record whose `$$$$` is missing.
        let is_counts = is_counts_line(text) && self.in_field != HEADER_LINES + 2;
        if is_counts && let Some(count) = self.after_counts.map(|count| count.min(HEADER_LINES)) {
            let end = count.checked_sub(1).map_or(self.open.bytes.len(), |back| self.starts[back]);
            is_cut = self.close();
            self.open.set(&self.record.bytes[end..], line.start.line - count as u64)?;
            self.record.bytes.truncate(end);
        }
        let ends_table = text.starts_with(b"M ") && text.ends_with(b" END");
        self.after_counts = match self.after_counts {
            Some(_) if ends_table => Some(0),
            count => is_counts.then_some(0).or(count.map(|count| count + 1)),
        };
        self.starts = [self.open.bytes.len(), self.starts[0], self.starts[1]];
        self.open.bytes.append(line.bytes)?;
        Ok(is_cut || text == b"$$$$" && self.close())
    }

    /// Makes the open block the record, and says whether there is anything in it.
    fn close(&mut self) -> bool {
        let has_text = self.open.bytes.iter().any(|byte| !b"$\x1a \t\r\n".contains(byte));
        if has_text {
            std::mem::swap(&mut self.record, &mut self.open);
        }
        self.open.bytes.clear();
        (self.after_counts, self.in_field) = (None, 0);
        has_text
    }
}
