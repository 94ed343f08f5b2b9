//! Remarks on standard error: a few of each kind, and a count of the rest.

use crate::console;
use std::sync::{Mutex, MutexGuard, PoisonError};

const MOST_OF_A_KIND: usize = 3;
const MOST: usize = 20;
/// Notes are of one kind if they start with the same letters, this many.
const KIND_LETTERS: usize = 32;

/// The library speaks of options in general. These name the command's own.
const HINTS: &[(&str, &str)] = &[
    ("listed before", "--directed, --multigraph or --merge"),
    ("is a header", "--header or --no-header"),
    ("vertex attributes are ignored", "--vertex-attribute"),
    ("to be ignored", "--edge-colors, --edge-attribute or --ignore-columns"),
    ("name the attribute", "--edge-attribute"),
    ("entries edge colours", "--edge-colors or --ignore-columns"),
    ("is directed, say so", "--directed"),
    ("keeps names raw", "--raw-names"),
    ("part of the names", "--hash-names"),
    ("read as unrooted", "--unrooted"),
    ("unless inner names are taxa", "--inner-taxa"),
    ("like SMILES", "--format; key, uniq, test and symmetry read smiles"),
    ("of SMILES", "--format; key, uniq, test and symmetry read smiles"),
    ("an SD file", "--format; key, uniq, test, symmetry and rmsd read sdf"),
    ("name the format", "--format"),
    ("was taken for", "--format names another, such as smiles"),
];

struct Notes {
    /// The kind of each note that was shown.
    shown: Vec<String>,
    hidden: u64,
}

fn notes() -> MutexGuard<'static, Notes> {
    static NOTES: Mutex<Notes> = Mutex::new(Notes { shown: Vec::new(), hidden: 0 });
    NOTES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A reader's message, with the flags that it calls for.
pub fn with_hint(message: &str) -> String {
    match HINTS.iter().find(|(phrase, _)| message.contains(phrase)) {
        Some((_, flags)) => format!("{message} ({flags})"),
        None => message.into(),
    }
}

pub fn note(file: &str, text: &str) {
    let kind: String = text.chars().filter(char::is_ascii_alphabetic).take(KIND_LETTERS).collect();
    let mut notes = notes();
    let alike = notes.shown.iter().filter(|&shown| *shown == kind).count();
    if alike < MOST_OF_A_KIND && notes.shown.len() < MOST {
        console::say(format_args!("{file}: note: {}", with_hint(text)));
        notes.shown.push(kind);
    } else {
        notes.hidden += 1;
    }
}

pub fn finish() {
    match notes().hidden {
        0 => {}
        1 => console::say("note: 1 more note is not shown"),
        hidden => console::say(format_args!("note: {hidden} more notes are not shown")),
    }
}
