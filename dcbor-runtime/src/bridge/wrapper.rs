//! `Serde<T>`.

use super::tag_first::EntryOrder;
use super::{container::Scratch, deserializer, recheck, serializer};
use crate::types::prelude::*;
use core::cell::Cell;
use core::marker::PhantomData;
use serde::{Deserialize, Serialize};

/// A value that is written and read through its serde impls.
///
/// **Use `BTreeSet`, not `HashSet`.** serde cannot tell a set from a list, so a `HashSet` keeps its
/// random order. Maps and structs are sorted.
///
/// The shape is the one that ciborium gives the value, sorted and reduced by the profile. Strict
/// decoding accepts only bytes that the value encodes to again, whatever serde's attributes allow,
/// and so needs `Serialize` too. Lenient decoding drops that check.
///
/// Under [`dag`](crate::dag) the bytes are those of serde_ipld_dagcbor, and a `Cid` is a link. **In the
/// other profiles serde's `Cid` is a plain byte string.**
///
/// ```
/// use dcbor_runtime::{Serde, from_slice, to_vec};
/// use std::collections::HashMap;
///
/// let scores = HashMap::from([("bob", 2.0), ("al", 0.5)]);
/// let bytes = to_vec(&Serde(&scores))?;
/// assert_eq!(bytes, b"\xa2\x62al\xf9\x38\x00\x63bob\x02");
/// assert_eq!(from_slice::<Serde<HashMap<&str, f64>>>(&bytes)?.0, scores);
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Serde<T>(pub T);

impl<T: Serialize> Encode for Serde<T> {
    via_write!();

    // Not inlined, so that the scratch space is in no frame that recursion repeats.
    #[inline(never)]
    fn __write<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        serializer::write::<P, T>(writer, &mut Scratch::new(usize::MAX), cursor, &self.0)
    }
}

impl<'de, T: Deserialize<'de> + Serialize> Decode<'de> for Serde<T> {
    via_read!('de);

    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        let before = (reader.rest, reader.depth, reader.context.heap, reader.context.claims);
        let order = Cell::new(EntryOrder::TagFirst);
        let result = read::<P, T>(reader, &order);
        if result.is_ok() || order.get() != EntryOrder::TagMoved {
            return result;
        }
        // Some input is read only through serde's buffer, such as an address that is spelled as text.
        let error = reader.context.error.take();
        (reader.rest, reader.depth, reader.context.heap, reader.context.claims) = before;
        read::<P, T>(reader, &Cell::new(EntryOrder::AsInInput))
            .map_err(|Fail| reader.context.error.set(error))
    }
}

/// Reads a `T`. A strict profile accepts only the bytes that the value encodes to.
fn read<'de, P: Profile, T: Deserialize<'de> + Serialize>(
    reader: &mut Reader<'_, 'de>,
    order: &Cell<EntryOrder>,
) -> Result<Serde<T>, Fail> {
    let start = reader.rest;
    let value = deserializer::read::<P, _>(reader, order, PhantomData::<T>)?;
    if !P::LENIENT {
        recheck::encodes_to_input::<P::Strict, T>(reader, start, &value)?;
    }
    Ok(Serde(value))
}

#[cfg(feature = "cddl")]
impl<T> crate::cddl::Cddl for Serde<T> {
    fn describe(schema: &mut crate::cddl::Schema) -> alloc::string::String {
        let name = crate::cddl::syntax::rule_name(core::any::type_name::<T>());
        schema.kind(&alloc::format!("{name} through serde"), false);
        "any".into()
    }
}
