//! Arbitrary arrays behind an `iso_graph`, through the C interface.

use crate::certificates::{certificate, test_graph};
use crate::choices::Choices;
use crate::support::graph::{Edge, TestGraph};
use crate::support::rng::Rng;
use crate::support::stereo::{Element, KINDS};
use graphiso::{Solver, Stereo};
use std::ffi::c_void;
use std::ptr::{null, null_mut};

const CSR: i32 = 0;
const EDGES: i32 = 1;
const MATRIX: i32 = 2;
const TABLE: i32 = 3;
const DIRECTED: i32 = 1;
const ONE_BASED: i32 = 2;
const MIRROR: i32 = 8;
const MERGE: i32 = 16;
const STEREOGENIC_ONLY: i32 = 256;
const UNTOUCHED: i32 = -77;

/// An `iso_graph`.
#[repr(C)]
struct View {
    counts_and_flags: [i32; 4],
    adjacency_length: i64,
    arrays: [*const i32; 12],
}

type Handle = *mut c_void;

unsafe extern "C" {
    fn iso_context_new() -> Handle;
    fn iso_context_free(context: Handle);
    fn iso_context_set(context: Handle, option: i32, value: i64) -> i32;
    fn iso_canonical(c: Handle, graph: &View, form: i32, rank: *mut i32, orbits: *mut i32) -> i32;
    fn iso_test(c: Handle, a: &View, b: &View, isomorphic: &mut i32, mapping: *mut i32) -> i32;
    fn iso_edge_orbits(c: Handle, graph: &View, orbits: *mut i32) -> i32;
    fn aut_generators(c: Handle, graph: &View, group: &mut Handle) -> i32;
    fn aut_group_free(group: Handle);
    fn iso_certificate_bound(graph: &View, form: i32) -> i64;
    fn iso_certificate(
        c: Handle,
        graph: &View,
        form: i32,
        bytes: *mut u8,
        capacity: i64,
        length: &mut i64,
        rank: *mut i32,
    ) -> i32;
    fn iso_write(
        c: Handle,
        graph: &View,
        format: i32,
        rank: *const i32,
        names: *const *const u8,
        text: *mut u8,
        capacity: i64,
        length: &mut i64,
    ) -> i32;
}

pub fn element(stereo: &Stereo) -> Element {
    let kind = KINDS[stereo.kind as usize - 1];
    let (centers, ligands) = (kind.center_count(), kind.atom_count() - kind.center_count());
    let atoms = [&stereo.centers[..centers], &stereo.ligands[..ligands]].concat();
    Element { kind, group: stereo.group, atoms }
}

/// Every array is exactly as long as the counts say, and holds anything.
#[derive(Debug)]
pub struct Arrays {
    n: usize,
    layout: i32,
    flags: i32,
    adjacency: Vec<i32>,
    offsets: Option<Vec<i32>>,
    vertex_colors: Option<Vec<i32>>,
    edge_colors: Option<Vec<i32>>,
    degrees: Option<Vec<i32>>,
    stereo: Vec<Stereo>,
}

impl Arrays {
    pub fn new(choices: &mut Choices) -> Self {
        let n = choices.pick(&[4, 0, 1, 2, 3, 5, 6, 7, 8, 12, 16, 33, 64, 65]);
        let (layout, flags) = (choices.below(4) as i32, choices.below(64) as i32);
        let (flags, base) = (flags % 32 + flags / 32 * STEREOGENIC_ONLY, flags >> 1 & 1);
        let [colors, edge_colors, degrees, stereo, rest @ ..] = choices.bits();
        let vertex = |choices: &mut Choices| choices.number(n).wrapping_add(base);
        let mut offsets = vec![base];
        let length = match layout {
            _ if rest == [true; 4] => choices.below(20),
            MATRIX => n * n,
            TABLE => n * choices.below(5),
            EDGES => 2 * choices.below(100),
            _ => choices.below(100),
        };
        for _ in 0..if layout == CSR { n } else { 0 } {
            offsets.push(offsets[offsets.len() - 1].wrapping_add(choices.number(6)));
        }
        let entry = |_| if layout == MATRIX { choices.number(3) } else { vertex(choices) };
        let adjacency = (0..length).map(entry).collect();
        let places = if layout == EDGES { length / 2 } else { length };
        Self {
            n,
            layout,
            flags,
            adjacency,
            offsets: (layout == CSR).then_some(offsets),
            vertex_colors: colors.then(|| choices.numbers(n, 3)),
            edge_colors: edge_colors.then(|| choices.numbers(places, 3)),
            degrees: degrees.then(|| choices.numbers(n, 4)),
            stereo: (0..if stereo { 1 + choices.below(3) } else { 0 })
                .map(|_| Stereo {
                    kind: choices.number(7),
                    group: choices.number(3),
                    centers: [(); 2].map(|()| vertex(choices)),
                    ligands: [(); 8].map(|()| choices.number(n + 1)),
                })
                .collect(),
        }
    }

