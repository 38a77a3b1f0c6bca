//! The bridge to serde: a `Serializer` on the writer and a `Deserializer` on the reader.

mod access;
pub(crate) mod codec;
mod compound;
mod container;
mod deserializer;
mod fault;
mod input;
mod recheck;
mod serializer;
mod tag_first;
mod tags;
mod value;
pub(crate) mod wrapper;
