//! What a `FramedRead` delivers after a bad item, with and without `per_item`.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{DecodeOwned, Options, Value, cdep};
use futures_util::{FutureExt, SinkExt, StreamExt};
use tokio::io::{AsyncWriteExt, duplex};
use tokio_util::codec::{Framed, FramedRead};

/// All that a stream delivers, when its peer sends these bytes and closes.
async fn delivered<T: DecodeOwned>(options: Options, sent: &str) -> Vec<Result<Result<T, Fault>, Fault>> {
    let sent = bytes(sent);
    let stream = FramedRead::new(&sent[..], options.framing().per_item());
    stream.map(|item| item.map(|item| item.map_err(fault)).map_err(fault)).collect().await
}

#[tokio::test]
async fn without_it_an_error_ends_the_stream() {
    let stream = FramedRead::new(&b"\xf5\x01"[..], Options::new().framing::<u8>());
    assert_eq!(stream.map(|item| item.map_err(fault)).collect::<Vec<_>>().await, [Err((WrongType, 0))]);
}

#[tokio::test]
async fn later_items_arrive_while_the_peer_stays_open() {
    let (mut peer, socket) = duplex(64);
    let mut stream = FramedRead::new(socket, Options::new().framing::<u8>().per_item());
    let mut ready = || stream.next().now_or_never().map(|item| item.unwrap().unwrap().map_err(fault));
    peer.write_all(&bytes("f5 01 18")).await.unwrap();
    assert_eq!([ready(), ready(), ready()], [Some(Err((WrongType, 0))), Some(Ok(1)), None]);
    peer.write_all(&bytes("18")).await.unwrap();
    assert_eq!([ready(), ready()], [Some(Ok(24)), None]);
}

#[tokio::test]
async fn later_items_arrive_after_the_peer_has_closed() {
    assert_eq!(
        delivered::<u8>(Options::new(), "f5 f5 01 02 60").await,
        [Err((WrongType, 0)), Err((WrongType, 1)), Ok(1), Ok(2), Err((WrongType, 4))].map(Ok)
    );
}

#[tokio::test]
async fn a_whole_item_that_breaks_a_rule_is_only_an_item() {
    for (item, refusal) in
        [("f94000", (UnreducedFloat, 0)), ("61ff", (InvalidUtf8, 0)), ("a2 0200 0100", (MisplacedKey, 3))]
    {
        let items = delivered(Options::new(), &format!("{item} f6")).await;
        assert_eq!(items, [Ok(Err(refusal)), Ok(Ok(Value::Null))]);
    }
    let items = delivered::<Vec<u64>>(Options::new().max_alloc(16), "83 010203 80").await;
    assert_eq!(items, [Ok(Err((AllocLimit, 0))), Ok(Ok(vec![]))]);
}

#[tokio::test]
async fn a_refused_head_an_early_end_or_a_limit_ends_the_stream() {
    for (options, rest, end) in [
        (Options::new(), "1801 02", (NonShortestHead, 1)),
        (Options::new(), "82 60 190001 02", (NonShortestHead, 3)),
        (Options::new(), "9800 02", (NonShortestHead, 1)),
        (Options::new(), "9fff 02", (IndefiniteLength, 1)),
        (Options::new(), "f7 02", (UnsupportedSimple, 1)),
        (Options::new(), "82 02", (Truncated, 3)),
        (Options::new().max_len(2), "42 0000 02", (LengthLimit, 1)),
        (Options::new().max_alloc(2), "42 0000 02", (AllocLimit, 1)),
        (Options::new().max_depth(1), "81 80 02", (DepthLimit, 2)),
    ] {
        assert_eq!(delivered::<u8>(options, &format!("01 {rest}")).await, [Ok(Ok(1)), Err(end)]);
    }
}

#[tokio::test]
async fn it_writes_plain_items_in_its_profile() {
    let (near, far) = duplex(64);
    let mut near = Framed::new(near, cdep::Options::new().framing::<f64>().per_item());
    let mut far = FramedRead::new(far, Options::new().framing::<f64>().per_item());
    near.send(2.0).await.unwrap();
    near.send(2.5).await.unwrap();
    for expected in [Err((UnreducedFloat, 0)), Ok(2.5)] {
        assert_eq!(far.next().await.unwrap().unwrap().map_err(fault), expected);
    }
}
