//! Real protocols and their published messages, by derive alone.

mod cose;
mod ctap2;
mod published;
mod schemas;
mod webauthn;
