//! Reads graph6, sparse6 and digraph6: a graph on each line, six bits to a byte.

use super::Format;
use super::input::{CHUNK, Cursor, Input, Span, refuse};
use super::record::{Draft, Record};
use crate::budget::Budget;
use crate::error::{Result, Run};
use crate::memory::Buf;
use crate::sort::sort;
use crate::text::Excerpt;

/// The byte that stands for six zero bits.
pub(super) const ZERO: u8 = 63;
const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

pub(super) fn is_six(byte: &u8) -> bool {
    (ZERO..=ZERO + 63).contains(byte)
}

/// The bits in a vertex number of sparse6.
pub(super) fn vertex_bits(vertex_count: usize) -> u32 {
    usize::BITS - vertex_count.saturating_sub(1).leading_zeros()
}

/// The bytes that follow the vertex count in graph6 or digraph6.
pub(super) fn body_length(vertex_count: u64, directed: bool) -> u64 {
    let n = vertex_count;
    if directed { n.saturating_mul(n) } else { n.saturating_mul(n.saturating_sub(1)) / 2 }
        .div_ceil(6)
}

/// Whether a line can hardly be anything else.
pub(super) fn is_plainly_six(line: &[u8]) -> bool {
    let word = line.split(u8::is_ascii_whitespace).next().unwrap_or(line);
    let alone = matches!(line[word.len()..].trim_ascii_start(), [] | [b'#', ..]);
    match word {
        _ if HEADERS.iter().any(|header| line.starts_with(header)) => true,
        [b':' | b'&', rest @ ..] => alone && rest.first().is_some_and(is_six),
        _ if alone && word.iter().all(is_six) => vertex_count(word)
            .is_some_and(|(n, used)| body_length(n, false) == (word.len() - used) as u64),
        _ => false,
    }
}

/// The count at the start of `bytes`, and the bytes that it takes.
fn vertex_count(bytes: &[u8]) -> Option<(u64, usize)> {
    let digits = match bytes {
        [b'~', b'~', ..] => 2..8,
        [b'~', ..] => 1..4,
        _ => 0..1,
    };
    let value =
        bytes.get(digits.clone())?.iter().fold(0, |n, byte| n << 6 | u64::from(byte - ZERO));
    Some((value, digits.end))
}

#[derive(Default)]
pub(super) struct SixReader {
    /// The last undirected graph, which an incremental line changes.
    previous_count: Option<usize>,
    previous_edges: Buf<[u32; 2]>,
}

impl SixReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        while let Some(mut line) = cursor.line(input, budget)? {
            while let Some(header) = HEADERS.iter().find(|header| line.bytes.starts_with(header)) {
                line = line.skip(header.len()).trim();
            }
            if !line.bytes.is_empty() {
                return self.read(line, budget).map(Some);
            }
        }
        Ok(None)
    }

    fn read(&mut self, line: Span, budget: &mut Budget) -> Result<Record> {
        let (format, mark) = match line.bytes[0] {
            b':' | b';' => (Format::Sparse6, 1),
            b'&' => (Format::Digraph6, 1),
            _ => (Format::Graph6, 0),
        };
        let text = payload(line.skip(mark), format, budget)?;
        let mut draft = Draft { directed: format == Format::Digraph6, ..Draft::default() };
        if line.bytes[0] == b';' {
            self.read_changes(text, &mut draft, budget)?;
        } else {
            let Some((n, used)) = vertex_count(text.bytes) else {
                refuse!(text.position(text.bytes.len()), "the line ends inside the vertex count")
            };
            text.start.check_size(n, 0)?;
            draft.vertex_count = n as usize;
            if format == Format::Sparse6 {
                draft.multigraph = true;
                read_sparse(&text.bytes[used..], &mut draft, budget)?;
            } else {
                read_dense(text.skip(used), &mut draft, budget)?;
            }
        }
        line.start.check_size(0, draft.edges.len() as u64)?;
        self.previous_count = (!draft.directed).then_some(draft.vertex_count);
        self.previous_edges.copy_from(if draft.directed { &[] } else { &draft.edges })?;
        Ok(draft.finish(format, line.start))
    }

    fn read_changes(&mut self, text: Span, draft: &mut Draft, budget: &mut Budget) -> Result<()> {
        let Some(vertex_count) = self.previous_count else {
            refuse!(text.start, "a line that starts with ';' needs an undirected graph before it")
        };
        let edges = &mut self.previous_edges;
        sort(edges, budget)?;
        if edges.windows(2).any(|pair| pair[0] == pair[1]) {
            refuse!(text.start, "a line that starts with ';' cannot change parallel edges");
        }
        draft.vertex_count = vertex_count;
        read_sparse(text.bytes, draft, budget)?;
        edges.append(&draft.edges)?;
        sort(edges, budget)?;
        draft.edges.clear();
        for toggles in edges.chunk_by(|a, b| a == b).filter(|toggles| toggles.len() % 2 == 1) {
            budget.spend(1)?;
            draft.edges.push(toggles[0])?;
        }
        Ok(())
    }
}

