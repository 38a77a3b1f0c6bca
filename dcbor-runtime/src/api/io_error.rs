//! The error as the standard library's streams report it.

use crate::error::Error;
use crate::rules::kind::ErrorKind;
use std::io;

/// The error stays inside, where [`io::Error::downcast`] finds it. If its source is an `io::Error`,
/// the kind is that error's. Otherwise it is `UnexpectedEof` for truncated input, and `InvalidData` for the rest.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let source = core::error::Error::source(&error).and_then(|source| source.downcast_ref::<Self>());
        let kind = match (source, error.kind()) {
            (Some(source), _) => source.kind(),
            (None, ErrorKind::Truncated) => io::ErrorKind::UnexpectedEof,
            (None, _) => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}
