//! Generated code among hostile names and strict lints.
#![forbid(unsafe_code)]
#![deny(warnings, unused_qualifications, unused_results, clippy::pedantic)]

use support::assert_wire;

#[allow(dead_code, non_camel_case_types, non_snake_case)]
mod shadowed {
    #![no_implicit_prelude]
    use ::dcbor_runtime as renamed;

    struct Result;
    struct Option;
    struct Default;
    struct Error;
    struct Encode;
    struct usize;
    struct bool;
    struct i64;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    mod core {}
    mod dcbor_runtime {}

    #[derive(
        renamed::Dcbor, renamed::MaxLen, renamed::cddl::Cddl, ::std::fmt::Debug, ::std::cmp::PartialEq,
    )]
    #[dcbor(crate = renamed, array)]
    pub enum Outer<P> {
        Error(P, Inner),
    }

    #[derive(
        renamed::Dcbor, renamed::MaxLen, renamed::cddl::Cddl, ::std::fmt::Debug, ::std::cmp::PartialEq,
    )]
    pub struct Inner {
        #[dcbor(key = 0, default)]
        pub __w: u8,
        #[dcbor(key = 1)]
        pub __f0: Code,
        #[dcbor(key = 2, nullable, tag = 9)]
        pub __r: ::std::option::Option<u8>,
    }

    #[derive(
        renamed::Dcbor, renamed::MaxLen, renamed::cddl::Cddl, ::std::fmt::Debug, ::std::cmp::PartialEq,
    )]
    #[dcbor(repr)]
    pub enum Code {
        Ok = 3,
    }
}

#[test]
fn shadowed_names_and_fields_named_like_locals_change_nothing() {
    use shadowed::{Code, Inner, Outer};
    assert_wire(
        Outer::Error(7u8, Inner { __w: 1, __f0: Code::Ok, __r: None }),
        "83 65'Error' 07 a3 00 01 01 03 02 f6",
    );
}

#[test]
fn cfg_removes_fields_and_variants() {
    #[derive(dcbor_runtime::Dcbor, Debug, PartialEq)]
    enum Sparse {
        #[cfg(any())]
        Gone(Missing),
        #[cfg_attr(test, dcbor(key = 1))]
        Here(#[cfg(any())] Missing, u8, u8),
    }
    assert_wire(Sparse::Here(2, 3), "a1 01 82 02 03");
}

#[test]
fn macro_rules_can_pass_names_types_and_values() {
    macro_rules! message {
        ($name:ident { $field:ident: $type:ty = $key:expr, $tag:literal, $default:expr }) => {
            #[derive(dcbor_runtime::Dcbor, Debug, PartialEq)]
            struct $name {
                #[dcbor(key = $key, tag = $tag, default = $default, nullable)]
                $field: $type,
            }
        };
    }
    message!(Made { level: Option<u8> = -2, 9, Some(1) });
    assert_wire([Made { level: Some(1) }, Made { level: Some(2) }], "82 a0 a1 21 c9 02");
}

#[test]
fn packed_fields_are_copied() {
    #[derive(dcbor_runtime::Dcbor, Debug, PartialEq)]
    #[repr(C, packed)]
    struct Packed(u8, u32);
    #[derive(dcbor_runtime::Dcbor)]
    #[repr(C, packed(2))]
    struct Generic<T>(u8, T);
    assert_wire(Packed(1, 2), "82 01 02");
    assert_eq!(dcbor_runtime::to_vec(&Generic(1, 2u64)).unwrap(), b"\x82\x01\x02");
}

#[test]
fn the_impls_allow_what_the_type_allows() {
    #[deprecated]
    #[derive(dcbor_runtime::Dcbor, dcbor_runtime::MaxLen, dcbor_runtime::Cddl)]
    struct Old {
        #[deprecated]
        a: u8,
    }
    #[derive(dcbor_runtime::Dcbor)]
    #[allow(non_camel_case_types, reason = "a raw name")]
    enum r#enum<r#type> {
        r#fn(r#type),
        #[expect(deprecated)]
        Old(Old),
    }
    assert_eq!(dcbor_runtime::to_vec(&r#enum::r#fn(1u8)).unwrap(), b"\xa1\x62fn\x01");
}

#[test]
fn no_field_is_moved_out_of_a_type_with_drop() {
    #[derive(dcbor_runtime::Dcbor, Debug, PartialEq)]
    enum Secret {
        Key {
            #[dcbor(default)]
            a: Vec<u8>,
        },
    }
    impl Drop for Secret {
        fn drop(&mut self) {}
    }
    assert_wire(Secret::Key { a: vec![1] }, "a1 63'Key' a1 61'a' 4101");
}
