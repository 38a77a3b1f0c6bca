//! The text of groups, and of the bounds on a length.

use super::syntax::{Member, array, array_item, choice, group, separated};
use crate::shape::bounds::Bounds;
use alloc::string::String;
use alloc::{format, vec, vec::Vec};

/// The members of a struct's one array, or of each variant's array after the variant's doc comment.
pub type Arrays = Vec<(&'static str, Vec<Member>)>;

/// An item without a label.
pub(super) fn unlabelled(value: String) -> Member {
    Member { doc: "", optional: false, key: String::new(), value }
}

/// The items of a type whose description is written by hand.
pub(super) fn unknown() -> Arrays {
    vec![("", vec![unlabelled("* any".into())])]
}

/// The type of a struct that is a group.
pub fn only_array(arrays: Arrays) -> String {
    arrays.iter().map(|(_, members)| array(members)).collect()
}

/// The type of an enum that is a group.
pub fn any_array(arrays: Arrays) -> String {
    choice(&arrays.iter().map(|(doc, members)| (*doc, array(members))).collect::<Vec<_>>())
}

/// The items of any one of the arrays, in parentheses.
pub fn flattened(arrays: Arrays) -> String {
    let all: Vec<_> = arrays.iter().map(|(doc, members)| (*doc, group('(', members, ')'))).collect();
    match (&all[..], separated(&all, "//")) {
        ([("", only)], _) => only.clone(),
        (_, any) if any.contains('\n') => format!("({any}\n)"),
        (_, any) => format!("({any})"),
    }
}

/// How often something stands, if that is within `times`.
fn occurrence(times: Bounds) -> String {
    match (times.least, times.most) {
        (0, usize::MAX) => "*".into(),
        (1, usize::MAX) => "+".into(),
        (least, usize::MAX) => format!("{least}*"),
        (least, most) => format!("{least}*{most}"),
    }
}

/// The member of an array that stands for all its remaining items, or for groups if `is_flat`.
pub fn remaining(doc: &'static str, times: Bounds, is_flat: bool, content: String) -> Member {
    let content = if is_flat { content } else { array_item(content) };
    Member { doc, ..unlabelled(format!("{} {content}", occurrence(times))) }
}

/// The `description` of a string or a collection, with `len` in place of the bounds that it has.
pub fn within(description: String, len: Bounds) -> String {
    let (first, others) = description.split_once(' ').unwrap_or((&description, ""));
    if let Some(open @ ("[" | "{")) = first.get(..1) {
        return format!("{open}{} {others}", occurrence(len));
    }
    let size = match (len.least, len.most) {
        (0, usize::MAX) => return description,
        (least, most) if least == most => format!("{least}"),
        // A range of CDDL needs both ends, and no head holds a larger length.
        (least, usize::MAX) => format!("({least}..{})", u64::MAX),
        (least, most) => format!("({least}..{most})"),
    };
    format!("{first} .size {size}{}", if description.ends_with(" / null") { " / null" } else { "" })
}
