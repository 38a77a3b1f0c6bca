//! Finds the members that two lists share, so that an inserted member does not displace all after it.

use std::collections::HashMap;

/// How many edits one search looks ahead. The time is at most in proportion to this times the length.
const MAX_EDITS: usize = 128;

/// An index in the first list, and one in the second.
pub type Pair = (usize, usize);

/// Pairs of equal members, in the order of both lists.
///
/// They leave the fewest insertions, removals and replacements, if that is at most `MAX_EDITS`.
pub fn matches(a: &[u64], b: &[u64]) -> Vec<Pair> {
    let tail = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    let end = (a.len() - tail, b.len() - tail);
    let (a, b) = (&a[..end.0], &b[..end.1]);
    let mut pairs = Vec::new();
    if search(a, b, (0, 0), &mut pairs) != end {
        pairs.clear();
        let mut from = (0, 0);
        for to in anchors(a, b).into_iter().chain([end]) {
            while from.0 < to.0 && from.1 < to.1 {
                from = search(&a[..to.0], &b[..to.1], from, &mut pairs);
            }
            from = (to.0 + 1, to.1 + 1);
            pairs.extend((to != end).then_some(to));
        }
    }
    pairs.extend((0..tail).map(|index| (end.0 + index, end.1 + index)));
    pairs
}

/// The furthest point that some number of edits reaches on one diagonal.
#[derive(Clone, Copy)]
struct Reach {
    to: Pair,
    /// How many equal members lie between the last edit and `to`.
    equal: usize,
    /// Where the reach that it continues is, in the row with one edit less.
    parent: usize,
}

/// Ukkonen's search for the fewest edits. Adds the pairs on the way that gets furthest from `from`,
/// and returns where that way ends.
fn search(a: &[u64], b: &[u64], from: Pair, pairs: &mut Vec<Pair>) -> Pair {
    let slide = |(i, j): Pair, parent| {
        let equal = a[i..].iter().zip(&b[j..]).take_while(|(a, b)| a == b).count();
        Reach { to: (i + equal, j + equal), equal, parent }
    };
    // Row `n` has the reaches with `n` edits, from `n` removals on the left to `n` insertions on the right.
    let mut rows = vec![vec![Some(slide(from, 0))]];
    let is_done = |row: &[Option<Reach>]| row.iter().flatten().any(|reach| reach.to == (a.len(), b.len()));
    while let Some(last) = rows.last().filter(|last| rows.len() <= MAX_EDITS && !is_done(last)) {
        let row = (0..last.len() + 2).map(|column| {
            // A removal, an insertion and a replacement. The last wins a tie.
            let edits = [(0, (1, 0)), (2, (0, 1)), (1, (1, 1))].into_iter().filter_map(|(back, step)| {
                let parent = column.checked_sub(back)?;
                let (i, j) = (*last.get(parent)?)?.to;
                (i + step.0 <= a.len() && j + step.1 <= b.len()).then_some(((i + step.0, j + step.1), parent))
            });
            edits.max_by_key(|&(to, _)| to).map(|(to, parent)| slide(to, parent))
        });
        rows.push(row.collect());
    }
    let last = rows.last().into_iter().flatten().enumerate();
    let furthest =
        last.filter_map(|(column, reach)| Some((column, (*reach)?.to))).max_by_key(|(_, (i, j))| i + j);
    let (mut column, end) = furthest.unwrap_or((0, (a.len(), b.len())));
    let known = pairs.len();
    for row in rows.iter().rev() {
        let Some(Reach { to: (i, j), equal, parent }) = row[column] else { break };
        pairs.extend((1..=equal).map(|back| (i - back, j - back)));
        column = parent;
    }
    pairs[known..].reverse();
    end
}

/// The longest chain, in the order of both lists, of members that each list has exactly once.
fn anchors(a: &[u64], b: &[u64]) -> Vec<Pair> {
    let (in_a, in_b) = (single_places(a), single_places(b));
    let shared: Vec<Pair> = a.iter().filter_map(|member| in_a[member].zip(*in_b.get(member)?)).collect();
    // `ends[n]` is the pair that ends a chain of `n + 1` earliest in `b`.
    let (mut ends, mut previous) = (Vec::<usize>::new(), Vec::new());
    for (index, &(_, j)) in shared.iter().enumerate() {
        let len = ends.partition_point(|&end| shared[end].1 < j);
        previous.push(ends[..len].last().copied());
        match ends.get_mut(len) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let backwards = std::iter::successors(ends.last().copied(), |&index| previous[index]);
    let mut chain: Vec<Pair> = backwards.map(|index| shared[index]).collect();
    chain.reverse();
    chain
}

/// Each member's index, or `None` if it stands more than once.
fn single_places(list: &[u64]) -> HashMap<u64, Option<usize>> {
    let mut places = HashMap::new();
    for (index, &member) in list.iter().enumerate() {
        places.entry(member).and_modify(|place| *place = None).or_insert(Some(index));
    }
    places
}
