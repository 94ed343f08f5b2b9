//! Every parser. Three bytes choose the format, the flags and the size of the pieces.

use crate::certificates::check_relabelling;
use crate::choices::Choices;
use graphiso::{ErrorKind, Form, Format, Network, ReadOptions, Reader, Record, Repeats};
use graphiso::{Result, Solver};

const GRAPH_FORMATS: [Format; 6] = [
    Format::Graph6,
    Format::Sparse6,
    Format::Digraph6,
    Format::Dimacs,
    Format::Matrix,
    Format::EdgeList,
];
const MOST_CHECKED_VERTICES: usize = 70;

pub fn seeds() -> Vec<Vec<u8>> {
    let texts: [(u8, &[u8]); 13] = [
        (1, b">>graph6<<DQc\n:Fa@x^\n;f\n&DI?AO?\n"),
        (2, b":~?@?_O\r\nIheA@GUAo # Petersen\r\n"),
        (4, b"c two graphs\np edge 3 3\nn 1 4\ne 1 2\ne 2 1\ne 2 3\np col 1 0\n"),
        (5, b"3\n0 1 1\n1 0 0\n1 0 1\n\n01\n10\nn=1\n1.0\n"),
        (5, b"\xef\xbb\xbf,a,\"b c\"\na,0,1\n\"b c\",1,0\n"),
        (5, b"Graph 1, order 2.\n0\t1\n1\t0\n"),
        (6, b"source,target,color\n\"a \"\"x\"\"\",b,2\nb,c,3 # note\nd,,\n"),
        (6, b"sep=;\n;from;to\n0;Zo\xc3\xab;NaN\n1;zo\xc3\xab;e\xcc\x81\n"),
        (6, b"7 2 {}\n2 1\n1.0 7\n"),
        (6, b"\xff\xfea\0\t\0b\0\n\0=\xd8\0\xde\t\0b\0"),
        (7, b"[&R] ((A:1,(B)x#H1:1::0.5),(#H1,'C d'))95;, with prose; more\n(A,B);A;"),
        (7, b"((#R0,(A,A)##LGT2)80.5/100,((##LGT2)#H0,\"it's\":1e-3)'7');"),
        (8, b"#NEXUS\nbegin trees; translate 1 A, 2 'B b',; tree * t = ((1,2#H1),#H1); end; it's"),
    ];
    let spellings = |(format, text)| [0, format].map(|first| [&[first, 0, 1][..], text].concat());
    texts.into_iter().flat_map(spellings).collect()
}

pub fn run(input: &[u8]) -> bool {
    let choices = &mut Choices(input);
    let (options, size) = (read_options(choices), 1 + choices.below(16));
    let solver = &mut Solver::new();
    let records = check_reading(solver, choices.0, || Reader::new(options), size);
    for record in records.iter().take(2) {
        match record.network() {
            Some(network) => check_network(solver, network),
            None if record.graph().vertex_count() > MOST_CHECKED_VERTICES => {}
            None => check_graph(solver, record),
        }
    }
    !records.is_empty()
}

/// The records of a text, which are the same in pieces of `size`, as is any error.
pub fn check_reading(
    solver: &mut Solver,
    text: &[u8],
    reader: impl Fn() -> Reader,
    size: usize,
) -> Vec<Record> {
    // A short text may declare, and colour, a hundred million vertices.
    solver.options.memory_limit = Some(20 << 20);
    let [whole, pieces] =
        [usize::MAX, size].map(|size| read_in_pieces(solver, text, reader(), size));
    assert_eq!(format!("{whole:?}"), format!("{pieces:?}"), "pieces of {size} read differently");
    match whole.last() {
        Some(Err(error)) if error.kind() != ErrorKind::Memory => {
            assert!(matches!(error.kind(), ErrorKind::Parse | ErrorKind::Size), "{error}");
            assert!(error.message().starts_with("line "), "no place in: {error}");
        }
        _ => {}
    }
    whole.into_iter().flatten().collect()
}

pub fn read_options(choices: &mut Choices) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.format = match choices.below(9) {
        0 => None,
        7 => Some(Format::Newick),
        8 => Some(Format::Nexus),
        number => Some(GRAPH_FORMATS[number - 1]),
    };
    let [inner_taxa, directed, keep, merge, decided, header, colors, ignore] = choices.bits();
    (options.inner_taxa, options.directed) = (inner_taxa, directed);
    (options.edge_colors, options.ignore_columns) = (colors, ignore);
    options.header = decided.then_some(header);
    options.repeats = match (keep, merge) {
        (true, _) => Repeats::Keep,
        (_, true) => Repeats::Merge,
        _ => Repeats::Usual,
    };
    options
}

pub fn read_in_pieces(
    solver: &mut Solver,
    text: &[u8],
    mut reader: Reader,
    size: usize,
) -> Vec<Result<Record>> {
    let mut records = Vec::new();
    for piece in text.chunks(size).chain([&[][..]]) {
        solver.feed(&mut reader, piece, piece.is_empty()).unwrap();
        while let Some(record) = solver.read(&mut reader).transpose() {
            records.push(record);
            if records.last().is_some_and(Result::is_err) {
                return records;
            }
        }
    }
    records
}

/// Whatever a format agrees to hold reads back as the same graph, with the same names.
pub fn check_graph(solver: &mut Solver, record: &Record) {
    let graph = record.graph();
    let certificate = check_relabelling(solver, &graph);
    let names: Option<Vec<_>> = (0..graph.vertex_count()).map(|v| record.name(v)).collect();
    let names = names.filter(|names| !names.is_empty());
    for format in GRAPH_FORMATS.into_iter().chain([Format::GraphMl]) {
        let text = match solver.write(&graph, format, None, names.as_deref()) {
            Err(error) if error.kind() == ErrorKind::Unsupported => continue,
            text => text.unwrap().to_owned(),
        };
        let mut options = ReadOptions::from(format);
        (options.directed, options.repeats) = (graph.is_directed(), Repeats::Keep);
        options.edge_colors = format == Format::Matrix;
        let copy = solver.parse(&text, options).unwrap_or_else(|error| panic!("{text}{error}"));
        let same = solver.certificate(&copy.graph(), Form::One).unwrap().bytes == certificate;
        assert!(same, "this reads back as another graph:\n{text}");
        if names.is_some() && matches!(format, Format::Matrix | Format::EdgeList | Format::GraphMl)
        {
            assert_eq!(named_edges(&copy), named_edges(record), "{text}");
        }
    }
}

fn named_edges(record: &Record) -> Vec<[Option<&str>; 2]> {
    let name = |edge: &[u32; 2]| {
        let [u, v] = edge.map(|end| record.name(end as usize));
        if record.graph().is_directed() || u < v { [u, v] } else { [v, u] }
    };
    let mut edges: Vec<_> = record.edges().iter().map(name).collect();
    edges.sort();
    edges
}

fn check_network(solver: &mut Solver, network: &Network) {
    check_relabelling(solver, &network.graph());
    let canonical = solver.canonical_newick(network, Form::One).unwrap().to_owned();
    for text in [&solver.newick(network).unwrap().to_owned(), &canonical] {
        let copy =
            solver.parse_network(text, true).unwrap_or_else(|error| panic!("{text} {error}"));
        assert!(solver.network_isomorphism(network, &copy).unwrap().is_some(), "{text}");
        assert_eq!(solver.canonical_newick(&copy, Form::One).unwrap(), canonical);
    }
}
