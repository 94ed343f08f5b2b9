//! The x86-64 instruction sets. A value of either type proves that the processor has that set.

use super::tiny::TinyGraph;
use std::arch::x86_64::*;

type Bytes = [u8; 64];

#[derive(Clone, Copy, Debug)]
pub(super) struct Avx2(());

#[derive(Clone, Copy, Debug)]
pub(super) struct Avx512(Avx2);

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt"))
        .then_some(Self(()))
    }

    #[inline]
    pub fn widen(self) -> Option<Avx512> {
        (is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("avx512vpopcntdq"))
        .then_some(Avx512(self))
    }

    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` found each of these features.
        unsafe { with_avx2(kernel) }
    }

    #[inline(always)]
    pub fn top_bits(self, bytes: &Bytes) -> u64 {
        // SAFETY: `detect` found AVX2, and each load reads one half of the array.
        let (low, high) = unsafe {
            (
                _mm256_movemask_epi8(_mm256_loadu_si256(bytes.as_ptr().cast())),
                _mm256_movemask_epi8(_mm256_loadu_si256(bytes[32..].as_ptr().cast())),
            )
        };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }

    #[inline(always)]
    pub fn equal_bytes(self, a: &Bytes, b: &Bytes) -> u64 {
        let mut equal = 0;
        for start in [0, 32] {
            // SAFETY: `detect` found AVX2, and each load reads one half of an array.
            let half = unsafe {
                let a = _mm256_loadu_si256(a[start..].as_ptr().cast());
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(
                    a,
                    _mm256_loadu_si256(b[start..].as_ptr().cast()),
                ))
            };
            equal |= u64::from(half as u32) << start;
        }
        equal
    }

    #[inline(always)]
    pub fn look_up(self, table: &Bytes, indices: &Bytes, len: usize) -> Bytes {
        let mut found = [0; 64];
        let halves = found.as_chunks_mut::<32>().0.iter_mut().zip(indices.as_chunks::<32>().0);
        for (found, indices) in halves.take(len.div_ceil(32)) {
            // SAFETY: `detect` found AVX2, and each load or store covers exactly one array.
            unsafe {
                let (mut indices, mut all) =
                    (_mm256_loadu_si256(indices.as_ptr().cast()), _mm256_setzero_si256());
                for part in table.as_chunks::<16>().0.iter().take(len.div_ceil(16)) {
                    let part = _mm256_broadcastsi128_si256(_mm_loadu_si128(part.as_ptr().cast()));
                    // An index outside this part gets its top bit set, and so finds 0.
                    let within = _mm256_adds_epu8(indices, _mm256_set1_epi8(0x70));
                    all = _mm256_or_si256(all, _mm256_shuffle_epi8(part, within));
                    indices = _mm256_sub_epi8(indices, _mm256_set1_epi8(16));
                }
                _mm256_storeu_si256(found.as_mut_ptr().cast(), all);
            }
        }
        found
    }

    #[inline(always)]
    pub fn combine_rows<const L: usize>(
        self,
        matrix: &[u16],
        stride: usize,
        first: usize,
        factors: &[[u16; 4]],
    ) -> [u16; L] {
        const { assert!(L == 16 || L == 32) };
        assert!(first <= stride && L <= stride - first);
        let mut result = [0; L];
        // SAFETY: `detect` found AVX2. A block has four rows, which the assertion shows to hold the
        // columns, and each load or store covers exactly one chunk of 16.
        unsafe {
            let mut sums = [_mm256_setzero_si256(); 2];
            for (block, factors) in matrix.chunks_exact(4 * stride).zip(factors) {
                for (at, &factor) in factors.iter().enumerate() {
                    let factor = _mm256_set1_epi16(factor as i16);
                    let row = block
                        .get_unchecked(at * stride + first..at * stride + first + L)
                        .as_chunks::<16>()
                        .0;
                    for (sum, part) in sums.iter_mut().zip(row) {
                        let part = _mm256_loadu_si256(part.as_ptr().cast());
                        *sum = _mm256_add_epi16(*sum, _mm256_mullo_epi16(part, factor));
                    }
                }
            }
            for (part, sum) in result.as_chunks_mut::<16>().0.iter_mut().zip(sums) {
                _mm256_storeu_si256(part.as_mut_ptr().cast(), sum);
            }
        }
        result
    }

    #[inline(always)]
    pub fn count_less<const L: usize>(self, keys: &[i32; L], others: &[[i32; 4]]) -> [u32; L] {
        const { assert!(L == 16 || L == 32) };
        let mut result = [0; L];
        // SAFETY: `detect` found AVX2, and each load or store covers exactly one chunk of 8.
        unsafe {
            let mut counts = [_mm256_setzero_si256(); 4];
            for block in others {
                for &other in block {
                    let other = _mm256_set1_epi32(other);
                    for (count, part) in counts.iter_mut().zip(keys.as_chunks::<8>().0) {
                        let part = _mm256_loadu_si256(part.as_ptr().cast());
                        *count = _mm256_sub_epi32(*count, _mm256_cmpgt_epi32(part, other));
                    }
                }
            }
            for (part, count) in result.as_chunks_mut::<8>().0.iter_mut().zip(counts) {
                _mm256_storeu_si256(part.as_mut_ptr().cast(), count);
            }
        }
        result
    }

    #[inline(always)]
    pub fn count_differences(self, a: &[u16], b: &[u16]) -> u32 {
        let mut bytes = 0;
        for (a, b) in a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0) {
            // SAFETY: `detect` found AVX2, and each load covers exactly one chunk of 16.
            let equal = unsafe {
                let a = _mm256_loadu_si256(a.as_ptr().cast());
                _mm256_movemask_epi8(_mm256_cmpeq_epi16(a, _mm256_loadu_si256(b.as_ptr().cast())))
            };
            bytes += equal.count_zeros();
        }
        bytes / 2
    }

    /// A row of bits is the sum of a power of two for each target. A repeat makes a carry, which
    /// leaves too few bits in all. The transposed rows are collected on the way.
    #[inline(always)]
    pub fn fill_tiny(
        self,
        offsets: &[u32],
        targets: &[u32],
        weight: u16,
        graph: TinyGraph,
    ) -> bool {
        /// Read from `16 - d` on, it hides all but `d` bytes from a shuffle.
        static HIDDEN: [[u8; 16]; 2] = [[0; 16], [0x80; 16]];
        static POWERS: [u16; 16] =
            [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
        let (ends, count) = (&offsets[1..], targets.len());
        if count > 256 {
            return false;
        }
        graph.matrix.as_chunks_mut::<4>().0[(ends.len() - 1) / 4] = [[0; 16]; 4];
        // SAFETY: `detect` found AVX2. The masked load reads only the targets before `count`. Every
        // other load or store covers exactly the array or the checked slice that it names.
        unsafe {
            let zero = _mm256_setzero_si256();
            let (mut all_targets, lanes) = (zero, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            for (at, bytes) in
                graph.targets.as_chunks_mut::<8>().0[..count.div_ceil(8)].iter_mut().enumerate()
            {
                let exists = _mm256_cmpgt_epi32(_mm256_set1_epi32((count - 8 * at) as i32), lanes);
                let eight = _mm256_maskload_epi32(targets.as_ptr().add(8 * at).cast(), exists);
                all_targets = _mm256_or_si256(all_targets, eight);
                let halves = _mm256_shuffle_epi8(eight, _mm256_set1_epi32(0x0c08_0400));
                let packed = _mm_unpacklo_epi32(
                    _mm256_castsi256_si128(halves),
                    _mm256_extracti128_si256::<1>(halves),
                );
                _mm_storel_epi64(bytes.as_mut_ptr().cast(), packed);
            }
            let powers = _mm256_loadu_si256(POWERS.as_ptr().cast());
            // One half of a vector looks up the low byte of each power, and the other the high.
            let bytes = 0x8040_2010_0804_0201_u64 as i64;
            let (table, shifts) =
                (_mm256_setr_epi64x(bytes, 0, 0, bytes), _mm256_setr_epi64x(0, 0, 8, 8));
            let (mut rows, mut columns, mut degrees) = (zero, zero, zero);
            let (mut own, mut name, mut start) = (_mm256_set1_epi16(1), _mm_setzero_si128(), 0u32);
            for ((&end, place), weights) in ends.iter().zip(graph.ends).zip(graph.matrix) {
                let (first, degree) = (start as usize, end.wrapping_sub(start) as usize);
                if degree >= 16 || first > 256 {
                    return false;
                }
                (*place, start) = (end as u16, end);
                _mm_storeu_si128(graph.sources[first..][..16].as_mut_ptr().cast(), name);
                let listed = _mm_or_si128(
                    _mm_loadu_si128(graph.targets[first..][..16].as_ptr().cast()),
                    _mm_loadu_si128(HIDDEN.as_flattened()[16 - degree..][..16].as_ptr().cast()),
                );
                let parts = _mm256_shuffle_epi8(table, _mm256_broadcastsi128_si256(listed));
                let four = _mm256_sllv_epi64(_mm256_sad_epu8(parts, zero), shifts);
                let two = _mm_add_epi64(
                    _mm256_castsi256_si128(four),
                    _mm256_extracti128_si256::<1>(four),
                );
                let row = _mm256_broadcastw_epi16(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
                let edges = _mm256_cmpeq_epi16(_mm256_and_si256(row, powers), powers);
                _mm256_storeu_si256(
                    weights.as_mut_ptr().cast(),
                    _mm256_and_si256(edges, _mm256_set1_epi16(weight as i16)),
                );
                rows =
                    _mm256_or_si256(rows, _mm256_and_si256(row, _mm256_cmpeq_epi16(own, powers)));
                columns = _mm256_or_si256(columns, _mm256_and_si256(edges, own));
                degrees = _mm256_sub_epi16(degrees, edges);
                (own, name) = (_mm256_add_epi16(own, own), _mm_add_epi8(name, _mm_set1_epi8(1)));
            }
            let four = _mm256_sad_epu8(degrees, zero);
            let two =
                _mm_add_epi64(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            let bits = _mm_cvtsi128_si32(_mm_add_epi64(two, _mm_unpackhi_epi64(two, two)));
            // The rows past the last vertex are empty, so a target among them breaks the symmetry.
            let faults = _mm256_or_si256(
                _mm256_or_si256(_mm256_xor_si256(rows, columns), _mm256_and_si256(rows, powers)),
                _mm256_srli_epi32::<4>(all_targets),
            );
            _mm256_testz_si256(faults, faults) != 0 && bits as usize == count
        }
    }

    #[inline(always)]
    pub fn as_word(self, numbers: &[u32; 16], base: u32) -> u64 {
        // SAFETY: `detect` found AVX2, and each load reads one half of the array.
        unsafe {
            let a = _mm256_loadu_si256(numbers.as_ptr().cast());
            let b = _mm256_loadu_si256(numbers[8..].as_ptr().cast());
            let (one, mut base) = (_mm256_set1_epi32(1), _mm256_set1_epi32(base as i32));
            let mut halves = [one; 2];
            for half in &mut halves {
                // A shift by 32 or more gives 0.
                let from_a = _mm256_sllv_epi32(one, _mm256_sub_epi32(a, base));
                *half = _mm256_or_si256(from_a, _mm256_sllv_epi32(one, _mm256_sub_epi32(b, base)));
                base = _mm256_add_epi32(base, _mm256_set1_epi32(32));
            }
            let [low, high] = halves;
            let four =
                _mm256_or_si256(_mm256_unpacklo_epi32(low, high), _mm256_unpackhi_epi32(low, high));
            let two =
                _mm_or_si128(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
            _mm_cvtsi128_si64(_mm_or_si128(two, _mm_unpackhi_epi64(two, two))) as u64
        }
    }
}

impl Avx512 {
    #[inline(always)]
    pub fn narrow(self) -> Avx2 {
        self.0
    }

    #[inline(always)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vpopcntdq")]
        fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `detect` and `widen` found each of these features.
        unsafe { with_avx512(kernel) }
    }

    #[inline(always)]
    pub fn equal_bytes(self, a: &Bytes, b: &Bytes) -> u64 {
        // SAFETY: `widen` found AVX-512 BW, and each load reads exactly one array.
        unsafe {
            _mm512_cmpeq_epi8_mask(
                _mm512_loadu_si512(a.as_ptr().cast()),
                _mm512_loadu_si512(b.as_ptr().cast()),
            )
        }
    }

    #[inline(always)]
    pub fn look_up(self, table: &Bytes, indices: &Bytes) -> Bytes {
        let mut found = [0; 64];
        // SAFETY: `widen` found AVX-512 VBMI, and each load or store covers exactly one array.
        unsafe {
            let indices = _mm512_loadu_si512(indices.as_ptr().cast());
            let all = _mm512_permutexvar_epi8(indices, _mm512_loadu_si512(table.as_ptr().cast()));
            _mm512_storeu_si512(found.as_mut_ptr().cast(), all);
        }
        found
    }

    #[inline(always)]
    pub fn as_words(self, groups: &[[u32; 16]; 8]) -> Option<[u64; 8]> {
        let mut words = [0; 8];
        // SAFETY: `widen` found AVX-512 F, and each load or store covers exactly one array.
        let all_fit = unsafe {
            let (one, mut all_places) = (_mm512_set1_epi64(1), _mm512_setzero_si512());
            let mut bits = [one; 8];
            for (bits, group) in bits.iter_mut().zip(groups) {
                let base = _mm512_set1_epi32((group[0] & !7) as i32);
                let places = _mm512_sub_epi32(_mm512_loadu_si512(group.as_ptr().cast()), base);
                all_places = _mm512_or_si512(all_places, places);
                // A rotation reads only the lowest 6 bits of each pair of places.
                let odd = _mm512_rolv_epi64(one, _mm512_srli_epi64::<32>(places));
                *bits = _mm512_or_si512(_mm512_rolv_epi64(one, places), odd);
            }
            // Each round joins neighbouring lanes, and so packs two vectors into one.
            let evens = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
            let odds = _mm512_add_epi64(evens, one);
            for count in [4, 2, 1] {
                for at in 0..count {
                    let (a, b) = (bits[2 * at], bits[2 * at + 1]);
                    bits[at] = _mm512_or_si512(
                        _mm512_permutex2var_epi64(a, evens, b),
                        _mm512_permutex2var_epi64(a, odds, b),
                    );
                }
            }
            _mm512_storeu_si512(words.as_mut_ptr().cast(), bits[0]);
            _mm512_test_epi32_mask(all_places, _mm512_set1_epi32(!63)) == 0
        };
        all_fit.then_some(words)
    }
}

#[inline(always)]
pub(super) fn prefetch<T>(address: *const T) {
    // SAFETY: every x86-64 processor has the instruction, which is harmless at any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
}
