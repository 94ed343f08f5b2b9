//! Mol blocks from short descriptions.

fn rows(text: &str) -> Vec<Vec<&str>> {
    let rows = text.split(';').map(|row| Vec::from_iter(row.split_whitespace()));
    rows.filter(|row| !row.is_empty()).collect()
}

fn cell<'a>(row: &[&'a str], at: usize) -> &'a str {
    row.get(at).copied().unwrap_or("0")
}

/// Atoms are `symbol x y z mass charge parity` and bonds `from to type wedge`, with `;` between them.
/// What is left out is 0.
pub fn v2000(atoms: &str, bonds: &str, properties: &str) -> String {
    let (atoms, bonds) = (rows(atoms), rows(bonds));
    let mut text = format!("title\n  program\n\n{:3}{:3}", atoms.len(), bonds.len());
    text += "  0  0  0  0  0  0  0  0999 V2000\n";
    for atom in &atoms {
        let [x, y, z] = [1, 2, 3].map(|at| cell(atom, at).parse::<f64>().unwrap());
        text += &format!("{x:10.4}{y:10.4}{z:10.4} {:3}{:>2}", atom[0], cell(atom, 4));
        text.extend((5..16).map(|at| format!("{:>3}", cell(atom, at))).chain(["\n".into()]));
    }
    for bond in &bonds {
        text.extend((0..4).map(|at| format!("{:>3}", cell(bond, at))).chain(["\n".into()]));
    }
    text + properties + "M  END\n"
}

/// Atoms and bonds are their lines without their numbers, and `rest` is any further lines.
pub fn v3000(atoms: &str, bonds: &str, rest: &str) -> String {
    let mut lines = vec!["BEGIN CTAB".to_owned()];
    lines.push(format!("COUNTS {} {} 0 0 0", rows(atoms).len(), rows(bonds).len()));
    for (name, text) in [("ATOM", atoms), ("BOND", bonds)] {
        lines.push(format!("BEGIN {name}"));
        lines.extend(
            (1..).zip(rows(text)).map(|(number, row)| format!("{number} {}", row.join(" "))),
        );
        lines.push(format!("END {name}"));
    }
    lines.extend(rows(rest).iter().map(|row| row.join(" ")).chain(["END CTAB".into()]));
    let table = String::from_iter(lines.iter().map(|line| format!("M  V30 {line}\n")));
    format!("title\n  program\n\n  0  0  0     0  0            999 V3000\n{table}M  END\n")
}
