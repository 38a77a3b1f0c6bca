//! A seed, an HD key and a signing key, beside `bc-components`, `bc-ur` and `bc-envelope`.

use bc_components::{self as theirs, DigestProvider, tags};
use bc_envelope::Envelope;
use bc_ur::{UR, UREncodable};
use dcbor::{CBOR, CBORTaggedEncodable, Date};
use dcbor_runtime::codecs::{epoch_time, via_dcbor};
use dcbor_runtime::{
    Dcbor, DecodeOwned, Encode, ErrorKind, WithoutTag, from_slice, from_slice_lenient, to_vec,
};
use std::fmt::Debug;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

#[derive(Dcbor, Clone, Debug, Default, PartialEq)]
#[dcbor(tag = tags::TAG_SEED, numbered = 1)]
struct Seed {
    data: Vec<u8>,
    #[dcbor(each = epoch_time)]
    created: Option<SystemTime>,
    #[dcbor(default)]
    name: String,
    #[dcbor(default)]
    note: String,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(tag = tags::TAG_SIGNING_PRIVATE_KEY, untagged)]
enum SigningKey {
    Schnorr([u8; 32]),
    Named(NamedKey),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, numbered = 1)]
enum NamedKey {
    Ecdsa([u8; 32]),
    Ed25519([u8; 32]),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(tag = tags::TAG_HDKEY, numbered = 1)]
struct HdKey {
    #[dcbor(default)]
    is_master: bool,
    #[dcbor(default)]
    is_private: bool,
    key_data: [u8; 33],
    chain_code: Option<[u8; 32]>,
    use_info: Option<CoinInfo>,
    origin: Option<KeyPath>,
    children: Option<KeyPath>,
    parent_fingerprint: Option<u32>,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(tag = tags::TAG_USE_INFO, numbered = 1)]
struct CoinInfo {
    #[dcbor(default)]
    coin: u32,
    #[dcbor(default)]
    network: i32,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(tag = tags::TAG_DERIVATION_PATH, numbered = 1)]
struct KeyPath {
    components: Vec<Component>,
}

/// A path has these two in turn.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(untagged)]
enum Component {
    Index(u32),
    IsHardened(bool),
}

fn unhex<const N: usize>(digits: &str) -> [u8; N] {
    hex::decode(digits).unwrap().try_into().unwrap()
}

fn to_cbor(value: &impl Encode) -> CBOR {
    from_slice(&to_vec(value).unwrap()).unwrap()
}

fn from_cbor<T: DecodeOwned>(cbor: &CBOR) -> T {
    from_slice(&to_vec(cbor).unwrap()).unwrap()
}

/// Our value and their tagged item are the same as bytes, as a UR's body, and in an envelope.
#[track_caller]
fn assert_same<T: Encode + DecodeOwned + PartialEq + Debug>(ours: &T, tagged: CBOR, ur: &str) {
    assert_eq!(hex::encode(to_vec(ours).unwrap()), tagged.hex());
    assert_eq!(&from_slice::<T>(&tagged.to_cbor_data()).unwrap(), ours);

    let parsed = UR::from_ur_string(ur).unwrap();
    assert_eq!(to_vec(&WithoutTag(ours)).unwrap(), parsed.cbor().to_cbor_data());
    assert_eq!(UR::new(parsed.ur_type_str(), to_cbor(&WithoutTag(ours))).unwrap().string(), ur);
    assert_eq!(&from_cbor::<WithoutTag<T>>(&parsed.cbor()).0, ours);

    let enclose = |item: CBOR| Envelope::new(item.clone()).add_assertion("backup", item);
    let (our_envelope, their_envelope) = (enclose(to_cbor(ours)), enclose(tagged));
    assert_eq!(our_envelope.digest(), their_envelope.digest());
    assert_eq!(to_vec(&our_envelope.tagged_cbor()).unwrap(), their_envelope.tagged_cbor_data());

    let received =
        Envelope::try_from(from_slice::<CBOR>(&their_envelope.tagged_cbor_data()).unwrap()).unwrap();
    assert_eq!(received.digest(), their_envelope.digest());
    for leaf in [received.subject(), received.object_for_predicate("backup").unwrap()] {
        assert_eq!(&from_cbor::<T>(&leaf.try_leaf().unwrap()), ours);
    }
}

/// The same for a type of `bc-components`, which also takes our value out of an envelope.
#[track_caller]
fn assert_replaces<T, C>(ours: &T, component: C)
where
    T: Encode + DecodeOwned + PartialEq + Debug,
    C: CBORTaggedEncodable + TryFrom<CBOR, Error = dcbor::Error> + PartialEq + Debug + 'static,
{
    theirs::register_tags();
    assert_same(ours, component.tagged_cbor(), &component.ur_string());
    assert_eq!(Envelope::new(to_cbor(ours)).extract_subject::<C>().unwrap(), component);
}

const ENTROPY: &str = "59f2293a5bce7d4de59e71b4207ac5d2";

fn bare_seed() -> (Seed, theirs::Seed) {
    let data = hex::decode(ENTROPY).unwrap();
    let component = theirs::Seed::new_opt(&data, None, None, None).unwrap();
    (Seed { data, ..Seed::default() }, component)
}

#[test]
fn a_seed_replaces_that_of_bc_components() {
    let (mut ours, mut component) = bare_seed();
    assert_eq!(hex::encode(to_vec(&WithoutTag(&ours)).unwrap()), format!("a10150{ENTROPY}"));
    assert_replaces(&ours, component.clone());

    ours.created = Some(UNIX_EPOCH + Duration::from_millis(1_700_000_000_250));
    (ours.name, ours.note) = ("Café".into(), "In the safe.".into());
    component.set_creation_date(Some(Date::from_timestamp(1_700_000_000.25)));
    component.set_name("Café");
    component.set_note("In the safe.");
    assert_replaces(&ours, component);
}

