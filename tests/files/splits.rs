//! Split systems and split networks: their blocks, their classes and their specification.

use crate::support::*;
use graphiso::{ErrorKind, Form, Graph, Network, NetworkKind, ReadOptions, Solver};
use std::collections::{BTreeSet, HashMap};

const TAXA: &str = "#NEXUS\nbegin taxa; taxlabels A B C D; end;\n";

fn parse(text: &str) -> Network {
    read_one(text, ReadOptions::default()).into_network().unwrap()
}

fn canonical(network: &Network) -> String {
    Solver::new().network_text(network, Some(Form::One)).unwrap().to_owned()
}

fn list<T>(
    items: impl IntoIterator<Item = T>,
    show: impl FnMut(T) -> String,
    between: &str,
) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(between)
}

#[test]
fn spellings_of_one_split_system() {
    let expected = canonical(&parse(&format!("{TAXA}begin splits; matrix 1 1 2, 1 1 3, 1 4;")));
    for block in [
        "BEGIN Splits;\r\nDIMENSIONS ntax=4 nsplits=3;\r\nFORMAT labels=no weights=yes confidences=no \
         intervals=no;\r\nPROPERTIES fit=99.9 cyclic;\r\nCYCLE 1 2 4 3;\r\nMATRIX\r\n[1, size=2] \t 0.5 \t 3 4,\r\n\
         [2, size=1] 1E-4 1 2 3,\r\n[3, size=2] 2 4 2,\r\n;\r\nEND; [Splits]\r\n",
        "begin splits; format labels=left weights=no confidences=yes; matrix 'a, b' 80.5/100 1 2, 2 1 1 3, c 0 4,;",
        "begin splits; format labels weights intervals; matrix a 1 (0.5,2) 1 2, b NA () 1 3, c 1 0.5 4;",
        "begin splits; format no weights; matrix 1 2 | 3 4, 2 4|1 3, 4 | 1 2 3;",
        "begin st_splits; format noweights; matrix 1 2, 3 4, 1 3, 4, 1 2 3 4;",
    ] {
        assert_eq!(canonical(&parse(&format!("{TAXA}{block}"))), expected, "{block}");
    }
}

#[test]
fn spellings_of_one_split_network() {
    let square = "begin network; translate 1 A, 2 B, 3 C; vertices 1, 2, 3, 4; edges 1 1 2, 2 2 3, 3 3 4, 4 4 1;";
    let expected = canonical(&parse(&format!("{TAXA}{square}")));
    for block in [
        "BEGIN Network; DIMENSIONS ntax=3 nvertices=4 nedges=4; DRAW to_scale; TRANSLATE 4 'A', 3 'B', 2 'C',;
         VERTICES 1 -1E-4 0.0 s=n, 2 0 0 c=0 0 255, 3 1 1, 4 1 0,; VLABELS 4 'shown' x=1 f='Dialog, 10',;
         EDGES 1 1 2 s=1 w=0.5, 2 3 2 s=2, 3 3 4 s=1 fg=255 0 0, 4 1 4 s=2,; ELABELS 1 '95',; END;",
        "begin network; vertices 7, 8, 9, 10; vlabels 7 A x=1, 8 B, 9 C; edges 1 7 8, 2 8 9, 3 9 10, 4 10 7;",
        "BEGIN NETWORK; DIMENSIONS nVertices=4 nEdges=4; TYPE Other;
         VERTICES id=1 label='A' x='0.5', id=2 tid=2, id=3 label='C' tid='3', id=4;
         EDGES id=1 sid=1 tid=2 label='1,2', id=2 sid=2 tid=3, id=3 sid=3 tid=4, id=4 sid=4 tid=1 weight='2';",
        "Begin Network; Dimensions ntax=3 nvertices=4 nedges=4 plotDim=0,0,9,9; Format Font=Sans,10 VColour=#00ff;
         Translate 1 A, 2 B, 3 C,; Vertices 1 0 0, 2 0 1, 3 1 1, 4 1 0,; VLabels 1 5 5, 2 5 5, 3 5 5, 4 5 5,;
         Edges 1 0 1 1, 2 1 2 1, 3 2 3 2, 4 3 0 1,; End;",
    ] {
        assert_eq!(canonical(&parse(&format!("{TAXA}{block}"))), expected, "{block}");
    }
    assert_ne!(canonical(&parse(&format!("{TAXA}{}", square.replace("3 C", "4 C")))), expected);
}

