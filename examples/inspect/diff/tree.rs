//! A message as a tree, in which each item has a hash that its spelling does not change.

use super::super::arguments::Arguments;
use super::super::heads::{ARRAY, Head, MAP, Stop, TAG};
use super::super::input::Item;
use super::super::parts::{self, Part, Parts};
use super::super::profile::{self, MAX_DEPTH, Profile};
use dcbor_runtime::profile::Cdep;
use std::hash::{BuildHasher, RandomState};
use std::iter;

/// Keeps the heap for two trees near 1 GiB.
const MAX_ITEMS: usize = 10_000_000;

#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Kind {
    Scalar,
    Array,
    Map,
    Tag,
    /// A byte string that holds an item.
    Embedded,
    /// An item that could not be read to its end, and all that follows it.
    Unread,
}

/// The offsets fit in 32 bits, since the input's length is limited.
struct Record {
    kind: Kind,
    start: u32,
    end: u32,
    /// The index of the first record that is not inside this item.
    after: u32,
    value: u64,
}

pub struct Tree<'a> {
    input: &'a [u8],
    hasher: &'a RandomState,
    /// In the order of their bytes.
    records: Vec<Record>,
    /// Why the last item is `Unread`. The offset counts from that item's start.
    stop: Option<Stop>,
}

impl<'a> Tree<'a> {
    /// Trees that are compared must share their `hasher`.
    pub fn new(input: &'a [u8], arguments: &Arguments, hasher: &'a RandomState) -> Self {
        let mut this = Self { input, hasher, records: Vec::new(), stop: None };
        let mut start = 0;
        while start < input.len() && (arguments.sequence || start == 0) {
            let index = this.records.len();
            if let Err(stop) = this.add_item(start, arguments) {
                this.records.truncate(index);
                this.add(Kind::Unread, start, input.len(), hasher.hash_one((Kind::Unread, &input[start..])));
                this.stop = Some(stop);
            }
            start = this.records[index].end as usize;
        }
        this
    }

    /// The one item, or the items of the sequence.
    pub fn items(&self) -> impl Iterator<Item = Node<'_>> {
        self.siblings(0, self.records.len())
    }

    fn siblings(&self, mut index: usize, end: usize) -> impl Iterator<Item = Node<'_>> {
        iter::from_fn(move || {
            let node = (index < end).then_some(Node { tree: self, index })?;
            index = node.record().after as usize;
            Some(node)
        })
    }

    fn add(&mut self, kind: Kind, start: usize, end: usize, value: u64) {
        let after = self.records.len() as u32 + 1;
        self.records.push(Record { kind, start: start as u32, end: end as u32, after, value });
    }

    fn add_item(&mut self, start: usize, arguments: &Arguments) -> Result<(), Stop> {
        let input = &self.input[start..];
        let mut parts = Parts::new(input, arguments.embedded);
        // The record of each unclosed item, and the profile that holds inside it.
        let mut open: Vec<(usize, &Profile)> = Vec::new();
        while let Some(part) = parts.next() {
            let profile = open.last().map_or(arguments.profile, |&(_, profile)| profile);
            match part {
                Part::Scalar(range) => {
                    let value = self.hash_scalar(&input[range.clone()], profile);
                    self.add(Kind::Scalar, start + range.start, start + range.end, value);
                }
                Part::Start(head) => {
                    let (kind, profile) = match (head.major, head.argument) {
                        (ARRAY, _) => (Kind::Array, profile),
                        (MAP, _) => (Kind::Map, profile),
                        (TAG, Some(number)) => (Kind::Tag, profile.inside_tag(number)),
                        _ => (Kind::Embedded, profile),
                    };
                    open.push((self.records.len(), profile));
                    self.add(kind, start + head.bytes.start, start + head.bytes.end, 0);
                }
                Part::End(end) => {
                    let Some((index, _)) = open.pop() else { break };
                    self.records[index].after = self.records.len() as u32;
                    self.records[index].end = (start + end) as u32;
                    self.records[index].value = self.hash_container(Node { tree: self, index });
                }
            }
            if self.records.len() > MAX_ITEMS {
                return Err(Stop { offset: parts.heads.end, reason: "there are too many items to compare" });
            }
        }
        parts.heads.stop.map_or(Ok(()), Err)
    }

    /// Two scalars have one value if the profile gives them one canonical form.
    fn hash_scalar(&self, scalar: &[u8], profile: &Profile) -> u64 {
        if (profile.validate)(scalar, MAX_DEPTH).is_ok() {
            return self.hasher.hash_one((Kind::Scalar, scalar));
        }
        // CDEP has a form for most of what the other profiles refuse.
        let item = Item::Encoded(scalar);
        match (profile.canonical)(item).or_else(|_| profile::canonical::<Cdep>(item)) {
            Ok(canonical) => self.hasher.hash_one((Kind::Scalar, &canonical[..])),
            // Only text that is not UTF-8 and simple values are left, and a simple value has one form.
            Err(_) => match parts::content(scalar) {
                text if text.is_empty() => self.hasher.hash_one((Kind::Scalar, scalar)),
                text => self.hasher.hash_one((Kind::Unread, text)),
            },
        }
    }

    fn hash_container(&self, node: Node) -> u64 {
        let mut inside: Vec<u64> = node.children().map(Node::value).collect();
        if node.kind() == Kind::Map {
            // The sort is stable. A repeated key's values keep their order, which decoders can tell.
            inside.as_chunks_mut::<2>().0.sort_by_key(|&[key, _]| key);
        }
        self.hasher.hash_one((node.kind(), node.tag(), inside))
    }
}

/// An item in a tree.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    index: usize,
}

impl<'t> Node<'t> {
    fn record(self) -> &'t Record {
        &self.tree.records[self.index]
    }

    pub fn kind(self) -> Kind {
        self.record().kind
    }

    /// The hash that all spellings of this item's value share.
    pub fn value(self) -> u64 {
        self.record().value
    }

    pub fn bytes(self) -> &'t [u8] {
        &self.tree.input[self.record().start as usize..self.record().end as usize]
    }

    /// Its first head, and the bytes after that.
    pub fn split_head(self) -> (&'t [u8], &'t [u8]) {
        self.bytes().split_at(Head::of(self.bytes()).map_or(0, |head| head.bytes.end))
    }

    pub fn tag(self) -> Option<u64> {
        Head::of(self.bytes()).filter(|_| self.kind() == Kind::Tag)?.argument
    }

    pub fn stop(self) -> Option<Stop> {
        self.tree.stop.filter(|_| self.kind() == Kind::Unread)
    }

    /// The items directly inside it. A map's keys and values alternate.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.tree.siblings(self.index + 1, self.record().after as usize)
    }

    /// The tags that the item starts with, and what they hold.
    pub fn untagged(mut self) -> (Vec<Self>, Self) {
        let mut tags = Vec::new();
        while self.kind() == Kind::Tag {
            tags.push(self);
            self.index += 1;
        }
        (tags, self)
    }
}
