//! Reads one network in extended Newick, without recursion.
//!
//! The text is read as a tree of occurrences. Those that share a tag are then merged into one node.

use super::tags::{Occurrence, Tag, Tagged};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, name_flaw};
use crate::formats::input::{Position, refuse};
use crate::formats::record::{Record, note};
use crate::formats::statement::{Lexer, is_measure, is_numbers};
use crate::formats::translation::Translation;
use crate::formats::{Format, ReadOptions};
use crate::phylo::{Labels, Network, NetworkKind, Spelling};
use std::fmt;

const NONE: u32 = u32::MAX;

/// What the text around a network says about it.
#[derive(Clone, Copy)]
pub(in crate::formats) struct Source {
    pub format: Format,
    pub start: Position,
    pub is_marked_unrooted: bool,
    pub is_paml: bool,
}

/// Whether `text` has the comment `[&U]`, perhaps without its end.
pub(in crate::formats) fn marks_unrooted(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'[').skip(1).any(|comment| {
        matches!(comment, [b'&', b'U' | b'u'] | [b'&', b'U' | b'u', b']' | b' ' | b',', ..])
    })
}

/// What a file's reader is told once, at the first network that gives cause.
#[derive(Clone, Copy)]
enum Topic {
    Unrooted,
    BranchLabels,
    Clash,
    RootTip,
}

/// Scratch for parsing one network after another.
#[derive(Default)]
pub(in crate::formats) struct NewickParser {
    occurrences: Buf<Occurrence>,
    tags: Buf<Tag>,
    text: Buf<u8>,
    /// Whether something stood in the network that only PAML writes.
    has_branch_label: bool,
    /// For each entry of the translation, the last network that used it and its first node there.
    uses: Buf<(u64, u32)>,
    network_count: u64,
    notes: Buf<u8>,
    is_noted: [bool; 4],
}

impl NewickParser {
    /// Parses the rest of a statement.
    pub fn parse(
        &mut self,
        mut lexer: Lexer,
        source: Source,
        translation: &Translation,
        options: &ReadOptions,
        budget: &mut Budget,
    ) -> Result<Record> {
        self.occurrences.clear();
        self.tags.clear();
        self.text.clear();
        (self.has_branch_label, self.network_count) = (false, self.network_count + 1);
        if lexer.peek()?.is_none() {
            return lexer.unexpected("a network");
        }
        self.read_tree(&mut lexer, options.hash_names, budget)?;
        self.resolve_tags(&lexer, source.is_paml, budget)?;
        let mut network = self.build(&lexer, translation, options.inner_taxa, budget)?;
        if let Some(clash) = network.clash() {
            if options.unrooted {
                refuse!(source.start, "{clash}; rename one");
            }
            self.note(Topic::Clash, format_args!("{clash}"))?;
        }
        if options.unrooted {
            self.note_root_tip(&network)?;
            network = network.unrooted(budget)?;
        } else if source.is_marked_unrooted {
            let note = format_args!(
                "a tree is marked unrooted, but its root counts unless it is read as unrooted"
            );
            self.note(Topic::Unrooted, note)?;
        }
        let notes = std::mem::take(&mut self.notes);
        Ok(Record::from_network(network, source.format, source.start).with_notes(notes))
    }

    fn note(&mut self, topic: Topic, text: fmt::Arguments) -> Run {
        match std::mem::replace(&mut self.is_noted[topic as usize], true) {
            true => Ok(()),
            false => note(&mut self.notes, text),
        }
    }

    /// PHYLIP may hang a tree from a tip, and other programs name the stem above the root.
    fn note_root_tip(&mut self, network: &Network) -> Run {
        let (root, text) = (self.occurrences[0].clone(), std::mem::take(&mut self.text));
        let name = root.name(true, &text);
        if root.children == 1 && !name.is_empty() && network.label(0).is_none() {
            let name = Excerpt(name);
            let note = format_args!(
                "the root {name} has one child, but is no tip unless inner names are taxa"
            );
            self.note(Topic::RootTip, note)?;
        }
        self.text = text;
        Ok(())
    }

