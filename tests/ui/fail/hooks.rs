use dcbor_runtime::{Dcbor, Decoder, Error, Profile};

mod half {
    use dcbor_runtime::{Encoder, Error, Profile};

    pub fn encode<P: Profile>(value: &u8, encoder: Encoder<'_, P>) -> Result<(), Error> {
        encoder.encode(value)
    }
}

#[derive(Dcbor)]
struct Codecs {
    #[dcbor(with = half)]
    a: u8,
    #[dcbor(encode_with = half::encode)]
    b: u16,
    #[dcbor(with = missing)]
    c: u8,
    #[dcbor(decode_with = plain)]
    d: u8,
}

fn plain<P: Profile>(decoder: Decoder<'_, '_, P>) -> Result<u16, Error> {
    decoder.decode()
}

#[derive(Dcbor)]
#[dcbor(validate = is_even)]
struct Even(u8);

fn is_even(even: &Even) -> bool {
    even.0 % 2 == 0
}

#[derive(Dcbor)]
#[dcbor(validate = is_small)]
struct Small(u8);

fn is_small(_: u8) -> Result<(), String> {
    Ok(())
}

#[derive(Dcbor)]
struct Wire(u8);

#[derive(Dcbor, Clone)]
#[dcbor(try_from = Wire, into = Wire)]
struct Unconverted(u8);

fn main() {}
