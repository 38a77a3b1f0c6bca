//! Points in time. Only a codec that says so rounds one.

mod impls;
pub(super) mod point;
pub(super) mod text;
pub(super) mod wire;
