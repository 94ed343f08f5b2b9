//! graph6, sparse6 and digraph6, against the format's own examples and nauty's tools.

use crate::support::*;
use graphiso::{ErrorKind, Form, Format, Graph, ReadOptions, Solver};

fn rewrite(text: &str, format: Format) -> String {
    let (records, mut solver) =
        (read_in_pieces(text.as_bytes(), format.into(), 4093), Solver::new());
    let write = |record: &graphiso::Record| {
        solver.write(&record.graph(), format, None, None).unwrap().to_owned()
    };
    records.unwrap().iter().map(write).collect()
}

#[test]
fn known_lines_are_read_and_written() {
    let cases: [(&str, usize, &[[u32; 2]]); 9] = [
        ("?", 0, &[]),
        ("@", 1, &[]),
        ("DQc", 5, &[[0, 2], [0, 4], [1, 3], [3, 4]]),
        (":Fa@x^", 7, &[[0, 1], [0, 2], [1, 2], [5, 6]]),
        (":CoJ", 4, &[[0, 2], [1, 2]]),
        (":CoN", 4, &[[0, 2], [1, 2], [3, 3]]),
        (":@N", 1, &[[0, 0], [0, 0]]),
        ("&AO", 2, &[[0, 1]]),
        ("&DI?AO?", 5, &[[0, 2], [0, 4], [3, 1], [3, 4]]),
    ];
    for (line, n, edges) in cases {
        let record = read_one(line, ReadOptions::default());
        assert_eq!(shape(&record), (n, edges.to_vec()), "{line}");
        if line != ":CoN" {
            assert_eq!(rewrite(line, record.format()).trim_end(), line);
        }
    }
}

#[test]
fn padding_is_ignored() {
    let large = format!("~?@@{}B", "?".repeat(346));
    for (line, n) in [("A^", 2), ("&AB", 2), (&large, 65)] {
        assert_eq!(shape(&read_one(line, ReadOptions::default())), (n, vec![]));
    }
}

#[test]
fn vertex_counts_grow_at_the_stated_sizes() {
    for (n, line) in [(62, ":}"), (63, ":~??~"), (258_047, ":~}~~"), (258_048, ":~~???~??")] {
        let empty = Graph::from_edges(n, &[]);
        assert_eq!(Solver::new().write(&empty, Format::Sparse6, None, None).unwrap().trim(), line);
        assert_eq!(shape(&read_one(line, ReadOptions::default())), (n, vec![]));
    }
}

#[test]
fn first_letters_of_other_formats_do_not_mislead() {
    for n in [28, 36, 49, 60, 63, 64, 65] {
        let graph = Random(n).graph(n as usize, 50);
        let line =
            Solver::new().write(&graph.view(), Format::Graph6, None, None).unwrap().to_owned();
        assert_eq!(read_one(line, ReadOptions::default()).edges(), graph.edges);
    }
}

#[test]
fn every_layout_gives_one_line() {
    for graph in [
        Graph::from_edges(3, &[[2, 1], [3, 2]]).one_based(),
        Graph::from_edges(3, &[[0, 1], [1, 0], [1, 2]]).merge(),
        Graph::from_csr(&[0, 1, 3, 4], &[1, 2, 0, 1]),
        Graph::from_matrix(3, &[0, 1, 0, 1, 0, 1, 0, 1, 0]).vertex_colors(&[0; 3]),
    ] {
        assert_eq!(Solver::new().write(&graph, Format::Graph6, None, None).unwrap(), "Bg\n");
    }
}

#[test]
fn headers_comments_and_increments() {
    let text = "\u{feff}>>graph6<<Bw\r\n\r\n# note\n>>graph6<<Bg  # path\n;f\n>>sparse6<<\n;f ";
    let shapes: Vec<_> = read(text, ReadOptions::default()).unwrap().iter().map(shape).collect();
    let (triangle, path) = (vec![[0, 1], [0, 2], [1, 2]], vec![[0, 1], [1, 2]]);
    assert_eq!(shapes, [(3, triangle), (3, path.clone()), (3, vec![[1, 2]]), (3, path)]);
}

#[test]
fn broken_lines_are_refused_in_place() {
    let auto = ReadOptions::default();
    assert_refused(b"Bw\nDQ\n", auto, "2:3", "5 vertices need 2 characters");
    assert_refused(b"DQcc", auto, "1:4", "the line has 3");
    assert_refused(b"DQ\nDQc\nDQc\nDQc\nDQc\nDQc", auto, "1:3", "5 vertices need");
    assert_refused(b"My graphs\nDQc\nDQc", auto, "1:3", "only the characters");
    assert_refused(b"Bw\r\nD1c", auto, "2:2", "'1c'");
    assert_refused(b"~?", auto, "1:3", "inside the vertex count");
    assert_refused(b";f", auto, "1:2", "needs an undirected graph before it");
    assert_refused(b"&AO\n;f", auto, "2:2", "needs an undirected graph before it");
    for huge in [":~~~~~~~~", "~~~~~~~~", "&~~?G???@"] {
        assert_eq!(read(huge, auto).unwrap_err().kind(), ErrorKind::Size, "{huge}");
    }
}

