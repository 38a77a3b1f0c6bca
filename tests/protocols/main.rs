//! Real protocols and their published messages, by derive alone.

mod bundle;
mod cose;
mod ctap2;
mod published;
mod schemas;
mod suit;
mod webauthn;
