//! Refuses what the attributes alone show to be wrong. What depends on the fields' types is left
//! to the constant assertions of `emit::asserts`.

mod field;
mod refusal;

use crate::attr::Attrs;
use crate::errors::Errors;
use crate::key::{Key, KeyValue};
use crate::model::{Body, Container, Layout, Record, Shape, Variant};
use crate::plan::{self, Label, Value};
use crate::spelling::outside_impl;
use crate::target::Trait;
use field::{FIELD_OPTIONS, bounded, field, flattens_itself, measured, owned};
use quote::ToTokens;
use refusal::{exclusive, refuse};
use std::collections::HashMap;
use syn::Fields;
use unicode_normalization::UnicodeNormalization;

pub fn container(container: &Container, traits: &[Trait], errors: &mut Errors) {
    let attrs = &container.attrs;
    for constant in &container.constants {
        if let Err(name) = outside_impl(constant.expr.to_token_stream(), container.ident, container.generics)
        {
            let message = format!(
                "a key or a tag cannot depend on a generic parameter, as `{name}` does; name a constant outside the type"
            );
            errors.add(name.span(), message);
        }
    }
    if attrs.try_from.is_some() && attrs.into.is_some() {
        return converted(container, errors);
    }
    if exclusive(attrs, LAYOUTS, errors) {
        return;
    }
    if container.records().iter().all(|record| record.shape != Shape::Map) {
        refuse(attrs, &["ignore_unknown"], "applies to maps, and this type is not one; remove it", errors);
    }
    match &container.body {
        Body::Struct(body) => {
            if let (Some(span), Some(_)) = (attrs.span("ignore_unknown"), body.rest()) {
                errors.add(span, "`ignore_unknown` drops what `rest` would keep; remove one of them");
            }
            if container.packed {
                let reason = "must borrow the field, which a packed struct does not allow; remove `packed`";
                body.flattened().for_each(|field| _ = refuse(&field.attrs, &["flatten"], reason, errors));
            }
            if !labelled(attrs, body, errors) {
                record(body, attrs, Label::of_struct(container), errors);
            }
        }
        Body::Enum(layout, variants) => enumeration(attrs, layout, variants, errors),
    }
    container.records().into_iter().for_each(|record| flattens_itself(container, record, errors));
    if traits.contains(&Trait::MaxLen) && attrs.into.is_none() {
        bounded(container, errors);
    }
}

const LAYOUTS: &[&str] = &["array", "transparent", "discriminator", "untagged", "repr"];

/// A type that is coded as another in both directions has no layout of its own.
fn converted(container: &Container, errors: &mut Errors) {
    let reason = "has no effect beside `try_from` and `into`; put it on the type that they name";
    refuse(
        &container.attrs,
        &[LAYOUTS, &["rename_all", "ignore_unknown", "numbered", "key"]].concat(),
        reason,
        errors,
    );
    let variants = container.variants().iter().map(|variant| &variant.attrs);
    for attrs in variants.chain(container.fields().map(|field| &field.attrs)) {
        refuse(
            attrs,
            &[
                FIELD_OPTIONS,
                &["skip", "rest", "flatten", "owned", "other", "rename_all", "numbered", "array"],
                &["len", "validate"],
            ]
            .concat(),
            reason,
            errors,
        );
    }
}

/// A struct's `discriminator` and `key` need each other, and a map. Says whether it reported a mistake.
fn labelled(attrs: &Attrs, record: &Record, errors: &mut Errors) -> bool {
    let reason = match (&attrs.discriminator, &attrs.key) {
        (None, None) => return false,
        (Some(_), None) => "on a struct needs the value of its entry; add `key = \"...\"`",
        (None, Some(_)) => {
            "on a struct is the value of a constant entry; add `discriminator = \"type\"` for that entry's key"
        }
        _ if record.shape != Shape::Map => {
            "adds an entry to a map, and this struct is not one; give it named fields"
        }
        (Some(discriminator), Some(key)) => {
            nfc(discriminator, errors);
            nfc(key, errors);
            return false;
        }
    };
    refuse(attrs, &["discriminator", "key"], reason, errors)
}

/// dCBOR §2.7. One key serves both profiles, so it holds for CDEP too.
fn nfc(key: &Key, errors: &mut Errors) {
    if let KeyValue::Text(text) = &key.value
        && !unicode_normalization::is_nfc(text)
    {
        let normal: String = text.nfc().collect();
        errors.add(key.span, format!("key is not in NFC; write `\"{}\"`", normal.escape_default()));
    }
}

