//! Reading any text as Mark gives a value or an error, and what was read can be written and read again.

#![no_main]

use lambdac_runtime::{Item, table};

fn call(name: &str, argument: Item) -> Item {
    let row = table::named(name).iter().find(|row| row.parameters.len() == 2).expect("there is a row with a format");
    row.call(&mut [argument, Item::symbol("mark")])
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let value = call("parse", Item::string(text));
    if value.is_error() {
        return;
    }
    let written = call("format", value);
    assert!(written.is_error() || !call("parse", written.clone()).is_error(), "cannot read {:?}", written.as_str());
});
