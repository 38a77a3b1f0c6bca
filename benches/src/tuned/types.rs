//! The workloads' types as a user of this library writes them. `S` is `String` or `&str`.
//!
//! Outputs are compared by how they print, so names and the order of fields follow the peers' schema.

use std::collections::BTreeMap;

use dcbor_runtime::Dcbor;

#[derive(Clone, Debug, Dcbor)]
pub struct Claims<S, B> {
    #[dcbor(key = 1)]
    iss: S,
    #[dcbor(key = 2)]
    sub: S,
    #[dcbor(key = 3)]
    aud: S,
    #[dcbor(key = 4)]
    exp: u64,
    #[dcbor(key = 5)]
    nbf: u64,
    #[dcbor(key = 6)]
    iat: u64,
    #[dcbor(key = 7)]
    cti: B,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Log<S> {
    pub host: S,
    pub path: S,
    pub bytes: u64,
    pub level: S,
    pub cached: bool,
    pub status: u16,
    pub message: S,
    pub timestamp: u64,
    pub latency_us: u32,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Order<S> {
    id: u64,
    note: Option<S>,
    lines: Vec<Line<S>>,
    status: Status,
    payment: Payment<S>,
    customer: Customer<S>,
}

#[derive(Clone, Debug, Dcbor)]
struct Line<S> {
    sku: S,
    cents: i64,
    discount: Option<u32>,
    quantity: u16,
}

#[derive(Clone, Debug, Dcbor)]
struct Customer<S> {
    name: S,
    email: Option<S>,
    address: Option<Address<S>>,
}

#[derive(Clone, Debug, Dcbor)]
struct Address<S> {
    city: S,
    street: S,
    postcode: u32,
}

#[derive(Clone, Debug, Dcbor)]
struct Card<S> {
    last4: u16,
    network: S,
}

#[derive(Clone, Debug, Dcbor)]
enum Status {
    Placed,
    Paid,
    Shipped,
    Returned,
}

#[derive(Clone, Debug, Dcbor)]
enum Payment<S> {
    Cash,
    Card(Card<S>),
    Voucher(S),
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
pub struct Catalog<S: Ord> {
    events: BTreeMap<S, Event<S>>,
    area_names: BTreeMap<S, S>,
    block_names: BTreeMap<S, S>,
    topic_names: BTreeMap<S, S>,
    venue_names: BTreeMap<S, S>,
    performances: Vec<Performance<S>>,
    subject_names: BTreeMap<S, S>,
    sub_topic_names: BTreeMap<S, S>,
    topic_sub_topics: BTreeMap<S, Vec<u32>>,
    seat_category_names: BTreeMap<S, S>,
    audience_sub_category_names: BTreeMap<S, S>,
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct Event<S> {
    id: u32,
    logo: Option<S>,
    name: S,
    subtitle: Option<S>,
    topic_ids: Vec<u32>,
    description: Option<S>,
    sub_topic_ids: Vec<u32>,
    subject_code: Option<S>,
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct Performance<S> {
    id: u32,
    logo: Option<S>,
    name: Option<S>,
    start: u64,
    prices: Vec<Price>,
    event_id: u32,
    venue_code: S,
    seat_map_image: Option<S>,
    seat_categories: Vec<SeatCategory>,
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct Price {
    amount: u32,
    seat_category_id: u32,
    audience_sub_category_id: u32,
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct SeatCategory {
    areas: Vec<Area>,
    seat_category_id: u32,
}

#[derive(Clone, Debug, Dcbor)]
#[dcbor(rename_all = "camelCase")]
struct Area {
    area_id: u32,
    block_ids: Vec<u32>,
}

#[derive(Clone, Debug, Dcbor)]
pub struct Canada<S> {
    #[dcbor(key = "type")]
    kind: S,
    features: Vec<Feature<S>>,
}

#[derive(Clone, Debug, Dcbor)]
struct Feature<S> {
    #[dcbor(key = "type")]
    kind: S,
    geometry: Geometry<S>,
    properties: Properties<S>,
}

#[derive(Clone, Debug, Dcbor)]
struct Geometry<S> {
    #[dcbor(key = "type")]
    kind: S,
    coordinates: Vec<Vec<(f64, f64)>>,
}

#[derive(Clone, Debug, Dcbor)]
struct Properties<S> {
    name: S,
}
