//! Graphs that encode linear equations modulo a prime, so that a rank gives their group.
//!
//! The vertices of a graph fall into sites: the values of one variable, or the solutions of one
//! equation. An isomorphism that keeps every site is a shift of the variables, with one factor for
//! all of them. [`keeps_sites`] proves that there is no other.

use super::graph::TestGraph;
use super::rng::{Rng, mix};
use std::collections::HashMap;

/// Each equation says that its variables add up to its entry of a right-hand side.
pub struct System {
    pub modulus: usize,
    pub variables: usize,
    pub equations: Vec<Vec<usize>>,
}

/// A graph and the site of each vertex.
#[derive(Default)]
pub struct Encoded {
    pub graph: TestGraph,
    pub sites: Vec<usize>,
}

impl Encoded {
    /// Adds a site and returns its first vertex, which also names it.
    fn add_site(&mut self, size: usize) -> usize {
        let first = self.sites.len();
        self.sites.resize(first + size, first);
        self.graph.colors.resize(first + size, 0);
        first
    }

    fn join_rails(&mut self, a: usize, b: usize) {
        self.graph.join(a, b);
        self.graph.join(a + 1, b + 1);
    }
}

impl System {
    /// Every variable occurs about equally often, and never twice in one equation.
    pub fn random(
        modulus: usize,
        variables: usize,
        equations: usize,
        arity: usize,
        rng: &mut Rng,
    ) -> Self {
        let mut slots: Vec<usize> = (0..equations * arity).map(|slot| slot % variables).collect();
        rng.shuffle(&mut slots);
        let repeats = |slots: &[usize], at: usize| slots[at - at % arity..at].contains(&slots[at]);
        while let Some(at) = (0..slots.len()).find(|&at| repeats(&slots, at)) {
            slots.swap(at, rng.below(equations * arity));
        }
        Self { modulus, variables, equations: slots.chunks(arity).map(<[_]>::to_vec).collect() }
    }

    /// The rank of the matrix with `right` as a further column.
    pub fn rank(&self, right: &[usize]) -> usize {
        let modulus = self.modulus;
        let mut pivots: Vec<(usize, Vec<usize>)> = Vec::new();
        for (equation, &value) in self.equations.iter().zip(right) {
            let mut row = vec![0; self.variables];
            equation.iter().for_each(|&variable| row[variable] = 1);
            row.push(value);
            for (column, pivot) in &pivots {
                let clears =
                    |times: &usize| (row[*column] + times * pivot[*column]).is_multiple_of(modulus);
                let times = (0..modulus).find(clears).expect("a prime modulus");
                if times != 0 {
                    row.iter_mut().zip(pivot).for_each(|(x, y)| *x = (*x + times * y) % modulus);
                }
            }
            if let Some(column) = row.iter().position(|&entry| entry != 0) {
                pivots.push((column, row));
            }
        }
        pivots.len()
    }

    /// Right-hand sides: zero, one that has a solution, and one that has none.
    pub fn right_sides(&self, rng: &mut Rng) -> [Vec<usize>; 3] {
        let zero = vec![0; self.equations.len()];
        let values: Vec<usize> = (0..self.variables).map(|_| rng.below(self.modulus)).collect();
        let sum = |equation: &Vec<usize>| {
            equation.iter().map(|&x| values[x]).sum::<usize>() % self.modulus
        };
        let solvable = self.equations.iter().map(sum).collect();
        let rank = self.rank(&zero);
        assert!(rank < zero.len(), "every right-hand side has a solution");
        loop {
            let right: Vec<usize> = zero.iter().map(|_| rng.below(self.modulus)).collect();
            if self.rank(&right) > rank {
                return [zero, solvable, right];
            }
        }
    }

    /// A vertex for each solution of an equation, joined to the values that it takes.
    fn add_equation(&self, encoded: &mut Encoded, values: &[usize], right: usize) {
        let (p, free) = (self.modulus, values.len() as u32 - 1);
        let first = encoded.add_site(p.pow(free));
        for solution in 0..p.pow(free) {
            let mut digits: Vec<usize> =
                (0..free).map(|place| solution / p.pow(place) % p).collect();
            digits.push((right + (p - 1) * digits.iter().sum::<usize>()) % p);
            for (value, digit) in values.iter().zip(digits) {
                encoded.graph.join(first + solution, value + digit);
            }
        }
    }

    /// The multipede of Neuen and Schweitzer: all equations share one site for a variable.
    pub fn direct(&self, right: &[usize]) -> Encoded {
        let mut encoded = Encoded::default();
        let values: Vec<usize> =
            (0..self.variables).map(|_| encoded.add_site(self.modulus)).collect();
        for (equation, &right) in self.equations.iter().zip(right) {
            self.add_equation(
                &mut encoded,
                &equation.iter().map(|&x| values[x]).collect::<Vec<_>>(),
                right,
            );
        }
        encoded
    }

    /// Degree 3: two rails join the occurrences of a variable. With `anchor`, the last vertex has
    /// degree 2 and is tied to both rails of the first variable.
    pub fn railed(&self, right: &[usize], anchor: bool) -> Encoded {
        let (mut encoded, mut occurrences) = (Encoded::default(), vec![Vec::new(); self.variables]);
        for (equation, &right) in self.equations.iter().zip(right) {
            let values: Vec<usize> = equation.iter().map(|_| encoded.add_site(2)).collect();
            equation.iter().zip(&values).for_each(|(&x, &value)| occurrences[x].push(value));
            self.add_equation(&mut encoded, &values, right);
        }
        let tie = anchor.then(|| encoded.add_site(2));
        if let Some(tie) = tie {
            encoded.join_rails(std::mem::replace(&mut occurrences[0][0], tie), tie);
        }
        for mut ends in occurrences {
            while ends.len() > 2 {
                let fork = encoded.add_site(2);
                ends.drain(..2).for_each(|end| encoded.join_rails(end, fork));
                ends.push(fork);
            }
            encoded.join_rails(ends[0], ends[1]);
        }
        if let Some(tie) = tie {
            let apex = encoded.add_site(1);
            encoded.graph.join(tie, apex);
            encoded.graph.join(tie + 1, apex);
        }
        encoded
    }
}

/// Whether an invariant of vertices tells all sites apart, in and between these graphs.
pub fn keeps_sites(graphs: &[Encoded]) -> bool {
    let mut site_of = HashMap::new();
    graphs.iter().all(|Encoded { graph, sites }| {
        let mut pairs = invariant(graph).into_iter().zip(sites);
        graph.is_connected()
            && pairs.all(|(value, site)| *site_of.entry(value).or_insert(site) == site)
    })
}

/// The number of vertices within three steps, spread by rounds of hashing.
fn invariant(graph: &TestGraph) -> Vec<u64> {
    const ROUNDS: usize = 60;
    let neighbors = graph.neighbors();
    let ball = |vertex: usize| {
        let mut ball = vec![vertex];
        for _ in 0..3 {
            ball.extend(ball.clone().into_iter().flat_map(|inner| &neighbors[inner]));
            ball.sort_unstable();
            ball.dedup();
        }
        ball.len() as u64
    };
    let mut values: Vec<u64> = (0..graph.n()).map(ball).collect();
    for _ in 0..ROUNDS {
        let hash = |(row, &own): (&Vec<usize>, &u64)| {
            mix(row.iter().fold(own, |sum, &other| sum.wrapping_add(mix(!values[other]))))
        };
        values = neighbors.iter().zip(&values).map(hash).collect();
    }
    values
}
