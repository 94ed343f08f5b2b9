//! A set of byte strings that counts towards the memory limit.

use crate::limits::Limited;
use crate::trouble::{Result, Trouble, refuse};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

#[derive(Default)]
pub struct Seen {
    /// Half the hash of each string, and its number: small, since each look misses the cache.
    table: HashTable<(u32, u32)>,
    /// Where each string ends in `bytes`.
    ends: Vec<usize>,
    bytes: Vec<u8>,
    hasher: DefaultHashBuilder,
}

/// The table takes its place from the low bits of a hash, and a tag from the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Seen {
    /// Returns whether the string is new.
    #[inline]
    pub fn insert(&mut self, string: &[u8], limited: &mut Limited) -> Result<bool> {
        let Self { table, ends, bytes, hasher } = self;
        let hash = hasher.hash_one(string) as u32;
        let stored =
            |index: usize| &bytes[index.checked_sub(1).map_or(0, |last| ends[last])..ends[index]];
        if table
            .find(widen(hash), |&(other, index)| other == hash && stored(index as usize) == string)
            .is_some()
        {
            return Ok(false);
        }
        let Ok(index) = ends.len().try_into() else { refuse!("there are over 2^32 classes") };
        // A table that grows is held twice for a moment. The lists take only the pages that they fill.
        let tables = table.allocation_size() * if table.len() == table.capacity() { 3 } else { 1 };
        limited.keep(tables + size_of_val(&ends[..]) + bytes.len() + string.len())?;
        table.try_reserve(1, |entry| widen(entry.0)).map_err(|_| Trouble::out_of_memory())?;
        ends.try_reserve(1)?;
        bytes.try_reserve(string.len())?;
        table.insert_unique(widen(hash), (hash, index), |entry| widen(entry.0));
        bytes.extend_from_slice(string);
        ends.push(bytes.len());
        Ok(true)
    }
}
