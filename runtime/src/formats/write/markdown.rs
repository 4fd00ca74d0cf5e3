//! Markdown from elements with HTML's tag names, as the Markdown and HTML readers give them. An element that Markdown
//! has no syntax for is written as its content.

use super::{Node, Options, Written, key_text, tag_of, write_escaped};
use crate::value::Element;
use crate::{Item, print};

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    write_node(out, value, 0)?;
    if out.ends_with("\n\n") {
        out.pop();
    }
    Ok(())
}

fn write_node(out: &mut String, value: &Item, depth: usize) -> Written {
    match Node::of(value, depth)? {
        Node::Null => {}
        Node::Literal(value) => print::write_line_form(out, value),
        Node::Text(text) => write_text(out, &text),
        Node::List(items) => items.iter().try_for_each(|item| write_node(out, &item, depth + 1))?,
        Node::Record(_, fields) => {
            start_block(out);
            for (key, value) in fields.iter() {
                let mut entry = String::new();
                write_text(&mut entry, &format!("{}: ", key_text(key)));
                write_node(&mut entry, value, depth + 1)?;
                write_prefixed(out, &entry, "- ", "  ");
            }
            start_block(out);
        }
        Node::Element(element) => write_element(out, element, depth + 1)?,
    }
    Ok(())
}

fn write_element(out: &mut String, element: &Element, depth: usize) -> Written {
    let content = || content_of(element, depth);
    let tag = tag_of(element);
    match tag {
        "head" | "meta" | "script" | "style" | "html-dom" | "#comment" | "#doctype" => {}
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
            let marks = "#".repeat(usize::from(tag.as_bytes()[1] - b'0'));
            write_block(out, &format!("{marks} {}", content()?.replace('\n', " ")));
        }
        "p" | "div" | "section" | "article" => write_block(out, content()?.trim()),
        "hr" => write_block(out, "---"),
        "html-block" => write_block(out, &raw_text(element)),
        "ul" | "ol" => write_list(out, element, depth)?,
        "table" => write_table(out, element, depth)?,
        "blockquote" | "footnote" => {
            let label = format!("[^{}]: ", attribute(element, "id"));
            let (first, rest) = if tag == "footnote" { (&*label, "    ") } else { ("> ", "> ") };
            start_block(out);
            write_prefixed(out, &content()?, first, rest);
            start_block(out);
        }
        "pre" => write_code_block(out, element),
        "code" if attribute(element, "type") == "block" || !attribute(element, "language").is_empty() => {
            write_code_block(out, element)
        }
        "math" if attribute(element, "type") == "block" => write_block(out, &format!("$${}$$", raw_text(element))),
        "math" => out.extend(["$", &raw_text(element), "$"]),
        "code" => {
            let code = raw_text(element);
            let (fence, padding) = (fence_around(&code, 1), if code.contains('`') { " " } else { "" });
            out.extend([&fence, padding, &code, padding, &fence]);
        }
        "strong" | "b" => out.extend(["**", &content()?, "**"]),
        "em" | "i" => out.extend(["*", &content()?, "*"]),
        "del" | "s" | "strike" => out.extend(["~~", &content()?, "~~"]),
        "sup" => out.extend(["^", &content()?, "^"]),
        "br" => out.push_str("\\\n"),
        "raw-html" => out.push_str(&raw_text(element)),
        "footnote-ref" => out.extend(["[^", &attribute(element, "ref"), "]"]),
        "input" => out.push_str(if element.attributes().get_str("checked").is_some() { "[x] " } else { "[ ] " }),
        "a" => out.extend(["[", &content()?, "]", &destination(element, "href")]),
        "img" => {
            out.push_str("![");
            write_text(out, &attribute(element, "alt"));
            out.extend(["]", &destination(element, "src")]);
        }
        _ => element.children().iter().try_for_each(|child| write_node(out, &child, depth))?,
    }
    Ok(())
}

fn content_of(element: &Element, depth: usize) -> Result<String, Item> {
    let mut content = String::new();
    element.children().iter().try_for_each(|child| write_node(&mut content, &child, depth))?;
    Ok(content)
}

