//! The graphs from which SAT and MIP solvers find the symmetries of textbook problems.

use super::subsets;
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;

/// Variable `x` has the literals `2x` and `2x + 1`, which are joined. Clauses have colour 1.
struct Formula(TestGraph);

impl Formula {
    fn new(variables: usize) -> Self {
        Self(TestGraph::new(2 * variables, (0..variables).map(|x| (2 * x, 2 * x + 1))))
    }

    fn clause(&mut self, literals: impl IntoIterator<Item = usize>) {
        constrain(&mut self.0, 1, literals);
    }

    fn some_of(&mut self, variables: impl IntoIterator<Item = usize>) {
        self.clause(variables.into_iter().map(|x| 2 * x));
    }

    fn not_all(&mut self, variables: impl IntoIterator<Item = usize>) {
        self.clause(variables.into_iter().map(|x| 2 * x + 1));
    }
}

fn constrain(graph: &mut TestGraph, color: i32, members: impl IntoIterator<Item = usize>) {
    let constraint = graph.add_vertex(color);
    members.into_iter().for_each(|member| graph.join(member, constraint));
}

/// The formula that says that `graph` has a proper colouring.
pub fn coloring(graph: &TestGraph, colors: usize) -> TestGraph {
    let mut formula = Formula::new(graph.n() * colors);
    (0..graph.n()).for_each(|v| formula.some_of(v * colors..(v + 1) * colors));
    for &(u, v, _) in &graph.edges {
        (0..colors).for_each(|color| formula.not_all([u * colors + color, v * colors + color]));
    }
    formula.0
}

pub fn pigeonhole(holes: usize) -> TestGraph {
    coloring(&TestGraph::complete(holes + 1), holes)
}

/// No `red` vertices of the complete graph are a red clique, and no `blue` a blue one.
pub fn ramsey(red: usize, blue: usize, n: usize) -> TestGraph {
    let mut formula = Formula::new(n * (n - 1) / 2);
    let edges = |clique: Vec<usize>| {
        let pairs = TestGraph::new(clique.len(), []).pairs();
        pairs.map(move |(i, j)| clique[j] * (clique[j] - 1) / 2 + clique[i])
    };
    subsets(n, red).into_iter().for_each(|clique| formula.not_all(edges(clique)));
    subsets(n, blue).into_iter().for_each(|clique| formula.some_of(edges(clique)));
    formula.0
}

pub fn queens(side: usize) -> TestGraph {
    let mut formula = Formula::new(side * side);
    for line in 0..side {
        formula.some_of((0..side).map(|at| line * side + at));
        formula.some_of((0..side).map(|at| at * side + line));
    }
    for (u, v) in TestGraph::new(side * side, []).pairs() {
        let (down, across) = (v / side - u / side, (u % side).abs_diff(v % side));
        if down == 0 || across == 0 || down == across {
            formula.not_all([u, v]);
        }
    }
    formula.0
}

/// A variable for each worker and job, and a constraint on each row and on each column.
pub fn assignment(workers: usize, jobs: usize) -> TestGraph {
    let mut graph = TestGraph::new(workers * jobs, []);
    (0..workers).for_each(|row| constrain(&mut graph, 1, row * jobs..(row + 1) * jobs));
    (0..jobs).for_each(|job| constrain(&mut graph, 2, (0..workers).map(|row| row * jobs + job)));
    graph
}

/// Items have one of a few weights, which colour their variables. A bin has a variable for its use.
pub fn bin_packing(items: usize, bins: usize, weights: usize, rng: &mut Rng) -> TestGraph {
    let mut graph = assignment(items, bins);
    for item in 0..items {
        graph.colors[item * bins..][..bins].fill(4 + rng.below(weights) as i32);
    }
    (0..bins).for_each(|bin| constrain(&mut graph, 3, [items * bins + items + bin]));
    graph
}

/// Each week the golfers form groups anew, and no two meet twice.
pub fn golfers(groups: usize, size: usize, weeks: usize) -> TestGraph {
    let (players, rounds) = (groups * size, weeks * groups);
    let plays = |player: usize, round: usize| player * rounds + round;
    let mut graph = TestGraph::new(players * rounds, []);
    for (player, week) in (0..players * weeks).map(|at| (at / weeks, at % weeks)) {
        constrain(&mut graph, 1, (0..groups).map(|group| plays(player, week * groups + group)));
    }
    (0..rounds).for_each(|round| constrain(&mut graph, 2, (0..players).map(|p| plays(p, round))));
    for (a, b) in TestGraph::new(players, []).pairs() {
        let first = graph.n();
        (0..rounds).for_each(|round| constrain(&mut graph, 3, [plays(a, round), plays(b, round)]));
        constrain(&mut graph, 4, first..first + rounds);
    }
    graph
}
