//! Lenient decoding: the rewriting, then the typed reading of its output.

use super::origin::Origin;
use super::rewriter::{Extent, Unchanged, rewrite_to_read};
use super::trace::{Forms, Rules};
use crate::decode::context::{AnyOrigin, Context, Tries};
use crate::decode::reader::Reader;
use crate::decode::traits::{Decode, DecodeOwned};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::{Cdep, Foreign, Profile};
use crate::rules::tag;
use crate::rules::wipe::Wiped;
use alloc::{boxed::Box, vec::Vec};
use core::any::Any;

/// RFC 8949 §3.4.6: this tag marks a file as CBOR, and says nothing about the item.
const SELF_DESCRIBED: u64 = 55799;
const SELF_DESCRIBED_HEAD: &[u8] = b"\xd9\xd9\xf7";

/// What a `Received` leaves in a context that has no [`Origin`], before it fails.
struct OriginWanted;

impl AnyOrigin for OriginWanted {}

/// Reads a `T` from the reader's input, with the reader's budgets, by way of `buffer`.
///
/// Few types hold a `Received`, so the input is not copied for one until it asks. The typed
/// reading then starts again.
pub(crate) fn read<'input: 'de, 'de, P: Profile, T: Decode<'de>>(
    reader: &mut Reader<'_, 'input>,
    extent: Extent,
    buffer: &'de mut Vec<u8>,
) -> Result<T, Fail> {
    let start = reader.rest;
    let fault = rewrite_to_read::<P>(reader, extent, Unchanged::Left, buffer)?;
    let input = head::consumed(start, reader.rest);
    let canonical = if buffer.is_empty() { input } else { &buffer[..] };
    let mut typed = TypedReading::new(canonical, reader.depth, reader.context.heap, false);
    let mut result = typed.read::<P, T>();
    if typed.wants_origin() {
        drop(result);
        let Ok(copy) = reader.charge(start, size_of::<Origin>()).and_then(|()| copy(reader, start, input))
        else {
            return Err(fault.map_or(Fail, |fault| reader.context.error.set(fault)));
        };
        typed = TypedReading::new(canonical, reader.depth, reader.context.heap, false);
        typed.keep(Origin::new(copy, Rules::of::<P>()));
        result = typed.read::<P, T>();
        typed.release();
    }
    result.map_err(|error| {
        let error = fault.unwrap_or_else(|| traced::<P>(error, Forms { input, canonical }, typed.heap));
        reader.context.error.set(error)
    })
}

/// Reads all of `input` as a `T`, and gives it back. The `heap` is left charged with the `T` alone,
/// and an error's offset is one in `input`.
pub(super) fn read_owned<T: DecodeOwned>(
    input: Wiped,
    depth: usize,
    heap: &mut usize,
    tries: &mut Tries,
    nested: bool,
) -> Result<(Wiped, T), Error> {
    let mut canonical = Wiped::default();
    let (fault, left) = Reader::run(&input, depth, *heap, |reader| {
        // The origin will own the input, so the reading cannot borrow it.
        let fault = rewrite_to_read::<Cdep>(reader, Extent::Whole, Unchanged::Copied, &mut canonical);
        tries.limit = tries.limit.or(reader.context.tries.limit);
        Ok((fault?, reader.context.heap))
    })?;
    let Some(left) = left.checked_sub(size_of::<Origin>()) else {
        tries.note(ErrorKind::AllocLimit);
        return Err(fault.unwrap_or(Error::new(ErrorKind::AllocLimit, 0)));
    };
    let mut typed = TypedReading::new(&canonical, depth, left, nested);
    typed.context.tries = *tries;
    typed.keep(Origin::new(input, Rules::of::<Cdep>()));
    let result = typed.read::<Foreign, T>();
    let input = typed.release();
    typed.context.tries.last_resort |= tries.last_resort || fault.is_some();
    *tries = typed.context.tries;
    match result {
        Ok(value) => {
            *heap -= left - typed.context.heap;
            Ok((input, value))
        }
        Err(error) => {
            tries.note(error.kind());
            Err(fault.unwrap_or_else(|| {
                traced::<Cdep>(error, Forms { input: &input, canonical: &canonical }, left)
            }))
        }
    }
}

#[cold]
fn traced<P: Profile>(error: Error, forms: Forms<'_>, heap: usize) -> Error {
    error.relocated(|offset| forms.trace(offset, Rules::of::<P>(), heap))
}

