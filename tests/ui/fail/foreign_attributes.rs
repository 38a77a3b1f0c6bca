use dcbor_runtime::Dcbor;

#[derive(Dcbor)]
#[dcbor(deny_unknown_fields, from = "Wire<u8, u8>", remote = "Other")]
struct Serde {
    #[dcbor(rename = "b", alias = "c")]
    a: u8,
    #[dcbor(skip_serializing_if = "Option::is_none")]
    b: Option<u8>,
    #[dcbor(skip_deserializing, borrow)]
    c: u8,
    #[dcbor(serialize_with = "f", deserialize_with = "g")]
    d: u8,
}

#[derive(Dcbor)]
#[dcbor(tag = "type", content = "value", rename_all_fields = "camelCase")]
enum SerdeEnum {
    A,
}

#[derive(Dcbor)]
#[dcbor(map, tag(18))]
struct Minicbor {
    #[dcbor(n(0), cbor_len = "f", encode_bound = "u8: Copy")]
    a: u8,
}

#[derive(Dcbor)]
#[dcbor(index_only)]
enum MinicborEnum {
    A,
}

fn main() {}
