//! Tuples of links and integers, as Filecoin's state is made of.

use cid::{Cid, multihash::Multihash};
use dcbor_runtime::Dcbor;
use harness::Random;
use serde::{Deserialize, Serialize};

// Multicodec numbers.
const RAW: u64 = 0x55;
const DAG_CBOR: u64 = 0x71;
const BLAKE2B_256: u64 = 0xb220;
const SEALED_COMMITMENT: u64 = 0xf102;
const POSEIDON: u64 = 0xb401;

/// An actor's code, state, nonce and balance, and the sector that it sealed last.
#[derive(Dcbor, Serialize, Deserialize, Debug)]
pub struct Actor(Cid, Cid, u64, u64, Option<Sector>);

/// A sector's number and commitment, and the epochs of its start and its end.
#[derive(Dcbor, Serialize, Deserialize, Debug)]
struct Sector(u64, Cid, i64, i64);

fn link(random: &mut Random, codec: u64, hash: u64) -> Cid {
    let digest: [u8; 32] = std::array::from_fn(|_| random.below(256) as u8);
    Cid::new_v1(codec, Multihash::wrap(hash, &digest).expect("32 bytes fit into 64"))
}

fn sector(random: &mut Random) -> Sector {
    let start = random.below(5_000_000) as i64;
    Sector(random.of_any_width(20), link(random, SEALED_COMMITMENT, POSEIDON), start, start + 1_555_200)
}

pub fn actors(count: usize) -> Vec<Actor> {
    let random = &mut Random(42);
    let actor = |_| {
        let (code, state) = (link(random, RAW, BLAKE2B_256), link(random, DAG_CBOR, BLAKE2B_256));
        let (nonce, balance) = (random.of_any_width(16), random.of_any_width(60));
        Actor(code, state, nonce, balance, random.percent(40).then(|| sector(random)))
    };
    (0..count).map(actor).collect()
}
