//! `Result`, as a derived enum would be coded.
