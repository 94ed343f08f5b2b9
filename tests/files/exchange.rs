//! GraphML, GML, Pajek, Matrix Market, dreadnaut and CNF, and the attributes that colour them.

use crate::support::*;
use graphiso::{ErrorKind, Form, Format, Graph, ReadOptions, Record, Repeats, Result};
use graphiso::{Solver, WriteOptions};

const AUTO: fn() -> ReadOptions = ReadOptions::default;

/// A triangle with a tail and an isolated vertex, in the layouts of the programs that write them.
const PAW: [(Format, &str); 14] = [
    (
        Format::GraphMl,
        "<?xml version='1.0' encoding='utf-8'?>\n<!-- by hand -->\n<graphml xmlns=\"urn:x\">\n\
         <key id=\"d0\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n\
         <graph edgedefault=\"undirected\"><node id=\"a&amp;\"><data key=\"d0\"><![CDATA[<a>]]></data></node>\n\
         <node id=\"b\"/><node id=\"c\"/><node id=\"d\"/><node id=\"é\"></node>\n\
         <edge source=\"a&#38;\" target=\"b\"/><edge source=\"b\" target=\"c\"/>\n\
         <edge source=\"c\" target=\"a&amp;\"/><edge target=\"c\" source=\"d\"/></graph></graphml>\n",
    ),
    (
        Format::Gml,
        "Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n node [ id 0 label \"a ] # b\" ]\n\
         node [ id 1 graphics [ x 1.5 fill \"#ff0000\" ] ] node [ id 2 ] node [ id 3 ] # a ] remark\n\
         edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 0 ]\n\
         edge [ target 3 source 2 value 1.0 ]\nnode [ ]\n]\n",
    ),
    (
        Format::Gml,
        "graph\n[\nCreator \"Gephi\"\nnode\n[\nid a b\n]\nnode\n[\nid a c\n]\nnode\n[\nid c\n]\nnode\n[\nid d\n]\n\
         node\n[\nid e\n]\nedge\n[\nsource a b\ntarget a c\ndirected 0\n]\nedge\n[\nsource a c\ntarget c\n]\n\
         edge\n[\nsource c\ntarget a b\n]\nedge\n[\nsource c\ntarget d\n]\n]\n",
    ),
    (
        Format::Pajek,
        "*vertices 5\n1 a 0.0 0.0 ellipse\n2 \"b b\" 0.0 0.0 ellipse\n*edges\n1 2 1.0\n2 3 1.0\n3 1 1.0\n3 4 1.0\n",
    ),
    (Format::Pajek, "% remark\n*Network paw\n*Vertices 5\n*Arcs\n*Edgeslist\n3 1 2 4\n1 2\n"),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate pattern symmetric\n%\n5 5 4\n2 1\n3 1\n3 2\n4 3\n",
    ),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix coordinate real general\n5 5 8\n1 2 1\n2 1 1e0\n1 3 1\n3 1 1\n2 3 1\n3 2 1\n3 4 1\n4 3 1\n",
    ),
    (
        Format::MatrixMarket,
        "%%MatrixMarket matrix array integer symmetric\n5 5\n0\n1\n1\n0\n0\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n",
    ),
    (Format::Dreadnaut, "n=5 g\n1 2;2;3.\n"),
    (
        Format::Dreadnaut,
        "n=5\nAs\n-a\n-m\n+c\nl=0\n$=1 g 1: 2,3; 3; ! remark\n 4: 3; ;\nc x \"done\" b q\nrest\n",
    ),
    (
        Format::Dreadnaut,
        "!Graph 1.\nn=5 $=0 g\n 0 : 1 2;\n 1 : 0 2;\n 2 : 0 1 3;\n 3 : 2;\n 4 : ;\n$$\n",
    ),
    (
        Format::EdgeList,
        "0 1 {'weight': 1, 'label': 'a, #b}'}\n1 2 {}\n2 0 {} # remark\n2 3 {}\n4\n",
    ),
    (Format::EdgeList, "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n(1, 1) (0, 0) {}\n(1, 1) x {}\ny\n"),
    (
        Format::Matrix,
        ";a;b;c;d;e\na;0;1.0;1.0;0;0\nb;1.0;0;1.0;0;0\nc;1.0;1.0;0;1.0;0\nd;0;0;1.0;0;0\ne;0;0;0;0;0\n",
    ),
];

fn certificate(record: &Record) -> Vec<u8> {
    Solver::new().record_certificate(record, Form::One).unwrap().bytes.to_vec()
}

fn write(record: &Record, format: Format) -> Result<String> {
    let mut options = WriteOptions::default();
    options.values = Some(record);
    Ok(Solver::new().write_with(&record.graph(), format, None, None, options)?.text.into())
}

