//! Buffers whose growth can fail, and the ledger that holds them to a limit.
//!
//! `Vec` aborts the process when memory runs out, so the library grows nothing but a [`Buf`].
//! A call lends its [`Ledger`] to the thread while it runs, which spares every buffer a pointer
//! to it. Nothing stays on the thread between calls.

use crate::base::error::{Run, Stop};
use crate::base::watch::{self, SHORT};
use std::cell::Cell;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut, Range};

/// The allocator copies so many bytes in a few milliseconds.
const MAX_REALLOCATED: usize = 1 << 22;

/// The bytes held in buffers, their peak, and their limit (0 for none).
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ledger {
    pub held: usize,
    pub peak: usize,
    pub limit: usize,
}

thread_local! {
    static ACTIVE: Cell<Ledger> = const { Cell::new(Ledger { held: 0, peak: 0, limit: 0 }) };
    /// The bytes ever handed over on this thread. Only differences matter.
    static HANDED_OVER: Cell<usize> = const { Cell::new(0) };
}

impl Ledger {
    /// The ledger of the call that is running on this thread.
    pub fn active() -> Self {
        ACTIVE.get()
    }

    /// Charges every buffer that `work` grows or drops to this ledger.
    #[inline]
    pub fn run<T>(&mut self, work: impl FnOnce() -> T) -> T {
        struct Loan<'a>(&'a mut Ledger);
        impl Drop for Loan<'_> {
            fn drop(&mut self) {
                *self.0 = ACTIVE.replace(*self.0);
            }
        }
        *self = ACTIVE.replace(*self);
        let _loan = Loan(self);
        work()
    }
}

/// Counts `bytes` as held, unless that passes the limit.
pub(crate) fn charge(bytes: usize) -> Run {
    let mut ledger = ACTIVE.get();
    ledger.held = ledger.held.saturating_add(bytes);
    if ledger.limit != 0 && ledger.held > ledger.limit {
        return Err(Stop::MemoryLimit);
    }
    ledger.peak = ledger.peak.max(ledger.held);
    ACTIVE.set(ledger);
    Ok(())
}

/// Undoes a [`charge`].
pub(crate) fn refund(bytes: usize) {
    if bytes != 0 {
        let ledger = ACTIVE.get();
        ACTIVE.set(Ledger { held: ledger.held.saturating_sub(bytes), ..ledger });
    }
}

/// Builds a result for the caller of the library, and takes its buffers off the ledger.
pub(crate) fn hand_over<T, E>(build: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let before = ACTIVE.get().held;
    let result = build()?;
    give_away(ACTIVE.get().held.saturating_sub(before));
    Ok(result)
}

/// Puts `held` bytes of the caller's buffers on the ledger while `work` runs, and returns how many
/// they have become.
#[inline]
pub(crate) fn borrow<T>(held: usize, work: impl FnOnce() -> T) -> Run<(T, usize)> {
    let before = ACTIVE.get().held;
    charge(held)?;
    let outcome = work();
    let held = ACTIVE.get().held.saturating_sub(before);
    refund(held);
    Ok((outcome, held))
}

/// Takes `bytes` of buffers off the ledger, as they go to the caller of the library.
pub(crate) fn give_away(bytes: usize) {
    refund(bytes);
    HANDED_OVER.set(HANDED_OVER.get().wrapping_add(bytes));
}

/// Puts what `build` hands over back on the ledger, for a result that stays inside the call.
pub(crate) fn take_back<T, E: From<Stop>>(build: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let before = HANDED_OVER.get();
    let result = build()?;
    charge(HANDED_OVER.get().wrapping_sub(before))?;
    Ok(result)
}

/// How many words an optional cache may keep: `usual`, or fewer under a memory limit.
pub(crate) fn cache_words(usual: usize) -> usize {
    match ACTIVE.get().limit {
        0 => usual,
        limit => usual.min(limit / 32),
    }
}

/// A growable array that reports failure instead of aborting. A long fill or copy also fails when
/// the call is stopped, and then appends nothing.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Buf<T>(Vec<T>);

impl<T> Default for Buf<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Drop for Buf<T> {
    fn drop(&mut self) {
        refund(self.bytes());
    }
}

impl<T> Buf<T> {
    /// What the buffer counts for on a ledger.
    pub fn bytes(&self) -> usize {
        self.0.capacity() * size_of::<T>()
    }

