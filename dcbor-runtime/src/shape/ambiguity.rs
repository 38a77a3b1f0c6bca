//! Whether an array's grammar has only one reading.
//!
//! The decoder takes a field that may be absent if items are left and the next head is one of the field's. That
//! choice is right for every value exactly if nothing that may come next has one of those heads too. Each array
//! checks its own members, and a group's own codec checks the members inside that group.

use super::group::{Content, Group, Member, Obstacle};
use super::heads::{Heads, OPAQUE};
use super::message::Message;
use super::overlap::Shared;
use super::starts::leading;
use crate::rules::profile::Profile;
use crate::rules::tag;

/// One item that a member can start or end with.
#[derive(Clone, Copy)]
struct Item {
    /// The member of the array that is being checked.
    outer: &'static Member,
    /// The member that is the item: `outer`, or one in its group.
    inner: &'static Member,
    is_opaque: bool,
}

/// An item that may be absent, and an item that may then stand in its place.
struct Clash {
    absent: Item,
    next: Item,
    shared: Shared,
    /// The second item is that of the next repetition.
    repeats: bool,
}

impl Group {
    /// Fails the constant, at the caller's span, if the member at `index` of the array at `array` is misplaced, or
    /// is ambiguous in every profile.
    #[track_caller]
    pub const fn refuse_member(&self, array: usize, index: usize) {
        let (member, later) = (&self.arrays[array][index], self.arrays[array].split_at(index + 1).1);
        if let Content::Group(group) = member.content {
            group.refuse_misplaced(member, later);
        }
        if let Some(clash) = clash_after(member, later, false) {
            clash.fail(false);
        }
    }

    /// The same for every member of the array, in the profile `P`. Where the profile is chosen at run time, it
    /// gives the reason for an error then.
    #[track_caller]
    pub const fn ambiguity<P: Profile>(&self, array: usize) -> Option<&'static str> {
        let (mut members, mut index, mut reason) = (self.arrays[array], 0, None);
        while let [member, later @ ..] = members {
            if let Content::Group(group) = member.content {
                group.refuse_misplaced(member, later);
            }
            if let Some(clash) = clash_after(member, later, P::DCBOR) {
                self.refuse_member(array, index);
                if !P::DEFERRED {
                    clash.fail(true);
                }
                reason = Some("under dCBOR, an integer and a float of this array start alike");
            }
            (members, index) = (later, index + 1);
        }
        reason
    }

    /// Fails the constant unless the type is a group. `user` says what needs a group.
    #[track_caller]
    pub(crate) const fn require(&self, user: &str) {
        self.refuse_obstacle(Message::new(user));
    }

    #[track_caller]
    const fn refuse_obstacle(&self, mut message: Message) {
        match self.obstacle {
            Some(Obstacle::Shape) => message.fail(
                " takes a group: a tuple, or a derived struct or `array` enum that is written as an array, with \
                 no tag, conversion or `other` variant; a newtype is a group only with `array`",
            ),
            Some(Obstacle::Optional(name)) => {
                message.push(b" takes a group, and a group cannot have the `optional` field ");
                message.push_name(name);
                message.fail("; give that field `omit` instead")
            }
            None => {}
        }
    }

    /// Checks this group as the content of `member`, which `later` members follow.
    #[track_caller]
    const fn refuse_misplaced(&self, member: &Member, later: &[Member]) {
        if self.obstacle.is_some() {
            let mut message = Message::new("`flatten` on ");
            message.push_name(member.name);
            self.refuse_obstacle(message);
        }
        let is_empty = member.varies() && self.can_be_empty;
        let is_early = member.has_rest() && !later.is_empty();
        if !(is_empty || is_early || (member.is_rest && self.rest_field().is_some())) {
            return;
        }
        let mut message = Message::new("the group in ");
        message.push_name(member.name);
        let Some(rest) = (if is_empty { None } else { self.rest_field() }) else {
            message.push(b" can be empty, so the bytes would not show ");
            message.push(if member.is_rest { b"how often it stands" } else { b"whether it is there" });
            message.fail("; give the group a required field")
        };
        message.push(b" has the `rest` field ");
        message.push_name(rest.name);
        message.push(b", which takes all the items that are left, so ");
        if let [next, ..] = later {
            message.push_name(next.name);
            message.fail(" cannot follow it; move the group to the end, or remove `flatten`");
        }
        message.fail("the group cannot be repeated; remove `flatten`, or that `rest`")
    }

    const fn rest_field(&self) -> Option<&'static Member> {
        let mut arrays = self.arrays;
        while let [array, others @ ..] = arrays {
            match array.last() {
                Some(last) if last.is_rest => return Some(last),
                Some(Member { content: Content::Group(group), .. }) if group.len.most == usize::MAX => {
                    return group.rest_field();
                }
                _ => arrays = others,
            }
        }
        None
    }
}

