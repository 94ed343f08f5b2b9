//! Calls the library on a random spelling of a graph, and checks all that an answer shows by itself.

use super::chain::{Chain, decimal_log10, decimal_product};
use super::graph::{Normal, TestGraph, is_permutation, least_connected};
use super::rng::Rng;
use super::setup::Setup;
use super::spelling::Spelling;
use graphiso::{Engine, Group, Solver};
use std::collections::HashMap;

/// Prints a note if a panic passes through its scope.
pub struct OnFailure<F: Fn() -> String>(pub F);

impl<F: Fn() -> String> Drop for OnFailure<F> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("  in {}", self.0());
        }
    }
}

/// The graph in full if it is small.
pub fn show(graph: &TestGraph) -> String {
    match graph.n() + graph.edges.len() {
        0..400 => format!("{graph:?}"),
        _ => format!("a graph of {} vertices and {} edges", graph.n(), graph.edges.len()),
    }
}

fn show_spelled(graph: &TestGraph, spelling: &Spelling) -> String {
    match graph.n() {
        0..30 => format!("{}\n  as {spelling:?}", show(graph)),
        _ => show(graph),
    }
}

/// What is known of a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symmetry {
    pub order: String,
    pub orbits: Vec<usize>,
}

/// One solver, kept from graph to graph so that stale scratch shows.
pub struct Probe {
    pub setup: Setup,
    pub solver: Solver<'static>,
    pub rng: Rng,
}

impl Probe {
    pub fn new(setup: Setup) -> Self {
        Self { setup, solver: setup.solver(), rng: Rng::new(0x70_726f_6265) }
    }

    pub fn spell(&mut self, graph: &TestGraph) -> Spelling {
        Spelling::random(graph, &mut self.rng)
    }

    /// The ranks, and the orbits if they are asked for.
    pub fn labelling(&mut self, graph: &TestGraph, with_orbits: bool) -> (Vec<usize>, Vec<usize>) {
        let (spelling, setup) = (self.spell(graph), self.setup);
        let _note =
            OnFailure(|| format!("canonical, {setup:?}\n  of {}", show_spelled(graph, &spelling)));
        let view = spelling.view();
        let (rank, orbits) = match with_orbits {
            true => self.solver.canonical_with_orbits(&view, setup.form).unwrap(),
            false => (self.solver.canonical(&view, setup.form).unwrap(), &[][..]),
        };
        let rank = spelling.read(rank);
        assert!(
            graph.relabelled(&rank).colors.is_sorted(),
            "ranks must ascend with colour: {rank:?}"
        );
        (rank, spelling.read(orbits))
    }

    /// The canonical graph. It is a relabelling, so equal forms prove an isomorphism.
    pub fn form(&mut self, graph: &TestGraph) -> Normal {
        graph.relabelled(&self.labelling(graph, false).0).normal()
    }

    /// The form and the orbits, after checking that a shuffle has the same form.
    pub fn stable_form(&mut self, graph: &TestGraph) -> (Normal, Vec<usize>) {
        let (rank, orbits) = self.labelling(graph, true);
        let (form, shuffled) = (graph.relabelled(&rank).normal(), graph.shuffled(&mut self.rng));
        let same = self.form(&shuffled) == form;
        assert!(
            same,
            "two forms, {:?}\n  for {}\n  and {}",
            self.setup,
            show(graph),
            show(&shuffled)
        );
        (form, orbits)
    }

    /// Requires this verdict, and checks the mapping. Under Luks, half the calls are the ternary one.
    pub fn expect_verdict(&mut self, a: &TestGraph, b: &TestGraph, isomorphic: bool) {
        let ternary = self.setup.engine == Engine::Luks
            && a.is_ternary()
            && b.is_ternary()
            && self.rng.one_in(2);
        self.expect_verdict_of(ternary, a, b, isomorphic);
    }

    pub fn expect_verdict_of(
        &mut self,
        ternary: bool,
        a: &TestGraph,
        b: &TestGraph,
        isomorphic: bool,
    ) {
        let (first, second, setup) = (self.spell(a), self.spell(b), self.setup);
        let _note = OnFailure(|| {
            let (a, b) = (show_spelled(a, &first), show_spelled(b, &second));
            format!("isomorphism (ternary: {ternary}), {setup:?}\n  of {a}\n  and {b}")
        });
        let mapping = match ternary {
            true => self.solver.ternary_isomorphism(&first.view(), &second.view()),
            false => self.solver.isomorphism(&first.view(), &second.view()),
        };
        let mapping = mapping.unwrap().map(|images| second.read(images));
        assert_eq!(mapping.is_some(), isomorphic, "wrong verdict");
        assert!(
            mapping.is_none_or(|images| a.maps_onto(b, &images)),
            "the mapping is no isomorphism"
        );
    }

    pub fn symmetry(&mut self, graph: &TestGraph) -> Symmetry {
        let (spelling, setup) = (self.spell(graph), self.setup);
        let _note = OnFailure(|| {
            format!("automorphisms, {setup:?}\n  of {}", show_spelled(graph, &spelling))
        });
        let group = self.solver.automorphisms(&spelling.view()).unwrap();
        self.check_group(graph, &spelling, &group)
    }