#[test]
fn what_a_format_cannot_hold_is_refused() {
    let edge = Graph::from_edges(2, &[[0, 1]]);
    let double = Graph::from_edges(2, &[[0, 1], [0, 1]]).multigraph();
    for (graph, format, cause) in [
        (Graph::from_edges(1, &[[0, 0]]), Format::Graph6, "loops"),
        (double, Format::Graph6, "parallel"),
        (edge.vertex_colors(&[1, 1]), Format::Graph6, "vertex colours"),
        (double, Format::Matrix, "parallel"),
        (double.directed(), Format::Digraph6, "parallel"),
        (edge.directed(), Format::Sparse6, "arcs"),
        (edge, Format::Digraph6, "undirected"),
        (edge.vertex_colors(&[0, 1]), Format::EdgeList, "vertex colours"),
        (edge.edge_colors(&[2]), Format::Dimacs, "edge colours"),
        (edge.edge_colors(&[0]), Format::Matrix, "colour 0"),
        (edge, Format::Newick, "networks"),
    ] {
        let error = Solver::new().write(&graph, format, None, None).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsupported && error.message().contains(cause),
            "{error}"
        );
    }
    let refusal = |graph: Graph, rank| {
        Solver::new().write(&graph, Format::Graph6, rank, None).unwrap_err().kind()
    };
    assert_eq!(refusal(edge, Some(&[1, 1])), ErrorKind::Argument);
    assert_eq!(refusal(edge, Some(&[0, 2])), ErrorKind::Argument);
    assert_eq!(refusal(Graph::from_edges(2, &[[0, 2]]), None), ErrorKind::Graph);
    assert_eq!(refusal(Graph::from_edges(2, &[[0, 1], [1, 0]]), None), ErrorKind::Graph);
    assert_eq!(refusal(Graph::from_edges(300_000, &[]), None), ErrorKind::Size);
}

#[test]
fn nauty_and_we_agree_byte_for_byte() {
    let sources = ["geng 1", "geng 2", "geng 4", "geng 8", "geng -D2 16", "genrang -g -S1 70 20"];
    for source in sources {
        let Some(dense) = nauty(source, "") else { return };
        let sparse = nauty("copyg -s", &dense).unwrap();
        assert_eq!(rewrite(&dense, Format::Graph6), dense, "{source}");
        assert_eq!(rewrite(&dense, Format::Sparse6), sparse, "{source}");
        assert_eq!(rewrite(&sparse, Format::Graph6), dense, "{source}");
        assert_eq!(rewrite(&nauty("copyg -i", &dense).unwrap(), Format::Graph6), dense, "{source}");
    }
    let digraphs = nauty("genrang -z -l1 -S1 11 50", "").unwrap();
    assert_eq!(rewrite(&digraphs, Format::Digraph6), digraphs);
    let multigraphs = nauty("genrang -r4 -l2 -m3 -S1 16 50", "").unwrap();
    let (ours, list) = (rewrite(&multigraphs, Format::Sparse6), |text| nauty("listg -e", text));
    assert_eq!(list(&ours), list(&multigraphs));
}

#[test]
fn nauty_reads_our_dimacs_and_we_read_its_matrices() {
    let Some(graphs) = nauty("geng 6", "") else { return };
    let auto = |text: &str, format| {
        let mut solver = Solver::new();
        let records = read(text, ReadOptions::default()).unwrap();
        let texts =
            records.iter().map(|r| solver.write(&r.graph(), format, None, None).map(String::from));
        texts.collect::<Result<String, _>>().unwrap()
    };
    for command in ["listg -a", "listg -A", "listg -aq", "listg -Aq", "listg -b"] {
        assert_eq!(auto(&nauty(command, &graphs).unwrap(), Format::Graph6), graphs, "{command}");
    }
    for line in graphs.lines().step_by(20) {
        let back = nauty("dimacs2g", &auto(line, Format::Dimacs)).unwrap();
        assert_eq!(auto(&back, Format::Graph6).trim_end(), line);
    }
}

/// A list of edges has its own writer and loader. Colours, even the usual ones, lead to the general ones.
#[test]
fn quick_and_general_ways_agree_on_good_and_bad_lists() {
    let (mut random, mut solver, mut written) = (Random(5), Solver::new(), 0);
    for (round, n) in [1, 2, 4, 6, 7, 8, 10, 11, 16, 17, 32, 63, 64, 65, 200]
        .into_iter()
        .flat_map(|n| [n; 24])
        .enumerate()
    {
        let mut below = |bound: usize| random.below(bound) as u32;
        let mut edges: Vec<[u32; 2]> =
            (0..below([3 * n, n * n / 2 + 1][round % 2])).map(|_| [below(n), below(n)]).collect();
        let mut rank: Vec<u32> = (0..n as u32).collect();
        (0..n).for_each(|at| rank.swap(at, below(at + 1) as usize));
        edges.retain(|[u, v]| u < v);
        edges.sort();
        edges.dedup();
        match below(10) {
            0 => edges.push([below(n); 2]),
            1 => edges.extend(edges.first().copied()),
            2 => edges.extend(edges.last().map(|&[u, v]| [v, u])),
            3 => edges.push([0, n as u32]),
            4 => rank[0] = below(n + 1),
            _ => {}
        }
        let (plain, colors, ones) =
            (Graph::from_edges(n, &edges), vec![0; n], vec![1; edges.len()]);
        for graph in [plain, plain.multigraph(), plain.merge(), plain.directed()] {
            let mut key =
                |graph| solver.certificate(&graph, Form::Transient).map(|found| found.key());
            assert!(n > 64 || key(graph) == key(graph.edge_colors(&ones)), "{graph:?}");
            for format in [Format::Graph6, Format::Sparse6, Format::Digraph6] {
                let mut write =
                    |graph| solver.write(&graph, format, Some(&rank), None).map(str::to_owned);
                let text = write(graph);
                assert_eq!(text, write(graph.vertex_colors(&colors)), "{format} of {graph:?}");
                written += usize::from(text.is_ok());
            }
        }
    }
    assert!(written > 1000);
}
