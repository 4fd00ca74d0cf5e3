//! Any text goes through name resolution and inference, as it does in an editor, and each label lies within it.

#![no_main]

use std::ops::Range;
use std::path::Path;

use lambdac_driver::{Database, Roots, queries};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // An import would read whatever file the input names.
    if text.contains("import") {
        return;
    }
    let mut db = Database::new(Roots::new(Path::new(".")), false);
    let module = db.set_text(Path::new("input.ls"), text);
    // `diagnostics` stops at a syntax error, but hover and completion do not.
    for found in queries::diagnostics(&db, module).iter().chain(queries::type_diagnostics(&db, module)) {
        for label in found.secondary.iter().chain([&found.primary]).filter(|label| label.file.is_none()) {
            assert!(text.get(Range::<usize>::from(label.range)).is_some(), "{found:?}");
        }
    }
});
