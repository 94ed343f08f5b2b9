//! A fuzzer's input, read as a series of choices.

/// Past the end of the input, every byte is 0.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        usize::from(self.byte()) % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn bits(&mut self) -> [bool; 8] {
        let byte = self.byte();
        std::array::from_fn(|bit| byte >> bit & 1 == 1)
    }

    /// Mostly a number below `usual`, and now and then one at the edge of some range.
    pub fn number(&mut self, usual: usize) -> i32 {
        const ODD: [i32; 8] = [i32::MIN, i32::MAX, 1 << 27, 65_536, 64, -3, -2, -1];
        match usize::from(self.byte()) {
            247 => usual as i32,
            byte @ 248.. => ODD[byte - 248],
            byte => (byte % usual.max(1)) as i32,
        }
    }

    pub fn numbers(&mut self, count: usize, usual: usize) -> Vec<i32> {
        (0..count).map(|_| self.number(usual)).collect()
    }
}
