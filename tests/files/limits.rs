//! Failing allocations, limits, cancellation and small stacks.

#![allow(unsafe_code)]

use crate::streams::SAMPLES;
use crate::support::*;
use graphiso::{
    Engine, ErrorKind, Form, Format, Graph, ReadOptions, Reader, Result, Solver, WriteOptions,
};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::AtomicBool;

thread_local! {
    /// How many more allocations succeed on this thread, and how many are live.
    static ALLOWED: Cell<usize> = const { Cell::new(usize::MAX) };
    static LIVE: Cell<isize> = const { Cell::new(0) };
}

struct Failing;

// SAFETY: every request goes to the system allocator unchanged, or fails.
unsafe impl GlobalAlloc for Failing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(left) = ALLOWED.get().checked_sub(1) else { return std::ptr::null_mut() };
        ALLOWED.set(left);
        LIVE.set(LIVE.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE.set(LIVE.get() - 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Failing = Failing;

/// Every kind of call, with no allocation of its own.
fn tour(solver: &mut Solver) -> Result<()> {
    for text in SAMPLES {
        solver.parse_all(text, ReadOptions::default()).try_for_each(|record| record.map(drop))?;
    }
    let mut reader = Reader::new(ReadOptions::default());
    reader.color_edges_by("weight")?;
    reader.color_edges_by("color")?;
    solver.feed(&mut reader, b"a b {'weight': 0.5, 'color': '=red'}", true)?;
    let (record, mut options) = (solver.read(&mut reader)?.unwrap(), WriteOptions::default());
    options.values = Some(&record);
    solver.write_with(&record.graph(), Format::EdgeList, None, None, options)?;
    solver.record_certificate(&record, Form::One)?;
    let path = Graph::from_edges(3, &[[0, 1], [1, 2]]);
    for format in [
        Format::Graph6,
        Format::Sparse6,
        Format::Dimacs,
        Format::Matrix,
        Format::EdgeList,
        Format::GraphMl,
    ] {
        solver.write(&path, format, Some(&[2, 0, 1]), Some(&["a", "b c", "d"]))?;
    }
    let a = solver.random_network(21, 0.3, 1)?;
    let b = solver.parse_network("((A,(B)#H1),(#H1,A));", false)?;
    solver.network(&path.directed(), &["", "", "A"])?;
    solver.network_isomorphism(&a, &a)?;
    solver.newick(&a)?;
    solver.canonical_newick(&b, Form::One)?;
    solver.network_certificate(&b, Form::One)?;
    let (a, b) = (solver.parse("G?qabw", Format::Graph6)?, solver.parse("Ga_VHS", Format::Graph6)?);
    solver.sign_matrix(&a.graph())?;
    solver.sign_test(&a.graph(), &a.graph())?;
    solver.options.engine = Engine::Signs;
    let found =
        solver.isomorphism(&a.graph(), &b.graph()).map(|mapping| assert!(mapping.is_some()));
    solver.options.engine = Engine::Auto;
    found
}

#[test]
fn any_allocation_may_fail() {
    for allowed in 0.. {
        let (live, mut solver) = (LIVE.get(), Solver::new());
        ALLOWED.set(allowed);
        let result = tour(&mut solver).map_err(|error| error.kind());
        ALLOWED.set(usize::MAX);
        tour(&mut solver).unwrap();
        drop(solver);
        assert_eq!(LIVE.get(), live);
        if result.is_ok() {
            assert!(allowed > 300);
            return;
        }
        assert_eq!(result, Err(ErrorKind::Memory));
    }
}

#[test]
fn what_is_handed_out_leaves_the_ledger() {
    let mut solver = Solver::new();
    (0..3).for_each(|_| tour(&mut solver).unwrap());
    let peak = solver.statistics().peak_memory;
    (0..20).for_each(|_| tour(&mut solver).unwrap());
    assert_eq!(solver.statistics().peak_memory, peak);
}

#[test]
fn limits_and_cancellation_stop_every_call() {
    let mut solver = Solver::new();
    let graph = Random(9).graph(400, 50);
    let network = solver.random_network(100_001, 0.2, 0).unwrap();
    let newick = solver.newick(&network).unwrap().to_owned();
    let nexus = format!("#NEXUS begin trees; tree t = {newick}");
    let formats = [
        Format::Graph6,
        Format::Sparse6,
        Format::Dimacs,
        Format::Matrix,
        Format::EdgeList,
        Format::GraphMl,
    ];
    let texts =
        formats.map(|format| solver.write(&graph.view(), format, None, None).unwrap().to_owned());
    let lines = |start: &str, line: fn(u32, u32) -> String| -> String {
        let edges = (1..400).flat_map(|v| (1..v).map(move |u| line(u, v)));
        std::iter::once(start.into()).chain(edges).collect()
    };
    let others = [
        lines("graph [\n", |u, v| format!("edge [ source {u} target {v} ]\n")),
        lines("*Vertices 400\n*Edges\n", |u, v| format!("{u} {v}\n")),
        lines("%%MatrixMarket matrix coordinate pattern general\n400 400 99999\n", |u, v| {
            format!("{u} {v}\n")
        }),
        lines("n=400 g\n", |u, v| format!("{u}:{v}\n")),
        lines("p cnf 400 1\n", |u, v| format!("{u} {v} 0\n")),
    ];
    let (graph, network) = (&graph.view(), &network);
    type Call<'a> = Box<dyn Fn(&mut Solver) -> Result<()> + 'a>;
    let mut calls: Vec<Call> = vec![
        Box::new(|solver| solver.random_network(100_001, 0.2, 0).map(drop)),
        Box::new(|solver| solver.newick(network).map(drop)),
        Box::new(|solver| solver.canonical_newick(network, Form::One).map(drop)),
        Box::new(|solver| solver.network_certificate(network, Form::One).map(drop)),
        Box::new(|solver| solver.network_isomorphism(network, network).map(drop)),
        Box::new(|solver| solver.sign_matrix(graph).map(drop)),
        Box::new(|solver| solver.sign_test(graph, graph).map(drop)),
    ];
    for text in texts.iter().chain(&others).chain([&newick, &nexus]) {
        calls.push(Box::new(move |solver| solver.parse(text, ReadOptions::default()).map(drop)));
    }
    for format in formats {
        calls.push(Box::new(move |solver| solver.write(graph, format, None, None).map(drop)));
    }
    for call in calls {
        let cancel = AtomicBool::new(true);
        let mut solvers = [(); 3].map(|()| Solver::new());
        solvers[0].options.work_limit = Some(20_000);
        solvers[1].options.memory_limit = Some(50_000);
        solvers[2].cancel = Some(&cancel);
        let kinds = solvers.each_mut().map(|solver| call(solver).unwrap_err().kind());
        assert_eq!(kinds, [ErrorKind::Limit, ErrorKind::Memory, ErrorKind::Canceled]);
        assert!(solvers[0].statistics().work < 100_000);
    }
}

#[test]
fn a_ladder_a_million_deep_needs_a_small_stack() {
    const DEPTH: usize = 1_000_000;
    let text = format!("{}A{};", "(".repeat(DEPTH), ",B)".repeat(DEPTH));
    let work = move || {
        let mut solver = Solver::new();
        let ladder = solver.parse_network(&text, false).unwrap();
        assert_eq!(ladder.node_count(), 2 * DEPTH + 1);
        assert!(solver.newick(&ladder).unwrap() == text);
        assert_eq!(solver.canonical_newick(&ladder, Form::One).unwrap().len(), text.len());
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
