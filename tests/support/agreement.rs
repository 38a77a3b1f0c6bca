//! The other ways to an item, as assertions that they find what `Value` does in any bytes.

use crate::laws::refusal;
use crate::model::{self, Modelled};
use bytes::BytesMut;
use dcbor_runtime::profile::Options;
use dcbor_runtime::{Decode, Raw, Received, Value, Verbatim, cdep};
use tokio_util::codec::Decoder;

/// `Raw`'s methods find what the `Value` holds, at every level, and nothing else.
pub fn looking_into<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    if let Ok(raw) = options.from_slice(bytes) {
        same(options, raw, &options.from_slice(bytes).unwrap());
    }
}

fn same<P: Modelled>(options: Options<P>, raw: Raw, value: &Value) {
    let decode = |raw: Raw| options.from_slice::<Value>(raw.as_bytes()).unwrap();
    assert_eq!(&decode(raw), value);

    let array = if let Value::Array(items) = value { Some(items) } else { None };
    let items: Option<Vec<Raw>> = raw.items().map(Iterator::collect);
    assert_eq!(items.as_ref().map(Vec::len), array.map(Vec::len), "items of {raw:?}");
    let items = items.unwrap_or_default();
    for index in [0, items.len() / 2, items.len().wrapping_sub(1), items.len(), usize::MAX] {
        assert_eq!(raw.at(index), items.get(index).copied(), "{index} of {raw:?}");
    }
    items.iter().zip(array.into_iter().flatten()).for_each(|(&raw, item)| same(options, raw, item));

    let map = if let Value::Map(entries) = value { Some(entries) } else { None };
    assert_eq!(raw.entries().map(Iterator::count), map.map(|map| map.len()), "entries of {raw:?}");
    let mut previous: &[u8] = &[];
    for (raw_key, found) in raw.entries().into_iter().flatten() {
        assert!(std::mem::replace(&mut previous, raw_key.as_bytes()) < raw_key.as_bytes(), "{raw:?}");
        let (key, item) = map.unwrap().get_key_value(&decode(raw_key)).unwrap();
        assert_eq!((raw.get(key), raw.get(&raw_key)), (Some(found), Some(found)), "{key} of {raw:?}");
        same(options, raw_key, key);
        same(options, found, item);
    }
    for key in [Value::from(0), 24.into(), (-1).into(), "a".into(), Value::Null] {
        assert_eq!(raw.get(&key).map(decode).as_ref(), map.and_then(|map| map.get(&key)), "{key} of {raw:?}");
    }

    match (raw.untag(), value) {
        (Some((found, raw)), Value::Tag(number, content)) if found == *number => same(options, raw, content),
        (found, _) => assert!(found.is_none() && !matches!(value, Value::Tag(..)), "tag of {raw:?}"),
    }
}

/// `Received` and `Verbatim` take what lenient decoding does, and give the input.
pub fn keeping<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    let value = options.from_slice_lenient::<Value>(bytes).inspect_err(|error| refusal(error, bytes)).ok();
    let received = options.from_slice_lenient::<Received<Value>>(bytes);
    let received = received.inspect_err(|error| refusal(error, bytes)).ok();
    assert_eq!(received.as_deref(), value.as_ref(), "{bytes:02x?}");
    if let Some(received) = received {
        assert_eq!(received.bytes(), bytes);
        let written = options.to_vec(&received).ok();
        assert_eq!(written.as_deref(), model::is_valid(P::RULES, bytes).then_some(bytes));
    }

    // The string takes one of the levels, and no bytes stand for the empty map.
    let string = model::string(2, bytes);
    let content = if bytes.is_empty() { &[0xa0] } else { bytes };
    let value = cdep::Options::new().max_depth(127).from_slice_lenient::<Value>(content).ok();
    let verbatim = options.from_slice::<Verbatim<Value>>(&string);
    let verbatim = verbatim.inspect_err(|error| refusal(error, &string)).ok();
    assert_eq!(verbatim.as_deref(), value.as_ref(), "{bytes:02x?}");
    if let Some(verbatim) = verbatim {
        assert_eq!((verbatim.bytes(), options.to_vec(&verbatim).unwrap()), (bytes, string));
    }
}

/// Lenient decoding drops an entry whatever well-formed item it holds, and finds the entry after it.
/// As an `Option`, the item is `None` if it is `undefined`, and is otherwise what `Value` makes of it.
pub fn dropping<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    #[derive(Decode)]
    #[dcbor(ignore_unknown)]
    struct Open {
        z: Received<Option<u8>>,
    }
    #[derive(Decode)]
    struct Closed {
        a: Option<Value>,
    }

    // The map takes one more level.
    let deeper = options.max_depth(129);
    let map = [b"\xa2\x61z\xf7\x61a", bytes].concat();
    let open = deeper.from_slice_lenient::<Open>(&map).inspect_err(|error| refusal(error, &map)).ok();
    let expected = model::is_well_formed(bytes).then_some((None, &[0xf7][..]));
    assert_eq!(open.as_ref().map(|open| (*open.z, open.z.bytes())), expected, "{bytes:02x?}");

    let map = [b"\xa1\x61a", bytes].concat();
    let closed = deeper.from_slice_lenient::<Closed>(&map).inspect_err(|error| refusal(error, &map)).ok();
    let canonical = model::canonical(P::RULES, bytes);
    let value = canonical.map(|canonical| Some(options.from_slice::<Value>(&canonical).unwrap()));
    assert_eq!(
        closed.map(|closed| closed.a),
        if bytes == [0xf7] { Some(None) } else { value },
        "{bytes:02x?}"
    );
}

/// However the input is cut up, `Framing` gives what `take_from_slice` does, as soon as it is there.
pub fn framing<P: Modelled>(options: Options<P>, bytes: &[u8]) {
    let expected = options.take_from_slice::<Value>(bytes).ok();
    let len = expected.as_ref().map(|(_, rest)| bytes.len() - rest.len());
    for size in [1, 7, bytes.len().max(1)] {
        let (mut framing, mut buffer, mut fed) = (options.framing::<Value>(), BytesMut::new(), 0);
        let outcome = bytes.chunks(size).find_map(|chunk| {
            assert!(len.is_none_or(|len| fed < len), "a whole item is held back in {bytes:02x?}");
            buffer.extend_from_slice(chunk);
            fed += chunk.len();
            framing.decode(&mut buffer).transpose()
        });
        let outcome = outcome.or_else(|| framing.decode_eof(&mut buffer).transpose());
        assert_eq!(outcome.is_none(), bytes.is_empty(), "{bytes:02x?}");
        let found = outcome.and_then(Result::ok).map(|value| (value, &bytes[fed - buffer.len()..]));
        assert_eq!(found, expected, "{bytes:02x?} in chunks of {size}");
    }
}
