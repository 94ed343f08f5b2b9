//! Reads the corpus's SAT and MIP models as graphs.

use super::corpus;
use super::graph::TestGraph;
use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

pub fn read(file: &str) -> TestGraph {
    let path = corpus::locate("GRAPHISO_CORPUS", &format!("models/{file}")).unwrap();
    let output = Command::new("gzip").arg("-dc").arg(path).output().unwrap();
    assert!(output.status.success(), "gzip cannot read {file}");
    let text = String::from_utf8_lossy(&output.stdout);
    if file.ends_with(".cnf.gz") { formula(&text) } else { dimacs(&text) }
}

fn dimacs(text: &str) -> TestGraph {
    let (mut graph, number) = (TestGraph::default(), |word: &str| word.parse::<usize>().unwrap());
    for line in text.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["p", _, n, _] => graph.colors = vec![0; number(n)],
            ["n", vertex, color] => graph.colors[number(vertex) - 1] = number(color) as i32,
            ["e", u, v] => graph.join(number(u) - 1, number(v) - 1),
            _ => {}
        }
    }
    graph
}

/// Two joined literals for each variable that occurs, and a vertex for each distinct clause.
fn formula(text: &str) -> TestGraph {
    let lines = text.lines().filter(|line| !line.starts_with(['c', 'p']));
    let words = lines.flat_map(str::split_whitespace).take_while(|&word| word != "%");
    let literals: Vec<i32> = words.map(|word| word.parse().unwrap()).collect();
    let clauses = literals.split(|&literal| literal == 0).filter(|clause| !clause.is_empty());
    let clauses: BTreeSet<BTreeSet<_>> = clauses.map(|clause| clause.iter().collect()).collect();
    let (mut graph, mut positive) = (TestGraph::default(), BTreeMap::new());
    for clause in clauses {
        let vertex = graph.add_vertex(1);
        for &literal in clause {
            let first =
                *positive.entry(literal.abs()).or_insert_with(|| graph.append(&TestGraph::path(2)));
            graph.join(vertex, first + usize::from(literal < 0));
        }
    }
    graph
}