/// The typed reading of a canonical form, which can be tried more than once.
struct TypedReading<'a> {
    canonical: &'a [u8],
    depth: usize,
    /// What each try may take.
    heap: usize,
    /// It is the content of a `Verbatim`.
    nested: bool,
    context: Context,
}

impl<'a> TypedReading<'a> {
    fn new(canonical: &'a [u8], depth: usize, heap: usize, nested: bool) -> Self {
        Self { canonical, depth, heap, nested, context: Context::new(canonical, heap) }
    }

    /// Drops a leading tag 55799, unless the type is known to name it or turns out to need it. A type needs
    /// the tag if it fails without it, or takes a [last resort](Tries::last_resort) only without it.
    fn read<P: Profile, T: Decode<'a>>(&mut self) -> Result<T, Error> {
        let droppable =
            const { tag::is_allowed::<P>(SELF_DESCRIBED) && !T::__HEADS.names_tag(SELF_DESCRIBED) };
        let dropped = droppable && self.canonical.starts_with(SELF_DESCRIBED_HEAD);
        let top = if dropped { SELF_DESCRIBED_HEAD.len() } else { 0 };
        let takes_tag = || T::__HEADS.contains(Head::new(head::TAG, SELF_DESCRIBED), false);
        let without_tag = match self.read_from::<P, T>(top) {
            Err(error) if dropped && self.may_try_again() => Some(error),
            Ok(_) if dropped && self.context.tries.last_resort && takes_tag() && self.may_try_again() => None,
            result => return result,
        };
        match (self.read_from::<P, T>(0), without_tag) {
            // A type that fails at the tag itself has no use for it.
            (Err(error), Some(without_tag)) => {
                return Err(if error.offset() == 0 { without_tag } else { error });
            }
            (Ok(value), without_tag) if without_tag.is_some() || !self.context.tries.last_resort => {
                return Ok(value);
            }
            _ => {}
        }
        self.read_from::<P, T>(top)
    }

    /// Second tries within second tries would double the time with each level.
    fn may_try_again(&mut self) -> bool {
        let is_between = self.nested && origin(&mut self.context).is_some_and(|origin| origin.has_verbatim);
        !is_between && !self.wants_origin()
    }

    fn read_from<P: Profile, T: Decode<'a>>(&mut self, top: usize) -> Result<T, Error> {
        let mut context = Context::new(self.canonical, self.heap);
        context.tries = Tries { last_resort: false, ..self.context.tries };
        context.origin = self.context.origin.take();
        if let Some(origin) = origin(&mut context) {
            origin.restart(top);
        }
        self.context = context;
        let mut reader =
            Reader { rest: &self.canonical[top..], depth: self.depth, context: &mut self.context };
        let result = reader.read::<P::Lenient, T>().and_then(|value| reader.finish().map(|()| value));
        result.map_err(|Fail| self.context.error.take())
    }

    fn wants_origin(&self) -> bool {
        self.context.origin.as_deref().is_some_and(|origin| <dyn Any>::is::<OriginWanted>(origin))
    }

    fn keep(&mut self, origin: Origin) {
        self.context.origin = Some(Box::new(origin));
    }

    /// Drops the origin, and gives its input back.
    fn release(&mut self) -> Wiped {
        let input = origin(&mut self.context).map(|origin| core::mem::take(&mut origin.input));
        self.context.heap += self.context.origin.take().map_or(0, |origin| origin.heap());
        input.unwrap_or_default()
    }
}

pub(super) fn origin(context: &mut Context) -> Option<&mut Origin> {
    <dyn Any>::downcast_mut(context.origin.as_deref_mut()?)
}

/// A copy of the input's bytes for the next item of a lenient reader.
pub(super) fn received(reader: &mut Reader<'_, '_>) -> Result<Wiped, Fail> {
    let (offset, mut heap) = (reader.context.offset(reader.rest), reader.context.heap);
    let Some(origin) = origin(reader.context) else {
        reader.context.origin = Some(Box::new(OriginWanted));
        return Err(reader.fail(ErrorKind::BrokenCodec));
    };
    let bytes = origin.copy(offset, &mut heap);
    reader.context.heap = heap;
    bytes.map_err(|_| reader.fail(ErrorKind::AllocLimit))
}

/// A copy of `bytes`, charged for the item at `start`.
pub(super) fn copy(reader: &mut Reader<'_, '_>, start: &[u8], bytes: &[u8]) -> Result<Wiped, Fail> {
    let mut copy = reader.vec(start, bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(Wiped::new(copy))
}
