//! The syntax of extended Newick and NEXUS.

use crate::support::*;
use graphiso::{ErrorKind, Form, Format, Network, ReadOptions, Solver};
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
    let network = Solver::new().parse_network("('b b',a,b_b);", false).unwrap();
    assert_eq!(network.taxa().collect::<Vec<_>>(), ["a", "b_b"]);
    assert_eq!([0, 1, 3].map(|node| network.label(node)), [None, Some("b b"), Some("b_b")]);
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