    /// Makes room for `extra` more items.
    #[inline]
    pub fn reserve(&mut self, extra: usize) -> Run {
        if self.0.capacity() - self.0.len() < extra { self.grow(extra) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> Run {
        let (len, capacity) = (self.0.len(), self.0.capacity());
        let wanted = len.saturating_add(extra).max(capacity + capacity / 2).max(4);
        if self.bytes() <= MAX_REALLOCATED {
            return self.grow_to(wanted);
        }
        // The allocator may copy all the room, which cannot be stopped and is slow on fresh pages.
        if len == 0 {
            *self = Self::default();
        }
        let mut larger = Self::default();
        larger.grow_to(wanted)?;
        for places in
            larger.0.spare_capacity_mut()[..len].chunks_mut(watch::STEP / size_of::<T>() + 1)
        {
            places.fill_with(MaybeUninit::zeroed);
            watch::look()?;
        }
        larger.0.append(&mut self.0);
        std::mem::swap(self, &mut larger);
        // Giving the old pages back takes as long again.
        watch::look()?;
        drop(larger);
        watch::look()
    }

    fn grow_to(&mut self, wanted: usize) -> Run {
        let (len, capacity) = (self.0.len(), self.0.capacity());
        let bytes = (wanted - capacity).saturating_mul(size_of::<T>());
        charge(bytes)?;
        self.0.try_reserve_exact(wanted - len).map_err(|_| {
            refund(bytes);
            Stop::Allocation
        })
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Run {
        self.reserve(1)?;
        self.0.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Run {
        if items.len() > SHORT {
            return self.extend_long(items);
        }
        self.reserve(items.len())?;
        self.0.extend(items);
        Ok(())
    }

    #[inline(never)]
    fn extend_long(&mut self, mut items: impl ExactSizeIterator<Item = T>) -> Run {
        self.append_in_steps(items.len(), |own, span| own.extend(items.by_ref().take(span.len())))
    }

    /// Has `append` add `count` items, by spans of their indices.
    #[inline(never)]
    fn append_in_steps(
        &mut self,
        count: usize,
        mut append: impl FnMut(&mut Vec<T>, Range<usize>),
    ) -> Run {
        let len = self.len();
        self.reserve(count)?;
        watch::in_steps(count, |span| append(&mut self.0, span))
            .inspect_err(|_| self.0.truncate(len))
    }

    /// Replaces the contents with `items`.
    #[inline]
    pub fn assign(&mut self, items: impl ExactSizeIterator<Item = T>) -> Run {
        self.clear();
        self.extend(items)
    }

    pub fn remove(&mut self, index: usize) -> T {
        self.0.remove(index)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub fn retain(&mut self, keep: impl FnMut(&T) -> bool) {
        self.0.retain(keep);
    }

    /// Appends default items until there are at least `len`, and keeps those already there.
    #[inline]
    pub fn ensure(&mut self, len: usize) -> Run
    where
        T: Default,
    {
        if self.len() < len {
            self.append_in_steps(len - self.len(), |own, span| {
                own.resize_with(own.len() + span.len(), T::default)
            })?;
        }
        Ok(())
    }

    /// Hands the contents to the caller of the library, and takes them off the ledger.
    pub fn into_vec(mut self) -> Vec<T> {
        refund(self.bytes());
        std::mem::take(&mut self.0)
    }
}

impl<T: Copy> Buf<T> {
    pub fn filled(len: usize, value: T) -> Run<Self> {
        let mut buffer = Self::default();
        buffer.resize(len, value)?;
        Ok(buffer)
    }

    pub fn from_slice(items: &[T]) -> Run<Self> {
        let mut buffer = Self::default();
        buffer.append(items)?;
        Ok(buffer)
    }

    #[inline]
    pub fn resize(&mut self, len: usize, value: T) -> Run {
        let extra = len.saturating_sub(self.len());
        if extra > SHORT {
            return self
                .append_in_steps(extra, |own, span| own.resize(own.len() + span.len(), value));
        }
        self.reserve(extra)?;
        self.0.resize(len, value);
        Ok(())
    }

    /// Replaces the contents with `len` copies of `value`.
    #[inline]
    pub fn reset(&mut self, len: usize, value: T) -> Run {
        self.clear();
        self.resize(len, value)
    }

    #[inline]
    pub fn append(&mut self, items: &[T]) -> Run {
        if items.len() > SHORT {
            return self
                .append_in_steps(items.len(), |own, span| own.extend_from_slice(&items[span]));
        }
        self.reserve(items.len())?;
        self.0.extend_from_slice(items);
        Ok(())
    }

    /// Replaces the contents with a copy of `items`.
    #[inline]
    pub fn copy_from(&mut self, items: &[T]) -> Run {
        self.clear();
        self.append(items)
    }

    pub fn dedup(&mut self)
    where
        T: PartialEq,
    {
        self.0.dedup();
    }
}

impl Buf<u32> {
    /// Replaces the contents with `0..len`.
    #[inline]
    pub fn identity(&mut self, len: usize) -> Run {
        self.clear();
        if len > SHORT {
            return self
                .append_in_steps(len, |own, span| own.extend(span.start as u32..span.end as u32));
        }
        self.extend(0..len as u32)
    }

    /// Replaces the contents with the inverse of `permutation`.
    #[inline]
    pub fn invert(&mut self, permutation: &[u32]) -> Run {
        self.resize(permutation.len(), 0)?;
        let inverse = &mut **self;
        watch::in_steps(permutation.len(), |span| {
            for (index, &image) in span.clone().zip(&permutation[span]) {
                inverse[image as usize] = index as u32;
            }
        })
    }
}

impl<T> Deref for Buf<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Buf<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

/// A value on the heap, made on first use. It keeps large scratch out of its owner.
pub(crate) struct Lazy<T>(Buf<T>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(Buf::default())
    }
}

impl<T: Default> Lazy<T> {
    #[inline]
    pub fn get(&mut self) -> Run<&mut T> {
        if self.0.is_empty() {
            self.create()?;
        }
        Ok(&mut self.0[0])
    }

    #[cold]
    #[inline(never)]
    fn create(&mut self) -> Run {
        self.0.grow_to(1)?;
        self.0.0.push(T::default());
        Ok(())
    }
}

/// A `Box` whose allocation can fail.
#[derive(Debug)]
pub(crate) struct Boxed<T>(Buf<T>);

impl<T> Boxed<T> {
    pub fn new(value: T) -> Run<Self> {
        let mut buffer = Buf::default();
        buffer.grow_to(1)?;
        buffer.0.push(value);
        Ok(Self(buffer))
    }
}

impl<T> Deref for Boxed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0[0]
    }
}

/// Lists of varying length, stored end to end.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Lists<T> {
    items: Buf<T>,
    ends: Buf<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { items: Buf::default(), ends: Buf::default() }
    }
}