    fn read_tree(
        &mut self,
        lexer: &mut Lexer,
        hash_names: bool,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut parent = NONE;
        loop {
            budget.spend(8)?;
            let mut current = self.occurrences.len() as u32;
            if current as usize >= crate::graph::MAX_VERTICES {
                lexer.position().check_size(u64::from(current) + 1, 0)?;
            }
            let has_children = lexer.accept(b'(')?;
            let offset = lexer.at - usize::from(has_children);
            let occurrence = Occurrence { parent, node: current, offset, ..Occurrence::default() };
            self.occurrences.push(occurrence)?;
            if let Some(parent) = self.occurrences.get_mut(parent as usize) {
                parent.children += 1;
            }
            if has_children {
                parent = current;
                continue;
            }
            loop {
                budget.spend(8)?;
                self.read_label(current, lexer, hash_names)?;
                self.skip_fields(lexer)?;
                match (lexer.peek()?, parent) {
                    (None, NONE) => return Ok(()),
                    (Some(_), NONE) => return lexer.unexpected("';'"),
                    (Some(b','), _) => break,
                    (Some(b')'), _) => current = parent,
                    (Some(b'(' | b']'), _) => return lexer.unexpected("',' or ')'"),
                    (Some(_), _) => {
                        return lexer.unexpected("',' or ')' (a name with blanks needs quotes)");
                    }
                    (None, _) => {
                        let open = lexer.span.position(self.occurrences[parent as usize].offset);
                        refuse!(lexer.position(), "the '(' at {open} is never closed")
                    }
                }
                lexer.at += 1;
                parent = self.occurrences[current as usize].parent;
            }
            lexer.at += 1;
        }
    }

    fn read_label(&mut self, index: u32, lexer: &mut Lexer, hash_names: bool) -> Result<()> {
        let is_tip = self.occurrences[index as usize].children == 0;
        if !is_tip
            && matches!(lexer.peek()?, Some(b'#' | b'$' | b'@'))
            && Tag::find(lexer.clone().bare(b' '), 0, 0).is_none()
        {
            self.skip_branch_labels(lexer)?;
        }
        lexer.peek()?;
        let (offset, from) = (lexer.at, self.text.len());
        let quoted = lexer.quoted(&mut self.text)?;
        let mut tag = None;
        if !quoted {
            let word = lexer.bare_name();
            let is_name = |tag: &Tag| hash_names && is_tip && tag.start > offset;
            tag = Tag::find(word, offset, index).filter(|tag| !is_name(tag));
            self.text.append(&word[..tag.as_ref().map_or(word.len(), |tag| tag.start - offset)])?;
        }
        if tag.is_none() && lexer.peek()? == Some(b'#') {
            let (before, start) = (*lexer, lexer.at);
            tag = Tag::find(lexer.bare(b' '), start, index).filter(|tag| tag.start == start);
            if tag.is_none() {
                *lexer = before;
                if !self.skip_branch_labels(lexer)? {
                    return before.unexpected("a tag such as #H1");
                }
            }
        }
        if let Some(tag) = tag {
            self.tags.push(tag)?;
        }
        let label = &self.text[from..];
        if let Some(flaw) = name_flaw(label) {
            refuse!(lexer.span.position(offset), "the name {} {flaw}", Excerpt(label));
        }
        let occurrence = &mut self.occurrences[index as usize];
        (occurrence.label, occurrence.offset) = (from..self.text.len(), offset);
        occurrence.quoted = quoted;
        Ok(())
    }

    /// Passes over PAML's `#1`, `$1`, `@0.5` and `'#0.25'`, where no tag can stand.
    #[inline]
    fn skip_branch_labels(&mut self, lexer: &mut Lexer) -> Result<bool> {
        let mut found = false;
        while matches!(lexer.peek()?, Some(b'#' | b'$' | b'@' | b'\'' | b'"')) {
            let (mut after, mut word) = (*lexer, Buf::default());
            after.word(b' ', &mut word)?;
            if !matches!(&*word, [b'#' | b'$' | b'@', number @ ..] if is_numbers(number.trim_ascii()))
            {
                break;
            }
            (*lexer, found, self.has_branch_label) = (after, true, true);
        }
        Ok(found)
    }

