//! The manual. It exists only in the documentation.
//!
//! Start with [`getting_started`]. Then [`recipes`] leads from a task to its example, and the
//! [`glossary`] explains the terms.

// The pages' examples need more crates than this one has, so tools/manual.rs runs them.
#![cfg(not(doctest))]

/// Makes a module of each page in this crate's `docs/`.
///
/// A page links to another by a label, which it defines as a relative path. Markdown takes the
/// first definition of a label, so `links.md` goes before the page, with rustdoc's targets. A crate
/// can give rustdoc no image file, so a page's chart goes before it too.
macro_rules! pages {
    ($($page:ident: $summary:literal $(, $chart:literal)*;)+) => {$(
        #[doc = concat!($summary, "\n")]
        $(#[doc = concat!("<div>\n", include_str!(concat!("../docs/", $chart)), "</div>\n")])*
        #[doc = concat!(include_str!("../docs/links.md"), "\n")]
        #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
        pub mod $page {}
    )+};
}

pages! {
    arrays: "From CDDL to a declaration: absent items, groups, sequences and lengths.";
    attributes: "Every shape and attribute, with the bytes that it produces.";
    cddl: "Schemas from the types.";
    changing: "Which changes keep old data readable and old hashes the same.";
    dag: "DAG-CBOR and its links, for IPFS, Filecoin and AT Protocol.";
    firmware: "Builds without an allocator, and their flash and stack.";
    getting_started: "From an empty project to a signed message and its second version.";
    glossary: "The terms of CBOR and of this manual.";
    guarantees: "What holds, the exceptions, and how each is tested.";
    lenient: "Other encoders' CBOR, and bytes that others signed.";
    migrating: "Coming from serde, ciborium, serde_ipld_dagcbor, minicbor or the `dcbor` crate.";
    performance: "Speed, size and build cost, with the method.", "performance.svg";
    pieces: "Hashing, sending and reading values that are too large to hold.";
    profiles: "dCBOR, CDEP or DAG-CBOR, and how they stand to COSE and CTAP2.";
    recipes: "Common tasks, and the example programs that do them.";
    secrets: "Keys that leave no copy on the heap.";
    serde: "Deterministic bytes for types that have only serde's traits.";
    streams: "Sequences of items from readers and sockets.";
    types: "Wire forms, cargo features, and codecs written by hand.";
    untyped: "`Value`, `Raw`, diagnostic notation and `inspect`.";
}
