//! Other wire forms for the time types.
