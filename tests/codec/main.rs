//! The rules of the profiles, the functions and their errors, and hand-written impls.

mod drafts;
mod errors;
mod functions;
mod hand_read;
mod hand_written;