#[test]
fn a_seed_made_now_has_their_bytes() {
    let ((mut ours, mut component), now) = (bare_seed(), SystemTime::now());
    ours.created = Some(now);
    component.set_creation_date(Some(Date::from_datetime(now.into())));
    assert_eq!(to_vec(&ours).unwrap(), component.tagged_cbor_data());
}

#[test]
fn a_signing_key_replaces_that_of_bc_components() {
    use theirs::{ECPrivateKey, Ed25519PrivateKey, SigningPrivateKey};
    let key: [u8; 32] = std::array::from_fn(|index| index as u8 + 1);
    assert_replaces(&SigningKey::Schnorr(key), SigningPrivateKey::new_schnorr(ECPrivateKey::from_data(key)));
    assert_replaces(
        &SigningKey::Named(NamedKey::Ecdsa(key)),
        SigningPrivateKey::new_ecdsa(ECPrivateKey::from_data(key)),
    );
    assert_replaces(
        &SigningKey::Named(NamedKey::Ed25519(key)),
        SigningPrivateKey::new_ed25519(Ed25519PrivateKey::from_data(key)),
    );
}

/// `bc-components` has no HD key, so `bc-ur` reads the two test vectors of Blockchain Commons'
/// BCR-2020-007.
#[test]
fn an_hd_key_is_what_bc_ur_reads_from_the_published_vectors() {
    let check = |ours: &HdKey, ur: &str| {
        assert_same(ours, CBOR::to_tagged_value(tags::TAG_HDKEY, UR::from_ur_string(ur).unwrap().cbor()), ur);
    };
    let master = HdKey {
        is_master: true,
        is_private: false,
        key_data: unhex("00e8f32e723decf4051aefac8e2c93c9c5b214313817cdb01a1494b917c8436b35"),
        chain_code: Some(unhex("873dff81c02f525623fd1fe5167eac3a55a049de3d314bb42ee227ffed37d508")),
        use_info: None,
        origin: None,
        children: None,
        parent_fingerprint: None,
    };
    check(
        &master,
        "ur:hdkey/otadykaxhdclaevswfdmjpfswpwkahcywspsmndwmusoskprbbehetchsnpfcybbmwrhchspfxjeecaahdcxltfszml\
         yrtdlgmhfcnzcctvwcmkbpsftgonbgauefsehgrqzdmvodizmweemtlaybakiylat",
    );

    let path = [(44, true), (1, true), (1, true), (0, false), (1, false)];
    let steps = path.map(|(index, hardened)| [Component::Index(index), Component::IsHardened(hardened)]);
    let derived = HdKey {
        is_master: false,
        key_data: unhex("026fe2355745bb2db3630bbc80ef5d58951c963c841f54170ba6e5c12be7fc12a6"),
        chain_code: Some(unhex("ced155c72456255881793514edc5bd9447e7f74abb88c6d6b6480fd016ee8c85")),
        use_info: Some(CoinInfo { coin: 0, network: 1 }),
        origin: Some(KeyPath { components: steps.into_iter().flatten().collect() }),
        parent_fingerprint: Some(0xe9181cf3),
        ..master
    };
    check(
        &derived,
        "ur:hdkey/onaxhdclaojlvoechgferkdpqdiabdrflawshlhdmdcemtfnlrctghchbdolvwsednvdztbgolaahdcxtottgostdkh\
         fdahdlykkecbbweskrymwflvdylgerkloswtbrpfdbsticmwylklpahtantjsoyaoadamtantjooyadlecsdwykadykadykaewka\
         dwkaycywlcscewfjnkpvllt",
    );
}

#[test]
fn a_seed_is_read_under_its_retired_tag() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(untagged)]
    enum AnySeed {
        Current(Seed),
        #[dcbor(tag = tags::TAG_SEED_V1)]
        Retired(WithoutTag<Seed>),
    }
    let (ours, component) = bare_seed();
    let retired = CBOR::to_tagged_value(tags::TAG_SEED_V1, component.untagged_cbor());
    assert_eq!(from_cbor::<AnySeed>(&retired), AnySeed::Retired(WithoutTag(ours.clone())));
    assert_eq!(from_cbor::<AnySeed>(&component.into()), AnySeed::Current(ours));
}

#[test]
fn their_types_are_fields_of_ours() {
    #[derive(Dcbor, Debug, PartialEq)]
    #[dcbor(array)]
    struct Backup {
        #[dcbor(with = via_dcbor)]
        seed: theirs::Seed,
        #[dcbor(with = via_dcbor)]
        envelope: Envelope,
    }
    let backup =
        Backup { seed: bare_seed().1, envelope: Envelope::new("Alice").add_assertion("knows", "Bob") };
    let pair = |seed: CBOR| CBOR::from(vec![seed, backup.envelope.tagged_cbor()]).to_cbor_data();
    let wire = pair(backup.seed.tagged_cbor());
    assert_eq!(to_vec(&backup).unwrap(), wire);
    assert_eq!(from_slice::<Backup>(&wire).unwrap(), backup);

    // Their conversion takes the retired tag, and would write the current one.
    let retired = pair(CBOR::to_tagged_value(tags::TAG_SEED_V1, backup.seed.untagged_cbor()));
    assert_eq!(from_slice::<Backup>(&retired).unwrap_err().kind(), ErrorKind::Custom);
    assert_eq!(from_slice_lenient::<Backup>(&retired).unwrap(), backup);
}