#[test]
fn a_file_with_trees_gives_its_splits_only_when_roots_do_not_count() {
    use NetworkKind::{Rooted, SplitNetwork, SplitSystem, Unrooted};
    let (splits, network) =
        ("begin splits; matrix 1 1 2; end;", "begin network; vertices 1; edges; end;");
    let trees = "begin trees; tree t = (A,B); end;";
    let kinds = |blocks: &[&str], unrooted| -> Vec<_> {
        let records = read(TAXA.to_owned() + &blocks.concat(), options(|o| o.unrooted = unrooted));
        records.unwrap().iter().map(|record| record.network().unwrap().kind()).collect()
    };
    assert_eq!(kinds(&[splits, network], false), [SplitSystem, SplitNetwork]);
    assert_eq!(kinds(&[splits, trees, network], true), [SplitSystem, Unrooted, SplitNetwork]);
    assert_eq!(kinds(&[splits, trees, network], false), [Rooted]);
    assert_eq!(kinds(&["begin splits; matrix broken; end;", trees], false), [Rooted]);
}

#[test]
fn broken_blocks_are_refused_in_place() {
    for (block, place, cause) in [
        ("begin splits; matrix 1 1 5;", "3:26", "from 1 to 4, not '5'"),
        ("begin splits; matrix 1 1 1;", "3:26", "taxon 1 twice"),
        ("begin splits; matrix x 1 2;", "3:22", "expected a weight"),
        ("begin splits; matrix 1 2, 3;", "3:27", "lists no taxa"),
        ("begin splits; matrix 1 1 | 2;", "3:22", "2 of the 4 taxa"),
        ("begin splits; dimensions nsplits=2; matrix 1 1", "3:43", "NSPLITS is 2, but 1"),
        ("begin splits; dimensions ntax=5; matrix 1 1;", "3:40", "NTAX is 5"),
        ("begin splits; dimensions nsplits=2; end;", "3:37", "without its MATRIX"),
        ("#NEXUS begin splits; matrix 1 1;", "3:28", "no TAXA block"),
        ("begin taxa; taxlabels A A; end; begin splits; matrix;", "3:47", "'A' twice"),
        ("begin taxa; taxlabels 'a b' 'a_b'; end; begin splits; matrix;", "3:55", "one taxon"),
        ("begin network; vertices 1, 2;", "3:30", "without its EDGES"),
        ("begin network; vertices 1, 1;", "3:28", "listed twice"),
        ("begin network; vertices 1; edges 1 1 2;", "3:38", "the vertex 2"),
        ("begin network; translate 2 A; vertices 1; edges;", "3:48", "vertex 2 has a taxon"),
        ("begin network; dimensions nvertices=2; vertices 1; edges;", "3:57", "NVERTICES is 2"),
        ("begin network; dimensions nedges=1; vertices 1; edges;", "3:54", "NEDGES is 1"),
    ] {
        assert_refused(format!("{TAXA}{block}").as_bytes(), ReadOptions::default(), place, cause);
    }
}

/// The start of the certificate and of the canonical text, for taxa in their order.
fn preambles(magic: &str, taxa: &[&str]) -> (Vec<u8>, String) {
    let (n, names) = (taxa.len(), list(taxa, |taxon| format!("'{taxon}'\n"), ""));
    let bytes = format!("{magic}{}\0", list(taxa, |taxon| format!("{taxon}\0"), ""));
    (
        bytes.into(),
        format!("#NEXUS\nBEGIN TAXA;\nDIMENSIONS ntax={n};\nTAXLABELS\n{names};\nEND;\n"),
    )
}

