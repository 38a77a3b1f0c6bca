//! The bridge to serde: a `Serializer` on the writer and a `Deserializer` on the reader.

pub(crate) mod codec;
mod container;
mod deserializer;
mod fault;
mod fields;
mod input;
mod recheck;
mod serializer;
mod tags;
mod value;
pub(crate) mod wrapper;
