//! A stream as the writer sees it.

use crate::error::Error;

/// It makes its own error, so that a program without streams links nothing of `io::Error`.
pub(crate) trait Sink {
    /// Takes the output from `position` on.
    fn accept(&mut self, bytes: &[u8], position: usize) -> Result<(), Error>;
}

impl<W: std::io::Write> Sink for W {
    fn accept(&mut self, bytes: &[u8], position: usize) -> Result<(), Error> {
        self.write_all(bytes).map_err(|error| Error::io(error, position))
    }
}
