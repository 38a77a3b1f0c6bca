//! Pins a few expansions, so that a change to generated code shows in review. Run the tests with
//! `UPDATE_SNAPSHOTS=1` to accept one.

use crate::target::Trait;
use quote::quote;

fn assert_expands_as(name: &str, input: proc_macro2::TokenStream) {
    let file = syn::parse2(crate::expand(input, &[Trait::Encode, Trait::Decode])).unwrap();
    let expansion = prettyplease::unparse(&file);
    let path = format!("{}/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&path, &expansion).unwrap();
    }
    assert_eq!(expansion, std::fs::read_to_string(path).unwrap());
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
        }
    };
    assert_expands_as("struct", input);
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
