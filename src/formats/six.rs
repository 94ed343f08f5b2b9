//! Reads graph6, sparse6 and digraph6: a graph on each line, six bits to a byte.

use super::Format;
use super::input::{CHUNK, Cursor, Input, Position, Span, refuse};
use super::record::{Draft, Record};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::Excerpt;

/// The byte that stands for six zero bits.
pub(super) const ZERO: u8 = 63;
const HEADERS: [&[u8]; 3] = [b">>graph6<<", b">>sparse6<<", b">>digraph6<<"];

/// Graphs of up to this many vertices come in millions, so graph6 has a quick path for them.
const SMALL: usize = 64;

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

/// How many six-bit bytes `bytes` starts with.
#[inline(always)]
fn six_length(bytes: &[u8]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let (words, tail) = bytes.as_chunks::<8>();
    for (at, &word) in words.iter().enumerate() {
        // A borrow spoils only the bytes after the first that is wrong.
        let wrong = u64::from_le_bytes(word).wrapping_sub(ONES * u64::from(ZERO)) & (ONES * 0xc0);
        if wrong != 0 {
            return 8 * at + wrong.trailing_zeros() as usize / 8;
        }
    }
    8 * words.len() + tail.iter().take_while(|byte| is_six(byte)).count()
}

/// The format of a line, and the length of the mark that tells it.
#[inline(always)]
fn format_of(line: &[u8]) -> (Format, usize) {
    match line {
        [b':' | b';', ..] => (Format::Sparse6, 1),
        [b'&', ..] => (Format::Digraph6, 1),
        _ => (Format::Graph6, 0),
    }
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

/// All that these formats hold.
#[derive(Default)]
struct Bare {
    vertex_count: usize,
    directed: bool,
    edges: Buf<[u32; 2]>,
}

#[derive(Default)]
pub(super) struct SixReader {
    /// The last undirected graph, which an incremental line changes. Few files have such lines, so
    /// its edges are kept as their text until one comes.
    previous_count: Option<usize>,
    previous_format: Option<Format>,
    previous_body: Buf<u8>,
    previous_edges: Buf<[u32; 2]>,
}

impl SixReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let mut record = None;
        self.next_into(&mut record, input, cursor, budget).map(|()| record)
    }

    #[inline]
    pub fn next_into(
        &mut self,
        record: &mut Option<Record>,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
    ) -> Result<()> {
        let (format, mark) = format_of(cursor.rest(input).bytes);
        let (format, line, text) =
            match cursor.short_line(input, |rest| mark + six_length(&rest[mark..])) {
                Some(line) => (format, line, line.skip(mark)),
                None => match any_line(input, cursor, budget)? {
                    Some(parts) => parts,
                    None => return Ok(()),
                },
            };
        budget.spend(line.bytes.len())?;
        let mut graph = Bare { directed: format == Format::Digraph6, ..Bare::default() };
        self.read(format, line, text, &mut graph, budget)?;
        let (Bare { vertex_count, directed, edges }, multigraph) = (graph, line.bytes[0] == b':');
        let draft = Draft { vertex_count, directed, multigraph, edges, ..Draft::default() };
        *record = Some(draft.finish(format, line.start));
        Ok(())
    }

    /// Reads a `line`, of which `text` is the six-bit bytes.
    #[inline(always)]
    fn read(
        &mut self,
        format: Format,
        line: Span,
        text: Span,
        graph: &mut Bare,
        budget: &mut Budget,
    ) -> Result<()> {
        if line.bytes[0] == b';' {
            self.read_changes(text, graph, budget)?;
        } else {
            let Some((n, used)) = vertex_count(text.bytes) else {
                refuse!(text.position(text.bytes.len()), "the line ends inside the vertex count")
            };
            text.start.check_size(n, 0)?;
            graph.vertex_count = n as usize;
            if format == Format::Sparse6 {
                read_sparse(&text.bytes[used..], graph, budget)?;
            } else {
                check_dense(text, used, graph)?;
                read_dense(&text.bytes[used..], line.start, graph, budget)?;
            }
            self.previous_format = Some(format);
            self.previous_body.copy_from(if graph.directed { &[] } else { &text.bytes[used..] })?;
        }
        line.start.check_size(0, graph.edges.len() as u64)?;
        self.previous_count = (!graph.directed).then_some(graph.vertex_count);
        Ok(())
    }

    fn read_changes(&mut self, text: Span, graph: &mut Bare, budget: &mut Budget) -> Result<()> {
        let Some(vertex_count) = self.previous_count else {
            refuse!(text.start, "a line that starts with ';' needs an undirected graph before it")
        };
        graph.vertex_count = vertex_count;
        let edges = &mut self.previous_edges;
        if let Some(format) = self.previous_format.take() {
            match format {
                Format::Sparse6 => read_sparse(&self.previous_body, graph, budget)?,
                _ => read_dense(&self.previous_body, text.start, graph, budget)?,
            }
            *edges = std::mem::take(&mut graph.edges);
        }
        sort(edges, budget)?;
        if edges.windows(2).any(|pair| pair[0] == pair[1]) {
            refuse!(text.start, "a line that starts with ';' cannot change parallel edges");
        }
        read_sparse(text.bytes, graph, budget)?;
        edges.append(&graph.edges)?;
        sort(edges, budget)?;
        graph.edges.clear();
        for toggles in edges.chunk_by(|a, b| a == b).filter(|toggles| toggles.len() % 2 == 1) {
            budget.spend(1)?;
            graph.edges.push(toggles[0])?;
        }
        Ok(edges.copy_from(&graph.edges)?)
    }
}

