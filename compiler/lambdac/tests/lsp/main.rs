//! `lambdac lsp`, tested over its real protocol. The project's path and texts hold spaces and non-ASCII characters.

mod editor;
mod projects;

use editor::{Editor, list, with};
use serde_json::{Value, json};

const MAIN: &str = "\
import geo: .shapes
let größe = [\"😀\", geo.area(width: 2, height: 3)]
fn twice(x) => [x, x]
pn main() {
    var total = len(größe)
    let origin = <geo.Point x: 0, y: 0>
    fn show(x) => twice(x + total)
    print(show(origin.x))
}
";

const SHAPES: &str = "\
// The area of a rectangle.
pub fn area(width, height) => width * height
pub type Point { x: int, y: int, fn norm() => x + y }
fn private(p: Point) => area(p.x, p.y)
";

fn project() -> Editor {
    Editor::open(&[("main.ls", MAIN), ("shapes.ls", SHAPES)])
}

fn edit(editor: &mut Editor, version: i32, from: &str, to: &str, text: &str) {
    let range =
        json!({"start": editor.cursor("main.ls", from)["position"], "end": editor.cursor("main.ls", to)["position"]});
    let document = json!({"uri": editor.url("main.ls"), "version": version});
    let changes = json!([{"range": range, "text": text}]);
    editor.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
}

fn strings(values: &Value, key: &str) -> Vec<String> {
    list(values).iter().map(|value| value[key].as_str().unwrap_or_default().to_owned()).collect()
}

#[test]
fn diagnostics_follow_the_typing() {
    let mut editor = project();
    assert_eq!(editor.diagnostics(), [Value::Null; 0]);
    edit(&mut editor, 2, "😀\", geo.$area", "geo.area$(", "aera");
    let found = editor.diagnostics();
    assert_eq!(editor.place(&editor.url("main.ls"), &found[0]["range"]), "main.ls:2:20:geo.area");
    assert!(found[0]["message"].as_str().unwrap().contains("Did you mean `area`?"), "{found:?}");
    edit(&mut editor, 3, "height: 3)$]", "height: 3)]$", "");
    assert_eq!(strings(&editor.diagnostics().into(), "code"), ["E100"]);
    editor.notify("textDocument/didClose", editor.document("main.ls"));
    assert_eq!(editor.diagnostics(), [Value::Null; 0]);
}

#[test]
fn a_saved_import_updates_its_importer() {
    let mut editor = project();
    editor.diagnostics();
    editor.write("shapes.ls", "pub fn area(");
    editor.notify("textDocument/didSave", editor.document("shapes.ls"));
    let found = editor.diagnostics();
    assert_eq!(found[0]["code"], "E217");
    assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], editor.url("shapes.ls"));
}

#[test]
fn hover_shows_schemes_and_documentation() {
    let mut editor = project();
    let mut hover = |snippet| {
        let answer = editor.ask("textDocument/hover", editor.cursor("main.ls", snippet));
        answer["contents"]["value"].as_str().unwrap_or_default().to_owned()
    };
    let area = hover("geo.a$rea");
    assert!(area.contains("area: forall") && area.ends_with("The area of a rectangle."), "{area}");
    assert_eq!(hover("var $total"), "```lambda\ntotal: int\n```");
    assert!(hover("$len(").starts_with("```lambda\nlen("));
    assert_eq!(hover("pn main() {\n $ "), "");
}

#[test]
fn definitions() {
    let mut editor = project();
    for (snippet, expected) in [
        ("len(größe$)", "main.ls:2:5:größe"),
        ("twice($x + total", "main.ls:7:13:x"),
        ("x + $total", "main.ls:5:9:total"),
        ("print($show", "main.ls:7:8:show"),
        ("geo.$area", "shapes.ls:2:8:area"),
        ("$geo.area", "main.ls:1:8:geo"),
        ("geo.$Point", "shapes.ls:3:10:Point"),
        ("$height: 3", "shapes.ls:2:20:height"),
        (".sha$pes", "shapes.ls:1:1:"),
    ] {
        let found = editor.ask("textDocument/definition", editor.cursor("main.ls", snippet));
        assert!(!found.is_null(), "{snippet}");
        assert_eq!(editor.location(&found), expected);
    }
}