/// The certificate of a view whose first `n` nodes are the taxa, and its other nodes by rank.
fn certify(n: usize, others: usize, edges: &[[u32; 2]]) -> (Vec<u8>, Vec<u32>) {
    let colors: Vec<_> = (1..=n as i32).chain((0..others).map(|_| 0)).collect();
    let view = Graph::from_edges(n + others, edges).multigraph().vertex_colors(&colors);
    let mut solver = Solver::new();
    let certificate = solver.certificate(&view, Form::One).unwrap();
    let mut order: Vec<_> = (n as u32..(n + others) as u32).collect();
    order.sort_by_key(|&node| certificate.rank[node as usize]);
    (certificate.bytes.to_vec(), order)
}

fn assert_stored(network: &Network, bytes: &[u8], text: &str) {
    let mut solver = Solver::new();
    assert_eq!(solver.network_certificate(network, Form::One).unwrap().bytes, bytes);
    let plain = solver.network_text(network, None).unwrap();
    for copy in [network, &parse(plain), &parse(text)] {
        assert_eq!(canonical(copy), text);
    }
}

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

#[test]
fn split_systems_are_their_sets_of_splits_and_follow_their_specification() {
    let (mut random, mut classes) = (Random(7), HashMap::new());
    for _ in 0..500 {
        let n = 2 + random.below(5);
        let (order, all) = (random.permutation(n), (1u32 << n) - 1);
        let sides: Vec<_> =
            (0..random.below(5)).map(|_| 1 + random.below(all as usize) as u32).collect();
        let places =
            |&side: &u32| (0..n).filter(|&at| side >> order[at] & 1 == 1).collect::<Vec<_>>();
        let rows = list(
            sides.iter().map(places),
            |row| format!("1 {},", list(row, |at| (at + 1).to_string(), " ")),
            "",
        );
        let names: Vec<_> = order.iter().map(|&taxon| NAMES[taxon as usize]).collect();
        let system = parse(&format!(
            "#NEXUS begin taxa; taxlabels {}; end; begin splits; matrix {rows};",
            names.join(" ")
        ));

        let smaller = |&side: &u32| {
            [side, all ^ side].into_iter().min_by_key(|side| (side.count_ones(), side & 1))
        };
        let splits: BTreeSet<_> =
            sides.iter().filter_map(smaller).filter(|&side| side != 0).collect();
        let members = |side: u32| (0..n as u32).filter(move |taxon| side >> taxon & 1 == 1);
        let edges: Vec<_> = splits
            .iter()
            .zip(n as u32..)
            .flat_map(|(&side, node)| members(side).map(move |taxon| [node, taxon]))
            .collect();
        let ((start, head), (bytes, by_rank)) =
            (preambles("SPS", &NAMES[..n]), certify(n, splits.len(), &edges));
        let row = |node: u32| {
            list(edges.iter().filter(|edge| edge[0] == node), |edge| (edge[1] + 1).to_string(), " ")
                + ",\n"
        };
        let text = format!(
            "{head}BEGIN SPLITS;\nDIMENSIONS ntax={n} nsplits={};\n\
             FORMAT labels=no weights=no confidences=no intervals=no;\nMATRIX\n{};\nEND;",
            splits.len(),
            list(by_rank, row, "")
        );
        assert_stored(&system, &[start, bytes].concat(), &text);
        assert_eq!(*classes.entry(text).or_insert((n, splits.clone())), (n, splits));

        let edges: Vec<_> = sides
            .iter()
            .zip(n as u32..)
            .flat_map(|(side, node)| places(side).into_iter().map(move |at| [at as u32, node]))
            .collect();
        let (labels, mut solver) = ([names, vec![""; sides.len()]].concat(), Solver::new());
        let built = solver
            .network_as(NetworkKind::SplitSystem, &Graph::from_edges(labels.len(), &edges), &labels)
            .unwrap();
        assert!(solver.network_isomorphism(&system, &built).unwrap().is_some());
    }
    assert!((100..450).contains(&classes.len()), "{}", classes.len());
}

