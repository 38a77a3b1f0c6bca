//! Steps through items of any spelling, which the rewriter has found well-formed and within depth.

use crate::rules::head;

/// Ends an item of indefinite length.
pub(super) const BREAK: u8 = 0xff;

/// What an item holds: an array's items, a map's keys and values in turn, a tag's content or a
/// string's chunks. Each is given as the input from there on.
pub(super) struct Children<'a> {
    rest: &'a [u8],
    /// `None` up to a break.
    left: Option<usize>,
}

pub(super) fn children(item: &[u8]) -> Children<'_> {
    let Ok((head, tail)) = head::split_any_width(item) else {
        return match head::after_foreign_simple(item) {
            Some(rest) => Children { rest, left: Some(0) },
            None => Children { rest: &item[1..], left: None },
        };
    };
    let (content, children) = head.announces();
    Children { rest: &tail[content..], left: Some(children) }
}

impl<'a> Iterator for Children<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        match &mut self.left {
            Some(0) => return None,
            Some(left) => *left -= 1,
            None if self.rest[0] == BREAK => {
                (self.rest, self.left) = (&self.rest[1..], Some(0));
                return None;
            }
            None => {}
        }
        let child = self.rest;
        self.rest = after(child);
        Some(child)
    }
}

impl<'a> Children<'a> {
    /// The input after the latest child, and at the end after the item.
    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }
}

/// The input after the item that it starts with.
pub(super) fn after(item: &[u8]) -> &[u8] {
    let mut children = children(item);
    while children.next().is_some() {}
    children.rest
}

/// How far into the string `item` its content's byte number `index` stands.
pub(super) fn content_offset(item: &[u8], mut index: usize) -> usize {
    if let Ok((head, _)) = head::split_any_width(item) {
        return head.len() + index;
    }
    for (head, content) in children(item).filter_map(|chunk| head::split_any_width(chunk).ok()) {
        match index.checked_sub(head.argument as usize) {
            Some(later) => index = later,
            None => return item.len() - content.len() + index,
        }
    }
    0
}
