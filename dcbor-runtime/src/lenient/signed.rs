//! Values that keep the bytes that they were read from.
