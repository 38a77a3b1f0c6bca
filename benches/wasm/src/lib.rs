//! One job for a WebAssembly module, done with this library and with minicbor: write a record of
//! three fields, and read it back.

use std::hint::black_box;

/// A record of text, an integer and bytes.
#[derive(dcbor_runtime::Dcbor, minicbor::Encode, minicbor::Decode, Debug, PartialEq)]
#[cbor(map)]
pub struct Payment {
    #[n(0)]
    payee: String,
    #[n(1)]
    amount: u64,
    #[cbor(n(2), with = "minicbor::bytes")]
    reference: Vec<u8>,
}

/// Writes a payment, and returns what is read from those bytes.
pub type Job = fn(&Payment) -> Option<Payment>;

/// The job under dCBOR.
pub fn with_dcbor(payment: &Payment) -> Option<Payment> {
    dcbor_runtime::from_slice(&black_box(dcbor_runtime::to_vec(payment).ok()?)).ok()
}

/// The job under CDEP, which has no NFC.
pub fn with_cdep(payment: &Payment) -> Option<Payment> {
    dcbor_runtime::cdep::from_slice(&black_box(dcbor_runtime::cdep::to_vec(payment).ok()?)).ok()
}

/// The job with minicbor, which checks no rule of either profile.
pub fn with_minicbor(payment: &Payment) -> Option<Payment> {
    minicbor::decode(&black_box(minicbor::to_vec(payment).ok()?)).ok()
}

/// Whether `job` gives back a payment that the compiler cannot see.
#[inline(always)]
pub fn run(job: Job, amount: u64) -> bool {
    let payment = black_box(Payment { payee: "Zoë".into(), amount, reference: vec![1, 2, 3] });
    job(&payment) == Some(payment)
}

/// Makes a job the one export of a module.
#[macro_export]
macro_rules! export {
    ($job:ident) => {
        // SAFETY: the module has no other symbol of this name.
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        extern "C" fn round_trip(amount: u64) -> bool {
            $crate::run($crate::$job, amount)
        }
    };
}

#[test]
fn every_job_reads_back_what_it_wrote() {
    assert_eq!([with_dcbor, with_cdep, with_minicbor].map(|job| run(job, 1_000)), [true; 3]);
}
