//! A tokio server and its client exchange derived messages over loopback.
//!
//! A CBOR item says where it ends, so the stream needs no length prefix.

use dcbor_runtime::{Dcbor, Options};
use futures_util::{SinkExt, StreamExt};
use std::collections::HashMap;
use std::io;
use std::net::SocketAddr;
use std::time::SystemTime;
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::{FramedRead, FramedWrite};

/// Neither side lets the other send more than this in one message.
const OPTIONS: Options = Options::new().max_len(64 << 10);

#[derive(Dcbor, Debug)]
enum Request {
    Put { key: String, value: String },
    Get { key: String },
}

#[derive(Dcbor, Clone, Debug)]
struct Entry {
    value: String,
    stored: SystemTime,
}

type Response = Result<Entry, String>;

/// Answers one client until it hangs up.
async fn serve(listener: TcpListener) -> io::Result<()> {
    let (reading, writing) = listener.accept().await?.0.into_split();
    let mut requests = FramedRead::new(reading, OPTIONS.framing::<Request>());
    let mut responses = FramedWrite::new(writing, OPTIONS.framing::<Response>());
    let mut store = HashMap::new();
    while let Some(request) = requests.next().await {
        let response = match request? {
            Request::Put { key, value } => {
                let entry = Entry { value, stored: SystemTime::now() };
                store.insert(key, entry.clone());
                Ok(entry)
            }
            Request::Get { key } => store.get(&key).cloned().ok_or(format!("{key} is not stored")),
        };
        responses.send(response).await?;
    }
    Ok(())
}

async fn ask(server: SocketAddr, questions: &[Request]) -> io::Result<()> {
    let (reading, writing) = TcpStream::connect(server).await?.into_split();
    let mut requests = FramedWrite::new(writing, OPTIONS.framing::<&Request>());
    let mut responses = FramedRead::new(reading, OPTIONS.framing::<Response>());
    for request in questions {
        requests.send(request).await?;
        let response = responses.next().await.ok_or(io::ErrorKind::UnexpectedEof)??;
        println!("{request:?}\n    {response:?}");
    }
    Ok(())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let address = listener.local_addr()?;
    let questions = [
        Request::Put { key: "colour".into(), value: "teal".into() },
        Request::Get { key: "colour".into() },
        Request::Get { key: "shape".into() },
    ];
    tokio::try_join!(serve(listener), ask(address, &questions)).map(drop)
}
