//! Markdown (CommonMark with tables, task lists, strikethrough and math), from pulldown-cmark's events.
//!
//! The result is `<doc <body ...>>` with HTML's tag names. A run of inline content is one string if it is plain, and
//! else one `<span>`. Raw HTML stays as text in the body, and comes parsed in an `<html-dom>` after it.

use pulldown_cmark::{Alignment, CodeBlockKind, Event, Options as Extensions, Parser, Tag};

use super::{Malformed, Options, element, html, text_attributes};
use crate::Item;
use crate::value::Map;

pub(crate) const EXTENSIONS: Extensions = Extensions::ENABLE_TABLES
    .union(Extensions::ENABLE_STRIKETHROUGH)
    .union(Extensions::ENABLE_SUPERSCRIPT)
    .union(Extensions::ENABLE_TASKLISTS)
    .union(Extensions::ENABLE_FOOTNOTES)
    .union(Extensions::ENABLE_MATH);

/// Text with one of these could have had markup, and does not count as plain.
const MARKUP_CHARACTERS: &str = "*_`[!~\\$:^{@'<&\n";

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    if text.is_empty() {
        return Ok(element("doc", Map::new(), Vec::new()));
    }
    let mut document = Document { innermost: Open::new("body", Map::new()), ..Document::default() };
    for (event, range) in Parser::new_ext(text, EXTENSIONS).into_offset_iter() {
        if let Event::Text(run) = &event {
            document.innermost.has_escape |=
                text[..range.start].ends_with('\\') || text[range].starts_with('&') && !run.starts_with('&');
        }
        document.add(event);
    }
    let mut parts = vec![document.innermost.into_element()];
    if !document.raw_html.is_empty() {
        parts.push(html::read_fragment(&document.raw_html, "html-dom")?);
    }
    Ok(element("doc", text_attributes(&[("version", "1.0")]), parts))
}

#[derive(Default)]
struct Document {
    innermost: Open,
    outer: Vec<Open>,
    alignments: Vec<Alignment>,
    raw_html: String,
}

#[derive(Default)]
struct Open {
    tag: &'static str,
    attributes: Map,
    children: Vec<Item>,
    /// The inline content since the last child, and the text since the last of that.
    run: Vec<Item>,
    text: String,
    has_escape: bool,
}

impl Document {
    fn add(&mut self, event: Event<'_>) {
        let leaf = |tag, kind, text: &str| element(tag, text_attributes(&[("type", kind)]), vec![text.into()]);
        match event {
            Event::Start(tag) => self.open(tag),
            Event::End(_) => self.close(),
            Event::Text(text) | Event::Html(text) => self.innermost.text.push_str(&text),
            Event::SoftBreak => self.innermost.text.push('\n'),
            Event::HardBreak => self.innermost.add_inline(element("br", Map::new(), Vec::new())),
            Event::Code(code) => self.innermost.add_inline(leaf("code", "inline", &code)),
            Event::InlineMath(math) => self.innermost.add_inline(leaf("math", "inline", &math)),
            Event::DisplayMath(math) => self.innermost.add_inline(leaf("math", "block", math.trim())),
            Event::InlineHtml(raw) => {
                self.raw_html.push_str(&raw);
                self.innermost.add_inline(element("raw-html", Map::new(), vec![Item::string(&raw)]));
            }
            Event::FootnoteReference(label) => {
                self.innermost.add_inline(element("footnote-ref", text_attributes(&[("ref", &label)]), Vec::new()));
            }
            Event::Rule => self.innermost.add_block(element("hr", Map::new(), Vec::new())),
            Event::TaskListMarker(is_checked) => self.mark_task(is_checked),
        }
    }

    fn open(&mut self, tag: Tag<'_>) {
        let optional = |name, value: &str| (!value.is_empty()).then(|| (name, Item::string(value)));
        let plain = |tag| Open::new(tag, Map::new());
        let open = match tag {
            Tag::Paragraph => {
                if let ("li", Some(list)) = (self.innermost.tag, self.outer.last_mut()) {
                    list.attributes.insert_name("loose", "true".into());
                }
                plain("p")
            }
            Tag::Heading { level, .. } => {
                let tag = ["h1", "h2", "h3", "h4", "h5", "h6"][level as usize - 1];
                Open::new(tag, text_attributes(&[("level", &tag[1..])]))
            }
            Tag::CodeBlock(kind) => {
                let language = match &kind {
                    CodeBlockKind::Fenced(info) => info.split_whitespace().next().unwrap_or_default(),
                    CodeBlockKind::Indented => "",
                };
                Open::new(
                    "code",
                    [optional("type", "block"), optional("language", language)].into_iter().flatten().collect(),
                )
            }
            Tag::List(None) => plain("ul"),
            Tag::List(Some(1)) => plain("ol"),
            Tag::List(Some(start)) => Open::new("ol", text_attributes(&[("start", &start.to_string())])),
            Tag::Table(alignments) => {
                self.alignments = alignments;
                plain("table")
            }
            Tag::TableCell => self.table_cell(),
            Tag::Link { dest_url, title, link_type, .. } => {
                let scheme = if link_type == pulldown_cmark::LinkType::Email { "mailto:" } else { "" };
                let href = ("href", format!("{scheme}{dest_url}").into());
                Open::new("a", std::iter::once(href).chain(optional("title", &title)).collect())
            }
            Tag::Image { dest_url, title, .. } => {
                let required = [("src", Item::string(&dest_url)), ("alt", "".into())];
                Open::new("img", required.into_iter().chain(optional("title", &title)).collect())
            }
            Tag::FootnoteDefinition(label) => Open::new("footnote", text_attributes(&[("id", &label)])),
            Tag::TableHead => plain("thead"),
            Tag::TableRow => plain("tr"),
            Tag::Item => plain("li"),
            Tag::BlockQuote(_) => plain("blockquote"),
            Tag::HtmlBlock => plain("html-block"),
            Tag::Emphasis => plain("em"),
            Tag::Strong => plain("strong"),
            Tag::Strikethrough => plain("del"),
            Tag::Superscript => plain("sup"),
            Tag::Subscript
            | Tag::DefinitionList
            | Tag::DefinitionListTitle
            | Tag::DefinitionListDefinition
            | Tag::MetadataBlock(_) => {
                unreachable!("its extension is off")
            }
        };
        self.outer.push(std::mem::replace(&mut self.innermost, open));
    }

