//! Keeps the user's text from acting on whatever shows it.

use std::ffi::OsStr;
use std::fmt::{self, Write};

/// Whether a character commands a terminal, reorders a line, or may not stand in XML.
pub fn is_active(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Shows each active character as JSON would, as in `\u001b`, except those that are `kept`.
pub struct Inert<'a> {
    pub text: &'a str,
    pub kept: &'a [char],
}

impl fmt::Display for Inert<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut start = 0;
        for (at, letter) in self.text.char_indices() {
            if is_active(letter) && !self.kept.contains(&letter) {
                write!(formatter, "{}\\u{:04x}", &self.text[start..at], u32::from(letter))?;
                start = at + letter.len_utf8();
            }
        }
        formatter.write_str(&self.text[start..])
    }
}

/// The inside of a quoted label of DOT, where Graphviz reads both escapes and entities.
pub struct Label<'a>(pub &'a str);

impl fmt::Display for Label<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '"' | '\\' => write!(formatter, "\\{letter}"),
            '&' => formatter.write_str("&amp;"),
            '\n' => formatter.write_str("\\n"),
            _ if is_active(letter) => write!(formatter, "\\\\u{:04x}", u32::from(letter)),
            _ => formatter.write_char(letter),
        })
    }
}

/// A name from the system, with `\xff` for a byte that is not UTF-8.
pub fn os_text(name: &OsStr) -> String {
    let chunks = name.as_encoded_bytes().utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}
