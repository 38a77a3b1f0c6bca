//! `Framing` on a socket of the test's own.

use crate::helpers::*;
use dcbor_runtime::ErrorKind::*;
use dcbor_runtime::{Dcbor, Options, to_vec};
use futures_util::{SinkExt, StreamExt};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::{FramedRead, FramedWrite};

#[derive(Dcbor, Debug, PartialEq)]
struct Upload {
    name: String,
    content: Vec<u8>,
}

fn upload(len: usize) -> Upload {
    Upload { name: "a".into(), content: (0..len).map(|index| (index % 251) as u8).collect() }
}

async fn connected() -> (TcpStream, TcpStream) {
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let sender = TcpStream::connect(listener.local_addr().unwrap()).await.unwrap();
    (sender, listener.accept().await.unwrap().0)
}

/// What a receiver makes of all that comes, up to the first error.
async fn receive(options: Options, socket: TcpStream) -> Vec<Result<Upload, Fault>> {
    FramedRead::new(socket, options.framing()).map(|item| item.map_err(fault)).collect().await
}

#[tokio::test]
async fn a_ten_megabyte_item_arrives_in_small_chunks() {
    let (mut sender, socket) = connected().await;
    let stream = [to_vec(&upload(10_000_000)).unwrap(), to_vec(&upload(1)).unwrap()].concat();
    let send = async move {
        for chunk in stream.chunks(500) {
            sender.write_all(chunk).await.unwrap();
            tokio::task::yield_now().await;
        }
    };
    let ((), items) = tokio::join!(send, receive(Options::new(), socket));
    assert!(items == [Ok(upload(10_000_000)), Ok(upload(1))]);
}

#[tokio::test]
async fn an_item_over_max_len_is_refused_while_its_sender_is_still_at_it() {
    let (mut sender, socket) = connected().await;
    sender.write_all(&to_vec(&upload(1)).unwrap()).await.unwrap();
    sender.write_all(&to_vec(&upload(1000)).unwrap()[..19]).await.unwrap();
    assert_eq!(
        receive(Options::new().max_len(1000), socket).await,
        [Ok(upload(1)), Err((LengthLimit, 18 + 16))]
    );
}

#[tokio::test]
async fn an_item_that_is_cut_off_is_no_clean_end() {
    let (sender, socket) = connected().await;
    let mut sink = FramedWrite::new(sender, Options::new().framing());
    sink.send(upload(1)).await.unwrap();
    sink.get_mut().write_all(&to_vec(&upload(100)).unwrap()[..50]).await.unwrap();
    drop(sink);
    assert_eq!(receive(Options::new(), socket).await, [Ok(upload(1)), Err((Truncated, 18 + 50))]);
}
