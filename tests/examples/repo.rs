//! The `repo` example, run in this process, and its types on a real export.

#[path = "../../examples/repo/main.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

use cid::Cid;
use dcbor_runtime::{Decode, Encode, Value, dag};
use program::blocks::{Commit, Entry, Node, Record};
use program::car::{Archive, Builder};
use program::{describe, sample};
use support::{data, value};

#[test]
fn the_sample_is_summed_up_with_its_unknown_record() {
    let expected = r#"did:web:alice.example, "Alice"
     6 blocks, which all match their CIDs
     1 commits
     1 tree nodes
     1 follows
     1 posts
     1 profiles
     1 unknown records of type "com.example.recipe"
"#;
    assert_eq!(describe(&sample::build().unwrap()).unwrap(), expected);
}

#[test]
fn every_cut_and_every_altered_byte_is_an_error_that_names_its_place() {
    let mut file = sample::build().unwrap();
    let header_len = 1 + usize::from(file[0]);
    for at in 0..file.len() {
        let cut = describe(&file[..at]).unwrap_err();
        file[at] ^= 1;
        let altered = describe(&file).unwrap_err();
        file[at] ^= 1;
        for message in [cut, altered] {
            assert!(
                message.contains(if at < header_len { "the header" } else { "block " }),
                "{at}: {message}"
            );
        }
    }
}

#[test]
fn an_error_gives_the_blocks_number_and_cid() {
    let mut file = sample::build().unwrap();
    let root = Archive::read(&file).unwrap().root;
    *file.last_mut().unwrap() ^= 1;
    assert_eq!(describe(&file).unwrap_err(), format!("block 6 ({root}) does not match its CID"));
    file.pop();
    assert_eq!(describe(&file).unwrap_err(), format!("block 6 ({root}) is cut off by the end of the file"));

    let mut car = Builder::default();
    let root = car.add(&Value::Map([("did".into(), 7.into())].into())).unwrap();
    assert_eq!(
        describe(&car.finish(root).unwrap()).unwrap_err(),
        format!("block 1 ({root}) is not a commit: key \"sig\" is missing at byte 0")
    );
}

/// Adds a tree of one node, which links to the records.
fn tree(car: &mut Builder, records: &[Cid], left: Option<Cid>) -> Cid {
    let entry = |(&record, suffix)| Entry { shared: 0, suffix, record, right: None };
    let entries = records.iter().zip([&b"a/1"[..], b"b/2"]).map(entry).collect();
    car.add(&Node { left, entries }).unwrap()
}

/// Adds a commit, with further `fields` in diagnostic notation.
fn commit(car: &mut Builder, data: Cid, prev: Option<Cid>, fields: &str) -> Cid {
    let mut commit = value(&format!(r#"{{"did": "did:web:a", "sig": h'', {fields}}}"#));
    (commit["data"], commit["prev"]) = (dag::to_value(&data).unwrap(), dag::to_value(&prev).unwrap());
    car.add(&commit).unwrap()
}

const VERSION_3: &str = r#""version": 3, "rev": "3ljdzkq4xc22a""#;

#[test]
fn an_invalid_record_is_counted_and_the_rest_is_read() {
    let mut car = Builder::default();
    let records = ["", r#", "createdAt": "2025-03-01T12:00:00Z""#].map(|more| {
        car.add(&value(&format!(r#"{{"$type": "app.bsky.feed.post", "text": "a"{more}}}"#))).unwrap()
    });
    let data = tree(&mut car, &records, None);
    let root = commit(&mut car, data, None, VERSION_3);
    let summary = describe(&car.finish(root).unwrap()).unwrap();
    assert!(summary.ends_with("     1 invalid records\n     1 posts\n"), "{summary}");
}

#[test]
fn a_header_may_have_more_keys() {
    let file = sample::build().unwrap();
    let (header, blocks) = file[1..].split_at(file[0].into());
    let mut header: Value = dag::from_slice(header).unwrap();
    header["note"] = true.into();
    let header = dag::to_vec(&header).unwrap();
    let longer = [&[header.len() as u8], &header[..], blocks].concat();
    assert_eq!(describe(&longer).unwrap(), describe(&file).unwrap());
}

#[test]
fn a_commit_has_version_2_or_version_3_with_a_revision() {
    let read = |fields| {
        let mut car = Builder::default();
        let data = tree(&mut car, &[], None);
        let root = commit(&mut car, data, None, fields);
        describe(&car.finish(root).unwrap())
    };
    assert!(read(r#""version": 2"#).is_ok() && read(VERSION_3).is_ok());
    assert!(read(r#""version": 9"#).unwrap_err().contains("version 9 is neither 2 nor 3"));
    assert!(read(r#""version": 3"#).unwrap_err().contains(r#"version 3 needs a "rev""#));
}

#[test]
fn only_the_latest_commit_needs_its_whole_tree() {
    let absent = Builder::default().add(&0).unwrap();
    let mut car = Builder::default();
    let earlier = commit(&mut car, absent, None, VERSION_3);
    let data = tree(&mut car, &[], None);
    let root = commit(&mut car, data, Some(earlier), VERSION_3);
    assert!(describe(&car.finish(root).unwrap()).unwrap().contains("2 commits"));

    // The node with the missing record is met as a record first.
    let mut car = Builder::default();
    let lowest = tree(&mut car, &[absent], None);
    let middle = tree(&mut car, &[], Some(lowest));
    let data = tree(&mut car, &[lowest], Some(middle));
    let root = commit(&mut car, data, None, VERSION_3);
    assert!(
        describe(&car.finish(root).unwrap()).unwrap_err().starts_with(&format!("block {absent} is missing"))
    );
}

/// Whether the block is a `T`, which must then be written as the same bytes.
fn comes_back<'a, T: Decode<'a> + Encode>(block: &'a [u8], is_typed: fn(&T) -> bool) -> bool {
    let Some(value) = dag::from_slice(block).ok().filter(is_typed) else { return false };
    assert_eq!(dag::to_vec(&value).unwrap(), block);
    true
}

#[test]
#[ignore = "needs DCBOR_TEST_DATA"]
fn all_690_blocks_of_an_export_encode_to_their_own_bytes() {
    let file = data::binary("fakermaker.repo.car");
    let mut counts = [0; 3];
    for block in Archive::read(&file).unwrap().blocks {
        let kinds = [
            comes_back::<Commit>(block.bytes, |_| true),
            comes_back::<Node>(block.bytes, |_| true),
            comes_back::<Record>(block.bytes, |record| !matches!(record, Record::Unknown(_))),
        ];
        assert_eq!(kinds.iter().filter(|&&is| is).count(), 1, "{block}");
        counts[kinds.iter().position(|&is| is).unwrap()] += 1;
        assert!(comes_back::<Value>(block.bytes, |_| true), "{block}");
    }
    assert_eq!(counts, [143, 405, 142]);

    let summary = describe(&file).unwrap();
    assert!(summary.contains("   690 blocks, which all match their CIDs\n   143 commits\n"), "{summary}");
}
