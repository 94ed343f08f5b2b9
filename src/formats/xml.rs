//! The tags and text of XML that arrives in pieces.

use super::input::{CHUNK, Cursor, Input, Position, refuse};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::{Buf, Lists};
use crate::base::text::Excerpt;
use std::ops::Range;
use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

/// The longest reference, `&#x0010FFFF;`, with room to spare.
const LONGEST_REFERENCE: usize = 16;

/// Appends text with its references resolved. Returns false if one is unknown, and kept as it is.
pub(super) fn unescape(mut raw: &[u8], text: &mut Buf<u8>) -> Run<bool> {
    let mut all_known = true;
    while let Some(at) = raw.iter().position(|&byte| byte == b'&') {
        text.append(&raw[..at])?;
        let near = &raw[at..raw.len().min(at + LONGEST_REFERENCE)];
        let mut stream = Stream::from(near.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
        let (letter, length) = match stream.consume_reference() {
            Ok(Reference::Char(letter)) => (letter, stream.pos()),
            _ => ('&', 1),
        };
        all_known &= length > 1;
        text.append(letter.encode_utf8(&mut [0; 4]).as_bytes())?;
        raw = &raw[at + length..];
    }
    text.append(raw).map(|()| all_known)
}

/// A start tag. Names have no prefix, and values are as the file has them.
#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    pub name: &'a [u8],
    pub has_prefix: bool,
    pub at: Position,
    text: &'a [u8],
    attributes: &'a [[Range<usize>; 2]],
}

impl<'a> Tag<'a> {
    pub fn get(&self, name: &str) -> Option<&'a [u8]> {
        let is_it = |[key, _]: &&[Range<usize>; 2]| self.text[key.clone()] == *name.as_bytes();
        self.attributes.iter().find(is_it).map(|[_, value]| &self.text[value.clone()])
    }
}

pub(super) enum Event<'a> {
    Open(Tag<'a>),
    /// Character data, and whether it is free of references.
    Text(&'a [u8], bool),
    Close,
}

#[derive(Default)]
pub(super) struct XmlReader {
    open: Lists<u8>,
    has_root: bool,
    attributes: Buf<[Range<usize>; 2]>,
    /// The length of a text that held no whole token. Trying again at twice that keeps time linear.
    stuck_at: usize,
    /// A copy of the text in which DEL stands for what is not UTF-8.
    mended: Buf<u8>,
}

impl XmlReader {
    /// Passes events to `visit` until it has an answer. `None` asks for more input, or is the end.
    pub fn read<T>(
        &mut self,
        input: &Input,
        cursor: &mut Cursor,
        budget: &mut Budget,
        mut visit: impl FnMut(Event, &mut Budget) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        loop {
            if !self.has_root {
                let rest = cursor.rest(input).bytes;
                cursor.skip(input, rest.len() - rest.trim_ascii_start().len());
            }
            let rest = cursor.rest(input);
            if rest.bytes.is_empty() && input.finished {
                if let Some(name) = self.open.iter().next_back() {
                    refuse!(rest.start, "the text ends inside the element {}", Excerpt(name));
                }
                return Ok(None);
            }
            let enough =
                if self.stuck_at < CHUNK / 4 { self.stuck_at + 1 } else { 2 * self.stuck_at };
            if rest.bytes.len() < enough && !input.finished {
                return Ok(None);
            }
            let window = &rest.bytes[..rest.bytes.len().min((CHUNK / 4).max(2 * self.stuck_at))];
            let is_last = input.finished && window.len() == rest.bytes.len();
            budget.spend(window.len() / 8)?;
            let answer = self.scan(window, is_last, (input, cursor), budget, &mut visit)?;
            let taken = rest.bytes.len() - cursor.rest(input).bytes.len();
            if taken == 0 && is_last {
                refuse!(rest.start, "the text ends inside {}", Excerpt(window));
            }
            self.stuck_at = if taken == 0 { window.len() } else { 0 };
            if answer.is_some() {
                return Ok(answer);
            }
        }
    }

    /// Takes the whole tags and texts at the start of `window`.
    fn scan<T>(
        &mut self,
        window: &[u8],
        is_last: bool,
        (input, cursor): (&Input, &mut Cursor),
        budget: &mut Budget,
        visit: &mut impl FnMut(Event, &mut Budget) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let text = mend(window, &mut self.mended)?;
        let tokens = match self.has_root {
            true => Tokenizer::from_fragment(text, 0..text.len()),
            false => Tokenizer::from(text),
        };
        let (mut taken, mut tag_start, mut name, mut has_prefix) = (0, 0, &[][..], false);
        for token in tokens {
            let rest = cursor.rest(input);
            let token = match token {
                Ok(token) => token,
                // Only the end of the text tells a broken token from one that is cut short.
                Err(_) if !is_last => break,
                Err(_) => refuse!(rest.start, "the XML is malformed at {}", Excerpt(rest.bytes)),
            };
            let (span, mut answer) = (token.span().range(), None);
            budget.spend(span.len())?;
            match token {
                Token::ElementStart { prefix, local, .. } => {
                    (name, has_prefix) = (&window[local.range()], !prefix.is_empty());
                    tag_start = span.start;
                    self.attributes.clear();
                    continue;
                }
                Token::Attribute { prefix, local, value, .. } => {
                    if prefix.is_empty() {
                        self.attributes.push([local.range(), value.range()])?;
                    }
                    continue;
                }
                Token::ElementEnd { end: ElementEnd::Close(_, local), .. } => {
                    let name = &window[local.range()];
                    if self.open.iter().next_back() != Some(name) {
                        refuse!(rest.start, "{} is closed, but is not open", Excerpt(name));
                    }
                    self.open.truncate(self.open.len() - 1);
                    answer = visit(Event::Close, budget)?;
                }
                Token::ElementEnd { end, .. } => {
                    let (at, attributes) = (rest.position(tag_start - taken), &*self.attributes);
                    visit(
                        Event::Open(Tag { name, has_prefix, at, text: window, attributes }),
                        budget,
                    )?;
                    match end {
                        ElementEnd::Open => self.open.push(name)?,
                        _ => answer = visit(Event::Close, budget)?,
                    }
                }
                Token::Text { .. } if span.end == window.len() && !is_last => break,
                Token::Text { text } | Token::Cdata { text, .. } => {
                    let is_literal = matches!(token, Token::Cdata { .. });
                    answer = visit(Event::Text(&window[text.range()], is_literal), budget)?;
                }
                // What precedes the root is taken with it, or else tokenized again.
                _ if !self.has_root => continue,
                _ => {}
            }
            cursor.skip(input, span.end - taken);
            taken = span.end;
            // From here on the text is read as a fragment, wherever the window ends.
            if !std::mem::replace(&mut self.has_root, true) || answer.is_some() {
                return Ok(answer);
            }
        }
        Ok(None)
    }
}

/// The tokenizer takes only UTF-8. Offsets stay, so names are still checked in the original.
fn mend<'a>(window: &'a [u8], mended: &'a mut Buf<u8>) -> Run<&'a str> {
    if let Ok(text) = std::str::from_utf8(window) {
        return Ok(text);
    }
    mended.clear();
    for chunk in window.utf8_chunks() {
        mended.append(chunk.valid().as_bytes())?;
        mended.resize(mended.len() + chunk.invalid().len(), 0x7f)?;
    }
    Ok(crate::base::text::as_str(mended))
}