fn enumeration(attrs: &Attrs, layout: &Layout, variants: &[Variant], errors: &mut Errors) {
    let keyless = match layout {
        Layout::Untagged => {
            Some("does not apply to an `untagged` enum, whose variants have no keys; remove it")
        }
        Layout::Repr(_) => {
            Some("does not apply to a `repr` enum, which is written as its discriminant; remove it")
        }
        Layout::Discriminator(key) => {
            nfc(key, errors);
            None
        }
        _ => None,
    };
    if let Some(reason) = keyless {
        refuse(attrs, &["rename_all", "numbered"], reason, errors);
    } else if !exclusive(attrs, &["rename_all", "numbered"], errors)
        && variants.iter().any(|variant| variant.discriminant.is_some())
    {
        let reason = "would not follow the enum's discriminants; use `repr` to write those, or remove them";
        refuse(attrs, &["numbered"], reason, errors);
    }
    let (mut keys, mut seen_other) = (HashMap::new(), false);
    for variant in variants {
        if keyless.is_some_and(|reason| refuse(&variant.attrs, &["key"], reason, errors)) {
            continue;
        }
        let no_other =
            "does not apply to a `repr` enum; drop `repr`, and give each other variant its number as a `key`";
        if matches!(layout, Layout::Repr(_)) && refuse(&variant.attrs, &["other"], no_other, errors) {
            continue;
        }
        let no_array = "on a variant needs the default layout or `untagged`; remove it";
        if !matches!(layout, Layout::Keyed | Layout::Untagged)
            && refuse(&variant.attrs, &["array"], no_array, errors)
        {
            continue;
        }
        if variant.is_other() {
            other(variant, std::mem::replace(&mut seen_other, true), errors);
            continue;
        }
        match (layout, variant.record.declared) {
            (Layout::Repr(_), Fields::Unit) => {
                refuse(&variant.attrs, &["tag"], "cannot wrap one discriminant; put it on the enum", errors);
            }
            (Layout::Repr(_), _) => {
                errors.add(
                    variant.ident.span(),
                    "a `repr` enum has only unit variants; remove `repr` or the fields",
                );
                continue;
            }
            (Layout::Discriminator(_), Fields::Unnamed(fields)) if fields.unnamed.len() != 1 => {
                let message = "with `discriminator`, a variant's fields are entries of one map; give them names, hold one struct, or use `array` on the enum";
                errors.add(variant.ident.span(), message);
                continue;
            }
            _ => {}
        }
        if keyless.is_none() {
            nfc(&variant.key, errors);
            if let Some(earlier) =
                variant.key.bytes().literal().and_then(|key| keys.insert(key.to_vec(), variant))
            {
                taken(&variant.key, &format!("variant `{}`", earlier.name()), errors);
            }
        }
        record(&variant.record, &variant.attrs, Label::of(layout, variant), errors);
    }
}

fn taken(key: &Key, owner: &str, errors: &mut Errors) {
    errors.add(key.span, format!("key {key} is already that of {owner}; write another `key = ...`"));
}

fn other(variant: &Variant, is_second: bool, errors: &mut Errors) {
    let reason = "does not apply to an `other` variant, which holds the whole item; remove it";
    if is_second {
        refuse(&variant.attrs, &["other"], "is already on another variant; remove one", errors);
    } else if let [field] = &variant.record.fields[..] {
        refuse(&variant.attrs, &["key", "tag", "rename_all", "numbered", "array"], reason, errors);
        refuse(&field.attrs, &[FIELD_OPTIONS, &["skip", "rest", "flatten", "omit"]].concat(), reason, errors);
        _ = owned(field, errors) || measured(field, &variant.record, errors);
    } else {
        let message = format!(
            "an `other` variant has one field; write `{}(Value)`, or another type that reads the item",
            variant.ident
        );
        errors.add(variant.ident.span(), message);
    }
}

fn record(record: &Record, attrs: &Attrs, label: Label, errors: &mut Errors) {
    if record.shape != Shape::Map || !matches!(record.declared, Fields::Named(_)) {
        refuse(attrs, &["rename_all"], "has no field keys to rename here; remove it", errors);
        refuse(
            attrs,
            &["numbered"],
            "counts the keys of a map's named fields, and there are none here; remove it",
            errors,
        );
    } else {
        exclusive(attrs, &["rename_all", "numbered"], errors);
    }
    let earlier_errors = errors.0.len();
    for each in &record.fields {
        field(each, record, errors);
    }
    if errors.0.len() > earlier_errors {
        return;
    }
    if let Some(second) = record.fields.iter().filter(|field| field.is_rest()).nth(1) {
        refuse(&second.attrs, &["rest"], "is already on another field; remove one", errors);
    }
    if record.shape == Shape::Single && record.coded().count() != 1 {
        match attrs.span("transparent") {
            Some(span) if record.coded().count() == 0 => {
                errors.add(span, "`transparent` needs a field that is on the wire; add one, or remove it");
            }
            Some(span) => errors.add(span, "`transparent` needs exactly one field; put `skip` on the others"),
            None => {
                let reason = "would leave a newtype nothing to be written as; use a unit struct or variant";
                refuse(&record.fields[0].attrs, &["skip"], reason, errors);
            }
        }
    }
    if record.shape == Shape::Map {
        record.coded().for_each(|field| nfc(&field.key, errors));
        let entries = plan::entries(record, label);
        let is_repeated = |pair: &&[plan::Entry]| {
            !pair[1].key.is_constant() && pair[0].bytes.literal() == pair[1].bytes.literal()
        };
        for pair in entries.windows(2).filter(is_repeated) {
            match pair[0].value {
                Value::Field(field) => taken(pair[1].key, &format!("field `{}`", field.name), errors),
                Value::Variant(_) => taken(pair[1].key, "the discriminator", errors),
            }
        }
    }
}
