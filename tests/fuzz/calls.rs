//! Sequences of calls on one solver. Each step changes the graph, changes the options, or asks a
//! question whose answer must survive a relabelling.

use crate::arrays::Arrays;
use crate::certificates::certificate;
use crate::choices::Choices;
use crate::support::graph::TestGraph;
use crate::support::probe::{OnFailure, Probe, checked_generators, show};
use crate::support::random_graphs::{self as random, Style};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, Setup};
use crate::support::spelling::Spelling;
use graphiso::{Engine, ErrorKind, Fit, Form, Graph, Solver};

const MOST_STEPS: usize = 12;
const MOST_VERTICES: usize = 100;
const MOST_EDGES: usize = 600;

pub fn seeds() -> Vec<Vec<u8>> {
    let rng = &mut Rng::new(3);
    // Chance hardly ever gives valid stereo in arrays. This is a chiral centre, in each layout.
    let layouts: [&[u8]; 4] = [
        &[8, 4, 1, 1, 1, 1, 1, 2, 3, 4, 0, 0, 0, 0],
        &[4, 0, 1, 0, 2, 0, 3, 0, 4],
        &[0, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0],
        &[4, 1, 2, 3, 4, 0, 255, 255, 255, 0, 255, 255, 255, 0, 255, 255, 255, 0, 255, 255, 255],
    ];
    let colors_and_stereo = [0, 0, 1, 2, 247, 0, 1, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0, 0, 0, 0];
    let centers = (0..4).zip(layouts).flat_map(|(layout, entries)| {
        [0, 8, 16, 40]
            .map(|flags| [&[0, 5, layout, flags, 9], entries, &colors_and_stereo, &[5, 8]].concat())
    });
    let random = (0..300).map(|_| (0..rng.between(8, 60)).map(|_| rng.word() as u8).collect());
    centers.chain(random).collect()
}

pub fn run(input: &[u8]) -> bool {
    let (choices, probe) = (&mut Choices(input), &mut Probe::new(AUTO));
    let (mut graph, mut asked) = (TestGraph::cycle(4), false);
    for _ in 0..MOST_STEPS {
        if choices.0.is_empty() {
            break;
        }
        let _note = OnFailure(|| format!("a step of b\"{}\"", input.escape_ascii()));
        let next = match choices.below(8) {
            0 => {
                let arrays = Arrays::new(choices);
                let _note = OnFailure(|| format!("{arrays:?}"));
                arrays.examine(choices, &mut probe.rng).filter(|graph| graph.n() > 0)
            }
            1..4 => Some(changed(&graph, choices)),
            4 => {
                set_options(probe, choices);
                None
            }
            _ => {
                let setup = probe.setup;
                let _note = OnFailure(|| format!("{setup:?}\n  on {}", show(&graph)));
                ask(probe, &graph, choices);
                asked = true;
                None
            }
        };
        let fits = |next: &TestGraph| next.n() <= MOST_VERTICES && next.edges.len() <= MOST_EDGES;
        graph = next.filter(fits).unwrap_or(graph);
    }
    asked
}

fn changed(graph: &TestGraph, choices: &mut Choices) -> TestGraph {
    let (choice, rng) = (choices.below(16), &mut Rng::new(choices.byte().into()));
    let (n, mut plain) = (graph.n(), TestGraph { stereo: Vec::new(), ..graph.clone() });
    let small = random::shape(rng.between(1, 4), rng);
    let small = TestGraph { directed: graph.directed, ..small };
    match choice {
        0 => random::composite(choices.pick(&[8, 20, 64, MOST_VERTICES]), rng),
        1 => random::symmetric_ternary(choices.pick(&[12, 40, MOST_VERTICES]), rng),
        2 => random::shape(1 + choices.below(20), rng),
        3 => TestGraph::union(&[graph, graph]),
        4 => random::cover(&plain, rng.between(2, 4), rng),
        5 if n <= 30 => plain.complement(),
        6 => plain.cartesian_product(&small),
        7 => plain.blown_up(&small),
        8 => graph.with_pendants(&small),
        9 => plain.subdivided(1),
        10 => Style::random(rng).dress(&plain, rng),
        11 | 12 if n <= 24 => random::with_stereo(&plain, rng),
        13 => {
            let mut colored = graph.clone();
            colored.colors[choices.below(n)] = choices.number(3);
            colored
        }
        _ => {
            for _ in 0..choices.below(16) {
                let edge = (choices.below(plain.n()), choices.below(plain.n() + 1), 1);
                plain.colors.resize(plain.n().max(edge.1 + 1), 0);
                match plain.edges.iter().position(|&other| other == edge) {
                    Some(at) => drop(plain.edges.swap_remove(at)),
                    None => plain.edges.push(edge),
                }
            }
            plain
        }
    }
}

