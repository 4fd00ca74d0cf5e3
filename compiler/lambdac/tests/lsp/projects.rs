//! The server in folders with a `lambda.toml`.

use serde_json::{Value, json};

use crate::editor::{Editor, list, with};

const APP: &str = "[package]\nname = \"app\"\n[dependencies]\ngeo = { path = \"../geo\" }\n";

fn save(editor: &mut Editor, name: &str, text: &str) {
    editor.write(name, text);
    editor.notify("textDocument/didSave", editor.document(name));
}

#[test]
fn a_file_is_served_in_its_own_project() {
    let mut editor = Editor::open(&[
        ("app/tools/a.ls", "import geo.shapes, sizes\narea(size)"),
        ("app/lambda.toml", APP),
        ("app/sizes.ls", "pub let size = 2"),
        ("geo/shapes.ls", "pub fn area(x) => x * x"),
        ("other/lambda.toml", APP),
        ("other/main.ls", "import geo.shapes\narea(3)"),
    ]);
    assert_eq!(editor.diagnostics(), [Value::Null; 0]);
    let cursor = editor.cursor("app/tools/a.ls", "$area(size)");
    let context = json!({"includeDeclaration": true});
    let found = editor.ask("textDocument/references", with(cursor, "context", context));
    let mut places: Vec<String> = list(&found).iter().map(|place| editor.location(place)).collect();
    places.sort();
    assert_eq!(places, ["app/tools/a.ls:2:1:area", "geo/shapes.ls:1:8:area", "other/main.ls:2:1:area"]);
}

#[test]
fn diagnostics_follow_the_manifest() {
    let manifest = |rest: &str| format!("[package]\nname = \"app\"\n{rest}");
    let mut editor = Editor::open(&[("main.ls", "no_such_function()"), ("lambda.toml", &manifest(""))]);
    assert_eq!(editor.diagnostics()[0]["severity"], 2);
    save(&mut editor, "lambda.toml", &manifest("strict = true"));
    assert_eq!(editor.diagnostics()[0]["severity"], 1);
    save(&mut editor, "lambda.toml", &manifest("allow = [\"E203\"]"));
    assert_eq!(editor.diagnostics(), [Value::Null; 0]);

    save(&mut editor, "lambda.toml", &manifest("allow = [\"E203\"]\n[dependencies]\nlib.git = \"./lib\""));
    let found = editor.diagnostics();
    assert_eq!(editor.place(&editor.url("lambda.toml"), &found[0]["range"]), "lambda.toml:5:1:lib");
    assert!(found[0]["message"].as_str().unwrap().contains("has not been fetched"), "{found:?}");
}
