//! Planes, triple systems, Latin squares and Hadamard matrices.

use super::field::Field;
use super::simple;
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;

pub struct Design {
    points: usize,
    blocks: Vec<Vec<usize>>,
}

impl Design {
    /// The points, and then the blocks.
    pub fn incidence_graph(&self) -> TestGraph {
        let mut graph = TestGraph::new(self.points, []);
        for block in &self.blocks {
            let vertex = graph.add_vertex(0);
            block.iter().for_each(|&point| graph.join(point, vertex));
        }
        graph
    }

    /// Blocks are joined if they meet.
    pub fn block_graph(&self) -> TestGraph {
        let mut graph = TestGraph::new(self.blocks.len(), []);
        let mut through = vec![Vec::new(); self.points];
        for (index, block) in self.blocks.iter().enumerate() {
            for &point in block {
                through[point].iter().for_each(|&earlier| graph.join(earlier, index));
                through[point].push(index);
            }
        }
        simple(graph)
    }
}

/// The lines come in parallel classes of `q`.
pub fn affine_plane(q: usize) -> Design {
    let field = Field::new(q);
    let line = |at: usize| {
        let point = |x| x * q + field.add(field.multiply(at / q, x), at % q);
        (0..q).map(|x| if at < q * q { point(x) } else { at % q * q + x }).collect()
    };
    Design { points: q * q, blocks: (0..q * q + q).map(line).collect() }
}

pub fn projective_plane(q: usize) -> Design {
    let mut blocks = affine_plane(q).blocks;
    blocks.iter_mut().enumerate().for_each(|(at, line)| line.push(q * q + at / q));
    blocks.push((q * q..=q * q + q).collect());
    Design { points: q * q + q + 1, blocks }
}

/// Bose's Steiner triple system on `3 * odd` points.
pub fn bose_triples(odd: usize) -> Design {
    let mut blocks: Vec<_> = (0..odd).map(|x| vec![x, odd + x, 2 * odd + x]).collect();
    for (x, y) in TestGraph::new(odd, []).pairs() {
        let mean = (x + y) * odd.div_ceil(2) % odd;
        blocks.extend((0..3).map(|i| vec![i * odd + x, i * odd + y, (i + 1) % 3 * odd + mean]));
    }
    Design { points: 3 * odd, blocks }
}

/// A Steiner triple system by Stinson's hill climbing. `points` must be 1 or 3 modulo 6.
pub fn random_triples(points: usize, rng: &mut Rng) -> Design {
    let mut third = vec![vec![None; points]; points];
    let set = |third: &mut [Vec<Option<usize>>], [x, y, z]: [usize; 3], present: bool| {
        for (a, b, c) in [(x, y, z), (y, z, x), (z, x, y)] {
            (third[a][b], third[b][a]) = (present.then_some(c), present.then_some(c));
        }
    };
    let mut missing = points * (points - 1) / 6;
    while missing > 0 {
        let x = rng.below(points);
        let mut free: Vec<_> = (0..points).filter(|&y| y != x && third[x][y].is_none()).collect();
        rng.shuffle(&mut free);
        let [y, z, ..] = free[..] else { continue };
        match third[y][z] {
            Some(old) => set(&mut third, [old, y, z], false),
            None => missing -= 1,
        }
        set(&mut third, [x, y, z], true);
    }
    let block = |(x, y): (usize, usize)| third[x][y].filter(|&z| z > y).map(|z| vec![x, y, z]);
    Design { points, blocks: TestGraph::new(points, []).pairs().filter_map(block).collect() }
}

/// Each cell is a block of its row, its column and its symbol.
pub fn latin_square(order: usize, symbol: impl Fn(usize, usize) -> usize) -> Design {
    let cell =
        |at| vec![at / order, order + at % order, 2 * order + symbol(at / order, at % order)];
    Design { points: 3 * order, blocks: (0..order * order).map(cell).collect() }
}

/// Adds one row at a time, as a matching of columns to the symbols that they lack.
pub fn random_latin_square(order: usize, rng: &mut Rng) -> Design {
    fn augment(column: usize, lacks: &[Vec<usize>], row: &mut [usize], seen: &mut [bool]) -> bool {
        lacks[column].iter().any(|&symbol| {
            let found = !std::mem::replace(&mut seen[symbol], true)
                && (row[symbol] == usize::MAX || augment(row[symbol], lacks, row, seen));
            if found {
                row[symbol] = column;
            }
            found
        })
    }
    let (mut lacks, mut rows) = (vec![Vec::from_iter(0..order); order], Vec::new());
    for _ in 0..order {
        lacks.iter_mut().for_each(|symbols| rng.shuffle(symbols));
        let mut row = vec![usize::MAX; order];
        for column in 0..order {
            assert!(augment(column, &lacks, &mut row, &mut vec![false; order]), "Hall's theorem");
        }
        (0..order).for_each(|symbol| lacks[row[symbol]].retain(|&other| other != symbol));
        rows.push(row);
    }
    // Exchanging the roles of columns and symbols leaves a Latin square.
    latin_square(order, |row, symbol| rows[row][symbol])
}

/// The graph of Paley's matrix of order `q + 1`, doubled as Sylvester did. `q` is 3 modulo 4.
pub fn hadamard(q: usize, doublings: usize) -> TestGraph {
    let field = Field::new(q);
    let mut negative = vec![vec![false; q + 1]; q + 1];
    for (row, entries) in negative.iter_mut().enumerate().take(q) {
        entries[row] = true;
        field.squares().for_each(|square| entries[field.add(row, square)] = true);
    }
    let (order, low) = ((q + 1) << doublings, (1 << doublings) - 1);
    let mut graph = TestGraph::new(4 * order, []);
    for (row, column) in (0..order * order).map(|at| (at / order, at % order)) {
        let sign = usize::from(negative[row >> doublings][column >> doublings])
            ^ ((row & column & low).count_ones() as usize % 2);
        (0..2).for_each(|side| graph.join(2 * row + side, 2 * (order + column) + (side ^ sign)));
    }
    graph
}
