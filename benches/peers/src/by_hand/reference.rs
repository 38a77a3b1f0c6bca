//! The bytes that every codec is compared with: minicbor's, with floats as the `dcbor` crate writes them.

use minicbor::Encoder;

use super::crates::{Failed, Output, Scalar};
use super::items::Item;

/// The dCBOR encoding of `value`.
pub fn to_vec<const LAYOUT: bool>(value: &impl Item<'static>) -> Vec<u8> {
    let mut output = Reference(Encoder::new(Vec::new()));
    value.write::<LAYOUT>(&mut output).expect("writing to a vector cannot fail");
    output.0.into_writer()
}

struct Reference(Encoder<Vec<u8>>);

impl Output for Reference {
    fn array(&mut self, len: usize) -> Result<(), Failed> {
        Output::array(&mut self.0, len)
    }

    fn map(&mut self, len: usize) -> Result<(), Failed> {
        Output::map(&mut self.0, len)
    }

    fn null(&mut self) -> Result<(), Failed> {
        Output::null(&mut self.0)
    }

    fn text(&mut self, text: &str) -> Result<(), Failed> {
        self.0.text(text)
    }

    fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failed> {
        Output::bytes(&mut self.0, bytes)
    }

    fn scalar(&mut self, scalar: impl Scalar) -> Result<(), Failed> {
        let Some(float) = scalar.as_float() else { return self.0.scalar(scalar) };
        self.0.writer_mut().extend(dcbor::CBOR::from(float).to_cbor_data());
        Ok(())
    }
}
