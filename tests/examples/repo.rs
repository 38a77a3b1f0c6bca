//! The `repo` example, run in this process, and its types on a real export.

#[path = "../../examples/repo/main.rs"]
#[expect(dead_code, reason = "the tests stand in for its `main`")]
mod program;

use dcbor_runtime::{Decode, Encode, Value, dag};
use program::blocks::{Commit, Node, Record};
use program::car::{Archive, Builder};
use program::{describe, sample};
use support::data;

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
