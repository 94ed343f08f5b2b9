//! One record: its header, its table, and the stereo that they show.

use super::lines::{HEADER_LINES, Line, Lines, ends_in, is_counts_line, starts};
use super::table::{Notes, Table};
use super::{v2000, v3000};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::chem::molecule::{Bond, BondOrder, Molecule};
use crate::chem::perceive::{DoubleBonds, Hints, perceive};

/// The group of the marks under a chiral flag of 0. No collection has this number.
const FLAG_GROUP: i32 = i32::MAX;

struct Header<'a> {
    title: &'a [u8],
    program: &'a [u8],
    counts: Line<'a>,
    rest: Lines<'a>,
}

impl<'a> Header<'a> {
    /// Blank lines above the counts are often lost or added, so the version is looked for. Old files
    /// have none.
    fn find(lines: Lines<'a>) -> Option<Self> {
        let place = lines.into_iter().position(|line| is_counts_line(line.text));
        let place = place.unwrap_or(HEADER_LINES);
        let above = |count| Some(lines.into_iter().nth(place.checked_sub(count)?)?.text);
        let mut rest = lines;
        let [title, program] = [HEADER_LINES, 2].map(|count| above(count).unwrap_or_default());
        Some(Self { title: title.trim_ascii(), program, counts: rest.nth(place)?, rest })
    }
}

pub(in crate::formats) fn title(text: &[u8]) -> &[u8] {
    Header::find(Lines::new(text, 0)).map_or(&[], |header| header.title)
}

/// Reads records, and keeps its scratch memory.
#[derive(Default)]
pub(in crate::formats) struct BlockParser {
    notes: Notes,
}

impl BlockParser {
    /// With `chiral_flag`, a flag of 0 makes the marks outside any collection a racemic group.
    pub fn parse(
        &mut self,
        text: &[u8],
        lines_before: u64,
        chiral_flag: bool,
        molecule: &mut Molecule,
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(text.len())?;
        let lines = Lines::new(text, lines_before);
        let first = lines.into_iter().next().unwrap_or(Line { text, number: lines_before });
        let containers =
            [("$RXN", "a reaction"), ("$RDFILE", "an RD file"), ("$MDL ", "an R-group definition")];
        if let Some((_, what)) = containers.iter().find(|(start, _)| starts(first.text, start)) {
            return Err(first.refusal(format_args!("{what}")));
        }
        let Some(Header { program, counts, mut rest, .. }) = Header::find(lines) else {
            return Err(first.fault(format_args!("the record has no line of counts")));
        };
        let table = &mut Table::new(molecule, &mut self.notes);
        let racemic_group = if chiral_flag { FLAG_GROUP } else { 0 };
        match ends_in(counts.text, "V3000") {
            true => v3000::read(&mut rest, table, racemic_group, budget)?,
            false => v2000::read(counts, &mut rest, table, racemic_group, budget)?,
        }
        table.finish(&first, budget)?;
        let program = program.trim_ascii();
        let is_flagged = molecule.points.is_empty() && starts(program, "OpenBabel");
        let hints = Hints {
            atoms: &self.notes.hints,
            double_bonds: if is_flagged { DoubleBonds::Wedges } else { DoubleBonds::Drawing },
            claims_space: program.windows(2).any(|pair| pair == b"3D"),
        };
        perceive(molecule, hints, budget)?;
        if molecule.points.is_empty()
            && !is_flagged
            && molecule.stereo.is_empty()
            && has_wedge(molecule)
        {
            return Err(first.fault(format_args!("the record has wedges, but no coordinates")));
        }
        Ok(())
    }
}

fn has_wedge(molecule: &Molecule) -> bool {
    let is_wedge =
        |bond: &Bond| bond.is(BondOrder::Single) && matches!(bond.wedge, Bond::UP | Bond::DOWN);
    molecule.bonds.iter().any(is_wedge)
}