/// Keeps the solver, so that scratch from other engines shows.
fn set_options(probe: &mut Probe, choices: &mut Choices) {
    let [refinement, reductions, packing, vectors, numbered, avx512, ..] =
        choices.bits().map(|bit| !bit);
    let engine = choices.pick(&[Engine::Auto, Engine::Refinement, Engine::Luks]);
    let form = if numbered && engine != Engine::Luks { Form::One } else { Form::Transient };
    let seed = choices.byte().into();
    probe.setup =
        Setup { engine, form, refinement, reductions, packing, vectors, avx512, seed, ..AUTO };
    probe.solver.options = probe.setup.solver().options;
}

fn ask(probe: &mut Probe, graph: &TestGraph, choices: &mut Choices) {
    let (question, shuffle) = (choices.below(12), probe.rng.permutation(graph.n()));
    let shuffled = graph.relabelled(&shuffle);
    let spellings = [graph, &shuffled].map(|graph| probe.spell(graph));
    let [a, b] = &spellings.each_ref().map(Spelling::view);
    let ends = |u: usize, v: usize| {
        [spellings[0].numbers([u, v]), spellings[1].numbers([shuffle[u], shuffle[v]])]
    };
    if !probe.setup.accepts(graph) {
        let kind = probe.solver.canonical(a, Form::Transient).unwrap_err().kind();
        return assert!(matches!(kind, ErrorKind::Degree | ErrorKind::Unsupported));
    }
    match question {
        0 | 1 => drop(probe.stable_form(graph)),
        2 => probe.expect_verdict(graph, &shuffled, true),
        3 => {
            let symmetry = probe.symmetry(graph);
            assert_eq!(symmetry.order, Probe::new(AUTO).symmetry(&shuffled).order);
            assert_eq!(symmetry.orbits, probe.labelling(graph, true).1);
        }
        4 => {
            let other = random::near_miss(&shuffled, &mut Rng::new(choices.byte().into()));
            let [first, second] =
                [graph, &other].map(|graph| certificate(&mut Solver::new(), graph, &mut probe.rng));
            if probe.setup.accepts(&other) {
                probe.expect_verdict(graph, &other, first == second);
                assert_eq!(probe.form(graph) == probe.form(&other), first == second);
            }
        }
        5 => {
            let [from, to] = ends(choices.below(graph.n()), choices.below(graph.n()));
            let pins = [[from[0], to[0]], [from[1], to[1]]];
            let images = probe.solver.pinned_isomorphism(a, b, &pins).unwrap().unwrap();
            assert!(graph.maps_onto(&shuffled, &spellings[1].read(images)));
            assert!(spellings[0].read(&from).into_iter().map(|vertex| images[vertex]).eq(to));
        }
        6 if !graph.edges.is_empty() => {
            let (u, v, _) = choices.pick(&graph.edges);
            let ([from, to], solver) = (ends(u, v), &mut probe.solver);
            let order = solver.edge_automorphisms(b, to).unwrap().order_u128();
            let (images, group) = solver.edge_isomorphisms(a, from, b, to).unwrap().unwrap();
            assert!(graph.maps_onto(&shuffled, &spellings[1].read(images)));
            assert_eq!(probe.check_group(graph, &spellings[0], &group).order.parse().ok(), order);
        }
        7 => {
            stop_a_call(&mut probe.solver, graph, (&spellings[0], b), choices);
            probe.solver.options = probe.setup.solver().options;
        }
        8 if (1..5).contains(&graph.stereo.len()) => {
            let [first, second] = [a, b].map(|view| stereo_answers(probe, view));
            assert_eq!(first, second);
        }
        9 if graph.n() <= 12 => {
            let rng = &mut Rng::new(choices.byte().into());
            let points: Vec<_> =
                shuffle.iter().map(|_| [(); 3].map(|()| rng.below(5) as f64)).collect();
            let mut moved = points.clone();
            shuffle.iter().zip(&points).for_each(|(&image, &point)| moved[image] = point);
            let fit = choices.pick(&[Fit::InPlace, Fit::Superposed]);
            let rmsd = probe.solver.rmsd(a, &points, b, &moved, fit).unwrap().unwrap().rmsd;
            assert!(rmsd < 1e-5, "a pose is {rmsd} from itself");
        }
        10 => {
            probe.solver.options.engine = Engine::Signs;
            match probe.solver.isomorphism(a, b) {
                Ok(images) => {
                    assert!(graph.maps_onto(&shuffled, &spellings[1].read(images.unwrap())))
                }
                Err(error) => assert_eq!(error.kind(), ErrorKind::Unsupported),
            }
            probe.solver.options.engine = probe.setup.engine;
        }
        _ => {
            let group = probe.solver.automorphisms(a).unwrap();
            let mut elements = probe.solver.elements(&group).unwrap();
            let element = elements.random(choices.byte().into());
            assert!(graph.maps_onto(graph, &spellings[0].read(element)));
            assert!(probe.solver.contains(&group, element).unwrap());
            let images: Vec<_> = shuffle.iter().map(|&v| spellings[0].numbers([v])[0]).collect();
            let member = probe.solver.contains(&group, &images).unwrap();
            assert_eq!(member, graph.maps_onto(graph, &shuffle));
        }
    }
}

