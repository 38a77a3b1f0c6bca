//! Canonical composition (UAX #15 §1.3), on three look-ups of unicode-normalization.
//!
//! The library's own iterators choose their form at run time, so they link its compatibility
//! tables too, which are larger than all else that NFC needs.

use alloc::vec::Vec;
use unicode_normalization::char::{canonical_combining_class, compose, decompose_canonical};

/// How many marks in a row need no heap.
pub(super) const INLINE_MARKS: usize = 20;

/// A combining class and a code point that has it.
type Mark = (u8, char);

/// Hands the NFC form of `text` to `emit`.
pub(super) fn normalize(text: &str, emit: &mut dyn FnMut(char)) {
    let mut open = Sequence { starter: None, inline: [(0, '\0'); INLINE_MARKS], len: 0, spilled: Vec::new() };
    for c in text.chars() {
        decompose(c, &mut |(class, part)| match class {
            0 => open.start(Some(part), emit),
            _ => open.push((class, part)),
        });
    }
    open.start(None, emit);
}

/// The one copy of the library's function, which the compiler would otherwise inline for each caller.
#[inline(never)]
fn decompose(c: char, each: &mut dyn FnMut(Mark)) {
    decompose_canonical(c, |part| each((canonical_combining_class(part), part)));
}

/// Whether `c` decomposes to marks alone. No mark comes before a starter in a decomposition.
pub(super) fn is_mark(c: char) -> bool {
    let mut only_marks = true;
    decompose(c, &mut |(class, _)| only_marks &= class != 0);
    only_marks
}

/// Whether NFC leaves `mark`, which has no decomposition, as it is right after `starter`: it does
/// not sort among the starter's own marks, and does not compose with it.
pub(super) fn is_inert(starter: char, mark: char) -> bool {
    let mut last = 0;
    decompose(starter, &mut |(class, _)| last = class);
    last <= canonical_combining_class(mark) && compose(starter, mark).is_none()
}

/// The latest starter, and the marks that have followed it.
struct Sequence {
    starter: Option<char>,
    inline: [Mark; INLINE_MARKS],
    len: usize,
    /// Holds all the marks once they are too many for `inline`.
    spilled: Vec<Mark>,
}

impl Sequence {
    fn push(&mut self, mark: Mark) {
        match self.inline.get_mut(self.len) {
            Some(free) => *free = mark,
            None => {
                if self.spilled.is_empty() {
                    self.spilled.extend_from_slice(&self.inline);
                }
                self.spilled.push(mark);
            }
        }
        self.len += 1;
    }

    /// Ends the sequence before the `next` starter, unless the two compose.
    fn start(&mut self, next: Option<char>, emit: &mut dyn FnMut(char)) {
        let marks = self.inline.get_mut(..self.len).unwrap_or(&mut self.spilled);
        // The class of the latest mark that did not compose, which blocks others of its class.
        let mut kept = 0;
        in_order(marks, &mut |(class, mark)| match self
            .starter
            .filter(|_| *class > kept)
            .and_then(|starter| compose(starter, *mark))
        {
            Some(composite) => (self.starter, *class) = (Some(composite), 0),
            None => kept = *class,
        });
        let composite = self.starter.zip(next).filter(|_| kept == 0).and_then(|(a, b)| compose(a, b));
        if let (Some(starter), None) = (self.starter, composite) {
            emit(starter);
        }
        in_order(marks, &mut |&mut (_, mark)| emit(mark));
        (self.starter, self.len) = (composite.or(next), 0);
        self.spilled.clear();
    }
}

/// Visits the marks in canonical order, and leaves out any mark whose class was set to 0. There are few
/// classes, so a pass for each takes linear time, and far less code than a stable sort.
fn in_order(marks: &mut [Mark], visit: &mut dyn FnMut(&mut Mark)) {
    let mut done = 0;
    while let Some(class) = marks.iter().map(|mark| mark.0).filter(|&class| class > done).min() {
        marks.iter_mut().filter(|mark| mark.0 == class).for_each(&mut *visit);
        done = class;
    }
}
