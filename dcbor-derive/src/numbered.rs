//! `numbered`, which gives fields or variants their keys by counting.

use crate::attr::Attrs;
use crate::errors::Errors;
use crate::key::{INTEGERS, Key, KeyValue};

/// Gives each of the members that takes a number its key, if their `owner` is `numbered`.
pub fn assign<'a>(
    owner: &Attrs,
    members: impl Iterator<Item = (&'a Attrs, &'a mut Key)>,
    errors: &mut Errors,
) {
    if !owner.has("numbered") {
        return;
    }
    // The next number. After a constant key no number is known, so this holds the constant's span.
    let mut next = Ok(owner.first_number);
    for (attrs, key) in members {
        if attrs.among(&["skip", "rest", "flatten", "other"]).next().is_some() {
            continue;
        }
        next = match (attrs.key.as_ref().map(|key| &key.value), next) {
            (Some(KeyValue::Integer(restart)), _) => Ok(restart + 1),
            (Some(KeyValue::Constant(_)), _) => Err(key.span),
            (Some(_), _) => next,
            (None, Ok(number)) if INTEGERS.contains(&number) => {
                key.value = KeyValue::Integer(number);
                Ok(number + 1)
            }
            (None, Ok(_)) => {
                return errors.add(key.span, "`numbered` would count beyond 2^64-1; write a `key` here");
            }
            (None, Err(constant)) => {
                let message = "`numbered` cannot count on from a constant; move this one after the counted ones, or give those a `key`";
                return errors.add(constant, message);
            }
        };
    }
}
