//! Times, their codecs, and durations.

mod codecs;
mod durations;
mod epoch_time;
pub mod helpers;
mod model;
mod own_form;
mod peers;
mod properties;
mod spellings;
mod tag_1;
