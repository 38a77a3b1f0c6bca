use dcbor_runtime::Dcbor;

const ONE: u8 = 1;
const ALSO_ONE: i64 = 1;
const TOO_LOW: i128 = i64::MIN as i128 - 1;
const ACCENT: &str = "é";
const HALF: f64 = 0.5;

#[derive(Dcbor)]
struct Clash {
    #[dcbor(key = ONE)]
    a: u8,
    #[dcbor(key = ALSO_ONE)]
    b: u8,
}

#[derive(Dcbor)]
enum VariantClash {
    #[dcbor(key = ONE)]
    A,
    #[dcbor(key = 1)]
    B,
}

#[derive(Dcbor)]
struct Values {
    #[dcbor(key = TOO_LOW)]
    low: u8,
    #[dcbor(key = ACCENT)]
    accent: u8,
    #[dcbor(tag = -ALSO_ONE)]
    negative: u8,
}

#[derive(Dcbor)]
struct Float {
    #[dcbor(key = HALF)]
    half: u8,
}

#[derive(Dcbor)]
#[dcbor(tag = N)]
struct Generic<const N: u64>(u8);

#[derive(Dcbor)]
#[dcbor(tag = ACCENT)]
struct TextTag(u8);

fn main() {}
