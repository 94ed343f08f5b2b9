//! Isomorphism, canonical forms and random generation of networks.

use crate::support::*;
use graphiso::{Engine, ErrorKind, Form, Graph, Network, Solver};
use std::collections::{HashMap, HashSet};

fn labels(network: &Network) -> Vec<&str> {
    (0..network.node_count()).map(|node| network.label(node).unwrap_or("")).collect()
}

fn build(arcs: &[[u32; 2]], labels: &[&str]) -> Network {
    let graph = Graph::from_edges(labels.len(), arcs).directed().multigraph();
    Solver::new().network(&graph, labels).unwrap()
}

fn shuffled(network: &Network, random: &mut Random) -> Network {
    let (image, mut moved) = (random.permutation(network.node_count()), labels(network));
    labels(network).iter().zip(&image).for_each(|(label, &node)| moved[node as usize] = label);
    let arc = |&index: &u32| network.arcs()[index as usize].map(|node| image[node as usize]);
    build(&random.permutation(network.arcs().len()).iter().map(arc).collect::<Vec<_>>(), &moved)
}

/// Checks every way of comparing two networks.
fn assert_verdict(a: &Network, b: &Network, expected: bool, name: &str) {
    let suits_luks = |network: &Network| {
        (0..network.node_count()).all(|v| network.parent_count(v) + network.children(v).len() <= 5)
    };
    let mut solver = Solver::new();
    for engine in [Engine::Auto, Engine::Refinement, Engine::Luks] {
        if engine == Engine::Luks && !(suits_luks(a) && suits_luks(b)) {
            continue;
        }
        solver.options.engine = engine;
        let mapping = solver.network_isomorphism(a, b).unwrap();
        assert_eq!(mapping.is_some(), expected, "{name}, {engine:?}");
        if let Some(mapping) = mapping {
            assert_maps(a.arcs(), b.arcs(), true, mapping);
            let taxon = |network: &Network, node| network.label(node).map(|l| l.replace(' ', "_"));
            assert!((0..a.node_count()).all(|v| taxon(a, v) == taxon(b, mapping[v] as usize)));
        }
        for form in
            [Form::Transient, Form::One].into_iter().take(2 - usize::from(engine == Engine::Luks))
        {
            let [(text_a, bytes_a, key_a), (text_b, bytes_b, key_b)] = [a, b].map(|network| {
                let text = solver.canonical_newick(network, form).unwrap().to_owned();
                let certificate = solver.network_certificate(network, form).unwrap();
                (text, certificate.bytes.to_vec(), certificate.key())
            });
            let found = [text_a == text_b, bytes_a == bytes_b, key_a == key_b];
            assert_eq!(found, [expected; 3], "{name}, {engine:?}, {form:?}");
            let again = solver.parse_network(&text_a, true).unwrap();
            assert_eq!(solver.canonical_newick(&again, form).unwrap(), text_a);
        }
    }
}

#[test]
fn corpus_pairs_have_their_answers() {
    let Some(rows) = corpus_table("networks/pairs.tsv") else { return };
    assert!(rows.len() >= 50);
    for row in rows {
        for (inner_taxa, excluded) in [(false, "inner-"), (true, "leafonly-")] {
            if !row[0].starts_with(excluded) {
                let [a, b] =
                    [1, 2].map(|at| Solver::new().parse_network(&row[at], inner_taxa).unwrap());
                assert_verdict(&a, &b, row[3] == "1", &row[0]);
            }
        }
    }
}

#[test]
fn taxa_count_although_the_views_are_equal() {
    let [a, b] =
        ["(A,(B,C));", "(A,(B,D));"].map(|text| Solver::new().parse_network(text, false).unwrap());
    assert!(Solver::new().isomorphism(&a.graph(), &b.graph()).unwrap().is_some());
    assert_verdict(&a, &b, false, "other taxa");
}

/// The least relabelling, over all orders of the nodes.
fn brute_force(network: &Network) -> (Vec<[u32; 2]>, Vec<String>) {
    let (n, labels) = (network.node_count(), labels(network));
    let relabel = |mut code: usize| {
        let mut order: Vec<u32> = (0..n as u32).collect();
        for last in 1..n {
            order.swap(last, code % (last + 1));
            code /= last + 1;
        }
        let mut moved = vec![String::new(); n];
        labels.iter().zip(&order).for_each(|(&label, &node)| moved[node as usize] = label.into());
        let arcs: Vec<_> =
            network.arcs().iter().map(|arc| arc.map(|v| order[v as usize])).collect();
        (sorted_edges(&arcs, true), moved)
    };
    (0..(1..=n).product()).map(relabel).min().unwrap()
}

#[test]
fn canonical_newick_agrees_with_brute_force() {
    let (mut random, mut solver) = (Random(4), Solver::new());
    let (mut by_text, mut by_force) = (HashMap::new(), HashMap::new());
    for round in 0..3000 {
        let n = 1 + random.below(5);
        let mut arcs = Vec::new();
        for child in 1..n {
            let parents = 1 + random.below(2);
            arcs.extend((0..parents).map(|_| [random.below(child) as u32, child as u32]));
        }
        let labels: Vec<_> = (0..n).map(|_| ["", "", "", "7"][random.below(4)]).collect();
        let network = shuffled(&build(&arcs, &labels), &mut random);
        let text = solver.canonical_newick(&network, Form::One).unwrap().to_owned();
        let class = *by_force.entry(brute_force(&network)).or_insert(round);
        assert_eq!(*by_text.entry(text).or_insert(round), class);
    }
    assert!((300..2000).contains(&by_text.len()), "{}", by_text.len());
}

