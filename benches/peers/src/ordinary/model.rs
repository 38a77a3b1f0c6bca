//! The workloads' records, with their fields in the order that a person would declare them, which is not
//! the order of their keys. `S` is `String` or `&str`.

use minicbor::{Decode, Encode};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Account<S> {
    pub id: u64,
    pub username: S,
    pub email: S,
    pub created_at: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_login: Option<u64>,
    pub active: bool,
    pub rating: f64,
    pub roles: Vec<S>,
    pub office: Office<S>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Office<S> {
    pub building: S,
    pub floor: i16,
    pub desk: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize, Encode, Decode)]
#[cbor(map)]
pub struct Post<S> {
    #[n(0)]
    pub id: u64,
    #[n(1)]
    pub created_at: S,
    #[n(2)]
    pub text: S,
    #[n(3)]
    pub author: Author<S>,
    #[n(4)]
    pub hashtags: Vec<S>,
    #[n(5)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub in_reply_to: Option<u64>,
    #[n(6)]
    pub reposts: u32,
    #[n(7)]
    pub likes: u32,
    #[n(8)]
    pub language: S,
}

#[derive(Clone, Debug, Serialize, Deserialize, Encode, Decode)]
#[cbor(map)]
pub struct Author<S> {
    #[n(0)]
    pub id: u64,
    #[n(1)]
    pub name: S,
    #[n(2)]
    pub handle: S,
    #[n(3)]
    pub biography: S,
    #[n(4)]
    pub followers: u32,
    #[n(5)]
    pub verified: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize, Encode, Decode)]
#[cbor(map)]
pub struct Observation {
    #[n(0)]
    pub station: u32,
    #[n(1)]
    pub time: u64,
    #[n(2)]
    pub temperature: f64,
    #[n(3)]
    pub humidity: f64,
    #[n(4)]
    pub pressure: f64,
    #[n(5)]
    pub wind: f64,
}

/// Two of the entries of a document.
#[derive(Clone, Debug, Deserialize)]
pub struct Summary<S> {
    pub id: u64,
    pub state: S,
}
