//! Reads graph6, sparse6 and digraph6: a graph on each line, six bits to a byte.

use super::Format;
use super::input::{CHUNK, Cursor, Input, Span, refuse};
use super::record::{Draft, Record};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::Excerpt;
use crate::graph::bits;

/// The byte that stands for six zero bits.
pub(super) const ZERO: u8 = 63;
const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

/// Graphs of up to this many vertices come in millions, so graph6 has a quick path for them.
pub(super) const SMALL: usize = 64;

/// The pairs of vertices in the order of graph6, which is the same for every size.
static SMALL_PAIRS: [[u32; 2]; SMALL * (SMALL - 1) / 2] = {
    let (mut pairs, mut at) = ([[0, 1]; SMALL * (SMALL - 1) / 2], 1);
    while at < pairs.len() {
        let [u, v] = pairs[at - 1];
        pairs[at] = if u + 1 < v { [u + 1, v] } else { [0, v + 1] };
        at += 1;
    }
    pairs
};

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
    #[inline]
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        if let Some(line) = cursor.short_line(input, is_six) {
            budget.spend(line.bytes.len())?;
            return self.read(Format::Graph6, line, line, budget).map(Some);
        }
        while let Some(mut line) = cursor.line(input, budget)? {
            while let Some(header) = HEADERS.iter().find(|header| line.bytes.starts_with(header)) {
                line = line.skip(header.len()).trim();
            }
            let (format, mark) = match line.bytes {
                [] => continue,
                [b':' | b';', ..] => (Format::Sparse6, 1),
                [b'&', ..] => (Format::Digraph6, 1),
                _ => (Format::Graph6, 0),
            };
            let text = payload(line.skip(mark), format, budget)?;
            return self.read(format, line, text, budget).map(Some);
        }
        Ok(None)
    }

    /// Reads a `line`, of which `text` is the six-bit bytes.
    #[inline(always)]
    fn read(
        &mut self,
        format: Format,
        line: Span,
        text: Span,
        budget: &mut Budget,
    ) -> Result<Record> {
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
    if !directed && n as usize <= SMALL {
        return Ok(read_small(body.bytes, draft)?);
    }
    let mut ones = 0;
    for chunk in body.bytes.chunks(CHUNK) {
        budget.spend(chunk.len())?;
        ones += chunk.iter().map(|byte| u64::from((byte - ZERO).count_ones())).sum::<u64>();
    }
    body.start.check_size(0, ones)?;
    draft.edges.reserve(ones as usize)?;
    // The current row of digraph6 or column of graph6, and the place of its first bit.
    let (mut outer, mut start) = (0, 0);
    let width = |outer: u32| u64::from(if directed { n } else { outer });
    for (index, byte) in body.bytes.iter().enumerate() {
        budget.spend(2)?;
        for bit in bits::ones(((byte - ZERO).reverse_bits() >> 2).into()) {
            let place = 6 * index as u64 + bit as u64;
            while place >= start + width(outer) {
                (outer, start) = (outer + 1, start + width(outer));
            }
            let inner = (place - start) as u32;
            if outer < n {
                draft.edges.push(if directed { [outer, inner] } else { [inner, outer] })?;
            }
        }
    }
    Ok(())
}

/// Stores every pair, and keeps it only if its bit is set, so that no branch depends on the graph.
fn read_small(body: &[u8], draft: &mut Draft) -> Run {
    draft.edges.resize(6 * body.len(), [0; 2])?;
    let (edges, mut count) = (&mut *draft.edges, 0);
    for (byte, pairs) in body.iter().zip(SMALL_PAIRS.as_chunks::<6>().0) {
        let (places, mut kept) = (&mut edges[count..count + 6], 0);
        for (bit, &pair) in pairs.iter().enumerate() {
            places[kept] = pair;
            kept += usize::from((byte - ZERO) >> (5 - bit) & 1);
        }
        count += kept;
    }
    while count > 0 && edges[count - 1][1] as usize >= draft.vertex_count {
        count -= 1;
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
