//! Follows the links from the latest commit, and counts what they lead to.

use super::blocks::{Commit, Node, Record};
use super::car::{Archive, Block};
use cid::Cid;
use dcbor_runtime::{Raw, dag};
use std::collections::{BTreeMap, HashSet};
use std::fmt;

/// It counts each block once, over all the commits that the file holds.
#[derive(Default)]
pub struct Summary<'a> {
    account: &'a str,
    display_name: Option<&'a str>,
    blocks: usize,
    commits: usize,
    nodes: usize,
    /// By their kind, which for an unknown record is its `$type`.
    records: BTreeMap<String, usize>,
    seen: HashSet<(Role, Cid)>,
}

/// What a link leads to. A block that has been counted as a record must still be read if it is a node too.
#[derive(PartialEq, Eq, Hash)]
enum Role {
    Commit,
    Node,
    Record,
}

impl<'a> Summary<'a> {
    pub fn of(archive: &Archive<'a>) -> Result<Self, String> {
        let mut summary = Self { blocks: archive.blocks.len(), ..Self::default() };
        let mut next = summary.follow(archive, Role::Commit, archive.root, &"the header")?;
        while let Some(block) = next {
            let commit: Commit = block.decode("a commit")?;
            if summary.commits == 0 {
                summary.account = commit.did;
            }
            summary.commits += 1;
            summary.add_tree(archive, commit.data, block)?;
            // An export need not hold the earlier commits.
            next = commit.prev.and_then(|prev| archive.get(&prev));
        }
        Ok(summary)
    }

    /// The block that `source` links to, unless it has been counted already. Only the latest commit's tree
    /// must be whole.
    fn follow<'b>(
        &mut self,
        archive: &'b Archive<'a>,
        role: Role,
        link: Cid,
        source: &dyn fmt::Display,
    ) -> Result<Option<&'b Block<'a>>, String> {
        match archive.get(&link) {
            Some(block) => Ok(self.seen.insert((role, link)).then_some(block)),
            None if self.commits > 1 => Ok(None),
            None => Err(format!("block {link} is missing; {source} links to it")),
        }
    }

    /// The file decides how deep the tree is, so this keeps a list and does not recurse.
    fn add_tree(&mut self, archive: &Archive<'a>, root: Cid, commit: &Block<'a>) -> Result<(), String> {
        let mut pending = Vec::from_iter(self.follow(archive, Role::Node, root, commit)?);
        while let Some(block) = pending.pop() {
            let node: Node = block.decode("a tree node")?;
            self.nodes += 1;
            for subtree in node.entries.iter().filter_map(|entry| entry.right).chain(node.left) {
                pending.extend(self.follow(archive, Role::Node, subtree, block)?);
            }
            for entry in &node.entries {
                if let Some(record) = self.follow(archive, Role::Record, entry.record, block)? {
                    // An account may store any record, so an invalid one does not spoil the others.
                    let kind = record
                        .decode("a record")
                        .map_or("invalid records".into(), |record| self.kind_of(record));
                    *self.records.entry(kind).or_default() += 1;
                }
            }
        }
        Ok(())
    }

    /// The name under which the record is counted. It also notes a profile's display name.
    fn kind_of(&mut self, record: Record<'a>) -> String {
        match record {
            Record::Post(post) if post.reply.is_some() => "replies".into(),
            Record::Post(_) => "posts".into(),
            Record::Like(_) => "likes".into(),
            Record::Repost(_) => "reposts".into(),
            Record::Follow(_) => "follows".into(),
            Record::Profile(profile) => {
                self.display_name = self.display_name.or(profile.display_name);
                "profiles".into()
            }
            Record::Unknown(raw) => match type_name(raw) {
                Some(name) => format!("unknown records of type {name:?}"),
                None => "unknown records with no type".into(),
            },
        }
    }
}

fn type_name(record: Raw<'_>) -> Option<&str> {
    dag::from_slice(record.get("$type")?.as_bytes()).ok()
}

/// Text from the file is escaped, so that it cannot steer a terminal.
impl fmt::Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.account.escape_debug())?;
        if let Some(name) = self.display_name {
            write!(f, ", {name:?}")?;
        }
        writeln!(f, "\n{:6} blocks, which all match their CIDs", self.blocks)?;
        writeln!(f, "{:6} commits\n{:6} tree nodes", self.commits, self.nodes)?;
        self.records.iter().try_for_each(|(kind, count)| writeln!(f, "{count:6} {kind}"))
    }
}
