//! A batch gives what single calls give, on any number of threads and whatever its other records do.

use crate::support::graph::TestGraph;
use crate::support::random_graphs::{self, with_stereo};
use crate::support::rng::Rng;
use crate::support::spelling::Spelling;
use graphiso::{Certificate, ErrorKind, Form, Graph, Result, Solver, Statistics};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

type Outcome = std::result::Result<(Vec<u8>, Vec<u32>), ErrorKind>;

fn owned(outcome: Result<Certificate>) -> Outcome {
    outcome.map(|found| (found.bytes.to_vec(), found.rank.to_vec())).map_err(|error| error.kind())
}

fn batch(solver: &mut Solver, graphs: &[Graph], form: Form) -> Vec<Outcome> {
    let places: Vec<_> = graphs.iter().map(|_| OnceLock::new()).collect();
    let receive =
        |index: usize, found: Result<Certificate>| places[index].set(owned(found)).unwrap();
    solver.certificates(graphs, form, receive).unwrap();
    places.into_iter().map(|place| place.into_inner().expect("a record was skipped")).collect()
}

#[test]
fn a_batch_equals_single_calls_and_outlives_bad_records() {
    let mut rng = Rng::new(1);
    let spell = |index: usize| {
        let graph = match index % 4 {
            0 => with_stereo(&random_graphs::tree(9, &mut rng), &mut rng),
            _ if index == 77 => TestGraph::cycle(100_000),
            _ => random_graphs::composite(16, &mut rng),
        };
        Spelling::random(&graph, &mut rng)
    };
    let spellings: Vec<_> = (0..300).map(spell).collect();
    let mut graphs: Vec<_> = spellings.iter().map(Spelling::view).collect();
    graphs[0] = Graph::from_edges(2, &[[0, 2]]);
    graphs[8] = graphs[8].stereogenic_only();
    graphs[150] = Graph::from_edges(2, &[[0, 1]]).vertex_colors(&[1]);
    for (form, work_limit, memory_limit, large) in [
        (Form::One, Some(200_000), None, ErrorKind::Limit),
        (Form::Transient, None, Some(1_500_000), ErrorKind::Memory),
    ] {
        let mut solver = Solver::new();
        (solver.options.work_limit, solver.options.memory_limit) = (work_limit, memory_limit);
        let single: Vec<_> = graphs.iter().map(|g| owned(solver.certificate(g, form))).collect();
        let failures: Vec<_> = single.iter().filter_map(|found| found.as_ref().err()).collect();
        assert_eq!(failures, [&ErrorKind::Graph, &large, &ErrorKind::Argument]);
        for threads in [1, 2, 3] {
            solver.options.threads = threads;
            for count in [0, 1, 5, graphs.len()] {
                assert!(
                    batch(&mut solver, &graphs[..count], form) == single[..count],
                    "{threads} threads"
                );
            }
        }
    }
}

#[test]
fn a_long_batch_is_whole_and_can_be_stopped() {
    let graphs = vec![Graph::from_edges(3, &[[0, 1], [1, 2]]); 40_000];
    for threads in [1, 2] {
        let (cancel, received, reports) =
            (AtomicBool::new(false), AtomicUsize::new(0), AtomicUsize::new(0));
        let caller = std::thread::current().id();
        let stop = |_: &Statistics| {
            assert_eq!(std::thread::current().id(), caller);
            reports.fetch_add(1, Ordering::Relaxed);
            false
        };
        let mut solver = Solver::new();
        (solver.options.threads, solver.cancel) = (threads, Some(&cancel));
        let outcome = solver.certificates(&graphs, Form::One, |_, _| {
            if received.fetch_add(1, Ordering::Relaxed) == 100 {
                cancel.store(true, Ordering::Relaxed);
            }
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Canceled);
        assert!(received.load(Ordering::Relaxed) < graphs.len());
        assert!(batch(&mut solver, &graphs, Form::One).iter().all(Outcome::is_ok));
        solver.progress = Some(&stop);
        let outcome = solver.certificates(&graphs, Form::One, |_, _| {});
        assert_eq!(
            (outcome.unwrap_err().kind(), reports.load(Ordering::Relaxed)),
            (ErrorKind::Canceled, 1)
        );
    }
}