fn write_list(out: &mut String, list: &Element, depth: usize) -> Written {
    let first_number = attribute(list, "start").parse().unwrap_or(1_u32);
    let is_loose = attribute(list, "loose") == "true";
    start_block(out);
    for (position, item) in list.children().iter().filter(|item| item.as_element().is_some()).enumerate() {
        let marker =
            if tag_of(list) == "ol" { format!("{}. ", first_number as usize + position) } else { "- ".to_owned() };
        let mut content = String::new();
        write_node(&mut content, &item, depth)?;
        if is_loose {
            start_block(out);
        } else if !content.contains("```") {
            // A blank line before a nested list would make this list loose.
            content = content.replace("\n\n- ", "\n- ").replace("\n\n1. ", "\n1. ");
        }
        write_prefixed(out, content.trim_start(), &marker, &" ".repeat(marker.len()));
    }
    start_block(out);
    Ok(())
}

fn write_table(out: &mut String, table: &Element, depth: usize) -> Written {
    let elements_in =
        |parent: &Element| parent.children().iter().filter_map(|child| child.into_element().ok()).collect::<Vec<_>>();
    let rows = elements_in(table)
        .into_iter()
        .flat_map(|part| if tag_of(&part) == "tr" { vec![part] } else { elements_in(&part) });
    start_block(out);
    for (position, row) in rows.enumerate() {
        let cells = elements_in(&row);
        for cell in &cells {
            out.extend(["| ", &content_of(cell, depth + 1)?.trim().replace('\n', " "), " "]);
        }
        out.push_str("|\n");
        if position == 0 {
            out.extend(cells.iter().map(|cell| match &*attribute(cell, "align") {
                "left" => "|:--",
                "center" => "|:-:",
                "right" => "|--:",
                _ => "|---",
            }));
            out.push_str("|\n");
        }
    }
    start_block(out);
    Ok(())
}

fn write_code_block(out: &mut String, element: &Element) {
    let code = raw_text(element);
    let fence = fence_around(&code, 3);
    let (language, code) = (attribute(element, "language"), code.strip_suffix('\n').unwrap_or(&code));
    write_block(out, &format!("{fence}{language}\n{code}\n{fence}"));
}

/// More backticks than `code` has in a row.
fn fence_around(code: &str, shortest: usize) -> String {
    "`".repeat(code.split(|next| next != '`').map(|run| run.len() + 1).fold(shortest, usize::max))
}

fn destination(element: &Element, name: &str) -> String {
    let mut text = String::from("(");
    write_escaped(
        &mut text,
        &attribute(element, name),
        |byte| byte <= b' ' || b"()<>\\".contains(&byte),
        |out, byte| match byte {
            ..=b' ' => out.push_str(&format!("%{byte:02X}")),
            _ => out.extend(['\\', byte.into()]),
        },
    );
    let title = attribute(element, "title");
    if !title.is_empty() {
        text.extend([" \"", &title.replace('\\', "\\\\").replace('"', "\\\""), "\""]);
    }
    text + ")"
}

fn write_text(out: &mut String, text: &str) {
    for line in text.split_inclusive('\n') {
        let mut rest = line;
        if out.is_empty() || out.ends_with('\n') {
            // At the start of a line these would begin a block, and spaces could make it code.
            rest = rest.trim_start_matches([' ', '\t']);
            let after_digits = rest.trim_start_matches(|next: char| next.is_ascii_digit());
            let has_digits = after_digits.len() < rest.len();
            if after_digits.starts_with(if has_digits { &['.'][..] } else { &['-', '+', '>', '=', ':'] }) {
                out.extend([&rest[..rest.len() - after_digits.len()], "\\"]);
                rest = after_digits;
            }
        }
        write_escaped(
            out,
            rest,
            |byte| b"*_`#[]()\\<&~^$|!".contains(&byte),
            |out, byte| out.extend(['\\', byte.into()]),
        );
    }
}

fn start_block(out: &mut String) {
    let is_after_checkbox = matches!(out.as_str(), "[ ] " | "[x] ");
    while !out.is_empty() && !is_after_checkbox && !out.ends_with("\n\n") {
        out.push('\n');
    }
}

fn write_block(out: &mut String, block: &str) {
    start_block(out);
    out.push_str(block);
    start_block(out);
}

fn write_prefixed(out: &mut String, content: &str, first: &str, rest: &str) {
    for (position, line) in content.trim_end().split('\n').enumerate() {
        let prefix = if position == 0 { first } else { rest };
        out.extend([if line.is_empty() { prefix.trim_end() } else { prefix }, line, "\n"]);
    }
}

fn attribute(element: &Element, name: &str) -> String {
    element.attributes().get_str(name).filter(|value| !value.is_null()).map(print::text).unwrap_or_default()
}

fn raw_text(element: &Element) -> String {
    crate::formats::read::markdown::plain_text(element.children().iter().collect())
}
