//! Random choices that are the same on every run.

/// Knuth's 64-bit linear congruential generator. Its low bits are weak, so only the high ones are used.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }

    /// A number of up to `bits` bits, each width as likely as the next, so that heads vary in length.
    pub fn of_any_width(&mut self, bits: u64) -> u64 {
        let width = 1 + self.below(bits);
        self.below(1 << width)
    }

    pub fn percent(&mut self, chance: u64) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize].clone()
    }

    /// From `least` to `most` of the `choices`, with repetition.
    pub fn several<T: Clone>(&mut self, choices: &[T], least: u64, most: u64) -> Vec<T> {
        (0..least + self.below(most - least + 1)).map(|_| self.pick(choices)).collect()
    }
}
