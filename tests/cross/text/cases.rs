//! Random cases without proptest, which would take longer to compile than they take to run.

use crate::draw::Source;

/// Runs `check` on `scale` times 256 sources, which are the same on every machine.
pub fn for_all(scale: u32, tame: bool, check: impl Fn(&mut Source)) {
    let mut state = 8949_u64;
    let mut next_byte = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    for case in 0..scale * 256 {
        let entropy: Vec<u8> = (0..case % 300).map(|_| next_byte()).collect();
        check(&mut Source::new(&entropy, tame));
    }
}
