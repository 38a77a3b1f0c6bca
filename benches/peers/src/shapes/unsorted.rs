//! A shape's bytes as serde writes them for a type that knows nothing of dCBOR.
//!
//! The schema declares fields in the order of their keys, which would spare a lenient reader all sorting.
//! So each map is put in alphabetical order here, as if the fields were declared in that order.

use minicbor::Decoder;
use minicbor::data::Type;
use minicbor::decode::Error;
use serde::Serialize;

pub fn to_vec(value: &impl Serialize) -> Vec<u8> {
    let bytes = cbor4ii::serde::to_vec(Vec::new(), value).expect("the shapes serialize");
    alphabetical(&mut Decoder::new(&bytes)).expect("cbor4ii writes CBOR")
}

/// The next item, with the entries of its maps moved.
fn alphabetical(decoder: &mut Decoder<'_>) -> Result<Vec<u8>, Error> {
    let start = decoder.position();
    let (count, is_map) = match decoder.datatype()? {
        Type::Array => (decoder.array()?, false),
        Type::Map => (decoder.map()?, true),
        _ => (decoder.skip().map(|()| None)?, false),
    };
    let mut bytes = decoder.input()[start..decoder.position()].to_vec();
    let mut parts = Vec::new();
    for _ in 0..count.unwrap_or(0) {
        let (name, key) =
            if is_map { (decoder.probe().str()?, alphabetical(decoder)?) } else { ("", Vec::new()) };
        parts.push((name, [key, alphabetical(decoder)?].concat()));
    }
    // The sort is stable, so an array keeps its order.
    parts.sort_by_key(|&(name, _)| name);
    parts.iter().for_each(|(_, part)| bytes.extend(part));
    Ok(bytes)
}
