//! The workloads' types as a user of this library writes them. `S` is `String` or `&str`.
//!
//! Outputs are compared by how they print, so names and the order of fields follow the peers' model.

use dcbor_runtime::Dcbor;

#[derive(Clone, Debug, Dcbor)]
pub struct Account<S> {
    pub id: u64,
    pub username: S,
    pub email: S,
    pub created_at: u64,
    pub last_login: Option<u64>,
    pub active: bool,
    pub rating: f64,
    pub roles: Vec<S>,
    pub office: Office<S>,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Office<S> {
    building: S,
    floor: i16,
    desk: u32,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Post<S> {
    id: u64,
    created_at: S,
    text: S,
    author: Author<S>,
    hashtags: Vec<S>,
    in_reply_to: Option<u64>,
    reposts: u32,
    likes: u32,
    language: S,
}

#[derive(Clone, Debug, Dcbor)]
struct Author<S> {
    id: u64,
    name: S,
    handle: S,
    biography: S,
    followers: u32,
    verified: bool,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Observation {
    station: u32,
    time: u64,
    temperature: f64,
    humidity: f64,
    pressure: f64,
    wind: f64,
}

#[derive(Debug, Dcbor)]
#[dcbor(ignore_unknown)]
pub struct Summary<S> {
    id: u64,
    state: S,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Dcbor)]
pub struct Name(String);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Dcbor)]
pub struct Id(u64);

macro_rules! enums {
    ($($number:literal $variant:ident $(($ty:ty))?,)*) => {
        #[derive(Clone, Debug, Dcbor)]
        #[dcbor(array)]
        pub enum Numbered {
            $(#[dcbor(key = $number)] $variant $(($ty))?,)*
        }

        #[derive(Clone, Debug, Dcbor)]
        pub enum Named {
            $($variant $(($ty))?,)*
        }
    };
}

peers::commands!(enums);
