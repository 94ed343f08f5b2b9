//! Grids, and crystals as boxes, tori and balls.

use super::from_rule;
use crate::support::graph::TestGraph;
use crate::support::rng::Rng;
use std::collections::BTreeMap;

pub fn grid(sides: &[usize], periodic: bool) -> TestGraph {
    let line = if periodic { TestGraph::cycle } else { TestGraph::path };
    sides.iter().fold(TestGraph::path(1), |graph, &side| graph.cartesian_product(&line(side)))
}

/// A wall of bricks. If it is periodic, both sides must be even.
pub fn hexagonal(rows: usize, columns: usize, periodic: bool) -> TestGraph {
    from_rule(rows * columns, |v| {
        let (row, column) = (v / columns, v % columns);
        let along = (periodic || column + 1 < columns).then(|| v - column + (column + 1) % columns);
        let down = (periodic || row + 1 < rows) && (row + column) % 2 == 0;
        along.into_iter().chain(down.then(|| (row + 1) % rows * columns + column))
    })
}

/// In quarters of the cubic cell.
type Site = [i32; 3];

#[derive(Clone, Copy, Debug)]
pub enum Crystal {
    Fcc,
    Bcc,
    Diamond,
}

fn cube(range: std::ops::Range<i32>) -> impl Iterator<Item = Site> {
    let (start, side) = (range.start, range.len() as i32);
    (0..side.pow(3))
        .map(move |at| [at / side / side, at / side % side, at % side].map(|x| start + x))
}

fn norm(site: &Site) -> i32 {
    site.iter().map(|x| x * x).sum()
}

impl Crystal {
    fn holds(self, site: &Site) -> bool {
        let on_fcc =
            |site: Site| site.iter().all(|x| x % 2 == 0) && site.iter().sum::<i32>() % 4 == 0;
        match self {
            Self::Fcc => on_fcc(*site),
            Self::Bcc => [0, 2].iter().any(|&rest| site.iter().all(|x| x.rem_euclid(4) == rest)),
            Self::Diamond => on_fcc(*site) || on_fcc(site.map(|x| x - 1)),
        }
    }

    /// Joins nearest neighbours, whose coordinates `wrap` may bring back into a box.
    fn bonded(self, sites: &[Site], wrap: impl Fn(i32) -> i32) -> TestGraph {
        let bond = match self {
            Self::Fcc => 8,
            Self::Bcc => 12,
            Self::Diamond => 3,
        };
        let steps: Vec<Site> = cube(-2..3).filter(|step| norm(step) == bond).collect();
        let places: BTreeMap<Site, usize> = sites.iter().copied().zip(0..).collect();
        from_rule(sites.len(), |v| {
            let reached = |step: &Site| places.get(&[0, 1, 2].map(|i| wrap(sites[v][i] + step[i])));
            steps.iter().filter_map(reached).copied().collect::<Vec<_>>()
        })
    }

    pub fn block(self, cells: usize, periodic: bool) -> TestGraph {
        let side = 4 * cells as i32;
        let sites: Vec<Site> = cube(0..side).filter(|site| self.holds(site)).collect();
        self.bonded(&sites, |x| if periodic { x.rem_euclid(side) } else { x })
    }

    /// The whole shells around one atom that hold at most `atoms`, less some random others.
    pub fn ball(self, atoms: usize, vacancies: usize, rng: &mut Rng) -> TestGraph {
        let reach = (1..).find(|reach: &i32| reach.pow(3) as usize > 8 * atoms).unwrap() + 2;
        let mut sites: Vec<Site> =
            cube(-reach..reach + 1).filter(|site| self.holds(site)).collect();
        sites.sort_by_key(norm);
        let outside = norm(&sites[atoms]);
        sites.retain(|site| norm(site) < outside);
        for _ in 0..vacancies.min(sites.len() - 1) {
            sites.remove(rng.between(1, sites.len() - 1));
        }
        self.bonded(&sites, |x| x)
    }
}
