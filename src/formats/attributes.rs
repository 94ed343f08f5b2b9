//! Collects the attributes that a user has named, and turns their values into colours.

use super::ReadOptions;
use super::evidence::Evidence;
use super::input::{Position, integer, real, refuse};
use super::record::Draft;
use super::values::{JOINT, Palette, Value};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::base::text::{Excerpt, NameSet, Names, as_str, name_flaw};
use std::fmt;

/// The attribute that an unnamed third column, or the entry of a matrix, gives.
pub(super) const WEIGHT: &[u8] = b"weight";
/// Stands for every element, in the place of one.
pub(super) const DEFAULT: usize = u32::MAX as usize;
const UNSET: u32 = u32::MAX;
/// A part is copied into each value that has it, so a long one could multiply the input.
const LONGEST_PART: usize = 1024;
const MOST_LISTED: usize = 12;
/// Names and drawing, which nobody expects to count.
const INCIDENTAL: [&str; 14] =
    ["id", "label", "name", "key", "x", "y", "z", "r", "g", "b", "size", "shape", "timeset", ""];

/// The attributes that are to colour vertices, or edges.
#[derive(Default)]
pub(super) struct Wanted {
    pub names: Names,
    /// Whether the user did not name it, and so expects whole numbers that compare as they are.
    pub implied: bool,
}

/// All that a reader has been told.
#[derive(Default)]
pub(super) struct Request {
    pub options: ReadOptions,
    pub suffix: Evidence,
    pub vertices: Wanted,
    pub edges: Wanted,
}

impl Wanted {
    pub fn any(&self) -> bool {
        self.names.len() > 0
    }

    pub fn has(&self, name: &[u8]) -> bool {
        self.names.iter().any(|wanted| wanted.eq_ignore_ascii_case(name))
    }
}

#[derive(Clone, Copy)]
struct Entry {
    element: u32,
    slot: u32,
    value: u32,
    /// Whether the name matched in case too. Such a match puts the others out of play.
    exact: bool,
}

/// The attributes of the vertices, or of the edges, of one graph.
#[derive(Default)]
pub(super) struct Attributes {
    entries: Buf<Entry>,
    pool: NameSet,
    plain: Buf<u8>,
    /// The first few that were not asked for, and those of them that deserve a note.
    others: Names,
    notable: Names,
}

impl Attributes {
    /// Takes the value of an attribute, if it is wanted.
    pub fn offer(
        &mut self,
        wanted: &Wanted,
        element: usize,
        name: &[u8],
        value: Value,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        if !wanted.has(name) {
            return Ok(self.pass_over(name, value)?);
        }
        let value = self.intern(value, at, budget)?;
        Ok(self.assign(wanted, element, name, value)?)
    }

    /// A number that equal values share.
    pub fn intern(&mut self, value: Value, at: Position, budget: &mut Budget) -> Result<u32> {
        value.spell(&mut self.plain)?;
        if let Some(flaw) = name_flaw(&self.plain) {
            refuse!(at, "the value {} {flaw}", Excerpt(&self.plain));
        }
        Ok(self.pool.insert(&self.plain, budget)?.0 as u32)
    }

    pub fn assign(&mut self, wanted: &Wanted, element: usize, name: &[u8], value: u32) -> Run {
        for (slot, wanted) in (0..).zip(wanted.names.iter()) {
            if wanted.eq_ignore_ascii_case(name) {
                let exact = wanted == name;
                self.entries.push(Entry { element: element as u32, slot, value, exact })?;
            }
        }
        Ok(())
    }

    fn pass_over(&mut self, name: &[u8], value: Value) -> Run {
        // A long name would be compared again for each element.
        let name = &name[..name.len().min(64)];
        let list = |names: &mut Names| {
            let is_new = names.len() < MOST_LISTED && names.iter().all(|known| known != name);
            if is_new && !name.is_empty() { names.push(name) } else { Ok(()) }
        };
        list(&mut self.others)?;
        let text = value.bytes();
        let is = |word: &str| name.eq_ignore_ascii_case(word.as_bytes());
        let is_usual = text.is_empty() || (is("weight") || is("value")) && real(text) == Some(1.0);
        let is_drawing = name.get(..8).is_some_and(|word| word.eq_ignore_ascii_case(b"graphics"));
        if is_usual || is_drawing || INCIDENTAL.into_iter().any(is) {
            return Ok(());
        }
        list(&mut self.notable)
    }

    /// Colours the vertices of a draft, or else its edges.
    pub fn paint(
        mut self,
        wanted: &Wanted,
        of_vertices: bool,
        draft: &mut Draft,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        let (kind, count) =
            if of_vertices { ("vertex", draft.vertex_count) } else { ("edge", draft.edges.len()) };
        if !wanted.any() && self.notable.len() > 0 {
            draft.note(format_args!(
                "{kind} attributes are ignored: {}; name the attribute that should count",
                Listing(&self.notable)
            ))?;
        }
        if !wanted.any() || count == 0 {
            return Ok(());
        }
        let mut colors = self.tabulate(wanted, kind, count, at, budget)?;
        let mut palette = Palette::default();
        if wanted.names.len() > 1 {
            self.join(&mut colors, wanted.names.len(), at, budget)?;
        }
        let colors = self.rank(&colors, &mut palette.values, budget)?;
        if !wanted.implied {
            wanted.names.iter().try_for_each(|name| palette.attributes.push(name))?;
        } else if let Some(value) = palette.values.iter().find(|value| whole(value).is_none()) {
            refuse!(
                at,
                "a colour is a whole number of 32 bits, not {}; for other values, name the \
                 attribute {}",
                Excerpt(value),
                Excerpt(wanted.names.get(0))
            );
        }
        *(if of_vertices { &mut draft.vertex_colors } else { &mut draft.edge_colors }) = colors;
        draft.palettes.ensure(2)?;
        draft.palettes[usize::from(!of_vertices)] = palette;
        Ok(())
    }

