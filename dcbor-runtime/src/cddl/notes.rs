//! The comments above a rule, which hold what decides a value's bytes and CDDL cannot say.

use alloc::string::String;
use alloc::{format, vec::Vec};

/// The notes of one rule.
#[derive(Debug, Default)]
pub(super) struct Notes {
    lines: Vec<String>,
    /// The variant and the field that are being described.
    path: Vec<&'static str>,
    /// The kinds in the type of the member that is being described, in order, and whether each is the usual
    /// kind.
    kinds: Vec<(String, bool)>,
}

/// A field or a variant that is being described: where its line goes, and where its kinds start.
pub(super) struct Open(usize, usize);

impl Notes {
    pub(super) fn open(&mut self, name: &'static str) -> Open {
        self.path.push(name);
        Open(self.lines.len(), self.kinds.len())
    }

    pub(super) fn kind(&mut self, kind: &str, usual: bool) {
        self.kinds.push((kind.into(), usual));
    }

    /// Gives the member a line, if there is anything to say.
    pub(super) fn close(&mut self, Open(line, first_kind): Open, notes: &[String]) {
        let mut kinds = self.kinds.split_off(first_kind);
        // The usual ones stay beside another, to show its place.
        if kinds.iter().all(|(_, usual)| *usual) {
            kinds.clear();
        }
        let all: Vec<_> =
            notes.iter().chain(kinds.iter().map(|(kind, _)| kind)).map(String::as_str).collect();
        if !all.is_empty() {
            self.lines.insert(line, format!("{}: {}", self.path.join("."), all.join(", ")));
        }
        self.path.pop();
    }

    /// The rule's whole comment, which starts with `doc`.
    pub(super) fn finish(mut self, doc: &str) -> String {
        self.path.push("Self");
        self.close(Open(self.lines.len(), 0), &[]);
        doc.lines().chain(self.lines.iter().map(String::as_str)).collect::<Vec<_>>().join("\n")
    }
}
