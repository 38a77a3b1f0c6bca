//! Workloads that need no file. They are the same on every run.

use std::collections::HashMap;

use harness::Random;

use crate::blob::{Blob, OwnedBlob};
use crate::tuned::model::{Address, Card, Claims, Customer, Line, Log, Order, Payment, Status};

const WORDS: &[&str] = &[
    "request",
    "served",
    "from",
    "cache",
    "upstream",
    "timed",
    "out",
    "retrying",
    "connection",
    "closed",
    "by",
    "peer",
    "user",
    "token",
    "renewed",
    "queue",
    "is",
    "full",
    "shard",
    "moved",
];
const NAMES: &[&str] =
    &["Ada Okafor", "Tom Reed", "Priya Natarajan", "Zoë Müller", "Li Wei", "Omar Haddad", "Sam Carter"];
const CITIES: &[&str] = &["Leeds", "Rotterdam", "São Paulo", "Nairobi", "Wellington", "Oslo", "Austin"];

/// The claims of RFC 8392, appendix A.1.
pub(crate) fn claims() -> Claims<String, OwnedBlob> {
    Claims {
        iss: "coap://as.example.com".into(),
        sub: "erikw".into(),
        aud: "coap://light.example.com".into(),
        exp: 1_444_064_944,
        nbf: 1_443_944_944,
        iat: 1_443_944_944,
        cti: Blob(vec![0x0b, 0x71]),
    }
}

pub(crate) fn logs(count: usize) -> Vec<Log<String>> {
    let mut random = Random(1);
    let log = |index| Log {
        host: format!("web-{}.example.com", random.below(40)),
        path: format!("/api/{}/{}", random.pick(WORDS), random.of_any_width(24)),
        bytes: random.of_any_width(22),
        level: random.pick(&["info", "info", "info", "debug", "warn", "error"]).into(),
        cached: random.percent(30),
        status: random.pick(&[200, 200, 200, 200, 204, 304, 404, 500]),
        message: sentence(&mut random),
        timestamp: 1_700_000_000_000 + index as u64 * 250 + random.below(250),
        latency_us: 50 + random.of_any_width(20) as u32,
    };
    (0..count).map(log).collect()
}

pub(crate) fn orders(count: usize) -> Vec<Order<String>> {
    let mut random = Random(2);
    let order = |index| Order {
        id: 9_000_000 + index as u64,
        note: random.percent(25).then(|| sentence(&mut random)),
        lines: (0..=random.below(5)).map(|_| line(&mut random)).collect(),
        status: random.pick(&[Status::Placed, Status::Paid, Status::Shipped, Status::Returned]),
        payment: payment(&mut random),
        customer: customer(&mut random),
    };
    (0..count).map(order).collect()
}

/// Keys of differing lengths, many with a common prefix.
pub fn map(count: usize) -> HashMap<String, u64> {
    let mut random = Random(3);
    let mut map = HashMap::with_capacity(count);
    while map.len() < count {
        let key = format!("{}:{:x}", random.pick(WORDS), random.below(1 << 40));
        map.insert(key, random.of_any_width(40));
    }
    map
}

fn line(random: &mut Random) -> Line<String> {
    Line {
        sku: format!("SKU-{:06}", random.below(1_000_000)),
        cents: random.of_any_width(18) as i64 * if random.percent(5) { -1 } else { 1 },
        discount: random.percent(30).then(|| random.below(50) as u32),
        quantity: 1 + random.of_any_width(6) as u16,
    }
}

fn payment(random: &mut Random) -> Payment<String> {
    match random.below(5) {
        0 => Payment::Cash,
        1 => Payment::Voucher(format!("GIFT-{:08X}", random.below(1 << 32))),
        _ => Payment::Card(Card {
            last4: random.below(10_000) as u16,
            network: random.pick(&["visa", "mastercard", "amex"]).into(),
        }),
    }
}

fn customer(random: &mut Random) -> Customer<String> {
    Customer {
        name: random.pick(NAMES).into(),
        email: random.percent(70).then(|| format!("user{}@example.org", random.of_any_width(20))),
        address: random.percent(80).then(|| Address {
            city: random.pick(CITIES).into(),
            street: format!("{} {} street", 1 + random.below(300), random.pick(WORDS)),
            postcode: random.below(100_000) as u32,
        }),
    }
}

fn sentence(random: &mut Random) -> String {
    random.several(WORDS, 3, 10).join(" ")
}
