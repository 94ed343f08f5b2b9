//! Finds and reads the corpus, which is kept outside the project.

use super::graph::TestGraph;
use super::probe::OnFailure;
use super::stereo::{Element, KINDS};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

/// Says that a test cannot run, or fails it under GRAPHISO_REQUIRE_ALL=1.
pub fn skip(reason: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    let required = std::env::var("GRAPHISO_REQUIRE_ALL").is_ok_and(|value| value == "1");
    assert!(!required, "{test} cannot run: {reason}");
    println!("\nSKIPPED: {test}: {reason}");
}

/// A file under the folder that an environment variable names. Skips the test if it is absent.
pub fn locate(variable: &str, file: &str) -> Option<PathBuf> {
    let path = std::env::var_os(variable).map(|folder| PathBuf::from(folder).join(file));
    let path = path.filter(|path| path.exists());
    if path.is_none() {
        skip(&format!("{variable} does not name a folder that holds {file}"));
    }
    path
}

pub fn text(file: &str) -> Option<String> {
    let text = std::fs::read_to_string(locate("GRAPHISO_CORPUS", file)?).unwrap();
    assert!(!text.is_empty(), "{file} is empty");
    Some(text)
}

/// The rows of a tab-separated file, without its header.
pub fn table(file: &str) -> Option<Vec<Vec<String>>> {
    Some(
        text(file)?
            .lines()
            .skip(1)
            .map(|row| row.split('\t').map(String::from).collect())
            .collect(),
    )
}

/// Goes on after a failure, so that one run names every file that fails.
pub fn for_each_file(folder: &str, wanted: impl Fn(&[String]) -> bool, check: impl Fn(&[String])) {
    let Some(mut rows) = table(&format!("{folder}/INDEX.tsv")) else { return };
    rows.retain(|row| wanted(row));
    assert!(!rows.is_empty());
    let fails = |row: &&Vec<String>| {
        let checked = catch_unwind(AssertUnwindSafe(|| {
            let _note = OnFailure(|| row[0].clone());
            check(row);
        }));
        checked.is_err()
    };
    let failed: Vec<_> = rows.iter().filter(fails).map(|row| &row[0]).collect();
    assert!(failed.is_empty(), "failed: {failed:?}");
}

pub fn graphs(file: &str) -> Option<Vec<TestGraph>> {
    Some(text(file)?.lines().map(parse_graph).collect())
}

/// Reads graph6, sparse6 or digraph6.
pub fn parse_graph(line: &str) -> TestGraph {
    let (sparse, directed) = (line.starts_with(':'), line.starts_with('&'));
    let (bytes, mut at) = (line.as_bytes(), 6 * usize::from(sparse || directed));
    let mut take = |count: usize| {
        at += count;
        let bit = |at: usize| Some(usize::from((bytes.get(at / 6)? - 63) >> (5 - at % 6) & 1));
        (at - count..at).try_fold(0, |value, at| Some(value << 1 | bit(at)?))
    };
    let mut n = take(6).unwrap();
    if n == 63 {
        n = match take(6).unwrap() {
            63 => take(36).unwrap(),
            high => high << 12 | take(12).unwrap(),
        };
    }
    let mut graph = TestGraph { directed, ..TestGraph::new(n, []) };
    if sparse {
        let (width, mut v) = (n.next_power_of_two().ilog2() as usize, 0);
        while let (Some(step), Some(u)) = (take(1), take(width)) {
            v += step;
            if u > v {
                v = u;
            } else if v < n {
                graph.join(u, v);
            }
        }
    } else {
        for (u, v) in (0..n).flat_map(|u| (0..if directed { n } else { u }).map(move |v| (u, v))) {
            if take(1).unwrap() == 1 {
                graph.join(u, v);
            }
        }
    }
    graph
}

pub struct Molecule {
    pub name: String,
    pub graph: TestGraph,
    pub order: String,
    pub orbit_count: usize,
    pub class: usize,
    /// The class of the mirror image.
    pub mirror_class: usize,
}

pub fn molecules(file: &str) -> Option<Vec<Molecule>> {
    Some(text(file)?.lines().map(parse_molecule).collect())
}

fn parse_molecule(line: &str) -> Molecule {
    let words: Vec<&str> = line.split_whitespace().collect();
    let signed = |at: usize| words[at].parse::<i32>().unwrap();
    let number = |at: usize| signed(at) as usize;
    let (first_edge, class) = (6 + number(1), number(5));
    let end = first_edge + 3 * number(2);
    let edge = |at: usize| (number(at), number(at + 1), signed(at + 2));
    let mut graph = TestGraph {
        colors: (6..first_edge).map(signed).collect(),
        edges: (first_edge..end).step_by(3).map(edge).collect(),
        ..TestGraph::default()
    };
    let mut at = end + 2;
    while let Some(word) = words.get(at) {
        let named = KINDS.into_iter().find(|kind| format!("{kind:?}").eq_ignore_ascii_case(word));
        let kind = named.expect("a stereo kind");
        let atoms = (at + 1..=at + kind.atom_count()).map(signed).collect();
        graph.stereo.push(Element { kind, group: 0, atoms });
        at += 1 + kind.atom_count();
    }
    Molecule {
        name: words[0].to_owned(),
        graph,
        order: words[3].to_owned(),
        orbit_count: number(4),
        class,
        mirror_class: if end < words.len() { number(end) } else { class },
    }
}
