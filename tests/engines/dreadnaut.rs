//! Asks nauty and Traces, through their program dreadnaut.

use crate::support::graph::TestGraph;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// A simple graph with a partition that has the same symmetries: nauty's input, and its cells' meanings.
/// Unless the graph is simple, each ordered pair of neighbours becomes a vertex coloured by its arcs.
fn script(graph: &TestGraph) -> (String, String) {
    let mut bundles: BTreeMap<(usize, usize), Vec<i32>> = BTreeMap::new();
    for (u, v, color) in graph.arcs() {
        bundles.entry((v, u)).or_default();
        bundles.entry((u, v)).or_default().push(color);
    }
    bundles.values_mut().for_each(|bundle| bundle.sort_unstable());
    let mut meanings: Vec<_> = graph.colors.iter().map(|&color| (false, vec![color])).collect();
    let mut edges = String::new();
    if bundles.iter().all(|((u, v), bundle)| u != v && bundle == &[1]) {
        edges.extend(bundles.keys().map(|(u, v)| format!("{u}:{v}\n")));
    } else {
        let places: BTreeMap<_, _> = bundles.keys().copied().zip(graph.n()..).collect();
        for (&(u, v), place) in &places {
            meanings.push((true, bundles[&(u, v)].clone()));
            edges += &format!("{place}:{u}\n");
            edges.extend((u < v).then(|| format!("{place}:{}\n", places[&(v, u)])));
        }
    }
    let mut cells: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (vertex, meaning) in meanings.iter().enumerate() {
        cells.entry(meaning).or_default().push(vertex.to_string());
    }
    let partition: Vec<String> = cells.values().map(|cell| cell.join(",")).collect();
    let sizes: Vec<_> = cells.iter().map(|(meaning, cell)| (meaning, cell.len())).collect();
    let input = format!("n={} g\n{edges}. f=[{}] x o z\n", meanings.len(), partition.join("|"));
    (input, format!("{sizes:?}"))
}

pub struct Answer {
    pub log10_order: f64,
    pub orbits: Vec<usize>,
    pub form: String,
}

fn parse_answer(output: &str, n: usize, cells: &str) -> Answer {
    let order = output.split("grpsize=").nth(1).unwrap().split(';').next().unwrap();
    let (mantissa, exponent) = order.split_once('e').unwrap_or((order, "0"));
    let mut last_lines = output.lines().rev();
    let (hash, listing) = (last_lines.next().unwrap(), last_lines.next().unwrap());
    let mut orbits = vec![usize::MAX; n];
    for orbit in listing.split(';') {
        let mut members = Vec::new();
        for word in orbit.split_whitespace().filter(|word| !word.starts_with('(')) {
            let (first, last) = word.split_once(':').unwrap_or((word, word));
            members.extend(first.parse::<usize>().unwrap()..=last.parse().unwrap());
        }
        members
            .iter()
            .filter(|&&vertex| vertex < n)
            .for_each(|&vertex| orbits[vertex] = members[0]);
    }
    let log10_order = mantissa.parse::<f64>().unwrap().log10() + exponent.parse::<f64>().unwrap();
    Answer { log10_order, orbits, form: format!("{hash} {cells}") }
}

/// None if a signal ended the program.
fn ask(command: &mut Command, mode: &'static str, graphs: &[TestGraph]) -> Option<Vec<Answer>> {
    let (inputs, cells): (Vec<_>, Vec<_>) = graphs.iter().map(script).unzip();
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || write!(stdin, "{mode} l=0\n{}", inputs.concat()));
    let output = child.wait_with_output().unwrap();
    output.status.code()?;
    writer.join().unwrap().unwrap();
    let output = String::from_utf8(output.stdout).unwrap().replace("[fixing partition]", "");
    // Each answer ends with the hash of its form, in brackets.
    let outputs: Vec<&str> = output.split_inclusive("]\n").collect();
    assert_eq!(outputs.len(), graphs.len(), "dreadnaut's answers");
    Some((0..graphs.len()).map(|i| parse_answer(outputs[i], graphs[i].n(), &cells[i])).collect())
}

pub fn ask_nauty(dreadnaut: &Path, graphs: &[TestGraph]) -> Vec<Answer> {
    ask(&mut Command::new(dreadnaut), "As -a -m +c", graphs).expect("nauty's answers")
}

/// None if Traces needs over a second, as it may on a composition.
pub fn ask_traces(dreadnaut: &Path, graph: &TestGraph) -> Option<Answer> {
    let mut limited = Command::new("sh");
    limited.args(["-c", "ulimit -c 0; ulimit -t 1; exec \"$0\""]).arg(dreadnaut);
    ask(&mut limited, "At -a -m +c", std::slice::from_ref(graph))?.pop()
}
