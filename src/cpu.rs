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
