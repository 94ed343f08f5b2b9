//! The rows of a SMILES file, which may be a table with a header and quotes.

use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::text::unquote;
use crate::formats::ctab::starts;
use crate::formats::input::BYTE_ORDER_MARK;
use crate::formats::smiles::looks_like;

/// In the order in which they are looked for.
const SEPARATORS: [u8; 4] = *b"\t,; ";

/// Where the SMILES of a row stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Columns {
    /// Counted from 0.
    pub smiles: usize,
    /// The column whose heading says that it names the molecule.
    title: Option<usize>,
    separator: u8,
}

/// Without a byte-order mark, the line end and blanks, but with the tabs that make empty cells.
pub(super) fn trimmed(line: &[u8]) -> &[u8] {
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line).trim_ascii_end();
    &line[line.iter().take_while(|&&byte| byte == b' ').count()..]
}

/// Whether a row has no molecule: it has only empty cells, or is a comment or a spreadsheet's `sep=`.
pub(super) fn is_idle(row: &[u8]) -> bool {
    row.iter().all(|byte| b"\t,; \"\x1a".contains(byte))
        || row.trim_ascii_start().starts_with(b"#")
        || row.len() == 5 && starts(row, "sep=")
}

/// The cells, with their quotes.
fn cells(row: &[u8], separator: u8) -> impl Iterator<Item = &[u8]> {
    let mut is_quoted = false;
    let cells = row.split(move |&byte| {
        is_quoted ^= byte == b'"';
        byte == separator && !is_quoted
    });
    cells.map(<[u8]>::trim_ascii).filter(move |cell| separator != b' ' || !cell.is_empty())
}

/// Whether a row starts as a SMILES does.
pub(super) fn starts_with_smiles(row: &[u8]) -> bool {
    let mut words = row.split(|byte| SEPARATORS.contains(byte) || *byte == b'"');
    words.find(|word| !word.is_empty()).is_some_and(looks_like)
}

impl Columns {
    /// What a header says: one with a heading such as `SMILES` or `canonical_smiles`. Of several, the
    /// canonical one is the last choice, since PubChem's has no stereo.
    pub fn of_header(row: &[u8]) -> Option<Self> {
        let has = |cell: &[u8], word| (0..cell.len()).any(|at| starts(&cell[at..], word));
        let separator = SEPARATORS.into_iter().find(|byte| row.contains(byte)).unwrap_or(b' ');
        let headings = cells(row, separator).enumerate().filter(|(_, cell)| has(cell, "smiles"));
        let is_flat = |cell| (has(cell, "canonical") || has(cell, "connect")) && !has(cell, "iso");
        let (smiles, _) = headings.min_by_key(|&(_, cell)| is_flat(cell))?;
        let is_title = |cell| ["name", "title", "id"].iter().any(|word| has(cell, word));
        let mut headings = cells(row, separator).enumerate();
        // Blanks also stand within titles.
        let title = headings.position(|(at, cell)| at != smiles && is_title(cell));
        Some(Self { smiles, title: title.filter(|_| separator != b' '), separator })
    }

    /// The SMILES with any fields, and the title if the row is cut into cells. Otherwise the title
    /// follows the SMILES.
    pub fn split(self, row: &[u8]) -> (&[u8], Option<&[u8]>) {
        if self.smiles > 0 {
            let cell = |index| cells(row, self.separator).nth(index).unwrap_or_default();
            let smiles = cell(self.smiles);
            return (
                smiles.strip_prefix(b"\"").map_or(smiles, |rest| quoted(rest).0),
                Some(cell(0)),
            );
        }
        match row.strip_prefix(b"\"").map(quoted) {
            Some((smiles, rest)) if !title_after(rest).is_empty() => {
                (smiles, Some(title_after(rest)))
            }
            Some((smiles, _)) => (smiles, None),
            None => (row, None),
        }
    }

    /// Finds the title without reading the SMILES.
    pub fn title(self, row: &[u8], title: &mut Buf<u8>) -> Run {
        let (smiles, cell) = self.split(row);
        let has_bare_fields = self.separator == b',' && self.smiles == 0 && row.contains(&b'|');
        let named = self.title.filter(|_| !has_bare_fields || row.starts_with(b"\""));
        let cell = named.and_then(|at| cells(row, self.separator).nth(at)).or(cell);
        let text = cell.unwrap_or_else(|| {
            let smiles = smiles.trim_ascii_start();
            let length = smiles.iter().take_while(|byte| !SEPARATORS.contains(byte)).count();
            let rest = smiles[length..].trim_ascii_start();
            let fields =
                rest.strip_prefix(b"|").and_then(|rest| rest.iter().position(|&byte| byte == b'|'));
            title_after(&rest[fields.map_or(0, |length| length + 2)..])
        });
        title.clear();
        if text.starts_with(b"\"") && unquote(text, 0, title)? == Some(text.len()) {
            return Ok(());
        }
        title.copy_from(text)
    }
}

/// What stands before the closing quote, and what follows it.
fn quoted(text: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = text.splitn(2, |&byte| byte == b'"');
    (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
}

/// Without the separators and empty cells around it.
fn title_after(text: &[u8]) -> &[u8] {
    let is_text = |byte: &u8| !SEPARATORS.contains(byte);
    let end = text.iter().rposition(is_text).map_or(0, |last| last + 1);
    &text[text.iter().position(is_text).unwrap_or(0)..end]
}
