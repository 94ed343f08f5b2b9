//! The syntax of extended Newick and NEXUS.

use crate::support::*;
use graphiso::{ErrorKind, Form, Format, Graph, Network, ReadOptions, Solver};
use std::collections::HashSet;

fn plain(text: &str, inner_taxa: bool) -> Vec<String> {
    let (records, mut solver) = (read(text, options(|o| o.inner_taxa = inner_taxa)), Solver::new());
    let records = records.unwrap_or_else(|error| panic!("{text}: {error}"));
    records.iter().map(|record| solver.newick(record.network().unwrap()).unwrap().into()).collect()
}

#[test]
fn spellings_of_one_network() {
    for text in [
        "((A_a,(B)#H1),(#H1,C));",
        "\u{feff}# comment\r\n[&R] ( (A_a:1e-3, (\"B\") 95 #R07:1:80.5/100:.3),\r\n(##R7[x;[y]]:::,C)I2)\r\n",
        "((A_a,#H0),((B)#R0,C):NaN);, with -loglik 28.3 (best; it's the smaller)\n",
        "#nexus [a]\nbegin data; matrix a 'x;y' tree t = (Q,R); end;\nBEGIN TREES;\n\
         TRANSLATE 1 A_a, [b] 2 B, 95 X,;\nUTREE * 't 1'=[&U]((1,(2)#1)95,(#1,C));\nEND;\nit's done",
    ] {
        let found = plain(text, false);
        assert_eq!(found, ["((A_a,(B)#H1),(#H1,C));"], "{text}");
    }
}

#[test]
fn inner_names_count_only_when_asked_and_support_never() {
    let text = "((A,(B)Z#H1)95,(#H1,C)'95')root;";
    assert_eq!(plain(text, false), ["((A,(B)#H1),(#H1,C));"]);
    assert_eq!(plain(text, true), ["((A,(B)Z#H1),(Z#H1,C)'95')root;"]);
    assert_eq!(plain("((1,#H1),2#H1,5'UTR,C#);", false), ["((1,2#H1),2#H1,'5''UTR','C#');"]);
}

#[test]
fn several_networks_and_blocks() {
    assert_eq!(
        plain("(A);B; (C,D);[x](E);;\n'';\nF", false),
        ["(A);", "B;", "(C,D);", "(E);", "'';", "F;"]
    );
    let text = "#NEXUS begin trees; translate 1 A; tree a=(1,2); end;\nsome prose\n\
                begin networks; network b=(1,2);";
    assert_eq!(plain(text, false), ["(A,2);", "(1,2);"]);
    let text = "\u{feff}[!from TreeBASE]\n#NEXUS begin trees; tree t = ('b b',a,b_b);";
    let network = Solver::new().parse_network(text, false).unwrap();
    assert_eq!(network.taxa().collect::<Vec<_>>(), ["a", "b_b"]);
    assert_eq!([0, 1, 3].map(|node| network.label(node)), [None, Some("b b"), Some("b_b")]);
}

fn notes(text: &str, options: ReadOptions) -> Vec<String> {
    read(text, options)
        .unwrap()
        .iter()
        .flat_map(|record| record.notes().map(String::from))
        .collect()
}

#[test]
fn taxon_numbers_stand_for_the_listed_taxa() {
    for (blocks, expected) in [
        ("begin taxa; dimensions ntax=3; taxlabels A C B; end; begin trees;", "((A,C),B);"),
        ("begin taxa; taxlabels [1] 'A a', [2] B_b, C; end; begin trees;", "(('A a',B_b),C);"),
        ("begin taxa; taxlabels 3 1 2; end; begin trees;", "((1,2),3);"),
        ("begin taxa; taxlabels A B C; end; begin trees; translate 1 B, 2 A;", "((B,A),C);"),
        ("begin taxa; dimensions ntax=9; taxlabels (; end; begin trees; translate 1 A,2 B,3 C;", "((A,B),C);"),
        ("begin taxa; taxlabels A B C; end;\n#NEXUS\nbegin trees;", "((1,2),3);"),
        (
            "begin taxa; title My_taxa; taxlabels A B C; end; begin taxa; title b; taxlabels X Y Z; end;
             begin trees; link taxa = 'my taxa';",
            "((A,B),C);",
        ),
        ("begin data; dimensions ntax=3 nchar=4; matrix A AC\nGT B A{CG}[x]T- C 0(01)11; end; begin trees;", "((A,B),C);"),
        (
            "begin data; dimensions ntax=3 nchar=4; format interleave;
             matrix\nA A C\nB AC\nC AC\n\nA GT\nB GT\nC GT\n; end; begin trees;",
            "((A,B),C);",
        ),
        (
            "begin data; dimensions nchar=2; format datatype=continuous; matrix A 1.5 2 B 3 4.25 C 5 6; end;
             begin trees;",
            "((A,B),C);",
        ),
    ] {
        assert_eq!(plain(&format!("#NEXUS {blocks} tree t = ((1,2)3,3);"), true), [expected]);
    }
}

