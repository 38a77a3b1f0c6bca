//! Writers and readers that fail, stall or never end.

use dcbor_runtime::ErrorKind::{self, *};
use dcbor_runtime::{Embedded, Encode, Error, Options, Tagged, Value};
use dcbor_runtime::{array_from_reader, from_reader, to_vec, to_writer};
use std::collections::BTreeMap;
use std::io::{self, Read, Write};

/// Passes on up to `step` bytes a call, between interruptions, and fails once after `left` bytes.
/// It works again after that, so an error that is dropped shows as success.
struct Flaky<T> {
    inner: T,
    step: usize,
    left: Option<usize>,
    interrupt: bool,
}

impl<T> Flaky<T> {
    fn new(inner: T, step: usize, left: usize) -> Self {
        Self { inner, step, left: Some(left), interrupt: false }
    }

    fn pass(
        &mut self,
        len: usize,
        run: impl FnOnce(&mut T, usize) -> io::Result<usize>,
    ) -> io::Result<usize> {
        self.interrupt = !self.interrupt;
        if self.interrupt {
            return Err(io::ErrorKind::Interrupted.into());
        }
        if self.left.take_if(|left| *left == 0).is_some() {
            return Err(io::Error::other("unplugged"));
        }
        let done = run(&mut self.inner, len.min(self.step).min(self.left.unwrap_or(len)))?;
        self.left = self.left.map(|left| left - done);
        Ok(done)
    }
}

impl<T: Write> Write for Flaky<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pass(bytes.len(), |inner, len| inner.write(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

impl<T: Read> Read for Flaky<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.pass(buffer.len(), |inner, len| inner.read(&mut buffer[..len]))
    }
}

/// Each part is written in another way: in the window, past it, held for sorting, counted first.
fn message(len: usize) -> impl Encode {
    let map = BTreeMap::from([(-1, vec![1u8; len]), (1, vec![])]);
    (1.2, vec![2u8; len], map, Embedded(vec![3u8; len]), "e\u{301}", Tagged::<0, _>("end"))
}

#[track_caller]
fn assert_unplugged(error: &Error) {
    assert_eq!(error.kind(), Io);
    let source = std::error::Error::source(error).and_then(|source| source.downcast_ref::<io::Error>());
    assert_eq!(source.unwrap().to_string(), "unplugged");
}

#[test]
fn a_writer_that_fails_at_any_byte_has_its_error_returned() {
    for (len, step) in [(3, 1), (4200, usize::MAX)] {
        let (value, wire) = (message(len), to_vec(&message(len)).unwrap());
        for left in 0..=wire.len() {
            let mut writer = Flaky::new(Vec::new(), step, left);
            match to_writer(&value, &mut writer) {
                Ok(()) => assert_eq!(left, wire.len()),
                Err(error) => assert_unplugged(&error),
            }
            assert!(writer.inner == wire[..left], "after {left} bytes");
        }
    }
}

#[test]
fn a_writer_that_is_full_is_an_error() {
    assert_eq!(to_writer("too long", &mut [0; 4][..]).unwrap_err().kind(), Io);
}

#[test]
fn a_reader_that_fails_at_any_byte_has_its_error_returned() {
    let wire = to_vec(&message(100)).unwrap();
    for step in [1, 7, usize::MAX] {
        for left in 0..wire.len() {
            let error = from_reader::<Value>(Flaky::new(&wire[..], step, left)).unwrap_err();
            assert_unplugged(&error);
            assert_eq!(error.offset(), left);
        }
        let value: Value = from_reader(Flaky::new(&wire[..], step, wire.len())).unwrap();
        assert_eq!(to_vec(&value).unwrap(), wire);
    }
}

#[test]
fn an_array_s_reader_that_fails_at_any_byte_has_its_error_returned() {
    let wire = to_vec(&["up"; 24]).unwrap();
    for step in [1, usize::MAX] {
        for left in 0..wire.len() {
            let items = array_from_reader::<String>(Flaky::new(&wire[..], step, left));
            let error = items.last().unwrap().unwrap_err();
            assert_unplugged(&error);
            assert_eq!(error.offset(), left);
        }
        let items = array_from_reader::<String>(Flaky::new(&wire[..], step, wire.len()));
        assert_eq!(items.map(Result::unwrap).collect::<Vec<_>>(), ["up"; 24]);
    }
}

#[test]
fn a_reader_that_claims_too_much_causes_no_panic() {
    struct Boastful;
    impl Read for Boastful {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.fill(0x18);
            Ok(usize::MAX)
        }
    }
    assert_eq!(from_reader::<u8>(Boastful).unwrap(), 24);
}

#[test]
fn an_endless_reader_meets_a_limit() {
    let fault = |options: Options, start: &[u8], byte| -> ErrorKind {
        options.from_reader::<Value>(start.chain(io::repeat(byte))).unwrap_err().kind()
    };
    let (default, small) = (Options::new(), Options::new().max_len(1 << 16));
    for nesting in [0x81, 0x97, 0xa1, 0xc6] {
        assert_eq!(fault(default, b"", nesting), DepthLimit);
    }
    for long in [0x5b, 0x7b, 0x9b, 0xbb, 0x5a] {
        assert_eq!(fault(default, b"", long), LengthLimit);
    }
    assert_eq!(fault(default, b"", 0x9f), IndefiniteLength);
    // No head claims too much by itself.
    assert_eq!(fault(small, b"\x99\x80\x00", 0x57), LengthLimit);
    assert_eq!(fault(default.max_alloc(1 << 16), b"\x5a\x01\x00\x00\x00", 0), AllocLimit);
    assert_eq!(fault(default.max_len(usize::MAX).max_alloc(1 << 16), b"", 0x5b), AllocLimit);
}
