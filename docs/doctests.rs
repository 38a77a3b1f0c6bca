//! Runs the examples of the READMEs and the manual as doctests.
#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../dcbor-runtime/README.md"))]

macro_rules! pages {
    ($($page:ident,)+) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../dcbor-runtime/docs/", stringify!($page), ".md"))]
        mod $page {}
    )+};
}

pages! {
    attributes,
    cddl,
    firmware,
    guarantees,
    migrating,
    performance,
    profiles,
    serde,
    streams,
    types,
    untyped,
}
