//! Points in time. None is ever rounded.

mod impls;
pub(super) mod point;
pub(super) mod text;
pub(super) mod wire;
