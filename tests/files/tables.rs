//! DIMACS, matrices and edge lists, as people and spreadsheets write them.

use crate::support::*;
use graphiso::{ErrorKind, Format, Graph, ReadOptions, Record, Repeats, Solver, WriteOptions};

const AUTO: fn() -> ReadOptions = ReadOptions::default;

fn names(record: &Record) -> Vec<&str> {
    (0..record.graph().vertex_count()).filter_map(|vertex| record.name(vertex)).collect()
}

fn written(record: &Record, format: Format) -> String {
    Solver::new().write(&record.graph(), format, None, None).unwrap().to_owned()
}

#[test]
fn every_spelling_of_an_edge_list_reads_alike() {
    for text in [
        "Ann Bob\nBob 𝒞y\nDee\n",
        "Ann\tBob\nBob\t𝒞y # friends\nDee\t\n",
        "Ann Bob {}\nBob\t𝒞y {}\nDee\n",
        "Ann;Bob\nBob;𝒞y\nDee;\n;\n",
        "source,target\nAnn,Bob\nBob,𝒞y\nDee,\n",
        "From , To ,\n Ann , Bob ,\nBob, 𝒞y,\nDee,,\n",
        "\"Source\";\"Target\"\n\"Ann\";\"Bob\"\n\"Bob\";\"𝒞y\"\n\"Dee\";\"\"\n",
        "sep=|\nfrom|to\nAnn|Bob\nBob|𝒞y\nDee\n",
        "target,source\nBob,Ann\n𝒞y,Bob\n,Dee\n",
        "\tsource\ttarget\n0\tAnn\tBob\n1\tBob\t𝒞y\n2\tDee\t\n",
        "\tsource\ttarget\n\tAnn\tBob\n\tBob\t𝒞y\n\tDee\n",
        ",source,target\n0,Ann,Bob\n1,Bob,𝒞y\n2,Dee,\n",
    ] {
        for bytes in resaved(text) {
            let record = read_one(bytes, options(|o| o.directed = true));
            assert_eq!(shape(&record), (4, vec![[0, 1], [1, 2]]), "{text}");
            assert_eq!(names(&record), ["Ann", "Bob", "𝒞y", "Dee"], "{text}");
        }
    }
}

#[test]
fn every_spelling_of_a_matrix_reads_alike() {
    for text in [
        "0 1 1\n1 0 0\n1 0 1\n",
        "3\n0 1 1\n1 0 0\n1 0 1\n",
        "n=3\n011\n100\n101\n",
        "011\n100\n101\n",
        "3\n011\n100\n101\n",
        "3 0 1 1 1 0 0 1 0 1\n",
        "3\n0 1 1 1 0 0 1 0 1\n",
        "0,1,1,1,0,0,1,0,1\n",
        "0;1;1;\n1;0;0;\n1;0;1;\n;;;\n",
        "0.0\t1.0\t1e+00\n1\t0\t0\n1\t0\t1\n",
        "a,b,c\n0,1,1\n1,0,0\n1,0,1\n",
        "1,2,3\n0,1,1\n1,0,0\n1,0,1\n",
        ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,1\n",
        "id;a b;\"c, d\";e\na b;0;1;1\nc, d;1;0;0\ne;1;0;1\n",
        "\"\",\"a\",\"b\",\"c\"\n\"a\",0,1,1\n\"b\",1,0,0\n\"c\",1,0,1\n",
        "\ta\tb\tc\na\t0\t1\t1\nb\t1\t0\t0\nc\t1\t0\t1\n",
    ] {
        for bytes in resaved(text) {
            let record = read_one(bytes, AUTO());
            assert_eq!(shape(&record), (3, vec![[0, 1], [0, 2], [2, 2]]), "{text}");
        }
    }
    assert_eq!(shape(&read_one("0", AUTO())), (1, vec![]));
    assert_eq!(shape(&read_one("1", AUTO())), (1, vec![[0, 0]]));
    assert_eq!(shape(&read_one("1\n0", AUTO())), (1, vec![]));
    assert_eq!(shape(&read_one("10\n00", AUTO())), (2, vec![[0, 0]]));
    assert_eq!(shape(&read_one(format!("10{}", "\n0000000000".repeat(10)), AUTO())), (10, vec![]));
}

