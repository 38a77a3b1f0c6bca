//! Types that are put together from others: `flatten`, arrays that grow, open enums, `each` and `owned`.

mod arrays;
mod each;
mod flatten;
mod open_enums;
mod owned;
mod protocols;
mod schemas;

#[path = "../support/data.rs"]
mod data;
#[path = "../derive/support.rs"]
mod support;
