//! Stored keys and certificates of form 1, for networks and for graphs with attributes.

use crate::support::{colored, options};
use graphiso::{Form, Solver};

/// Each table, and whether its networks are read as unrooted.
const TABLES: [(&str, bool); 2] = [
    (concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/networks.tsv"), false),
    (concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/unrooted.tsv"), true),
];

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn answers(text: &str, inner_taxa: &str, unrooted: bool) -> [String; 3] {
    let mut solver = Solver::new();
    let options = options(|o| (o.inner_taxa, o.unrooted) = (inner_taxa == "1", unrooted));
    let network = solver.parse(text.replace("\\n", "\n"), options).unwrap().into_network().unwrap();
    let newick = solver.network_text(&network, Some(Form::One)).unwrap().replace('\n', "\\n");
    let certificate = solver.network_certificate(&network, Form::One).unwrap();
    [newick, hex(&certificate.key()), hex(certificate.bytes)]
}

#[test]
fn golden_networks_never_change() {
    for (path, unrooted) in TABLES {
        let table = std::fs::read_to_string(path).unwrap();
        let rows: Vec<Vec<_>> =
            table.lines().skip(2).map(|row| row.split('\t').collect()).collect();
        assert!(rows.len() > 20);
        for row in rows {
            assert_eq!(answers(row[0], row[1], unrooted), row[2..], "{}", row[0]);
            assert_eq!(answers(row[2], row[1], unrooted), row[2..], "{}", row[2]);
        }
    }
}

#[test]
#[ignore = "it fills in the tables from their first two columns"]
fn write_golden_networks() {
    for (path, unrooted) in TABLES {
        let filled = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
            [text, inner_taxa, ..] if !line.starts_with("# ") => {
                format!(
                    "{text}\t{inner_taxa}\t{}\n",
                    answers(text, inner_taxa, unrooted).join("\t")
                )
            }
            _ => format!("{line}\n"),
        };
        let table: String = std::fs::read_to_string(path).unwrap().lines().map(filled).collect();
        std::fs::write(path, table).unwrap();
    }
}

#[test]
fn golden_attributes_never_change() {
    let rows: Vec<_> = include_str!("../golden/attributes.tsv").lines().skip(2).collect();
    assert!(rows.len() > 5);
    for row in rows {
        let row: Vec<_> = row.split('\t').collect();
        let [vertices, edges] = [1, 2].map(|at| row[at].split_whitespace().collect::<Vec<_>>());
        let record = colored(&row[0].replace("\\n", "\n"), &vertices, &edges).unwrap();
        let mut solver = Solver::new();
        let certificate = solver.record_certificate(&record, Form::One).unwrap();
        assert_eq!([hex(&certificate.key()), hex(certificate.bytes)], row[3..], "{}", row[0]);
    }
}
