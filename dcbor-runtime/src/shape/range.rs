//! Which of a struct's fields one call of its codec writes or reads.

/// A range of a struct's own fields, by their indices in its record.
///
/// A struct alone is coded in one call, for all of them. Where its keys mix with others, it is called
/// once for each. Either way the range is a constant, and the optimiser keeps only those fields' code.
pub struct FieldRange {
    pub(crate) start: usize,
    end: usize,
    /// In writing, the map's head of one byte if that is still due. It shares the first field's check
    /// for room.
    pub(crate) head: Option<u8>,
}

impl FieldRange {
    /// Every field.
    pub const ALL: Self = Self { start: 0, end: usize::MAX, head: None };

    #[inline(always)]
    pub(crate) fn only(index: usize) -> Self {
        Self { start: index, end: index + 1, head: None }
    }

    /// Whether the field at `index` is in the range.
    #[inline(always)]
    pub fn has(&self, index: usize) -> bool {
        self.start <= index && index < self.end
    }

    /// The map's head, if it is to be written before the field at `index`.
    #[inline(always)]
    pub(crate) fn head_before(&self, index: usize) -> Option<u8> {
        if index == self.start { self.head } else { None }
    }

    /// The same fields, counted from the one at `first`.
    #[inline(always)]
    pub(crate) fn counted_from(&self, first: usize) -> Self {
        Self { start: self.start - first, end: self.end - first, ..*self }
    }
}