#[test]
fn every_format_gives_the_same_graph_however_it_is_saved() {
    let paw = Graph::from_edges(5, &[[0, 1], [0, 2], [1, 2], [2, 3]]);
    let expected = Solver::new().certificate(&paw, Form::One).unwrap().bytes.to_vec();
    for (format, text) in PAW {
        for bytes in
            resaved(text).iter().filter(|bytes| format != Format::GraphMl || bytes[0] != b'#')
        {
            let record = read_one(bytes, AUTO());
            assert_eq!(
                (record.format(), record.notes().count()),
                (format, usize::from(format == Format::Matrix)),
                "{text}"
            );
            assert_eq!(shape(&record), (5, vec![[0, 1], [0, 2], [1, 2], [2, 3]]), "{text}");
            assert_eq!(certificate(&record), expected, "{text}");
        }
    }
}

#[test]
fn files_say_whether_they_hold_arcs() {
    for text in [
        "<graphml><graph edgedefault='directed'><edge source='a' target='b'/><edge source='c' target='b'/></graph></graphml>",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] edge [ source 3 target 2 ] directed 1 ]",
        "*Vertices 3\n*Edges\n*Arcs\n1 2\n3 2\n",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0\n3 2 -inf\n",
        "%%MatrixMarket matrix array real general\n3 3\n0\n0\n0\n1\n0\n1\n0\n0\n0\n",
        "A title\n*Vertices 3\n*Matrix\n0 1 0\n0 0 0\n0 1 0\n",
        "n=3 dg 1;;1;",
        "Source,Target,Type,Id,Label,timeset,Weight\na,b,Directed,0,,,1\nc,b,Directed,1,,,1\n",
    ] {
        let record = read_one(text, AUTO());
        assert!(record.graph().is_directed(), "{text}");
        assert_eq!(shape(&record), (3, vec![[0, 1], [2, 1]]), "{text}");
    }
    let (mixed, directed) =
        ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", options(|o| o.directed = true));
    assert_refused(mixed.as_bytes(), AUTO(), "1:1", "both edges and arcs");
    assert_eq!(shape(&read_one(mixed, directed)).1, [[0, 1], [1, 2], [2, 1]]);
    let symmetric = "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n";
    assert_eq!(shape(&read_one(symmetric, directed)).1, [[0, 1], [1, 0], [1, 1]]);
}

#[test]
fn repeated_edges_are_parallel_unless_merged() {
    let text = "*Vertices 2\n*Edges\n1 2\n2 1\n";
    let record = read_one(text, AUTO());
    assert_eq!(certificate(&record), certificate(&read_one(":Ab", AUTO())));
    assert!(record.notes().any(|note| note.contains("parallel")));
    assert_eq!(read_one(text, options(|o| o.repeats = Repeats::Merge)).edges(), [[0, 1]]);
}

#[test]
fn a_file_may_hold_several_graphs() {
    for text in [
        "<graphml><graph><node id='a'/></graph>\n<graph><node id='a'/><node id='b'/></graph></graphml>",
        "graph [ node [ id 1 ] ]\ngraph [ node [ id 1 ] node [ id 2 ] ]",
        "*Vertices 1\n*Partition p\n*Vertices 1\n7\n*Network b\n*Vertices 2\n",
        "%%MatrixMarket matrix coordinate real general\n1 1 0\n%%MatrixMarket matrix coordinate real general\n2 2 0",
        "n=1 g . x n=2 g . x",
    ] {
        let records = read(text, AUTO()).unwrap();
        assert_eq!(
            records.iter().map(shape).collect::<Vec<_>>(),
            [(1, vec![]), (2, vec![])],
            "{text}"
        );
    }
}

#[test]
fn a_partition_colours_the_vertices_in_the_order_of_its_cells() {
    let records = read("n=5 f=[3||0:1] g 1. x g 2. f=4 x", AUTO()).unwrap();
    assert_eq!(records[0].vertex_colors(), [1, 1, 2, 0, 2]);
    assert_eq!(records[1].vertex_colors(), [1, 1, 1, 1, 0]);
}

#[test]
fn a_formula_is_its_literals_and_distinct_clauses() {
    let record = read_one("c x\np cnf 9 3\n2 -7 0 -7\n2 2 0\n7 0\n%\n0\n", AUTO());
    let names: Vec<_> = (0..6).filter_map(|vertex| record.name(vertex)).collect();
    assert_eq!(names, ["2", "-2", "7", "-7", "c1", "c3"]);
    assert_eq!(record.vertex_colors(), [0, 0, 0, 0, 1, 1]);
    assert_eq!(shape(&record), (6, vec![[0, 1], [0, 4], [2, 3], [2, 5], [3, 4]]));
    // Three pigeons in two holes may be permuted, and so may the holes.
    let pigeons = "p cnf 6 9\n1 2 0 3 4 0 5 6 0 -1 -3 0 -1 -5 0 -3 -5 0 -2 -4 0 -2 -6 0 -4 -6 0\n";
    let group = Solver::new().automorphisms(&read_one(pigeons, AUTO()).graph()).unwrap();
    assert_eq!(group.order_u128(), Some(12));
}

