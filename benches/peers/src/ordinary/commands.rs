//! An enum of 64 variants, of which half hold a number.

use harness::Random;

/// Hands the variants, each with its number, to another macro.
#[macro_export]
macro_rules! commands {
    ($expand:ident) => {
        $expand! {
            0 OpenFile, 1 CloseFile(u32), 2 ReadFile, 3 WriteFile(u32),
            4 LockFile, 5 UnlockFile(u32), 6 CreateFile, 7 RemoveFile(u32),
            8 OpenSession(u32), 9 CloseSession, 10 ReadSession(u32), 11 WriteSession,
            12 LockSession(u32), 13 UnlockSession, 14 CreateSession(u32), 15 RemoveSession,
            16 OpenStream, 17 CloseStream(u32), 18 ReadStream, 19 WriteStream(u32),
            20 LockStream, 21 UnlockStream(u32), 22 CreateStream, 23 RemoveStream(u32),
            24 OpenIndex(u32), 25 CloseIndex, 26 ReadIndex(u32), 27 WriteIndex,
            28 LockIndex(u32), 29 UnlockIndex, 30 CreateIndex(u32), 31 RemoveIndex,
            32 OpenQueue, 33 CloseQueue(u32), 34 ReadQueue, 35 WriteQueue(u32),
            36 LockQueue, 37 UnlockQueue(u32), 38 CreateQueue, 39 RemoveQueue(u32),
            40 OpenSnapshot(u32), 41 CloseSnapshot, 42 ReadSnapshot(u32), 43 WriteSnapshot,
            44 LockSnapshot(u32), 45 UnlockSnapshot, 46 CreateSnapshot(u32), 47 RemoveSnapshot,
            48 OpenKey, 49 CloseKey(u32), 50 ReadKey, 51 WriteKey(u32),
            52 LockKey, 53 UnlockKey(u32), 54 CreateKey, 55 RemoveKey(u32),
            56 OpenVolume(u32), 57 CloseVolume, 58 ReadVolume(u32), 59 WriteVolume,
            60 LockVolume(u32), 61 UnlockVolume, 62 CreateVolume(u32), 63 RemoveVolume,
        }
    };
}

macro_rules! command {
    ($($number:literal $variant:ident $(($ty:ty))?,)*) => {
        /// serde writes a variant's name, and minicbor `[number]` or `[number, field]`.
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize, minicbor::Encode, minicbor::Decode)]
        #[cbor(flat)]
        pub enum Command {
            $(#[n($number)] $variant $((#[n(0)] $ty))?,)*
        }

        /// Each variant is as likely as the next.
        pub(crate) fn generate(count: usize) -> Vec<Command> {
            let variants: &[fn(&mut Random) -> Command] =
                &[$(|_random| Command::$variant $((_random.of_any_width(24) as $ty))?),*];
            let mut random = Random(20);
            (0..count).map(|_| random.pick(variants)(&mut random)).collect()
        }
    };
}

commands!(command);
