//! The short keys and the numbers that a NEXUS file may use for its taxa.

use super::input::{Position, natural, refuse};
use super::statement::Lexer;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet};
use crate::phylo::{Labels, Spelling};

/// The taxa of a block, in its order.
#[derive(Default)]
pub(super) struct TaxonList {
    pub labels: Labels,
    distinct: NameSet,
    /// Why the list could not be read. That matters only once something depends on it.
    pub flaw: Option<Error>,
}

impl TaxonList {
    pub fn len(&self) -> usize {
        self.labels.node_count()
    }

    pub fn push(&mut self, name: &[u8], spelling: Spelling, budget: &mut Budget) -> Run {
        self.distinct.insert(name, budget)?;
        self.labels.push(name, spelling)
    }

    pub fn has(&self, name: &[u8]) -> bool {
        self.distinct.find(name).is_some()
    }

    /// Refuses to go on if the list could not be read.
    pub fn check(&self, position: impl Fn() -> Position) -> Result<()> {
        match &self.flaw {
            Some(flaw) => refuse!(position(), "this needs the list of taxa, which fails at {flaw}"),
            None => Ok(()),
        }
    }

    /// The index of the taxon whose number, counted from 1, is `word`.
    pub fn numbered(&self, word: &[u8], position: impl Fn() -> Position) -> Result<usize> {
        self.check(&position)?;
        match natural(word).filter(|number| (1..=self.len() as u64).contains(number)) {
            Some(number) => Ok(number as usize - 1),
            None => {
                let (word, n) = (Excerpt(word), self.len());
                refuse!(position(), "expected the number of a taxon, from 1 to {n}, not {word}")
            }
        }
    }
}

/// The TRANSLATE table of a block.
#[derive(Default)]
pub(super) struct Table {
    keys: NameSet,
    taxa: Labels,
}

impl Table {
    pub fn read(&mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<()> {
        let mut word = Buf::default();
        while lexer.peek()?.is_some() {
            let before = lexer;
            lexer.name("a key", false, &mut word)?;
            if !self.keys.insert(&word, budget)?.1 {
                refuse!(before.position(), "{} is translated twice", Excerpt(&word));
            }
            let spelling = lexer.name("a taxon", true, &mut word)?;
            self.taxa.push(&word, spelling)?;
            if !lexer.accept(b',')? && lexer.peek()?.is_some() {
                return lexer.unexpected("',' or ';' in the TRANSLATE table");
            }
        }
        Ok(())
    }
}

/// What the labels of a tree may refer to. The entries of both lists are numbered in turns.
#[derive(Default)]
pub(super) struct Translation<'a> {
    pub table: Option<&'a Table>,
    pub taxa: Option<&'a TaxonList>,
}

impl Translation<'_> {
    /// The entry that a label stands for. As in PAUP, a key comes first, then a taxon's own name,
    /// and then, on a tip, its number.
    #[inline]
    pub fn find(
        &self,
        label: &[u8],
        is_tip: bool,
        position: impl Fn() -> Position,
    ) -> Result<Option<usize>> {
        if let Some(index) = self.table.and_then(|table| table.keys.find(label)) {
            return Ok(Some(2 * index));
        }
        match self.taxa {
            Some(taxa) if is_tip && natural(label).is_some() && !taxa.has(label) => {
                Ok(Some(2 * taxa.numbered(label, position)? + 1))
            }
            _ => Ok(None),
        }
    }

    pub fn get(&self, entry: usize) -> (&[u8], Spelling) {
        let lists = [self.table.map(|table| &table.taxa), self.taxa.map(|taxa| &taxa.labels)];
        lists[entry % 2].expect("the entry was found there").get(entry / 2)
    }
}
