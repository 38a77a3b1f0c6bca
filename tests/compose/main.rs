//! Types that are put together from others: `flatten`, named constants, arrays that grow, open enums,
//! `each`, `owned` and `WithoutTag`.

mod arrays;
mod by_length;
mod constants;
mod discriminated;
mod each;
mod flatten;
mod open_enums;
mod owned;
mod protocols;
mod schemas;
mod wire_lock;
mod without_tag;

#[path = "../support/data.rs"]
mod data;
#[path = "../derive/support.rs"]
mod support;