#[test]
fn every_spelling_of_dimacs_reads_alike() {
    for text in [
        "p edge 4 2\nn 2 -7\ne 1 2\ne 3 2\n",
        "c first\nc\nn 2 -7\np col 4 2\ne 1 2\nc between\nn 1 0\ne\t2\t3\n",
        "p edge 4 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\nn 2 -7\n",
        "p edge 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\nn 2 -7\nn 2 -7\n",
    ] {
        for bytes in resaved(text) {
            let record = read_one(bytes, AUTO());
            assert_eq!(written(&record, Format::Dimacs), "p edge 4 2\nn 2 -7\ne 1 2\ne 2 3\n");
            assert_eq!(record.notes().count(), usize::from(text.contains("e 2 1")));
        }
    }
    let both_ways = "p edge 2 2\ne 1 2\ne 2 1";
    assert_eq!(read_one(both_ways, options(|o| o.directed = true)).edges(), [[0, 1], [1, 0]]);
    assert_eq!(read_one(both_ways, options(|o| o.repeats = Repeats::Keep)).edges().len(), 2);
}

#[test]
fn a_header_is_reported_and_an_option_decides() {
    let text = "from,to\nto,home\n";
    let guessed = read_one(text, AUTO());
    assert_eq!(names(&guessed), ["to", "home"]);
    assert!(guessed.notes().next().unwrap().contains("taken as a header"));
    assert_eq!(names(&read_one(text, options(|o| o.header = Some(false)))), ["from", "to", "home"]);
    let forced = read_one("left,right\n7,3\n", options(|o| o.header = Some(true)));
    assert_eq!((names(&forced), forced.notes().count()), (vec!["3", "7"], 0));
}

#[test]
fn doubtful_readings_leave_a_note() {
    for (text, note) in [
        ("4 2\n1 2\n2 3\n", "not as counts"),
        ("Friends\na,b\n", "not a title"),
        ("source,target,type,weight\na,b,directed,1\nTotal,,,1\n", "data but no edge"),
        ("1,2\n1.0,3\n", "two vertices"),
        ("Ann,Bob\nann.,Bob\n", "two vertices"),
        ("Ann,Bob\nANN,Bob\n", "two vertices"),
        ("1,2\n\u{ff11},3\n", "two vertices"),
        ("1,2\nNaN,2\n", "missing value"),
        ("from,to\n-,-\n1,2\n2,3\n", "most names are numbers"),
        ("from,to\n1,\n2,\n", "no row has an edge"),
        ("gene,partner\na,b\nb,c\n", "not a header"),
        ("Zoé,a\nZoe\u{301},b\n", "accent"),
    ] {
        assert!(read_one(text, AUTO()).notes().any(|found| found.contains(note)), "{text}");
    }
    let numbered = read_one("from to\n1 a b\n2 b c\n", options(|o| o.ignore_columns = true));
    assert!(numbered.notes().any(|note| note.contains("row numbers")));
}

#[test]
fn options_give_columns_and_repeats_a_meaning() {
    let text = "a b 5\nb c -1\nb a 5\nc d 2\n";
    let merged = options(|o| (o.edge_colors, o.repeats) = (true, Repeats::Merge));
    let expected = "source,target,color\n0,1,5\n1,2,-1\n2,3,2\n";
    assert_eq!(written(&read_one(text, merged), Format::EdgeList), expected);
    assert_eq!(written(&read_one(expected, AUTO()), Format::EdgeList), expected);
    let kept = options(|o| (o.ignore_columns, o.repeats) = (true, Repeats::Keep));
    assert_eq!(shape(&read_one(text, kept)).1, [[0, 1], [0, 1], [1, 2], [2, 3]]);
    let weighted = "0 5 0 0\n5 0 -1 0\n0 -1 0 0.5\n0 0 0.5 0\n";
    assert_eq!(shape(&read_one(weighted, kept)).1, [[0, 1], [1, 2], [2, 3]]);
    assert_refused(b"a b 5\nb a 6\n", merged, "2:1", "another colour");
    assert_refused(b"a b 0.5\n", merged, "1:5", "whole number");
    let matrix = "4\n0 5 0 0\n5 0 -1 0\n0 -1 0 2\n0 0 2 0\n";
    assert_eq!(written(&read_one(matrix, merged), Format::EdgeList), expected);
    assert_eq!(written(&read_one(expected, AUTO()), Format::Matrix), matrix);
}