#[test]
fn canonical_newick_follows_its_specification() {
    fn write(network: &Network, rank: &[u32], node: usize, tagged: &mut Vec<usize>) -> String {
        let (is_new, mut text) = (!tagged.contains(&node), String::new());
        if is_new && network.parent_count(node) > 1 {
            tagged.push(node);
        }
        let mut children: Vec<_> = network.children(node).collect();
        children.sort_by_key(|&child| rank[child]);
        if is_new && !children.is_empty() {
            let texts: Vec<_> = children.iter().map(|&c| write(network, rank, c, tagged)).collect();
            text = format!("({})", texts.join(","));
        }
        let tag = tagged.iter().position(|&other| other == node).map(|at| format!("#H{}", at + 1));
        text + network.label(node).unwrap_or("") + &tag.unwrap_or_default()
    }
    let mut solver = Solver::new();
    for seed in 0..50 {
        let network = solver.random_network(61, 0.3, seed).unwrap();
        let rank = solver.canonical(&network.graph(), Form::One).unwrap();
        let expected = write(&network, rank, network.root(), &mut Vec::new()) + ";";
        assert_eq!(solver.canonical_newick(&network, Form::One).unwrap(), expected);
        let mut expected = b"NET".to_vec();
        network.taxa().for_each(|taxon| expected.extend(taxon.bytes().chain([0])));
        expected.push(0);
        expected.extend(solver.certificate(&network.graph(), Form::One).unwrap().bytes);
        assert_eq!(solver.network_certificate(&network, Form::One).unwrap().bytes, expected);
    }
}

#[test]
fn written_taxa_read_back() {
    let letters =
        ["a", "1", "e", ".", "-", "/", "#H1", "'", "\"", "(", ";", "[", ":", "\n", "\u{feff}"];
    let (mut random, mut solver) = (Random(5), Solver::new());
    for _ in 0..3000 {
        let name = |_| (0..random.below(4)).map(|_| letters[random.below(letters.len())]).collect();
        let given: Vec<String> = (0..3).map(name).collect();
        let given: Vec<&str> = given.iter().map(String::as_str).collect();
        for network in [build(&[[0, 1], [0, 1], [1, 2]], &given), build(&[], &given[..1])] {
            let text = solver.newick(&network).unwrap().to_owned();
            let again = solver.parse_network(&text, true).unwrap();
            assert_eq!(labels(&again), labels(&network), "{text}");
        }
    }
}

#[test]
fn random_networks_are_fully_resolved_and_follow_their_seed() {
    let (mut random, mut solver) = (Random(6), Solver::new());
    for (n, probability) in [(1, 0.5), (3, 0.5), (5, 0.5), (201, 0.0), (201, 0.25), (201, 0.5)] {
        let mut texts = HashSet::new();
        let first = solver.random_network(n, probability, 0).unwrap();
        assert_eq!(first.arcs(), solver.random_network(n, probability, 0).unwrap().arcs());
        for seed in 0..20 {
            let network = solver.random_network(n, probability, seed).unwrap();
            assert!(network.is_fully_resolved() && network.node_count() == n);
            assert!(network.taxa().eq(first.taxa()));
            assert_eq!(network.arcs().iter().collect::<HashSet<_>>().len(), network.arcs().len());
            let hybrids = (0..n).filter(|&node| network.parent_count(node) == 2).count();
            let inner = n - network.taxa().len();
            assert!((hybrids as f64 - probability * inner as f64).abs() <= 1.0);
            assert_verdict(&network, &shuffled(&network, &mut random), true, "shuffled");
            texts.insert(solver.canonical_newick(&network, Form::One).unwrap().to_owned());
        }
        assert!(n < 201 || texts.len() == 20);
    }
    for (n, probability) in [(4, 0.1), (5, 0.6), (5, -0.1), (5, f64::NAN)] {
        assert_eq!(
            solver.random_network(n, probability, 0).unwrap_err().kind(),
            ErrorKind::Argument
        );
    }
}

#[test]
fn other_digraphs_are_no_networks() {
    for (graph, cause) in [
        (Graph::from_edges(3, &[[0, 1], [1, 2]]), "directed"),
        (Graph::from_edges(3, &[[0, 2], [1, 2]]).directed(), "nodes 0 and 1"),
        (Graph::from_edges(3, &[[0, 1], [1, 2], [2, 1]]).directed(), "node 1 is its own"),
        (
            Graph::from_edges(3, &[[1, 2], [1, 3], [3, 3]]).directed().one_based(),
            "node 3 is its own",
        ),
    ] {
        let error = Solver::new().network(&graph, &[""; 3]).unwrap_err();
        assert!(error.kind() == ErrorKind::Graph && error.message().contains(cause), "{error}");
    }
}
