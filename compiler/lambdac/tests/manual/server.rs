//! The web server that the manual's examples talk to.

use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::thread;

/// How the manual names it.
pub const ADDRESS_IN_THE_MANUAL: &str = "localhost:8080";

/// Serves until the tests end, and gives its real address.
pub fn start() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    thread::spawn(move || listener.incoming().flatten().for_each(answer));
    address
}

fn answer(mut client: TcpStream) {
    let mut lines = BufReader::new(client.try_clone().unwrap()).lines().map_while(Result::ok);
    let request: Vec<String> = lines.by_ref().take_while(|line| !line.is_empty()).collect();
    match request.first().and_then(|line| line.split(' ').nth(1)) {
        Some("/hangs-up") => {}
        // This waits until the client gives up.
        Some("/never-answers") => lines.for_each(drop),
        _ => client.write_all(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n").unwrap(),
    }
}
