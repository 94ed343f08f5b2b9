//! Seeded random numbers (SplitMix64).

pub fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}

pub struct Rng(u64);

impl Rng {
    /// A stream that GRAPHISO_SEED changes, so that every test can be run on fresh graphs.
    pub fn new(seed: u64) -> Self {
        let fresh = std::env::var("GRAPHISO_SEED")
            .map_or(0, |text| text.parse().expect("GRAPHISO_SEED must be a number"));
        Self(mix(seed) ^ mix(mix(fresh)))
    }

    /// A stream that nothing changes, for graphs that are known by their seed.
    pub fn fixed(seed: u64) -> Self {
        Self(mix(seed))
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        mix(self.0)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.word() % bound as u64) as usize
    }

    /// Both ends are possible.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn one_in(&mut self, cases: usize) -> bool {
        self.below(cases) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    pub fn permutation(&mut self, len: usize) -> Vec<usize> {
        let mut images: Vec<usize> = (0..len).collect();
        self.shuffle(&mut images);
        images
    }
}
