//! Lenient decoding: the rewriting, then the typed reading of its output.

use super::origin::Origin;
use super::rewriter::{Extent, rewrite};
use super::state::ForeignSimple;
use super::trace::{Forms, Rules};
use crate::decode::context::Context;
use crate::decode::reader::Reader;
use crate::decode::traits::{Decode, DecodeOwned};
use crate::error::Error;
use crate::error::slot::Fail;
use crate::rules::head;
use crate::rules::kind::ErrorKind;
use crate::rules::profile::{Cdep, Foreign, Profile};
use alloc::{boxed::Box, vec::Vec};

/// RFC 8949 §3.4.6: this tag marks a file as CBOR, and says nothing about the item.
const SELF_DESCRIBED: u64 = 55799;
const SELF_DESCRIBED_HEAD: &[u8] = b"\xd9\xd9\xf7";

/// What a `Received` leaves in a context that has no [`Origin`], before it fails.
struct OriginWanted;

/// Reads a `T` from the reader's input, with the reader's budgets.
///
/// Few types hold a `Received`, so the input is not copied for one until it asks. The typed
/// reading then starts again.
pub(crate) fn read<P: Profile, T: DecodeOwned>(
    reader: &mut Reader<'_, '_>,
    extent: Extent,
) -> Result<T, Fail> {
    let start = reader.rest;
    let canonical = rewrite::<P>(reader, extent, ForeignSimple::Kept)?;
    let input = head::consumed(start, reader.rest);
    let mut typed = TypedReading::new(&canonical, reader.depth, reader.context.heap, false);
    let mut result = typed.read::<P, T>();
    if typed.wants_origin() {
        reader.charge(start, size_of::<Origin>())?;
        typed.keep(Origin::new(copy(reader, start, input)?, Rules::of::<P>()));
        typed.heap = reader.context.heap;
        result = typed.read::<P, T>();
        typed.release();
    }
    result.map_err(|error| {
        let forms = Forms { input, canonical: &canonical };
        reader.context.error.set(traced::<P>(error, forms, typed.heap))
    })
}

/// Reads all of `input` as a `T`, and gives it back. The `heap` is left charged with the `T` alone,
/// and an error's offset is one in `input`.
pub(super) fn read_owned<T: DecodeOwned>(
    input: Vec<u8>,
    depth: usize,
    heap: &mut usize,
    nested: bool,
) -> Result<(Vec<u8>, T), Error> {
    let rewritten = Reader::run(&input, depth, *heap, |reader| {
        let canonical = rewrite::<Cdep>(reader, Extent::Whole, ForeignSimple::Kept)?;
        reader.charge(&input, size_of::<Origin>())?;
        Ok((canonical, reader.context.heap))
    });
    let (canonical, left) = rewritten?;
    let mut typed = TypedReading::new(&canonical, depth, left, nested);
    typed.keep(Origin::new(input, Rules::of::<Cdep>()));
    let result = typed.read::<Foreign, T>();
    let input = typed.release();
    match result {
        Ok(value) => {
            *heap -= left - typed.context.heap;
            Ok((input, value))
        }
        Err(error) => Err(traced::<Cdep>(error, Forms { input: &input, canonical: &canonical }, left)),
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

    /// Drops a leading tag 55799, unless the type is known to name it or turns out to need it.
    fn read<P: Profile, T: DecodeOwned>(&mut self) -> Result<T, Error> {
        let named = const { <T as Decode<'_>>::__HEADS.names_tag(SELF_DESCRIBED) };
        let dropped = !named && self.canonical.starts_with(SELF_DESCRIBED_HEAD);
        let without_tag = match self.read_from::<P, T>(if dropped { SELF_DESCRIBED_HEAD.len() } else { 0 }) {
            Err(error) if dropped && self.may_try_again() => error,
            result => return result,
        };
        // A type that fails at the tag itself has no use for it.
        self.read_from::<P, T>(0).map_err(|error| if error.offset() == 0 { without_tag } else { error })
    }

    /// Second tries within second tries would double the time with each level.
    fn may_try_again(&mut self) -> bool {
        let is_between = self.nested && origin(&mut self.context).is_some_and(|origin| origin.has_verbatim);
        !is_between && !self.wants_origin()
    }

    fn read_from<P: Profile, T: DecodeOwned>(&mut self, top: usize) -> Result<T, Error> {
        let mut context = Context::new(self.canonical, self.heap);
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
        self.context.origin.as_ref().is_some_and(|origin| origin.is::<OriginWanted>())
    }

    fn keep(&mut self, origin: Origin) {
        self.context.origin = Some(Box::new(origin));
    }

    /// Drops the origin, and gives its input back.
    fn release(&mut self) -> Vec<u8> {
        let Some(Ok(origin)) = self.context.origin.take().map(|origin| origin.downcast::<Origin>()) else {
            return Vec::new();
        };
        self.context.heap += origin.heap();
        origin.input
    }
}

pub(super) fn origin(context: &mut Context) -> Option<&mut Origin> {
    context.origin.as_mut()?.downcast_mut()
}

/// A copy of the input's bytes for the next item of a lenient reader.
pub(super) fn received(reader: &mut Reader<'_, '_>) -> Result<Vec<u8>, Fail> {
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
pub(super) fn copy(reader: &mut Reader<'_, '_>, start: &[u8], bytes: &[u8]) -> Result<Vec<u8>, Fail> {
    let mut copy = reader.vec(start, bytes.len())?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}