#[test]
fn what_is_ambiguous_or_broken_is_refused_in_place() {
    let cases: &[(&[u8], &str, &str)] = &[
        (b"0 1\n1 0\n", "1:1", "a matrix or an edge list"),
        (b"a b\nb a\n", "2:1", "listed before"),
        (b"a b\nb c 1.5\n", "2:5", "beyond the two vertices"),
        (b"0 1 4\n1 2 7\n2 0 9\n", "1:5", "beyond the two vertices"),
        (b"gene_a,gene_b\n1,2\n2,3\n", "1:1", "a header or an edge"),
        (b"Report\n\nsource,target\na,b\n", "3:1", "looks like a header"),
        (b"a,b\nb c\n", "2:1", "earlier ones by ','"),
        (b"My list\na,b\n", "2:1", "earlier ones by ' '"),
        (b"Doe, J;Roe, R\n", "1:1", "both ',' and ';'"),
        (b"a,b\n,c\n", "2:1", "name is missing"),
        (b"a,b\nc,\"d\ne,f\n", "2:3", "never closed"),
        (b"a,b\n\"c\"d,e\n", "2:4", "expected a separator"),
        (b"a,b\n5#1,c\n", "2:2", "may belong to a name"),
        (b"a,#b\n#b,c\n", "2:1", "other names start with it"),
        (b"a,#N/A\n", "1:3", "error value"),
        (b"0 1 2,5\n1 2 3,5\n", "1:1", "blanks could separate"),
        (b"Ann Lee Bob {}\n", "1:1", "hold blanks"),
        (b"a,b \"c\nd,e\"\n", "1:3", "not closed on its line"),
        (b"p edge 2 0\nn 1 -1\nn 2 4294967295\n", "3:3", "32 bits together"),
        (b"a,b\nb,Room #3\n", "2:8", "may belong to a name"),
        (b"a,b\n\xc3\xa9,caf\xe9\n", "2:3", "not UTF-8"),
        (b"1,2\n#DIV/0!,3\n", "2:1", "error value"),
        (b"a,b\0\n", "1:3", "NUL"),
        (b"1\n2\n3\n", "1:1", "no line has an edge"),
        (b"```\na,b\n```\n", "1:1", "code fence"),
        (b"graph {\na -- b\n}", "1:1", "DOT"),
        (b"0 1 1\n1 0\n1 0 0\n", "2:4", "has 2 entries"),
        (b"0 1 1\n1 0 0\n", "2:6", "ends after 2 of 3 rows"),
        (b"3\n0 1 1\n1 0 0\n1 0 0\n0 0 0\n", "5:1", "more rows"),
        (b"0 1 1\n1 0 0\n0 0 0\n", "3:1", "entry (3, 1) is 0, but (1, 3) is 1"),
        (b"011\n101\n100\n", "3:2", "entry (3, 2) is 0"),
        (b"0 1 1\n1 0 0\n1 0 2\n", "3:5", "not 2"),
        (b"NaN,1,1\n1,0,0\n1,0,0\n", "1:1", "'NaN'"),
        (b"0,1,1\n1,,0\n1,0,0\n", "2:3", "whole number"),
        (b",a,b\nb,0,1\na,1,0\n", "2:1", "its column 'a'"),
        (b",a,a\na,0,1\na,1,0\n", "1:4", "twice"),
        (b"p edge 2 1\ne 1 3\n", "2:5", "no vertex 3"),
        (b"p edge 2 1\ne 0 1\n", "2:3", "no vertex 0"),
        (b"p edge 3 1\ne 1 2\ne 2 3\n", "1:1", "1 edges are declared"),
        (b"p edge 3 3\ne 1 2\n", "1:1", "3 edges are declared"),
        (b"p edge 2 1\ne 1 2 9\n", "2:7", "should end"),
        (b"p edge 2 1\ne 1\n", "2:4", "ends before a vertex"),
        (b"p edge 2 0\nn 1 1\nn 1 2\n", "3:3", "already has 1"),
        (b"p edge 2 0\nn 1 4294967296\n", "2:5", "32 bits"),
        (b"e 1 2\np edge 2 1\n", "1:1", "comes before"),
        (b"p max 2 1\n", "1:3", "'max'"),
    ];
    for (text, place, cause) in cases {
        assert_refused(text, AUTO(), place, cause);
    }
}

#[test]
fn declared_sizes_cost_no_memory() {
    for (text, kind) in [
        ("p edge 134217729 0", ErrorKind::Size),
        ("p edge 5 99999999999999999999999", ErrorKind::Size),
        ("999999999999\n0 1 1", ErrorKind::Size),
        ("100000000\n0 1 1", ErrorKind::Parse),
        ("p edge 100000000 1000000000\nn 1 1\ne 1 2", ErrorKind::Parse),
        ("*Vertices 100000000\n*Edges\n1 2\n0", ErrorKind::Parse),
        ("%%MatrixMarket matrix array real general\n100000000 100000000\n1", ErrorKind::Parse),
        ("p cnf 100000000 100000000\n99999999 0", ErrorKind::Parse),
        ("n=100000000 g 1", ErrorKind::Parse),
        ("~~?F~~~~??", ErrorKind::Parse),
    ] {
        let mut solver = Solver::new();
        solver.options.memory_limit = Some(1 << 14);
        assert_eq!(solver.parse(text, AUTO()).unwrap_err().kind(), kind, "{text}");
    }
}

