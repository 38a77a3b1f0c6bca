//! The blocks of an AT Protocol repository, with every field typed. `S` is the type of text, and `B`
//! that of bytes.

use cid::Cid;
use dcbor_runtime::Dcbor;
use serde::{Deserialize, Serialize};

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[serde(bound(
    serialize = "S: Serialize, B: serde_bytes::Serialize",
    deserialize = "S: Deserialize<'de>, B: serde_bytes::Deserialize<'de>"
))]
pub struct Commit<S, B> {
    did: S,
    #[serde(with = "serde_bytes")]
    sig: B,
    data: Cid,
    #[dcbor(nullable)]
    prev: Option<Cid>,
    version: u8,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[serde(bound(serialize = "B: serde_bytes::Serialize", deserialize = "B: serde_bytes::Deserialize<'de>"))]
pub struct Node<B> {
    e: Vec<Entry<B>>,
    #[dcbor(nullable)]
    l: Option<Cid>,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[serde(bound(serialize = "B: serde_bytes::Serialize", deserialize = "B: serde_bytes::Deserialize<'de>"))]
struct Entry<B> {
    #[serde(with = "serde_bytes")]
    k: B,
    p: u32,
    #[dcbor(nullable)]
    t: Option<Cid>,
    v: Cid,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(discriminator = "$type")]
#[serde(tag = "$type")]
pub enum Record<S> {
    #[dcbor(key = "app.bsky.feed.post")]
    #[serde(rename = "app.bsky.feed.post")]
    Post(Post<S>),
    #[dcbor(key = "app.bsky.feed.like")]
    #[serde(rename = "app.bsky.feed.like")]
    Like(About<S, Reference<S>>),
    #[dcbor(key = "app.bsky.feed.repost")]
    #[serde(rename = "app.bsky.feed.repost")]
    Repost(About<S, Reference<S>>),
    #[dcbor(key = "app.bsky.graph.follow")]
    #[serde(rename = "app.bsky.graph.follow")]
    Follow(About<S, S>),
    #[dcbor(key = "app.bsky.actor.profile")]
    #[serde(rename = "app.bsky.actor.profile")]
    Profile(Box<Profile<S>>),
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(rename_all = "camelCase")]
#[serde(rename_all = "camelCase")]
pub struct Post<S> {
    text: S,
    #[serde(skip_serializing_if = "Option::is_none")]
    embed: Option<Embed<S>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reply: Option<Reply<S>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entities: Option<Vec<Entity<S>>>,
    created_at: S,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(discriminator = "$type")]
#[serde(tag = "$type")]
enum Embed<S> {
    #[dcbor(key = "app.bsky.embed.images")]
    #[serde(rename = "app.bsky.embed.images")]
    Images { images: Vec<Image<S>> },
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
struct Image<S> {
    alt: S,
    image: Blob<S>,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(rename_all = "camelCase")]
#[serde(rename_all = "camelCase")]
struct Blob<S> {
    r#ref: Cid,
    size: u64,
    #[dcbor(key = "$type")]
    #[serde(rename = "$type")]
    kind: S,
    mime_type: S,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
struct Reply<S> {
    root: Reference<S>,
    parent: Reference<S>,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
pub struct Reference<S> {
    cid: S,
    uri: S,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
struct Entity<S> {
    r#type: S,
    index: Span,
    value: S,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
struct Span {
    end: u32,
    start: u32,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(rename_all = "camelCase")]
#[serde(rename_all = "camelCase")]
pub struct About<S, T> {
    subject: T,
    created_at: S,
}

#[derive(Dcbor, Serialize, Deserialize, Debug)]
#[dcbor(rename_all = "camelCase")]
#[serde(rename_all = "camelCase")]
pub struct Profile<S> {
    avatar: Blob<S>,
    banner: Blob<S>,
    description: S,
    display_name: S,
}
