//! Chooses vector instructions at run time.
//!
//! A kernel is written once, in safe Rust, and compiled once for each instruction set. The few steps
//! that compilers do not find are the methods here, each with a portable twin.

mod tiny;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;

pub(crate) use tiny::{TINY_ENTRIES, TinyGraph};

/// The instructions that kernels may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cpu(Set);

#[derive(Clone, Copy, Debug, Default)]
enum Set {
    #[default]
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

/// A table or a list of small numbers, which is one vector at best.
pub(crate) type Bytes = [u8; 64];

impl Cpu {
    /// The best that this processor offers. The default is the portable baseline.
    #[inline]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn detect(allows_avx512: bool) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = x86::Avx2::detect() {
            let avx512 = avx2.widen().filter(|_| allows_avx512);
            return Self(avx512.map_or(Set::Avx2(avx2), Set::Avx512));
        }
        Self::default()
    }

    /// This without AVX-512.
    #[inline]
    pub fn narrow(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return Self(Set::Avx2(avx2));
        }
        self
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn avx2(self) -> Option<x86::Avx2> {
        match self.0 {
            Set::Portable => None,
            Set::Avx2(avx2) => Some(avx2),
            Set::Avx512(avx512) => Some(avx512.narrow()),
        }
    }

    /// Runs `kernel`, with AVX2 at most. It, and what it calls, must be `#[inline(always)]` to gain.
    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.run(kernel);
        }
        kernel()
    }

    /// As [`Self::run`], for a kernel that AVX-512 was measured to help. It is given this value as a
    /// constant, so each copy keeps only its own instructions.
    #[inline(always)]
    pub fn run_wide<T>(self, kernel: impl FnOnce(Self) -> T) -> T {
        match self.0 {
            Set::Portable => kernel(Self(Set::Portable)),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(avx2) => avx2.run(
                #[inline(always)]
                || kernel(Self(Set::Avx2(avx2))),
            ),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(avx512) => avx512.run(
                #[inline(always)]
                || kernel(Self(Set::Avx512(avx512))),
            ),
        }
    }

    /// The top bit of each byte, the first lowest.
    #[inline(always)]
    pub fn top_bits(self, bytes: &Bytes) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.top_bits(bytes);
        }
        bytes.as_chunks::<8>().0.iter().rev().fold(0, |word, &eight| {
            let tops = u64::from_le_bytes(eight) & 0x8080_8080_8080_8080;
            word << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
        })
    }

    /// A bit for each place where the bytes are equal.
    #[inline(always)]
    pub fn equal_bytes(self, a: &Bytes, b: &Bytes) -> u64 {
        match self.0 {
            Set::Portable => {
                self.top_bits(&std::array::from_fn(|at| u8::from(a[at] == b[at]).wrapping_neg()))
            }
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(avx2) => avx2.equal_bytes(a, b),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(avx512) => avx512.equal_bytes(a, b),
        }
    }

    /// What `table` holds at each of the first `len` of `indices` that is below `len`. The other
    /// bytes are arbitrary.
    #[inline(always)]
    pub fn look_up(self, table: &Bytes, indices: &Bytes, len: usize) -> Bytes {
        match self.0 {
            Set::Portable => {
                let mut found = [0; 64];
                for (byte, &index) in found.iter_mut().zip(&indices[..len]) {
                    *byte = table[usize::from(index) % 64];
                }
                found
            }
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(avx2) => avx2.look_up(table, indices, len),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(avx512) => avx512.look_up(table, indices),
        }
    }

    /// The sum of the rows of `matrix`, each times its factor, in `L` columns from `first` on.
    /// `L` is 16 or 32, and all arithmetic wraps.
    #[inline(always)]
    pub fn combine_rows<const L: usize>(
        self,
        matrix: &[u16],
        stride: usize,
        first: usize,
        factors: &[[u16; 4]],
    ) -> [u16; L] {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.combine_rows(matrix, stride, first, factors);
        }
        let mut sums = [0; L];
        for (block, factors) in matrix.chunks_exact(4 * stride).zip(factors) {
            add_rows(&mut sums, std::array::from_fn(|at| &block[at * stride + first..]), *factors);
        }
        sums
    }

    /// For each of `keys`, how many of `others` are less. `L` is 16 or 32.
    #[inline(always)]
    pub fn count_less<const L: usize>(self, keys: &[i32; L], others: &[[i32; 4]]) -> [u32; L] {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.count_less(keys, others);
        }
        let mut counts = [0; L];
        others.iter().for_each(|&others| add_less(&mut counts, keys, others));
        counts
    }

    /// The number of places at which `a` and `b` differ. Both have the same multiple of 16.
    #[inline(always)]
    pub fn count_differences(self, a: &[u16], b: &[u16]) -> u32 {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.count_differences(a, b);
        }
        a.iter().zip(b).map(|(a, b)| u32::from(a != b)).sum()
    }

    /// Fills `graph` from 1 to 16 unchecked rows, whose `offsets` run from 0 to the number of
    /// `targets`, with `weight` for each edge. Returns whether they list a simple graph at both ends
    /// of each edge, if the processor can tell that quickly.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn fill_tiny(
        self,
        offsets: &[u32],
        targets: &[u32],
        weight: u16,
        graph: TinyGraph,
    ) -> Option<bool> {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return Some(avx2.fill_tiny(offsets, targets, weight, graph));
        }
        None
    }

    /// A bit for each of `numbers`, counted from `base`, if they are distinct and within a word of
    /// it, and if the processor can tell that quickly.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn as_word(self, numbers: &[u32; 16], base: u32) -> Option<u64> {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return Some(avx2.as_word(numbers, base)).filter(|word| word.count_ones() == 16);
        }
        None
    }

    /// For each group, a bit for each number, counted from the multiple of 8 at or below the first,
    /// if all are within a word of that and the processor can tell that quickly.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn as_words(self, groups: &[[u32; 16]; 8]) -> Option<[u64; 8]> {
        #[cfg(target_arch = "x86_64")]
        if let Set::Avx512(avx512) = self.0 {
            return avx512.as_words(groups);
        }
        None
    }
}

