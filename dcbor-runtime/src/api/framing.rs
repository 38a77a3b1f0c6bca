//! A sequence of items over an asynchronous stream.
