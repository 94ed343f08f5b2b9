//! Reads square matrices in Matrix Market's format. Each banner starts a record.

use super::Format;
use super::attributes::Request;
use super::input::{Cursor, Input, Position, Span, refuse};
use super::record::Record;
use super::sketch::{Link, Sketch};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::text::Excerpt;

/// Whether a line is the banner, which some collections write with one `%`.
pub(super) fn is_banner(line: &[u8]) -> bool {
    let word = line.strip_prefix(b"%%").or(line.strip_prefix(b"%")).and_then(|rest| rest.get(..12));
    word.is_some_and(|word| word.eq_ignore_ascii_case(b"MatrixMarket"))
}

#[derive(Default)]
pub(super) struct MatrixMarketReader(Option<Matrix>);

struct Matrix {
    sketch: Sketch,
    is_dense: bool,
    /// The numbers in an entry: 0 for a pattern, and 2 if it is complex.
    numbers: usize,
    is_general: bool,
    is_skew: bool,
    /// The entries that the size line declares, and those that came.
    declared: Option<u64>,
    count: u64,
    zeros: u64,
    /// The row and the column of the next entry of a dense matrix.
    place: [u32; 2],
}

impl MatrixMarketReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            let before = *cursor;
            match (cursor.line(input, budget)?, &mut self.0) {
                (None, _) if !input.finished => return Ok(None),
                (Some(line), None) if is_banner(line.bytes) => {
                    self.0 = Some(Matrix::new(line, request)?)
                }
                (Some(line), _) if line.bytes[0] == b'%' && !is_banner(line.bytes) => {}
                (Some(line), None) => refuse!(line.start, "expected the banner %%MatrixMarket"),
                (Some(line), Some(matrix)) if line.bytes[0] != b'%' => match matrix.declared {
                    None => matrix.read_size(line)?,
                    Some(declared) => matrix.read_entry(line, declared, request, budget)?,
                },
                (line, _) => {
                    *cursor = if line.is_some() { before } else { *cursor };
                    let end = cursor.rest(input).start;
                    return self.0.take().map(|all| all.finish(end, request, budget)).transpose();
                }
            }
        }
    }
}

/// Takes a word, and returns its place among the `choices`.
fn choose(line: &mut Span, choices: &[&str]) -> Result<usize> {
    let word = line.word();
    let found = choices.iter().position(|it| word.bytes.eq_ignore_ascii_case(it.as_bytes()));
    let Some(index) = found else {
        refuse!(word.start, "expected one of {choices:?}, not {}", Excerpt(word.bytes))
    };
    Ok(index)
}

impl Matrix {
    fn new(mut banner: Span, request: &Request) -> Result<Self> {
        let start = banner.word().start;
        choose(&mut banner, &["matrix"])?;
        let is_dense = choose(&mut banner, &["coordinate", "array"])? == 1;
        let fields = ["pattern", "complex", "real", "double", "integer", "unsigned-integer"];
        let numbers = *[0, 2].get(choose(&mut banner, &fields)?).unwrap_or(&1);
        let symmetry =
            choose(&mut banner, &["general", "skew-symmetric", "symmetric", "hermitian"])?;
        if is_dense && numbers == 0 {
            refuse!(start, "an array cannot be a pattern");
        }
        if request.edges.any() && (numbers == 2 || symmetry == 1) {
            refuse!(start, "complex or skew-symmetric entries cannot colour edges");
        }
        Ok(Self {
            sketch: Sketch::new(start, request.options.directed),
            is_dense,
            numbers,
            is_general: symmetry == 0,
            is_skew: symmetry == 1,
            declared: None,
            count: 0,
            zeros: 0,
            place: [u32::from(symmetry == 1), 0],
        })
    }

    fn read_size(&mut self, mut line: Span) -> Result<()> {
        let ((at, n), (_, columns)) = (line.natural("the rows")?, line.natural("the columns")?);
        if n != columns {
            refuse!(at, "a matrix of {n} by {columns} is not square, so it is no graph");
        }
        at.check_size(n, 0)?;
        self.sketch.draft.vertex_count = n as usize;
        self.declared = Some(match self {
            Self { is_dense: false, .. } => line.natural("the number of entries")?.1,
            Self { is_general: true, .. } => n * n,
            Self { is_skew: true, .. } => n * n.saturating_sub(1) / 2,
            _ => n * (n + 1) / 2,
        });
        line.end()
    }

    fn read_entry(
        &mut self,
        mut line: Span,
        declared: u64,
        request: &Request,
        budget: &mut Budget,
    ) -> Result<()> {
        let (at, n) = (line.start, self.sketch.draft.vertex_count);
        if self.count == declared {
            refuse!(at, "there are more entries than the {declared} that are declared");
        }
        self.count += 1;
        let [u, v] = if self.is_dense { self.place } else { [line.vertex(n)?, line.vertex(n)?] };
        let top = if self.is_general { 0 } else { v + 1 + u32::from(self.is_skew) };
        self.place = if u as usize + 1 < n { [u + 1, v] } else { [top, v + 1] };
        let (mut weight, mut is_zero) = (&b"1"[..], self.numbers > 0);
        // Files that call themselves a pattern often have values all the same.
        for _ in 0..self.numbers.max(usize::from(!line.bytes.is_empty())) {
            let word = line.word();
            let Ok(Ok(value)) = std::str::from_utf8(word.bytes).map(str::parse::<f64>) else {
                refuse!(word.start, "expected a number, not {}", Excerpt(word.bytes))
            };
            (weight, is_zero) = (word.bytes, is_zero && value == 0.0);
        }
        line.end()?;
        // As in SciPy, a zero is an edge if the matrix is sparse and stores it.
        if is_zero && self.is_dense {
            return Ok(());
        }
        self.zeros += u64::from(is_zero);
        let directed = request.options.directed;
        let link = if self.is_general || directed { Link::Entry } else { Link::Edge };
        if directed && !self.is_general && u != v {
            self.sketch.weigh(([v, u], link), weight, at, request, budget)?;
        }
        self.sketch.weigh(([u, v], link), weight, at, request, budget).map(drop)
    }

    fn finish(mut self, end: Position, request: &Request, budget: &mut Budget) -> Result<Record> {
        let Self { count, zeros, .. } = self;
        match self.declared {
            None => refuse!(end, "the matrix ends before its size"),
            Some(all) if count < all => {
                refuse!(end, "the matrix ends after {count} of {all} entries")
            }
            Some(_) => {}
        }
        if zeros > 0 {
            self.sketch
                .draft
                .note(format_args!("a stored entry of 0 is an edge ({zeros} in all)"))?;
        }
        let wanted = [&Default::default(), &request.edges];
        self.sketch.finish_with(Format::MatrixMarket, wanted, &request.options, budget)
    }
}
