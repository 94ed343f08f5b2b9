//! The SPLITS block of SplitsTree, Spectronet, phangorn and IQ-TREE.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::{Buf, Lists};
use crate::base::text::Excerpt;
use crate::formats::input::{natural, refuse};
use crate::formats::statement::{Lexer, Setting, is_measure, is_one_of};
use crate::formats::translation::TaxonList;
use crate::phylo::{Labels, Network};

/// What may stand before the taxa of a split, in this order.
const COLUMNS: [&str; 4] = ["labels", "weights", "confidences", "intervals"];

pub(super) struct SplitsBlock {
    taxon_count: Option<u64>,
    split_count: Option<u64>,
    has_column: [bool; 4],
}

impl Default for SplitsBlock {
    fn default() -> Self {
        // As in SplitsTree, weights are there unless the block says otherwise.
        Self { taxon_count: None, split_count: None, has_column: [false, true, false, false] }
    }
}

impl SplitsBlock {
    /// Whether it has promised splits that have not come.
    pub fn is_unfinished(&self) -> bool {
        self.split_count.is_some_and(|count| count > 0)
    }

    pub fn read(
        &mut self,
        keyword: &[u8],
        mut lexer: Lexer,
        taxa: Option<&TaxonList>,
        budget: &mut Budget,
    ) -> Result<Option<Network>> {
        if is_one_of(keyword, &["matrix"]) {
            return std::mem::take(self).read_matrix(lexer, taxa, budget).map(Some);
        }
        let (mut setting, mut after_no) = (Setting::default(), false);
        while is_one_of(keyword, &["dimensions", "format"])
            && lexer.setting(&mut setting, budget)?
        {
            if setting.is("ntax") {
                self.taxon_count = natural(&setting.value);
            } else if setting.is("nsplits") {
                self.split_count = natural(&setting.value);
            }
            let (prefix, rest) = setting.key.split_at(setting.key.len().min(2));
            for (column, has) in COLUMNS.into_iter().zip(&mut self.has_column) {
                if setting.is(column) {
                    *has = setting.is_on() && !after_no;
                } else if is_one_of(prefix, &["no"]) && is_one_of(rest, &[column]) {
                    *has = false;
                }
            }
            after_no = setting.is("no");
        }
        Ok(None)
    }

    fn read_matrix(
        self,
        mut lexer: Lexer,
        taxa: Option<&TaxonList>,
        budget: &mut Budget,
    ) -> Result<Network> {
        let start = lexer.position();
        let Some(taxa) = taxa else {
            refuse!(start, "no TAXA block names the taxa of these splits")
        };
        taxa.check(|| start)?;
        let n = taxa.len();
        if let Some(count) = self.taxon_count.filter(|&count| count != n as u64) {
            refuse!(start, "NTAX is {count} for these splits, but {n} taxa are listed");
        }
        let (mut sides, mut word) = (Lists::default(), Buf::default());
        // For each taxon, the last split that listed it, counted from 1.
        let mut listed = Buf::filled(n, 0)?;
        while lexer.peek()?.is_some() {
            let row = lexer;
            self.skip_columns(&mut lexer, &mut word)?;
            let (mut count, mut is_other_side) = (0, false);
            while !lexer.accept(b',')? && lexer.peek()?.is_some() {
                budget.spend(8)?;
                if !is_other_side && lexer.accept(b'|')? {
                    is_other_side = true;
                    continue;
                }
                let (before, number) = (lexer, lexer.bare(b'|'));
                let taxon = taxa.numbered(number, || before.position())?;
                if std::mem::replace(&mut listed[taxon], sides.len() + 1) > sides.len() {
                    refuse!(before.position(), "a split lists taxon {} twice", taxon + 1);
                }
                count += 1;
                if !is_other_side {
                    sides.add(taxon as u32)?;
                }
            }
            if count == 0 {
                refuse!(row.position(), "this split lists no taxa after the columns of its FORMAT");
            }
            if is_other_side && count != n {
                refuse!(row.position(), "the sides of this split have {count} of the {n} taxa");
            }
            sides.close()?;
        }
        if let Some(count) = self.split_count.filter(|&count| count != sides.len() as u64) {
            refuse!(start, "NSPLITS is {count}, but {} follow", sides.len());
        }
        let mut labels = Labels::default();
        for (name, spelling) in (0..n).map(|taxon| taxa.labels.get(taxon)) {
            budget.spend(4 + name.len())?;
            labels.push(name, spelling)?;
        }
        Network::split_system(labels, &sides, budget)
    }

    fn skip_columns(&self, lexer: &mut Lexer, word: &mut Buf<u8>) -> Result<()> {
        for (column, _) in COLUMNS.into_iter().zip(self.has_column).filter(|column| column.1) {
            if column == "intervals" && lexer.accept(b'(')? {
                let Some(length) = lexer.rest().iter().position(|&byte| byte == b')') else {
                    refuse!(lexer.position(), "this interval is never closed")
                };
                lexer.at += length + 1;
                continue;
            }
            lexer.peek()?;
            let before = *lexer;
            lexer.word(b' ', word)?;
            if column == "weights" && !is_measure(word) {
                refuse!(before.position(), "expected a weight, not {}", Excerpt(word));
            }
        }
        Ok(())
    }
}
