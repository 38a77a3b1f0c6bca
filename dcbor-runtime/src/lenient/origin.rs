//! The input of a lenient reading, kept so that `Received` can find its bytes in it.

use super::trace::{Forms, Place, Rules};
use super::walk::after;
use crate::decode::context::AnyOrigin;
use crate::error::Error;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::wipe::Wiped;
use alloc::vec::Vec;

/// It waits in the reader's context, which borrows nothing, so it owns all that it needs.
pub(super) struct Origin {
    pub(super) input: Wiped,
    rules: Rules,
    /// Made again for the first `Received`, since the reader has only what is left of its own.
    canonical: Wiped,
    /// The containers around the latest item that was asked for, the innermost last. Items are
    /// asked for in order, so a container is opened again only after an attempt at it has failed.
    path: Vec<OpenContainer>,
    /// Where in the canonical form the reading began: after a tag 55799 that was dropped.
    top: usize,
    /// A `Verbatim` has been met in this input.
    pub(super) has_verbatim: bool,
}

/// An open container.
struct OpenContainer {
    places: Vec<Place>,
    /// Where it ends in the canonical form.
    end: usize,
    rules: Rules,
}

const NO_HEAP: Error = Error::new(ErrorKind::AllocLimit, 0);

/// Makes room in `vec` for `more` items, out of `heap`.
fn reserve<T>(vec: &mut Vec<T>, more: usize, heap: &mut usize) -> Result<(), Error> {
    *heap = heap.checked_sub(more.saturating_mul(size_of::<T>())).ok_or(NO_HEAP)?;
    vec.try_reserve_exact(more).map_err(|_| NO_HEAP)
}

impl AnyOrigin for Origin {
    fn heap(&self) -> usize {
        let places = self.path.iter().map(|container| container.places.len()).sum::<usize>();
        self.canonical.capacity()
            + self.path.capacity() * size_of::<OpenContainer>()
            + places * size_of::<Place>()
    }
}

impl Origin {
    pub(super) fn new(input: Wiped, rules: Rules) -> Self {
        Self { input, rules, canonical: Wiped::default(), path: Vec::new(), top: 0, has_verbatim: false }
    }

    /// Forgets an earlier reading, for one that begins at `top` with a new budget.
    pub(super) fn restart(&mut self, top: usize) {
        (self.canonical, self.path, self.top) = (Wiped::default(), Vec::new(), top);
    }

    /// The input's bytes for the item at `offset` of the canonical form. It fails only for lack
    /// of `heap`.
    pub(super) fn copy(&mut self, offset: usize, heap: &mut usize) -> Result<Wiped, Error> {
        let (item, mut copy) = (self.item(offset, heap)?, Wiped::default());
        reserve(&mut copy, item.len(), heap)?;
        copy.extend_from_slice(item);
        Ok(copy)
    }

    fn item(&mut self, offset: usize, heap: &mut usize) -> Result<&[u8], Error> {
        if offset == self.top {
            return Ok(&self.input);
        }
        if self.canonical.is_empty() {
            self.canonical = (self.rules.here)(&self.input, *heap)?;
            *heap -= self.canonical.capacity();
        }
        let outside =
            |container: &mut OpenContainer| !(container.places[0].canonical..container.end).contains(&offset);
        while let Some(container) = self.path.pop_if(outside) {
            *heap += container.places.len() * size_of::<Place>();
        }
        loop {
            let (place, end, rules) = match self.path.last() {
                Some(OpenContainer { places, end, rules }) => {
                    let next = places.partition_point(|place| place.canonical <= offset);
                    (places[next - 1], places.get(next).map_or(*end, |next| next.canonical), *rules)
                }
                None => (Place::default(), self.canonical.len(), self.rules),
            };
            // A lenient reader stands only where an item starts, so any other place is a container.
            if place.canonical == offset {
                let item = &self.input[place.input..];
                return Ok(head::consumed(item, after(item)));
            }
            self.open(place, end, rules, heap)?;
        }
    }

    fn open(&mut self, parent: Place, end: usize, rules: Rules, heap: &mut usize) -> Result<(), Error> {
        let forms = Forms { input: &self.input, canonical: &self.canonical };
        let rules = rules.inside(&self.canonical[parent.canonical..]);
        let mut places = Vec::new();
        reserve(&mut places, forms.count(parent), heap)?;
        places.extend(forms.spans(parent).map(|span| Place { canonical: span.start, input: parent.input }));
        forms.find_in_input(parent, 0, &mut places, rules, *heap)?;
        if self.path.len() == self.path.capacity() {
            let more = self.path.len().max(4);
            reserve(&mut self.path, more, heap)?;
        }
        self.path.push(OpenContainer { places, end, rules });
        Ok(())
    }
}