#[test]
fn equal_values_are_equal_across_files_and_no_others() {
    let graphml = |[first, second]: [&str; 2]| {
        format!(
            "<graphml><key id='k' for='node' attr.name='element'><default>C</default></key>\
             <key id='w' for='edge' attr.name='Weight' attr.type='double'/><graph edgedefault='undirected'>\
             <node id='a'/><node id='b'><data key='k'>{first}</data></node>\
             <edge source='a' target='b'><data key='w'>{second}</data></edge></graph></graphml>"
        )
    };
    let read = |text: &str| colored(text, &["element"], &["weight"]).unwrap();
    let (reference, mut solver) = (read(&graphml(["O &amp; N", "0.5"])), Solver::new());
    assert_eq!([0, 1].map(|v| reference.vertex_value(v)), [Some("C"), Some("O & N")]);
    assert_eq!(reference.edge_value(0), Some("0.5"));
    for (text, same) in [
        (graphml(["O &amp; N", "5e-1"]), true),
        (write(&reference, Format::GraphMl).unwrap(), true),
        ("graph [ node [ id 7 element \"O &#38; N\" ] node [ id 3 element \"C\" ] edge [ source 3 target 7 value .50 ] ]".into(), true),
        ("*Vertices 2\n1 a 0 0 box element \"O & N\"\n2 b element C\n*Edges\n1 2 0.500".into(), true),
        (graphml(["S", "0.5"]), false),
        (graphml(["O &amp; N", "0.25"]), false),
    ] {
        let other = read(&text);
        assert_eq!(solver.record_isomorphism(&reference, &other).unwrap().is_some(), same, "{text}");
        assert_eq!(certificate(&reference) == certificate(&other), same, "{text}");
    }
    for format in [Format::Dimacs, Format::EdgeList, Format::Graph6] {
        assert_eq!(write(&reference, format).unwrap_err().kind(), ErrorKind::Unsupported);
    }
    let typo = colored(&graphml(["O", "1"]), &["elemnt"], &[]).unwrap_err();
    assert!(typo.message().contains("'elemnt'; the graph has 'element'"), "{typo}");
    assert!(read_one(graphml(["O", "2"]), AUTO()).notes().any(|note| note.contains("'Weight'")));
}

#[test]
fn weights_are_one_attribute_in_every_format() {
    let texts = [
        "a b 0.5\nb c 2\n",
        "from,to,note,Weight\na,b,x,.5\nb,c,y,2.0\n",
        "a b {'x': [1, 2], 'weight': np.float64(0.5)}\nb c {'weight': 2}\n",
        ",a,b,c\na,0,0.5,0\nb,5e-1,0,2\nc,0,2,0\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5.000000000000000e-01\n3 2 2\n",
    ];
    let records = texts.map(|text| colored(text, &[], &["weight"]).unwrap());
    let mut expected = b"VAL0\x002\x000.5\x002\x00".to_vec();
    let path = Graph::from_edges(3, &[[0, 1], [1, 2]]).edge_colors(&[0, 1]);
    expected.extend(Solver::new().certificate(&path, Form::One).unwrap().bytes);
    for record in &records {
        assert_eq!(certificate(record), expected);
        assert_eq!(
            write(record, Format::EdgeList).unwrap(),
            "source,target,weight\n0,1,0.5\n1,2,2\n"
        );
    }
}

#[test]
fn whole_numbers_are_their_own_colours() {
    let gml = "graph [ node [ id 1 z -7.0 ] node [ id 2 z 0 ] edge [ source 1 target 2 ] ]";
    let (record, dimacs) = (colored(gml, &["z"], &[]).unwrap(), "p edge 2 1\nn 1 -7\ne 1 2\n");
    assert!(!record.has_values());
    assert_eq!(write(&record, Format::Dimacs).unwrap(), dimacs);
    let ignored = colored(dimacs, &["z"], &[]).unwrap();
    assert!(ignored.notes().any(|note| note.contains("no vertex attributes")));
    let graphml = write(&ignored, Format::GraphMl).unwrap();
    assert_eq!(read_one(graphml, AUTO()).vertex_colors(), [-7, 0]);
}