#[test]
fn no_break_spaces_are_blanks_except_within_a_name() {
    for text in [
        "(A , ( 'B;' , C_c d #1 ) :1 ) ; ",
        "#NEXUS\nbegin taxa; taxlabels A 'B;' C; end; begin trees; translate 3 C_c d ; tree t = (1, (2, 3));",
    ] {
        assert_eq!(plain(&text.replace(' ', "\u{a0}"), false), ["(A,('B;',C_c\u{a0}d));"]);
    }
}

#[test]
fn paml_files_give_their_trees() {
    for text in [
        "((A,B) #1,(C #1,D));",
        "((A,B)#1,(C#1,D));",
        "((A,B) $1,(C:0.1 #2,D #0.25 : 1)) @1.5;",
        "((A '#1',B) #0.5 :2,(C:1#1,D));",
        "((A,B) #1,(C,D));",
        "4 1\n((A#1,B),(C#1,D)); / * model 2; a note */\n* ((A,C),B);\n\n// end of file\n((A,D),(B,C)\n1: notes",
    ] {
        assert_eq!(plain(text, true), ["((A,B),(C,D));"], "{text}");
        assert!(matches!(&*notes(text, ReadOptions::default()), [note] if note.contains("PAML")));
    }
    let joined = "  2\r\n(A,B);\r\n(A,C);\r\n3 1 (A,B,C);\n//\n(notes)\n 2  1\n(X,Y);";
    let records = read(joined, Format::Newick).unwrap();
    assert_eq!(records.iter().map(|record| record.line()).collect::<Vec<_>>(), [2, 3, 4, 8]);
    // A reticulation shows by a bare reference, a single child or a repeated name.
    for text in ["((A,(B,E) #1),( #1,C));", "((A,(B)#1),(x#1,C));", "((A,(B,E)x#1),(x#1,C));"] {
        assert_eq!(plain(text, false)[0].matches("#H1").count(), 2, "{text}");
    }
}

#[test]
fn a_snaq_report_gives_its_estimate() {
    let report = "(A,(B)#H5:::0.8,(#H5:::0.2,C):1.0); -Ploglik = 12.5\n Dendroscope: (A,(B)#H5,(#H5,C):1.0);\n \
                  Elapsed time: 1.0 seconds, 2 attempted runs\n-------\nList of estimated networks for all \
                  runs (sorted by log-pseudolik; the smaller, the better):\n (A,B,C);, with -loglik 13\n-------\n";
    assert_eq!(plain(&report.repeat(2), false), ["(A,(B)#H1,(#H1,C));"; 2]);
    let networks =
        "(A,B,C);, with -loglik 1 (best network found)\n(A,C,B);, with -loglik -1\nProblem found.";
    assert_eq!(plain(networks, false).len(), 2);
}

#[test]
fn a_hash_is_part_of_a_name_when_asked() {
    let (options, mut solver) = (options(|o| o.hash_names = true), Solver::new());
    let tips = read_one("((lane_5#1,lane_5#2),(B#A1,(C)#H1,#H1));", options);
    let taxa: Vec<_> = tips.network().unwrap().taxa().collect();
    assert_eq!(taxa, ["B#A1", "C", "lane_5#1", "lane_5#2"]);
    let tree = read_one("(lane_5#1,lane_5#2);", options);
    assert_eq!(solver.newick(tree.network().unwrap()).unwrap(), "(lane_5#1,lane_5#2);");
}

