//! The codec for a field whose type knows only serde.
