//! The error, and the slot that holds it while a failure unwinds.

mod dag;
pub(crate) mod quote;
pub(crate) mod slot;

use crate::rules::kind::ErrorKind;
#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String, string::ToString, vec::Vec};
use core::fmt;

/// Why a call failed, and where.
///
/// It displays cause, place and field path: `text is not in NFC at byte 41 (.items[2].name)`.
/// Without the `alloc` feature it holds only the kind and the offset.
///
/// ```
/// use dcbor_runtime::{ErrorKind, from_slice};
///
/// let error = from_slice::<(u8, u8)>(b"\x82\x01\x19\x01\x00").unwrap_err(); // [1, 256]
/// assert_eq!(error.kind(), ErrorKind::OutOfRange);
/// assert_eq!(error.offset(), 2);
/// ```
pub struct Error {
    kind: ErrorKind,
    offset: usize,
    #[cfg(feature = "alloc")]
    detail: Option<Box<Detail>>,
}

#[cfg(feature = "alloc")]
struct Detail {
    /// Stands in for the kind's own text.
    message: Option<String>,
    /// A second offset that the message goes on with, and the words after it.
    mention: Option<(usize, &'static str)>,
    /// What to do about it. It comes last.
    advice: Option<&'static str>,
    /// Innermost segment first.
    path: Vec<String>,
    in_canonical_form: bool,
    line_column: Option<(usize, usize)>,
    source: Option<Box<dyn core::error::Error + Send + Sync>>,
}

#[cfg(feature = "alloc")]
impl Detail {
    /// A constant, because a `None` that is built on the stack would carry old bytes of the stack to the heap.
    const EMPTY: Self = Self {
        message: None,
        mention: None,
        advice: None,
        path: Vec::new(),
        in_canonical_form: false,
        line_column: None,
        source: None,
    };
}

impl Error {
    /// An error of kind [`ErrorKind::Custom`], for hand-written codecs. The caller adds offset
    /// and path. The message is kept only with the `alloc` feature.
    #[cold]
    pub fn custom(message: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Custom, 0).saying(format_args!("{message}"))
    }

    /// [`custom`](Self::custom) for an error that a caller may want back. The error's text is the message,
    /// and the error itself is the [`source`](core::error::Error::source).
    ///
    /// ```
    /// use dcbor_runtime::{Decode, Decoder, Error, Profile, from_slice};
    /// use std::net::{AddrParseError, SocketAddr};
    /// use std::error::Error as _;
    ///
    /// #[derive(Debug)]
    /// struct Peer(SocketAddr);
    ///
    /// impl<'de> Decode<'de> for Peer {
    ///     fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
    ///         decoder.decode::<&str>()?.parse().map(Peer).map_err(Error::other)
    ///     }
    /// }
    ///
    /// let error = from_slice::<Peer>(b"\x62up").unwrap_err();
    /// assert!(error.source().is_some_and(|source| source.is::<AddrParseError>()));
    /// ```
    #[cfg(feature = "alloc")]
    #[cold]
    pub fn other(error: impl Into<Box<dyn core::error::Error + Send + Sync>>) -> Self {
        let source = error.into();
        let mut this = Self::custom(&source);
        this.detail().source = Some(source);
        this
    }

    /// The fields, indices and keys that lead to the offending item, as `Display` shows them in
    /// parentheses. The path is empty if the error is in no field or collection. A path of more than 16
    /// steps has ` … ` in place of its middle.
    ///
    /// ```
    /// let error = dcbor_runtime::from_slice::<Vec<(u8, u8)>>(b"\x81\x82\x01\xf5").unwrap_err(); // [[1, true]]
    /// assert_eq!(error.path().to_string(), "[0][1]");
    /// ```
    #[cfg(feature = "alloc")]
    pub fn path(&self) -> impl fmt::Display {
        Path(self.detail.as_ref().map_or(&[], |detail| &detail.path))
    }

    /// The rule that was broken.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where the offending item starts, in the input or the output. For
    /// [`Truncated`](ErrorKind::Truncated) input, where the input ends.
    pub fn offset(&self) -> usize {
        self.offset
    }

    pub(crate) const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self {
            kind,
            offset,
            #[cfg(feature = "alloc")]
            detail: None,
        }
    }

    pub(crate) fn at(mut self, offset: usize) -> Self {
        self.offset = offset;
        self
    }

    /// Counts the offset from an earlier point of the stream.
    pub(crate) fn after(self, earlier: usize) -> Self {
        self.relocated(|offset| offset.saturating_add(earlier))
    }

    /// Turns each offset into one in the bytes that the error's input came from.
    pub(crate) fn relocated(mut self, outer: impl Fn(usize) -> usize) -> Self {
        #[cfg(feature = "alloc")]
        if let Some((offset, _)) = self.detail.as_mut().and_then(|detail| detail.mention.as_mut()) {
            *offset = outer(*offset);
        }
        self.offset = outer(self.offset);
        self
    }

    /// Gives an error from user code the offset of the item that the code was handling.
    pub(crate) fn placed(self, start: usize) -> Self {
        let offset = self.offset.max(start);
        self.at(offset)
    }
}

