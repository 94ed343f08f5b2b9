//! Tells SMILES from mol blocks, and both from other texts.

use super::options::MoleculeFormat;
use super::rows::trimmed;
use crate::base::budget::Budget;
use crate::base::error::{Result, fail};
use crate::formats::attributes::Request;
use crate::formats::ctab::{is_counts_line, starts};
use crate::formats::detect::Detector;
use crate::formats::evidence::Evidence::{self, Foreign};
use crate::formats::input::{Cursor, Input};
use crate::formats::signature::{Signatures, of_opening};

/// The lines in which the counts of a mol block are looked for.
const PREAMBLE: usize = 8;

impl MoleculeFormat {
    /// Whether a file holds molecules, from its name, which may be empty, and its first few thousand
    /// bytes. It never says so of a text that [`crate::Reader`] takes for a graph by its contents.
    pub fn of_file(name: impl AsRef<[u8]>, head: &[u8]) -> Option<Self> {
        let request =
            Request { suffix: Evidence::of_file_name(name.as_ref()), ..Request::default() };
        let (mut input, budget) = (Input::default(), &mut Budget::default());
        input.feed(head, true, &mut Cursor::default(), budget).ok()?;
        let mut sniffer = Sniffer::default();
        let seen = sniffer.look(&input, request.suffix, budget).ok().flatten();
        match Detector::default().gather(&input, &request, budget) {
            Ok(Some(Evidence::MOL_FILE)) => Some(Self::Mol),
            Ok(Some(Evidence::SMILES | Evidence::SMILES_ROWS)) => Some(Self::Smiles),
            Ok(Some(read @ Evidence::Read(_)))
                if !read.is_unsigned() && seen != Some(Self::Mol) =>
            {
                None
            }
            _ => Self::of_suffix(request.suffix).map(|named| seen.unwrap_or(named)),
        }
    }

    fn of_suffix(suffix: Evidence) -> Option<Self> {
        match suffix {
            Evidence::SMILES => Some(Self::Smiles),
            Evidence::MOL_FILE => Some(Self::Mol),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Sniffer {
    cursor: Cursor,
    lines: usize,
    /// What the lines so far look like, if they are no mol block after all.
    foreign: Option<&'static str>,
}

impl Sniffer {
    /// The format, or `None` while more input is needed.
    pub fn look(
        &mut self,
        input: &Input,
        suffix: Evidence,
        budget: &mut Budget,
    ) -> Result<Option<MoleculeFormat>> {
        while self.lines < PREAMBLE {
            let Some(line) = self.cursor.whole_line(input, budget)? else {
                if input.finished { break } else { return Ok(None) }
            };
            let text = trimmed(line.bytes);
            if is_counts_line(text)
                || is_old_atom(text)
                || starts(text, "$RXN")
                || starts(text, "$RDFILE")
            {
                return Ok(Some(MoleculeFormat::Mol));
            }
            let opening = of_opening(text).filter(|_| self.lines == 0);
            self.foreign =
                self.foreign.or(match opening.or_else(|| Signatures::default().of_line(text)) {
                    Some(Foreign(what)) => Some(what),
                    _ => (text.starts_with(b"<") && self.lines == 0).then_some("XML"),
                });
            self.lines += usize::from(!text.is_empty());
        }
        let named = MoleculeFormat::of_suffix(suffix);
        match (self.foreign, suffix) {
            (Some(what), _) if self.foreign.map(Foreign) != Some(Evidence::MOL_FILE) => {
                fail!(Parse, "line 1: the format is not supported: this looks like {what}")
            }
            (_, Foreign(what)) if named.is_none() => fail!(
                Parse,
                "line 1: the format is not supported: the file's suffix is that of {what}; if it is another, name the format"
            ),
            _ => Ok(Some(named.unwrap_or(MoleculeFormat::Smiles))),
        }
    }
}

/// Old mol files have no version, but their atoms have these columns.
fn is_old_atom(line: &[u8]) -> bool {
    let mut words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    let is_coordinate = |word: &[u8]| {
        word.len() > 5 && word[word.len() - 5] == b'.' && !word[0].is_ascii_alphabetic()
    };
    words.by_ref().take(3).filter(|word| is_coordinate(word)).count() == 3
        && words.next().is_some_and(|symbol| symbol[0].is_ascii_alphabetic())
}
