//! Reads extended Newick, without recursion.
//!
//! The text is read as a tree of occurrences. Those that share a tag are then merged into one node.

use super::Format;
use super::input::{BYTE_ORDER_MARK, Cursor, Input, is_line_end, refuse};
use super::record::Record;
use super::statement::{Lexer, StatementEnd};
use super::translation::Translation;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{Excerpt, Names, name_flaw};
use crate::phylo::{Network, find_cycle, same_taxon};
use std::ops::Range;

const NONE: u32 = u32::MAX;

/// Finds the networks of a Newick file, and passes over the prose that may follow each.
#[derive(Default)]
pub(super) struct NewickReader {
    state: State,
    end: StatementEnd,
    after_network_on_line: bool,
    parser: NewickParser,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Between,
    InComment,
    InProse,
    /// After a `;` on the same line, where a lone leaf could be prose too.
    InDoubt,
    InNetwork,
}

impl NewickReader {
    pub fn next(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        inner_taxa: bool,
        budget: &mut Budget,
    ) -> Result<Option<Record>> {
        loop {
            if self.state == State::Between && !self.begin(input, cursor, budget)? {
                return Ok(None);
            }
            let (state, end, mut at_semicolon) = (self.state, &mut self.end, false);
            let ends = |byte| match state {
                State::InNetwork => end.step(byte),
                State::InComment => !end.step(byte) && !end.is_inside(),
                State::InDoubt if byte == b';' => !std::mem::replace(&mut at_semicolon, true),
                _ => is_line_end(byte),
            };
            let Some(span) = cursor.take(input, budget, ends)? else { return Ok(None) };
            self.state = State::Between;
            let is_prose = || span.bytes.contains(&b' ') && !span.bytes.ends_with(b")");
            match state {
                State::InComment if self.end.is_inside() => {
                    refuse!(span.start, "this comment is never closed")
                }
                State::InComment => continue,
                State::InDoubt if at_semicolon && span.bytes.is_empty() => continue,
                State::InDoubt if at_semicolon && is_prose() => self.state = State::InProse,
                State::InDoubt if !at_semicolon => self.after_network_on_line = false,
                State::InProse => self.after_network_on_line = false,
                _ => {
                    self.after_network_on_line = true;
                    let (lexer, table) = (Lexer::new(span), &Translation::default());
                    let network = self.parser.parse(lexer, table, inner_taxa, budget)?;
                    return Ok(Some(Record::from_network(network, Format::Newick, span.start)));
                }
            }
        }
    }

    /// Passes over blanks, and chooses the state by the next byte. False asks for more input.
    fn begin(&mut self, input: &Input, cursor: &mut Cursor, budget: &mut Budget) -> Result<bool> {
        loop {
            let rest = cursor.rest(input).bytes;
            let mut skip = 1;
            match rest {
                [] => return Ok(false),
                [b'\n' | b'\r', ..] => self.after_network_on_line = false,
                [b' ' | b'\t', ..] => {}
                _ if rest.starts_with(BYTE_ORDER_MARK) => skip = BYTE_ORDER_MARK.len(),
                _ if BYTE_ORDER_MARK.starts_with(rest) && !input.finished => return Ok(false),
                [first, ..] => {
                    self.state = match first {
                        b'[' => State::InComment,
                        b'#' => State::InProse,
                        b'(' | b'\'' | b'"' => State::InNetwork,
                        _ if self.after_network_on_line => State::InDoubt,
                        _ => State::InNetwork,
                    };
                    return Ok(true);
                }
            }
            cursor.skip(input, skip);
            budget.spend(4)?;
        }
    }
}

/// One place in the text at which a node stands.
#[derive(Clone)]
struct Occurrence {
    parent: u32,
    /// The first occurrence of the same node, and later the node's number.
    node: u32,
    /// Within [`NewickParser::text`].
    label: Range<usize>,
    /// Where the label stands in the statement.
    offset: usize,
    quoted: bool,
    has_children: bool,
}

#[derive(Clone)]
struct Tag {
    occurrence: u32,
    start: usize,
    letters: Range<usize>,
    /// Without leading zeros.
    digits: Range<usize>,
}

/// Scratch for parsing one network after another.
#[derive(Default)]
pub(super) struct NewickParser {
    occurrences: Buf<Occurrence>,
    tags: Buf<Tag>,
    singles: Buf<Tag>,
    text: Buf<u8>,
}

