//! A distinct name for each vertex: the input's own, or else a number.

use crate::escape::is_active;
use crate::limits::Limited;
use crate::trouble::Result;
use crate::{formats, json};
use graphiso::Record;
use serde_core::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

pub struct Names<'a> {
    record: &'a Record,
    /// In a network, whether each node needs `#` and its number after its taxon.
    is_marked: Vec<bool>,
}

#[derive(Clone, Copy)]
pub enum Name<'a> {
    Own(&'a str),
    Number(usize),
    Marked(&'a str, usize),
}

impl<'a> Names<'a> {
    pub fn new(record: &'a Record, limited: &mut Limited) -> Result<Self> {
        let is_marked = match record.network() {
            Some(_) => mark(record, record.vertex_colors(), limited)?,
            None => Vec::new(),
        };
        Ok(Self { record, is_marked })
    }

    pub fn get(&self, vertex: u32) -> Name<'a> {
        let vertex = vertex as usize;
        match (self.record.name(vertex), self.is_marked.get(vertex)) {
            (own, Some(true)) => Name::Marked(own.unwrap_or(""), vertex),
            (Some(own), _) => Name::Own(own),
            (None, _) => Name::Number(formats::first_number(self.record.format()) + vertex),
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = Name<'a>> + Clone {
        (0..self.record.graph().vertex_count() as u32).map(|vertex| self.get(vertex))
    }

    /// All the names as strings. Those that the input lacks are spelled out in `spare`.
    pub fn list(&self, spare: &'a mut Vec<u8>, limited: &mut Limited) -> Result<Vec<&'a str>> {
        let mut length = 0;
        for name in self.iter() {
            length += name.spelled_length();
        }
        *spare = limited.list(length)?;
        for name in self.iter().filter(|name| !matches!(name, Name::Own(_))) {
            write!(spare, "{name}")?;
        }
        let mut rest = str::from_utf8(spare).expect("names are text");
        limited.collect(self.iter().map(|name| match name {
            Name::Own(own) => own,
            _ => {
                let spelled;
                (spelled, rest) = rest.split_at(name.spelled_length());
                spelled
            }
        }))
    }
}

/// Marks the nodes whose taxon is missing, repeated, or spelled like the name of a marked node.
fn mark(record: &Record, taxa: &[i32], limited: &mut Limited) -> Result<Vec<bool>> {
    let label = |node: usize| record.name(node).unwrap_or("");
    let mut uses = limited.collect(std::iter::repeat_n(0u32, taxa.len() + 1))?;
    taxa.iter().for_each(|&taxon| uses[taxon as usize] += 1);
    let is_ambiguous = |node: usize| uses[taxa[node] as usize] > 1 || label(node).is_empty();
    let mut is_marked = limited.collect((0..taxa.len()).map(is_ambiguous))?;
    let mut suspects = limited.list(taxa.len())?;
    suspects.extend((0..taxa.len()).filter(|&node| !is_marked[node] && label(node).contains('#')));
    // A label can only look like the marked name of a node with a shorter one.
    suspects.sort_unstable_by_key(|&node| label(node).len());
    for node in suspects {
        let (stem, digits) = label(node).rsplit_once('#').unwrap_or_default();
        is_marked[node] = digits.parse().is_ok_and(|other: usize| {
            is_marked.get(other) == Some(&true)
                && label(other) == stem
                && other.to_string() == digits
        });
    }
    Ok(is_marked)
}

impl Name<'_> {
    /// The bytes that it takes, unless the input has them.
    fn spelled_length(self) -> usize {
        let digits = |number: usize| number.checked_ilog10().unwrap_or(0) as usize + 1;
        match self {
            Self::Own(_) => 0,
            Self::Number(number) => digits(number),
            Self::Marked(stem, number) => stem.len() + 1 + digits(number),
        }
    }

    /// Prints it as it is, or as a JSON string if it could be misread.
    pub fn print(self, out: &mut impl Write) -> Result {
        let needs_quotes = |letter| is_active(letter) || " (){},\"".contains(letter);
        match self {
            Self::Own(text) | Self::Marked(text, _) if text.contains(needs_quotes) => {
                json::write(out, &self)
            }
            Self::Own(text) => Ok(out.write_all(text.as_bytes())?),
            Self::Number(number) => json::write(out, &number),
            Self::Marked(..) => Ok(write!(out, "{self}")?),
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Own(own) => formatter.write_str(own),
            Self::Number(number) => number.fmt(formatter),
            Self::Marked(stem, number) => write!(formatter, "{stem}#{number}"),
        }
    }
}

impl Serialize for Name<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