/// The six-bit bytes of a line, which only a comment may follow.
fn payload<'a>(line: Span<'a>, format: Format, budget: &mut Budget) -> Result<Span<'a>> {
    let mut length = 0;
    for chunk in line.bytes.chunks(CHUNK) {
        budget.spend(chunk.len() / 4)?;
        let valid = chunk.iter().take_while(|byte| is_six(byte)).count();
        length += valid;
        if valid < chunk.len() {
            break;
        }
    }
    let rest = &line.bytes[length..];
    if !rest.is_empty() && !rest.trim_ascii_start().starts_with(b"#") {
        refuse!(
            line.position(length),
            "{format} has only the characters ? to ~, but here is {}",
            Excerpt(rest)
        );
    }
    Ok(Span { bytes: &line.bytes[..length], ..line })
}

fn read_dense(body: Span, draft: &mut Draft, budget: &mut Budget) -> Result<()> {
    let (n, directed) = (draft.vertex_count as u32, draft.directed);
    let (found, wanted) = (body.bytes.len() as u64, body_length(n.into(), directed));
    if found != wanted {
        refuse!(
            body.position(found.min(wanted) as usize),
            "{n} vertices need {wanted} characters after their count, but the line has {found}"
        );
    }
    let mut ones = 0;
    for chunk in body.bytes.chunks(CHUNK) {
        budget.spend(chunk.len())?;
        ones += chunk.iter().map(|byte| u64::from((byte - ZERO).count_ones())).sum::<u64>();
    }
    body.start.check_size(0, ones)?;
    // Every pair is stored, and kept only if its bit is set: no branch depends on the graph.
    draft.edges.resize(ones as usize + 1, [0; 2])?;
    let (edges, mut count, mut bytes) = (&mut *draft.edges, 0, body.bytes.iter());
    let (mut bits, mut left) = (0, 0);
    for outer in 0..n {
        let width = if directed { n } else { outer };
        budget.spend(width as usize)?;
        for inner in 0..width {
            if left == 0 {
                (bits, left) = (bytes.next().map_or(0, |byte| byte - ZERO), 6);
            }
            left -= 1;
            edges[count] = if directed { [outer, inner] } else { [inner, outer] };
            count += usize::from(bits >> left & 1);
        }
    }
    draft.edges.truncate(count);
    Ok(())
}

fn read_sparse(body: &[u8], draft: &mut Draft, budget: &mut Budget) -> Run {
    let (n, width) = (draft.vertex_count as u64, vertex_bits(draft.vertex_count));
    let (mut bits, mut held, mut current) = (0u64, 0, 0);
    for byte in body {
        budget.spend(2)?;
        (bits, held) = (bits << 6 | u64::from(byte - ZERO), held + 6);
        while held > width {
            held -= width + 1;
            let other = bits >> held & ((1 << width) - 1);
            current += bits >> (held + width) & 1;
            if current >= n {
                return Ok(());
            } else if other > current {
                current = other;
            } else {
                draft.edges.push([other as u32, current as u32])?;
            }
        }
    }
    Ok(())
}
