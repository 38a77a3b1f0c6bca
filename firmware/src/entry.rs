//! All that a Cortex-M needs to start a job, beside `link.x`.

/// Makes the calling crate a program that runs a [`Job`](crate::Job) once.
#[macro_export]
macro_rules! program {
    ($job:expr) => {
        // SAFETY: no other symbol has this name, which `link.x` puts in the vector table.
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        extern "C" fn reset() -> ! {
            $crate::run($job);
            loop {
                core::hint::spin_loop();
            }
        }

        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo) -> ! {
            loop {
                core::hint::spin_loop();
            }
        }
    };
}
