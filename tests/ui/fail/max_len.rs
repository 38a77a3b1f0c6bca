use dcbor_runtime::{Dcbor, MaxLen, Rest, Value};

#[derive(Dcbor, MaxLen)]
struct Unbounded {
    a: String,
    b: Option<Vec<u8>>,
}

#[derive(Dcbor, MaxLen)]
struct Unknown {
    #[dcbor(rest)]
    rest: Rest,
}

#[derive(Dcbor, MaxLen)]
enum Other {
    #[dcbor(other)]
    Other(Value),
}

#[derive(Dcbor, MaxLen)]
struct List {
    next: Option<Box<List>>,
}

#[derive(MaxLen)]
struct NotEncoded(u8);

#[derive(Dcbor, MaxLen, dcbor_runtime::cddl::Cddl)]
struct Misused<T> {
    #[dcbor(optional)]
    a: T,
}

fn main() {}
