//! Unrooted trees and semi-directed networks, against splits, brute force and their specification.

use crate::support::*;
use graphiso::{Engine, ErrorKind, Form, Graph, Network, NetworkKind, Solver};
use std::collections::{BTreeSet, HashMap, HashSet};

fn unrooted(solver: &mut Solver, text: &str) -> Network {
    let options = options(|o| (o.unrooted, o.inner_taxa) = (true, true));
    solver.parse(text, options).unwrap().into_network().unwrap()
}

fn canonical(solver: &mut Solver, network: &Network) -> String {
    solver.canonical_newick(network, Form::One).unwrap().to_owned()
}

/// Every rooted binary tree on these tips.
fn binary_trees(tips: &[&str]) -> Vec<String> {
    let [first, others @ ..] = tips else { unreachable!() };
    let mut trees = Vec::from_iter(others.is_empty().then(|| first.to_string()));
    for mask in 1..1u32 << others.len() {
        let side =
            |bit| (0..others.len()).filter(move |at| mask >> at & 1 == bit).map(|at| others[at]);
        let right = binary_trees(&side(1).collect::<Vec<_>>());
        for left in binary_trees(&side(0).chain([*first]).collect::<Vec<_>>()) {
            trees.extend(right.iter().map(|right| format!("({left},{right})")));
        }
    }
    trees
}

#[test]
fn binary_trees_fall_into_the_known_classes() {
    let mut solver = Solver::new();
    let mut sizes = |tips: &[&str]| {
        let mut classes = HashMap::new();
        for tree in binary_trees(tips) {
            let tree = unrooted(&mut solver, &format!("{tree};"));
            assert!(tree.is_fully_resolved() && tree.node_count() == 2 * tips.len() - 2);
            *classes.entry(canonical(&mut solver, &tree)).or_insert(0) += 1;
        }
        classes.into_values().collect::<Vec<_>>()
    };
    // Each of the 7!! trees can be rooted on any of its 9 edges, and they have two shapes.
    assert_eq!(sizes(&["A", "B", "C", "D", "E", "F"]), [9; 105]);
    assert_eq!(sizes(&[""; 6]).len(), 2);
}

/// A random tree with polytomies and nodes of one child. It adds the tips below each node to `sides`.
fn random_tree(tips: &[u32], random: &mut Random, sides: &mut Vec<u32>) -> String {
    sides.push(tips.iter().map(|tip| 1 << tip).sum());
    if tips.len() == 1 && random.below(4) > 0 {
        return format!("t{}", tips[0]);
    }
    let (mut rest, mut children) = (tips, Vec::new());
    while !rest.is_empty() {
        let part = rest.split_off(..1 + random.below(rest.len())).unwrap();
        children.push(random_tree(part, random, sides));
    }
    format!("({})", children.join(","))
}

#[test]
fn trees_are_equal_exactly_when_their_splits_are() {
    let (mut random, mut solver) = (Random(1), Solver::new());
    let (mut by_key, mut by_splits) = (HashMap::new(), HashMap::new());
    for round in 0..3000 {
        let (n, mut sides) = (1 + random.below(6), Vec::new());
        let text = random_tree(&random.permutation(n), &mut random, &mut sides) + ";";
        let splits: BTreeSet<_> = sides.iter().map(|&side| side.min(sides[0] ^ side)).collect();
        let tree = unrooted(&mut solver, &text);
        let key = solver.network_certificate(&tree, Form::One).unwrap().key();
        let class = *by_splits.entry((n, splits)).or_insert(round);
        assert_eq!(*by_key.entry(key).or_insert(round), class, "{text}");
    }
    assert!((200..=269).contains(&by_key.len()), "{}", by_key.len());
}

/// A mixed graph, with the label of each node. An edge is two ends and whether it is an arc.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Mixed(Vec<(usize, usize, bool)>, Vec<&'static str>);

