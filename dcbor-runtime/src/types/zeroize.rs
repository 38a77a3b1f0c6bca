//! zeroize's `Zeroizing`, which is coded as its content in every place. So a field keeps its bytes when it
//! is wrapped, even a field that is an `Option`.

use super::pointer::{encode_as_target, group_as_target};
use super::prelude::*;
use crate::decode::items::ReadArray;
use crate::decode::map::ReadMap;
use crate::encode::max_len::MaxLen;
use crate::shape::group::Group;
use crate::shape::record::Record;
use zeroize::{Zeroize, Zeroizing};

encode_as_target!([T: Encode + Zeroize] Zeroizing<T> => T as or_optional(T::__OPTIONAL) {
    group_as_target!(T);

    fn __is_absent(&self) -> bool {
        T::__is_absent(self)
    }

    fn __write_present<'b, P: Profile>(&self, writer: &mut Writer<'b>, cursor: Cursor<'b>) -> Written<'b> {
        T::__write_present::<P>(self, writer, cursor)
    }
});

impl<'de, T: Decode<'de> + Zeroize> Decode<'de> for Zeroizing<T> {
    via_read!('de);
    const __HEADS: Heads = T::__HEADS;

    #[inline]
    fn __read<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        T::__read::<P>(reader).map(Self::new)
    }

    const __KIND: Kind = Kind::Other.or_optional(T::__OPTIONAL);
    const __CONTENT_HEADS: Heads = T::__CONTENT_HEADS;

    fn __absent() -> Option<Self> {
        T::__absent().map(Self::new)
    }

    fn __read_present<P: Profile>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        T::__read_present::<P>(reader).map(Self::new)
    }

    const __RECORD: &'static Record = T::__RECORD;

    fn __read_fields<P: Profile, M: ReadMap<'de, P>>(
        reader: &mut Reader<'_, 'de>,
        map: M,
    ) -> Result<Self, Fail> {
        T::__read_fields(reader, map).map(Self::new)
    }

    const __GROUP: &'static Group = T::__GROUP;

    fn __read_items<P: Profile, A: ReadArray<'de>>(
        reader: &mut Reader<'_, 'de>,
        array: A,
    ) -> Result<Self, Fail> {
        T::__read_items::<P, A>(reader, array).map(Self::new)
    }

    const __INSIDE_TAG: Option<Heads> = T::__INSIDE_TAG;

    fn __read_tagged<P: Profile, const HEAD: bool>(reader: &mut Reader<'_, 'de>) -> Result<Self, Fail> {
        T::__read_tagged::<P, HEAD>(reader).map(Self::new)
    }
}

impl<T: MaxLen + Zeroize> MaxLen for Zeroizing<T> {
    const MAX_LEN: usize = T::MAX_LEN;
}
