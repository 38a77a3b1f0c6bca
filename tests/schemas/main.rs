//! CDDL schemas.

mod attributes;
mod choices;
mod dag;
mod layouts;
mod text;
mod validation;
mod wire_lock;
