//! Stored canonical Newick, keys and certificates of form 1.

use graphiso::{Form, Solver};

const TABLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden/networks.tsv");

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

fn answers(text: &str, inner_taxa: &str) -> [String; 3] {
    let mut solver = Solver::new();
    let network = solver.parse_network(text, inner_taxa == "1").unwrap();
    let newick = solver.canonical_newick(&network, Form::One).unwrap().to_owned();
    let certificate = solver.network_certificate(&network, Form::One).unwrap();
    [newick, hex(&certificate.key()), hex(certificate.bytes)]
}

#[test]
fn golden_networks_never_change() {
    let table = std::fs::read_to_string(TABLE).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(2).map(|row| row.split('\t').collect()).collect();
    assert!(rows.len() > 20);
    for row in rows {
        assert_eq!(answers(row[0], row[1]), row[2..], "{}", row[0]);
        assert_eq!(answers(row[2], row[1]), row[2..], "{}", row[2]);
    }
}

#[test]
#[ignore = "it fills in the table from its first two columns"]
fn write_golden_networks() {
    let filled = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [text, inner_taxa, ..] if !line.starts_with('#') => {
            format!("{text}\t{inner_taxa}\t{}\n", answers(text, inner_taxa).join("\t"))
        }
        _ => format!("{line}\n"),
    };
    let table: String = std::fs::read_to_string(TABLE).unwrap().lines().map(filled).collect();
    std::fs::write(TABLE, table).unwrap();
}
