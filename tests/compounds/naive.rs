//! Colouring 2, written from `docs/colouring-2.md`. It lists every path and every automorphism.

use crate::support::drawing::Drawing;
use crate::support::graph::{TestGraph, least_connected};
use crate::support::oracle::isomorphisms;
use crate::support::stereo::{Element, HYDROGEN, Kind, LONE_PAIR, normal};
use graphiso::{Atom, Identity};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

type Site = Vec<Element>;

/// The rules of the specification that have had an effect.
pub type Rules = RefCell<BTreeSet<&'static str>>;

struct Naive<'a> {
    drawing: Drawing,
    ignores_tautomers: bool,
    /// Pairs of marks that go together.
    ties: Vec<[Element; 2]>,
    automorphisms: Vec<Vec<usize>>,
    rules: &'a Rules,
}

/// The group of an element of the p block.
fn p_group(element: i32) -> Option<i32> {
    let first = [5, 13, 31, 49, 81].into_iter().find(|&at| (at..at + 6).contains(&element))?;
    Some(13 + element - first)
}

fn same(a: &Element, b: &Element) -> bool {
    absolute([a]) == absolute([b])
}

fn absolute<'a>(marks: impl IntoIterator<Item = &'a Element>) -> Vec<Vec<Element>> {
    normal(&Vec::from_iter(marks.into_iter().map(|mark| Element { group: 0, ..mark.clone() })))
}

fn centers<'a>(marks: impl IntoIterator<Item = &'a Element>) -> BTreeSet<usize> {
    let all = marks.into_iter().flat_map(|mark| &mark.atoms[..mark.kind.center_count()]);
    all.map(|&center| center as usize).collect()
}

fn pairs(items: &[i32]) -> impl Iterator<Item = (i32, i32)> {
    (0..items.len()).flat_map(move |b| (0..b).map(move |a| (items[a], items[b])))
}

fn other_forms(site: &Site) -> Vec<Site> {
    let [mark] = &site[..] else { return vec![site.iter().map(Element::mirrored).collect()] };
    let (first, mut forms, mut done) = (mark.kind.center_count(), vec![mark.clone()], 0);
    while let Some(form) = forms.get(done).cloned() {
        let places = Vec::from_iter(first as i32..form.atoms.len() as i32);
        for (a, b) in pairs(&places).filter(|&(a, b)| first == 1 || a / 2 == b / 2) {
            let mut other = form.clone();
            other.atoms.swap(a as usize, b as usize);
            forms.extend((!forms.iter().any(|known| same(known, &other))).then_some(other));
        }
        done += 1;
    }
    forms[1..].iter().map(|form| vec![form.clone()]).collect()
}

pub fn graph(drawing: &Drawing, identity: Identity, rules: &Rules) -> TestGraph {
    let (drawing, ties, automorphisms) = (fold(flagged(drawing, identity)), vec![], vec![]);
    let ignores_tautomers = identity.contains(Identity::IGNORE_TAUTOMERS);
    let mut naive = Naive { drawing, ignores_tautomers, ties, automorphisms, rules };
    let graph = naive.colored();
    (naive.ties, naive.automorphisms) = (naive.ties(), isomorphisms(&graph, &graph));
    let kept = naive.drawing.marks.iter().filter(|mark| !naive.is_void(mark));
    let sites = naive.sites(kept.cloned().collect());
    TestGraph { stereo: naive.prune(naive.supply(naive.prune(sites))).concat(), ..graph }
}

fn flagged(drawing: &Drawing, identity: Identity) -> Drawing {
    let mut drawing = drawing.clone();
    drawing.marks.retain(|_| !identity.contains(Identity::IGNORE_STEREO));
    for mark in drawing.marks.iter_mut().filter(|mark| matches!(mark.kind, Kind::Ct | Kind::Sp)) {
        mark.group = 0;
    }
    for atom in &mut drawing.atoms {
        atom.isotope *= i32::from(!identity.contains(Identity::IGNORE_ISOTOPES));
        atom.map *= i32::from(identity.contains(Identity::ATOM_MAPS));
        atom.label *= i32::from(identity.contains(Identity::R_LABELS));
    }
    drawing
}

