//! Values that are far larger than the heap that they take.

use dcbor_runtime::{
    Dcbor, Embedded, Encode, Encoder, Error, Profile, array_from_reader, to_chunks, to_writer,
};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, BufReader, Read};
use support::bytes;
use support::heap::peak;

const GIB: usize = 1 << 30;

fn file() -> impl Read {
    io::repeat(7).take(GIB as u64)
}

struct Content;

impl Encode for Content {
    fn encode<P: Profile>(&self, encoder: Encoder<'_, P>) -> Result<(), Error> {
        let mut bytes = encoder.bytes(GIB)?;
        io::copy(&mut file(), &mut bytes).map_err(Error::other)?;
        bytes.end()
    }
}

#[derive(Default)]
struct Hashing(DefaultHasher);

impl io::Write for Hashing {
    fn write(&mut self, piece: &[u8]) -> io::Result<usize> {
        self.0.write(piece);
        Ok(piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
#[ignore = "needs an optimised build"]
fn a_field_of_1_gib_is_hashed_without_heap() {
    #[derive(Encode)]
    struct Upload {
        #[dcbor(key = 1)]
        signed: Embedded<(Content,)>,
        #[dcbor(key = 2)]
        name: &'static str,
    }
    let upload = Upload { signed: Embedded((Content,)), name: "a" };
    let (before, after) = (bytes("a2 01 5a40000006 81 5a40000000"), bytes("02 61'a'"));
    let mut expected = Hashing::default();
    let len = io::copy(&mut before.chain(file()).chain(&after[..]), &mut expected).unwrap();

    let mut hasher = DefaultHasher::new();
    let sink = |piece: &[u8]| {
        hasher.write(piece);
        Ok(())
    };
    assert_eq!(peak(|| to_chunks(&upload, &mut [0; 64], sink).unwrap()), (0, len as usize));
    assert_eq!(hasher.finish(), expected.0.finish());

    let mut hashing = Hashing::default();
    assert_eq!(peak(|| to_writer(&upload, &mut hashing).unwrap()), (0, ()));
    assert_eq!(hashing.0.finish(), expected.0.finish());
}

#[test]
#[ignore = "needs an optimised build"]
fn ten_million_records_are_read_in_the_heap_of_one() {
    const COUNT: u32 = 10_000_000;

    #[derive(Dcbor)]
    struct Row {
        id: u32,
        name: String,
    }

    /// Gives the rows with the ids in this range, one in each read.
    struct Rows(std::ops::Range<u32>);

    impl Read for Rows {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let Some(id) = self.0.next() else { return Ok(0) };
            Ok(dcbor_runtime::to_slice(&Row { id, name: "a row".into() }, buffer)?.len())
        }
    }

    let head = bytes("9a 00989680");
    let (taken, count) = peak(|| {
        let rows = array_from_reader::<Row>(BufReader::new(head.chain(Rows(0..COUNT))));
        rows.map(Result::unwrap).fold(0, |count, row| {
            assert_eq!((row.id, &row.name[..]), (count, "a row"));
            count + 1
        })
    });
    assert_eq!(count, COUNT);
    // The `BufReader` has 8 KiB.
    assert!(taken < 9 << 10, "{taken}");
}
