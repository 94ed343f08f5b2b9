use graphiso::{Error, ErrorKind, GraphBuf, ReadOptions, Reader, Record, Solver};
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A path under the folder that `variable` names, or `None` after saying that the test is skipped.
fn locate(variable: &str, path: &str) -> Option<PathBuf> {
    let found = std::env::var_os(variable).map(|root| PathBuf::from(root).join(path));
    let found = found.filter(|path| path.exists());
    if found.is_none() {
        let required = std::env::var("GRAPHISO_REQUIRE_ALL").is_ok_and(|value| value == "1");
        assert!(!required, "{variable} does not lead to {path}");
        println!("SKIPPED: {variable} does not lead to {path}");
    }
    found
}

pub fn corpus(path: &str) -> Option<PathBuf> {
    locate("GRAPHISO_CORPUS", path)
}

/// The rows of a table in the corpus, without its header.
pub fn corpus_table(path: &str) -> Option<Vec<Vec<String>>> {
    let text = std::fs::read_to_string(corpus(path)?).unwrap();
    Some(text.lines().skip(1).map(|row| row.split('\t').map(String::from).collect()).collect())
}

/// The output of one of nauty's tools.
pub fn nauty(command: &str, input: &str) -> Option<String> {
    let mut words = command.split(' ');
    let mut child = Command::new(locate("GRAPHISO_PEERS", &format!("bin/{}", words.next()?))?)
        .args(words)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{command} failed");
    Some(String::from_utf8(output.stdout).unwrap())
}

pub fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

pub fn read_in_pieces(
    text: &[u8],
    options: ReadOptions,
    size: usize,
) -> Result<Vec<Record>, Error> {
    let (mut solver, mut reader, mut records) = (Solver::new(), Reader::new(options), Vec::new());
    for piece in text.chunks(size).chain([&[][..]]) {
        solver.feed(&mut reader, piece, piece.is_empty())?;
        while let Some(record) = solver.read(&mut reader)? {
            records.push(record);
        }
    }
    Ok(records)
}

/// Reads a text whole, and checks that byte by byte it gives the same records or the same error.
pub fn read(text: impl AsRef<[u8]>, options: impl Into<ReadOptions>) -> Result<Vec<Record>, Error> {
    let (text, options) = (text.as_ref(), options.into());
    let whole: Result<Vec<_>, _> = Solver::new().parse_all(text, options).collect();
    let pieces = read_in_pieces(text, options, 1);
    assert_eq!(format!("{whole:?}"), format!("{pieces:?}"), "{}", text.escape_ascii());
    whole
}

pub fn read_one(text: impl AsRef<[u8]>, options: impl Into<ReadOptions>) -> Record {
    let shown = text.as_ref().escape_ascii().to_string();
    let mut records = read(text, options).unwrap_or_else(|error| panic!("{shown}: {error}"));
    assert_eq!(records.len(), 1, "{shown}");
    records.remove(0)
}

/// Checks that a text is a parse error at `line:column`, with `cause` in the message.
pub fn assert_refused(text: &[u8], options: ReadOptions, place: &str, cause: &str) {
    let shown = text.escape_ascii();
    let Err(error) = read(text, options) else { panic!("{shown} was accepted") };
    let place = format!("line {}:", place.replace(':', ", column "));
    assert_eq!(error.kind(), ErrorKind::Parse, "{shown}: {error}");
    assert!(error.message().starts_with(&place), "{shown}: {error}");
    assert!(error.message().contains(cause), "{shown}: {error}");
}

pub fn sorted_edges(edges: &[[u32; 2]], directed: bool) -> Vec<[u32; 2]> {
    let ordered = |&[u, v]: &[u32; 2]| if directed || u < v { [u, v] } else { [v, u] };
    let mut edges: Vec<_> = edges.iter().map(ordered).collect();
    edges.sort();
    edges
}

/// The vertex count and the sorted edges.
pub fn shape(record: &Record) -> (usize, Vec<[u32; 2]>) {
    (record.graph().vertex_count(), sorted_edges(record.edges(), record.graph().is_directed()))
}

pub fn assert_maps(a: &[[u32; 2]], b: &[[u32; 2]], directed: bool, mapping: &[u32]) {
    let mut images = mapping.to_vec();
    images.sort();
    assert!(images.into_iter().eq(0..mapping.len() as u32));
    let mapped: Vec<_> = a.iter().map(|edge| edge.map(|end| mapping[end as usize])).collect();
    assert_eq!(sorted_edges(&mapped, directed), sorted_edges(b, directed));
}

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    pub fn permutation(&mut self, n: usize) -> Vec<u32> {
        let mut items: Vec<_> = (0..n as u32).collect();
        (1..n).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }

    /// A simple graph that has each edge with a chance of `percent`.
    pub fn graph(&mut self, n: usize, percent: usize) -> GraphBuf {
        let pairs = (0..n as u32).flat_map(|v| (0..v).map(move |u| [u, v]));
        GraphBuf::new(n, pairs.filter(|_| self.below(100) < percent).collect())
    }
}

/// The ways in which a file is saved without changing its meaning.
pub fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let texts = [
        text.into(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', " \t\n\n"),
        format!("# a comment, with \"one quote\n\n{}", text.trim_end()),
        marked.clone(),
    ];
    let utf16 =
        [u16::to_le_bytes, u16::to_be_bytes].map(|to| marked.encode_utf16().flat_map(to).collect());
    texts.map(String::into_bytes).into_iter().chain(utf16).collect()
}

/// The first record of a text, with the named attributes as its colours.
pub fn colored(text: &str, vertices: &[&str], edges: &[&str]) -> Result<Record, Error> {
    let (mut solver, mut reader) = (Solver::new(), Reader::new(ReadOptions::default()));
    vertices.iter().try_for_each(|name| reader.color_vertices_by(name))?;
    edges.iter().try_for_each(|name| reader.color_edges_by(name))?;
    solver.feed(&mut reader, text.as_bytes(), true)?;
    Ok(solver.read(&mut reader)?.unwrap())
}
