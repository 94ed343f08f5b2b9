//! JSON that is written as it is made, since a line of it may be far larger than its graph.

use crate::content::Content;
use crate::escape::Inert;
use crate::job::Entry;
use crate::trouble::Result;
use serde_core::ser::{Serialize, Serializer};
use serde_json::ser::{CharEscape, CompactFormatter, Formatter};
use std::io::{self, Write};

/// Escapes more than JSON demands, so that the text is safe on a terminal too.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        match text.bytes().all(|byte| byte < 0x7f) {
            true => out.write_all(text.as_bytes()),
            false => write!(out, "{}", Inert { text, kept: &[] }),
        }
    }

    fn write_char_escape<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        escape: CharEscape,
    ) -> io::Result<()> {
        let escape = match escape {
            CharEscape::Backspace => CharEscape::AsciiControl(8),
            CharEscape::Tab => CharEscape::AsciiControl(9),
            CharEscape::FormFeed => CharEscape::AsciiControl(12),
            CharEscape::CarriageReturn => CharEscape::AsciiControl(13),
            other => other,
        };
        CompactFormatter.write_char_escape(out, escape)
    }
}

pub fn write(out: &mut impl Write, value: &(impl Serialize + ?Sized)) -> Result {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Escaping))?)
}

/// An array of what an iterator yields.
pub struct Array<I>(pub I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// An object of the pairs that an iterator yields.
pub struct Pairs<I>(pub I);

impl<K: Serialize, V: Serialize, I: Iterator<Item = (K, V)> + Clone> Serialize for Pairs<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.clone())
    }
}

/// A string of what a value displays.
pub struct Shown<T>(pub T);

impl<T: std::fmt::Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// An object whose members are written one by one.
#[must_use = "an object has to be ended"]
pub struct Object<'a, W> {
    out: &'a mut W,
    is_empty: bool,
}

impl<'a, W: Write> Object<'a, W> {
    pub fn new(out: &'a mut W) -> Self {
        Self { out, is_empty: true }
    }

    /// Starts with the members that say which graph is meant.
    pub fn about(out: &'a mut W, entry: &Entry<impl Content>) -> Result<Self> {
        let object = Self::new(out).with("file", entry.file)?.with("index", &entry.index)?;
        object.with("line", &entry.record.line())
    }

    pub fn with(mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<Self> {
        self.start_member(key)?;
        write(self.out, value)?;
        Ok(self)
    }

    /// Adds an array of `count` items, each of which `item` writes.
    pub fn with_each(
        mut self,
        key: &str,
        count: usize,
        mut item: impl FnMut(&mut W, usize) -> Result,
    ) -> Result<Self> {
        self.start_member(key)?;
        Escaping.begin_array(self.out)?;
        for index in 0..count {
            Escaping.begin_array_value(self.out, index == 0)?;
            item(self.out, index)?;
        }
        Escaping.end_array(self.out)?;
        Ok(self)
    }

    fn start_member(&mut self, key: &str) -> Result {
        self.out.write_all(if std::mem::take(&mut self.is_empty) { b"{" } else { b"," })?;
        write(self.out, key)?;
        Ok(self.out.write_all(b":")?)
    }

    pub fn end(self) -> Result {
        Ok(self.out.write_all(b"}")?)
    }

    pub fn end_line(self) -> Result {
        Ok(self.out.write_all(b"}\n")?)
    }
}
