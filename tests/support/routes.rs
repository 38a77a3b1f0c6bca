//! Every way to write a value and every way to read one, checked against each other.

use dcbor_runtime::profile::Options;
use dcbor_runtime::{DecodeOwned, Encode, Error, ErrorKind, Profile};

/// What `to_vec` gives, once every other way of writing has given the same.
#[track_caller]
pub fn write<P: Profile, T: Encode + ?Sized>(options: Options<P>, value: &T) -> Result<Vec<u8>, Error> {
    const GUARD: u8 = 0xaa;
    let result = options.to_vec(value);
    let expected = result.as_deref().map_err(Error::kind);
    let kind = |error: Error| error.kind();

    assert_eq!(options.encoded_len(value).map_err(kind), expected.map(<[u8]>::len), "encoded_len");

    let mut streamed = Vec::new();
    let outcome = options.to_writer(value, &mut streamed).map_err(kind);
    assert_eq!(outcome.map(|()| &streamed[..]), expected, "to_writer");

    for size in [64, 64 + expected.map_or(0, <[u8]>::len) / 2] {
        assert_eq!(chunked(options, value, size).as_deref().map_err(Error::kind), expected, "to_chunks");
    }

    let mut appended = vec![GUARD];
    let outcome = options.append_to_vec(value, &mut appended).map_err(kind);
    assert_eq!(outcome, expected.map(drop), "append_to_vec");
    assert_eq!(appended.split_first(), Some((&GUARD, expected.unwrap_or_default())), "append_to_vec");

    let Ok(bytes) = expected else {
        assert!(options.to_slice(value, &mut [0; 512]).is_err(), "to_slice");
        return result;
    };
    // With room to spare the encoder takes its fast paths, and without it the exact ones.
    for spare in [0, 64] {
        let mut buffer = vec![GUARD; bytes.len() + spare];
        assert_eq!(options.to_slice(value, &mut buffer).unwrap(), bytes, "to_slice");
        assert!(buffer[bytes.len()..].iter().all(|&byte| byte == GUARD), "to_slice wrote past the item");
    }
    let short = options.to_slice(value, &mut vec![0; bytes.len() - 1]).map(drop);
    assert_eq!(short.map_err(kind), Err(ErrorKind::BufferFull), "to_slice");
    result
}

/// What `to_chunks` gives through a buffer of this size.
pub fn chunked<P: Profile, T: Encode + ?Sized>(
    options: Options<P>,
    value: &T,
    size: usize,
) -> Result<Vec<u8>, Error> {
    let mut output = Vec::new();
    let len = options.to_chunks(value, &mut vec![0; size], |piece| {
        output.extend_from_slice(piece);
        Ok(())
    })?;
    assert_eq!(len, output.len(), "to_chunks");
    Ok(output)
}

/// What `from_slice` gives, once every other strict way of reading has come to the same verdict.
#[track_caller]
pub fn read<P: Profile, T: DecodeOwned>(options: Options<P>, bytes: &[u8]) -> Result<T, Error> {
    let result = options.from_slice::<T>(bytes);
    let fault = result.as_ref().err().map(Error::kind);
    if fault == Some(ErrorKind::TrailingBytes) {
        return result;
    }
    if fault == Some(ErrorKind::Truncated) {
        assert!(options.from_reader::<T>(bytes).is_err(), "from_reader took {bytes:02x?}");
        return result;
    }
    // Fast paths look ahead of the item, so they must be blind to what follows it.
    const AFTER: [u8; 40] = [0xff; 40];
    let followed = [bytes, &AFTER].concat();
    let expected = fault.is_none().then_some(AFTER.len());

    let taken = options.take_from_slice::<T>(&followed);
    assert_eq!(taken.ok().map(|(_, rest)| rest.len()), expected, "take_from_slice of {bytes:02x?}");

    let mut reader = &followed[..];
    let read = options.from_reader::<T>(&mut reader);
    assert_eq!(read.ok().map(|_| reader.len()), expected, "from_reader of {bytes:02x?}");
    result
}
