//! Arrays that compose: absent items, groups, sequences, and the checks on a field.

mod checks;
mod generated;
mod groups;
mod omitted;
mod schemas;
mod sequences;