impl Mixed {
    /// The steps of the manual, one node at a time.
    fn of(arcs: &[[u32; 2]], labels: &[&'static str]) -> Self {
        let is_hybrid = |node| arcs.iter().filter(|arc| arc[1] == node).count() > 1;
        let edges = arcs.iter().map(|&[u, v]| (u as usize, v as usize, is_hybrid(v))).collect();
        let mut graph = Self(edges, labels.to_vec());
        while graph.1[0].is_empty() && graph.at(0).len() == 1 {
            let stem = graph.at(0)[0];
            graph.0.retain(|&edge| edge != stem);
            graph.remove(0);
        }
        while let Some((node, up, down)) = (0..graph.1.len()).find_map(|node| graph.link(node)) {
            graph.0.retain(|&edge| edge != up && edge != down);
            graph.0.push((up.0 + up.1 - node, down.0 + down.1 - node, down.2));
            graph.remove(node);
        }
        graph
    }

    fn at(&self, node: usize) -> Vec<(usize, usize, bool)> {
        self.0.iter().copied().filter(|edge| edge.0 == node || edge.1 == node).collect()
    }

    #[allow(clippy::type_complexity)]
    fn link(&self, node: usize) -> Option<(usize, (usize, usize, bool), (usize, usize, bool))> {
        let mut edges = self.at(node);
        edges.sort_by_key(|edge| edge.2);
        (self.1[node].is_empty() && edges.len() == 2 && !edges[0].2)
            .then(|| (node, edges[0], edges[1]))
    }

    fn remove(&mut self, node: usize) {
        self.1.remove(node);
        let shift = |end: usize| end - usize::from(end > node);
        self.0.iter_mut().for_each(|edge| *edge = (shift(edge.0), shift(edge.1), edge.2));
    }

    fn renumbered(&self, image: &[usize]) -> Self {
        let mut labels = self.1.clone();
        self.1.iter().zip(image).for_each(|(label, &node)| labels[node] = label);
        let moved = self.0.iter().map(|&(u, v, is_arc)| (image[u], image[v], is_arc));
        let mut edges: Vec<_> = moved
            .map(|(u, v, is_arc)| if is_arc || u < v { (u, v, is_arc) } else { (v, u, false) })
            .collect();
        edges.sort();
        Self(edges, labels)
    }

    fn least(&self) -> Self {
        let n = self.1.len();
        let order = |mut code: usize| {
            let mut order: Vec<_> = (0..n).collect();
            for last in 1..n {
                order.swap(last, code % (last + 1));
                code /= last + 1;
            }
            order
        };
        (0..(1..=n).product()).map(|code| self.renumbered(&order(code))).min().unwrap()
    }

    fn view<T>(&self, use_view: impl FnOnce(&Graph, &[&str]) -> T) -> T {
        let is_tree = !self.0.iter().any(|edge| edge.2);
        let mut arcs: Vec<_> = self.0.iter().map(|edge| [edge.0 as u32, edge.1 as u32]).collect();
        let edges = self.0.iter().filter(|edge| !edge.2 && !is_tree);
        arcs.extend(edges.map(|edge| [edge.1 as u32, edge.0 as u32]));
        let taxa = BTreeSet::from_iter(self.1.iter().copied().chain([""]));
        let taxa = Vec::from_iter(taxa);
        let colors: Vec<_> =
            self.1.iter().map(|label| taxa.binary_search(label).unwrap() as i32).collect();
        let graph = Graph::from_edges(self.1.len(), &arcs).multigraph().vertex_colors(&colors);
        use_view(&if is_tree { graph } else { graph.directed() }, &taxa[1..])
    }

    /// Canonical Newick, for nodes that are numbered by rank.
    fn text(&self) -> String {
        let mut is_below = vec![false; self.1.len()];
        for _ in 0..self.1.len() {
            for &(u, v, is_arc) in &self.0 {
                is_below[v] |= is_arc || is_below[u];
                is_below[u] |= !is_arc && is_below[v];
            }
        }
        match (0..self.1.len()).find(|&node| !is_below[node] && self.at(node).len() > 1) {
            Some(top) => self.write(top, usize::MAX, &mut Vec::new()) + ";",
            None if self.1 == [""] => "'';".into(),
            None if self.1.len() == 1 => format!("{};", self.1[0]),
            None => format!("({},{});", self.1[0], self.1[1]),
        }
    }

    fn write(&self, node: usize, parent: usize, tagged: &mut Vec<usize>) -> String {
        let (is_new, edges) = (!tagged.contains(&node), self.at(node));
        if is_new && edges.iter().any(|edge| edge.2 && edge.1 == node) {
            tagged.push(node);
        }
        let leaving = edges.iter().filter(|edge| is_new && (!edge.2 || edge.0 == node));
        let mut children: Vec<_> =
            leaving.map(|edge| edge.0 + edge.1 - node).filter(|&child| child != parent).collect();
        children.sort();
        let texts: Vec<_> = children.iter().map(|&child| self.write(child, node, tagged)).collect();
        let text = if texts.is_empty() { String::new() } else { format!("({})", texts.join(",")) };
        let tag = tagged.iter().position(|&other| other == node).map(|at| format!("#H{}", at + 1));
        text + self.1[node] + &tag.unwrap_or_default()
    }
}

#[test]
fn semi_directed_networks_agree_with_brute_force_and_their_specification() {
    let (mut random, mut solver) = (Random(2), Solver::new());
    let (mut by_text, mut by_force) = (HashMap::new(), HashMap::new());
    for round in 0..3000 {
        let (n, mut arcs) = (1 + random.below(if round % 10 == 0 { 30 } else { 6 }), Vec::new());
        for child in 1..n {
            let parents = 1 + usize::from(random.below(4) == 0);
            arcs.extend((0..parents).map(|_| [random.below(child) as u32, child as u32]));
        }
        let labels: Vec<_> = (0..n).map(|_| ["", "", "", "", "A", "B"][random.below(6)]).collect();
        let graph = Graph::from_edges(n, &arcs).directed().multigraph();
        let network = solver.network_as(NetworkKind::Unrooted, &graph, &labels).unwrap();
        let (text, mixed) = (canonical(&mut solver, &network), Mixed::of(&arcs, &labels));
        if n <= 6 {
            let class = *by_force.entry(mixed.least()).or_insert(round);
            assert_eq!(*by_text.entry(text.clone()).or_insert(round), class, "{text}");
        }
        let (bytes, rank) = mixed.view(|view, taxa| {
            let certificate = solver.certificate(view, Form::One).unwrap();
            let taxa: String = taxa.iter().map(|taxon| format!("{taxon}\0")).collect();
            let rank: Vec<_> = certificate.rank.iter().map(|&rank| rank as usize).collect();
            ([format!("UNR{taxa}\0").as_bytes(), certificate.bytes].concat(), rank)
        });
        assert_eq!(solver.network_certificate(&network, Form::One).unwrap().bytes, bytes, "{text}");
        assert_eq!(mixed.renumbered(&rank).text(), text);
        let plain = solver.newick(&network).unwrap().to_owned();
        let copies = [
            solver.unroot(&network).unwrap(),
            unrooted(&mut solver, &text),
            unrooted(&mut solver, &plain),
        ];
        copies.iter().for_each(|copy| assert_eq!(canonical(&mut solver, copy), text));
    }
    assert!((500..2500).contains(&by_text.len()), "{}", by_text.len());
}

#[test]
fn only_the_root_is_forgotten() {
    let mut solver = Solver::new();
    let first = unrooted(&mut solver, "(A,(B)#H1,(#H1,(C,D)));");
    for (text, expected) in [
        ("(C,D,(#H1,(A,(B)#H1)));", true),
        ("((B)#H1,((C,D),#H1),A);", true),
        ("((B)#H1,(A,((C,D),#H1)));", true),
        ("(((A,((B)#H1,(#H1,(C,D))))));", true),
        ("(B,(A)#H1,(#H1,(C,D)));", false),
        ("(A,(B)#H1,(#H1,(C,E)));", false),
    ] {
        let other = unrooted(&mut solver, text);
        for engine in [Engine::Luks, Engine::Auto] {
            solver.options.engine = engine;
            assert_eq!(
                solver.network_isomorphism(&first, &other).unwrap().is_some(),
                expected,
                "{text}"
            );
        }
    }
    let rooted = solver.parse_network("((A)#H1,#H1);", false).unwrap();
    let same = solver.unroot(&rooted).unwrap();
    assert!(solver.network_isomorphism(&rooted, &same).unwrap().is_none());
}

#[test]
fn an_undirected_tree_is_unrooted() {
    let mut solver = Solver::new();
    let mut text = |edges: &[[u32; 2]], labels: &[&str]| {
        let tree = solver.network_as(
            NetworkKind::Unrooted,
            &Graph::from_edges(labels.len(), edges),
            labels,
        );
        tree.map(|tree| canonical(&mut solver, &tree)).map_err(|error| error.kind())
    };
    assert_eq!(text(&[], &["A"]).unwrap(), "A;");
    assert_eq!(text(&[[0, 1], [1, 2]], &["", "", "A"]).unwrap(), "(,A);");
    assert_eq!(text(&[[0, 1], [1, 2], [3, 1]], &["", "", "B", "A"]).unwrap(), "(,A,B);");
    assert_eq!(text(&[[0, 1], [1, 2], [2, 0]], &[""; 3]), Err(ErrorKind::Graph));
    assert_eq!(text(&[[0, 1], [1, 2], [2, 0]], &[""; 4]), Err(ErrorKind::Graph));
}

#[test]
fn corpus_files_have_their_classes() {
    let mut solver = Solver::new();
    for (path, count, classes) in [
        ("files/unrooted-same-tree.nex", 2, 1),
        ("files/semi-directed.tre", 2, 1),
        ("files/snaq-output.out", 1, 1),
        ("files/splits-bees.nex", 2, 2),
        ("files/splits-woodmice.nxs", 2, 2),
        ("networks/snaq-bootstrap-h1.tre", 10, 6),
    ] {
        let Some(file) = corpus(path) else { return };
        let records = read(std::fs::read(file).unwrap(), options(|o| o.unrooted = true)).unwrap();
        let key = |record| solver.record_certificate(record, Form::One).unwrap().key();
        let keys: HashSet<_> = records.iter().map(key).collect();
        assert_eq!((records.len(), keys.len()), (count, classes), "{path}");
    }
}

#[test]
fn a_deep_ladder_needs_a_small_stack() {
    const DEPTH: usize = 100_000;
    let text = format!("{}A{}{};", "(".repeat(2 * DEPTH), ",B)".repeat(DEPTH), ")".repeat(DEPTH));
    let work = move || {
        let mut solver = Solver::new();
        let ladder = unrooted(&mut solver, &text);
        assert_eq!(ladder.node_count(), 2 * DEPTH);
        assert_eq!(canonical(&mut solver, &ladder).len(), 4 * DEPTH);
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}
