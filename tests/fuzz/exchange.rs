//! The formats with attributes. Three bytes choose the format, what is named, and the flags.

use crate::choices::Choices;
use crate::text::{check_graph, check_reading, read_options};
use graphiso::{ErrorKind, Form, Format, ReadOptions, Reader, Record, Solver, WriteOptions};

const FORMATS: [Format; 8] = [
    Format::GraphMl,
    Format::Gml,
    Format::Pajek,
    Format::MatrixMarket,
    Format::Dreadnaut,
    Format::Cnf,
    Format::EdgeList,
    Format::Matrix,
];

pub fn seeds() -> Vec<Vec<u8>> {
    let texts: [(u8, &str); 12] = [
        (
            0,
            "<?xml version='1.0'?><!--c--><graphml><key id='k' attr.name='a'><default>x</default></key><graph edgedefault='directed'><node id='&#97;'><data key='k'><![CDATA[y]]></data></node><edge source='a' target='b'/></graph></graphml>",
        ),
        (
            0,
            "<graphml><key id='graphiso.edge' for='edge' attr.name='weight' attr.type='int'/><graph><node id='a'><graph><edge source='a' target='a' directed='false'><data key='graphiso.edge'>3</data></edge></graph></node></graph></graphml>",
        ),
        (
            1,
            "Creator \"x\" graph [ multigraph 1 node [ id 1 label \"a&amp;\" a 1.50 g [ x 1 ] ] # c\nnode [ id 2 ] edge [ source 1 target 2 value 2 a \"=\" ] ]",
        ),
        (
            1,
            "graph\n[\nCreator \"Gephi\"\nnode\n[\nid a b\n]\nedge\n[\nsource a b\ntarget a b\ndirected 1\n]\n]\n",
        ),
        (
            2,
            "*Network n\n*Vertices 3\n1 \"a b\" 0.5 0.5 box a Red\n*Arcs :1\n1 2 2 a Blue\n*Arcslist\n3 1 2\n*Partition\n*Vertices 1\n1\n",
        ),
        (2, "*Vertices 3 1\n*Matrix\n0 1.5\n*Vertices 2\n*Matrix\n0 1\n1 0\n"),
        (3, "%%MatrixMarket matrix coordinate real general\n%\n2 2 3\n1 2 2\n2 1 2\n2 2 0\n"),
        (
            3,
            "%%MatrixMarket matrix array complex skew-symmetric\n2 2\n1 1\n%%MatrixMarket matrix array real symmetric\n2 2\n1\n.5\n0\n",
        ),
        (4, "As $=1 n=4 f=[1:2|4] g 2 3; 3: 4. x ! one\n\"x\" k=0 1 $$ d g 1;1. -f q"),
        (5, "c x\np cnf 3 3\n1 -2 0\n-2 1 0 3 0\n%\n0\n"),
        (6, "(0, 1) b {'weight': np.float64(0.5), 'a': 'x\\'\\u00e9'}\nb c {}\n"),
        (6, "Source,Target,Type,a,Weight\n'=a,#b,Directed,'+,1.0\nc,d,Directed,,2\n"),
    ];
    let spellings = |(format, text): (u8, &str)| {
        let starts = [[format, 0], [format, 1], [format, 7], [format, 9]];
        starts.map(|start| [&start[..], &[0, 0, 1], text.as_bytes()].concat())
    };
    texts.into_iter().flat_map(spellings).collect()
}

fn reader(options: ReadOptions, [of_vertices, weight, of_edges]: [bool; 3]) -> Reader {
    let mut reader = Reader::new(options);
    if of_vertices {
        reader.color_vertices_by("a").unwrap();
    }
    for (_, name) in [(weight, "weight"), (of_edges, "a")].into_iter().filter(|pair| pair.0) {
        reader.color_edges_by(name).unwrap();
    }
    reader
}

pub fn run(input: &[u8]) -> bool {
    let choices = &mut Choices(input);
    let (format, [named @ .., detects, has_suffix, _, _, _]) =
        (choices.pick(&FORMATS), choices.bits());
    let (mut options, size) = (read_options(choices), 1 + choices.below(16));
    options.format = Some(format).filter(|_| !detects);
    let new_reader = || {
        let mut reader = reader(options, named);
        reader.set_file_name(if has_suffix { ["x.csv", "x.gml", "x.edges"][size % 3] } else { "" });
        reader
    };
    let solver = &mut Solver::new();
    let records = check_reading(solver, choices.0, new_reader, size);
    let is_small =
        |record: &&Record| record.graph().vertex_count() < 70 && record.network().is_none();
    for record in records.iter().take(2).filter(is_small) {
        if record.has_values() {
            check_values(solver, record);
        } else {
            check_graph(solver, record);
        }
    }
    !records.is_empty()
}

/// The values of attributes read back as they were.
fn check_values(solver: &mut Solver, record: &Record) {
    let mut writing = WriteOptions::default();
    writing.values = Some(record);
    for format in [Format::GraphMl, Format::EdgeList] {
        let text = match solver.write_with(&record.graph(), format, None, None, writing) {
            Err(error) if error.kind() == ErrorKind::Unsupported => continue,
            written => written.unwrap().text.to_owned(),
        };
        let header = format!("{},", text.lines().next().unwrap());
        let has = |kind: &str, name: &str| {
            text.contains(&format!("for=\"{kind}\" attr.name=\"{name}\""))
                || kind == "edge" && header.contains(&format!(",{name},"))
        };
        let mut options = ReadOptions::from(format);
        (options.directed, options.repeats) =
            (record.graph().is_directed(), graphiso::Repeats::Keep);
        let mut reader =
            reader(options, [has("node", "a"), has("edge", "weight"), has("edge", "a")]);
        solver.feed(&mut reader, text.as_bytes(), true).unwrap();
        let copy =
            solver.read(&mut reader).unwrap_or_else(|error| panic!("{text}{error}")).unwrap();
        let key = solver.record_certificate(record, Form::One).unwrap().key();
        assert_eq!(solver.record_certificate(&copy, Form::One).unwrap().key(), key, "{text}");
    }
}