#[test]
fn written_names_read_back() {
    let letters = [
        "a", "1", "0", " ", ",", ";", "\t", "\n", "\r", "\"", "'", "#", "%", "(", "é", "=", "-",
        " {}",
    ];
    let words =
        ["source", "target", "to", "from", "sep=;", "```", "n=2", "color", "\u{feff}", "{}"];
    let (mut random, mut solver) = (Random(1), Solver::new());
    for _ in 0..3000 {
        let mut name = |_| match random.below(4) {
            0 => words[random.below(words.len())].into(),
            length => (0..length).map(|_| letters[random.below(letters.len())]).collect(),
        };
        let mut given: Vec<String> = (0..4).map(&mut name).collect();
        given.sort();
        given.dedup();
        given.truncate(1 + random.below(4));
        let given: Vec<&str> = given.iter().map(String::as_str).collect();
        let graph = random.graph(given.len(), 50);
        for format in [Format::EdgeList, Format::Matrix] {
            let text = solver.write(&graph.view(), format, None, Some(&given)).unwrap();
            let record = read_one(text, AUTO());
            let place = |name| names(&record).iter().position(|found| found == name).expect(text);
            let mapping: Vec<_> = given.iter().map(|name| place(name) as u32).collect();
            assert_eq!(record.graph().vertex_count(), given.len(), "{text}");
            assert_maps(&graph.edges, record.edges(), false, &mapping);
        }
    }
    for given in [["a", "a"], ["a", ""], ["a", "\0"]] {
        let error = solver.write(&Graph::from_edges(2, &[]), Format::EdgeList, None, Some(&given));
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Argument);
    }
}

#[test]
fn names_that_a_spreadsheet_would_run_are_guarded() {
    let (graph, given) = (Graph::from_edges(4, &[[0, 1], [2, 3]]), ["=1+1", "-2", "'@x", "'a"]);
    let (mut solver, mut raw) = (Solver::new(), WriteOptions::default());
    let written = solver.write_with(&graph, Format::EdgeList, None, Some(&given), raw).unwrap();
    let text = "source,target\n\"'=1+1\",-2\n\"''@x\",\"'a\"\n";
    assert_eq!((written.text, written.guarded), (text, 2));
    let record = read_one(text, AUTO());
    assert_eq!(names(&record), given);
    assert!(record.notes().any(|note| note.contains("keeps names raw")));
    assert_eq!(names(&read_one(text, options(|o| o.raw_names = true)))[0], "'=1+1");
    assert_eq!(names(&read_one("=a,'=a\n", AUTO())), ["=a", "'=a"]);
    raw.raw_names = true;
    let written = solver.write_with(&graph, Format::Matrix, None, Some(&given), raw).unwrap();
    assert_eq!((&written.text[..7], written.guarded), (",\"=1+1\"", 0));
}

#[test]
fn empty_and_ignored_cells_cost_no_memory() {
    for cell in [",", ",x"] {
        let (text, mut solver) = (format!("a,b{}\nb,c\n", cell.repeat(300_000)), Solver::new());
        solver.options.memory_limit = Some(text.len() + (1 << 19));
        let record = solver.parse(text, options(|o| o.ignore_columns = true)).unwrap();
        assert_eq!(shape(&record), (3, vec![[0, 1], [1, 2]]));
    }
    let far = format!("a,b{}x\n", ",".repeat(5000));
    assert_refused(far.as_bytes(), AUTO(), "1:5004", "beyond the two vertices");
}

#[test]
fn a_text_too_large_to_write_is_refused_before_any_work() {
    let (huge, mut solver) = (read_one(":~~?G????", AUTO()), Solver::new());
    solver.options.memory_limit = Some(1 << 20);
    for format in [Format::Graph6, Format::Matrix] {
        assert_eq!(
            solver.write(&huge.graph(), format, None, None).unwrap_err().kind(),
            ErrorKind::Size
        );
    }
    assert_eq!(solver.sign_matrix(&huge.graph()).unwrap_err().kind(), ErrorKind::Size);
}
