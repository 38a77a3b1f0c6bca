//! The allocator that the other tests rely on.

use support::heap::peak;

#[test]
fn the_peak_sees_memory_that_is_freed_again() {
    assert_eq!(peak(|| drop(std::hint::black_box(vec![1u8; 1000]))).0, 1000);
}