    /// For each element, the number of its value for each attribute.
    fn tabulate(
        &mut self,
        wanted: &Wanted,
        kind: &str,
        count: usize,
        at: Position,
        budget: &mut Budget,
    ) -> Result<Buf<u32>> {
        let (width, mut table) = (wanted.names.len(), Buf::default());
        for (slot, name) in wanted.names.iter().enumerate() {
            budget.spend(self.entries.len() + count)?;
            let entries = || self.entries.iter().filter(|entry| entry.slot as usize == slot);
            let exact = entries().any(|entry| entry.exact);
            if entries().next().is_none() && !wanted.implied {
                let (name, others) = (Excerpt(name), Listing(&self.others));
                refuse!(at, "no {kind} has the attribute {name}; the graph has {others}");
            }
            table.resize(count.saturating_mul(width), UNSET)?;
            let usual: &[u8] = if kind == "edge" { b"1" } else { b"0" };
            let missing = if wanted.implied { usual } else { b"" };
            let mut default = self.pool.insert(missing, budget)?.0 as u32;
            for entry in entries().filter(|entry| entry.exact == exact) {
                budget.spend(1)?;
                if entry.element as usize == DEFAULT {
                    default = entry.value;
                    continue;
                }
                let cell = &mut table[entry.element as usize * width + slot];
                if ![UNSET, entry.value].contains(&std::mem::replace(cell, entry.value)) {
                    refuse!(at, "one {kind} has two values for the attribute {}", Excerpt(name));
                }
            }
            let cells = table[slot..].iter_mut().step_by(width);
            cells.filter(|cell| **cell == UNSET).for_each(|cell| *cell = default);
        }
        Ok(table)
    }

    /// Makes one value of each row of the table.
    fn join(
        &mut self,
        table: &mut Buf<u32>,
        width: usize,
        at: Position,
        budget: &mut Budget,
    ) -> Result<()> {
        let (parts, count) = (std::mem::take(&mut self.pool).names, table.len() / width);
        let is_unfit = |part: &&[u8]| part.len() > LONGEST_PART || part.contains(&JOINT);
        if let Some(part) = parts.iter().find(is_unfit).map(Excerpt) {
            refuse!(
                at,
                "with several attributes, a value has at most {LONGEST_PART} bytes and no U+001F, \
                 unlike {part}"
            );
        }
        for element in 0..count {
            self.plain.clear();
            for &part in &table[element * width..][..width] {
                self.plain.append(parts.get(part as usize))?;
                self.plain.push(JOINT)?;
            }
            self.plain.pop();
            table[element] = self.pool.insert(&self.plain, budget)?.0 as u32;
        }
        table.truncate(count);
        Ok(())
    }

    /// The colour of each element: its value if all are whole numbers, or else its place in `values`.
    fn rank(&self, numbers: &[u32], values: &mut Names, budget: &mut Budget) -> Run<Buf<i32>> {
        let text = |number: u32| self.pool.names.get(number as usize);
        let (mut used, mut color_of) = (Buf::default(), Buf::filled(self.pool.names.len(), 0)?);
        for &number in numbers {
            budget.spend(1)?;
            if std::mem::replace(&mut color_of[number as usize], 1) == 0 {
                used.push(number)?;
            }
        }
        let are_whole = used.iter().all(|&number| whole(text(number)).is_some());
        sort_by(&mut used, budget, |&a, &b| text(a).cmp(text(b)))?;
        for (place, &number) in (0..).zip(used.iter()) {
            budget.spend(text(number).len())?;
            color_of[number as usize] = whole(text(number)).filter(|_| are_whole).unwrap_or(place);
            if !are_whole {
                values.push(text(number))?;
            }
        }
        let mut colors = Buf::default();
        colors.extend(numbers.iter().map(|&number| color_of[number as usize]))?;
        Ok(colors)
    }
}

/// The value of a 32-bit number in its shortest spelling.
fn whole(text: &[u8]) -> Option<i32> {
    let is_shortest = matches!(text, b"0" | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..]);
    integer(text).filter(|_| is_shortest && as_str(text).parse::<i32>().is_ok())
}

struct Listing<'a>(&'a Names);

impl fmt::Display for Listing<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, name) in self.0.iter().enumerate() {
            write!(formatter, "{}{}", if index > 0 { ", " } else { "" }, Excerpt(name))?;
        }
        formatter.write_str(match self.0.len() {
            0 => "none",
            MOST_LISTED => " and perhaps more",
            _ => "",
        })
    }
}