/// Leaves the scratch as a limit leaves it, for the steps that follow.
fn stop_a_call(
    solver: &mut Solver,
    graph: &TestGraph,
    (spelling, other): (&Spelling, &Graph),
    choices: &mut Choices,
) {
    let (amount, view) = (1 + choices.below(256), &spelling.view());
    match choices.below(3) {
        0 => solver.options.work_limit = Some(amount.pow(2) as u64),
        1 => solver.options.memory_limit = Some(300 * amount),
        _ => solver.options.generator_limit = Some(amount as u64 % 4 + 1),
    }
    solver.options.partial_groups = choices.below(2) == 1;
    let outcome = match choices.below(3) {
        0 => solver.isomorphism(view, other).map(|found| assert!(found.is_some())),
        1 => solver.canonical(view, Form::Transient).map(drop),
        _ => solver
            .automorphisms(view)
            .map(|group| drop(checked_generators(graph, spelling, &group))),
    };
    if let Err(error) = outcome {
        assert!(matches!(error.kind(), ErrorKind::Limit | ErrorKind::Memory), "{error}");
    }
}

/// Chirality, the count of stereogenic elements, what is left without the others, and the count of
/// stereoisomers up to 20.
fn stereo_answers(probe: &mut Probe, graph: &Graph) -> (bool, usize, [u8; 16], usize) {
    let (solver, form) = (&mut probe.solver, probe.setup.form);
    let chiral = solver.is_chiral(graph).unwrap();
    let stereogenic = solver.stereogenic(graph).unwrap().iter().filter(|one| one.element).count();
    let key = solver.certificate(&graph.stereogenic_only(), form).unwrap().key();
    let mut isomers = solver.stereoisomers(graph).unwrap();
    let found = (0..20).take_while(|_| solver.next_stereoisomer(&mut isomers).unwrap().is_some());
    (chiral, stereogenic, key, found.count())
}
