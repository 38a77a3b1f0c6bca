//! The trait, and the rules that its impls collect.

use super::groups::{self, Arrays};
use super::notes::Notes;
use super::syntax;
use crate::rules::profile::{Cdep, Dag, Dcbor, Profile};
use crate::rules::tag;
use crate::shape::kind::Kind;
use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};

/// A type that can say in CDDL what it encodes to.
///
/// Derive it, or return a CDDL type expression by hand:
///
/// ```
/// use dcbor_runtime::cddl::{self, Cddl, Schema};
///
/// struct Rgb(u32);
///
/// impl Cddl for Rgb {
///     fn describe(schema: &mut Schema) -> String {
///         <[u8; 3]>::describe(schema)
///     }
/// }
///
/// assert_eq!(cddl::schema::<Rgb>(), "root = bytes .size 3\n");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no CDDL description",
    label = "does not implement `Cddl`",
    note = "add `#[derive(Cddl)]` to the type"
)]
pub trait Cddl {
    /// The CDDL type of `Self`. Describing another type adds the rules that it needs to `schema`.
    fn describe(schema: &mut Schema) -> String;

    // As in `Encode`, the hidden items are not part of the API.

    /// Whether the type is `u8` or an `Option`.
    #[doc(hidden)]
    const __KIND: Kind = Kind::Other;

    /// Whether `__KIND` is `Optional`. No impl sets it. Generated code needs a plain constant in its tables of keys.
    #[doc(hidden)]
    const __OPTIONAL: bool = matches!(Self::__KIND, Kind::Optional);

    /// Describes the content of `Some`, or any other type as it is.
    #[doc(hidden)]
    fn __describe_present(schema: &mut Schema) -> String {
        Self::describe(schema)
    }

    /// The entries of a struct that can be flattened. Of any other type's, nothing is known.
    #[doc(hidden)]
    fn __members(_schema: &mut Schema) -> syntax::Members {
        syntax::Members { open: true, ..Default::default() }
    }

    /// The items of a group. Of any other type's, nothing is known.
    #[doc(hidden)]
    fn __items(_schema: &mut Schema) -> Arrays {
        groups::unknown()
    }
}

/// The dCBOR schema of `T` and all that it uses. The first rule describes `T`.
pub fn schema<T: Cddl + ?Sized>() -> String {
    Schema::print::<Dcbor, T>()
}

/// The CDEP schema of `T` and all that it uses. The first rule describes `T`.
pub fn cdep_schema<T: Cddl + ?Sized>() -> String {
    Schema::print::<Cdep, T>()
}

/// The DAG-CBOR schema of `T` and all that it uses. The first rule describes `T`.
///
/// This function does not check that the profile can write `T`. For example, a time is described with its
/// tag.
pub fn dag_schema<T: Cddl + ?Sized>() -> String {
    Schema::print::<Dag, T>()
}

/// The rules that have been collected so far.
#[derive(Debug)]
pub struct Schema {
    /// Whether the type being described follows dCBOR's rules.
    pub(crate) dcbor: bool,
    /// Whether the type being described follows DAG-CBOR's rules.
    pub(crate) dag: bool,
    /// The type that has just been described is a `WithoutArray`.
    pub(crate) is_sequence: bool,
    rules: Vec<Rule>,
    /// The rule of a Rust type, in dCBOR or not.
    known: BTreeMap<(&'static str, &'static str, bool), usize>,
    /// The notes of the rule that is being described.
    notes: Notes,
}

#[derive(Debug)]
struct Rule {
    name: String,
    /// The type's doc comment, and then the rule's notes.
    comment: String,
    body: String,
}

impl Schema {
    fn print<P: Profile, T: Cddl + ?Sized>() -> String {
        let mut schema = Self {
            dcbor: P::DCBOR,
            dag: P::DAG,
            is_sequence: false,
            rules: Vec::new(),
            known: BTreeMap::new(),
            notes: Notes::default(),
        };
        let body = T::describe(&mut schema);
        if schema.is_sequence || schema.rules.first().is_none_or(|first| first.name != body) {
            // RFC 8742 §4.1: an array describes a sequence.
            let comment =
                if schema.is_sequence { "A sequence: these items, with no array around them." } else { "" };
            schema.rules.insert(0, Rule { name: "root".into(), comment: comment.into(), body });
        }
        let rules = schema.rules.iter().map(|rule| syntax::rule(&rule.comment, &rule.name, &rule.body));
        rules.collect::<Vec<_>>().join("\n")
    }

    /// The name of the rule for `T`, which `body` defines when it is first needed. `site` tells
    /// types of the same name apart.
    #[doc(hidden)]
    pub fn __rule<T: ?Sized>(
        &mut self,
        site: &'static str,
        doc: &'static str,
        body: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let key = (core::any::type_name::<T>(), site, self.dcbor);
        if let Some(&index) = self.known.get(&key) {
            return self.rules[index].name.clone();
        }
        let (stem, index) = (syntax::rule_name(key.0), self.rules.len());
        let mut name = stem.clone();
        for number in 2.. {
            if !syntax::is_reserved(&name) && self.rules.iter().all(|rule| rule.name != name) {
                break;
            }
            name = format!("{stem}-{number}");
        }
        self.known.insert(key, index);
        self.rules.push(Rule { name: name.to_string(), comment: String::new(), body: String::new() });
        let outer = core::mem::take(&mut self.notes);
        self.rules[index].body = body(self);
        self.rules[index].comment = core::mem::replace(&mut self.notes, outer).finish(doc);
        name
    }

    /// Describes a field or a variant, and notes what the description does not show of it.
    #[doc(hidden)]
    pub fn __noted<R>(
        &mut self,
        name: &'static str,
        notes: &[String],
        describe: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let member = self.notes.open(name);
        let description = describe(self);
        self.notes.close(member, notes);
        description
    }

    /// Notes which of several types with one description the next is. `usual` ones need no comment alone.
    pub(crate) fn kind(&mut self, kind: &str, usual: bool) -> &mut Self {
        self.notes.kind(kind, usual);
        self
    }

    /// The `description` of a tagged type, without its first tag.
    pub(super) fn without_tag(&self, description: &str) -> String {
        let rule = self.rules.iter().find(|rule| rule.name == description);
        let tagged = rule.map_or(description, |rule| &rule.body).strip_prefix("#6.");
        match (tagged.and_then(|tagged| tagged.split_once('(')?.1.strip_suffix(')')), rule) {
            (Some(content), _) => content.into(),
            // The rule is not finished, so CDDL's own operator unwraps it (RFC 8610 §3.7).
            (None, Some(_)) => format!("~{description}"),
            (None, None) => "any".into(),
        }
    }

    /// `content` under a tag.
    #[doc(hidden)]
    pub fn __tagged(&mut self, number: u64, content: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.dcbor;
        self.dcbor |= number == tag::ENCLOSED;
        let content = content(self);
        self.dcbor = outer;
        format!("#6.{number}({content})")
    }
}