    fn table_cell(&self) -> Open {
        let attributes = match self.alignments.get(self.innermost.children.len()) {
            Some(Alignment::Left) => text_attributes(&[("align", "left")]),
            Some(Alignment::Center) => text_attributes(&[("align", "center")]),
            Some(Alignment::Right) => text_attributes(&[("align", "right")]),
            Some(Alignment::None) | None => Map::new(),
        };
        Open::new(if self.innermost.tag == "thead" { "th" } else { "td" }, attributes)
    }

    fn close(&mut self) {
        let parent = self.outer.pop().expect("a parser ends only what it began");
        let mut closed = std::mem::replace(&mut self.innermost, parent);
        match closed.tag {
            "code" if !closed.text.is_empty() => closed.children.push(std::mem::take(&mut closed.text).into()),
            "html-block" => {
                self.raw_html.push_str(closed.text.trim_end());
                closed.children.push(std::mem::take(&mut closed.text).trim_end().into());
            }
            "img" => {
                closed.end_run();
                let description = plain_text(std::mem::take(&mut closed.children));
                closed.attributes.insert_name("alt", description.into());
            }
            "thead" => closed.children = vec![element("tr", Map::new(), std::mem::take(&mut closed.children))],
            "table" if closed.children.len() > 1 => {
                let rows = closed.children.split_off(1);
                closed.children.push(element("tbody", Map::new(), rows));
            }
            "p" if closed.text.is_empty() && matches!(&*closed.run, [only] if is_display_math(only)) => {
                return self.innermost.add_block(closed.run.remove(0));
            }
            _ => {}
        }
        match closed.tag {
            "a" | "img" | "em" | "strong" | "del" | "sup" => self.innermost.add_inline(closed.into_element()),
            _ => self.innermost.add_block(closed.into_element()),
        }
    }

    fn mark_task(&mut self, is_checked: bool) {
        let mut enclosing =
            std::iter::once(&mut self.innermost).chain(self.outer.iter_mut().rev()).skip_while(|open| open.tag != "li");
        let (Some(item), Some(list)) = (enclosing.next(), enclosing.next()) else { return };
        list.attributes.insert_name("class", "contains-task-list".into());
        item.attributes = text_attributes(&[("class", "task-list-item"), ("data-checked", &is_checked.to_string())]);
        let checkbox = [("type", "checkbox"), ("disabled", "disabled"), ("checked", "checked")];
        item.children.push(element("input", text_attributes(&checkbox[..2 + usize::from(is_checked)]), Vec::new()));
    }
}

impl Open {
    fn new(tag: &'static str, attributes: Map) -> Open {
        Open { tag, attributes, ..Open::default() }
    }

    fn add_inline(&mut self, item: Item) {
        self.end_text();
        self.run.push(item);
    }

    fn add_block(&mut self, item: Item) {
        self.end_run();
        self.children.push(item);
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            self.run.push(std::mem::take(&mut self.text).into());
        }
    }

    fn end_run(&mut self) {
        let href = self.attributes.get_str("href").and_then(Item::as_str).unwrap_or_default();
        let is_autolink = href.trim_start_matches("mailto:") == self.text;
        let has_markup = std::mem::take(&mut self.has_escape)
            || self.text.contains(|character| MARKUP_CHARACTERS.contains(character));
        let is_plain = self.run.is_empty() && (is_autolink || !has_markup);
        self.end_text();
        if is_plain {
            self.children.append(&mut self.run);
        } else {
            self.children.push(element("span", Map::new(), std::mem::take(&mut self.run)));
        }
    }

    fn into_element(mut self) -> Item {
        self.end_run();
        element(self.tag, self.attributes, self.children)
    }
}

fn is_display_math(item: &Item) -> bool {
    item.as_element().is_some_and(|math| math.attributes().get_str("type").and_then(Item::as_str) == Some("block"))
}

/// The text in a list of nodes, without its markup.
pub(crate) fn plain_text(mut pending: Vec<Item>) -> String {
    let mut text = String::new();
    pending.reverse();
    while let Some(item) = pending.pop() {
        match item.as_element() {
            Some(inline) => {
                pending.extend(inline.children().iter().rev().chain(inline.attributes().get_str("alt").cloned()))
            }
            None => text.push_str(item.as_str().unwrap_or_default()),
        }
    }
    text
}
