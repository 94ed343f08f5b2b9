//! Reads the trees, networks and splits of a NEXUS file, statement by statement.

mod split_network;
mod splits;
mod taxa;

use super::input::{Cursor, Input, Position, Span, refuse};
use super::newick::{NewickParser, Source, marks_unrooted};
use super::record::Record;
use super::statement::{Lexer, StatementEnd, is_one_of};
use super::translation::{Table, Translation};
use super::{Format, ReadOptions};
use crate::base::budget::Budget;
use crate::base::error::{ErrorKind, Result};
use crate::base::memory::Buf;
use split_network::NetworkBlock;
use splits::SplitsBlock;
use taxa::{TaxaBlock, TaxonLists};

const TREE_KEYWORDS: [&str; 3] = ["tree", "utree", "network"];

#[derive(Default)]
enum Block {
    #[default]
    Outside,
    Taxa(TaxaBlock),
    Trees(Table),
    Splits(SplitsBlock),
    Network(NetworkBlock),
    Other,
}

impl Block {
    fn named(name: &[u8]) -> Self {
        match name {
            _ if is_one_of(name, &["trees", "networks"]) => Self::Trees(Table::default()),
            _ if is_one_of(name, &["taxa", "data", "characters"]) => {
                Self::Taxa(TaxaBlock::default())
            }
            _ if is_one_of(name, &["splits", "st_splits"]) => Self::Splits(SplitsBlock::default()),
            _ if is_one_of(name, &["network"]) => Self::Network(NetworkBlock::default()),
            _ => Self::Other,
        }
    }
}

#[derive(Default)]
pub(super) struct NexusReader {
    end: StatementEnd,
    block: Block,
    taxa: TaxonLists,
    parser: NewickParser,
    word: Buf<u8>,
    search: TreeSearch,
    has_text: bool,
    has_record: bool,
}

/// Whether `text` starts with the word that marks a NEXUS file.
pub(super) fn begins(text: &[u8]) -> bool {
    text.get(..6).is_some_and(|word| word.eq_ignore_ascii_case(b"#nexus"))
}

/// As [`begins`], for a whole text. TreeBASE puts a comment first.
pub(super) fn begins_after_comments(text: &[u8]) -> bool {
    let mut lexer = Lexer::new(Span { bytes: text, start: Position::default() });
    lexer.peek().is_ok() && begins(lexer.rest())
}

