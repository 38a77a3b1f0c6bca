//! A small repository. Its tree is one node and its signature is zeros, so no server would take it.

use super::blocks::{About, Commit, Entry, Node, Post, Profile, Record};
use super::car::Builder;
use dcbor_runtime::{Encode, Error, Rest};

const NOW: &str = "2025-03-01T12:00:00Z";

/// A record of another application, which the reader does not know.
#[derive(Encode)]
struct Recipe {
    #[dcbor(key = "$type")]
    kind: &'static str,
    title: &'static str,
}

pub fn build() -> Result<Vec<u8>, Error> {
    let profile = Profile { display_name: Some("Alice"), description: None, rest: Rest::new() };
    let post =
        Post { text: "Hello", created_at: NOW, reply: None, rest: Rest::from_iter([("pinned", true)]) };
    let follow = About { subject: "did:web:bob.example", created_at: NOW, rest: Rest::new() };

    let mut car = Builder::default();
    let records = [
        ("app.bsky.actor.profile/self", car.add(&Record::Profile(profile))?),
        ("app.bsky.feed.post/1", car.add(&Record::Post(post))?),
        ("app.bsky.graph.follow/2", car.add(&Record::Follow(follow))?),
        ("com.example.recipe/3", car.add(&Recipe { kind: "com.example.recipe", title: "Soup" })?),
    ];
    let mut previous = "";
    let entries = records.map(|(path, record)| {
        let shared = path.bytes().zip(previous.bytes()).take_while(|(own, other)| own == other).count();
        previous = path;
        Entry { shared: shared as u32, suffix: &path.as_bytes()[shared..], record, right: None }
    });
    let data = car.add(&Node { left: None, entries: entries.into() })?;
    let did = "did:web:alice.example";
    let commit =
        car.add(&Commit { did, version: 3, data, rev: Some("3ljdzkq4xc22a"), prev: None, sig: &[0; 64] })?;
    car.finish(commit)
}
