//! The shapes' types, as a list for other macros to expand.

/// Calls `$record!` for each struct, and `$choice!` for each enum.
///
/// Fields stand in the order of their encoded keys, so codecs that do not sort still write that order.
/// No `Option` is last, because minicbor's derive would leave a last `None` out of an array.
/// `S` is `String` or `&str`. `repr(C)` lets wincode copy the mesh in one piece.
#[macro_export]
macro_rules! shapes {
    ($record:ident, $choice:ident) => {
        $record! { Request<S> {
            0 line: S,
            1 size: u64,
            2 time: S,
            3 user: S,
            4 realm: S,
            5 client: Address,
            6 status: u16,
        }}
        $record! { Address { 0 a: u8, 1 b: u8, 2 c: u8, 3 d: u8, } }

        $record! { #[repr(C)] Triangle { 0 a: Vector, 1 b: Vector, 2 c: Vector, 3 normal: Vector, } }
        $record! { #[repr(C)] Vector { 0 x: f32, 1 y: f32, 2 z: f32, } }

        $record! { Save<S> {
            0 bag: Vec<Stack<S>>,
            1 body: Body<S>,
            2 camp: Option<(i32, i32, i32)>,
            3 mode: Mode,
            4 seed: i64,
            5 level: u16,
            6 mount: Option<Body<S>>,
            7 world: S,
            8 health: f32,
            9 powers: Powers,
            10 quests: Vec<S>,
            11 stamina: f32,
            12 finished: bool,
            13 companions: Vec<Body<S>>,
            14 experience: u32,
        }}
        $record! { Stack<S> { 0 item: S, 1 slot: u8, 2 count: i8, 3 cursed: bool, } }
        $record! { Body<S> {
            0 air: i16,
            1 gaze: (f32, f32),
            2 kind: S,
            3 name: Option<S>,
            4 place: (f64, f64, f64),
            5 hidden: bool,
            6 motion: (f64, f64, f64),
            7 burning: bool,
            8 grounded: bool,
            9 identity: (u32, u32, u32, u32),
        }}
        $record! { Powers {
            0 fly: bool,
            1 pace: f32,
            2 swim: bool,
            3 build: bool,
            4 climb: bool,
            5 reach: f32,
            6 trade: bool,
            7 immortal: bool,
        }}
        $choice! { Mode { 0 Story, 1 Sandbox, 2 Hardcore, 3 Visitor, } }

        $record! { Update {
            0 tick: u32,
            1 score: u32,
            2 units: Vec<Unit>,
            3 radius: f32,
            4 terrain: Vec<Patch>,
        }}
        $record! { Unit {
            0 id: u32,
            1 guns: Vec<bool>,
            2 team: Option<u16>,
            3 class: Option<Class>,
            4 depth: i8,
            5 place: (f32, f32),
            6 speed: i16,
            7 course: Course,
            8 damage: u8,
            9 turrets: Vec<u16>,
        }}
        $record! { Course { 0 angle: u16, 1 speed: i16, 2 submerge: bool, } }
        $record! { Patch { 0 cell: (i8, i8), 1 height: u16, 2 flooded: bool, } }
        $choice! { Class { 0 Raft, 1 Tug, 2 Ferry, 3 Cutter, 4 Frigate, 5 Carrier, 6 Submarine, 7 Buoy, } }
    };
}