    /// Passes over length, support and inheritance probability.
    fn skip_fields(&mut self, lexer: &mut Lexer) -> Result<()> {
        for field_count in 0.. {
            self.skip_branch_labels(lexer)?;
            if lexer.peek()? != Some(b':') {
                break;
            }
            if field_count == 3 {
                refuse!(
                    lexer.position(),
                    "a node has at most three fields: length, support, probability"
                );
            }
            lexer.at += 1;
            lexer.peek()?;
            let (before, field) = (*lexer, lexer.bare(b'#'));
            if !is_measure(field) {
                refuse!(before.position(), "expected a number after ':', not {}", Excerpt(field));
            }
        }
        Ok(())
    }

    fn resolve_tags(&mut self, lexer: &Lexer, is_paml: bool, budget: &mut Budget) -> Result<()> {
        let Self { occurrences, tags, text, has_branch_label, .. } = self;
        let mut tagged = Tagged { statement: lexer.span, occurrences, labels: text };
        tagged.sort(tags, budget)?;
        if !tags.is_empty() && tagged.are_branch_labels(tags, is_paml || *has_branch_label) {
            tags.clear();
            *has_branch_label = true;
        }
        tagged.merge(tags, budget)?;
        if self.has_branch_label {
            let note =
                format_args!("marks such as #1 are taken as PAML's branch labels, and ignored");
            self.note(Topic::BranchLabels, note)?;
        }
        Ok(())
    }

    fn build(
        &mut self,
        lexer: &Lexer,
        translation: &Translation,
        inner_taxa: bool,
        budget: &mut Budget,
    ) -> Result<Network> {
        let (mut labels, mut arcs) = (Labels::default(), Buf::default());
        arcs.reserve(self.occurrences.len() - 1)?;
        for index in 0..self.occurrences.len() {
            let Occurrence { node: first, parent, children, .. } = self.occurrences[index];
            let mut node = self.occurrences[first as usize].node;
            budget.spend(8)?;
            if first as usize == index {
                node = labels.node_count() as u32;
                match inner_taxa || children == 0 {
                    true => self.name_node(index, lexer, translation, &mut labels, budget)?,
                    false => labels.push_unnamed()?,
                }
            }
            self.occurrences[index].node = node;
            if parent != NONE {
                arcs.push([self.occurrences[parent as usize].node, node])?;
            }
        }
        let network = Network::assemble(NetworkKind::Rooted, &arcs, labels, budget)?;
        if !self.tags.is_empty()
            && let Some(node) = network.find_cycle(budget)?
        {
            // An untagged node follows its parent, so the first node of a cycle has a tag.
            let at_node = |tag: &&Tag| self.occurrences[tag.occurrence as usize].node == node;
            let tag = self.tags.iter().find(at_node).unwrap_or(&self.tags[0]);
            let position = lexer.span.position(tag.start);
            refuse!(position, "the node tagged {} is its own descendant", tag.spelling(lexer.span));
        }
        Ok(network)
    }

    /// Adds the node of an occurrence. Those that use one entry of the translation share its name.
    fn name_node(
        &mut self,
        index: usize,
        lexer: &Lexer,
        translation: &Translation,
        labels: &mut Labels,
        budget: &mut Budget,
    ) -> Result<()> {
        let occurrence = &self.occurrences[index];
        let name = occurrence.name(occurrence.children > 0, &self.text);
        budget.spend(name.len())?;
        let position = || lexer.span.position(occurrence.offset);
        let Some(entry) = translation.find(name, occurrence.children == 0, position)? else {
            let spelling = if occurrence.quoted { Spelling::Quoted } else { Spelling::Bare };
            return Ok(labels.push(name, spelling)?);
        };
        self.uses.ensure(entry + 1)?;
        if self.uses[entry].0 == self.network_count {
            return Ok(labels.push_like(self.uses[entry].1 as usize)?);
        }
        self.uses[entry] = (self.network_count, labels.node_count() as u32);
        let (name, spelling) = translation.get(entry);
        budget.spend(name.len())?;
        Ok(labels.push(name, spelling)?)
    }
}