impl NewickParser {
    /// Parses the rest of a statement.
    pub fn parse(
        &mut self,
        mut lexer: Lexer,
        translation: &Translation,
        inner_taxa: bool,
        budget: &mut Budget,
    ) -> Result<Network> {
        self.occurrences.clear();
        self.tags.clear();
        self.text.clear();
        if lexer.peek()?.is_none() {
            return lexer.unexpected("a network");
        }
        self.read_tree(&mut lexer, budget)?;
        self.merge_tags(&lexer, budget)?;
        self.build(&lexer, translation, inner_taxa, budget)
    }

    fn read_tree(&mut self, lexer: &mut Lexer, budget: &mut Budget) -> Result<()> {
        let mut parent = NONE;
        loop {
            budget.spend(8)?;
            let mut current = self.occurrences.len() as u32;
            if current as usize >= crate::graph::MAX_VERTICES {
                lexer.position().check_size(u64::from(current) + 1, 0)?;
            }
            let has_children = lexer.accept(b'(')?;
            let (node, label, offset) = (current, 0..0, lexer.at - usize::from(has_children));
            let quoted = false;
            self.occurrences.push(Occurrence {
                parent,
                node,
                label,
                offset,
                quoted,
                has_children,
            })?;
            if has_children {
                parent = current;
                continue;
            }
            loop {
                budget.spend(8)?;
                self.read_label(current, lexer)?;
                skip_fields(lexer)?;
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

    fn read_label(&mut self, index: u32, lexer: &mut Lexer) -> Result<()> {
        lexer.peek()?;
        let (offset, from) = (lexer.at, self.text.len());
        let quoted = lexer.quoted(&mut self.text)?;
        let mut tag = None;
        if !quoted {
            let word = lexer.bare(b' ');
            tag = find_tag(word, offset, index);
            self.text.append(&word[..tag.as_ref().map_or(word.len(), |tag| tag.start - offset)])?;
        }
        if tag.is_none() && lexer.peek()? == Some(b'#') {
            let (before, start) = (*lexer, lexer.at);
            tag = find_tag(lexer.bare(b' '), start, index).filter(|tag| tag.start == start);
            if tag.is_none() {
                return before.unexpected("a tag such as #H1");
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

    /// Joins the occurrences with equal letters and number, then the single ones by number alone.
    fn merge_tags(&mut self, lexer: &Lexer, budget: &mut Budget) -> Result<()> {
        let Self { occurrences, tags, singles, text } = self;
        let bytes = lexer.span.bytes;
        let digits = |tag: &Tag| &bytes[tag.digits.clone()];
        let letters = |tag: &Tag| &bytes[tag.letters.clone()];
        sort_by(tags, budget, |a, b| {
            let by_number = a.digits.len().cmp(&b.digits.len()).then(digits(a).cmp(digits(b)));
            by_number.then_with(|| (letters(a), a.start).cmp(&(letters(b), b.start)))
        })?;
        for numbered in tags.chunk_by(|a, b| digits(a) == digits(b)) {
            budget.spend(8 * numbered.len())?;
            singles.clear();
            for group in numbered.chunk_by(|a, b| letters(a) == letters(b)) {
                match group {
                    [single] => singles.push(single.clone())?,
                    _ => merge(group, occurrences, text, lexer)?,
                }
            }
            match &**singles {
                [] => {}
                [lone] => refuse!(
                    lexer.span.position(lone.start),
                    "the tag {} occurs only once, so the other arc into its node is missing",
                    Excerpt(&bytes[lone.start..lone.digits.end])
                ),
                group => merge(group, occurrences, text, lexer)?,
            }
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
        let (mut labels, mut arcs) = (Names::default(), Buf::default());
        arcs.reserve(self.occurrences.len() - 1)?;
        for index in 0..self.occurrences.len() {
            budget.spend(8)?;
            let occurrence = &self.occurrences[index];
            let (first, parent) = (occurrence.node as usize, occurrence.parent);
            let mut node = self.occurrences[first].node;
            if first == index {
                node = labels.len() as u32;
                let counts = inner_taxa || !occurrence.has_children;
                let name = name(occurrence, occurrence.has_children, &self.text);
                labels.push(translation.apply(if counts { name } else { &[] }, budget)?)?;
            }
            self.occurrences[index].node = node;
            if parent != NONE {
                arcs.push([self.occurrences[parent as usize].node, node])?;
            }
        }
        let network = Network::assemble(arcs, labels, budget)?;
        if !self.tags.is_empty()
            && let Some(node) = find_cycle(&network, budget)?
        {
            // An untagged node follows its parent, so the first node of a cycle has a tag.
            let at_node = |tag: &&Tag| self.occurrences[tag.occurrence as usize].node == node;
            let tag = self.tags.iter().find(at_node).unwrap_or(&self.tags[0]);
            refuse!(
                lexer.span.position(tag.start),
                "the node tagged {} is its own descendant",
                Excerpt(&lexer.span.bytes[tag.start..tag.digits.end])
            );
        }
        Ok(network)
    }
}

/// The label of an occurrence, unless it is an inner node's support value.
fn name<'a>(occurrence: &Occurrence, is_inner: bool, text: &'a [u8]) -> &'a [u8] {
    let label = &text[occurrence.label.clone()];
    if is_inner && !occurrence.quoted && is_support(label) { &[] } else { label }
}

/// Makes the first occurrence of a group stand for the node, with its name and its children.
fn merge(group: &[Tag], occurrences: &mut [Occurrence], text: &[u8], lexer: &Lexer) -> Result<()> {
    let of = |tag: &Tag| &occurrences[tag.occurrence as usize];
    let spelling = |tag: &Tag| Excerpt(&lexer.span.bytes[tag.start..tag.digits.end]);
    let mut subtrees = group.iter().filter(|tag| of(tag).has_children);
    let is_inner = subtrees.next().is_some();
    if let Some(tag) = subtrees.next() {
        let position = lexer.span.position(tag.start);
        refuse!(position, "the tag {} has children in two places", spelling(tag));
    }
    let name_of = |tag: &Tag| name(of(tag), is_inner, text);
    let named = group.iter().find(|tag| !name_of(tag).is_empty()).unwrap_or(&group[0]);
    let differs =
        |tag: &&Tag| !name_of(tag).is_empty() && !same_taxon(name_of(tag), name_of(named));
    if let Some(tag) = group.iter().find(differs) {
        let (position, names) = (lexer.span.position(of(tag).offset), [named, tag].map(name_of));
        let [first, second] = names.map(Excerpt);
        refuse!(position, "the tag {} names both {first} and {second}", spelling(tag));
    }
    let Occurrence { label, quoted, .. } = of(named).clone();
    let first = group.iter().map(|tag| tag.occurrence).fold(NONE, u32::min);
    group.iter().for_each(|tag| occurrences[tag.occurrence as usize].node = first);
    let node = &mut occurrences[first as usize];
    (node.label, node.quoted, node.has_children) = (label, quoted, is_inner);
    Ok(())
}

/// The ending of `#` or `##`, letters and digits, of a `word` that stands at `offset`.
#[inline]
fn find_tag(word: &[u8], offset: usize, occurrence: u32) -> Option<Tag> {
    let run_start = |end: usize, test: fn(&u8) -> bool| {
        end - word[..end].iter().rev().take_while(|byte| test(byte)).count()
    };
    let digits = run_start(word.len(), u8::is_ascii_digit);
    let letters = run_start(digits, u8::is_ascii_alphabetic);
    let start = run_start(letters, |&byte| byte == b'#').max(letters.saturating_sub(2));
    let zeros = word[digits..].iter().take_while(|&&digit| digit == b'0').count();
    (digits < word.len() && start < letters).then(|| Tag {
        occurrence,
        start: offset + start,
        letters: offset + letters..offset + digits,
        digits: offset + digits + zeros..offset + word.len(),
    })
}

/// Passes over length, support and inheritance probability.
fn skip_fields(lexer: &mut Lexer) -> Result<()> {
    const NOT_NUMBERS: [&[u8]; 5] = [b"", b"nan", b"na", b"inf", b"infinity"];
    for _ in 0..3 {
        if !lexer.accept(b':')? {
            return Ok(());
        }
        lexer.peek()?;
        let (before, field) = (*lexer, lexer.bare(b' '));
        if !is_support(field) && !NOT_NUMBERS.iter().any(|word| field.eq_ignore_ascii_case(word)) {
            refuse!(before.position(), "expected a number after ':', not {}", Excerpt(field));
        }
    }
    if lexer.peek()? == Some(b':') {
        refuse!(lexer.position(), "a node has at most three fields: length, support, probability");
    }
    Ok(())
}

/// Whether `text` is one or more numbers with slashes between them.
fn is_support(text: &[u8]) -> bool {
    fn unsigned(text: &[u8]) -> &[u8] {
        if let [b'+' | b'-', rest @ ..] = text { rest } else { text }
    }
    fn past_digits(text: &[u8]) -> &[u8] {
        &text[text.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
    }
    text.split(|&byte| byte == b'/').map(unsigned).all(|number| {
        let whole = past_digits(number);
        let rest = whole.strip_prefix(b".").map_or(whole, past_digits);
        let has_digits = number.len() - rest.len() > usize::from(whole.starts_with(b"."));
        has_digits
            && match rest {
                [b'e' | b'E', power @ ..] => {
                    !unsigned(power).is_empty() && past_digits(unsigned(power)).is_empty()
                }
                _ => rest.is_empty(),
            }
    })
}
