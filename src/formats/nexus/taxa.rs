//! The blocks that list taxa: TAXA, and DATA by the rows of its matrix.

use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result, Run};
use crate::base::memory::Buf;
use crate::base::text::NameSet;
use crate::formats::input::{is_line_end, natural, refuse};
use crate::formats::statement::{Lexer, Setting, is_one_of};
use crate::formats::translation::TaxonList;

/// The lists of a file. Mesquite writes several, each with a TITLE that other blocks LINK to.
#[derive(Default)]
pub(super) struct TaxonLists {
    titles: NameSet,
    /// One without a title, and then one for each title.
    lists: Buf<TaxonList>,
    latest: Option<usize>,
    linked: Option<usize>,
}

impl TaxonLists {
    /// The list that holds in the current block.
    pub fn current(&self) -> Option<&TaxonList> {
        self.linked.or(self.latest).map(|index| &self.lists[index])
    }

    pub fn unlink(&mut self) {
        self.linked = None;
    }

    pub fn link(&mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<()> {
        let mut setting = Setting::default();
        while lexer.setting(&mut setting, budget)? {
            if setting.is("taxa") {
                self.linked = self.titles.find(fold(&mut setting.value)).map(|index| index + 1);
            }
        }
        Ok(())
    }

    fn add(&mut self, title: &[u8], list: TaxonList, budget: &mut Budget) -> Run {
        let index = if title.is_empty() { 0 } else { self.titles.insert(title, budget)?.0 + 1 };
        self.lists.ensure(index + 1)?;
        (self.lists[index], self.latest) = (list, Some(index));
        Ok(())
    }
}

/// A title as it is compared.
fn fold(title: &mut [u8]) -> &[u8] {
    title.make_ascii_lowercase();
    title.iter_mut().filter(|byte| **byte == b' ').for_each(|byte| *byte = b'_');
    title
}

/// What has been said so far in a block that may list taxa.
#[derive(Default)]
pub(super) struct TaxaBlock {
    title: Buf<u8>,
    taxon_count: Option<u64>,
    character_count: u64,
    is_interleaved: bool,
    /// Whether each character is a word, and not a letter.
    has_tokens: bool,
    has_no_row_names: bool,
}

impl TaxaBlock {
    pub fn read(
        &mut self,
        keyword: &[u8],
        mut lexer: Lexer,
        lists: &mut TaxonLists,
        budget: &mut Budget,
    ) -> Result<()> {
        let is = |word| is_one_of(keyword, &[word]);
        if is("title") {
            lexer.word(b' ', &mut self.title)?;
        } else if is("dimensions") || is("format") {
            self.read_settings(lexer, budget)?;
        } else if is("taxlabels") || is("matrix") && lists.current().is_none() {
            let mut list = TaxonList::default();
            match self.read_list(is("matrix"), lexer, &mut list, budget) {
                Err(error) if error.kind() == ErrorKind::Parse => list.flaw = Some(error),
                outcome => outcome?,
            }
            lists.add(fold(&mut self.title), list, budget)?;
        }
        Ok(())
    }

    fn read_settings(&mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<()> {
        let mut setting = Setting::default();
        while lexer.setting(&mut setting, budget)? {
            let is = |key| setting.is(key);
            if is("ntax") {
                self.taxon_count = natural(&setting.value);
            } else if is("nchar") {
                self.character_count = natural(&setting.value).unwrap_or(0);
            }
            self.is_interleaved |= (is("interleave") || is("interleaved")) && setting.is_on();
            self.has_tokens |= is("tokens") && setting.is_on()
                || is("datatype") && is_one_of(&setting.value, &["continuous"]);
            self.has_no_row_names |= is("nolabels")
                || is("labels") && !setting.is_on()
                || is("transpose") && setting.is_on();
        }
        Ok(())
    }

    fn read_list(
        &self,
        is_matrix: bool,
        mut lexer: Lexer,
        list: &mut TaxonList,
        budget: &mut Budget,
    ) -> Result<()> {
        let (start, mut name) = (lexer, Buf::default());
        if is_matrix && self.has_no_row_names {
            refuse!(start.position(), "the rows of this matrix are not named by taxa");
        }
        while lexer.peek()?.is_some() {
            let spelling = lexer.name("a taxon", false, &mut name)?;
            if is_matrix && self.is_interleaved && list.has(&name) {
                break;
            }
            list.push(&name, spelling, budget)?;
            match is_matrix {
                true => self.skip_characters(&mut lexer, budget)?,
                false => drop(lexer.accept(b',')?),
            }
        }
        match self.taxon_count.filter(|&count| count != list.len() as u64) {
            Some(count) => refuse!(start.position(), "NTAX is {count}, but {} follow", list.len()),
            None => Ok(()),
        }
    }

    /// Passes over a taxon's row: its line if the matrix is interleaved, or else all its characters.
    fn skip_characters(&self, lexer: &mut Lexer, budget: &mut Budget) -> Result<()> {
        let (mut count, mut in_set) = (0, false);
        while self.is_interleaved || count < self.character_count {
            let before = lexer.at;
            let Some(byte) = lexer.peek()? else { break };
            let skipped = &lexer.span.bytes[before..lexer.at];
            if self.is_interleaved && skipped.iter().any(|&byte| is_line_end(byte)) {
                break;
            }
            if !self.has_tokens || lexer.bare(b' ').is_empty() {
                lexer.at += 1;
                in_set = matches!(byte, b'(' | b'{') || in_set && !matches!(byte, b')' | b'}');
            }
            count += u64::from(!in_set);
            budget.spend(lexer.at - before)?;
        }
        Ok(())
    }
}