    fn view(&self) -> View {
        let pointer = |array: &Option<Vec<i32>>| array.as_ref().map_or(null(), Vec::as_ptr);
        let mut arrays = [null(); 12];
        arrays[..6].copy_from_slice(&[
            self.adjacency.as_ptr(),
            pointer(&self.offsets),
            pointer(&self.vertex_colors),
            pointer(&self.edge_colors),
            self.stereo.as_ptr().cast(),
            pointer(&self.degrees),
        ]);
        View {
            counts_and_flags: [self.n as i32, self.layout, self.flags, self.stereo.len() as i32],
            adjacency_length: self.adjacency.len() as i64,
            arrays,
        }
    }

    /// What the header says that accepted arrays mean. It panics at a number out of range.
    fn meaning(&self) -> TestGraph {
        let (n, has) = (self.n, |flag| self.flags & flag != 0);
        let vertex = |number: i32| (number as usize).wrapping_sub(has(ONE_BASED).into());
        let color = |at: usize| self.edge_colors.as_ref().map_or(1, |colors| colors[at]);
        let width = self.adjacency.len() / n.max(1);
        let start = |u: usize| self.offsets.as_ref().map_or(u * width, |starts| vertex(starts[u]));
        let row = |u: usize| {
            let used = self.degrees.as_ref().map_or(usize::MAX, |degrees| degrees[u] as usize);
            (start(u)..start(u + 1)).take(used).filter_map(move |at| match self.adjacency[at] {
                entry if self.layout == MATRIX => (entry != 0).then_some((u, at % n, entry)),
                entry if self.layout == TABLE && vertex(entry) == usize::MAX => None,
                entry => Some((u, vertex(entry), color(at))),
            })
        };
        let pair = |(at, ends): (usize, &[i32])| (vertex(ends[0]), vertex(ends[1]), color(at));
        let mut edges: Vec<Edge> = match self.layout {
            EDGES => self.adjacency.chunks(2).enumerate().map(pair).collect(),
            _ => (0..n).flat_map(row).collect(),
        };
        if has(MERGE) {
            let turned = edges.iter_mut().filter(|(u, v, _)| !has(DIRECTED) && u > v);
            turned.for_each(|(u, v, _)| std::mem::swap(u, v));
            edges.sort();
            edges.dedup();
        } else if !has(DIRECTED) && self.layout != EDGES {
            edges.retain(|(u, v, _)| u <= v);
        }
        let stereo = self.stereo.iter().map(|given| element(given).renamed(|v| vertex(v as i32)));
        let colors = self.vertex_colors.clone().unwrap_or(vec![0; n]);
        let graph = TestGraph { directed: has(DIRECTED), colors, edges, stereo: stereo.collect() };
        if has(MIRROR) { graph.mirrored() } else { graph }
    }

    /// Makes calls of all kinds, which must agree on whether this is a graph. Returns it if it is.
    pub fn examine(&self, choices: &mut Choices, rng: &mut Rng) -> Option<TestGraph> {
        let (view, n) = (&self.view(), self.n);
        let places = self.adjacency.len() / if self.layout == EDGES { 2 } else { 1 };
        let [mut rank, mut orbits, mut mapping] = [(); 3].map(|()| vec![UNTOUCHED; n]);
        let (mut edge_orbits, mut text) = (vec![UNTOUCHED; places], vec![0; choices.below(256)]);
        let (mut isomorphic, mut group, mut length, mut text_length) = (0, null_mut(), 0, 0);
        let (mut bytes, mut statuses, written);
        // SAFETY: the view and the outputs have the lengths that the header asks for.
        unsafe {
            let context = iso_context_new();
            assert_eq!(iso_context_set(context, 9, choices.below(16) as i64), 0);
            let bound = iso_certificate_bound(view, 1);
            bytes = vec![0; bound as usize];
            statuses = vec![
                iso_canonical(context, view, -1, rank.as_mut_ptr(), orbits.as_mut_ptr()),
                iso_test(context, view, view, &mut isomorphic, mapping.as_mut_ptr()),
                iso_edge_orbits(context, view, edge_orbits.as_mut_ptr()),
                aut_generators(context, view, &mut group),
                iso_certificate(
                    context,
                    view,
                    1,
                    bytes.as_mut_ptr(),
                    bound,
                    &mut length,
                    null_mut(),
                ),
            ];
            let (format, room) = (1 + choices.below(6) as i32, text.len() as i64);
            let text = text.as_mut_ptr();
            written =
                iso_write(context, view, format, null(), null(), text, room, &mut text_length);
            aut_group_free(group);
            iso_context_free(context);
        }
        statuses.dedup();
        if statuses != [0] {
            assert!(matches!(statuses[..], [1 | 2]), "the statuses are {statuses:?}");
            assert_eq!(written, statuses[0], "only writing has this status");
            let outputs = [rank, orbits, mapping, edge_orbits].concat();
            assert!(outputs.iter().all(|&entry| entry == UNTOUCHED) && group.is_null());
            return None;
        }
        assert!(matches!(written, 0 | 4 | 5) && isomorphic == 1);
        let (graph, solver) = (self.meaning(), &mut Solver::new());
        bytes.truncate(length as usize);
        let mut expected = graph.clone();
        if self.flags & STEREOGENIC_ONLY != 0 && !graph.stereo.is_empty() {
            expected = test_graph(&solver.decode(&bytes).unwrap().0);
        }
        let same = certificate(solver, &expected.shuffled(rng), rng) == bytes;
        assert!(same, "the arrays are not read as {expected:?}");
        Some(graph)
    }
}
