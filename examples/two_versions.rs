//! Two versions of a protocol talk to each other. The old one keeps the entries and the variants
//! that it does not know, so it passes a newer message on byte for byte, signature and all.

use dcbor_runtime::{from_slice, to_vec};

mod v1 {
    use dcbor_runtime::{Dcbor, Rest, Value};

    #[derive(Dcbor, Debug)]
    pub struct Order {
        #[dcbor(key = 1)]
        pub item: String,
        #[dcbor(key = 5)]
        pub delivery: Delivery,
        #[dcbor(rest)]
        pub rest: Rest,
    }

    #[derive(Dcbor, Debug)]
    pub enum Delivery {
        Pickup,
        #[dcbor(other)]
        Unknown(Value),
    }
}

mod v2 {
    use dcbor_runtime::Dcbor;

    #[derive(Dcbor, Debug, PartialEq)]
    pub struct Order {
        #[dcbor(key = 1)]
        pub item: String,
        /// New fields have a default or are optional, so that old messages still decode.
        #[dcbor(key = 2, default = 1)]
        pub quantity: u32,
        #[dcbor(key = 5)]
        pub delivery: Delivery,
        #[dcbor(key = 6)]
        pub note: Option<String>,
    }

    #[derive(Dcbor, Debug, PartialEq)]
    pub enum Delivery {
        Pickup,
        Locker { number: u16 },
    }
}

fn main() -> Result<(), dcbor_runtime::Error> {
    let delivery = v2::Delivery::Locker { number: 12 };
    let order = v2::Order { item: "tea".into(), quantity: 3, delivery, note: Some("green".into()) };
    let sent = to_vec(&order)?;
    println!("v2 sends        {order:?}");

    let mut relayed: v1::Order = from_slice(&sent)?;
    println!("v1 reads        {relayed:?}");
    assert_eq!(to_vec(&relayed)?, sent);
    println!("v1 writes back  the same {} bytes", sent.len());

    relayed.item = "coffee".into();
    let edited: v2::Order = from_slice(&to_vec(&relayed)?)?;
    println!("after v1's edit {edited:?}");
    assert_eq!(edited, v2::Order { item: "coffee".into(), ..order });

    let old = v1::Order { item: "milk".into(), delivery: v1::Delivery::Pickup, rest: Default::default() };
    println!("v2 reads v1's   {:?}", from_slice::<v2::Order>(&to_vec(&old)?)?);
    Ok(())
}
