//! `parse(format(x))` is `x` for every value that a format can hold, and no text makes a reader panic.

use proptest::collection::{btree_map, vec};
use proptest::prelude::*;

use super::{format_as, parse_as};
use crate::Item;
use crate::value::{Element, INT_MAX, Map};

const FORMATS: &[&str] =
    &["json", "csv", "tsv", "yaml", "toml", "xml", "html", "markdown", "ini", "properties", "mark"];

/// Mostly what some format gives a meaning to.
fn text() -> impl Strategy<Value = String> + Clone {
    let words = [
        "true", "null", "no", "1", "0x1f", "1e3", ".inf", "&amp;", "]]>", "-->", "</a>", "---", "...", "\\u0041",
        "\r\n",
    ];
    let piece = prop_oneof![
        4 => "[ -~\t\n]",
        1 => "[\u{1}-\u{1f}\u{7f}\u{85}é世😀\u{a0}\u{2028}]",
        1 => proptest::sample::select(words.to_vec()).prop_map(str::to_owned),
    ];
    vec(piece, 0..6).prop_map(|pieces| pieces.concat())
}

fn solid_text() -> impl Strategy<Value = String> + Clone {
    text().prop_filter("text that is neither empty nor padded", |text| !text.is_empty() && text.trim() == text)
}

fn scalar() -> impl Strategy<Value = Item> {
    prop_oneof![
        4 => text().prop_map(Item::from),
        1 => any::<bool>().prop_map(Item::bool),
        1 => (-INT_MAX..=INT_MAX).prop_map(Item::int),
        1 => (-1e15..1e15).prop_map(Item::float),
        1 => (1e21..1e300).prop_map(Item::float),
    ]
}

fn record(key: impl Strategy<Value = String>, value: impl Strategy<Value = Item>) -> impl Strategy<Value = Map> {
    btree_map(key, value, 1..4)
        .prop_map(|fields| fields.iter().map(|(key, value)| (key.as_str(), value.clone())).collect())
}

fn tree(leaf: impl Strategy<Value = Item> + 'static) -> impl Strategy<Value = Item> {
    leaf.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Item::from), record(text(), inner).prop_map(Item::from)]
    })
}

fn element(tag: &str, attributes: Map, children: Vec<Item>) -> Item {
    Element::new(Item::symbol(tag), attributes, children.into_iter().collect()).into()
}

/// Adjacent texts would be read back as one, so an element has at most one.
fn markup() -> impl Strategy<Value = Item> {
    // XML cannot hold the other control characters.
    let is_allowed = |next: char| next >= ' ' || "\t\n\r".contains(next);
    let solid_text = move || solid_text().prop_filter("text for XML", move |text| text.chars().all(is_allowed));
    Just(element("div", Map::new(), Vec::new())).prop_recursive(3, 12, 3, move |inner| {
        (record("x[a-z]", solid_text().prop_map(Item::from)), solid_text(), vec(inner, 0..3))
            .prop_map(|(attributes, text, children)| element("div", attributes, [vec![text.into()], children].concat()))
    })
}

/// Text, code, breaks and links under any mix of emphasis.
fn inline_content() -> impl Strategy<Value = Vec<Item>> {
    let words = || "[ab1 .*_`|\\\\\"&<é世「—\u{a0}-]{1,3}".prop_map(Item::from);
    let link =
        |title: Item, text| element("a", Map::from_iter([("href", "u|(&amp;".into()), ("title", title)]), vec![text]);
    let leaf = prop_oneof![
        6 => words(),
        1 => words().prop_map(|code| element("code", Map::new(), vec![code])),
        1 => (words(), words()).prop_map(move |(title, text)| link(title, text)),
        1 => Just(element("br", Map::new(), Vec::new())),
    ];
    let node = leaf.prop_recursive(3, 12, 3, |inner| {
        (proptest::sample::select(vec!["em", "strong", "del", "sup"]), vec(inner, 0..4))
            .prop_map(|(tag, children)| element(tag, Map::new(), children))
    });
    vec(node, 1..5)
}