#[test]
fn references_reach_files_that_are_not_open() {
    let mut editor = Editor::open(&[("shapes.ls", SHAPES), ("main.ls", MAIN), ("other.ls", "let area = 1")]);
    let params = with(editor.cursor("shapes.ls", "fn $area"), "context", json!({"includeDeclaration": false}));
    let found = editor.ask("textDocument/references", params);
    let places: Vec<String> = list(&found).iter().map(|location| editor.location(location)).collect();
    assert_eq!(places, ["main.ls:2:24:area", "shapes.ls:4:25:area"]);
    assert_eq!(list(&editor.ask("textDocument/documentHighlight", editor.cursor("shapes.ls", "p: $Point"))).len(), 2);
}

fn rename(editor: &mut Editor, snippet: &str, name: &str) -> Result<Vec<String>, String> {
    let answer =
        editor.try_ask("textDocument/rename", with(editor.cursor("main.ls", snippet), "newName", name.into()))?;
    let files = answer["changes"].as_object().into_iter().flatten();
    Ok(files.flat_map(|(url, edits)| list(edits).iter().map(|edit| editor.place(url, &edit["range"]))).collect())
}

#[test]
fn rename_follows_scopes_and_named_arguments() {
    let mut editor = project();
    assert_eq!(rename(&mut editor, "twice($x)", "y").unwrap(), ["main.ls:3:10:x", "main.ls:3:17:x", "main.ls:3:20:x"]);
    assert_eq!(rename(&mut editor, "var $total", "größte").unwrap(), ["main.ls:5:9:total", "main.ls:7:29:total"]);
    assert_eq!(rename(&mut editor, "$geo:", "g").unwrap(), ["main.ls:1:8:geo", "main.ls:2:20:geo", "main.ls:6:19:geo"]);
    let expected = ["main.ls:2:29:width", "shapes.ls:2:13:width", "shapes.ls:2:31:width"];
    assert_eq!(rename(&mut editor, "$width: 2", "w").unwrap(), expected);
}

#[test]
fn rename_refuses_what_could_change_the_program() {
    let mut editor = project();
    for (snippet, name, reason) in [
        ("var $total", "origin", "already used"),
        ("var $total", "len", "already used"),
        ("var $total", "if", "a word of the language"),
        ("var $total", "two words", "not a name"),
        ("$len(", "size", "can be renamed"),
    ] {
        let refusal = rename(&mut editor, snippet, name).unwrap_err();
        assert!(refusal.contains(reason), "{refusal}");
    }
    edit(&mut editor, 2, "origin.x))$", "origin.x))$", " +");
    assert!(rename(&mut editor, "var $total", "sum_so_far").unwrap_err().contains("syntax errors"));
}

#[test]
fn completion_works_in_unfinished_code() {
    let complete = |line: &str| {
        let text = MAIN.replace("print(show(origin.x))", &line.replace('$', ""));
        let mut editor = Editor::open(&[("main.ls", &text), ("shapes.ls", SHAPES)]);
        let cursor = editor.cursor("main.ls", &format!("total)\n    {line}"));
        strings(&editor.ask("textDocument/completion", cursor), "label")
    };
    assert_eq!(complete("geo.$"), ["area", "Point"]);
    assert_eq!(complete("print(origin.$"), ["norm", "x", "y"]);
    assert!(complete("math.$").contains(&"sqrt".into()));
    assert!(complete("let a: $").contains(&"int".into()));
    assert_eq!(complete("// a comment $"), [""; 0]);
    let names = complete("let later = $");
    assert_eq!(names[..7], ["total", "origin", "show", "geo", "größe", "twice", "main"]);
    assert!(names.contains(&"len".into()) && !names.contains(&"later".into()) && !names.contains(&"x".into()));
}

#[test]
fn symbols() {
    let mut editor = project();
    let outline = editor.ask("textDocument/documentSymbol", editor.document("shapes.ls"));
    assert_eq!(strings(&outline, "name"), ["area", "Point", "private"]);
    assert_eq!(strings(&outline[1]["children"], "name"), ["x", "y", "norm"]);
    let found = editor.ask("workspace/symbol", json!({"query": "poi"}));
    assert_eq!(editor.location(&found[0]["location"]), "shapes.ls:3:10:Point");
}

#[test]
fn semantic_tokens_count_in_utf16_and_stay_on_their_lines() {
    let mut editor = Editor::open(&[("main.ls", "fn é(x) => \"😀\r\n!\" ++ x // c")]);
    let answer = editor.ask("textDocument/semanticTokens/full", editor.document("main.ls"));
    let types = &editor.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let describe = |token: &[Value]| {
        let kind = types[token[3].as_u64().unwrap() as usize].as_str().unwrap();
        format!("{} {} {} {kind}", token[0], token[1], token[2])
    };
    let tokens: Vec<String> = list(&answer["data"]).chunks(5).map(describe).collect();
    let expected =
        "0 0 2 keyword, 0 3 1 function, 0 2 1 parameter, 0 6 3 string, 1 0 2 string, 0 6 1 parameter, 0 2 4 comment";
    assert_eq!(tokens.join(", "), expected);
}

