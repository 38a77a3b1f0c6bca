//! What every codec is given, and what it must give back.

use std::fmt::Debug;

/// The sort of data in a workload, which decides what it is compared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Records,
    Floats,
    Text,
    /// One `HashMap`, whose entries have no order in memory.
    Map,
    /// Everyday work off the tuned path.
    Ordinary,
}

/// One value, known by its dCBOR encoding and by how it prints.
pub struct Workload {
    pub name: &'static str,
    pub about: &'static str,
    pub kind: Kind,
    /// Written by an implementation other than the one under test; dCBOR, unless `about` says otherwise.
    pub bytes: &'static [u8],
    printed: String,
}

impl Workload {
    pub fn new(
        name: &'static str,
        about: &'static str,
        kind: Kind,
        value: &dyn Debug,
        bytes: Vec<u8>,
    ) -> &'static Self {
        leak(Self { name, about, kind, bytes: bytes.leak(), printed: print(kind, value) })
    }

    /// Whether `value` is this workload's value. Codecs decode into types of their own, so the comparison
    /// is of `Debug` output, which shows every field and tells all finite floats apart.
    pub fn is(&self, value: &dyn Debug) -> bool {
        print(self.kind, value) == self.printed
    }
}

/// A workload and its value.
pub struct Sample<T: 'static> {
    pub workload: &'static Workload,
    pub value: &'static T,
}

fn print(kind: Kind, value: &dyn Debug) -> String {
    let printed = format!("{value:?}");
    if kind != Kind::Map {
        return printed;
    }
    let mut entries: Vec<&str> = printed.trim_matches(['{', '}']).split(", ").collect();
    entries.sort_unstable();
    entries.join(", ")
}

/// Keeps a value until the program ends, so that cases can borrow from it freely.
pub fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
