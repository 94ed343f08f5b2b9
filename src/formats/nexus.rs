//! Reads the networks in the TREES and NETWORKS blocks of a NEXUS file.

use super::Format;
use super::input::{Cursor, Input, Span, refuse};
use super::newick::NewickParser;
use super::record::Record;
use super::statement::{Lexer, StatementEnd};
use super::translation::Translation;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Block {
    #[default]
    Outside,
    Trees,
    Other,
}

#[derive(Default)]
pub(super) struct NexusReader {
    end: StatementEnd,
    block: Block,
    translation: Translation,
    parser: NewickParser,
    word: Buf<u8>,
    has_text: bool,
    has_network: bool,
}

/// Whether `text` starts with the word that marks a NEXUS file.
pub(super) fn begins(text: &[u8]) -> bool {
    text.get(..6).is_some_and(|word| word.eq_ignore_ascii_case(b"#nexus"))
}

fn is_one_of(word: &[u8], keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword.as_bytes()))
}

impl NexusReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        inner_taxa: bool,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        while let Some(statement) = cursor.take(input, budget, |byte| self.end.step(byte))? {
            self.has_text |= !statement.trim().bytes.is_empty();
            if let Some(record) = self.read(statement, inner_taxa, budget)? {
                self.has_network = true;
                return Ok(Some(record));
            }
        }
        if input.finished && self.has_text && !self.has_network {
            refuse!(cursor.rest(input).start, "no TREES or NETWORKS block has a tree or network");
        }
        Ok(None)
    }

    fn read(
        &mut self,
        statement: Span,
        inner_taxa: bool,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        if self.block == Block::Outside && self.end.is_inside() && !mentions_begin(statement.bytes)
        {
            // Prose after the last block need not close its quotes.
            return Ok(None);
        }
        let mut lexer = Lexer::new(statement);
        lexer.peek()?;
        let (start, keyword) = (lexer.position(), lexer.bare(b'*'));
        let is_network = is_one_of(keyword, &["tree", "utree", "network"]);
        if is_one_of(keyword, &["end", "endblock"]) && lexer.peek()?.is_none() {
            self.block = Block::Outside;
        } else if self.block == Block::Trees && is_network {
            lexer.accept(b'*')?;
            self.read_word(&mut lexer, b'=')?;
            if !lexer.accept(b'=')? {
                return lexer.unexpected("'=' after the network's name");
            }
            let network = self.parser.parse(lexer, &self.translation, inner_taxa, budget)?;
            return Ok(Some(Record::from_network(network, Format::Nexus, start)));
        } else if self.block == Block::Trees && is_one_of(keyword, &["translate"]) {
            self.read_translation(&mut lexer, budget)?;
        } else {
            self.pass_over(Lexer::new(statement), budget)?;
        }
        Ok(None)
    }

    /// Reads a quoted or bare word into `self.word`.
    fn read_word(&mut self, lexer: &mut Lexer, ends_at: u8) -> Result<()> {
        self.word.clear();
        if !lexer.quoted(&mut self.word)? {
            self.word.append(lexer.bare(ends_at))?;
        }
        Ok(())
    }

    /// Passes over a statement, unless it ends in `begin NAME` or hides a network.
    fn pass_over(&mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<()> {
        let (mut after_begin, mut opened) = (false, None);
        while lexer.peek()?.is_some() {
            let before = lexer;
            self.read_word(&mut lexer, b'=')?;
            if lexer.at == before.at {
                lexer.at += 1;
                let assigns = before.rest()[0] == b'=' && self.block != Block::Other;
                if assigns && lexer.peek()? == Some(b'(') {
                    refuse!(
                        lexer.position(),
                        "this network is in no 'tree' or 'network' statement of a TREES or \
                         NETWORKS block"
                    );
                }
            }
            budget.spend(lexer.at - before.at)?;
            let has_trees = is_one_of(&self.word, &["trees", "networks"]);
            opened = after_begin.then_some(if has_trees { Block::Trees } else { Block::Other });
            after_begin = is_one_of(&self.word, &["begin"]);
        }
        if let Some(block) = opened {
            (self.block, self.translation) = (block, Translation::default());
        }
        Ok(())
    }

    fn read_translation(&mut self, lexer: &mut Lexer, budget: &mut Budget) -> Result<()> {
        while lexer.peek()?.is_some() {
            let before = *lexer;
            self.read_name(lexer, "a key")?;
            if !self.translation.keys.insert(&self.word, budget)?.1 {
                refuse!(before.position(), "{} is translated twice", Excerpt(&self.word));
            }
            self.read_name(lexer, "a taxon")?;
            self.translation.taxa.push(&self.word)?;
            if !lexer.accept(b',')? && lexer.peek()?.is_some() {
                return lexer.unexpected("',' or ';' in the TRANSLATE table");
            }
        }
        Ok(())
    }

    fn read_name(&mut self, lexer: &mut Lexer, what: &str) -> Result<()> {
        lexer.peek()?;
        let before = *lexer;
        self.read_word(lexer, b' ')?;
        if self.word.is_empty() {
            return before.unexpected(what);
        }
        if let Some(flaw) = name_flaw(&self.word) {
            refuse!(before.position(), "the name {} {flaw}", Excerpt(&self.word));
        }
        Ok(())
    }
}

fn mentions_begin(text: &[u8]) -> bool {
    text.windows(5).any(|word| word.eq_ignore_ascii_case(b"begin"))
}
