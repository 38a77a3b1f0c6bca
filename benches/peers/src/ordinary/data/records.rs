//! Records, documents, maps and numbers whose text is ASCII.

use std::collections::BTreeMap;

use harness::Random;
use serde_json::{Value, json};

use crate::ordinary::model::{Account, Observation, Office};

const WORDS: &str = "app env zone tier team owner region version release cluster service instance component \
    namespace priority retries timeout_ms cache build commit shard replica os arch content_length queue";
const PEOPLE: &[&str] = &["ada", "tom.reed", "priya", "li.wei", "omar_haddad", "sam", "k.lindqvist"];

pub fn accounts(count: usize) -> Vec<Account<String>> {
    let mut random = Random(12);
    let account = |index| {
        let username = format!("{}{}", random.pick(PEOPLE), random.of_any_width(12));
        let roles = random.several(&["admin", "editor", "viewer", "billing", "support-agent"], 0, 3);
        Account {
            id: 40_000 + index as u64 * 37,
            email: format!("{username}@{}", random.pick(&["example.com", "mail.example.org"])),
            username,
            created_at: 1_500_000_000 + random.below(200_000_000),
            last_login: random.percent(75).then(|| 1_700_000_000_000 + random.below(1 << 34)),
            active: random.percent(80),
            rating: double(&mut random, 5),
            roles: roles.into_iter().map(String::from).collect(),
            office: Office {
                building: random.pick(&["North", "Harbour House", "Annex B", "The Old Mill"]).into(),
                floor: random.below(32) as i16 - 2,
                desk: random.of_any_width(12) as u32,
            },
        }
    };
    (0..count).map(account).collect()
}

/// What a web API might say of its tickets: objects in objects, of every JSON type, some entries optional.
pub fn documents(count: usize) -> Vec<Value> {
    let mut random = Random(13);
    (0..count).map(|index| document(&mut random, index)).collect()
}

/// Measurements such as 100.0, 21.5 and -3.25: two fifths whole, and the rest halves and quarters.
pub fn floats(count: usize) -> Vec<f64> {
    let mut random = Random(14);
    let float = |_| {
        let (least, range) = random.pick(&[(-10.0, 50), (0.0, 101), (0.0, 101), (0.0, 2000)]);
        round(&mut random, least, range)
    };
    (0..count).map(float).collect()
}

/// The same kind of measurements, as the fields of records.
pub fn observations(count: usize) -> Vec<Observation> {
    let mut random = Random(21);
    let observation = |index| Observation {
        station: random.of_any_width(14) as u32,
        time: 1_700_000_000 + index as u64 * 60,
        temperature: round(&mut random, -10.0, 50),
        humidity: round(&mut random, 0.0, 100),
        pressure: round(&mut random, 960.0, 90),
        wind: round(&mut random, 0.0, 40),
    };
    (0..count).map(observation).collect()
}

fn round(random: &mut Random, least: f64, range: u64) -> f64 {
    let fraction = random.pick(&[0.0, 0.0, 0.0, 0.0, 0.5, 0.5, 0.5, 0.5, 0.25, 0.75]);
    least + random.below(range) as f64 + fraction
}

/// Keys of differing lengths, so that their order in memory is not their order on the wire.
pub fn labels(count: usize) -> Vec<BTreeMap<String, u64>> {
    let (mut random, words) = (Random(15), words());
    let labels = |_| {
        let (mut map, len) = (BTreeMap::new(), 3 + random.below(14) as usize);
        while map.len() < len {
            map.insert(random.pick(&words).to_owned(), random.of_any_width(20));
        }
        map
    };
    (0..count).map(labels).collect()
}

/// Identifiers with gaps of any size, and a number for each.
pub fn index(count: usize) -> BTreeMap<u64, u64> {
    let (mut random, mut key) = (Random(16), 0);
    let entry = |_| {
        key += 1 + random.of_any_width(22);
        (key, random.of_any_width(40))
    };
    (0..count).map(entry).collect()
}

fn document(random: &mut Random, index: usize) -> Value {
    let id = 7_000_000 + index as u64 * 13;
    let mut document = json!({
        "id": id,
        "url": format!("https://api.example.com/v2/tickets/{id}"),
        "title": random.several(&words(), 2, 8).join(" "),
        "body": random.several(&words(), 0, 40).join(" "),
        "state": random.pick(&["open", "closed", "in_review"]),
        "locked": random.percent(10),
        "author": person(random),
        "assignee": random.percent(50).then(|| person(random)),
        "tags": random.several(&words(), 0, 5),
        "created_at": date(random),
        "closed_at": random.percent(40).then(|| date(random)),
        "score": double(random, 100),
        "votes": { "up": random.of_any_width(10), "down": random.of_any_width(5) },
        "history": (0..random.below(5)).map(|_| change(random)).collect::<Value>(),
    });
    if random.percent(30) {
        document["location"] = json!([double(random, 90), -double(random, 180)]);
    }
    document
}

fn person(random: &mut Random) -> Value {
    let id = random.of_any_width(26);
    json!({
        "id": id,
        "login": random.pick(PEOPLE),
        "avatar_url": format!("https://images.example.com/u/{id}.png"),
        "staff": random.percent(15),
    })
}

fn change(random: &mut Random) -> Value {
    json!({ "at": date(random), "field": random.pick(&words()), "delta": random.below(600) as i64 - 300 })
}

fn date(random: &mut Random) -> String {
    let [month, day, hour, minute] = [12, 28, 24, 60].map(|bound| random.below(bound));
    format!("2024-{:02}-{:02}T{hour:02}:{minute:02}:00Z", month + 1, day + 1)
}

/// A number with two decimals that takes all 64 bits, so that every codec writes it alike.
fn double(random: &mut Random, bound: u64) -> f64 {
    (random.below(bound * 4) * 25 + 1 + random.below(24)) as f64 / 100.0
}

fn words() -> Vec<&'static str> {
    WORDS.split(' ').collect()
}