    /// Checks the generators against the graph, and the order, orbits and base against them.
    pub fn check_group(
        &mut self,
        graph: &TestGraph,
        spelling: &Spelling,
        group: &Group,
    ) -> Symmetry {
        let n = graph.n();
        assert!(group.is_complete());
        assert_eq!(group.vertex_count(), n);
        let generators = checked_generators(graph, spelling, group);
        let orbits = spelling.read(group.orbits());
        let moves = generators.iter().flatten().map(|(&vertex, &image)| (vertex, image));
        assert!(orbits == least_connected(n, moves), "the generators have other orbits");

        let order = self.solver.order(group).unwrap().to_owned();
        let log10 = decimal_log10(&order);
        assert!((group.order_log10() - log10).abs() <= 1e-9 * (1.0 + log10), "wrong order_log10");
        assert_eq!(group.order_u128(), order.parse().ok());
        let base = spelling.read(group.base());
        let factors: Vec<usize> =
            group.order_factors().iter().map(|&factor| factor as usize).collect();
        assert_eq!(base.len(), factors.len(), "one factor for each base point");
        assert!(
            decimal_product(factors.iter().copied()) == order,
            "the factors give another order"
        );
        // Past this the plain Schreier-Sims check would take most of the tests' time.
        if n as f64 * (1.0 + log10).powi(2) <= 1e5 {
            let dense: Vec<_> = generators.iter().map(|moves| in_full(n, moves)).collect();
            let found = Chain::new(n, &base, &dense).factors();
            assert_eq!(
                found, factors,
                "orbit sizes along the base {base:?}, by Schreier-Sims and as stated"
            );
        }
        Symmetry { order, orbits }
    }
}

/// The vertices that a permutation moves, and their images.
pub type Moves = HashMap<usize, usize>;

pub fn in_full(n: usize, moves: &Moves) -> Vec<usize> {
    (0..n).map(|vertex| moves.get(&vertex).copied().unwrap_or(vertex)).collect()
}

/// The generators, each checked to be an automorphism at about the cost of its support.
pub fn checked_generators(graph: &TestGraph, spelling: &Spelling, group: &Group) -> Vec<Moves> {
    let mut incident = vec![Vec::new(); graph.n()];
    for &(u, v, color) in &graph.edges {
        incident[u].push((v, color, false));
        incident[v].push((u, color, graph.directed));
    }
    incident.iter_mut().for_each(|row| row.sort_unstable());
    let mut images: Vec<usize> = (0..graph.n()).collect();
    let checked = |index| {
        let pairs: Vec<_> =
            group.moves(index).map(|(v, image)| spelling.read(&[v, image])).collect();
        let moves: Moves = pairs.iter().map(|pair| (pair[0], pair[1])).collect();
        let _note =
            OnFailure(|| format!("generator {index}: {:?}", &pairs[..pairs.len().min(200)]));
        let place: Moves = moves.keys().copied().zip(0..).collect();
        let places: Vec<_> = moves.values().filter_map(|image| place.get(image).copied()).collect();
        assert!(is_permutation(&places, pairs.len()), "not a permutation");
        assert!(
            !moves.is_empty() && moves.iter().all(|(v, image)| v != image),
            "lists a fixed point"
        );
        moves.iter().for_each(|(&vertex, &image)| images[vertex] = image);
        for (&vertex, &image) in &moves {
            let mut row = incident[vertex].clone();
            row.iter_mut().for_each(|entry| entry.0 = images[entry.0]);
            row.sort_unstable();
            let kept = row == incident[image] && graph.colors[vertex] == graph.colors[image];
            assert!(kept, "not an automorphism at vertex {vertex}");
        }
        assert!(
            graph.stereo.is_empty() || graph.maps_onto(graph, &images),
            "breaks a stereo element"
        );
        moves.keys().for_each(|&vertex| images[vertex] = vertex);
        moves
    };
    (0..group.generator_count()).map(checked).collect()
}

/// Several probes that must agree.
pub struct Panel(pub Vec<Probe>);

impl Panel {
    pub fn new(setups: &[Setup]) -> Self {
        Self(setups.iter().copied().map(Probe::new).collect())
    }

    pub fn probes_for(&mut self, graph: &TestGraph) -> impl Iterator<Item = &mut Probe> {
        self.0.iter_mut().filter(|probe| probe.setup.accepts(graph))
    }

    /// Runs every call under every setup that takes the graph, and returns the group they agree on.
    pub fn examine(&mut self, graph: &TestGraph) -> Symmetry {
        let _note = OnFailure(|| show(graph));
        let mut seen: Vec<(Setup, Normal, Symmetry)> = Vec::new();
        for probe in self.probes_for(graph) {
            let (setup, symmetry) = (probe.setup, probe.symmetry(graph));
            let (form, orbits) = probe.stable_form(graph);
            assert!(orbits == symmetry.orbits, "the form's orbits are not the group's, {setup:?}");
            let shuffled = graph.shuffled(&mut probe.rng);
            probe.expect_verdict(graph, &shuffled, true);
            for (other, other_form, other_symmetry) in &seen {
                assert_eq!(symmetry, *other_symmetry, "{setup:?} against {other:?}");
                let same = !setup.shares_forms_with(other) || form == *other_form;
                assert!(same, "forms differ between {setup:?} and {other:?}");
            }
            seen.push((setup, form, symmetry));
        }
        seen.pop().expect("a setup that takes the graph").2
    }

    /// Requires this verdict from the test and from the forms.
    pub fn compare(&mut self, a: &TestGraph, b: &TestGraph, isomorphic: bool) {
        for probe in self.probes_for(a).filter(|probe| probe.setup.accepts(b)) {
            probe.expect_verdict(a, b, isomorphic);
            let same = probe.form(a) == probe.form(b);
            assert_eq!(
                same,
                isomorphic,
                "forms, {:?}\n  of {}\n  and {}",
                probe.setup,
                show(a),
                show(b)
            );
        }
    }
}
