//! The x86-64 instruction sets. A value of either type proves that the processor has that set.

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
