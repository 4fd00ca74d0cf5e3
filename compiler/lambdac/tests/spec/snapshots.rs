//! Compares a whole stream with the file that records it.

use std::path::Path;

pub fn verify(snapshot: &Path, actual: &str) -> Result<(), String> {
    if std::fs::read_to_string(snapshot).is_ok_and(|expected| expected == actual) {
        Ok(())
    } else if std::env::var_os("LAMBDAC_BLESS").is_some() {
        std::fs::write(snapshot, actual).map_err(|error| format!("cannot write {}: {error}", snapshot.display()))
    } else {
        Err(format!("the output differs from {}; `./x.py bless` records it", snapshot.display()))
    }
}
