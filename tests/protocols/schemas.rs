//! The `cddl` crate agrees with the decoder on the protocols' right and wrong messages.

use crate::{cose, ctap2};
use dcbor_runtime::{Embedded, to_vec};
use std::collections::BTreeSet;
use support::schema::agree;

#[test]
fn cose_messages() {
    let claims = hex::encode(to_vec(&cose::claims()).unwrap());
    let token = |tag, claims: &str| format!("{tag} 84 43a10126 a0 5850{claims} 4100");
    agree::<cose::Message<Embedded<cose::Claims>>>(
        &[&token("d2", &claims), &token("d1", &claims)],
        &[&token("d0", &claims), &token("d2", &claims.replace("0265", "0245")), "d2 84 40 a0 41a0 40"],
    );
    agree::<cose::Message<Vec<u8>>>(
        &["d2 84 40 a1 04423131 40 40"],
        &["d2 84 40 a1 04623131 40 40", "d2 84 40 a1 0100 40 40", "d2 83 40 a0 40", "84 40 a0 40 40"],
    );
}

#[test]
fn whatever_a_verbatim_reads_matches_its_schema() {
    use dcbor_runtime::Verbatim;
    // A header as we write it, none, `null` for a missing field, and one under tag 55799.
    agree::<Verbatim<cose::Header>>(&["43 a10126", "40", "43 a101f6", "44 d9d9f7a0"], &["a0", "60"]);
    agree::<Verbatim<BTreeSet<u16>>>(&["42 8101", "45 d90102 8101"], &["8101"]);
}

#[test]
fn cose_keys() {
    let x = format!("5820{}", "11".repeat(32));
    agree::<cose::Key>(
        &[
            &format!("a4 0101 0327 2006 21{x}"),
            &format!("a4 0102 2001 21{x} 22f5"),
            "a2 0104 2041aa",
            "a2 0103 2040",
            "a1 2041aa",
        ],
        &["80", "04"],
    );
}

#[test]
fn ctap2_requests() {
    let changed = |from, to| ctap2::REQUEST.replace(from, to);
    agree::<ctap2::MakeCredential>(
        &[ctap2::REQUEST],
        &[
            &changed("390100", "390101"),
            &changed("62726b f5", "62726b 01"),
            &changed("07 a1", "09 a1"),
            &changed("5820 68", "581f"),
            &changed("423082", "623030"),
            &changed("63757362", "63626c65"),
        ],
    );
}
