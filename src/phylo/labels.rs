//! The names on the nodes of a network, and the taxa that they stand for.

use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{Excerpt, Names};
use std::ffi::CStr;
use std::fmt;

const NONE: u32 = u32::MAX;

/// A label as it is compared: Newick writes a blank as an underscore.
fn taxon(label: &[u8]) -> impl ExactSizeIterator<Item = u8> {
    label.iter().map(|&byte| if byte == b' ' { b'_' } else { byte })
}

pub(crate) fn same_taxon(a: &[u8], b: &[u8]) -> bool {
    taxon(a).eq(taxon(b))
}

/// How a name came. Other programs read an underscore as a blank unless it is quoted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spelling {
    /// From the caller's array.
    Given,
    Quoted,
    /// Without quotes, in a tree.
    Bare,
    /// Without quotes, in a list of taxa, where `#` starts no tag.
    Listed,
}

/// A name is stored once, however many nodes carry it.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    names: Names,
    spellings: Buf<Spelling>,
    of_node: Buf<u32>,
}

impl Labels {
    pub fn node_count(&self) -> usize {
        self.of_node.len()
    }

    /// Adds a node. An empty name is none.
    pub fn push(&mut self, name: &[u8], spelling: Spelling) -> Run {
        if name.is_empty() {
            return self.push_unnamed();
        }
        self.of_node.push(self.names.len() as u32)?;
        self.spellings.push(spelling)?;
        self.names.push(name)
    }

    pub fn push_unnamed(&mut self) -> Run {
        self.of_node.push(NONE)
    }

    /// Adds a node with the name of an earlier one.
    pub fn push_like(&mut self, node: usize) -> Run {
        self.of_node.push(self.of_node[node])
    }

    pub fn is_named(&self, node: usize) -> bool {
        self.index(node).is_some()
    }

    fn index(&self, node: usize) -> Option<usize> {
        self.of_node.get(node).filter(|&&index| index != NONE).map(|&index| index as usize)
    }

    pub fn c_str(&self, node: usize) -> Option<&CStr> {
        self.names.c_str(self.index(node)?)
    }

    /// The name of a node, which is empty if it has none.
    pub fn get(&self, node: usize) -> (&[u8], Spelling) {
        let named = |index| (self.names.get(index), self.spellings[index]);
        self.index(node).map_or((&[], Spelling::Given), named)
    }

    /// The labels of these nodes, among which are all the named ones.
    pub(super) fn select(&self, nodes: &[u32], budget: &mut Budget) -> Run<Self> {
        let mut copy = Self { spellings: Buf::from_slice(&self.spellings)?, ..Self::default() };
        for name in self.names.iter() {
            budget.spend(4 + name.len())?;
            copy.names.push(name)?;
        }
        copy.of_node.extend(nodes.iter().map(|&node| self.of_node[node as usize]))?;
        Ok(copy)
    }

    pub(super) fn bytes(&self) -> usize {
        self.names.bytes() + self.spellings.bytes() + self.of_node.bytes()
    }
}

/// What follows from the labels.
#[derive(Debug)]
pub(super) struct Taxa {
    /// Distinct and sorted.
    pub names: Names,
    /// For each node 0, or the place of its taxon, counted from 1.
    pub colors: Buf<i32>,
    /// Whether a node needs its number to tell it from the others.
    pub is_numbered: Buf<bool>,
    /// Two names that are one taxon, although each says literally where it has a blank.
    clash: Option<[u32; 2]>,
}

impl Taxa {
    pub fn new(labels: &Labels, budget: &mut Budget) -> Run<Self> {
        let name = |index: u32| labels.names.get(index as usize);
        let mut order = Buf::default();
        order.extend(labels.names.iter().zip(0..u32::MAX).map(|(label, index)| {
            let mut prefix = [0; 8];
            prefix.iter_mut().zip(taxon(label)).for_each(|(place, byte)| *place = byte);
            (u64::from_be_bytes(prefix), index)
        }))?;
        sort_by(&mut order, budget, |a, b| {
            a.0.cmp(&b.0).then_with(|| taxon(name(a.1)).cmp(taxon(name(b.1))))
        })?;
        let (mut names, mut places) = (Names::default(), Buf::filled(order.len(), 0)?);
        let (mut spelled, mut literal, mut clash) = (Buf::default(), None, None);
        for &(_, index) in order.iter() {
            spelled.assign(taxon(name(index)))?;
            budget.spend(16 + spelled.len())?;
            if names.len() == 0 || *names.get(names.len() - 1) != *spelled {
                names.push(&spelled)?;
                literal = None;
            }
            places[index as usize] = names.len() as i32;
            if matches!(labels.spellings[index as usize], Spelling::Given | Spelling::Quoted) {
                let other = literal.replace(index).filter(|&other| name(other) != name(index));
                clash = clash.or(other.map(|other| [other.min(index), other.max(index)]));
            }
        }
        let mut colors = Buf::default();
        let color = |node| labels.index(node).map_or(0, |index| places[index]);
        colors.extend((0..labels.node_count()).map(color))?;
        let is_numbered = find_numbered(&names, &colors, labels, budget)?;
        Ok(Self { names, colors, is_numbered, clash })
    }

    /// The taxon of a node, which is empty if it has none.
    pub fn get(&self, node: usize) -> &[u8] {
        let place = self.colors.get(node).and_then(|&color| (color as usize).checked_sub(1));
        place.map_or(&[], |index| self.names.get(index))
    }

    pub fn clash<'a>(&self, labels: &'a Labels) -> Option<Clash<'a>> {
        let indices = self.clash?.map(|index| index as usize);
        let is_given = labels.spellings[indices[0]] == Spelling::Given;
        Some(Clash { names: indices.map(|index| labels.names.get(index)), is_given })
    }

    pub fn bytes(&self) -> usize {
        self.names.bytes() + self.colors.bytes() + self.is_numbered.bytes()
    }
}

/// Two names such as `a b` and `a_b`.
pub(crate) struct Clash<'a> {
    names: [&'a [u8]; 2],
    pub is_given: bool,
}

impl fmt::Display for Clash<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [a, b] = self.names.map(Excerpt);
        write!(formatter, "{a} and {b} are one taxon, since a blank equals an underscore")
    }
}

/// A node needs its number if its taxon is missing or repeated, or if its label is what another
/// node is then called. That other label is a prefix of it, so its taxon comes first.
fn find_numbered(
    taxa: &Names,
    colors: &[i32],
    labels: &Labels,
    budget: &mut Budget,
) -> Run<Buf<bool>> {
    let mut is_numbered = Buf::filled(colors.len(), true)?;
    let mut holders = Buf::filled(taxa.len() + 1, (0u32, 0u32))?;
    for (&color, node) in colors.iter().zip(0..) {
        budget.spend(1)?;
        holders[color as usize] = (node, holders[color as usize].1 + 1);
    }
    for &(node, _) in holders[1..].iter().filter(|holder| holder.1 == 1) {
        let label = labels.get(node as usize).0;
        budget.spend(4)?;
        let digits = label.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        let (stem, number) = label.split_at(label.len() - digits);
        let other = || crate::base::text::as_str(number).parse::<usize>().ok();
        is_numbered[node as usize] = stem.strip_suffix(b"#").is_some_and(|stem| {
            other().is_some_and(|v| is_numbered.get(v) == Some(&true) && labels.get(v).0 == stem)
        });
    }
    Ok(is_numbered)
}