// Inlined, these two would be vectorised across the caller's loop, which is several times slower.
#[inline(never)]
fn add_rows<const L: usize>(sums: &mut [u16; L], rows: [&[u16]; 4], factors: [u16; 4]) {
    for (row, factor) in rows.into_iter().zip(factors) {
        for (sum, entry) in sums.iter_mut().zip(&row[..L]) {
            *sum = sum.wrapping_add(entry.wrapping_mul(factor));
        }
    }
}

#[inline(never)]
fn add_less<const L: usize>(counts: &mut [u32; L], keys: &[i32; L], others: [i32; 4]) {
    for other in others {
        counts.iter_mut().zip(keys).for_each(|(count, &key)| *count += u32::from(other < key));
    }
}

/// Starts to fetch what lies a page after `item`, for a loop that reads on through a long array.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch_beyond<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    x86::prefetch(std::ptr::from_ref(item).wrapping_byte_add(4096));
}

/// Starts to fetch the first few lines of an array.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
pub(crate) fn prefetch_start<T>(items: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for line in (0..4).filter(|_| !items.is_empty()) {
        x86::prefetch(items.as_ptr().wrapping_byte_add(64 * line));
    }
}

/// Starts to fetch an item into the cache, if it exists. Nothing else changes.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(item) = items.get(index) {
        x86::prefetch(item);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::random::Random;

    #[test]
    fn byte_steps_match_their_definitions_under_every_set() {
        let mut random = Random(1);
        for cpu in [Cpu::default(), Cpu::detect(false), Cpu::detect(true)] {
            for len in 1..=64 {
                let table: Bytes = std::array::from_fn(|_| random.word() as u8);
                let [a, b]: [Bytes; 2] =
                    [(); 2].map(|()| std::array::from_fn(|_| random.below(len) as u8));
                let (found, equal) = (cpu.look_up(&table, &a, len), cpu.equal_bytes(&a, &b));
                for at in 0..64 {
                    assert!(at >= len || found[at] == table[usize::from(a[at])]);
                    assert_eq!(equal >> at & 1 == 1, a[at] == b[at]);
                    assert_eq!(cpu.top_bits(&table) >> at & 1 == 1, table[at] >= 128);
                }
            }
        }
    }
}