#[cfg(feature = "alloc")]
impl Error {
    fn detail(&mut self) -> &mut Detail {
        self.detail.get_or_insert_with(|| Box::new(Detail::EMPTY))
    }

    pub(crate) fn saying(mut self, message: fmt::Arguments<'_>) -> Self {
        self.detail().message = Some(message.to_string());
        self
    }

    /// Goes on with the message: an offset, which moves with the error's own, and `words`.
    pub(crate) fn mentioning(mut self, offset: usize, words: &'static str) -> Self {
        self.detail().mention = Some((offset, words));
        self
    }

    pub(crate) fn advising(mut self, advice: &'static str) -> Self {
        self.detail().advice = Some(advice);
        self
    }

    /// The error for a hand-written decoder that is given this one and carries on.
    pub(crate) fn if_ignored(&self) -> Self {
        let mut broken = Self::new(ErrorKind::BrokenCodec, self.offset);
        let cause: &dyn fmt::Display = match self.detail.as_deref() {
            // It may name an earlier error already.
            Some(&Detail { ref message, mention, advice, .. }) if self.kind == ErrorKind::BrokenCodec => {
                *broken.detail() = Detail { message: message.clone(), mention, advice, ..Detail::EMPTY };
                return broken;
            }
            Some(Detail { message: Some(message), mention: None, .. }) => message,
            _ => &self.kind,
        };
        broken
            .saying(format_args!("hand-written codec ignored an error ({cause} at byte "))
            .mentioning(self.offset, ")")
            .advising("nothing can be read after an error; `Decoder::attempt` tries a type without one")
    }

    fn push_segment(&mut self, segment: fmt::Arguments<'_>) {
        self.detail().path.push(segment.to_string());
    }

    /// Adds the index of an item in an array that is read from a stream.
    #[cfg(feature = "std")]
    pub(crate) fn in_element(mut self, index: u64) -> Self {
        self.push_segment(format_args!("[{index}]"));
        self
    }

    /// Marks the offset as one in the canonical form of the input, which the caller has not seen.
    pub(crate) fn in_canonical_form(mut self) -> Self {
        self.detail().in_canonical_form = true;
        self
    }

    #[cfg(feature = "std")]
    pub(crate) fn io(error: std::io::Error, offset: usize) -> Self {
        let mut this = Self::new(ErrorKind::Io, offset).saying(format_args!("I/O failed: {error}"));
        this.detail().source = Some(Box::new(error));
        this
    }

    #[cfg(feature = "diag")]
    pub(crate) fn on_line(mut self, line: usize, column: usize) -> Self {
        self.detail().line_column = Some((line, column));
        self
    }

    /// For an error in diagnostic notation, its line and its column in characters, both from 1.
    #[cfg(feature = "diag")]
    pub fn line_column(&self) -> Option<(usize, usize)> {
        self.detail.as_ref()?.line_column
    }
}

#[cfg(not(feature = "alloc"))]
impl Error {
    #[inline(always)]
    pub(crate) fn saying(self, _: fmt::Arguments<'_>) -> Self {
        self
    }

    #[inline(always)]
    pub(crate) fn advising(self, _: &'static str) -> Self {
        self
    }

    #[inline(always)]
    fn push_segment(&mut self, _: fmt::Arguments<'_>) {}
}

/// The segments of a path, the innermost first.
#[cfg(feature = "alloc")]
struct Path<'a>(&'a [String]);

#[cfg(feature = "alloc")]
impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A longer path loses its middle.
        const SEGMENTS_SHOWN: usize = 16;
        let half = SEGMENTS_SHOWN / 2;
        let hidden = half..self.0.len().saturating_sub(half);
        for (index, segment) in self.0.iter().rev().enumerate() {
            if !hidden.contains(&index) {
                f.write_str(segment)?;
            } else if index == half {
                f.write_str(" … ")?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        if let Some(detail) = &self.detail {
            match &detail.message {
                Some(message) => f.write_str(message)?,
                None => write!(f, "{}", self.kind)?,
            }
            if let Some((offset, words)) = detail.mention {
                write!(f, "{offset}{words}")?;
            }
            match detail.line_column {
                Some((line, column)) => write!(f, " at line {line}, column {column}")?,
                None => write!(f, " at byte {}", self.offset)?,
            }
            if detail.in_canonical_form {
                f.write_str(" of the canonical form")?;
            }
            if !detail.path.is_empty() {
                write!(f, " ({})", Path(&detail.path))?;
            }
            return detail.advice.map_or(Ok(()), |advice| write!(f, ": {advice}"));
        }
        write!(f, "{} at byte {}", self.kind, self.offset)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind)
    }
}

// As without `alloc`. An error is never changed through a reference, so no panic leaves one broken.
impl core::panic::UnwindSafe for Error {}
impl core::panic::RefUnwindSafe for Error {}

impl core::error::Error for Error {
    #[cfg(feature = "alloc")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.detail.as_ref()?.source.as_deref()?)
    }
}
