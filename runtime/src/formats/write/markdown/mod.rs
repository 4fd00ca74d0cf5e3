//! Markdown from elements with HTML's tag names, as the Markdown and HTML readers give them. An element that Markdown
//! has no syntax for is written as its content.
//!
//! This file lays out the blocks. `inline` writes the text within one, and `emphasis` chooses its delimiters.

mod emphasis;
mod inline;

use self::emphasis::Emphasis;
use self::inline::{Place, Run};
use super::markup::unwritable_character;
use super::{Node, Options, Written, check_depth, key_text, tag_of, unwritable};
use crate::formats::read::markdown::plain_text;
use crate::value::Element;
use crate::{Item, print};

/// These have no syntax of their own, but their content is kept apart from that of their neighbours.
const DIVISIONS: &[&str] = &[
    "address",
    "article",
    "aside",
    "caption",
    "dd",
    "details",
    "div",
    "dl",
    "dt",
    "figcaption",
    "figure",
    "footer",
    "header",
    "li",
    "main",
    "nav",
    "section",
    "summary",
    "td",
    "th",
    "tr",
];
/// A marker has at most nine digits.
const LARGEST_ITEM_NUMBER: usize = 999_999_999;

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    let mut flow = Flow::default();
    flow.node(value, 0)?;
    let blocks = flow.finish();
    let text = join(&blocks, Spacing::Loose);
    if text.contains('\0') {
        return Err(unwritable_character('\0', "Markdown"));
    }
    out.push_str(&text);
    if blocks.last().is_some_and(|last| last.kind != BlockKind::Text) {
        out.push('\n');
    }
    Ok(())
}

/// The content of a document, a quotation or a list item.
#[derive(Default)]
struct Flow {
    blocks: Vec<Block>,
    /// The inline content since the last block.
    run: Run,
    /// Inside a heading, a cell or an inline element, where a block can only be a line of the run.
    is_inline: bool,
    is_in_link: bool,
    is_in_paragraph: bool,
    is_list_item: bool,
}

