//! A status line on the terminal, for a build that takes long enough to make one wonder.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::report;

const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// The line is erased when this is dropped.
#[derive(Default)]
pub(crate) struct Progress(Option<(mpsc::Sender<String>, JoinHandle<()>)>);

impl Progress {
    /// For a build that began at `start`.
    pub(crate) fn since(start: Instant) -> Progress {
        if !io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb") {
            return Progress(None);
        }
        let (sender, updates) = mpsc::channel();
        Progress(thread::Builder::new().spawn(move || draw(&updates, start)).ok().map(|thread| (sender, thread)))
    }

    pub(crate) fn show(&self, status: impl Into<String>) {
        if let Some((sender, _)) = &self.0 {
            let _ = sender.send(status.into());
        }
    }
}

fn draw(updates: &mpsc::Receiver<String>, start: Instant) {
    let (mut status, mut is_drawn) = (String::new(), false);
    loop {
        match updates.recv_timeout(REDRAW_INTERVAL) {
            Ok(update) => status = update,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        if start.elapsed() > PATIENCE {
            report::print(&format!("{ERASE_LINE}[{:.1} s] {status}", start.elapsed().as_secs_f64()));
            is_drawn = true;
        }
    }
    if is_drawn {
        report::print(ERASE_LINE);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.take() {
            drop(sender);
            let _ = thread.join();
        }
    }
}