/// Each character that is no white space, with the inline elements around it.
fn styled_characters(node: &Item, style: &str) -> Vec<String> {
    let Some(element) = node.as_element() else {
        let characters = node.as_str().unwrap().chars().filter(|next| !next.is_whitespace());
        return characters.map(|character| format!("{style} {character}")).collect();
    };
    let style = match element.tag().as_str().unwrap() {
        "head" => return Vec::new(),
        tag @ ("em" | "strong" | "del" | "sup" | "code" | "a" | "th") => {
            format!("{style}<{tag} {}>", crate::print::text(&element.attributes().get_str("title").cloned().into()))
        }
        _ => style.to_owned(),
    };
    element.children().iter().flat_map(|child| styled_characters(&child, &style)).collect()
}

fn round_trip(value: &Item, format: &str) -> (Item, String) {
    let text = format_as(value, &format.into()).unwrap();
    (parse_as(&text, &format.into()).into(), text.as_str().unwrap().to_owned())
}

fn assert_survives(value: &Item, format: &str) {
    let (back, text) = round_trip(value, format);
    assert!(crate::compare::equal(value, &back), "{format}:\n{text}\ncame back as {}", crate::print::text(&back));
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn json_yaml_and_mark(value in tree(prop_oneof![6 => scalar(), 1 => Just(Item::NULL), 1 => Just(Map::new().into())])) {
        ["json", "yaml", "mark"].iter().for_each(|format| assert_survives(&value, format));
    }

    #[test]
    fn toml(table in record(text(), tree(scalar()))) {
        assert_survives(&table.into(), "toml");
    }

    #[test]
    fn csv_and_tsv(names in btree_map(solid_text(), Just(()), 1..4), rows in vec(vec(text(), 3), 1..4)) {
        let field = |text: &String| Some(text.as_str()).filter(|text| !text.is_empty()).into();
        let row = |fields: &Vec<String>| names.keys().map(String::as_str).zip(fields.iter().map(field)).collect::<Map>().into();
        let table = Item::from(rows.iter().map(row).collect::<Vec<Item>>());
        ["csv", "tsv"].iter().for_each(|format| assert_survives(&table, format));
    }

    #[test]
    fn ini(sections in record("[a-z ]{1,4}", record("[a-z.:]{1,4}", text().prop_map(|text| format!("{text}.").into())).prop_map(Item::from))) {
        assert_survives(&sections.into(), "ini");
    }

    #[test]
    fn properties(settings in record(text(), scalar().prop_filter("a value", Item::is_truthy))) {
        assert_survives(&settings.into(), "properties");
    }

    #[test]
    fn xml_html_and_mark(root in markup()) {
        assert_survives(&root, "mark");
        assert_survives(&element("document", Map::new(), vec![root.clone()]), "xml");
        let parts = vec![element("head", Map::new(), Vec::new()), element("body", Map::new(), vec![root])];
        assert_survives(&element("#document", Map::new(), vec![element("html", Map::new(), parts)]), "html");
    }

    #[test]
    fn markdown_keeps_text_as_text(text in "[!-~]([ -~]{0,8}[!-~])?(\n[!-~]{1,3})?") {
        let (document, written) = round_trip(&element("p", Map::new(), vec![text.as_str().into()]), "markdown");
        let back = format_as(&document, &"text".into()).unwrap();
        prop_assert_eq!(back.as_str(), Some(text.as_str()), "written as {}", written);
    }

    #[test]
    fn markdown_keeps_inline_markup(content in inline_content(), tag in "p|h2|th") {
        let mut block = element(&tag, Map::new(), content);
        if tag == "th" {
            block = element("table", Map::new(), vec![element("tr", Map::new(), vec![block])]);
        }
        let (document, written) = round_trip(&block, "markdown");
        let (page, _) = round_trip(&document, "html");
        prop_assert_eq!(styled_characters(&page, ""), styled_characters(&block, ""), "written as {}", written);
    }

    #[test]
    fn a_reader_gives_a_value_or_a_position(pieces in vec(prop_oneof![text(), "[<>\\[\\]{}\"'=:,&!?\\\\-]{1,3}"], 0..8)) {
        for &format in FORMATS {
            if let Err(error) = parse_as(&pieces.concat().into(), &format.into()) {
                prop_assert!(error.as_error().unwrap().message.starts_with("line "));
            }
        }
    }
}