#[test]
fn split_networks_follow_their_specification_under_any_numbering() {
    let mut random = Random(8);
    for _ in 0..300 {
        let (n, count) = (random.below(7), 1 + random.below(9));
        let (edges, image) = (random.graph(count, 35).edges, random.permutation(count));
        let carriers: Vec<_> = (0..n).map(|_| random.below(count) as u32).collect();
        let id = |vertex: u32| image[vertex as usize] + 1;
        let network = parse(&format!(
            "#NEXUS begin network; translate {}; vertices {}; edges {};",
            list(
                random.permutation(n),
                |taxon| format!("{} {}", id(carriers[taxon as usize]), NAMES[taxon as usize]),
                ","
            ),
            list(1..=count, |id| id.to_string(), ","),
            list(&edges, |&[u, v]| format!("1 {} {}", id(v), id(u)), ",")
        ));

        let mut view: Vec<_> = edges.iter().map(|edge| edge.map(|end| end + n as u32)).collect();
        view.extend(carriers.iter().zip(0..).map(|(vertex, taxon)| [taxon, vertex + n as u32]));
        let ((start, head), (bytes, by_rank)) =
            (preambles("SPN", &NAMES[..n]), certify(n, count, &view));
        let number = |vertex: u32| {
            by_rank.iter().position(|&node| node == vertex + n as u32).unwrap() as u32 + 1
        };
        let row = |at: u32| {
            let names = list(
                (0..n).filter(|&taxon| number(carriers[taxon]) == at),
                |taxon| format!(" '{}'", NAMES[taxon]),
                "",
            );
            if names.is_empty() { names } else { format!("{at}{names},\n") }
        };
        let numbered =
            sorted_edges(&edges.iter().map(|edge| edge.map(number)).collect::<Vec<_>>(), false);
        let text = format!(
            "{head}BEGIN NETWORK;\nDIMENSIONS ntax={n} nvertices={count} nedges={};\n\
             TRANSLATE\n{};\nVERTICES\n{};\nEDGES\n{};\nEND;",
            edges.len(),
            list(1..=count as u32, row, ""),
            list(1..=count, |at| format!("{at} 0 0,\n"), ""),
            list(numbered.iter().zip(1..), |([u, v], at)| format!("{at} {u} {v},\n"), "")
        );
        assert_stored(&network, &[start, bytes].concat(), &text);

        let labels = [&NAMES[..n], &vec![""; count]].concat();
        let built = Solver::new().network_as(
            NetworkKind::SplitNetwork,
            &Graph::from_edges(n + count, &view),
            &labels,
        );
        assert_eq!(canonical(&built.unwrap()), text);
    }
}

#[test]
fn other_graphs_are_no_splits() {
    let path = Graph::from_edges(3, &[[0, 1], [1, 2]]);
    for (kind, graph, labels, cause) in [
        (NetworkKind::SplitSystem, path, ["A", "B", ""], "edge 0-1"),
        (NetworkKind::SplitSystem, path, ["A", "", "A"], "'A' twice"),
        (NetworkKind::SplitSystem, path.directed(), ["A", "", "B"], "undirected"),
        (NetworkKind::SplitNetwork, path, ["", "A", ""], "node 1 has a taxon"),
    ] {
        let error = Solver::new().network_as(kind, &graph, &labels).unwrap_err();
        assert!(error.kind() == ErrorKind::Graph && error.message().contains(cause), "{error}");
    }
}
