//! The workloads' types, as lists for other macros to expand.
//!
//! A field is `INDEX "key" name: Type`, and `[unless "predicate"]` if it can be left out. Fields stand in
//! the order of their encoded keys, so that codecs that do not sort still write the canonical bytes.
//! `S` is `String` or `&str`. `Map` and `Point` are whatever the expanding module calls by those names.

/// The claims of a CBOR Web Token. Their keys on the wire are the indices.
macro_rules! claims {
    ($record:ident) => {
        $record! { Claims<S, B> {
            1 "iss" iss: S,
            2 "sub" sub: S,
            3 "aud" aud: S,
            4 "exp" exp: u64,
            5 "nbf" nbf: u64,
            6 "iat" iat: u64,
            7 "cti" cti: B,
        }}
    };
}

/// The types with text keys.
macro_rules! schema {
    ($record:ident, $choice:ident) => {
        $record! { Log<S> {
            0 "host" host: S,
            1 "path" path: S,
            2 "bytes" bytes: u64,
            3 "level" level: S,
            4 "cached" cached: bool,
            5 "status" status: u16,
            6 "message" message: S,
            7 "timestamp" timestamp: u64,
            8 "latency_us" latency_us: u32,
        }}

        $record! { Order<S> {
            0 "id" id: u64,
            1 "note" note: Option<S> [unless "Option::is_none"],
            2 "lines" lines: Vec<Line<S>>,
            3 "status" status: Status,
            4 "payment" payment: Payment<S>,
            5 "customer" customer: Customer<S>,
        }}
        $record! { Line<S> {
            0 "sku" sku: S,
            1 "cents" cents: i64,
            2 "discount" discount: Option<u32> [unless "Option::is_none"],
            3 "quantity" quantity: u16,
        }}
        $record! { Customer<S> {
            0 "name" name: S,
            1 "email" email: Option<S> [unless "Option::is_none"],
            2 "address" address: Option<Address<S>> [unless "Option::is_none"],
        }}
        $record! { Address<S> {
            0 "city" city: S,
            1 "street" street: S,
            2 "postcode" postcode: u32,
        }}
        $record! { Card<S> {
            0 "last4" last4: u16,
            1 "network" network: S,
        }}
        $choice! { Status { 0 "Placed" Placed, 1 "Paid" Paid, 2 "Shipped" Shipped, 3 "Returned" Returned; } }
        $choice! { Payment<S> { 0 "Cash" Cash; 1 "Card" Card(Card<S>), 2 "Voucher" Voucher(S) } }

        $record! { Catalog<S> {
            0 "events" events: Map<S, Event<S>>,
            1 "areaNames" area_names: Map<S, S>,
            2 "blockNames" block_names: Map<S, S>,
            3 "topicNames" topic_names: Map<S, S>,
            4 "venueNames" venue_names: Map<S, S>,
            5 "performances" performances: Vec<Performance<S>>,
            6 "subjectNames" subject_names: Map<S, S>,
            7 "subTopicNames" sub_topic_names: Map<S, S>,
            8 "topicSubTopics" topic_sub_topics: Map<S, Vec<u32>>,
            9 "seatCategoryNames" seat_category_names: Map<S, S>,
            10 "audienceSubCategoryNames" audience_sub_category_names: Map<S, S>,
        }}
        $record! { Event<S> {
            0 "id" id: u32,
            1 "logo" logo: Option<S> [unless "Option::is_none"],
            2 "name" name: S,
            3 "subtitle" subtitle: Option<S> [unless "Option::is_none"],
            4 "topicIds" topic_ids: Vec<u32>,
            5 "description" description: Option<S> [unless "Option::is_none"],
            6 "subTopicIds" sub_topic_ids: Vec<u32>,
            7 "subjectCode" subject_code: Option<S> [unless "Option::is_none"],
        }}
        $record! { Performance<S> {
            0 "id" id: u32,
            1 "logo" logo: Option<S> [unless "Option::is_none"],
            2 "name" name: Option<S> [unless "Option::is_none"],
            3 "start" start: u64,
            4 "prices" prices: Vec<Price>,
            5 "eventId" event_id: u32,
            6 "venueCode" venue_code: S,
            7 "seatMapImage" seat_map_image: Option<S> [unless "Option::is_none"],
            8 "seatCategories" seat_categories: Vec<SeatCategory>,
        }}
        $record! { Price {
            0 "amount" amount: u32,
            1 "seatCategoryId" seat_category_id: u32,
            2 "audienceSubCategoryId" audience_sub_category_id: u32,
        }}
        $record! { SeatCategory {
            0 "areas" areas: Vec<Area>,
            1 "seatCategoryId" seat_category_id: u32,
        }}
        $record! { Area {
            0 "areaId" area_id: u32,
            1 "blockIds" block_ids: Vec<u32>,
        }}

        $record! { Canada<S> {
            0 "type" kind: S,
            1 "features" features: Vec<Feature<S>>,
        }}
        $record! { Feature<S> {
            0 "type" kind: S,
            1 "geometry" geometry: Geometry<S>,
            2 "properties" properties: Properties<S>,
        }}
        $record! { Geometry<S> {
            0 "type" kind: S,
            1 "coordinates" coordinates: Vec<Vec<Point>>,
        }}
        $record! { Properties<S> {
            0 "name" name: S,
        }}
    };
}
