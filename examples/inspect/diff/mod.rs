//! One line for each place where two messages differ: `value at [2]["a"]: 1 vs 2`.
//!
//! The messages need not be valid. The profile only decides which spellings have the same value.

mod align;
mod excerpt;
mod tree;

use super::arguments::Arguments;
use super::heads::{BYTES, Head};
use super::notation::brief;
use super::path;
use super::profile::MAX_DEPTH;
use excerpt::NOTHING;
use std::collections::{HashMap, HashSet};
use std::hash::RandomState;
use std::io::{self, Write};
use std::ops::Range;
use tree::{Kind, Node, Tree};

const VALUE: &str = "value";
const SPELLING: &str = "spelling";
/// The lines about bytes that are no item, and so have no value.
const UNREAD: &str = "bytes";

/// Writes at least one line unless `a` and `b` are the same bytes.
pub fn write(a: &[u8], b: &[u8], arguments: &Arguments, out: &mut impl Write) -> io::Result<()> {
    let hasher = RandomState::new();
    let trees = [a, b].map(|input| Tree::new(input, arguments, &hasher));
    let items = trees.each_ref().map(|tree| tree.items().collect::<Vec<_>>());
    let mut diff = Diff { out, embedded: arguments.embedded, path: Vec::new() };
    let (false, &[first_a], &[first_b]) = (arguments.sequence, &items[0][..], &items[1][..]) else {
        return diff.lists([&items[0], &items[1]], |index| format!("item {} ", index + 1));
    };
    if first_a.stop().or(first_b.stop()).is_some() {
        return diff.unread([a, b], [first_a, first_b]);
    }
    diff.items([first_a, first_b])?;
    let rests = [&a[first_a.bytes().len()..], &b[first_b.bytes().len()..]];
    if rests[0] != rests[1] {
        let [a, b] = excerpt::hex(rests);
        writeln!(out, "{UNREAD} after the item: {a} vs {b}")?;
    }
    Ok(())
}

struct Diff<'o> {
    out: &'o mut dyn Write,
    embedded: bool,
    path: Vec<String>,
}

/// Writes the path's segment for an index in a list.
type Segment = fn(usize) -> String;