/// The next line that holds a graph: its format, the line, and its six-bit bytes.
#[inline(never)]
fn any_line<'a>(
    input: &'a Input,
    cursor: &mut Cursor,
    budget: &mut Budget,
) -> Result<Option<(Format, Span<'a>, Span<'a>)>> {
    while let Some(mut line) = cursor.line(input, budget)? {
        while let Some(header) = HEADERS.iter().find(|header| line.bytes.starts_with(header)) {
            line = line.skip(header.len()).trim();
        }
        if line.bytes.is_empty() {
            continue;
        }
        let (format, mark) = format_of(line.bytes);
        let text = payload(line.skip(mark), format, budget)?;
        return Ok(Some((format, line, text)));
    }
    Ok(None)
}

/// The six-bit bytes of a line, which only a comment may follow.
fn payload<'a>(line: Span<'a>, format: Format, budget: &mut Budget) -> Result<Span<'a>> {
    let mut length = 0;
    for chunk in line.bytes.chunks(CHUNK) {
        budget.spend(chunk.len() / 4)?;
        let valid = six_length(chunk);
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

/// Checks the length of `text`, whose vertex count takes `used` bytes.
#[inline(always)]
fn check_dense(text: Span, used: usize, graph: &Bare) -> Result<()> {
    let n = graph.vertex_count as u64;
    let (found, wanted) = ((text.bytes.len() - used) as u64, body_length(n, graph.directed));
    if found != wanted {
        refuse!(
            text.position(used + found.min(wanted) as usize),
            "{n} vertices need {wanted} characters after their count, but the line has {found}"
        );
    }
    Ok(())
}

/// The bits of `bytes`, 48 to a word with the first highest. Zeros fill the last word.
#[inline(always)]
fn words(bytes: &[u8]) -> impl Iterator<Item = u64> {
    let (whole, tail) = bytes.as_chunks::<8>();
    let last = (!tail.is_empty()).then(|| std::array::from_fn(|at| *tail.get(at).unwrap_or(&ZERO)));
    whole.iter().copied().chain(last).map(|eight| {
        let word = u64::from_be_bytes(eight) - u64::from_be_bytes([ZERO; 8]);
        let word = word & 0x003f_003f_003f_003f | (word & 0x3f00_3f00_3f00_3f00) >> 2;
        let word = word & 0x0000_0fff_0000_0fff | (word & 0x0fff_0000_0fff_0000) >> 4;
        word & 0x00ff_ffff | (word & 0x00ff_ffff_0000_0000) >> 8
    })
}

#[inline]
fn read_dense(body: &[u8], start: Position, graph: &mut Bare, budget: &mut Budget) -> Result<()> {
    if !graph.directed && graph.vertex_count <= SMALL {
        return Ok(read_small(body, graph)?);
    }
    let cpu = budget.cpu;
    cpu.run(
        #[inline(always)]
        || read_large(body, start, graph, budget),
    )
}

#[inline(always)]
fn read_large(body: &[u8], start: Position, graph: &mut Bare, budget: &mut Budget) -> Result<()> {
    let mut ones = 0;
    for chunk in body.chunks(CHUNK) {
        budget.spend(chunk.len() / 4)?;
        for word in words(chunk) {
            ones += u64::from(word.count_ones());
        }
    }
    start.check_size(0, ones)?;
    graph.edges.resize(ones as usize, [0; 2])?;
    let n = graph.vertex_count as u32;
    let count = match graph.directed {
        true => list_ones::<true>(body, n, &mut graph.edges, budget)?,
        false => list_ones::<false>(body, n, &mut graph.edges, budget)?,
    };
    graph.edges.truncate(count);
    Ok(())
}

/// Writes the edge of each bit that is set, except in the padding, and returns their number.
#[inline(always)]
fn list_ones<const DIRECTED: bool>(
    body: &[u8],
    n: u32,
    edges: &mut [[u32; 2]],
    budget: &mut Budget,
) -> Run<usize> {
    // A product with this divides by `n`, exactly for any line that fits in memory.
    let (n, inverse) = (u64::from(n), u128::from((1u64 << 63) / u64::from(n.max(1)) + 1));
    // The current row or column, and the place of its first bit.
    let (mut outer, mut start, mut count, mut first) = (0, 0, 0, 0);
    for word in words(body) {
        budget.spend(48)?;
        let mut word = word.reverse_bits() >> 16;
        while word != 0 {
            let place = first + u64::from(word.trailing_zeros());
            word &= word - 1;
            if DIRECTED {
                outer = ((u128::from(place) * inverse) >> 63) as u64;
                start = outer * n;
            }
            while !DIRECTED && place >= start + outer {
                (outer, start) = (outer + 1, start + outer);
            }
            if outer >= n {
                return Ok(count);
            }
            let (outer, inner) = (outer as u32, (place - start) as u32);
            edges[count] = if DIRECTED { [outer, inner] } else { [inner, outer] };
            count += 1;
        }
        first += 48;
    }
    Ok(count)
}

/// Stores every pair, and keeps it only if its bit is set, so that no branch depends on the graph.
fn read_small(body: &[u8], graph: &mut Bare) -> Run {
    graph.edges.resize(6 * body.len(), [0; 2])?;
    let (edges, mut count) = (&mut *graph.edges, 0);
    for (byte, pairs) in body.iter().zip(SMALL_PAIRS.as_chunks::<6>().0) {
        let (places, mut kept) = (&mut edges[count..count + 6], 0);
        for (bit, &pair) in pairs.iter().enumerate() {
            places[kept] = pair;
            kept += usize::from((byte - ZERO) >> (5 - bit) & 1);
        }
        count += kept;
    }
    while count > 0 && edges[count - 1][1] as usize >= graph.vertex_count {
        count -= 1;
    }
    graph.edges.truncate(count);
    Ok(())
}

/// Stores an edge for every number, and keeps it unless the number is a step to a later vertex.
fn read_sparse(body: &[u8], graph: &mut Bare, budget: &mut Budget) -> Run {
    let (n, width) = (graph.vertex_count as u64, vertex_bits(graph.vertex_count));
    let (mut bits, mut held, mut current) = (0u64, 0, 0);
    for chunk in body.chunks(CHUNK) {
        budget.spend(2 * chunk.len())?;
        let mut count = graph.edges.len();
        graph
            .edges
            .resize(count + (6 * chunk.len() + held as usize) / (width as usize + 1), [0; 2])?;
        let edges = &mut *graph.edges;
        'chunk: for bytes in chunk.chunks(4) {
            bits = bytes.iter().fold(bits, |bits, byte| bits << 6 | u64::from(byte - ZERO));
            held += 6 * bytes.len() as u32;
            while held > width {
                held -= width + 1;
                let other = bits >> held & ((1 << width) - 1);
                current += bits >> (held + width) & 1;
                if current >= n {
                    held = 0;
                    break 'chunk;
                }
                edges[count] = [other as u32, current as u32];
                count += usize::from(other <= current);
                current = current.max(other);
            }
        }
        graph.edges.truncate(count);
    }
    Ok(())
}
