//! What `#` means: the tag that joins the occurrences of a reticulation, or PAML's branch label.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::Excerpt;
use crate::formats::input::{Span, refuse};
use crate::formats::statement::is_numbers;
use crate::phylo::same_taxon;
use std::ops::Range;

/// Ends a message about a tag on a named tip.
const ADVICE: &str = "; if '#' is part of the names, say so";

/// One place in the text at which a node stands.
#[derive(Clone, Default)]
pub(super) struct Occurrence {
    pub parent: u32,
    /// The first occurrence of the same node, and later the node's number.
    pub node: u32,
    pub children: u32,
    /// Within the text of all labels.
    pub label: Range<usize>,
    /// Where the label stands in the statement.
    pub offset: usize,
    pub quoted: bool,
}

impl Occurrence {
    /// The label, unless it is an inner node's support value.
    pub fn name<'a>(&self, is_inner: bool, labels: &'a [u8]) -> &'a [u8] {
        let label = &labels[self.label.clone()];
        if is_inner && !self.quoted && is_numbers(label) { &[] } else { label }
    }

    fn is_named_tip(&self) -> bool {
        self.children == 0 && !self.label.is_empty()
    }
}

#[derive(Clone)]
pub(super) struct Tag {
    pub occurrence: u32,
    pub start: usize,
    letters: Range<usize>,
    /// Without leading zeros.
    digits: Range<usize>,
}

impl Tag {
    /// The ending of `#` or `##`, letters and digits, of a `word` that stands at `offset`.
    #[inline]
    pub fn find(word: &[u8], offset: usize, occurrence: u32) -> Option<Self> {
        let run_start = |end: usize, test: fn(&u8) -> bool| {
            end - word[..end].iter().rev().take_while(|byte| test(byte)).count()
        };
        let digits = run_start(word.len(), u8::is_ascii_digit);
        let letters = run_start(digits, u8::is_ascii_alphabetic);
        let start = run_start(letters, |&byte| byte == b'#').max(letters.saturating_sub(2));
        let zeros = word[digits..].iter().take_while(|&&digit| digit == b'0').count();
        (digits < word.len() && start < letters).then(|| Self {
            occurrence,
            start: offset + start,
            letters: offset + letters..offset + digits,
            digits: offset + digits + zeros..offset + word.len(),
        })
    }

    pub fn spelling<'a>(&self, statement: Span<'a>) -> Excerpt<'a> {
        Excerpt(&statement.bytes[self.start..self.digits.end])
    }
}

/// The occurrences of one statement, while its tags are resolved.
pub(super) struct Tagged<'a> {
    pub statement: Span<'a>,
    pub occurrences: &'a mut [Occurrence],
    pub labels: &'a [u8],
}

impl Tagged<'_> {
    fn of(&self, tag: &Tag) -> &Occurrence {
        &self.occurrences[tag.occurrence as usize]
    }

    /// Puts the tags with one number together, and among them those with the same letters.
    pub fn sort(&self, tags: &mut [Tag], budget: &mut Budget) -> Result<()> {
        let bytes = self.statement.bytes;
        let key = |tag: &Tag| {
            (tag.digits.len(), &bytes[tag.digits.clone()], &bytes[tag.letters.clone()], tag.start)
        };
        Ok(sort_by(tags, budget, |a, b| key(a).cmp(&key(b)))?)
    }

    /// Whether the sorted `tags` are PAML's. Those have no letters, and sit on nodes that are whole
    /// in themselves. A reticulation shows by an occurrence that only refers to another, by a single
    /// child, or by a name that is repeated.
    pub fn are_branch_labels(&self, tags: &[Tag], is_paml: bool) -> bool {
        let bytes = self.statement.bytes;
        let name = |tag: &Tag| self.of(tag).name(self.of(tag).children > 0, self.labels);
        let is_whole = |tag: &Tag| self.of(tag).children > 1 || self.of(tag).is_named_tip();
        let repeats_name = |group: &[Tag]| {
            let mut names = group.iter().map(name).filter(|name| !name.is_empty());
            names.next().is_some_and(|first| names.next().is_some_and(|n| same_taxon(first, n)))
        };
        // On the very end of a tip's name it could as well be part of that name.
        let stands_apart = |tag: &Tag| {
            let tip = self.of(tag);
            tip.children > 0 || tip.quoted || tag.start > tip.offset + tip.label.len()
        };
        let mut groups = tags.chunk_by(|a, b| bytes[a.digits.clone()] == bytes[b.digits.clone()]);
        tags.iter().all(|tag| tag.letters.is_empty() && is_whole(tag))
            && (is_paml || tags.iter().any(stands_apart) && !groups.any(repeats_name))
    }

    /// Joins the occurrences with equal letters and number, then the single ones by number alone.
    pub fn merge(&mut self, tags: &[Tag], budget: &mut Budget) -> Result<()> {
        let (bytes, mut singles) = (self.statement.bytes, Buf::default());
        for numbered in tags.chunk_by(|a, b| bytes[a.digits.clone()] == bytes[b.digits.clone()]) {
            budget.spend(8 * numbered.len())?;
            singles.clear();
            let alike = |a: &Tag, b: &Tag| bytes[a.letters.clone()] == bytes[b.letters.clone()];
            for group in numbered.chunk_by(alike) {
                match group {
                    [single] => singles.push(single.clone())?,
                    _ => self.merge_group(group)?,
                }
            }
            match &*singles {
                [] => {}
                [lone] => refuse!(
                    self.statement.position(lone.start),
                    "the tag {} occurs only once, so the other arc into its node is missing{}",
                    lone.spelling(self.statement),
                    self.advice(lone)
                ),
                group => self.merge_group(group)?,
            }
        }
        Ok(())
    }

    fn advice(&self, tag: &Tag) -> &'static str {
        if self.of(tag).is_named_tip() && !self.of(tag).quoted { ADVICE } else { "" }
    }

    /// Makes the first occurrence of a group stand for the node, with its name and its children.
    fn merge_group(&mut self, group: &[Tag]) -> Result<()> {
        let statement = self.statement;
        let mut subtrees = group.iter().filter(|tag| self.of(tag).children > 0);
        let children = subtrees.next().map_or(0, |tag| self.of(tag).children);
        if let Some(tag) = subtrees.next() {
            let position = statement.position(tag.start);
            refuse!(position, "the tag {} has children in two places", tag.spelling(statement));
        }
        let name = |tag: &Tag| self.of(tag).name(children > 0, self.labels);
        let named = group.iter().find(|tag| !name(tag).is_empty()).unwrap_or(&group[0]);
        let differs = |tag: &&Tag| !name(tag).is_empty() && !same_taxon(name(tag), name(named));
        if let Some(tag) = group.iter().find(differs) {
            let ([first, second], advice) = ([named, tag].map(name).map(Excerpt), self.advice(tag));
            refuse!(
                statement.position(self.of(tag).offset),
                "the tag {} names both {first} and {second}{advice}",
                tag.spelling(statement)
            );
        }
        let Occurrence { label, quoted, .. } = self.of(named).clone();
        let first = group.iter().map(|tag| tag.occurrence).fold(u32::MAX, u32::min);
        group.iter().for_each(|tag| self.occurrences[tag.occurrence as usize].node = first);
        let node = &mut self.occurrences[first as usize];
        (node.label, node.quoted, node.children) = (label, quoted, children);
        Ok(())
    }
}