#[test]
fn several_attributes_make_one_colour_and_a_missing_one_is_a_value() {
    let text = "graph [ node [ id 1 a \"x\" b \"y\" ] node [ id 2 a \"xy\" ] node [ id 3 a \"x\" b \"y\" ] ]";
    let record = colored(text, &["a", "b"], &[]).unwrap();
    assert_eq!(record.vertex_colors(), [0, 1, 0]);
    assert_eq!(record.vertex_value(1), Some("xy\u{1f}"));
    let copy = colored(&write(&record, Format::GraphMl).unwrap(), &["a", "b"], &[]).unwrap();
    assert_eq!(certificate(&copy), certificate(&record));
}

#[test]
fn graphml_keeps_names_as_text() {
    let (graph, names) =
        (Graph::from_edges(2, &[[0, 1]]), ["\"/><node id=\"x", "a &amp;\t\n\u{9b}é"]);
    let text = Solver::new().write(&graph, Format::GraphMl, None, Some(&names)).unwrap().to_owned();
    let record = read_one(&text, AUTO());
    assert_eq!(([0, 1].map(|v| record.name(v).unwrap()), shape(&record).0), (names, 2));
    assert!(!text.contains('\u{9b}'));
    let refused =
        Solver::new().write(&graph, Format::GraphMl, None, Some(&["a", "\x1b"])).map(drop);
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn what_is_broken_or_cut_short_is_refused_in_place() {
    let cases: &[(&[u8], &str, &str)] = &[
        (b"<graphml><graph>\n<node id='a'/>", "2:15", "ends inside the element 'graph'"),
        (b"<graphml><graph>\n<node id=a/></graph></graphml>", "2:1", "malformed"),
        (b"<graphml><graph></node>", "1:17", "is not open"),
        (b"<graphml><graph><node id='a'/><node id='a'/>", "1:31", "two nodes"),
        (b"<graphml><graph><node id='caf\xe9'/>", "1:17", "not UTF-8"),
        (b"<graphml><graph><node id='&a;'/>", "1:17", "unknown reference"),
        (b"<graphml><graph><hyperedge/>", "1:17", "'hyperedge'"),
        (b"graph [\nnode [ id 1 ]", "2:14", "ends before"),
        (b"graph [ edge [ source 1 target 1 ] ]", "1:7", "no node has that id"),
        (b"graph [ node [ id ] ]", "1:19", "before this ']'"),
        (b"*Vertices 2\n*Edges\n0 1", "3:1", "no vertex 0"),
        (b"*Vertices 2\n*Matrix\n0 1 1", "3:6", "3 entries"),
        (b"%%MatrixMarket matrix coordinate real general\n2 3 0", "2:1", "not square"),
        (b"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1", "3:6", "1 of 2"),
        (b"n=3 g 1;2", "1:10", "ends before the '.'"),
        (b"n=3 g 3.", "1:7", "no vertex 3"),
        (b"n=3 g 1. _ x", "1:10", "'_' is not supported"),
        (b"n=3 g 1. f=[0|0]", "1:15", "listed twice"),
        (b"p cnf 2 2\n1 2 0\n", "1:1", "2 clauses are declared"),
        (b"p cnf 2 1\n1 3 0\n", "2:3", "no variable 3"),
        (b"p cnf 2 1\na 1 0\n", "2:1", "quantifiers"),
    ];
    for (text, place, cause) in cases {
        assert_refused(text, AUTO(), place, cause);
    }
}

#[test]
fn scripts_have_the_groups_that_dreadnaut_finds() {
    let (mut random, mut script) = (Random(5), String::from("-a -m\n"));
    for round in 0..200 {
        let (n, origin) = (2 + random.below(8), random.below(2) as u32);
        let (order, cut) = (random.permutation(n), 1 + random.below(n - 1));
        script += &format!("{}d $={origin} n={n} g", ["-", "+"][round % 2]);
        for edge in random.graph(n, 25).edges {
            let [u, v] = edge.map(|end| order[end as usize] + origin);
            script += &format!(" {u}:{v}");
        }
        script += &format!(". f=[{origin}:{}] x\n", cut as u32 - 1 + origin);
    }
    let Some(output) = nauty("dreadnaut", &script) else { return };
    let sizes = output.split("grpsize=").skip(1).map(|rest| rest.split(';').next()?.parse().ok());
    let order =
        |record: &Record| Solver::new().automorphisms(&record.graph()).unwrap().order_u128();
    let orders: Vec<_> = read(&script, AUTO()).unwrap().iter().map(order).collect();
    assert_eq!((orders.len(), orders), (200, sizes.collect()));
}

#[test]
fn what_listg_writes_is_the_graph_that_it_read() {
    let Some(graphs) = nauty("geng -q 5", "") else { return };
    let scripts = read(nauty("listg -d -o1", &graphs).unwrap(), AUTO()).unwrap();
    let graphs = read(graphs, AUTO()).unwrap();
    assert!(graphs.len() == 34 && graphs.iter().map(shape).eq(scripts.iter().map(shape)));
}