impl<T: Copy> Lists<T> {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// What the lists count for on a ledger.
    pub fn bytes(&self) -> usize {
        self.items.bytes() + self.ends.bytes()
    }

    /// Makes room for so many more lists, and items in all.
    pub fn reserve(&mut self, lists: usize, items: usize) -> Run {
        self.ends.reserve(lists)?;
        self.items.reserve(items)
    }

    /// All lists, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The number of items in all lists.
    pub fn total(&self) -> usize {
        self.items.len()
    }

    pub fn clear(&mut self) {
        self.truncate(0);
    }

    pub fn truncate(&mut self, len: usize) {
        self.ends.truncate(len);
        self.items.truncate(self.ends.last().copied().unwrap_or(0));
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[T] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.items[start..self.ends[index]]
    }

    /// Some lists, end to end.
    pub fn joined(&self, lists: Range<usize>) -> &[T] {
        let start = |index: usize| if index == 0 { 0 } else { self.ends[index - 1] };
        &self.items[start(lists.start)..start(lists.end)]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds an item to the list that the next [`Self::close`] ends.
    #[inline]
    pub fn add(&mut self, item: T) -> Run {
        self.items.push(item)
    }

    #[inline]
    pub fn close(&mut self) -> Run {
        self.ends.push(self.items.len())
    }

    pub fn copy_from(&mut self, other: &Self) -> Run {
        self.items.copy_from(&other.items)?;
        self.ends.copy_from(&other.ends)
    }

    /// Replaces or drops each item, in place. After a failure the items mean nothing.
    #[inline]
    pub fn filter_map(&mut self, mut change: impl FnMut(T) -> Run<Option<T>>) -> Run {
        let (items, mut next, mut kept) = (&mut *self.items, 0, 0);
        for end in self.ends.iter_mut() {
            for at in std::mem::replace(&mut next, *end)..*end {
                watch::at(at)?;
                if let Some(item) = change(items[at])? {
                    (items[kept], kept) = (item, kept + 1);
                }
            }
            *end = kept;
        }
        self.items.truncate(kept);
        Ok(())
    }

    /// Drops the list at `index`, and moves up those after it.
    pub fn remove(&mut self, index: usize) {
        let (len, end) = (self.get(index).len(), self.ends.remove(index));
        self.items.0.drain(end - len..end);
        self.ends[index..].iter_mut().for_each(|end| *end -= len);
    }

    pub fn push(&mut self, list: &[T]) -> Run {
        self.items.append(list)?;
        self.close()
    }
}
