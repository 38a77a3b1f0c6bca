//! The quick check over UTF-8, at speed.

use super::table::{BLOCKS, INDEX};
use super::{DOUBT, clears};

/// Where the first code point starts that the quick check does not clear.
pub(super) fn first_doubt(text: &str) -> Option<usize> {
    let mut previous = 0;
    for (at, c) in text.char_indices() {
        let code = c as usize;
        let class = INDEX.get(code >> 6).map_or(DOUBT, |&block| BLOCKS[usize::from(block) << 6 | code & 63]);
        if !clears(previous, class) {
            return Some(at);
        }
        previous = class;
    }
    None
}