#[test]
fn names_are_written_as_they_were_spelled() {
    let text = "('Homo sapiens (human)','NC_001.1',Pan_paniscus,Zoë_x|2,'a b');";
    assert_eq!(plain(text, false), [text]);
    let listed = "#NEXUS begin trees; translate 1 'a_b', 2 c_d, 3 e_f#1; tree t = (1,2,3);";
    assert_eq!(plain(listed, false), ["('a_b',c_d,'e f#1');"]);

    let mut solver = Solver::new();
    let cherry = Graph::from_edges(3, &[[0, 1], [0, 2]]).directed();
    let apart = solver.network(&cherry, &["", "a b", "c_d"]).unwrap();
    assert_eq!(solver.newick(&apart).unwrap(), "('a b','c_d');");
    let alike = solver.network(&cherry, &["", "a b", "a_b"]).unwrap();
    for error in [solver.newick(&alike).unwrap_err(), solver.unroot(&alike).unwrap_err()] {
        assert!(error.message().contains("'a b' and 'a_b' are one taxon"), "{error}");
    }
    assert!(notes("('a b',a_b,'a_b');", ReadOptions::default())[0].contains("one taxon"));
    assert!(notes("('a b',a_b,'a b');", ReadOptions::default()).is_empty());
    assert_refused(b"\n('a b','a_b');", options(|o| o.unrooted = true), "2:1", "one taxon");
}

#[test]
fn every_node_has_a_name_of_its_own() {
    let names = |text: &str| -> Vec<String> {
        let network = Solver::new().parse_network(text, false).unwrap();
        (0..network.node_count()).map(|node| network.node_name(node).to_string()).collect()
    };
    assert_eq!(
        names("(A,A,'A#1','A#1#3','A#7',B);"),
        ["#0", "A#1", "A#2", "A#1#3", "A#1#3#4", "A#7", "B"]
    );
    let (mut random, parts) = (Random(3), ["A", "#0", "#1", "#2", "#3", "#4"]);
    for _ in 0..2000 {
        let tip = |_| {
            format!(
                "'{}'",
                (0..random.below(4)).map(|_| parts[random.below(6)]).collect::<String>()
            )
        };
        let text = format!("({});", (0..4).map(tip).collect::<Vec<_>>().join(","));
        assert_eq!(names(&text).into_iter().collect::<HashSet<_>>().len(), 5, "{text}");
    }
}

#[test]
fn a_tree_marked_unrooted_leaves_one_note() {
    let unrooted = options(|o| o.unrooted = true);
    for text in [
        "[&U] (A,B,C);\n[&U] (A,B,C);",
        "#NEXUS begin trees; tree a = [&W 1] [&u](A,B,C); tree b = [&U] (A,B,C);",
        "#NEXUS begin trees; utree a = (A,B,C);",
    ] {
        assert!(
            matches!(&*notes(text, ReadOptions::default()), [note] if note.contains("read as unrooted"))
        );
        assert!(notes(text, unrooted).is_empty());
    }
    assert!(notes("[&R] [&URL=x] (A,B,C);", ReadOptions::default()).is_empty());
    assert!(notes("((B,C))A;", unrooted)[0].contains("the root 'A'"));
}

#[test]
fn a_translated_name_is_stored_once() {
    let (name, tips) = ("x".repeat(50_000), ["1"; 50_000].join(","));
    let mut solver = Solver::new();
    solver.options.memory_limit = Some(20 << 20);
    for list in [
        format!("begin trees; translate 1 {name};"),
        format!("begin taxa; taxlabels {name}; end; begin trees;"),
    ] {
        let network =
            solver.parse_network(format!("#NEXUS {list} tree t = ({tips});"), false).unwrap();
        let network = solver.unroot(&network).unwrap();
        assert_eq!(network.label(50_000), Some(&*name));
    }
}

