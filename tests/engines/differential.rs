//! Orders, orbits and verdicts against nauty, through its program dreadnaut.

use crate::support::chain::decimal_log10;
use crate::support::corpus;
use crate::support::graph::TestGraph;
use crate::support::probe::{Panel, show};
use crate::support::random_graphs::{composite, near_miss, symmetric_ternary};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, LUKS, SEARCH, Setup};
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

struct Answer {
    log10_order: f64,
    orbits: Vec<usize>,
    form: String,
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

fn ask_nauty(dreadnaut: &Path, graphs: &[TestGraph]) -> Vec<Answer> {
    let (inputs, cells): (Vec<_>, Vec<_>) = graphs.iter().map(script).unzip();
    let mut child =
        Command::new(dreadnaut).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || write!(stdin, "As -a -m +c l=0\n{}", inputs.concat()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    let outputs: Vec<&str> = output.split("[fixing partition]").skip(1).collect();
    assert_eq!(outputs.len(), graphs.len(), "dreadnaut's answers");
    (0..graphs.len()).map(|i| parse_answer(outputs[i], graphs[i].n(), &cells[i])).collect()
}

fn check(seed: u64, cases: usize, make: impl Fn(&mut Rng) -> TestGraph) {
    let Some(dreadnaut) = corpus::locate("GRAPHISO_PEERS", "bin/dreadnaut") else { return };
    let mut rng = Rng::new(seed);
    let mut graphs = Vec::new();
    for _ in 0..cases {
        let graph = make(&mut rng);
        graphs.extend([graph.shuffled(&mut rng), near_miss(&graph, &mut rng).shuffled(&mut rng)]);
    }
    let answers = ask_nauty(&dreadnaut, &graphs);
    let mut panel = Panel::new(&[AUTO, Setup { reductions: false, ..SEARCH }, LUKS, FORM_ONE]);
    for (pair, answers) in graphs.chunks(2).zip(answers.chunks(2)) {
        for (graph, answer) in pair.iter().zip(answers) {
            let ours = panel.examine(graph);
            let (found, wanted) = (decimal_log10(&ours.order), answer.log10_order);
            assert!(
                (found - wanted).abs() < 1e-6,
                "order 10^{found}, not 10^{wanted}: {}",
                show(graph)
            );
            assert_eq!(ours.orbits, answer.orbits, "{}", show(graph));
        }
        panel.compare(&pair[0], &pair[1], answers[0].form == answers[1].form);
    }
}

#[test]
fn small_composites() {
    check(1, 1000, |rng| composite(24, rng));
}

#[test]
fn larger_composites() {
    check(2, 120, |rng| composite(90, rng));
}

#[test]
fn ternary_graphs() {
    check(3, 300, |rng| symmetric_ternary(120, rng));
}
