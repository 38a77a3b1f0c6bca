//! The output, which grows within `max_alloc`. `start` is always the input's item that an error
//! would name.

use super::rewriter::Rewriter;
use crate::error::slot::Fail;
use crate::rules::head::Head;
use crate::rules::kind::ErrorKind;

impl Rewriter<'_, '_, '_> {
    /// Makes room for `len` more bytes.
    #[inline]
    pub(super) fn reserve(&mut self, start: &[u8], len: usize) -> Result<(), Fail> {
        match len.checked_sub(self.output.capacity() - self.output.len()) {
            None | Some(0) => Ok(()),
            Some(missing) => self.grow(start, missing),
        }
    }

    #[cold]
    fn grow(&mut self, start: &[u8], missing: usize) -> Result<(), Fail> {
        // The output is mostly as long as the input. Near `max_alloc` the steps shrink, to leave
        // heap for sorting and for the decoded value.
        let wanted = self.reader.rest.len().max(self.output.capacity() / 2);
        let more = missing + wanted.min(self.reader.context.heap.saturating_sub(missing) / 4);
        self.reader.charge(start, more)?;
        let spare = self.output.capacity() - self.output.len();
        self.output.try_reserve_exact(spare + more).map_err(|_| self.fail(start, ErrorKind::AllocLimit))
    }

    pub(super) fn put(&mut self, start: &[u8], bytes: &[u8]) -> Result<(), Fail> {
        self.reserve(start, bytes.len())?;
        self.output.extend_from_slice(bytes);
        Ok(())
    }

    pub(super) fn put_head(&mut self, start: &[u8], head: Head) -> Result<(), Fail> {
        self.put(start, head.encode(&mut [0; 9]))
    }

    /// Writes a head before the output from `from` on.
    pub(super) fn insert_head(&mut self, start: &[u8], from: usize, head: Head) -> Result<(), Fail> {
        self.put_head(start, head)?;
        self.output[from..].rotate_right(head.len());
        Ok(())
    }
}
