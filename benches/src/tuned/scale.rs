//! Our time and peak heap as the input grows.

use std::collections::HashMap;
use std::hint::black_box;

use dcbor_runtime::{Decode, DecodeOwned, Encode, Error, Options, append_to_vec, to_vec, validate};
use harness::report::tables::duration;
use harness::report::timing;
use harness::{Filter, Operation, Workload, heap};
use peers::tuned::data::{Data, MAP_KEYS, generated};

use super::types::{Canada, Catalog, Claims, Log, Order};
use crate::value_of;

const FACTORS: [usize; 3] = [1, 10, 100];

/// One call on the largest inputs takes seconds, so they get fewer samples.
const MAX_ROUNDS: usize = 5;

/// Decodes to a type that borrows, and drops the value.
type DecodeBorrowed = fn(&[u8]) -> Result<(), Error>;

pub fn print(data: &Data, filter: &Filter, rounds: usize) -> Result<(), String> {
    let mut table = Table { filter, rounds: rounds.min(MAX_ROUNDS), is_empty: true };
    if let Some(sample) = &data.claims {
        let borrowed = |bytes: &[u8]| decode::<Vec<Claims<&str, &[u8]>>>(bytes);
        table.copies::<Claims<String, Vec<u8>>>(sample.workload, borrowed)?;
    }
    if let Some(sample) = &data.logs {
        table.longer::<Log<String>>(sample.workload, |bytes| decode::<Vec<Log<&str>>>(bytes))?;
    }
    if let Some(sample) = &data.orders {
        table.longer::<Order<String>>(sample.workload, |bytes| decode::<Vec<Order<&str>>>(bytes))?;
    }
    if let Some(sample) = &data.citm {
        table.copies::<Catalog<String>>(sample.workload, |bytes| decode::<Vec<Catalog<&str>>>(bytes))?;
    }
    if let Some(sample) = &data.canada {
        table.copies::<Canada<String>>(sample.workload, |bytes| decode::<Vec<Canada<&str>>>(bytes))?;
    }
    if let Some(sample) = &data.udhr {
        table.longer::<String>(sample.workload, |bytes| decode::<Vec<&str>>(bytes))?;
    }
    if let Some(sample) = &data.map {
        let grow = |factor| generated::map(factor * MAP_KEYS);
        table.rows(sample.workload, grow, |bytes| decode::<HashMap<&str, u64>>(bytes))?;
    }
    if table.is_empty { Err("no case matches the filter".into()) } else { Ok(()) }
}

/// The largest map comes near the default `max_alloc`, so the limit is lifted.
fn decode<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Result<(), Error> {
    Options::new().max_alloc(usize::MAX).from_slice::<T>(bytes).map(|value| drop(black_box(value)))
}

struct Table<'a> {
    filter: &'a Filter,
    rounds: usize,
    is_empty: bool,
}

impl Table<'_> {
    /// Grows a workload into an array of copies of it.
    fn copies<T>(&mut self, workload: &Workload, borrowed: DecodeBorrowed) -> Result<(), String>
    where
        T: Encode + DecodeOwned + Clone + 'static,
    {
        let value: &T = value_of(workload)?;
        self.rows(workload, |factor| vec![value.clone(); factor], borrowed)
    }

    /// Grows a workload that is an array by repeating its items.
    fn longer<T>(&mut self, workload: &Workload, borrowed: DecodeBorrowed) -> Result<(), String>
    where
        T: Encode + DecodeOwned + Clone + 'static,
    {
        let items: &Vec<T> = value_of(workload)?;
        self.rows(workload, |factor| vec![&items[..]; factor].concat(), borrowed)
    }

    fn rows<T: Encode + DecodeOwned>(
        &mut self,
        workload: &Workload,
        grow: impl Fn(usize) -> T,
        borrowed: DecodeBorrowed,
    ) -> Result<(), String> {
        for operation in Operation::ALL {
            if self.filter.wants_operation(workload.name, operation) {
                for factor in FACTORS {
                    let cells = self
                        .measure(operation, &grow(factor), borrowed)
                        .map_err(|error| format!("{} at {factor} times its size: {error}", workload.name))?;
                    self.print_row(&format!("{}/{} | {factor} | {cells}", workload.name, operation.name()));
                }
            }
        }
        Ok(())
    }

    fn measure<T: Encode + DecodeOwned>(
        &self,
        operation: Operation,
        value: &T,
        borrowed: DecodeBorrowed,
    ) -> Result<String, Error> {
        let mut bytes = to_vec(value)?;
        let len = bytes.len();
        let mut work = || match operation {
            Operation::Encode => {
                bytes.clear();
                append_to_vec(black_box(value), black_box(&mut bytes))
            }
            Operation::DecodeBorrowed => borrowed(black_box(&bytes)),
            Operation::DecodeOwned => decode::<T>(black_box(&bytes)),
            Operation::Validate => validate(black_box(&bytes)),
        };
        work()?;
        let heap = heap::peak(|| drop(work()));
        let nanoseconds = timing::alone(self.rounds, || drop(black_box(work())));
        Ok(format!("{len} | {} | {:.3} | {heap}", duration(nanoseconds), nanoseconds / len as f64))
    }

    fn print_row(&mut self, cells: &str) {
        if std::mem::take(&mut self.is_empty) {
            println!(
                "Times are medians of {} samples. Peak heap is what one call allocates: it leaves out the \
                 input and the reused output buffer, and counts the decoded value.\n",
                self.rounds,
            );
            println!("| case | size | bytes | time | ns a byte | peak heap, bytes |");
            println!("|---|--:|--:|--:|--:|--:|");
        }
        println!("| {cells} |");
    }
}
