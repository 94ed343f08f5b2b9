//! The classes that have been seen, which count towards the memory limit.

use crate::limits::Limited;
use crate::trouble::{Result, Trouble};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

const HANDFUL: usize = 16;

pub enum Class {
    /// The smallest graphs come by the million.
    Word(u64),
    Bytes(Vec<u8>),
}

#[derive(Default)]
pub struct Seen {
    words: HashTable<u64>,
    /// New words enter the table together, so that they miss the cache together.
    waiting: Vec<u64>,
    /// The hash of each string, and its number.
    strings: HashTable<(u64, usize)>,
    /// Where each string ends in `bytes`.
    ends: Vec<usize>,
    bytes: Vec<u8>,
    hasher: DefaultHashBuilder,
}

/// The most bytes that a table takes while it gets a handful of entries. One that grows is held twice.
fn table_bytes<T>(table: &HashTable<T>) -> usize {
    table.allocation_size() * if table.len() + HANDFUL > table.capacity() { 3 } else { 1 }
}

#[inline]
fn add<T>(table: &mut HashTable<T>, entry: T, hash: impl Fn(&T) -> u64) -> Result {
    table.try_reserve(1, &hash).map_err(|_| Trouble::out_of_memory())?;
    table.insert_unique(hash(&entry), entry, hash);
    Ok(())
}

impl Seen {
    /// Returns whether the class is new.
    #[inline]
    pub fn insert(&mut self, class: Class, limited: &mut Limited) -> Result<bool> {
        let Self { words, waiting, strings, ends, bytes, hasher } = self;
        // The lists take only the pages that they fill.
        limited.keep(|| {
            table_bytes(words) + table_bytes(strings) + size_of_val(&ends[..]) + bytes.len()
        })?;
        match class {
            Class::Word(word) => {
                if waiting.contains(&word)
                    || words.find(hasher.hash_one(word), |&other| other == word).is_some()
                {
                    return Ok(false);
                }
                waiting.push(word);
                if waiting.len() == HANDFUL {
                    waiting
                        .drain(..)
                        .try_for_each(|word| add(words, word, |word| hasher.hash_one(word)))?;
                }
            }
            Class::Bytes(string) => {
                let hash = hasher.hash_one(&string);
                let stored = |index: usize| {
                    &bytes[index.checked_sub(1).map_or(0, |last| ends[last])..ends[index]]
                };
                if strings
                    .find(hash, |&(other, index)| other == hash && stored(index) == string)
                    .is_some()
                {
                    return Ok(false);
                }
                limited.charge(string.len())?;
                ends.try_reserve(1)?;
                bytes.try_reserve(string.len())?;
                add(strings, (hash, ends.len()), |entry| entry.0)?;
                bytes.extend_from_slice(&string);
                ends.push(bytes.len());
            }
        }
        Ok(true)
    }
}