#[test]
fn formatting() {
    let mut editor = Editor::open(&[("main.ls", "let é=1"), ("broken.ls", "let  =")]);
    let mut format = |name| {
        let options = json!({"tabSize": 2, "insertSpaces": true});
        editor.ask("textDocument/formatting", with(editor.document(name), "options", options))
    };
    assert_eq!(strings(&format("main.ls"), "newText"), ["let é = 1\n"]);
    assert_eq!(format("broken.ls"), Value::Null);
}

#[test]
fn every_prefix_of_a_file_is_answered() {
    let mut editor = project();
    let cursor = with(editor.document("main.ls"), "position", json!({"line": 99, "character": 99}));
    for (end, _) in MAIN.char_indices() {
        let document = json!({"uri": editor.url("main.ls"), "version": end + 2});
        editor.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [{"text": &MAIN[..end]}]}),
        );
        for method in ["hover", "definition", "completion", "documentSymbol", "semanticTokens/full"] {
            let answer = editor.try_ask(&format!("textDocument/{method}"), cursor.clone());
            assert_eq!(answer.err(), None, "{method} after {:?}", &MAIN[..end]);
        }
    }
}

#[test]
fn rename_refuses_a_name_that_would_hide_a_builtin_from_an_importer() {
    let mut editor = Editor::open(&[("main.ls", "pub fn size(x) => 0"), ("user.ls", "import .main\nlen([1])")]);
    assert_eq!(rename(&mut editor, "$size", "len").unwrap_err(), "`len` is already used in `user.ls`");
    assert_eq!(rename(&mut editor, "$size", "extent").unwrap(), ["main.ls:1:8:size"]);
}

#[test]
fn a_column_past_the_end_of_its_line_means_that_end() {
    let mut editor = Editor::open(&[("main.ls", "let größe = 1\n1 + größe\n")]);
    let cursor = with(editor.document("main.ls"), "position", json!({"line": 1, "character": u32::MAX}));
    let found = editor.ask("textDocument/definition", cursor);
    assert_eq!(editor.location(&found), "main.ls:1:5:größe");
}

#[test]
fn bad_requests_are_refused_and_the_exit_status_tells_of_a_shutdown() {
    let mut editor = project();
    assert!(editor.try_ask("textDocument/unheardOf", json!({})).is_err());
    assert!(editor.try_ask("textDocument/hover", json!({"position": 1})).is_err());
    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.exit(), Some(0));
    assert_eq!(project().exit(), Some(1));
}

#[test]
fn messages_between_shutdown_and_exit_are_refused() {
    let mut editor = project();
    editor.ask("shutdown", Value::Null);
    editor.notify("textDocument/didClose", editor.document("main.ls"));
    let answer = editor.try_ask("textDocument/documentSymbol", editor.document("main.ls"));
    assert_eq!(answer.unwrap_err(), "the server has been shut down");
    assert_eq!(editor.exit(), Some(0));
}

/// The message that replaces all of `main.ls`.
fn change(editor: &Editor, version: usize, text: &str) -> String {
    let document = json!({"uri": editor.url("main.ls"), "version": version});
    let params = json!({"textDocument": document, "contentChanges": [{"text": text}]});
    json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params}).to_string()
}

#[test]
fn a_lone_surrogate_counts_as_one_unknown_character() {
    let mut editor = Editor::open(&[("main.ls", "1")]);
    editor.diagnostics();
    let message = change(&editor, 2, r#"["HALVES", nowhere]"#).replace("HALVES", r"\ud83d\ud83d\ude00\udc00");
    editor.send_raw(&[message]);
    assert_eq!(editor.diagnostics()[0]["range"]["start"], json!({"line": 0, "character": 9}));
}

#[test]
fn edits_that_are_waiting_are_analysed_together() {
    const EDITS: usize = 200;
    let mut editor = Editor::open(&[("main.ls", "1")]);
    editor.diagnostics();
    let mut edits: Vec<String> =
        (2..EDITS).map(|version| change(&editor, version, &format!("name{version}"))).collect();
    edits.push(change(&editor, EDITS, "2"));
    editor.send_raw(&edits);
    let outdated = std::iter::repeat_with(|| editor.diagnostics()).take_while(|found| !found.is_empty()).count();
    assert!(outdated < EDITS - 2, "each of the edits was analysed");
}
