//! A log record's codec, written by hand with only the documented API.

use std::fmt;

use dcbor_runtime::{Decode, Decoder, Encode, Encoder, Error, MapDecoder, Profile};

use super::types::Log;

/// Prints as the record that it holds.
#[derive(Clone)]
pub struct OnPublicApi<S>(Log<S>);

impl<S: fmt::Debug> fmt::Debug for OnPublicApi<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<S: Encode> Encode for OnPublicApi<S> {
    #[inline]
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let Self(log) = self;
        // The entries are given in key order, so none has to move.
        let mut map = encoder.map(9)?;
        map.entry("host", &log.host)?;
        map.entry("path", &log.path)?;
        map.entry("bytes", &log.bytes)?;
        map.entry("level", &log.level)?;
        map.entry("cached", &log.cached)?;
        map.entry("status", &log.status)?;
        map.entry("message", &log.message)?;
        map.entry("timestamp", &log.timestamp)?;
        map.entry("latency_us", &log.latency_us)?;
        map.end()
    }
}

impl<'de, S: Decode<'de>> Decode<'de> for OnPublicApi<S> {
    #[inline]
    fn decode<P: Profile>(decoder: Decoder<'_, 'de, P>) -> Result<Self, Error> {
        let mut map = decoder.map()?;
        let log = Log {
            host: field(&mut map, "host")?,
            path: field(&mut map, "path")?,
            bytes: field(&mut map, "bytes")?,
            level: field(&mut map, "level")?,
            cached: field(&mut map, "cached")?,
            status: field(&mut map, "status")?,
            message: field(&mut map, "message")?,
            timestamp: field(&mut map, "timestamp")?,
            latency_us: field(&mut map, "latency_us")?,
        };
        map.end()?;
        Ok(Self(log))
    }
}

#[inline(always)]
fn field<'de, P: Profile, T: Decode<'de>>(map: &mut MapDecoder<'_, 'de, P>, key: &str) -> Result<T, Error> {
    if map.key::<&str>()? != Some(key) {
        return Err(Error::custom("not the keys of a log record"));
    }
    map.value()
}
