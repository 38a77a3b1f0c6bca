//! The blocks of the Bundle Protocol (RFC 9171).

use dcbor_runtime::{Dcbor, ErrorKind, cdep};
use support::{assert_refused, assert_unwritable, assert_wire, bytes};

/// §4.3.1.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, validate = Self::has_what_it_announces)]
struct Primary {
    #[dcbor(validate = is_seven)]
    version: u8,
    flags: u64,
    crc_type: CrcType,
    destination: Endpoint,
    source: Endpoint,
    report_to: Endpoint,
    created: Timestamp,
    lifetime: u64,
    #[dcbor(omit, flatten)]
    fragment: Option<Fragment>,
    #[dcbor(omit, len = 2..=4)]
    crc: Option<Vec<u8>>,
}

fn is_seven(version: &u8) -> Result<(), String> {
    if *version == 7 { Ok(()) } else { Err(format!("version {version} is not supported")) }
}

impl Primary {
    fn has_what_it_announces(&self) -> Result<(), &'static str> {
        if (self.flags & 1 == 1) != self.fragment.is_some() {
            return Err("only a fragment has an offset, and every fragment has one");
        }
        self.crc_type.check(self.crc.as_deref())
    }
}

/// §4.3.2.
#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array, validate = Self::has_its_crc)]
struct Canonical {
    kind: u64,
    number: u64,
    flags: u64,
    crc_type: CrcType,
    data: Vec<u8>,
    #[dcbor(omit, len = 2..=4)]
    crc: Option<Vec<u8>>,
}

impl Canonical {
    fn has_its_crc(&self) -> Result<(), &'static str> {
        self.crc_type.check(self.crc.as_deref())
    }
}

#[derive(Dcbor, Debug, PartialEq, Clone, Copy)]
#[dcbor(repr)]
enum CrcType {
    None,
    Crc16,
    Crc32,
}

impl CrcType {
    fn check(self, crc: Option<&[u8]>) -> Result<(), &'static str> {
        if crc.map_or(0, <[u8]>::len) == 2 * self as usize {
            Ok(())
        } else {
            Err("the CRC is not of its type")
        }
    }
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
enum Endpoint {
    #[dcbor(key = 2)]
    Ipn((u64, u64)),
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
struct Timestamp {
    time: u64,
    sequence: u64,
}

#[derive(Dcbor, Debug, PartialEq)]
#[dcbor(array)]
struct Fragment {
    offset: u64,
    total: u64,
}

/// The fields from the destination to the lifetime.
const MIDDLE: &str = "8202820102 8202820201 8202820201 82001828 1a000f4240";

fn primary(fragment: Option<Fragment>, crc: Option<Vec<u8>>) -> Primary {
    Primary {
        version: 7,
        flags: fragment.is_some().into(),
        crc_type: if crc.is_some() { CrcType::Crc16 } else { CrcType::None },
        destination: Endpoint::Ipn((1, 2)),
        source: Endpoint::Ipn((2, 1)),
        report_to: Endpoint::Ipn((2, 1)),
        created: Timestamp { time: 0, sequence: 40 },
        lifetime: 1_000_000,
        fragment,
        crc,
    }
}

#[test]
fn a_primary_block_has_8_9_10_or_11_items() {
    let (fragment, crc) = (|| Some(Fragment { offset: 5, total: 9 }), || Some(vec![0xab, 0xcd]));
    assert_wire(primary(None, None), &format!("88 070000 {MIDDLE}"));
    assert_wire(primary(None, crc()), "89070001820282010282028202018202820201820018281a000f424042abcd");
    assert_wire(primary(fragment(), None), &format!("8a 070100 {MIDDLE} 05 09"));
    assert_wire(primary(fragment(), crc()), &format!("8b 070101 {MIDDLE} 05 09 42abcd"));
}

#[test]
fn what_the_protocol_forbids_is_refused() {
    let refused = |spelled: String, kind, message| assert_refused::<Primary>(&spelled, kind, message);
    refused(
        format!("8b 070001 {MIDDLE} f6 f6 42abcd"),
        ErrorKind::WrongType,
        "no field takes null at byte 28",
    );
    let message = "an array of length 9 ends inside a group at byte 0 (.fragment)";
    refused(format!("89 070100 {MIDDLE} 05"), ErrorKind::WrongLength, message);
    let message = "expected a length of 2 to 4, found 1 at byte 28 (.crc)";
    refused(format!("89 070001 {MIDDLE} 41ab"), ErrorKind::WrongLength, message);
    refused(
        format!("88 060000 {MIDDLE}"),
        ErrorKind::Custom,
        "version 6 is not supported at byte 1 (.version)",
    );
    let long = primary(None, Some(vec![0; 4]));
    assert_unwritable(long, ErrorKind::Custom, "the CRC is not of its type at byte 0");
}

#[test]
fn a_bundle_is_its_blocks_inside_two_bytes() {
    let bundle = bytes(&format!("9f 88070000 {MIDDLE} 86 01010001 426869 421234 ff"));
    let [0x9f, items @ .., 0xff] = &bundle[..] else { panic!("no bundle") };
    let (first, others) = cdep::take_from_slice::<Primary>(items).unwrap();
    let others: Vec<Canonical> = cdep::sequence_from_slice(others).collect::<Result<_, _>>().unwrap();
    let (crc_type, data, crc) = (CrcType::Crc16, b"hi".into(), Some(vec![0x12, 0x34]));
    assert_eq!(first, primary(None, None));
    assert_eq!(others, [Canonical { kind: 1, number: 1, flags: 0, crc_type, data, crc }]);
}