impl Diff<'_> {
    fn line(&mut self, what: &str, [a, b]: [String; 2]) -> io::Result<()> {
        let path = self.path.concat();
        writeln!(
            self.out,
            "{what} at {}: {a} vs {b}",
            if path.is_empty() { "the top" } else { path.trim_end() }
        )
    }

    fn inside(
        &mut self,
        segment: String,
        compare: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.path.push(segment);
        compare(self)?;
        self.path.pop();
        Ok(())
    }

    fn items(&mut self, sides: [Node; 2]) -> io::Result<()> {
        if are_identical(sides) {
            return Ok(());
        }
        if sides.iter().any(|side| side.kind() == Kind::Unread) {
            return self.unread(sides.map(Node::bytes), sides);
        }
        let [(tags_a, a), (tags_b, b)] = sides.map(Node::untagged);
        // The limit on the depth bounds the stack, and the length of a line.
        let can_enter = a.kind() == b.kind() && a.kind() != Kind::Scalar && self.path.len() <= MAX_DEPTH;
        if !tags_a.iter().map(|tag| tag.tag()).eq(tags_b.iter().map(|tag| tag.tag())) {
            self.whole(sides, "")?;
        } else {
            tags_a.into_iter().zip(tags_b).try_for_each(|(a, b)| self.heads([a, b]))?;
            if !can_enter {
                self.whole([a, b], "")?;
            }
        }
        if can_enter { self.containers([a, b]) } else { Ok(()) }
    }

    /// Compares two items without looking into them.
    fn whole(&mut self, sides: [Node; 2], label: &str) -> io::Result<()> {
        if are_identical(sides) {
            return Ok(());
        }
        // The hashes of equal bytes differ if one string is entered, and the other is in chunks.
        let is_same_value = sides[0].value() == sides[1].value()
            || excerpt::strings(sides, BYTES).is_some_and(|[a, b]| a == b);
        let mut shown =
            excerpt::items(sides, is_same_value, self.embedded).map(|side| format!("{label}{side}"));
        shown[1].extend(
            excerpt::offset_in_strings(sides).map(|at| format!(", first at byte {at} of the string")),
        );
        self.line(if is_same_value { SPELLING } else { VALUE }, shown)
    }

    /// Tells the first byte that differs, and why a side's items cannot be compared.
    fn unread(&mut self, bytes: [&[u8]; 2], sides: [Node; 2]) -> io::Result<()> {
        let offset = excerpt::first_difference(bytes);
        let [a, mut b] = excerpt::hex(bytes.map(|side| &side[offset..]));
        b += &format!(", from byte {offset}");
        for (name, stop) in ["A", "B"].into_iter().zip(sides.map(Node::stop)) {
            b.extend(stop.map(|stop| format!("; {name} at byte {}: {}", stop.offset, stop.reason)));
        }
        let better = bytes[usize::from(sides[0].stop().is_some())];
        self.inside(path::to_byte(better, offset, self.embedded), |this| this.line(UNREAD, [a, b]))
    }

    /// Tells of heads of different widths, unless different lengths account for that.
    fn heads(&mut self, sides: [Node; 2]) -> io::Result<()> {
        let heads = sides.map(|side| side.split_head().0);
        let forms = heads.map(|head| (head.len(), head[0] & 0x1f == 31));
        if forms[0] == forms[1] || heads.into_iter().all(is_shortest) {
            return Ok(());
        }
        let noun = match sides[0].kind() {
            Kind::Array => "array",
            Kind::Map => "map",
            Kind::Tag => "tag",
            _ => "byte string",
        };
        self.line(SPELLING, heads.map(|head| format!("{noun} head {}", hex::encode(head))))
    }

    fn containers(&mut self, sides: [Node; 2]) -> io::Result<()> {
        if are_identical(sides) {
            return Ok(());
        }
        self.heads(sides)?;
        let [a, b] = sides.map(|side| side.children().collect::<Vec<_>>());
        match sides[0].kind() {
            Kind::Array => self.lists([&a, &b], |index| format!("[{index}]")),
            Kind::Map => self.maps([a.as_chunks().0, b.as_chunks().0]),
            _ => self.inside(path::EMBEDDED.into(), |this| this.items([a[0], b[0]])),
        }
    }

    /// Pairs the entries by their keys' values. A key that is repeated pairs in its order.
    fn maps(&mut self, sides: [&[[Node; 2]]; 2]) -> io::Result<()> {
        let [a, b] = sides;
        let [keys_a, keys_b] = sides.map(counted_keys);
        let mut unpaired: HashMap<_, usize> = keys_b.iter().copied().zip(0..).collect();
        let partners: Vec<Option<usize>> = keys_a.iter().map(|key| unpaired.remove(key)).collect();
        let name = |key: Node| brief([key.bytes()], false);
        let segment =
            |key, (_, earlier)| format!("[{}{}]", name(key), if earlier > 0 { " again" } else { "" });

        let order: Vec<usize> = partners.iter().flatten().copied().collect();
        if let Some(pair) = order.windows(2).find(|pair| pair[0] > pair[1]) {
            let [x, y] = [pair[0], pair[1]].map(|index| name(b[index][0]));
            self.line(SPELLING, [format!("key {x} before {y}"), format!("key {y} before {x}")])?;
        }
        for ((&[key, value], &counted), partner) in a.iter().zip(&keys_a).zip(partners) {
            match partner.map(|index| b[index]) {
                Some([key_b, value_b]) if are_identical([key, key_b]) && are_identical([value, value_b]) => {}
                Some([key_b, value_b]) => self.inside(segment(key, counted), |this| {
                    this.whole([key, key_b], "key ")?;
                    this.items([value, value_b])
                })?,
                None => self.inside(segment(key, counted), |this| this.only_in(0, &[value]))?,
            }
        }
        for (&[key, value], &counted) in b.iter().zip(&keys_b).filter(|(_, key)| unpaired.contains_key(key)) {
            self.inside(segment(key, counted), |this| this.only_in(1, &[value]))?;
        }
        Ok(())
    }

    /// Compares the members of two arrays or sequences. An index is A's, unless only B has the member.
    fn lists(&mut self, sides: [&[Node]; 2], segment: Segment) -> io::Result<()> {
        let [a, b] = sides.map(|side| side.iter().map(|member| member.value()).collect::<Vec<_>>());
        let mut from = (0, 0);
        for (i, j) in align::matches(&a, &b) {
            self.gap(sides, [from.0..i, from.1..j], segment)?;
            self.members(sides, (i, j), segment)?;
            from = (i + 1, j + 1);
        }
        self.gap(sides, [from.0..a.len(), from.1..b.len()], segment)
    }

    fn members(&mut self, [a, b]: [&[Node]; 2], (i, j): align::Pair, segment: Segment) -> io::Result<()> {
        if are_identical([a[i], b[j]]) {
            return Ok(());
        }
        self.inside(segment(i), |this| this.items([a[i], b[j]]))
    }

    /// Compares members that have no equal on the other side. The longer side's surplus is taken as
    /// one run, placed where it leaves the other members most alike.
    fn gap(&mut self, sides: [&[Node]; 2], ranges: [Range<usize>; 2], segment: Segment) -> io::Result<()> {
        let [a, b] = &ranges;
        let (paired, surplus) = (a.len().min(b.len()), a.len().abs_diff(b.len()));
        let from_start = |index| (a.start + index, b.start + index);
        let from_end = |index| (a.end - paired + index, b.end - paired + index);
        let likeness = |(i, j): align::Pair| likeness([sides[0][i], sides[1][j]]);
        let (mut before, mut gain, mut best) = (0, 0, 0);
        for index in (0..paired).filter(|_| surplus > 0) {
            gain += likeness(from_start(index)) - likeness(from_end(index));
            if gain >= best {
                (before, best) = (index + 1, gain);
            }
        }
        (0..before).try_for_each(|index| self.members(sides, from_start(index), segment))?;
        if surplus > 0 {
            let longer = usize::from(b.len() > a.len());
            let start = ranges[longer].start + before;
            self.inside(segment(start), |this| this.only_in(longer, &sides[longer][start..start + surplus]))?;
        }
        (before..paired).try_for_each(|index| self.members(sides, from_end(index), segment))
    }

    fn only_in(&mut self, side: usize, items: &[Node]) -> io::Result<()> {
        let mut shown = [NOTHING; 2].map(String::from);
        if let [item] = items
            && item.kind() == Kind::Unread
        {
            let mut bytes = [&[][..]; 2];
            bytes[side] = item.bytes();
            return self.line(UNREAD, excerpt::hex(bytes));
        }
        let read = items.iter().take_while(|item| item.kind() != Kind::Unread);
        let count = if items.len() > 1 { format!(" ({} items)", items.len()) } else { String::new() };
        shown[side] = brief(read.map(|item| item.bytes()), self.embedded) + &count;
        self.line(VALUE, shown)
    }
}

fn are_identical([a, b]: [Node; 2]) -> bool {
    a.bytes() == b.bytes()
}

fn is_shortest(head: &[u8]) -> bool {
    let least = match head.len() {
        1 => 0,
        2 => 24,
        len => 1 << (4 * (len - 1)),
    };
    Head::of(head).is_some_and(|head| head.argument >= Some(least))
}

/// Each key's value, and how many earlier keys of the map have that value too.
fn counted_keys(entries: &[[Node; 2]]) -> Vec<(u64, usize)> {
    let mut counts = HashMap::new();
    let count =
        |[key, _]: &[Node; 2]| (key.value(), *counts.entry(key.value()).and_modify(|n| *n += 1).or_insert(0));
    entries.iter().map(count).collect()
}

/// How many of the items directly inside one side are inside the other too, and one more for the same type.
fn likeness(sides: [Node; 2]) -> isize {
    let [a, b] = sides.map(|side| side.untagged().1);
    let in_a: HashSet<u64> = a.children().map(Node::value).collect();
    let shared = b.children().filter(|child| in_a.contains(&child.value())).count();
    shared as isize + isize::from(a.bytes()[0] >> 5 == b.bytes()[0] >> 5)
}
