//! `Serde<T>`.
