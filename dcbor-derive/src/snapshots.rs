//! Pins a few expansions, so that a change to generated code shows in review. Run the tests with
//! `UPDATE_SNAPSHOTS=1` to accept one.

use crate::target::Trait;
use quote::quote;

fn assert_expands_as(name: &str, input: proc_macro2::TokenStream) {
    let pretty = |tokens| prettyplease::unparse(&syn::parse2(tokens).unwrap());
    let output = pretty(crate::expand(input.clone(), &[Trait::Encode, Trait::Decode]));
    let expansion = format!("// Input\n\n{}\n// Output\n\n{output}", pretty(input));
    let path = format!("{}/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&path, &expansion).unwrap();
    }
    assert_eq!(expansion, std::fs::read_to_string(path).unwrap());
}

#[test]
fn each_field_of_a_plain_struct_is_one_call() {
    let input = quote! {
        struct Point {
            y: u32,
            x: u32,
        }
    };
    assert_expands_as("plain", input);
}

#[test]
fn a_flattened_field_wraps_the_map() {
    let input = quote! {
        struct Page {
            id: u8,
            #[dcbor(flatten)]
            position: Point,
        }
    };
    assert_expands_as("flatten", input);
}

#[test]
fn struct_keys_are_sorted_constants() {
    let input = quote! {
        struct Claims<'a, T> {
            subject: &'a str,
            #[dcbor(key = -1)]
            extra: Option<T>,
            #[dcbor(key = 4, tag = 1)]
            expires: u64,
            #[dcbor(default)]
            count: u8,
        }
    };
    assert_expands_as("struct", input);
}

#[test]
fn an_array_lists_its_grammar_and_counts_only_what_varies() {
    let input = quote! {
        struct Block(u8, #[dcbor(flatten)] Route, #[dcbor(omit, len = 2)] Option<Vec<u8>>);
    };
    assert_expands_as("array", input);
}

#[test]
fn enum_variants_are_chosen_by_constants() {
    let input = quote! {
        enum Shape {
            Empty,
            Circle(f64),
            Rect { width: u32, height: u32 },
        }
    };
    assert_expands_as("enum", input);
}
