//! Times, their codecs, durations, addresses and `Result`.

mod addresses;
mod codecs;
mod durations;
mod epoch_time;
mod lenient;
mod model;
mod own_form;
mod peers;
mod properties;
mod results;
mod support;

#[path = "../support/routes.rs"]
mod routes;
#[path = "../derive/support.rs"]
mod spelling;
