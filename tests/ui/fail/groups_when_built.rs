//! These depend on a type argument, the profile or the call, so they fail where the program is built. Each call has
//! a type of its own, since the compiler reports a type once.

use dcbor_runtime::{Dcbor, Embedded, WithoutArray};

#[derive(Dcbor)]
struct Generic<T>(#[dcbor(omit)] Option<T>, u8);

#[derive(Dcbor)]
struct Flat<T>(u8, #[dcbor(flatten)] T);

fn main() {
    let _ = dcbor_runtime::cdep::to_vec(&Generic(Some(1u16), 2));
    let _ = dcbor_runtime::from_slice::<Generic<f64>>(&[]);
    let _ = dcbor_runtime::to_vec(&Flat(1, 2u8));
    let _ = dcbor_runtime::to_vec(&WithoutArray([1u16, 2]));
    let _ = dcbor_runtime::to_vec(&vec![WithoutArray((1u8,))]);
    let _ = dcbor_runtime::to_vec(&Embedded(Some(WithoutArray((1u16,)))));
    let _ = dcbor_runtime::to_value(&WithoutArray((1u32,)));
    let _ = dcbor_runtime::take_from_slice::<WithoutArray<(u64,)>>(&[]);
    let _ = dcbor_runtime::from_slice_lenient::<WithoutArray<(i8,)>>(&[]);
    let _ = dcbor_runtime::from_reader::<WithoutArray<(i16,)>>(std::io::empty());
    let _ = dcbor_runtime::from_value::<WithoutArray<(i32,)>>(&0.into());
}