impl NexusReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            // Where roots count, a file with trees gives those alone.
            if matches!(self.block, Block::Splits(_) | Block::Network(_)) && !options.unrooted {
                match self.search.has_tree(cursor.rest(input), input.finished, budget)? {
                    None => return Ok(None),
                    Some(true) => self.block = Block::Other,
                    Some(false) => {}
                }
            }
            let Some(statement) = cursor.take(input, budget, |byte| self.end.step(byte))? else {
                break;
            };
            self.has_text |= !statement.trim().bytes.is_empty();
            if let Some(record) = self.read(statement, options, budget)? {
                self.has_record = true;
                return Ok(Some(record));
            }
        }
        if input.finished {
            let end = cursor.rest(input).start;
            self.enter(Block::Outside, || end)?;
            if self.has_text && !self.has_record {
                refuse!(
                    end,
                    "no TREES or NETWORKS block has a tree or network, and there are no splits"
                );
            }
        }
        Ok(None)
    }

    fn enter(&mut self, block: Block, position: impl Fn() -> Position) -> Result<()> {
        self.taxa.unlink();
        match std::mem::replace(&mut self.block, block) {
            Block::Splits(splits) if splits.is_unfinished() => {
                refuse!(position(), "the SPLITS block ends without its MATRIX")
            }
            Block::Network(network) if network.is_unfinished() => {
                refuse!(position(), "the NETWORK block ends without its EDGES")
            }
            _ => Ok(()),
        }
    }

    fn read(
        &mut self,
        statement: Span,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        let is_outside = matches!(self.block, Block::Outside);
        if is_outside && self.end.is_inside() && !mentions_begin(statement.bytes) {
            // Prose after the last block need not close its quotes.
            return Ok(None);
        }
        let mut lexer = Lexer::new(statement);
        lexer.peek()?;
        let (start, keyword) = (lexer.position(), lexer.bare(b'*'));
        if is_one_of(keyword, &["end", "endblock"]) && lexer.peek()?.is_none() {
            return self.enter(Block::Outside, || start).map(|()| None);
        }
        let taxa = self.taxa.current();
        let splits = match &mut self.block {
            _ if is_one_of(keyword, &["link"]) => self.taxa.link(lexer, budget).map(|()| None),
            Block::Trees(table) if is_one_of(keyword, &TREE_KEYWORDS) => {
                lexer.accept(b'*')?;
                lexer.word(b'=', &mut self.word)?;
                if !lexer.accept(b'=')? {
                    return lexer.unexpected("'=' after the network's name");
                }
                lexer.peek()?;
                let is_marked_unrooted =
                    is_one_of(keyword, &["utree"]) || marks_unrooted(&statement.bytes[..lexer.at]);
                let source =
                    Source { format: Format::Nexus, start, is_marked_unrooted, is_paml: false };
                let translation = Translation { table: Some(table), taxa };
                self.search.found = Some(true);
                return self.parser.parse(lexer, source, &translation, options, budget).map(Some);
            }
            Block::Trees(table) if is_one_of(keyword, &["translate"]) => {
                return table.read(lexer, budget).map(|()| None);
            }
            Block::Taxa(block) => block.read(keyword, lexer, &mut self.taxa, budget).map(|()| None),
            Block::Splits(block) => block.read(keyword, lexer, taxa, budget),
            Block::Network(block) => block.read(keyword, lexer, taxa, budget),
            _ => Ok(None),
        };
        match splits {
            Ok(Some(network)) => Ok(Some(Record::from_network(network, Format::Nexus, start))),
            Ok(None) => self.pass_over(Lexer::new(statement), budget).map(|()| None),
            Err(error) if error.kind() == ErrorKind::Graph => refuse!(start, "{error}"),
            Err(error) => Err(error),
        }
    }

    /// Passes over a statement, unless it ends in `begin NAME` or hides a network.
    fn pass_over(&mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<()> {
        let may_hide = matches!(self.block, Block::Outside | Block::Trees(_));
        let (mut after_begin, mut opens, mut is_new_file) = (false, false, false);
        while lexer.peek()?.is_some() {
            let before = lexer;
            lexer.word(b'=', &mut self.word)?;
            if lexer.at == before.at {
                lexer.at += 1;
                if may_hide && before.rest()[0] == b'=' && lexer.peek()? == Some(b'(') {
                    refuse!(
                        lexer.position(),
                        "this network is in no 'tree' or 'network' statement of a TREES or \
                         NETWORKS block"
                    );
                }
            }
            budget.spend(lexer.at - before.at)?;
            is_new_file |= is_one_of(&self.word, &["#nexus"]);
            (opens, after_begin) = (after_begin, is_one_of(&self.word, &["begin"]));
        }
        if opens {
            self.enter(Block::named(&self.word), || lexer.position())?;
            if is_new_file {
                self.taxa = TaxonLists::default();
            }
        }
        Ok(())
    }
}

fn mentions_begin(text: &[u8]) -> bool {
    text.windows(5).any(|word| word.eq_ignore_ascii_case(b"begin"))
}

/// Looks ahead for a tree, once, while the reader waits at a block of splits.
#[derive(Default)]
struct TreeSearch {
    end: StatementEnd,
    /// The start of the current statement, and how far it has been scanned.
    start: usize,
    scanned: usize,
    found: Option<bool>,
}

impl TreeSearch {
    /// `None` asks for more input.
    fn has_tree(
        &mut self,
        rest: Span,
        is_whole: bool,
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        while self.found.is_none() {
            let next = rest.bytes.get(self.scanned);
            if next.is_none() && !is_whole {
                break;
            }
            budget.spend(1)?;
            if next.is_none_or(|&byte| self.end.step(byte)) {
                let mut lexer =
                    Lexer::new(Span { bytes: &rest.bytes[self.start..self.scanned], ..rest });
                let is_tree = lexer.peek().is_ok() && is_one_of(lexer.bare(b'*'), &TREE_KEYWORDS);
                self.found = (is_tree || next.is_none()).then_some(is_tree);
                self.start = self.scanned + 1;
            }
            self.scanned += 1;
        }
        Ok(self.found)
    }
}
