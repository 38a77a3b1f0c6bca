//! The workloads: each shape in each layout, and as serde writes it.

use harness::{Filter, Kind, Workload, leak};

use crate::by_hand::{ARRAY, Item, KEYS, reference};
use crate::shapes::fingerprint::fingerprint;
use crate::shapes::generate;
use crate::shapes::model::{Request, Save, Triangle, Update};

/// A debug build only checks outputs, and a fiftieth of each shape is enough for that.
const SHRINK: usize = if cfg!(debug_assertions) { 50 } else { 1 };

/// A value, and its workload in each layout that was asked for. A workload knows the value by its
/// [`fingerprint`].
pub struct Shape<T: 'static> {
    /// Records are maps with text keys, and variants are names.
    pub keys: Option<&'static Workload>,
    /// Records are arrays, and variants are numbers.
    pub array: Option<&'static Workload>,
    /// serde's bytes, with text keys that are not in the order of dCBOR.
    pub serde: Option<&'static Workload>,
    pub(crate) value: &'static Vec<T>,
}

macro_rules! workloads {
    ($($name:ident: $ty:ty, $count:literal, $about:literal;)*) => {
        /// The workloads, in the order of reports.
        pub const WORKLOADS: &[&str] = &[
            $(concat!(stringify!($name), "-keys"),)*
            $(concat!(stringify!($name), "-array"),)*
            $(concat!(stringify!($name), "-serde"),)*
        ];

        /// Every shape.
        pub struct Data {
            $(pub $name: Shape<$ty>,)*
        }

        impl Data {
            /// Makes the workloads that `filter` wants.
            pub fn load(filter: &Filter) -> Self {
                Self {$(
                    $name: shape(
                        [
                            concat!(stringify!($name), "-keys"),
                            concat!(stringify!($name), "-array"),
                            concat!(stringify!($name), "-serde"),
                        ]
                        .map(|name| filter.wants_workload(name).then_some(name)),
                        $about,
                        || generate::$name($count / SHRINK),
                    ),
                )*}
            }
        }
    };
}

workloads! {
    requests: Request<String>, 10_000, "10,000 lines of a web log: short strings and small integers";
    mesh: Triangle, 125_000, "125,000 triangles, each of four records of three `f32`";
    saves: Save<String>, 500, "500 saved games: nested records, tuples of floats and many bools";
    updates: Update, 1000, "1,000 game updates: integers of mixed width, options, `Vec<bool>` and `f32` pairs";
}

fn shape<T: Item<'static> + Clone + borsh::BorshSerialize + serde::Serialize>(
    [keys, array, serde]: [Option<&'static str>; 3],
    about: &'static str,
    generate: fn() -> Vec<T>,
) -> Shape<T> {
    // A clone has no spare capacity, so it lies in memory as compactly as our value does.
    let value = leak(keys.or(array).or(serde).map(|_| generate().clone()).unwrap_or_default());
    let workload = |name, bytes| Workload::new(name, about, Kind::Records, &fingerprint(value), bytes);
    Shape {
        keys: keys.map(|name| workload(name, reference::to_vec::<KEYS>(value))),
        array: array.map(|name| workload(name, reference::to_vec::<ARRAY>(value))),
        serde: serde.map(|name| workload(name, super::unsorted::to_vec(value))),
        value,
    }
}
