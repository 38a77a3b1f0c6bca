//! What a repository's blocks hold. Text and bytes are borrowed from the file.

use cid::Cid;
use dcbor_runtime::{Dcbor, Raw, Rest};

/// One signed state of the repository.
#[derive(Dcbor)]
#[dcbor(validate = Self::has_known_version)]
pub struct Commit<'a> {
    /// The account.
    pub did: &'a str,
    pub version: u8,
    /// The root of the tree of records.
    pub data: Cid,
    /// The commit's place in time. Version 2 has none.
    pub rev: Option<&'a str>,
    #[dcbor(nullable)]
    pub prev: Option<Cid>,
    pub sig: &'a [u8],
}

impl Commit<'_> {
    /// The fields of another version may mean something else.
    fn has_known_version(&self) -> Result<(), String> {
        match (self.version, self.rev) {
            (2, _) | (3, Some(_)) => Ok(()),
            (3, None) => Err("version 3 needs a \"rev\"".into()),
            (version, _) => Err(format!("version {version} is neither 2 nor 3")),
        }
    }
}

/// A node of the search tree that maps paths to records.
#[derive(Dcbor)]
pub struct Node<'a> {
    /// The subtree before the first entry.
    #[dcbor(key = "l", nullable)]
    pub left: Option<Cid>,
    #[dcbor(key = "e")]
    pub entries: Vec<Entry<'a>>,
}

#[derive(Dcbor)]
pub struct Entry<'a> {
    /// How many bytes the path shares with that of the entry before.
    #[dcbor(key = "p")]
    pub shared: u32,
    /// The rest of the path.
    #[dcbor(key = "k")]
    pub suffix: &'a [u8],
    #[dcbor(key = "v")]
    pub record: Cid,
    /// The subtree between this entry and the next.
    #[dcbor(key = "t", nullable)]
    pub right: Option<Cid>,
}

/// Any application may add types of record, and fields to these. `other` and `rest` keep them, so
/// every record is written back as the same bytes, under the same CID.
#[derive(Dcbor)]
#[dcbor(discriminator = "$type")]
pub enum Record<'a> {
    #[dcbor(key = "app.bsky.feed.post")]
    Post(Post<'a>),
    #[dcbor(key = "app.bsky.feed.like")]
    Like(About<'a, Reference<'a>>),
    #[dcbor(key = "app.bsky.feed.repost")]
    Repost(About<'a, Reference<'a>>),
    #[dcbor(key = "app.bsky.graph.follow")]
    Follow(About<'a, &'a str>),
    #[dcbor(key = "app.bsky.actor.profile")]
    Profile(Profile<'a>),
    #[dcbor(other)]
    Unknown(Raw<'a>),
}

#[derive(Dcbor)]
#[dcbor(rename_all = "camelCase")]
pub struct Post<'a> {
    pub text: &'a str,
    pub created_at: &'a str,
    pub reply: Option<Reply<'a>>,
    #[dcbor(rest)]
    pub rest: Rest,
}

#[derive(Dcbor)]
pub struct Reply<'a> {
    pub root: Reference<'a>,
    pub parent: Reference<'a>,
    #[dcbor(rest)]
    pub rest: Rest,
}

/// One version of a record, which may be in another repository. Its CID is text, and not a link.
#[derive(Dcbor)]
pub struct Reference<'a> {
    pub uri: &'a str,
    pub cid: &'a str,
    #[dcbor(rest)]
    pub rest: Rest,
}

/// A record that points to a post or to an account.
#[derive(Dcbor)]
#[dcbor(rename_all = "camelCase")]
pub struct About<'a, S> {
    pub subject: S,
    pub created_at: &'a str,
    #[dcbor(rest)]
    pub rest: Rest,
}

#[derive(Dcbor)]
#[dcbor(rename_all = "camelCase")]
pub struct Profile<'a> {
    pub display_name: Option<&'a str>,
    pub description: Option<&'a str>,
    #[dcbor(rest)]
    pub rest: Rest,
}
