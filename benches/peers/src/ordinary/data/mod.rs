//! The workloads. All are generated, and the same on every run.

mod records;
mod text;

use std::collections::BTreeMap;
use std::fmt::Debug;

use harness::{Filter, Kind, Sample, Workload, leak};
use serde::Serialize;
use serde_json::Value;

use crate::ordinary::commands::{self, Command};
use crate::ordinary::model::{Account, Observation, Post, Summary};
use crate::ordinary::reference;

pub type Accounts = Vec<Account<String>>;

/// Declares each workload: its name, which must not contain another's as filters match substrings, its
/// value, the function that writes its bytes, and what it is.
macro_rules! workloads {
    ($($name:ident: $ty:ty = $value:expr, $bytes:expr, $about:literal;)*) => {
        /// The workloads, in the order of reports.
        pub const WORKLOADS: &[&str] = &[$(stringify!($name)),*];

        /// Every workload; `None` where it was not asked for.
        pub struct Data {
            $(pub $name: Option<Sample<$ty>>,)*
        }

        impl Data {
            /// Makes the workloads that `filter` wants.
            pub fn load(filter: &Filter) -> Self {
                Self {$(
                    $name: filter
                        .wants_workload(stringify!($name))
                        .then(|| sample(stringify!($name), $about, $value, $bytes)),
                )*}
            }
        }
    };
}

const ACCOUNTS: usize = 1000;
const DOCUMENTS: usize = 400;
const COMMANDS: usize = 20_000;

workloads! {
    lenient: Accounts = records::accounts(ACCOUNTS), in_declaration_order,
        "1,000 records that serde wrote in declaration order, read leniently";
    value: Value = records::documents(DOCUMENTS).into(), reference::to_vec,
        "400 JSON-like documents, as each crate's `Value`";
    floats: Vec<f64> = records::floats(50_000), reference::to_vec,
        "50,000 whole, half and quarter floats in one array";
    weather: Vec<Observation> = records::observations(5000), reference::to_vec,
        "5,000 records of two integers and four such floats";
    names: Vec<String> = text::names(10_000), reference::to_vec,
        "10,000 short texts: names in many scripts, and emoji";
    posts: Vec<Post<String>> = text::posts(1000), reference::to_vec,
        "1,000 records of Japanese posts";
    markup: Vec<Post<String>> = text::posts_with_markup(1000), reference::to_vec,
        "the same posts as HTML, with `<a href>` links";
    unknown: Vec<Summary<String>> = summaries(), |_| reference::to_vec(&records::documents(DOCUMENTS)),
        "two fields of each of the 400 documents, through `ignore_unknown`";
    labels: Vec<BTreeMap<String, u64>> = records::labels(1000), reference::to_vec,
        "1,000 `BTreeMap<String, u64>` of 3 to 16 entries";
    index: BTreeMap<u64, u64> = records::index(50_000), reference::to_vec,
        "a `BTreeMap<u64, u64>` of 50,000 entries";
    numbered: Vec<Command> = commands::generate(COMMANDS), with_numbers,
        "20,000 of an enum of 64 numbered variants, half of them with a field";
    named: Vec<Command> = commands::generate(COMMANDS), reference::to_vec,
        "the same enum with named variants";
    reader: Accounts = records::accounts(ACCOUNTS), reference::to_vec,
        "an array of 1,000 records, from a `BufReader`";
    sequence: Accounts = records::accounts(ACCOUNTS), |all| all.iter().flat_map(reference::to_vec).collect(),
        "a sequence of 1,000 records, from a `BufReader`";
    flatten: Accounts = records::accounts(ACCOUNTS), reference::to_vec,
        "1,000 records with six of their nine fields in two flattened structs";
    bridge: Accounts = records::accounts(ACCOUNTS), reference::to_vec,
        "1,000 records with serde's derive, through `Serde`";
    wrapped_text: Vec<BTreeMap<String, u64>> = records::labels(1000), reference::to_vec,
        "the maps of `labels`, with a derived newtype of `String` as the key";
    wrapped_arc: Vec<BTreeMap<String, u64>> = records::labels(1000), reference::to_vec,
        "the same, with `Arc<str>` as the key";
    wrapped_hash: Vec<BTreeMap<String, u64>> = records::labels(1000), reference::to_vec,
        "the same as `HashMap`s, with the newtype as the key";
    wrapped_id: Vec<BTreeMap<u64, u64>> = vec![records::index(10); 1000], reference::to_vec,
        "1,000 `BTreeMap`s of ten entries, with a derived newtype of `u64` as the key";
    digest: Vec<u8> = Vec::from_iter((0..=250).cycle().take(1 << 20)), as_byte_string,
        "SHA-256 of a byte string of 1 MiB, given in pieces of 8 KiB, through `to_chunks`";
}

fn sample<T: Clone + Debug>(
    name: &'static str,
    about: &'static str,
    value: T,
    bytes: fn(&T) -> Vec<u8>,
) -> Sample<T> {
    let workload = Workload::new(name, about, Kind::Ordinary, &value, bytes(&value));
    // A clone has no spare capacity, so it lies in memory as compactly as our value does.
    Sample { workload, value: leak(value.clone()) }
}

fn summaries() -> Vec<Summary<String>> {
    serde_json::from_value(records::documents(DOCUMENTS).into()).expect("every document has both fields")
}

fn in_declaration_order(value: &impl Serialize) -> Vec<u8> {
    cbor4ii::serde::to_vec(Vec::new(), value).expect("the workloads' types serialize")
}

fn as_byte_string(content: &impl AsRef<[u8]>) -> Vec<u8> {
    with_numbers(&<&minicbor::bytes::ByteSlice>::from(content.as_ref()))
}

/// minicbor writes arrays and integers as dCBOR has them.
fn with_numbers(value: &impl minicbor::Encode<()>) -> Vec<u8> {
    minicbor::to_vec(value).expect("writing to a vector cannot fail")
}
