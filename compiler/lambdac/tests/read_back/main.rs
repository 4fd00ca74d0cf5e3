//! Python's parsers read back what each writer wrote. `check.py` makes the values from a seed, and compares.

#![cfg(test)]

use std::env;
use std::process::Command;

#[test]
fn python_reads_back_what_each_writer_wrote() {
    // x.py names an interpreter that has PyYAML.
    let python = env::var("LAMBDAC_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let output = Command::new(python)
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/read_back/check.py"))
        .arg(env!("CARGO_BIN_EXE_lambdac"))
        .args(["--seed", &env::var("LAMBDAC_SEED").unwrap_or_else(|_| "1".to_owned())])
        .args(["--seeds", &env::var("LAMBDAC_SEEDS").unwrap_or_else(|_| "2".to_owned())])
        .output()
        .expect("this test needs Python 3.11 and PyYAML, which `./x.py test` provides");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