/// Something in `member` that may be absent, and that starts like what may follow it.
const fn clash_after(member: &'static Member, later: &'static [Member], dcbor: bool) -> Option<Clash> {
    if !member.varies() && matches!(member.content, Content::Item(_)) {
        return None;
    }
    if member.is_rest {
        let Some(clash) = clash_inside(Item::of(member), Item::of(member), dcbor) else { return None };
        return Some(Clash { repeats: true, ..clash });
    }
    let mut followers = later;
    while let [next, others @ ..] = followers {
        // Each field of a run that may be absent meets all the others, and a long run needs tags. A constant is
        // evaluated slowly, so two different tags are told apart here, with no call.
        let differ_by_tag = matches!(
            (&member.content, &next.content),
            (Content::Item(Heads { bits: 0, tag: Some(own), .. }), Content::Item(Heads { bits: 0, tag: Some(other), .. }))
                if *own != *other && *own != tag::EXTENDED_TIME && *other != tag::EXTENDED_TIME
        );
        if !differ_by_tag && let Some(clash) = clash_at_end(Item::of(member), Item::of(next), dcbor) {
            return Some(clash);
        }
        followers = if next.times.least == 0 || next.can_be_empty() { others } else { &[] };
    }
    None
}

/// A clash of the start of `next` with `absent` itself if that may be absent, or with the end of its group.
const fn clash_at_end(absent: Item, next: Item, dcbor: bool) -> Option<Clash> {
    if absent.inner.varies()
        && let Some(clash) = clash_of_starts(absent, next, dcbor)
    {
        return Some(clash);
    }
    clash_inside(absent, next, dcbor)
}

/// A clash of the start of `next` with the members that may be absent at the end of the group in `absent`.
const fn clash_inside(absent: Item, next: Item, dcbor: bool) -> Option<Clash> {
    let Content::Group(Group { arrays, .. }) = absent.inner.content else { return None };
    let mut arrays = *arrays;
    while let [array, others @ ..] = arrays {
        let mut members = *array;
        while let [earlier @ .., last] = members {
            if let Some(clash) = clash_at_end(absent.at(last), next, dcbor) {
                return Some(clash);
            }
            members = if last.can_be_empty() { earlier } else { &[] };
        }
        arrays = others;
    }
    None
}

/// A head that both can start with.
const fn clash_of_starts(absent: Item, next: Item, dcbor: bool) -> Option<Clash> {
    let (mut arrays, is_absents) = match (&absent.inner.content, &next.inner.content) {
        (Content::Item(own), Content::Item(other)) => {
            let Some(shared) = shared_head(own, other, dcbor) else { return None };
            return Some(Clash { absent, next, shared, repeats: false });
        }
        (Content::Group(group), _) => (group.arrays, true),
        (_, Content::Group(group)) => (group.arrays, false),
    };
    while let [array, others @ ..] = arrays {
        let mut members = leading(array);
        while let [first, later @ ..] = members {
            let (absent, next) = if is_absents { (absent.at(first), next) } else { (absent, next.at(first)) };
            if let Some(clash) = clash_of_starts(absent, next, dcbor) {
                return Some(clash);
            }
            members = later;
        }
        arrays = others;
    }
    None
}

/// In an `untagged` enum a time leaves tag 1001 to another variant. Here a time keeps that tag.
const fn shared_head(own: &Heads, other: &Heads, dcbor: bool) -> Option<Shared> {
    match own.shared(other, dcbor) {
        None if own.writes_tag(tag::EXTENDED_TIME) && other.writes_tag(tag::EXTENDED_TIME) => {
            Some(Shared::Tag(tag::EXTENDED_TIME))
        }
        shared => shared,
    }
}

impl Item {
    const fn of(member: &'static Member) -> Self {
        Self { outer: member, inner: member, is_opaque: false }.at(member)
    }

    const fn at(self, inner: &'static Member) -> Self {
        Self {
            inner,
            is_opaque: matches!(&inner.content, Content::Item(heads) if heads.bits & OPAQUE != 0),
            ..self
        }
    }

    const fn describe(self, message: &mut Message) {
        message.push_name(self.inner.name);
        if matches!(self.outer.content, Content::Group(_)) {
            message.push(b" in ");
            message.push_name(self.outer.name);
        }
    }
}

impl Clash {
    #[track_caller]
    const fn fail(self, is_by_reduction: bool) -> ! {
        let mut message = Message::new("");
        self.absent.describe(&mut message);
        message.push(b" may be absent, and ");
        message.push(if self.repeats { b"the next repetition's " } else { b"" });
        self.next.describe(&mut message);
        message.push(b" may stand in its place; both can start with ");
        self.shared.describe(&mut message);
        if is_by_reduction {
            message.fail(", as dCBOR writes whole floats as integers; give one a `tag`, or use `cdep`");
        }
        if self.absent.is_opaque || self.next.is_opaque {
            message.push(b", as ");
            message.push_name(if self.absent.is_opaque {
                self.absent.inner.name
            } else {
                self.next.inner.name
            });
            message.push(b" goes through a codec or a hand-written impl, which may write anything");
        }
        message.fail("; give them different types or `tag`s, or put a required field between them")
    }
}
