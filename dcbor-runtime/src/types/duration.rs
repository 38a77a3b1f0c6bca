//! `Duration` (RFC 9581 §4).
