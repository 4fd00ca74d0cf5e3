//! Editing a body invalidates nothing global.

use std::sync::Arc;

use lambdac_hir::{Environment, Interface, Module, ModuleId, Passing, lower_module};

const LIBRARY: &str = "
pub type Point { x: int, y: int, fn sum() => x + y }
pub let origin = <Point x: 0, y: 0>
pub fn scale(p, factor = 2) => <Point x: p.x * factor, y: p.y * factor>
pub pn record(log, entry) { push(log, entry) }
fn twice(f) { fn both(x) => f(f(x)); both }
twice(scale)(origin)
";

fn lower(name: &str, text: &str, imports: &[Option<Arc<Interface>>]) -> Module {
    let parse = lambdac_syntax::parse(text);
    assert_eq!(parse.diagnostics(), []);
    let module = lower_module(ModuleId(name.into()), &parse.tree(), Environment { imports, ..Environment::default() });
    assert_eq!(module.diagnostics, []);
    module
}

fn library(old: &str, new: &str) -> Module {
    assert!(LIBRARY.contains(old));
    lower("library", &LIBRARY.replace(old, new), &[])
}

/// The names of the items whose body or spans differ.
fn changed_items(before: &Module, after: &Module) -> Vec<String> {
    let is_new =
        |item: &&lambdac_hir::Item| !before.items.iter().any(|old| old.body == item.body && old.spans == item.spans);
    after.items.iter().filter(is_new).map(|item| item.body.id.name.to_string()).collect()
}

#[test]
fn an_edit_to_a_body_changes_only_that_body() {
    let before = library("", "");
    for (old, new, item) in [
        ("p.x * factor", "(let half = p.x div 2, half * factor)", "scale"),
        ("x + y", "y + x + 1", "Point"),
        ("x: 0, y: 0", "x: 10, y: 20", "origin"),
        ("f(f(x))", "f(f(f(x)))", "twice"),
        ("push(log, entry)", "push(log, [entry])", "record"),
        ("twice(scale)(origin)", "scale(origin)", "#1"),
    ] {
        let after = library(old, new);
        assert_eq!(after.interface, before.interface);
        assert_eq!(changed_items(&before, &after), [item]);
    }
}

#[test]
fn text_above_an_item_changes_only_its_offset() {
    let before = library("", "");
    let after = library("pub let origin", "// The middle.\n\npub let origin");
    assert_eq!(after.interface, before.interface);
    assert_eq!(changed_items(&before, &after), [""; 0]);
    assert_ne!(after.items[1].offset, before.items[1].offset);
}

#[test]
fn a_new_function_changes_no_other_body() {
    let after = library("pub let origin", "fn unit() => 1\npub let origin");
    assert_eq!(changed_items(&library("", ""), &after), ["unit"]);
}

#[test]
fn reformatting_a_body_changes_only_its_spans() {
    let (before, after) =
        (library("", ""), library("{ push(log, entry) }", "{\n    // Last.\n    push( log, entry )\n}"));
    assert!(before.items.iter().zip(&after.items).all(|(old, new)| old.body == new.body));
}

#[test]
fn writing_through_a_parameter_is_part_of_the_interface() {
    let passing = |module: &Module, name| module.interface.function(name).unwrap().parameters[0].passing;
    let importer = |library: &Module| {
        lower("main", "import .library\npn note(log) { record(log, 1) }", &[Some(library.interface.clone())])
    };
    let (writing, reading) = (library("", ""), library("push(log, entry)", "print(log, entry)"));
    assert_eq!(passing(&writing, "record"), Passing::WriteThrough);
    assert_eq!(passing(&importer(&writing), "note"), Passing::WriteThrough);
    assert_eq!(passing(&importer(&reading), "note"), Passing::Value);
}
