//! All that a Cortex-M needs to run a job and report on it, beside `link.x`. Every program has the
//! same, so it adds the same to each one's size.
#![allow(unsafe_code)]

use crate::{CLAIMS, Job};
use core::hint::black_box;

/// The RAM of `link.x`, all of which is stack.
const RAM: core::ops::Range<usize> = 0x2000_0000..0x2000_4000;

/// What `size.sh` fills the RAM with before the reset.
const PAINT: u32 = 0xaaaa_aaaa;

/// Makes the calling crate a program that runs a [`Job`] once.
#[macro_export]
macro_rules! program {
    ($job:expr) => {
        // SAFETY: no other symbol has this name, which `link.x` puts in the vector table.
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            $crate::entry::run($job)
        }

        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo) -> ! {
            loop {
                core::hint::spin_loop();
            }
        }
    };
}

/// Runs `job` on input that the compiler cannot see. The debugger's console gets the peak stack in
/// two bytes, the low one first, and then the job's output.
#[inline(always)]
pub fn run(job: Job) -> ! {
    let mut output = [0; 128];
    let len = black_box(job(black_box(CLAIMS), black_box(&mut output)));
    print(&peak_stack().to_le_bytes());
    print(output.get(..len.unwrap_or(0)).unwrap_or_default());
    exit()
}

/// How far from its top the RAM has lost its paint.
fn peak_stack() -> u16 {
    let mut address = RAM.start;
    // SAFETY: the address is aligned and in RAM, since the frames of the callers are not paint.
    while unsafe { (address as *const u32).read_volatile() } == PAINT {
        address += 4;
    }
    (RAM.end - address) as u16
}

fn print(bytes: &[u8]) {
    const SYS_WRITEC: usize = 0x03;
    for byte in bytes {
        semihost(SYS_WRITEC, core::ptr::from_ref(byte) as usize);
    }
}

fn exit() -> ! {
    const SYS_EXIT: usize = 0x18;
    const APPLICATION_EXIT: usize = 0x20026;
    loop {
        semihost(SYS_EXIT, APPLICATION_EXIT);
    }
}

/// A request to the debugger, by Arm's semihosting convention.
fn semihost(operation: usize, argument: usize) {
    // SAFETY: both operations used here read at most the byte at `argument`, and write only r0.
    unsafe { core::arch::asm!("bkpt 0xab", inout("r0") operation => _, in("r1") argument, options(nostack)) };
}
