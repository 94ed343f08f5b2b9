//! A distinct name for each vertex: the input's own, or else a number.

use crate::escape::is_active;
use crate::limits::Limited;
use crate::trouble::Result;
use crate::{formats, json};
use graphiso::{Network, Record};
use serde_core::{Serialize, Serializer};
use std::fmt;
use std::io::Write;

#[derive(Clone, Copy)]
pub enum Name<'a> {
    Own(&'a str),
    Number(usize),
    Node(&'a Network, usize),
}

pub fn name(record: &Record, vertex: u32) -> Name<'_> {
    let vertex = vertex as usize;
    if let Some(network) = record.network() {
        return Name::Node(network, vertex);
    }
    let number = || Name::Number(formats::first_number(record.format()) + vertex);
    record.name(vertex).map_or_else(number, Name::Own)
}

pub fn names(record: &Record) -> impl ExactSizeIterator<Item = Name<'_>> + Clone {
    (0..record.graph().vertex_count() as u32).map(|vertex| name(record, vertex))
}

/// All the names as strings. Those that the input lacks are spelled out in `spare`.
pub fn spell_all<'a>(
    record: &'a Record,
    spare: &'a mut String,
    limited: &mut Limited,
) -> Result<Vec<&'a str>> {
    let mut lengths = limited.list(names(record).len())?;
    for name in names(record) {
        let spelled = if let Name::Own(_) = name { String::new() } else { name.to_string() };
        limited.deadline().time_left()?;
        limited.charge(spelled.len())?;
        spare.try_reserve(spelled.len())?;
        spare.push_str(&spelled);
        lengths.push(spelled.len());
    }
    let mut rest = spare.as_str();
    limited.collect(names(record).zip(lengths).map(|(name, length)| {
        let spelled;
        (spelled, rest) = rest.split_at(length);
        if let Name::Own(own) = name { own } else { spelled }
    }))
}

impl<'a> Name<'a> {
    /// The part that the user wrote.
    pub fn label(self) -> Option<&'a str> {
        match self {
            Self::Own(own) => Some(own),
            Self::Number(_) => None,
            Self::Node(network, node) => network.label(node),
        }
    }

    /// Prints it as it is, or as a JSON string if it could be misread.
    pub fn print(self, out: &mut impl Write) -> Result {
        let needs_quotes = |letter| is_active(letter) || " (){},\"".contains(letter);
        match self {
            Self::Number(number) => json::write(out, &number),
            _ if self.label().is_some_and(|label| label.contains(needs_quotes)) => {
                json::write(out, &self)
            }
            _ => Ok(write!(out, "{self}")?),
        }
    }
}

impl fmt::Display for Name<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Own(own) => formatter.write_str(own),
            Self::Number(number) => number.fmt(formatter),
            Self::Node(network, node) => network.node_name(node).fmt(formatter),
        }
    }
}

impl Serialize for Name<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
