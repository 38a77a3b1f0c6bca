//! Gathers cases, checking the output of each before it can be timed.

use std::fmt::Debug;
use std::hint::black_box;

use crate::case::{Case, Codec, Label, Operation, Wire};
use crate::filter::Filter;
use crate::workload::Workload;

/// How many times the workload's length a reused buffer holds: room for any codec's encoding.
const BUFFER_FACTOR: usize = 4;

pub struct Suite {
    pub filter: Filter,
    pub cases: Vec<Case>,
    /// A line for each check that failed.
    pub failures: Vec<String>,
}

impl Suite {
    pub fn new(filter: Filter) -> Self {
        Self { filter, cases: Vec::new(), failures: Vec::new() }
    }

    /// Starts a row. Add its encoders first: a codec with bytes of its own decodes what they wrote.
    pub fn entry(&mut self, workload: &'static Workload, codec: Codec) -> Entry<'_> {
        Entry { suite: self, workload, codec, written: None }
    }
}

/// The cases of one codec on one workload. Where it has several for one operation, the fastest counts.
pub struct Entry<'a> {
    suite: &'a mut Suite,
    workload: &'static Workload,
    codec: Codec,
    written: Option<&'static [u8]>,
}

impl Entry<'_> {
    /// Adds an encoder that appends to an empty vector, which is reused and never has to grow.
    pub fn encode<T: ?Sized, E: Debug>(
        &mut self,
        value: &'static T,
        encode: impl Fn(&T, &mut Vec<u8>) -> Result<(), E> + 'static,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        let mut buffer = Vec::with_capacity(self.workload.bytes.len() * BUFFER_FACTOR);
        let outcome = encode(value, &mut buffer);
        self.check_written(outcome.map(|()| &buffer[..]));
        self.add(Operation::Encode, move || {
            buffer.clear();
            let outcome = encode(black_box(value), &mut buffer);
            black_box((outcome.is_ok(), &buffer));
        })
    }

    /// Adds an encoder that fills the front of a reused slice and returns the length.
    pub fn encode_to_slice<T: ?Sized, E: Debug>(
        &mut self,
        value: &'static T,
        encode: impl Fn(&T, &mut [u8]) -> Result<usize, E> + 'static,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        let mut buffer = vec![0; self.workload.bytes.len() * BUFFER_FACTOR];
        let outcome = encode(value, &mut buffer);
        self.check_written(outcome.map(|len| &buffer[..len]));
        self.add(Operation::Encode, move || {
            let outcome = encode(black_box(value), &mut buffer);
            black_box((outcome.ok(), &buffer));
        })
    }

    /// Adds an encoder that writes into a reused buffer of its own type, and returns the bytes there.
    pub fn encode_in<T: ?Sized, B: 'static>(
        &mut self,
        value: &'static T,
        mut buffer: B,
        encode: impl for<'b> Fn(&T, &'b mut B) -> &'b [u8] + 'static,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        self.check_written(Ok::<_, ()>(encode(value, &mut buffer)));
        self.add(Operation::Encode, move || keep(encode(black_box(value), &mut buffer)))
    }

    /// Adds an encoder that returns a new vector.
    pub fn encode_to_new<T: ?Sized, E: Debug>(
        &mut self,
        value: &'static T,
        encode: impl Fn(&T) -> Result<Vec<u8>, E> + 'static,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        self.check_written(encode(value).as_deref());
        self.add(Operation::Encode, move || keep(encode(black_box(value))))
    }

    /// Adds a decoder whose result points into the input.
    pub fn decode_borrowed<T: Debug, E: Debug>(
        &mut self,
        decode: impl Fn(&'static [u8]) -> Result<T, E> + 'static,
    ) -> &mut Self {
        self.decode(Operation::DecodeBorrowed, decode)
    }

    /// Adds a decoder whose result owns its text and bytes.
    pub fn decode_owned<T: Debug, E: Debug>(
        &mut self,
        decode: impl Fn(&'static [u8]) -> Result<T, E> + 'static,
    ) -> &mut Self {
        self.decode(Operation::DecodeOwned, decode)
    }

    /// Adds a validator, which must accept the input, and refuse it without its last byte.
    pub fn validate<T, E: Debug>(
        &mut self,
        validate: impl Fn(&'static [u8]) -> Result<T, E> + 'static,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        let input = self.input();
        if let Err(error) = validate(input) {
            self.fail(Operation::Validate, &format!("{error:?}"));
        } else if validate(&input[..input.len() - 1]).is_ok() {
            self.fail(Operation::Validate, "accepts truncated input");
        }
        self.add(Operation::Validate, move || keep(validate(black_box(input))))
    }

    /// Adds work that has no output to check, under the operation that it is a limit for.
    pub fn add(&mut self, operation: Operation, mut work: impl FnMut() + 'static) -> &mut Self {
        if self.suite.filter.wants_case(self.workload.name, operation, &self.codec) {
            let run = Box::new(move |calls| (0..calls).for_each(|_| work()));
            self.suite.cases.push(Case { label: self.label(operation), run });
        }
        self
    }

    /// Adds a decoder under either of the decoding operations.
    pub fn decode<T: Debug, E: Debug>(
        &mut self,
        operation: Operation,
        decode: impl Fn(&'static [u8]) -> Result<T, E> + 'static,
    ) -> &mut Self {
        self.decode_as(operation, decode, |value| value)
    }

    /// Adds a decoder whose result prints as the workload does only after `convert`, which is not timed.
    pub fn decode_as<T, U: Debug, E: Debug>(
        &mut self,
        operation: Operation,
        decode: impl Fn(&'static [u8]) -> Result<T, E> + 'static,
        convert: impl Fn(T) -> U,
    ) -> &mut Self {
        if !self.is_wanted() {
            return self;
        }
        let input = self.input();
        // Reading back is what checks an encoder whose bytes are not the workload's.
        for bytes in [Some(input), self.written.filter(|&written| written != input)].into_iter().flatten() {
            self.check_read(operation, decode(bytes).map(&convert));
        }
        self.add(operation, move || keep(decode(black_box(input))))
    }

    /// Checks what a decoder gave. A decoder whose result borrows from a buffer calls this and [`Self::add`].
    pub fn check_read(&mut self, operation: Operation, outcome: Result<impl Debug, impl Debug>) -> &mut Self {
        match outcome {
            Ok(value) if self.workload.is(&value) => {}
            Ok(_) => self.fail(operation, "decodes to another value"),
            Err(error) => self.fail(operation, &format!("{error:?}")),
        }
        self
    }

    fn check_written(&mut self, outcome: Result<&[u8], impl Debug>) {
        let bytes = match outcome {
            Ok(bytes) => bytes,
            Err(error) => return self.fail(Operation::Encode, &format!("{error:?}")),
        };
        let expected = if self.codec.wire == Wire::Same { Some(self.workload.bytes) } else { self.written };
        match expected {
            Some(expected) if expected != bytes => {
                let offset = expected.iter().zip(bytes).take_while(|(a, b)| a == b).count();
                self.fail(Operation::Encode, &format!("differs from the expected bytes at byte {offset}"));
            }
            Some(_) => {}
            None if bytes == self.workload.bytes => {
                self.fail(Operation::Encode, "is said to write other bytes, but writes the same");
            }
            None => self.written = Some(bytes.to_vec().leak()),
        }
    }

    fn is_wanted(&self) -> bool {
        self.suite.filter.wants_codec(self.workload.name, &self.codec)
    }

    fn input(&self) -> &'static [u8] {
        match (self.codec.wire, self.written) {
            (Wire::Other(_), Some(written)) => written,
            _ => self.workload.bytes,
        }
    }

    fn label(&self, operation: Operation) -> Label {
        let size = self.written.unwrap_or(self.workload.bytes).len();
        Label { workload: self.workload, operation, codec: self.codec, size }
    }

    fn fail(&mut self, operation: Operation, reason: &str) {
        self.suite.failures.push(format!("{}: {reason}", self.label(operation)));
    }
}

/// Makes the optimiser build all of `value`, without moving it, and then drops it.
#[inline(always)]
fn keep<T>(value: T) {
    black_box(&value);
}
