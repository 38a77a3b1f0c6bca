//! The two ways in which a check refuses an attribute.

use crate::attr::Attrs;
use crate::errors::Errors;

/// Reports the second of `names` that was written, and says whether there was one.
pub fn exclusive(attrs: &Attrs, names: &[&str], errors: &mut Errors) -> bool {
    let mut written = attrs.among(names);
    let Some(first) = written.next() else { return false };
    // `tag` may be written several times.
    let Some(second) = written.find(|name| *name != first) else { return false };
    errors.add(second.span(), format!("`{second}` conflicts with `{first}`; remove one of them"));
    true
}

/// Reports the first of `names` that was written, and says whether there was one.
pub fn refuse(attrs: &Attrs, names: &[&str], reason: &str, errors: &mut Errors) -> bool {
    attrs.among(names).next().map(|name| errors.add(name.span(), format!("`{name}` {reason}"))).is_some()
}
