//! The bytes that releases have written. Users have signed and hashed them, so a row here never changes.

#[cfg(feature = "ecosystem")]
mod bridge;
mod composed;
mod dag;
mod grouped;
mod labelled;
mod layouts;
mod signed;
