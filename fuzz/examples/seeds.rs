//! Writes a starting corpus for each target under `corpus/`.

use dcbor_runtime::profile::{Dag, Dcbor};
use dcbor_runtime::{Value, cdep, dag};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};
use support::draw::Source;
use support::faults;
use support::model::Modelled;

/// Notation that printing never gives.
const NOTATION: [&str; 5] = [
    "/ comment / [0x1f, -0b101, 0o17, 1.5e-3, -Infinity, NaN] # comment",
    "{h'00 ff': b64'AQID', 'bytes': \"\\u00e9\\ud83e\\udd80\\n\"}",
    "24(<<1, {2: 3.0}>>)",
    "[18446744073709551616, -340282366920938463463374607431768211457, 201(2.0)]",
    "{\"link\": 42(h'0001550001aa'), \"weight\": -0.0}",
];

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn save(target: &str, seed: impl AsRef<[u8]>) -> io::Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(format!("seed-{:016x}", hash(seed.as_ref()))), seed)
}

fn main() -> io::Result<()> {
    NOTATION.iter().try_for_each(|text| save("notation", text))?;
    for round in 0..300 {
        let entropy: Vec<u8> = (0..150).map(|index| hash((round, index)) as u8).collect();
        if round < 20 {
            dcbor_fuzz::typed_seeds(&entropy).iter().try_for_each(|seed| save("typed", seed))?;
        }
        let mut source = Source::new(&entropy, false);
        source.dag = round % 3 == 2;
        let item = source.item();
        save("canonicalize", &item)?;
        let rules = if source.dag { Dag::RULES } else { Dcbor::RULES };
        save("canonicalize", faults::plant(rules, &mut source, &item))?;
        let forms = [dcbor_runtime::canonicalize(&item), cdep::canonicalize(&item), dag::canonicalize(&item)];
        for valid in forms.iter().flatten() {
            save("validate", valid)?;
            if let Ok(value) = cdep::from_slice::<Value>(valid) {
                save("notation", value.to_string())?;
            }
        }
    }
    Ok(())
}
