//! A set of byte strings that counts towards the memory limit.

use crate::limits::Limited;
use crate::trouble::{Result, Trouble};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

#[derive(Default)]
pub struct Seen {
    /// The hash of each string, and its number.
    table: HashTable<(u64, usize)>,
    /// Where each string ends in `bytes`.
    ends: Vec<usize>,
    bytes: Vec<u8>,
    hasher: DefaultHashBuilder,
}

impl Seen {
    /// Returns whether the string is new.
    #[inline]
    pub fn insert(&mut self, string: &[u8], limited: &mut Limited) -> Result<bool> {
        let Self { table, ends, bytes, hasher } = self;
        let hash = hasher.hash_one(string);
        let stored =
            |index: usize| &bytes[index.checked_sub(1).map_or(0, |last| ends[last])..ends[index]];
        if table.find(hash, |&(other, index)| other == hash && stored(index) == string).is_some() {
            return Ok(false);
        }
        // A table that grows is held twice for a moment. The lists take only the pages that they fill.
        let tables = table.allocation_size() * if table.len() == table.capacity() { 3 } else { 1 };
        limited.keep(tables + size_of_val(&ends[..]) + bytes.len() + string.len())?;
        table.try_reserve(1, |entry| entry.0).map_err(|_| Trouble::out_of_memory())?;
        ends.try_reserve(1)?;
        bytes.try_reserve(string.len())?;
        table.insert_unique(hash, (hash, ends.len()), |entry| entry.0);
        bytes.extend_from_slice(string);
        ends.push(bytes.len());
        Ok(true)
    }
}
