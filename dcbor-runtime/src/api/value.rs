//! The calls that take or give a `Value`.

use super::options::Options;
use crate::decode::traits::DecodeOwned;
use crate::encode::traits::Encode;
use crate::error::Error;
use crate::rules::profile::Profile;
use crate::rules::wipe::Wiped;
use crate::untyped::value::Value;

impl<P: Profile> Options<P> {
    /// The item that `value` encodes to in this profile.
    pub fn to_value<T: Encode + ?Sized>(&self, value: &T) -> Result<Value, Error> {
        self.recode(value)
    }

    /// Decodes a `T`, strictly, from what `value` encodes to in this profile. An error's offset is
    /// one in that encoding.
    pub fn from_value<T: DecodeOwned>(&self, value: &Value) -> Result<T, Error> {
        self.recode(value)
    }

    /// Parses one item in diagnostic notation, within `max_depth` and `max_alloc`.
    ///
    /// The value is the one that is written: `2.0` is a float, and the profile's rules apply when
    /// it is encoded. Only the items in `<<...>>` are encoded here, in this profile. An error has
    /// a [line and a column](Error::line_column), and its offset counts bytes of `text`.
    ///
    /// ```
    /// use dcbor_runtime::{Value, cdep};
    ///
    /// let value = cdep::Options::new().parse("<<2.0>> / embedded /")?;
    /// assert_eq!(value, Value::from(b"\xf9\x40\x00"));
    /// # Ok::<(), dcbor_runtime::Error>(())
    /// ```
    #[cfg(feature = "diag")]
    pub fn parse(&self, text: &str) -> Result<Value, Error> {
        crate::untyped::diag::parse::parse::<P>(text, self.limits)
    }

    fn recode<S: Encode + ?Sized, T: DecodeOwned>(&self, source: &S) -> Result<T, Error> {
        // Behind a second reference, a `WithoutArray` is not the whole value, and so is refused.
        self.to_vec(&source)
            .map(Wiped::new)
            .and_then(|bytes| self.item_from_slice(&bytes))
            .map_err(Error::in_canonical_form)
    }
}
