//! What holds for every format: round trips, constant memory, and no crash on damaged text.

use crate::support::*;
use graphiso::{ErrorKind, Format, GraphBuf, ReadOptions, Reader, Repeats, Solver};

pub const SAMPLES: [&str; 16] = [
    ">>graph6<<DQc\n:Fa@x^\n;f\n&DI?AO?\n",
    "c two graphs\np edge 3 3\nn 1 4\ne 1 2\ne 2 1\ne 2 3\np edge 1 0\n",
    "3\n0 1 1\n1 0 0\n1 0 1\n\n01\n10\n",
    ",a,\"b c\"\na,0,1\n\"b c\",1,0\n",
    "source,target,color\n\"a \"\"x\"\"\",b,2\nb,c,3 # note\nd,,\n",
    "7 2\n2 1\n1.0 7\n",
    "9 2\n2 1\n",
    "a b {'weight': 2, 'color': 'r,\\'d'}\n(0, 1) b {}\n",
    "<?xml version='1.0'?><graphml><key id='graphiso.edge' for='edge'><default>2</default></key><graph>\
     <node id='a&lt;'/><edge source='b' target='a&lt;'><data key='graphiso.edge'>3</data></edge></graph></graphml>",
    "graph [ directed 1 node [ id 1 label \"a\" x [ y 1 ] ] node [ id 2 ] edge [ source 1 target 2 value 2 ] ]",
    "*Vertices 3 1\n1 \"a b\" 0.5 0.5 box ic Red\n*Edges :1\n1 2 2 c Blue\n*Edgeslist\n3 1 2\n*Matrix\n0 1\n",
    "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 2 2\n2 1 2\n2 2 0\n",
    "As $=1 n=4 f=[1:2|4] g 2 3; 3: 4. x ! one\nd g 1;1.",
    "p cnf 3 3\n1 -2 0\n-2 1 0 3 0\n",
    "[&R] ((A:1,(B)x#H1:1::0.5),(#H1,'C d'))95;, with prose; more\n(A,B);A;",
    "#NEXUS\nbegin trees; translate 1 A, 2 'B b'; tree t = [&R] ((1,2#H1),#H1); end; it's over",
];

fn random_graph(random: &mut Random, format: Format, directed: bool) -> GraphBuf {
    let n = [random.below(6), random.below(70)][random.below(2)];
    let mut graph = GraphBuf::new(n, Vec::new());
    graph.directed = directed;
    graph.multigraph =
        matches!(format, Format::Sparse6 | Format::Dimacs | Format::EdgeList | Format::GraphMl);
    let edges = (0..random.below(2 * n + 1)).map(|_| [(); 2].map(|()| random.below(n) as u32));
    graph.edges = sorted_edges(&edges.collect::<Vec<_>>(), directed);
    graph.edges.retain(|[u, v]| u != v || format != Format::Graph6);
    if !graph.multigraph {
        graph.edges.dedup();
    }
    graph
}

#[test]
fn streams_of_written_graphs_read_back_under_their_ranks() {
    use Format::*;
    let (mut random, mut solver) = (Random(2), Solver::new());
    let undirected =
        [Graph6, Sparse6, Dimacs, Matrix, EdgeList, GraphMl].map(|format| (format, false));
    let directed = [Digraph6, Dimacs, Matrix, EdgeList, GraphMl].map(|format| (format, true));
    for (format, directed) in undirected.into_iter().chain(directed).cycle().take(900) {
        let (mut text, mut expected) = (String::new(), Vec::new());
        for _ in 0..if matches!(format, EdgeList | GraphMl) { 1 } else { 1 + random.below(4) } {
            let graph = random_graph(&mut random, format, directed);
            let rank = random.permutation(graph.vertex_count);
            text += solver.write(&graph.view(), format, Some(&rank), None).unwrap();
            expected.push((graph, rank));
        }
        let options = options(|o| (o.directed, o.repeats) = (directed, Repeats::Keep));
        let records = read(&text, options).unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!(records.len(), expected.len(), "{text}");
        for (record, (graph, rank)) in records.iter().zip(expected) {
            assert_eq!((record.format(), record.graph().vertex_count()), (format, rank.len()));
            assert_maps(&graph.edges, record.edges(), directed, &rank);
        }
    }
}