struct Block {
    kind: BlockKind,
    text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockKind {
    /// Inline content outside any `<p>`.
    Text,
    /// A heading, a rule or code. It can interrupt a paragraph, and no line continues it.
    Closed,
    /// With the last character of its markers.
    List(char),
    Quotation,
    /// A paragraph, a table or raw HTML, which needs blank lines around it.
    Separate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spacing {
    Loose,
    /// Without blank lines where that is possible, since one would make a tight list loose.
    Tight,
}

impl Flow {
    fn node(&mut self, value: &Item, depth: usize) -> Written {
        match Node::of(value, depth)? {
            Node::Null => {}
            Node::Literal(value) => {
                let mut numeral = String::new();
                print::write_line_form(&mut numeral, value);
                self.run.push_text(&numeral);
            }
            Node::Text(text) => self.text(&text),
            Node::List(items) => items.iter().try_for_each(|item| self.node(&item, depth + 1))?,
            Node::Record(_, fields) => {
                let entries =
                    fields.iter().map(|(key, value)| vec![format!("{}: ", key_text(key)).into(), value.clone()]);
                self.list(&entries.map(Item::from).collect::<Vec<_>>(), None, Spacing::Tight, depth)?;
            }
            Node::Element(element) => self.element(element, depth + 1)?,
        }
        Ok(())
    }

    /// Outside a paragraph, a blank line starts a new one.
    fn text(&mut self, text: &str) {
        if self.is_inline || self.is_in_paragraph {
            return self.run.push_text(text);
        }
        for (position, part) in text.split("\n\n").enumerate() {
            if position > 0 {
                self.end_run(BlockKind::Text);
            }
            self.run.push_text(part);
        }
    }

    fn children(&mut self, element: &Element, depth: usize) -> Written {
        element.children().iter().try_for_each(|child| self.node(&child, depth))
    }

    fn element(&mut self, element: &Element, depth: usize) -> Written {
        let is_block = attribute(element, "type") == "block";
        match tag_of(element) {
            "head" | "meta" | "script" | "style" | "html-dom" | "#comment" | "#doctype" => {}
            "strong" | "b" => self.emphasis(Emphasis::Strong, element, depth)?,
            "em" | "i" => self.emphasis(Emphasis::Regular, element, depth)?,
            "del" | "s" | "strike" => self.emphasis(Emphasis::Deleted, element, depth)?,
            "sup" => self.emphasis(Emphasis::Superscript, element, depth)?,
            "a" if !self.is_in_link && element.attributes().get_str("href").is_some() => self.link(element, depth)?,
            "img" => self.run.push_image(
                &attribute(element, "alt"),
                &attribute(element, "src"),
                &attribute(element, "title"),
            ),
            "br" => self.run.push_break(),
            "raw-html" => self.run.push_markup(raw_text(element)),
            "footnote-ref" => self.run.push_markup(format!("[^{}]", footnote_label(element, "ref")?)),
            "input" => self.run.push_checkbox(
                element.attributes().get_str("checked").is_some_and(|checked| checked.as_bool() != Some(false)),
            ),
            "math" if !is_block => self.run.push_markup(format!("${}$", raw_text(element))),
            "math" if self.is_inline || self.is_in_paragraph => {
                self.run.push_markup(format!("$${}$$", raw_text(element)))
            }
            "code" if !is_block && attribute(element, "language").is_empty() => self.run.push_code(&raw_text(element)),
            "code" | "pre" if self.is_inline => self.run.push_code(raw_text(element).trim_end_matches('\n')),
            _ => self.block(element, depth)?,
        }
        Ok(())
    }

    fn emphasis(&mut self, emphasis: Emphasis, element: &Element, depth: usize) -> Written {
        self.run.open(emphasis);
        self.inline_children(element, depth)?;
        self.run.close(emphasis);
        Ok(())
    }

    fn link(&mut self, link: &Element, depth: usize) -> Written {
        self.run.push_markup("[".to_owned());
        self.is_in_link = true;
        self.inline_children(link, depth)?;
        self.is_in_link = false;
        self.run.end_link(&attribute(link, "href"), &attribute(link, "title"));
        Ok(())
    }

    fn inline_children(&mut self, element: &Element, depth: usize) -> Written {
        let was_inline = std::mem::replace(&mut self.is_inline, true);
        self.children(element, depth)?;
        self.is_inline = was_inline;
        Ok(())
    }

    fn block(&mut self, element: &Element, depth: usize) -> Written {
        let tag = tag_of(element);
        match tag {
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "p" | "hr" | "blockquote" | "footnote" | "html-block"
            | "table"
                if self.is_inline =>
            {
                self.division(element, depth)?;
            }
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => {
                let marks = "#".repeat(usize::from(tag.as_bytes()[1] - b'0'));
                self.push(BlockKind::Closed, format!("{marks} {}", line_of(element, Place::Heading, depth)?));
            }
            "p" => {
                let was_in_paragraph = std::mem::replace(&mut self.is_in_paragraph, true);
                self.division(element, depth)?;
                self.is_in_paragraph = was_in_paragraph;
            }
            // In a list item, dashes would join the marker or underline the text above them.
            "hr" => self.push(BlockKind::Closed, if self.is_list_item { "___" } else { "---" }.to_owned()),
            "html-block" => self.push(BlockKind::Separate, raw_text(element)),
            "math" => self.push(BlockKind::Separate, format!("$${}$$", raw_text(element))),
            "pre" | "code" => self.push(BlockKind::Closed, code_block(element)?),
            "blockquote" => self.push(BlockKind::Quotation, prefixed(&blocks_of(element, depth)?, "> ", "> ")),
            "footnote" => {
                let label = format!("[^{}]: ", footnote_label(element, "id")?);
                self.push(BlockKind::Separate, prefixed(&blocks_of(element, depth)?, &label, "    "));
            }
            "ul" | "ol" => {
                let first_number = (tag == "ol").then(|| attribute(element, "start").parse().unwrap_or(1));
                let spacing = if attribute(element, "loose") == "true" { Spacing::Loose } else { Spacing::Tight };
                self.list(&spliced_children(element), first_number, spacing, depth)?;
            }
            "table" => self.table(element, depth)?,
            _ if DIVISIONS.contains(&tag) => self.division(element, depth)?,
            _ => self.children(element, depth)?,
        }
        Ok(())
    }

    fn division(&mut self, element: &Element, depth: usize) -> Written {
        self.separate(BlockKind::Text);
        self.children(element, depth)?;
        self.separate(BlockKind::Separate);
        Ok(())
    }

    fn separate(&mut self, kind: BlockKind) {
        if self.is_inline { self.run.end_line() } else { self.end_run(kind) }
    }

    fn list(&mut self, items: &[Item], first_number: Option<usize>, spacing: Spacing, depth: usize) -> Written {
        self.separate(BlockKind::Text);
        if self.is_inline {
            return items.iter().try_for_each(|item| self.node(item, depth).map(|()| self.run.end_line()));
        }
        // With the same markers, this list would continue one just before it.
        let (usual, other) = if first_number.is_some() { ('.', ')') } else { ('-', '*') };
        let follows_list = self.blocks.last().is_some_and(|last| last.kind == BlockKind::List(usual));
        let sign = if follows_list { other } else { usual };
        let mut entries = Vec::new();
        for item in items {
            let mut flow = Flow { is_list_item: true, ..Flow::default() };
            let list_item = item.as_element().filter(|item| tag_of(item) == "li");
            match list_item {
                Some(list_item) => flow.children(list_item, depth + 1)?,
                None => flow.node(item, depth)?,
            }
            let mut content = join(&flow.finish(), spacing);
            if content.is_empty() && list_item.is_none() {
                continue;
            }
            if content.lines().next() == Some("- -") {
                // One more marker on this line would make it a rule.
                content.insert(0, '\n');
            }
            let number = first_number.map(|first| first.saturating_add(entries.len()).min(LARGEST_ITEM_NUMBER));
            let marker = format!("{}{sign} ", number.map(|number| number.to_string()).unwrap_or_default());
            entries.push(prefixed(&content, &marker, &" ".repeat(marker.len())));
        }
        self.push(BlockKind::List(sign), entries.join(if spacing == Spacing::Loose { "\n\n" } else { "\n" }));
        Ok(())
    }

    fn table(&mut self, table: &Element, depth: usize) -> Written {
        let mut rows = Vec::new();
        self.gather_rows(table, &mut rows, depth)?;
        // A reader drops the cells that the first row has no column for.
        let Some(width) = rows.iter().map(Vec::len).max().filter(|&width| width > 0) else { return Ok(()) };
        let mut lines = Vec::new();
        for row in &rows {
            let mut line = String::new();
            for cell in row {
                line.extend(["| ", &line_of(cell, Place::Cell, depth + 1)?, " "]);
            }
            lines.push(line + &"|  ".repeat(width - row.len()) + "|");
        }
        let rule = |column| match rows[0].get(column).map(|cell| attribute(cell, "align")).as_deref() {
            Some("left") => "|:--",
            Some("center") => "|:-:",
            Some("right") => "|--:",
            _ => "|---",
        };
        lines.insert(1, (0..width).map(rule).collect::<String>() + "|");
        self.push(BlockKind::Separate, lines.join("\n"));
        Ok(())
    }

    /// What is in no row, such as a caption, is written above the table.
    fn gather_rows(&mut self, part: &Element, rows: &mut Vec<Vec<Element>>, depth: usize) -> Written {
        check_depth(depth)?;
        for child in spliced_children(part) {
            match child.as_element().map(|element| (tag_of(element), element)) {
                Some(("tr", row)) => {
                    rows.push(Vec::new());
                    self.gather_rows(row, rows, depth + 1)?;
                }
                Some(("thead" | "tbody" | "tfoot", group)) => self.gather_rows(group, rows, depth + 1)?,
                Some(("td" | "th", cell)) => match rows.last_mut() {
                    Some(row) => row.push(cell.clone()),
                    None => rows.push(vec![cell.clone()]),
                },
                _ => self.node(&child, depth)?,
            }
        }
        Ok(())
    }

    fn push(&mut self, kind: BlockKind, text: String) {
        self.flush(BlockKind::Text);
        if !text.is_empty() {
            self.blocks.push(Block { kind, text });
        }
    }

    /// The checkbox of a task waits for the paragraph after it.
    fn end_run(&mut self, kind: BlockKind) {
        if !self.run.is_only_a_checkbox() {
            self.flush(kind);
        }
    }

    fn flush(&mut self, kind: BlockKind) {
        let text = std::mem::take(&mut self.run).render(Place::Paragraph);
        if !text.is_empty() {
            self.blocks.push(Block { kind, text });
        }
    }

    fn finish(mut self) -> Vec<Block> {
        self.flush(BlockKind::Text);
        self.blocks
    }
}

fn blocks_of(element: &Element, depth: usize) -> Result<String, Item> {
    let mut flow = Flow::default();
    flow.children(element, depth)?;
    Ok(join(&flow.finish(), Spacing::Loose))
}

fn line_of(element: &Element, place: Place, depth: usize) -> Result<String, Item> {
    let mut flow = Flow::default();
    flow.inline_children(element, depth)?;
    Ok(flow.run.render(place))
}

fn join(blocks: &[Block], spacing: Spacing) -> String {
    let mut text = String::new();
    for (position, block) in blocks.iter().enumerate() {
        if position > 0 {
            let is_adjacent = spacing == Spacing::Tight && can_follow_directly(blocks[position - 1].kind, block);
            text.push_str(if is_adjacent { "\n" } else { "\n\n" });
        }
        text.push_str(&block.text);
    }
    text
}

/// Whether `next` is still a block of its own without a blank line before it.
fn can_follow_directly(previous: BlockKind, next: &Block) -> bool {
    match (previous, next.kind) {
        (BlockKind::Closed, _) | (BlockKind::Text | BlockKind::List(_) | BlockKind::Quotation, BlockKind::Closed) => {
            true
        }
        (BlockKind::Text | BlockKind::List(_), BlockKind::Quotation) => true,
        (BlockKind::List(_) | BlockKind::Quotation, BlockKind::List(_)) => true,
        // Only a list that starts at 1, with an item that is not empty, can interrupt a paragraph.
        (BlockKind::Text | BlockKind::Separate, BlockKind::List(_)) => {
            ["- ", "* ", "1. ", "1) "].iter().any(|marker| next.text.starts_with(marker))
        }
        _ => false,
    }
}

fn prefixed(content: &str, first: &str, rest: &str) -> String {
    let mut lines = Vec::new();
    for (position, line) in content.split('\n').enumerate() {
        let prefix = if position == 0 { first } else { rest };
        lines.push([if line.is_empty() { prefix.trim_end() } else { prefix }, line].concat());
    }
    lines.join("\n")
}

fn code_block(element: &Element) -> Result<String, Item> {
    let language = language_of(element);
    if language.contains(['\r', '\n']) {
        return Err(unwritable(format!("{language:?} cannot be the language of a block of code")));
    }
    let code = raw_text(element).replace("\r\n", "\n").replace('\r', "\n");
    let fence = inline::fence_around(&code, 3);
    let language = language.replace('\\', "\\\\").replace('&', "\\&").replace('`', "&#96;");
    let line_end = if code.is_empty() || code.ends_with('\n') { "" } else { "\n" };
    Ok(format!("{fence}{language}\n{code}{line_end}{fence}"))
}

/// From the attribute that the Markdown reader gives, or from `<pre><code class="language-NAME">`.
fn language_of(element: &Element) -> String {
    let first_child = element.children().get(0).unwrap_or_default();
    let classes = first_child.as_element().map(|code| attribute(code, "class")).unwrap_or_default();
    let named = classes.split_whitespace().find_map(|class| class.strip_prefix("language-"));
    named.map_or_else(|| attribute(element, "language"), str::to_owned)
}

fn footnote_label(element: &Element, name: &str) -> Result<String, Item> {
    let label = attribute(element, name);
    if label.replace("\\[", "").replace("\\]", "").contains(['[', ']', '\r', '\n']) {
        return Err(unwritable(format!("{label:?} cannot be the label of a footnote")));
    }
    Ok(label)
}

/// The children of an element, with the items of an array in its place.
fn spliced_children(element: &Element) -> Vec<Item> {
    let mut children = Vec::new();
    for child in element.children().iter() {
        match child.as_array() {
            Some(items) => children.extend(items.iter()),
            None => children.push(child),
        }
    }
    children
}

fn attribute(element: &Element, name: &str) -> String {
    element.attributes().get_str(name).filter(|value| !value.is_null()).map(print::exact::text).unwrap_or_default()
}

fn raw_text(element: &Element) -> String {
    plain_text(element.children().iter().collect())
}