#[test]
fn broken_networks_are_refused_in_place() {
    let cases: &[(&[u8], &str, &str)] = &[
        (b"(A,\n (B,C);", "2:7", "'(' at line 1, column 1"),
        (b"(A,B));", "1:6", "expected ';'"),
        (b"(A,B)\n(A,C);", "2:1", "expected ';'"),
        (b"(Homo sapiens,B);", "1:7", "needs quotes"),
        (b"(A,'B);", "1:4", "quote is never closed"),
        (b"(A,B[c);", "1:5", "comment is never closed"),
        (b"(A,B);\n[c\n(A,B);", "2:1", "comment is never closed"),
        (b"(A:x,B);", "1:4", "expected a number"),
        (b"(A:1:2:3:4,B);", "1:9", "three fields"),
        (b"(\xc3\xa9,B\xe9);", "1:4", "not UTF-8"),
        (b"(A,B#H1);", "1:5", "'#H1' occurs only once"),
        (b"((A)#H1,(B)#H1);", "1:12", "children in two places"),
        (b"(A#H1,B#H1);", "1:7", "both 'A' and 'B'"),
        (b"(A,#H1)#H1;", "1:4", "its own descendant"),
        (b"((#H2)#H1,(#H1,(A)#H3)#H2,#H3);", "1:7", "'#H1' is its own descendant"),
        (b"(a_5#1,a_5#2);", "1:5", "part of the names"),
        (b"(a#1,b#1);", "1:6", "part of the names"),
        (b"2 1\n(A,B);\nA,B);", "3:1", "expected '('"),
        (b"#NEXUS\nbegin taxa; taxlabels A B; end; begin trees; tree t=(0,1);", "2:54", "from 1 to 2"),
        (b"#NEXUS\nbegin taxa; dimensions ntax=3; taxlabels A B; end;\nbegin trees; tree t=(1,2);", "3:22", "NTAX is 3"),
        (b"#NEXUS\nbegin taxa; end;", "2:17", "no TREES or NETWORKS block"),
        (b"#NEXUS\nbegin trees; tree t (A,B);", "2:21", "expected '='"),
        (b"#NEXUS\nbegin trees; tre t = (A,B);", "2:22", "no 'tree' or 'network' statement"),
        (b"#NEXUS\nbegin trees; translate 1 A, 1 B;", "2:29", "translated twice"),
        (b"#NEXUS\nbegin trees; translate 1 A 2 B;", "2:28", "TRANSLATE"),
    ];
    for (text, place, cause) in cases {
        assert_refused(text, ReadOptions::default(), place, cause);
    }
    assert_refused(b";", Format::Newick.into(), "1:1", "expected a network");
}

#[test]
fn corpus_files_have_their_counts() {
    let Some(rows) = corpus_table("networks/INDEX.tsv") else { return };
    assert!(rows.len() >= 29);
    let mut solver = Solver::new();
    for row in rows {
        let text = std::fs::read(corpus(&format!("networks/{}", row[0])).unwrap()).unwrap();
        let records = read(text, ReadOptions::default());
        if row[2] == "error" {
            assert_eq!(records.unwrap_err().kind(), ErrorKind::Parse, "{}", row[0]);
            continue;
        }
        let records = records.unwrap_or_else(|error| panic!("{}: {error}", row[0]));
        let networks: Vec<_> = records.iter().map(|record| record.network().unwrap()).collect();
        let count = |test: fn(&Network, usize) -> usize| -> usize {
            let total = |network: &&Network| {
                (0..network.node_count()).map(|v| test(network, v)).sum::<usize>()
            };
            networks.iter().map(total).sum()
        };
        let canonical =
            |network: &&Network| solver.canonical_newick(network, Form::One).unwrap().to_owned();
        let found = [
            networks.len(),
            count(|_, _| 1),
            count(Network::parent_count),
            count(|network, node| usize::from(network.children(node).len() == 0)),
            count(|network, node| usize::from(network.parent_count(node) > 1)),
            networks.iter().map(canonical).collect::<HashSet<_>>().len(),
        ];
        assert_eq!(found.map(|count| count.to_string()), row[2..8], "{}", row[0]);
    }
}
