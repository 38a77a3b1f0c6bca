//! Traces an offset in the canonical form back to the input.
//!
//! The two are walked side by side from the top. Only the containers on the way are opened, and a
//! map's entries are matched by their keys.

use super::rewriter::rewritten;
use super::state::Kept;
use super::walk::{after, children, content_offset};
use crate::decode::reader::Reader;
use crate::error::Error;
use crate::rules::head;
use crate::rules::profile::Profile;
use crate::rules::tag;
use crate::rules::wipe::Wiped;
use core::ops::Range;

/// An item, and what `rewrite` has made of it.
#[derive(Clone, Copy)]
pub(super) struct Forms<'a> {
    pub(super) input: &'a [u8],
    pub(super) canonical: &'a [u8],
}

/// Where an item starts in either form.
#[derive(Clone, Copy, Default)]
pub(super) struct Place {
    pub(super) canonical: usize,
    pub(super) input: usize,
}

/// Rewrites a map's key within so much heap.
pub(super) type Canonicalize = fn(&[u8], usize) -> Result<Wiped, Error>;

/// The rules outside and inside tag 201.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub(super) here: Canonicalize,
    enclosed: Canonicalize,
}

impl Rules {
    pub(super) fn of<P: Profile>() -> Self {
        fn canonicalize<P: Profile>(item: &[u8], heap: usize) -> Result<Wiped, Error> {
            Reader::run(item, usize::MAX, heap, |reader| rewritten::<P>(reader, Kept::Faults))
        }
        Self { here: canonicalize::<P>, enclosed: canonicalize::<P::Enclosed> }
    }

    /// The rules for what the canonical `item` holds.
    pub(super) fn inside(self, item: &[u8]) -> Self {
        match head::split_argument(item, head::TAG) {
            Some((tag::ENCLOSED, _)) => Self { here: self.enclosed, ..self },
            _ => self,
        }
    }
}

impl Forms<'_> {
    /// How many items the one at `parent` holds.
    pub(super) fn count(self, parent: Place) -> usize {
        head::split(&self.canonical[parent.canonical..]).map_or(0, |(head, _)| head.announces().1)
    }

    /// Where the items that `parent` holds lie in the canonical form.
    pub(super) fn spans(self, parent: Place) -> impl Iterator<Item = Range<usize>> {
        let mut end = parent.canonical + 1 + head::width(self.canonical[parent.canonical]);
        let items = head::items(&self.canonical[end..]).take(self.count(parent));
        items.map(move |item| {
            end += item.len();
            end - item.len()..end
        })
    }

    /// Finds in the input the `places` that `parent` holds, from its item number `first` on. In a
    /// map they are whole entries. It fails only for lack of `heap` for a key.
    pub(super) fn find_in_input(
        self,
        parent: Place,
        first: usize,
        places: &mut [Place],
        rules: Rules,
        heap: usize,
    ) -> Result<(), Error> {
        let offset = |item: &[u8]| self.input.len() - item.len();
        let mut items = children(&self.input[parent.input..]);
        if head::major(self.canonical[parent.canonical]) != head::MAP {
            places.iter_mut().zip(items.skip(first)).for_each(|(place, item)| place.input = offset(item));
            return Ok(());
        }
        let entries = places.as_chunks_mut::<2>().0;
        while let Some(key) = items.next() {
            let value = items.rest();
            // No item is a prefix of another, so a key is compared with as many bytes as it has.
            let search = |key: &[u8]| {
                entries.binary_search_by(|[own, _]| {
                    self.canonical[own.canonical..].iter().take(key.len()).cmp(key)
                })
            };
            // Most keys are spelled as they must be, and a canonical key stands for itself.
            let spelled = head::consumed(key, value);
            let found = match search(spelled) {
                Err(_) => search(&(rules.here)(spelled, heap)?),
                found => found,
            };
            if let Ok(index) = found {
                (entries[index][0].input, entries[index][1].input) = (offset(key), offset(value));
            }
            items.next();
        }
        Ok(())
    }

    /// The input's offset for one in the canonical form. It keeps no table, so that it can serve
    /// when `heap` has run out; where a key needs more, it gives the offset of that key's map.
    #[cold]
    pub(super) fn trace(self, offset: usize, mut rules: Rules, heap: usize) -> usize {
        if offset >= self.canonical.len() {
            return self.input.len() - after(self.input).len();
        }
        let mut place = Place::default();
        while place.canonical < offset {
            let item = &self.canonical[place.canonical..];
            if let Some((_, content)) = head::split_argument(item, head::BYTES)
                && let Some(index) = offset.checked_sub(self.canonical.len() - content.len())
            {
                return place.input + content_offset(&self.input[place.input..], index);
            }
            rules = rules.inside(item);
            match self.descend(place, offset, rules, heap) {
                Some(child) => place = child,
                None => break,
            }
        }
        place.input
    }

    /// The item in `parent` that holds `offset`.
    fn descend(self, parent: Place, offset: usize, rules: Rules, heap: usize) -> Option<Place> {
        let (mut previous, mut spans) = (0, self.spans(parent).enumerate());
        let (index, span) = loop {
            match spans.next()? {
                (_, span) if span.end <= offset => previous = span.start,
                found => break found,
            }
        };
        let is_value = head::major(self.canonical[parent.canonical]) == head::MAP && index % 2 == 1;
        let starts = if is_value { [previous, span.start] } else { [span.start, span.end] };
        let mut places = starts.map(|canonical| Place { canonical, input: parent.input });
        self.find_in_input(parent, index, &mut places, rules, heap).ok()?;
        span.contains(&offset).then_some(places[usize::from(is_value)])
    }
}
