//! The shapes' values, which are the same on every run.

use harness::Random;

use crate::shapes::model::*;

const METHODS: &[&str] = &["GET", "GET", "GET", "POST", "PUT", "DELETE"];
const FOLDERS: &[&str] = &["", "/api", "/img", "/static/css", "/shop/basket"];
const FILES: &[&str] = &["index.html", "logo.png", "app.js", "login", "robots.txt", "search?q=tea"];
const USERS: &[&str] = &["-", "-", "-", "ada", "brendan", "grace", "linus", "margaret"];
const MONTHS: &[&str] = &["Jan", "Mar", "Jun", "Sep", "Nov"];
const STATUSES: &[u16] = &[200, 200, 200, 204, 301, 304, 400, 403, 404, 500];

const ITEMS: &[&str] = &["rope", "torch", "bread", "iron_ingot", "oak_plank", "healing_potion", "map"];
const CREATURES: &[&str] = &["wolf", "horse", "raven", "golem", "fox", "mountain_goat"];
const NAMES: &[&str] = &["Ash", "Biscuit", "Captain", "Juniper", "Old Tom"];
const WORLDS: &[&str] = &["meadows", "caverns", "the_far_shore"];
const QUESTS: &[&str] =
    &["first_fire", "lost_sheep", "bridge_toll", "deep_well", "the_miller_s_debt", "home"];

pub fn requests(count: usize) -> Vec<Request<String>> {
    let random = &mut Random(20);
    let request = |_| Request {
        line: format!("{} {}/{} HTTP/1.1", random.pick(METHODS), random.pick(FOLDERS), random.pick(FILES)),
        size: random.of_any_width(27),
        time: format!(
            "{:02}/{}/2024:{:02}:{:02}:{:02} +0000",
            1 + random.below(28),
            random.pick(MONTHS),
            random.below(24),
            random.below(60),
            random.below(60)
        ),
        user: random.pick(USERS).into(),
        realm: "-".into(),
        client: Address { a: byte(random), b: byte(random), c: byte(random), d: byte(random) },
        status: random.pick(STATUSES),
    };
    (0..count).map(request).collect()
}

pub fn mesh(count: usize) -> Vec<Triangle> {
    let random = &mut Random(21);
    let mut vector = || Vector { x: single(random, 1.0), y: single(random, 1.0), z: single(random, 1.0) };
    (0..count).map(|_| Triangle { a: vector(), b: vector(), c: vector(), normal: vector() }).collect()
}

pub fn saves(count: usize) -> Vec<Save<String>> {
    let random = &mut Random(22);
    let save = |_| Save {
        bag: up_to(random, 36, stack),
        body: body(random),
        camp: random.percent(60).then(|| (signed(random, 16), signed(random, 8), signed(random, 16))),
        mode: random.pick(Mode::ALL),
        seed: random.below(u64::MAX) as i64,
        level: random.of_any_width(9) as u16,
        mount: random.percent(30).then(|| body(random)),
        world: random.pick(WORLDS).into(),
        health: random.below(41) as f32 / 2.0,
        powers: powers(random),
        quests: random.several(QUESTS, 0, 30).into_iter().map(String::from).collect(),
        stamina: single(random, 20.0).abs(),
        finished: random.percent(20),
        companions: up_to(random, 4, body),
        experience: random.of_any_width(24) as u32,
    };
    (0..count).map(save).collect()
}

fn stack(random: &mut Random) -> Stack<String> {
    Stack {
        item: random.pick(ITEMS).into(),
        slot: random.below(36) as u8,
        count: 1 + random.below(64) as i8,
        cursed: random.percent(10),
    }
}

fn body(random: &mut Random) -> Body<String> {
    let word = |random: &mut Random| random.below(1 << 32) as u32;
    Body {
        air: random.below(301) as i16,
        gaze: (single(random, 180.0), single(random, 90.0)),
        kind: random.pick(CREATURES).into(),
        name: random.percent(40).then(|| random.pick(NAMES).into()),
        place: (double(random, 30_000.0), double(random, 250.0), double(random, 30_000.0)),
        hidden: random.percent(50),
        motion: (double(random, 2.0), double(random, 2.0), double(random, 2.0)),
        burning: random.percent(50),
        grounded: random.percent(50),
        identity: (word(random), word(random), word(random), word(random)),
    }
}

fn powers(random: &mut Random) -> Powers {
    Powers {
        fly: random.percent(50),
        pace: single(random, 1.0).abs(),
        swim: random.percent(50),
        build: random.percent(50),
        climb: random.percent(50),
        reach: single(random, 6.0).abs(),
        trade: random.percent(50),
        immortal: random.percent(50),
    }
}

pub fn updates(count: usize) -> Vec<Update> {
    let random = &mut Random(23);
    let update = |tick| Update {
        tick: tick as u32,
        score: random.of_any_width(20) as u32,
        units: up_to(random, 40, unit),
        radius: 500.0 + random.below(2000) as f32,
        terrain: up_to(random, 6, patch),
    };
    (0..count).map(update).collect()
}

fn unit(random: &mut Random) -> Unit {
    let angle = |random: &mut Random| random.below(1 << 16) as u16;
    Unit {
        id: random.of_any_width(32) as u32,
        guns: up_to(random, 10, |random| random.percent(50)),
        team: random.percent(50).then(|| random.of_any_width(16) as u16),
        class: random.percent(80).then(|| random.pick(Class::ALL)),
        depth: signed(random, 7) as i8,
        place: (single(random, 2500.0), single(random, 2500.0)),
        speed: signed(random, 11) as i16,
        course: Course {
            angle: angle(random),
            speed: signed(random, 11) as i16,
            submerge: random.percent(20),
        },
        damage: random.of_any_width(8) as u8,
        turrets: up_to(random, 4, angle),
    }
}

fn patch(random: &mut Random) -> Patch {
    Patch {
        cell: (signed(random, 7) as i8, signed(random, 7) as i8),
        height: random.of_any_width(12) as u16,
        flooded: random.percent(50),
    }
}

/// From none to `most` values.
fn up_to<T>(random: &mut Random, most: u64, make: impl Fn(&mut Random) -> T) -> Vec<T> {
    (0..random.below(most + 1)).map(|_| make(random)).collect()
}

fn byte(random: &mut Random) -> u8 {
    random.below(256) as u8
}

/// A number of either sign and of up to `bits` bits.
fn signed(random: &mut Random, bits: u64) -> i32 {
    let magnitude = random.of_any_width(bits) as i32;
    if random.percent(50) { -magnitude } else { magnitude }
}

/// A float between `-bound` and `bound`.
fn double(random: &mut Random, bound: f64) -> f64 {
    (random.below(1 << 53) as f64 / (1_u64 << 52) as f64 - 1.0) * bound
}

fn single(random: &mut Random, bound: f64) -> f32 {
    double(random, bound) as f32
}
