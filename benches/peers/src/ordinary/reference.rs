//! The bytes that every codec is compared with: serde's shape of a value, as the `dcbor` crate writes it.

use cbor2::Value;
use dcbor::{CBOR, CBORCase};
use serde::Serialize;

pub fn to_vec(value: &impl Serialize) -> Vec<u8> {
    tree(&Value::serialized(value).expect("the workloads' types serialize")).to_cbor_data()
}

fn tree(value: &Value) -> CBOR {
    match value {
        Value::Null => CBOR::null(),
        Value::Bool(flag) => (*flag).into(),
        Value::Integer(number) => match i128::from(*number) {
            number @ 0.. => CBORCase::Unsigned(number as u64).into(),
            number => CBORCase::Negative(!number as u64).into(),
        },
        Value::Float(number) => (*number).into(),
        Value::Text(text) => text.as_str().into(),
        Value::Array(items) => CBORCase::Array(items.iter().map(tree).collect()).into(),
        Value::Map(entries) => {
            let mut map = dcbor::Map::new();
            entries.iter().for_each(|(key, value)| map.insert(tree(key), tree(value)));
            map.into()
        }
        other => unreachable!("no workload holds {other:?}"),
    }
}
