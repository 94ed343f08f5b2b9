//! Notes on vertex names that may not mean what they say.

use super::input::{integer, real};
use super::record::Draft;
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet, append, as_str};

const MISSING_VALUES: [&[u8]; 5] = [b"na", b"n/a", b"nan", b"null", b"inf"];

pub(super) fn note_doubtful_names(set: &NameSet, draft: &mut Draft, budget: &mut Budget) -> Run {
    // The plain spellings of the names that are not plain, and the name behind each.
    let (mut spellings, mut owners, mut plain) =
        (NameSet::default(), Buf::default(), Buf::default());
    let (mut alike, mut missing, mut combining, mut composed) = (None, None, None, false);
    let (mut word, mut word_count) = (None, 0);
    for (vertex, name) in set.names.iter().enumerate() {
        budget.spend(4 * name.len())?;
        for letter in as_str(name).chars() {
            composed |= ('\u{c0}'..='\u{24f}').contains(&letter);
            combining = combining.or(('\u{300}'..='\u{36f}').contains(&letter).then_some(name));
        }
        if real(name).is_none() {
            (word, word_count) = (word.or(Some(name)), word_count + 1);
        }
        spell_plainly(name, &mut plain)?;
        missing = missing.or(MISSING_VALUES.contains(&&*plain).then_some(name));
        if alike.is_none() && *plain != *name {
            let (index, is_new) = spellings.insert(&plain, budget)?;
            owners.push(vertex)?;
            let other = if is_new { set.find(&plain) } else { Some(owners[index]) };
            alike = other.map(|other| [set.names.get(other), name].map(Excerpt));
        }
    }
    if let Some([first, second]) = alike {
        draft.note(format_args!("{first} and {second} are taken as two vertices"))?;
    }
    if let Some(name) = missing.map(Excerpt) {
        draft.note(format_args!("{name} is taken as a vertex, not as a missing value"))?;
    } else if let Some(name) = word.filter(|_| word_count <= 2 && set.names.len() > 2 * word_count)
    {
        let name = Excerpt(name);
        draft.note(format_args!("{name} is taken as a vertex, although most names are numbers"))?;
    }
    if let Some(name) = combining.filter(|_| composed).map(Excerpt) {
        draft.note(format_args!(
            "{name} has its accent as a separate character, unlike other names; names are compared \
             byte by byte"
        ))?;
    }
    Ok(())
}

/// A name without capitals, full-width letters or a full stop, and a number in its shortest form.
fn spell_plainly(name: &[u8], plain: &mut Buf<u8>) -> Run {
    plain.clear();
    if let Some(value) = integer(name) {
        return append(plain, format_args!("{value}"));
    }
    for letter in as_str(name).trim_end_matches('.').chars().flat_map(char::to_lowercase) {
        match letter {
            '\u{ff01}'..='\u{ff5e}' => plain.push((letter as u32 - 0xfee0) as u8)?,
            _ => plain.append(letter.encode_utf8(&mut [0; 4]).as_bytes())?,
        }
    }
    Ok(())
}
