//! The workloads, and what each crate does with them.

use std::ops::Range;

use harness::Operation::DecodeOwned;
use harness::{Kind, Sample, Suite, Workload, leak};
use ipld_core::ipld::Ipld;

use super::codecs::{Coded, Crate, Peer};
use super::filecoin::{self, Actor};
use super::repo::{Commit, Node, Record};

pub const REPO: &str = "dag-repo";
pub const TUPLES: &str = "dag-tuples";
pub const IPLD: &str = "dag-ipld";

pub fn actors() -> Result<Sample<Vec<Actor>>, String> {
    let (value, mut bytes) = (leak(filecoin::actors(1000)), Vec::new());
    Peer::write(value, &mut bytes)?;
    let about = "1,000 tuples of links and integers, as in Filecoin's state";
    Ok(Sample { workload: Workload::new(TUPLES, about, Kind::Records, value, bytes), value })
}

pub fn tuples<C: Crate>(suite: &mut Suite, actors: &Sample<Vec<Actor>>) {
    let mut entry = suite.entry(actors.workload, C::ROW);
    entry.encode(actors.value, C::write).decode_owned(C::read::<Vec<Actor>>).validate(C::validate);
}

/// The commits, the tree nodes and the records.
type ByKind<M, N, R> = (Vec<M>, Vec<N>, Vec<R>);
type Typed<S, B> = ByKind<Commit<S, B>, Node<B>, Record<S>>;
type Borrowed = Typed<&'static str, &'static [u8]>;
type Owned = Typed<String, Vec<u8>>;

/// Where the blocks of each of those kinds lie in a workload's bytes. A reader knows the kind from the
/// link that it followed. Each block is coded by a call of its own.
struct Places([Vec<Range<usize>>; 3]);

impl Places {
    fn all(&self, bytes: &'static [u8]) -> impl Iterator<Item = &'static [u8]> {
        // The check of a validator cuts the last block short.
        self.0.iter().flatten().map(|place| &bytes[place.start..place.end.min(bytes.len())])
    }

    fn read<C: Crate, M: Coded, N: Coded, R: Coded>(
        &self,
        bytes: &'static [u8],
    ) -> Result<ByKind<M, N, R>, String> {
        let [commits, nodes, records] = &self.0;
        Ok((each(commits, bytes, C::read)?, each(nodes, bytes, C::read)?, each(records, bytes, C::read)?))
    }
}

fn each<T>(
    places: &[Range<usize>],
    bytes: &'static [u8],
    read: impl Fn(&'static [u8]) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let mut values = Vec::with_capacity(places.len());
    for place in places {
        values.push(read(&bytes[place.clone()])?);
    }
    Ok(values)
}

fn write<C: Crate>((commits, nodes, records): &Owned, output: &mut Vec<u8>) -> Result<(), String> {
    commits.iter().try_for_each(|commit| C::write(commit, output))?;
    nodes.iter().try_for_each(|node| C::write(node, output))?;
    records.iter().try_for_each(|record| C::write(record, output))
}

/// A repository's blocks, as two workloads.
pub struct Export {
    places: &'static Places,
    typed: Sample<Owned>,
    /// It prints as its bytes, since the crates' types for any block differ.
    untyped: &'static Workload,
}

impl Export {
    pub fn new(blocks: &[&'static [u8]]) -> Result<Self, String> {
        let mut kinds: [Vec<&[u8]>; 3] = Default::default();
        for block in blocks {
            let Ipld::Map(entries) = Peer::read_any(block)? else { return Err("a block is no map".into()) };
            kinds[["sig", "e"].iter().position(|&key| entries.contains_key(key)).unwrap_or(2)].push(block);
        }
        let mut bytes = Vec::new();
        let mut append = |block: &[u8]| {
            bytes.extend_from_slice(block);
            bytes.len() - block.len()..bytes.len()
        };
        let places = leak(Places(kinds.map(|blocks| blocks.into_iter().map(&mut append).collect())));

        let value: &Owned = leak(places.read::<Peer, _, _, _>(bytes.clone().leak())?);
        let about = "the 690 blocks of an AT Protocol repository, as typed structs";
        let typed =
            Sample { workload: Workload::new(REPO, about, Kind::Records, value, bytes.clone()), value };
        let about = "the same blocks, as `Value` and as `Ipld`";
        Ok(Self { places, typed, untyped: Workload::new(IPLD, about, Kind::Records, &bytes, bytes.clone()) })
    }

    pub fn add<C: Crate>(&self, suite: &mut Suite) -> Result<(), String> {
        let places = self.places;
        suite
            .entry(self.typed.workload, C::ROW)
            .encode(self.typed.value, write::<C>)
            .decode_borrowed(|bytes| -> Result<Borrowed, _> { places.read::<C, _, _, _>(bytes) })
            .decode_owned(|bytes| -> Result<Owned, _> { places.read::<C, _, _, _>(bytes) })
            .validate(|bytes| places.all(bytes).try_for_each(C::validate));

        let read = |bytes| places.all(bytes).map(C::read_any).collect::<Result<Vec<_>, _>>();
        let write = |values: &[C::Any], output: &mut Vec<u8>| {
            values.iter().try_for_each(|value| C::write_any(value, output))
        };
        let bytes_of = |values: Vec<C::Any>| {
            let mut bytes = Vec::new();
            write(&values, &mut bytes).map_or(Vec::new(), |()| bytes)
        };
        let values = &leak(read(self.untyped.bytes)?.clone())[..];
        suite.entry(self.untyped, C::ROW).encode(values, write).decode_as(DecodeOwned, read, bytes_of);
        Ok(())
    }
}
