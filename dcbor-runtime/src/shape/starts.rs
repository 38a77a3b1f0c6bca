//! Whether an `omit` field is there: the heads that it starts with, as a test of the next byte.

use super::group::{Content, Group, Member};
use super::heads::{ANY_TAG, BIGNUM, BOOL, FLOAT, Heads, KNOWN_NULL, NULL, SIZED};
use crate::rules::head::{self, Head};
use crate::rules::kind::ErrorKind;
use crate::rules::profile::Profile;

/// What an `omit` field can start with in one profile.
#[derive(Clone, Copy)]
pub struct Starts {
    /// The kinds of item, as bits of `Heads`, that start the field whatever their head's argument is.
    always: u16,
    /// The kinds that start the field only with some tag numbers or lengths.
    sometimes: u16,
    /// The field, if any kind needs its argument.
    member: Option<&'static Member>,
    /// How many items the field has at least, if it is there.
    pub(crate) least: usize,
}

impl Starts {
    /// Those of the member at `index` of the group's array at `array`.
    pub const fn of<P: Profile>(group: &'static Group, array: usize, index: usize) -> Self {
        let member = &group.arrays[array][index];
        let mut starts = Self { always: 0, sometimes: 0, member: None, least: member.content_len().least };
        starts.add(member, P::DCBOR);
        starts.sometimes &= !starts.always;
        if starts.sometimes != 0 {
            starts.member = Some(member);
        }
        starts
    }

    const fn add(&mut self, member: &Member, dcbor: bool) {
        let mut arrays = match &member.content {
            Content::Item(heads) => return self.add_heads(heads, dcbor),
            Content::Group(group) => group.arrays,
        };
        while let [array, others @ ..] = arrays {
            let mut members = leading(array);
            while let [member, later @ ..] = members {
                self.add(member, dcbor);
                members = later;
            }
            arrays = others;
        }
    }

    const fn add_heads(&mut self, heads: &Heads, dcbor: bool) {
        let (bits, mut fixed) = (heads.bits(dcbor), 0);
        // No type fixes its length at the largest.
        if !heads.has_len(Heads::BYTES.bits, Some(u64::MAX)) {
            fixed |= Heads::BYTES.bits;
        }
        if !heads.has_len(Heads::ARRAY.bits, Some(u64::MAX)) {
            fixed |= Heads::ARRAY.bits;
        }
        self.always |= bits & !fixed;
        self.sometimes |= bits & fixed;
        if bits & BIGNUM != 0 || heads.names_a_tag() {
            self.sometimes |= ANY_TAG;
        }
    }

    /// Whether the field starts the input. It is an error if the head that would tell is cut off or broken.
    #[inline(always)]
    pub(crate) fn accept<P: Profile>(self, input: &[u8]) -> Result<bool, ErrorKind> {
        let &initial = input.first().ok_or(ErrorKind::Truncated)?;
        let kind = match initial {
            _ if initial < head::SIMPLE || self.always & (BOOL | NULL | FLOAT) == 0 => 1 << (initial >> 5),
            head::FALSE | head::TRUE => BOOL,
            // Lenient decoding reads `undefined` as a `None`, and so never as the content of this `Some`.
            head::UNDEFINED if self.always & KNOWN_NULL != 0 => 0,
            head::NULL | head::UNDEFINED => NULL,
            _ => FLOAT,
        };
        match self.member {
            Some(member) if self.sometimes & kind != 0 => accepts_argument(member, input, P::DCBOR),
            _ => Ok(self.always & kind != 0),
        }
    }
}

/// The members that can give the first item: those up to the first that is never empty.
pub(super) const fn leading(members: &[Member]) -> &[Member] {
    let mut len = 0;
    while len < members.len() && (len == 0 || members[len - 1].can_be_empty()) {
        len += 1;
    }
    members.split_at(len).0
}

#[inline(never)]
fn accepts_argument(member: &Member, input: &[u8], dcbor: bool) -> Result<bool, ErrorKind> {
    head::split(input).map(|(head, _)| starts_with(member, head, dcbor))
}

fn starts_with(member: &Member, head: Head, dcbor: bool) -> bool {
    match &member.content {
        Content::Item(heads) if head.major() == head::TAG => heads.writes_tag(head.argument),
        Content::Item(heads) => {
            let kind = 1 << (head.initial >> 5);
            heads.contains(head, dcbor) && (kind & SIZED == 0 || heads.has_len(kind, Some(head.argument)))
        }
        Content::Group(group) => {
            group.arrays.iter().flat_map(|array| leading(array)).any(|first| starts_with(first, head, dcbor))
        }
    }
}
