//! The codec for a field whose type knows only serde.

/// Writes and reads a field through its serde impls, as [`Serde`](crate::Serde) does.
///
/// ```
/// # #[cfg(feature = "derive")] {
/// use dcbor_runtime::{Dcbor, codecs, to_vec};
///
/// #[derive(Dcbor)]
/// struct Job {
///     #[dcbor(with = codecs::via_serde)]
///     pages: core::ops::Range<u8>,
/// }
///
/// assert_eq!(to_vec(&Job { pages: 1..3 })?, b"\xa1\x65pages\xa2\x63end\x03\x65start\x01");
/// # }
/// # Ok::<(), dcbor_runtime::Error>(())
/// ```
pub mod via_serde {
    use crate::bridge::wrapper::Serde;
    use crate::decode::traits::Decoder;
    use crate::encode::traits::Encoder;
    use crate::error::Error;
    use crate::rules::profile::Profile;
    use serde::{Deserialize, Serialize};

    /// Writes `value` as `Serde(value)`.
    pub fn encode<P: Profile, T: Serialize + ?Sized>(
        value: &T,
        encoder: Encoder<'_, P>,
    ) -> Result<(), Error> {
        encoder.encode(&Serde(value))
    }

    /// Reads a `Serde<T>`, and returns the `T`.
    pub fn decode<'de, P: Profile, T: Deserialize<'de> + Serialize>(
        decoder: Decoder<'_, 'de, P>,
    ) -> Result<T, Error> {
        decoder.decode().map(|Serde(value)| value)
    }
}