fn fold(mut drawing: Drawing) -> Drawing {
    for at in (0..drawing.atoms.len() as i32).rev() {
        let (atom, neighbors) = (drawing.atoms[at as usize], drawing.neighbors(at));
        if neighbors.len() == 1
            && (Atom { charge: 0, ..atom }) == (Atom { element: 1, ..Atom::default() })
        {
            drawing.atoms[neighbors[0] as usize].hydrogens += 1;
            drawing.atoms[neighbors[0] as usize].charge += atom.charge;
            drawing.atoms.remove(at as usize);
            drawing.bonds.retain(|bond| !bond.atoms.contains(&at));
            drawing.marks.retain(|mark| !centers([mark]).contains(&(at as usize)));
            let ends = drawing.bonds.iter_mut().flat_map(|bond| &mut bond.atoms);
            for own in ends.chain(drawing.marks.iter_mut().flat_map(|mark| &mut mark.atoms)) {
                *own = if *own == at { HYDROGEN } else { *own - i32::from(*own > at) };
            }
        }
    }
    drawing
}

impl Naive<'_> {
    fn rule(&self, name: &'static str, holds: bool) -> bool {
        self.rules.borrow_mut().extend(holds.then_some(name));
        holds
    }

    fn vertices(&self) -> std::ops::Range<i32> {
        0..self.drawing.atoms.len() as i32
    }

    fn atom(&self, vertex: i32) -> Atom {
        self.drawing.atoms[vertex as usize]
    }

    fn is_holder(&self, vertex: i32) -> bool {
        [7, 8, 16, 34].contains(&self.atom(vertex).element)
    }

    /// The vertices that bonds between `chosen` ones connect to `vertex`.
    fn component(&self, vertex: i32, chosen: impl Fn(i32) -> bool) -> Vec<i32> {
        let bonds = self.drawing.bonds.iter().map(|bond| bond.atoms);
        let pairs = bonds.filter(|&[u, v]| chosen(u) && chosen(v)).map(|[u, v]| (u as _, v as _));
        let least = least_connected(self.drawing.atoms.len(), pairs);
        self.vertices().filter(|&other| least[other as usize] == least[vertex as usize]).collect()
    }

    fn is_in_system(&self, vertex: i32) -> bool {
        let around = self.drawing.neighbors(vertex).into_iter().map(|at| self.atom(at).element);
        match self.atom(vertex).element {
            6 => self.drawing.ligands(vertex).len() < 4,
            7 | 15 => true,
            _ => self.is_holder(vertex) && !around.eq([6, 6]),
        }
    }

    fn colored(&self) -> TestGraph {
        let mut graph = TestGraph::default();
        self.drawing
            .bonds
            .iter()
            .for_each(|bond| graph.join(bond.atoms[0] as _, bond.atoms[1] as _));
        for vertex in self.vertices() {
            let Atom { element, isotope, hydrogens, map, label, .. } = self.atom(vertex);
            let piece = self.component(vertex, |_| true);
            let charge: i32 = piece.iter().map(|&at| self.atom(at).charge).sum();
            let mut holders = Vec::new();
            if self.ignores_tautomers && self.is_holder(vertex) {
                holders = self.component(vertex, |at| self.is_in_system(at));
                holders.retain(|&at| self.is_holder(at));
            }
            let shared: i32 = holders.iter().map(|&at| self.atom(at).hydrogens).sum();
            let shares = holders.len() > 1 && shared > 0;
            let own = if shares { 0 } else { hydrogens };
            let at = graph
                .add_vertex(element + 128 * own + 2048 * charge.rem_euclid(32) + 65536 * isotope);
            for (name, holds, color) in [
                ("large charge", !(-16..=15).contains(&charge), 8 * charge),
                ("map", map != 0, 8 * map + 1),
                ("R group", label != 0, 8 * label + 2),
                ("shared hydrogens", shares, 8 * shared + 3),
            ] {
                graph.edges.extend(self.rule(name, holds).then_some((at, at, color)));
            }
        }
        graph
    }

    fn is_void(&self, mark: &Element) -> bool {
        let (centers, ligands) = mark.atoms.split_at(mark.kind.center_count());
        let shares = ligands.chunks(ligands.len() / centers.len());
        mark.kind <= Kind::Ax
            && (shares.enumerate().any(|(at, own)| {
                self.is_void_at(mark.kind, [centers[at], centers[centers.len() - 1 - at]], own)
            }) || mark.kind == Kind::Ct && self.has_no_sides(centers[0], centers[1]))
    }

    fn is_void_at(&self, kind: Kind, [center, other]: [i32; 2], ligands: &[i32]) -> bool {
        let are_alike = |(a, b): (i32, i32)| {
            let bare = |at| Atom { hydrogens: 0, charge: 0, ..self.atom(at) };
            [a, b].iter().all(|&at| at >= 0 && self.drawing.neighbors(at).len() == 1)
                && bare(a) == bare(b)
                && (self.atom(a).hydrogens == self.atom(b).hydrogens
                    || self.rule("moving proton", self.is_holder(a)))
        };
        let (element, has_pair) = (self.atom(center).element, ligands.contains(&LONE_PAIR));
        let slight = ligands.iter().filter(|&&at| at < 0 || self.atom(at).element == 1).count();
        let gives = |&at: &i32| at != center && self.is_holder(at) && self.atom(at).hydrogens > 0;
        self.rule("equal ligands", pairs(ligands).any(|(a, b)| a == b))
            || self.rule("alike ligands", pairs(ligands).any(are_alike))
            || match (kind, element) {
                (Kind::Th, 7) if slight == 1 => self.rule("amine", !self.is_held(center, ligands)),
                (_, 7) if self.rule("slight ligands", slight > 1) => true,
                (Kind::Th, _) => {
                    self.rule("light pyramid", element != 7 && element <= 10 && has_pair)
                }
                (Kind::Ax, 7) => self.rule("carbodiimide", has_pair),
                (Kind::Ct, 7) if self.ignores_tautomers && self.atom(other).element == 6 => {
                    self.rule("amidine", self.drawing.neighbors(other).iter().any(gives))
                }
                _ => false,
            }
    }

    fn is_held(&self, center: i32, ligands: &[i32]) -> bool {
        let accepts = |element| element > 1 && p_group(element).is_none_or(|group| group == 13);
        let has_acceptor = ligands.iter().any(|&at| at >= 0 && accepts(self.atom(at).element));
        self.rule("aziridine", pairs(ligands).any(|(a, b)| self.drawing.neighbors(a).contains(&b)))
            || self.rule("bridgehead N", self.is_bridgehead(center))
            || self.rule("coordinated N", has_acceptor && !ligands.contains(&LONE_PAIR))
    }

    /// Every path from `from` with at most `bonds` bonds.
    fn paths(&self, from: i32, bonds: usize) -> Vec<Vec<i32>> {
        let (mut paths, mut done) = (vec![vec![from]], 0);
        while let Some(path) = paths.get(done).filter(|path| path.len() <= bonds).cloned() {
            let next = self.drawing.neighbors(path[path.len() - 1]).into_iter();
            paths
                .extend(next.filter(|at| !path.contains(at)).map(|at| [&path[..], &[at]].concat()));
            done += 1;
        }
        paths
    }

    fn has_no_sides(&self, u: i32, v: i32) -> bool {
        let bonds = &self.drawing.bonds;
        let Some(own) = bonds.iter().position(|bond| bond.atoms == [u, v] || bond.atoms == [v, u])
        else {
            return false;
        };
        let is_in_ring = |at: usize| {
            let others = bonds.iter().filter(|&bond| *bond != bonds[at]);
            let pairs = others.map(|bond| (bond.atoms[0] as _, bond.atoms[1] as _));
            let least = least_connected(self.drawing.atoms.len(), pairs);
            least[bonds[at].atoms[0] as usize] == least[bonds[at].atoms[1] as usize]
        };
        let least_ring = |at: usize| {
            let [u, v] = bonds[at].atoms;
            let rings =
                self.paths(u, 6).into_iter().filter(|path| path.len() > 2 && path.ends_with(&[v]));
            rings.map(|path| path.len()).min().unwrap_or(8)
        };
        let leaves_benzene = |at: usize| {
            let meets =
                |other: usize| bonds[other].atoms.iter().any(|end| bonds[at].atoms.contains(end));
            let mut doubles =
                (0..bonds.len()).filter(|&other| bonds[other].order == 2 && meets(other));
            bonds[at].order == 1
                && least_ring(at) == 8
                && doubles.any(|other| least_ring(other) == 6)
        };
        let can_shift = || {
            let mut weighted: Vec<_> =
                (0..bonds.len()).filter(|&at| bonds[at].order <= 2 && is_in_ring(at)).collect();
            let ends = weighted
                .iter()
                .filter(|&&at| bonds[at].order == 2)
                .flat_map(|&at| bonds[at].atoms)
                .collect();
            weighted.retain(|&at| at != own && !self.rule("benzene", leaves_benzene(at)));
            can_cover(ends, &Vec::from_iter(weighted.iter().map(|&at| bonds[at].atoms)))
        };
        self.rule("not double", bonds[own].order != 2)
            || self.rule("small ring", least_ring(own) < 8)
            || self.rule("shift", is_in_ring(own) && can_shift())
    }

    /// The four ligands of a corner.
    fn corner(&self, vertex: i32) -> Option<Vec<i32>> {
        let (mut ligands, atom) = (self.drawing.ligands(vertex), self.atom(vertex));
        ligands.extend(
            (matches!(p_group(atom.element)?, 15 | 16)
                && atom.hydrogens == 0
                && ligands.len() == 3)
                .then_some(LONE_PAIR),
        );
        Some(ligands).filter(|ligands| ligands.len() == 4)
    }

    fn ties(&self) -> Vec<[Element; 2]> {
        let mark = |center: i32, three: [i32; 3]| {
            let fourth = self.corner(center)?.into_iter().find(|at| !three.contains(at))?;
            Some(Element {
                kind: Kind::Th,
                group: 0,
                atoms: [&[center, fourth][..], &three].concat(),
            })
        };
        let mut bridges: BTreeMap<_, Vec<Vec<i32>>> = BTreeMap::new();
        for path in self.vertices().flat_map(|vertex| self.paths(vertex, 4)) {
            if let [u, inner @ .., v] = &path[..]
                && !inner.is_empty()
                && inner.iter().all(|&at| self.drawing.neighbors(at).len() <= 4)
            {
                bridges.entry((*u, *v)).or_default().push(inner.to_vec());
            }
        }
        let mut ties = Vec::new();
        for (&(u, v), all) in &bridges {
            for (a, b) in
                all.iter().flat_map(|a| all.iter().map(move |b| (a, b))).filter(|(a, b)| a < b)
            {
                for c in all.iter().filter(|&c| b < c) {
                    if pairs(&[&a[..], b, c].concat()).all(|(x, y)| x != y)
                        && let Some(here) = mark(u, [a, b, c].map(|inner| inner[0]))
                        && let Some(there) = mark(v, [a, c, b].map(|inner| inner[inner.len() - 1]))
                    {
                        ties.extend([[here.mirrored(), there.mirrored()], [here, there]]);
                    }
                }
            }
        }
        ties
    }

    fn is_bridgehead(&self, vertex: i32) -> bool {
        self.ties.iter().any(|tie| tie[0].atoms[0] == vertex)
    }

    fn sites(&self, mut marks: Vec<Element>) -> Vec<Site> {
        let mut sites = Vec::new();
        for first in marks.clone() {
            // All marks that ties ask for. In a cage without hands, some centre gets two.
            let mut hand = vec![first.clone()];
            while let Some([_, next]) = self.ties.iter().find(|[known, next]| {
                hand.iter().any(|own| same(own, known)) && !hand.iter().any(|own| same(own, next))
            }) {
                hand.push(Element { group: first.group, ..next.clone() });
            }
            let cage = centers(&hand);
            let is_inside = |mark: &Element| {
                mark.kind.center_count() == 1 && cage.contains(&(mark.atoms[0] as usize))
            };
            let agrees = |mark: &Element| {
                mark.group == first.group && hand.iter().any(|own| same(own, mark))
            };
            if hand.len() > 1
                && marks.contains(&first)
                && !self.rule("cage without hands", cage.len() < hand.len())
                && !self.rule(
                    "contradicted cage",
                    !marks.iter().filter(|mark| is_inside(mark)).all(agrees),
                )
            {
                self.rule("cage", true);
                marks.retain(|mark| !is_inside(mark));
                sites.push(hand);
            }
        }
        sites.into_iter().chain(marks.into_iter().map(|mark| vec![mark])).collect()
    }

    /// Whether a symmetry keeps the `pinned` sites in place, and takes `sites` to `changed`.
    fn has_symmetry(&self, sites: &[Site], pinned: &[&Site], changed: &[Site]) -> bool {
        let (marks, wanted) = (sites.concat(), absolute(&changed.concat()));
        let group = |own: &Element| centers(marks.iter().filter(|mark| mark.group == own.group));
        let groups = marks.iter().filter(|mark| mark.group != 0).map(group);
        let kept: Vec<_> = groups.chain(pinned.iter().map(|&site| centers(site))).collect();
        self.automorphisms.iter().any(|images| {
            kept.iter().all(|set| set.iter().all(|&at| set.contains(&images[at])))
                && absolute(&Vec::from_iter(marks.iter().map(|mark| mark.renamed(|at| images[at]))))
                    == wanted
        })
    }

    fn is_free(&self, sites: &[Site], site: &Site, within: &[&Site]) -> bool {
        other_forms(site).iter().all(|form| {
            let changed = sites.iter().map(|own| if own == site { form } else { own });
            self.has_symmetry(sites, within, &Vec::from_iter(changed.cloned()))
        })
    }

    fn prune(&self, sites: Vec<Site>) -> Vec<Site> {
        let free: Vec<_> =
            sites.iter().filter(|site| self.is_free(&sites, site, &[site])).collect();
        let is_idle = |site: &Site| {
            self.rule("free site", free.contains(&site))
                && !self.rule("dependent site", !self.is_free(&sites, site, &free))
        };
        let mut next: Vec<_> = sites.iter().filter(|site| !is_idle(site)).cloned().collect();
        if next == sites {
            for mark in next.iter_mut().flatten().filter(|mark| mark.group != 0) {
                let turn = |own: &Element| {
                    if own.group == mark.group { own.mirrored() } else { own.clone() }
                };
                let changed: Vec<_> =
                    sites.iter().map(|site| site.iter().map(turn).collect()).collect();
                mark.group *=
                    i32::from(!self.rule("idle group", self.has_symmetry(&sites, &[], &changed)));
            }
        }
        if next == sites { next } else { self.prune(next) }
    }

    fn supply(&self, sites: Vec<Site>) -> Vec<Site> {
        let marked = centers(sites.iter().flatten());
        let open = self.vertices().filter_map(|vertex| {
            let atoms = [vec![vertex], self.corner(vertex)?].concat();
            let mark = Element { kind: Kind::Th, group: 0, atoms };
            let is_open = !mark.atoms.contains(&LONE_PAIR)
                && !self.is_bridgehead(vertex)
                && !marked.contains(&(vertex as usize))
                && !self.is_void(&mark);
            is_open.then_some(vec![mark])
        });
        let with = |added: &[Site]| [&sites, added].concat();
        let added: Vec<_> = open
            .filter(|site| self.is_free(&with(std::slice::from_ref(site)), site, &[site]))
            .collect();
        let is_kept = |site: &&Site| {
            self.rule("supplied", self.is_free(&with(&added), site, &Vec::from_iter(&added)))
        };
        with(&Vec::from_iter(added.iter().filter(is_kept).cloned()))
    }
}

/// Whether `ends`, in which an atom may recur, can be paired along `bonds`.
fn can_cover(mut ends: Vec<i32>, bonds: &[[i32; 2]]) -> bool {
    let Some(last) = ends.pop() else { return true };
    (0..ends.len()).any(|at| {
        (bonds.contains(&[last, ends[at]]) || bonds.contains(&[ends[at], last]))
            && can_cover([&ends[..at], &ends[at + 1..]].concat(), bonds)
    })
}
