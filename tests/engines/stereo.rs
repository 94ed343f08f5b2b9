//! Stereo elements of all kinds, and stereo groups, against brute force.

use crate::brute_force::{check_group, check_with_near_miss};
use crate::full_panel;
use crate::support::graph::TestGraph;
use crate::support::oracle;
use crate::support::probe::Panel;
use crate::support::random_graphs::{self, Style, with_stereo};
use crate::support::rng::Rng;
use crate::support::setup::{AUTO, FORM_ONE, SEARCH, SEARCH_SETUPS};
use crate::support::stereo::{Element, HYDROGEN, Kind, LONE_PAIR};

#[test]
fn random_stereo_graphs() {
    let (mut panel, mut rng) = (full_panel(), Rng::new(1));
    for _ in 0..800 {
        let style = if rng.one_in(4) { Style::random(&mut rng) } else { Style::plain() };
        let shape = random_graphs::shape(rng.between(1, 7), &mut rng);
        let graph = with_stereo(&style.dress(&shape, &mut rng), &mut rng);
        check_with_near_miss(&mut panel, &graph, &mut rng);
    }
}

/// Copies that are alike or mirrored, apart or on a hub, in groups of their own or shared ones.
#[test]
fn copies_of_a_stereo_fragment() {
    let (mut panel, mut rng) = (full_panel(), Rng::new(2));
    for _ in 0..400 {
        let piece = with_stereo(&random_graphs::tree(rng.between(2, 4), &mut rng), &mut rng);
        let (mut graph, on_hub) =
            (TestGraph { colors: vec![9], ..TestGraph::default() }, rng.one_in(2));
        let mut atoms = vec![0];
        for _ in 0..rng.between(2, 3) {
            let first = graph.append(&if rng.one_in(3) { piece.mirrored() } else { piece.clone() });
            graph.edges.extend(on_hub.then_some((0, first, 1)));
            atoms.push(first as i32);
        }
        if rng.one_in(2) {
            graph.stereo.iter_mut().for_each(|element| element.group = element.group.signum());
        }
        if on_hub && rng.one_in(2) {
            atoms.extend([HYDROGEN, LONE_PAIR]);
            atoms.truncate(5);
            graph.stereo.push(Element { kind: Kind::Th, group: rng.pick(&[0, 1]), atoms });
        }
        check_with_near_miss(&mut panel, &graph, &mut rng);
    }
}

/// A ring or chain of carbons, each with a hydroxyl group on the side that `sides` gives.
pub fn polyol(carbons: usize, ring: bool, sides: impl Fn(usize) -> bool) -> TestGraph {
    let backbone = if ring { TestGraph::cycle(carbons) } else { TestGraph::path(carbons) };
    let mut graph = backbone.with_pendants(&TestGraph { colors: vec![8], ..TestGraph::default() });
    for v in if ring { 0..carbons } else { 1..carbons - 1 } {
        let around = [v, (v + carbons - 1) % carbons, (v + 1) % carbons, carbons + v];
        let atoms = around.into_iter().map(|atom| atom as i32).chain([HYDROGEN]).collect();
        let element = Element { kind: Kind::Th, group: 0, atoms };
        graph.stereo.push(if sides(v) { element.mirrored() } else { element });
    }
    graph
}

#[test]
fn inositol_has_nine_stereoisomers_and_two_are_chiral() {
    let isomers: Vec<_> = (0..64).map(|sides| polyol(6, true, |v| sides >> v & 1 == 1)).collect();
    let mut panel = Panel::new(&SEARCH_SETUPS);
    isomers.iter().for_each(|isomer| check_group(&mut panel, isomer));
    for probe in &mut panel.0 {
        let hands =
            isomers.iter().map(|isomer| (probe.form(isomer), probe.form(&isomer.mirrored())));
        let classes: std::collections::HashMap<_, _> = hands.collect();
        assert_eq!(classes.len(), 9);
        assert_eq!(classes.iter().filter(|(form, mirrored)| form != mirrored).count(), 2);
    }
}

#[test]
fn a_group_may_be_mirrored_and_its_sign_counts() {
    let grouped = |groups: [i32; 2], sides: usize| {
        let mut graph = polyol(4, false, |v| sides >> (v - 1) & 1 == 1);
        graph.colors[0] = 7;
        graph.stereo.iter_mut().zip(groups).for_each(|(element, group)| element.group = group);
        graph
    };
    let mut panel = Panel::new(&SEARCH_SETUPS);
    for (a, b, isomorphic) in [
        (grouped([1, 1], 0), grouped([4, 4], 3), true),
        (grouped([1, 1], 0), grouped([1, 1], 1), false),
        (grouped([1, 2], 0), grouped([2, 1], 1), true),
        (grouped([1, 1], 0), grouped([1, 2], 0), false),
        (grouped([1, 1], 0), grouped([-1, -1], 0), false),
        (grouped([1, 1], 0), grouped([0, 0], 0), false),
        (grouped([0, -1], 0), grouped([0, -3], 2), true),
        (grouped([0, -1], 0), grouped([0, -1], 1), false),
    ] {
        assert_eq!(!oracle::isomorphisms(&a, &b).is_empty(), isomorphic);
        panel.compare(&a, &b, isomorphic);
    }
}

#[test]
fn stereoregular_rings_have_their_orders() {
    let (mut panel, mut rng) = (Panel::new(&[AUTO, SEARCH, FORM_ONE]), Rng::new(3));
    // Turning the ring over changes every side, so only the alternating ring allows it.
    for (period, order) in [(1, "200"), (2, "200"), (4, "50")] {
        let ring = polyol(200, true, |v| v % period == 0).shuffled(&mut rng);
        assert_eq!(panel.examine(&ring).order, order);
    }
}
