//! Chooses vector instructions at run time.
//!
//! A kernel is written once, in safe Rust, and compiled once for each instruction set.

/// The instructions that kernels may use.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cpu {
    #[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
    avx2: bool,
}

impl Cpu {
    /// The best that this processor offers. The default is the portable baseline.
    #[inline]
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        let avx2 = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt");
        #[cfg(not(target_arch = "x86_64"))]
        let avx2 = false;
        Self { avx2 }
    }

    /// The top bit of each byte, the first lowest. Compilers do not find this instruction.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn top_bits(self, bytes: &[u8; 64]) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if self.avx2 {
            use std::arch::x86_64::{_mm256_loadu_si256, _mm256_movemask_epi8};
            // SAFETY: `detect` found AVX2, and each load reads one half of the array.
            let (low, high) = unsafe {
                let (low, high) = (bytes.as_ptr().cast(), bytes[32..].as_ptr().cast());
                (
                    _mm256_movemask_epi8(_mm256_loadu_si256(low)),
                    _mm256_movemask_epi8(_mm256_loadu_si256(high)),
                )
            };
            return u64::from(low as u32) | u64::from(high as u32) << 32;
        }
        bytes.as_chunks::<8>().0.iter().rev().fold(0, |word, &eight| {
            let tops = u64::from_le_bytes(eight) & 0x8080_8080_8080_8080;
            word << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
        })
    }

    /// A bit for each of `numbers`, counted from the first, if they are distinct and within a word of
    /// it, and if the processor can tell that quickly.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn as_word(self, numbers: &[u32; 16]) -> Option<u64> {
        #[cfg(target_arch = "x86_64")]
        if self.avx2 {
            use std::arch::x86_64::*;
            // SAFETY: `detect` found AVX2, and each load reads one half of the array.
            let word = unsafe {
                let (a, b) = (
                    _mm256_loadu_si256(numbers.as_ptr().cast()),
                    _mm256_loadu_si256(numbers[8..].as_ptr().cast()),
                );
                let (one, mut base) = (_mm256_set1_epi32(1), _mm256_set1_epi32(numbers[0] as i32));
                let mut halves = [one; 2];
                for half in &mut halves {
                    // A shift by 32 or more gives 0.
                    let from_a = _mm256_sllv_epi32(one, _mm256_sub_epi32(a, base));
                    *half =
                        _mm256_or_si256(from_a, _mm256_sllv_epi32(one, _mm256_sub_epi32(b, base)));
                    base = _mm256_add_epi32(base, _mm256_set1_epi32(32));
                }
                let [low, high] = halves;
                let four = _mm256_or_si256(
                    _mm256_unpacklo_epi32(low, high),
                    _mm256_unpackhi_epi32(low, high),
                );
                let two =
                    _mm_or_si128(_mm256_castsi256_si128(four), _mm256_extracti128_si256::<1>(four));
                _mm_cvtsi128_si64(_mm_or_si128(two, _mm_unpackhi_epi64(two, two))) as u64
            };
            return (word.count_ones() == 16).then_some(word);
        }
        let _ = numbers;
        None
    }

    /// Runs `kernel`. It, and what it calls, must be `#[inline(always)]` to gain anything.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.avx2 {
            #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
            fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
                kernel()
            }
            // SAFETY: only `detect` sets `avx2`, after finding each of these features.
            return unsafe { with_avx2(kernel) };
        }
        kernel()
    }
}

/// Starts to fetch an item into the cache, if it exists. Nothing else changes.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(item) = items.get(index) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has the instruction, and the address is that of a reference.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(item).cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}
