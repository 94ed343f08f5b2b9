//! A format is known by what the user says, by its signature or by its suffix, or else refused.

use crate::support::*;
use graphiso::{ErrorKind, Format, ReadOptions, Reader, Record, Result, Solver};

fn read_file(name: &str, text: &[u8], options: ReadOptions) -> Result<Record> {
    let (mut solver, mut reader) = (Solver::new(), Reader::new(options));
    reader.set_file_name(name);
    solver.feed(&mut reader, text, true)?;
    Ok(solver.read(&mut reader)?.unwrap())
}

#[test]
fn other_formats_are_refused_by_name_from_their_text_alone() {
    let cases: &[(&[u8], &str)] = &[
        (b"# a\nb 1\nc 1\n# b\nd 2\n", "LGL"),
        (b"# 0\n1\n", "LGL"),
        (b"# 0\n1\n2\n", "LGL"),
        (b"// made by hand\nstrict graph G\n{\na -- b\n}\n", "DOT"),
        (b"digraph{a->b}", "DOT"),
        (b"a -> b\nb -> c\n", "arrows"),
        (b"<?xml version='1.0'?>\n<gexf><graph/></gexf>", "GEXF"),
        (b"LEDA.GRAPH\nvoid\nvoid\n-2\n", "LEDA"),
        (b"{\n\"a\": 1,\n\"b\": 2\n}", "JSON"),
        (b"[\n [0, 1],\n [1, 2]\n]\n", "JSON"),
        (b"[(0, 1), (1, 2)]", "list"),
        (b"#prog.py\n# GMT Fri Dec 25 19:00:00 2026\n# \n0 1\n1 2\n2\n", "adjacency list"),
        (b"a b c\nb c d\nc d\nd\n", "adjacency list"),
        (b"0 1 2 3\n1 4 5\n2 6\n", "adjacency list"),
        (b"3 3 2\n2 1\n3 2\n", "banner"),
        (b"0: 1\n1: 0\n", "adjacency list"),
        (b"Graph 1, order 2.\n  0 : 1;\n  1 : 0;\n", "adjacency list"),
        (b"5 5\n2 5\n1 3\n2 4\n3 5\n4 1\n", "METIS"),
        (b"1 Ann\n2 Bob\n#\n1 2\n", "TGF"),
        (b"CCO ethanol\nOCC again\nc1ccccc1 benzene\n", "SMILES"),
        (b"CCO ethanol\nC1CC broken\nc1ccccc1 benzene\n", "SMILES"),
        (b"[Na+].[Cl-] salt\nCC(=O)O acid\n", "SMILES"),
        (b"my name\n RDKit 2D\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n", "SD file"),
        (b"4 2\n2 3\n1\n1\n\n", "METIS"),
        (b"Id,Label\na,Ann\nb,Bob\n", "table of nodes"),
        (b"+BP_\n", "GAP"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"a\0 \0b\0", "UTF-16"),
    ];
    for (text, name) in cases {
        let shown = text.escape_ascii();
        let Err(error) = read(text, options(|o| o.ignore_columns = true)) else {
            panic!("{shown}")
        };
        let (_, cause) = error.message().split_once("is not supported").unwrap_or_default();
        assert!(error.kind() == ErrorKind::Parse && cause.contains(name), "{shown}: {error}");
    }
    // With its third column ignored, this would be a table of edges.
    let table = read(b"id,name,canonical_smiles\n1,ethanol,CCO\n", ReadOptions::default());
    assert!(table.is_err_and(|error| error.message().contains("SMILES")));
}

#[test]
fn edge_lists_that_resemble_them_still_read() {
    for text in [
        "# friends\nAnn Bob\n# colleagues\nBob Cy\n",
        "# 1\n1 2\n# 2\n2 3\n",
        "graph theory\ntheory Creator\n",
        "graph theory {}\ntheory strict {}\n",
        "SFO JFK\nBOS JFK\n",
        "C1 C2\nC2 O\n",
        "<a> <b>\n<b> <c>\n",
        "1 2\n#\n2 3\n",
        "1 2#first\n2 3 # \"second\"\n",
        "C#,F#\nF#,#G\n",
        "http://x/a http://x/o#A\nhttp://x/o#A http://x/b\n",
    ] {
        assert_eq!(shape(&read_one(text, ReadOptions::default())).0, 3, "{text}");
    }
}

#[test]
fn a_suffix_counts_after_the_user_and_a_signature() {
    let (auto, text) = (ReadOptions::default(), b"a b\nb c\n");
    for (name, what) in [("x.LGL", "LGL"), ("x.smi.gz", "SMILES"), ("a.b/x.adjlist", "adjacency")] {
        assert!(read_file(name, text, auto).unwrap_err().message().contains(what));
        assert_eq!(read_file(name, text, Format::EdgeList.into()).unwrap().edges().len(), 2);
        assert_eq!(read_file(name, b"p edge 1 0", auto).unwrap().format(), Format::Dimacs);
    }
    for name in ["lgl", "x.lgl/edges", "x.net", "x.txt"] {
        assert_eq!(read_file(name, text, auto).unwrap().format(), Format::EdgeList);
    }
    assert!(read_file("x.gml", text, auto).is_err());
    assert_eq!(read_file("x.edges", b"0 1\n1 1\n", auto).unwrap().format(), Format::EdgeList);
    assert_eq!(read_file("x.csv", b"(a),[b]\n[b],c\n", auto).unwrap().edges().len(), 2);
}

#[test]
fn trees_are_found_after_comments_and_counts() {
    for (text, format) in [
        ("[\na b\nc d\ne f\ng [h]\ni j\nk l\n]\n(A,B);", Format::Newick),
        ("[comment\n#NEXUS]\n#NEXUS\nbegin trees; tree t = (A,B); end;", Format::Nexus),
        ("2 1\n(A,B);", Format::Newick),
        ("2 1 (A,B);", Format::Newick),
    ] {
        assert_eq!(read_one(text, ReadOptions::default()).format(), format);
    }
}

#[test]
fn the_files_that_were_misread_have_their_orders() {
    for (name, order) in [
        ("creator-6-cycle.gml", Some(12)),
        ("creator-two-triangles.gml", Some(72)),
        ("attributes-path.txt", Some(2)),
        ("attributes-star.txt", Some(6)),
        ("edge-count-doubled.clq", Some(2)),
        ("hash-in-ignored-column.csv", Some(2)),
        ("hash-in-name.txt", Some(2)),
        ("unsigned-colour.dimacs", Some(1)),
        ("path.graphml", Some(2)),
        ("path.net", Some(2)),
        ("path.mtx", Some(2)),
        ("path.dre", Some(2)),
        ("path.lgl", None),
        ("three.smi", None),
        ("old-gap-header.d6", None),
    ] {
        let Some(path) = corpus(&format!("files/{name}")) else { return };
        for name in [name, ""] {
            let options = options(|o| o.ignore_columns = true);
            let record = read_file(name, &std::fs::read(&path).unwrap(), options).ok();
            let group = record.map(|record| Solver::new().automorphisms(&record.graph()).unwrap());
            assert_eq!(group.and_then(|group| group.order_u128()), order, "{path:?}");
        }
    }
}
