//! The grammar of a type's arrays, known at compile time.
//!
//! A *group* is a type whose items can stand in another array, or in a sequence.

use super::bounds::Bounds;
use super::heads::Heads;

/// One field of an array, or the key of a variant.
#[derive(Clone, Copy)]
pub struct Member {
    pub(super) name: &'static str,
    pub(super) content: Content,
    /// How often the content stands in the array.
    pub(super) times: Bounds,
    pub(super) is_rest: bool,
    /// How many required items follow it without a member of their own.
    unlisted: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Content {
    Item(Heads),
    Group(&'static Group),
}

impl Member {
    const fn new(name: &'static str, content: Content) -> Self {
        Self { name, content, times: Bounds::exactly(1), is_rest: false, unlisted: 0 }
    }

    /// One item, which starts with one of the `heads`.
    pub const fn item(name: &'static str, heads: Heads) -> Self {
        Self::new(name, Content::Item(heads))
    }

    /// A `flatten` field.
    pub const fn group(name: &'static str, group: &'static Group) -> Self {
        Self::new(name, Content::Group(group))
    }

    /// The member has `omit`.
    pub const fn omit(self) -> Self {
        Self { times: Bounds { least: 0, most: 1 }, ..self }
    }

    /// The member has `rest`, and its vector has a length within `times`.
    pub const fn rest(self, times: Bounds) -> Self {
        Self { times, is_rest: true, ..self }
    }

    /// This required item is followed by `count` more. No choice looks at those, so they need no heads.
    pub const fn and(self, count: usize) -> Self {
        Self { unlisted: count, ..self }
    }

    /// Whether the input decides how often the member stands.
    pub(super) const fn varies(&self) -> bool {
        self.is_rest || self.times.least == 0
    }

    pub(super) const fn can_be_empty(&self) -> bool {
        self.times.least == 0 || matches!(self.content, Content::Group(group) if group.can_be_empty)
    }

    pub(super) const fn has_rest(&self) -> bool {
        self.is_rest || matches!(self.content, Content::Group(group) if group.len.most == usize::MAX)
    }

    /// How many items the content has, each time that it stands.
    pub(super) const fn content_len(&self) -> Bounds {
        match self.content {
            Content::Item(_) => Bounds::exactly(1),
            Content::Group(group) => group.len,
        }
    }

    /// How many items the member takes. A `rest` field checks its own bounds, so it counts as any number.
    const fn len(&self) -> Bounds {
        let own = match self.content_len() {
            _ if self.is_rest => Bounds::ANY,
            len if self.varies() => Bounds { least: 0, ..len },
            len => len,
        };
        own.plus(Bounds::exactly(self.unlisted))
    }

    const fn most_items(&self) -> usize {
        let each = match self.content {
            Content::Item(_) => 1,
            Content::Group(group) => group.most_items,
        };
        each.saturating_mul(self.times.most).saturating_add(self.unlisted)
    }
}

/// Why a type is no group.
#[derive(Clone, Copy)]
pub(super) enum Obstacle {
    /// It is no array, or has a tag, a conversion or an `other` variant.
    Shape,
    /// It has this `optional` field.
    Optional(&'static str),
}

/// The arrays of a type: a struct's one, or those of an enum's variants.
#[derive(Clone, Copy)]
pub struct Group {
    pub(super) arrays: &'static [&'static [Member]],
    pub(super) obstacle: Option<Obstacle>,
    /// How many items an array's head may announce. There is an upper bound unless a field has `rest`.
    pub(crate) len: Bounds,
    /// The most items of any value, with the bounds of a `rest` field.
    pub most_items: usize,
    pub(super) can_be_empty: bool,
}

impl Group {
    /// That of a type which is no group.
    pub const NONE: Self = Self::new(&[]).unflattenable();

    /// A group that is any one of the arrays.
    pub const fn new(arrays: &'static [&'static [Member]]) -> Self {
        let mut group =
            Self { arrays, obstacle: None, len: Bounds::exactly(1), most_items: 0, can_be_empty: false };
        let mut index = 0;
        while index < arrays.len() {
            let (mut members, mut most_items, mut can_be_empty) = (arrays[index], 0usize, true);
            while let [member, later @ ..] = members {
                most_items = most_items.saturating_add(member.most_items());
                can_be_empty &= member.can_be_empty();
                members = later;
            }
            let len = group.array_len(index);
            group.len = if index == 0 { len } else { group.len.or(len) };
            group.most_items = if most_items > group.most_items { most_items } else { group.most_items };
            group.can_be_empty |= can_be_empty;
            index += 1;
        }
        group
    }

    /// The type has these arrays, but is no group.
    pub const fn unflattenable(self) -> Self {
        Self { obstacle: Some(Obstacle::Shape), ..self }
    }

    /// The type would be a group but for this `optional` field.
    pub const fn with_optional(self, name: &'static str) -> Self {
        Self { obstacle: Some(Obstacle::Optional(name)), ..self }
    }

    /// How many items the head of the array at `index` may announce.
    pub const fn array_len(&self, index: usize) -> Bounds {
        let (mut members, mut len) = (self.arrays[index], Bounds::exactly(0));
        while let [member, later @ ..] = members {
            (len, members) = (len.plus(member.len()), later);
        }
        len
    }
}