#[test]
fn long_streams_need_little_memory() {
    for (start, item) in [
        ("", "DQc\n"),
        ("", "p edge 2 1\ne 1 2\n"),
        ("", "3\n0 1 1\n1 0 0\n1 0 0\n"),
        ("", "((A,(B)#H1),(#H1,C));"),
        ("<graphml>", "<graph><node id='a'/></graph>"),
        ("", "graph [ node [ id 1 ] ]\n"),
        ("", "*Vertices 2\n*Edges\n1 2\n"),
        ("", "%%MatrixMarket matrix coordinate pattern general\n1 1 0\n"),
        ("", "n=2 g 1. x\n"),
        ("", "p cnf 1 1\n1 0\n"),
        ("#NEXUS\nbegin trees;", "tree t = (A,B);\n"),
    ] {
        let (mut solver, mut reader) = (Solver::new(), Reader::new(ReadOptions::default()));
        solver.options.memory_limit = Some(1 << 13);
        let end = if start.starts_with('<') { "</graphml>" } else { "" };
        let (text, mut count) = (format!("{start}{}{end}", item.repeat(20_000)), 0);
        for piece in text.as_bytes().chunks(100).chain([&[][..]]) {
            solver.feed(&mut reader, piece, piece.is_empty()).unwrap();
            count += std::iter::from_fn(|| solver.read(&mut reader).unwrap()).count();
        }
        assert_eq!(count, 20_000, "{item}");
    }
}

#[test]
fn a_reader_repeats_its_failure_and_takes_nothing_after_the_end() {
    let (mut solver, mut reader) = (Solver::new(), Reader::new(Format::Graph6));
    solver.feed(&mut reader, b"Bw\nD\nBw", true).unwrap();
    assert_eq!(solver.read(&mut reader).unwrap().unwrap().line(), 1);
    let error = solver.read(&mut reader).unwrap_err();
    assert_eq!(solver.read(&mut reader).unwrap_err(), error);
    assert_eq!(solver.feed(&mut reader, b"Bw", true).unwrap_err().kind(), ErrorKind::Argument);
    for text in ["", "# nothing\n", "Bw\nBw\n"] {
        assert_eq!(solver.parse(text, Format::Graph6).unwrap_err().kind(), ErrorKind::Parse);
    }
}

#[test]
fn damaged_text_gives_a_valid_graph_or_a_placed_error() {
    use Format::*;
    let (mut random, mut solver) = (Random(3), Solver::new());
    let formats = [
        Graph6,
        Dimacs,
        Matrix,
        EdgeList,
        Newick,
        Nexus,
        GraphMl,
        Gml,
        Pajek,
        MatrixMarket,
        Dreadnaut,
        Cnf,
    ];
    for round in 0..40_000 {
        let mut text = SAMPLES[round % SAMPLES.len()].as_bytes().to_vec();
        for _ in 0..=random.below(4) {
            let (at, other) = (random.below(text.len()), random.below(text.len()));
            match random.below(5) {
                0 => text[at] = random.below(256) as u8,
                1 => text.insert(at, b"01 ,;\t\n\"'#()[]:="[random.below(16)]),
                2 => text.insert(at, text[other]),
                3 => text.truncate(at + 1),
                _ => drop(text.drain(at.min(other)..at.max(other))),
            }
        }
        let options = options(|options| {
            options.format = formats.get(random.below(48)).copied();
            options.header = [Some(true), Some(false)].get(random.below(6)).copied().flatten();
            (options.edge_colors, options.inner_taxa) =
                (random.below(4) == 0, random.below(2) == 0);
        });
        match read(&text, options) {
            Ok(records) => {
                for record in records.iter().filter(|record| record.graph().vertex_count() < 999) {
                    solver.automorphisms(&record.graph()).unwrap();
                }
            }
            Err(error) => assert!(error.message().starts_with("line "), "{error}"),
        }
    }
}
