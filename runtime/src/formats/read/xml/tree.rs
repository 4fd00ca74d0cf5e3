//! Builds the elements, and tells white space that is text from white space that only lays the file out.
//!
//! It is text under `xml:space="preserve"`, and everywhere inside an element that has mixed content. That shows only at
//! the element's end, so the nodes are first collected in a flat list.

use std::ops::Range;

use super::Options;
use super::characters::is_space;
use crate::Item;
use crate::value::{Array, Element, Map, Name};

#[derive(Default)]
pub(super) struct Tree {
    nodes: Vec<Node>,
    open: Vec<Content>,
    /// All text, with references resolved.
    characters: String,
    /// Where the text since the last piece of markup starts, and its part without the white space at either end.
    run_start: usize,
    run_core: Option<Range<usize>>,
}

enum Node {
    Start { tag: Item, attributes: Map, is_mixed: bool },
    End,
    Text { whole: Range<usize>, core: Option<Range<usize>> },
    Finished(Item),
}

/// What an open element has had so far.
#[derive(Default)]
struct Content {
    start: usize,
    /// Runs of text that are not blank.
    texts: usize,
    /// Elements and CDATA sections.
    parts: usize,
    /// Whether some blank text is a line break, or comes before the first part.
    is_laid_out: bool,
    /// The number of parts before the first blank text.
    parts_before_space: Option<usize>,
}

impl Content {
    /// `a <b/>`, `a <!-- --> b` and `<a/> <b/>` are mixed.
    fn is_mixed(&self) -> bool {
        let has_space_between_parts = !self.is_laid_out && self.parts_before_space.is_some_and(|n| n < self.parts);
        self.texts > 1 || (self.texts == 1 && self.parts > 0) || has_space_between_parts
    }
}

impl Tree {
    pub(super) fn is_at_top(&self) -> bool {
        self.open.is_empty()
    }

    pub(super) fn start(&mut self, tag: &str, attributes: Map) {
        self.begin_part();
        self.open.push(Content { start: self.nodes.len(), ..Content::default() });
        self.nodes.push(Node::Start { tag: Name::symbol_of_data(tag), attributes, is_mixed: false });
    }

    pub(super) fn end(&mut self) {
        self.end_run();
        let content = self.open.pop().expect("quick-xml matches each end tag to a start tag");
        if let Node::Start { is_mixed, .. } = &mut self.nodes[content.start] {
            *is_mixed = content.is_mixed();
        }
        self.nodes.push(Node::End);
    }

    pub(super) fn add_section(&mut self, data: &str) {
        self.begin_part();
        self.nodes.push(Node::Finished(Item::string(data)));
    }

    /// A comment, an instruction or a doctype.
    pub(super) fn add_aside(&mut self, node: Item) {
        self.end_run();
        self.nodes.push(Node::Finished(node));
    }

    pub(super) fn add_literal(&mut self, text: &str) {
        let from_core = text.trim_start_matches(is_space);
        let core = from_core.trim_end_matches(is_space);
        self.characters.push_str(&text[..text.len() - from_core.len()]);
        if !core.is_empty() {
            self.add_escaped(core);
        }
        self.characters.push_str(&from_core[core.len()..]);
    }

    /// Text that is never layout, such as `&#32;`.
    pub(super) fn add_escaped(&mut self, text: &str) {
        let start = self.run_core.as_ref().map_or(self.characters.len(), |core| core.start);
        self.characters.push_str(text);
        self.run_core = Some(start..self.characters.len());
    }

    fn begin_part(&mut self) {
        self.end_run();
        if let Some(content) = self.open.last_mut() {
            content.parts += 1;
        }
    }

    fn end_run(&mut self) {
        let (whole, core) = (self.run_start..self.characters.len(), self.run_core.take());
        self.run_start = whole.end;
        let Some(content) = self.open.last_mut().filter(|_| !whole.is_empty()) else { return };
        if core.is_some() {
            content.texts += 1;
        } else {
            content.is_laid_out |= content.parts == 0 || self.characters[whole.clone()].contains(['\n', '\r']);
            content.parts_before_space.get_or_insert(content.parts);
        }
        self.nodes.push(Node::Text { whole, core });
    }

    /// The nodes at the top level.
    pub(super) fn into_nodes(self, options: &Options<'_>) -> Vec<Item> {
        let (mut items, mut open) = (Vec::new(), Vec::new());
        let mut keeps_space = options.keeps_space;
        for node in self.nodes {
            match node {
                Node::Start { tag, attributes, is_mixed } => {
                    let keeps_inner_space = match attributes.get_str("xml:space").and_then(Item::as_str) {
                        Some("preserve") => true,
                        Some("default") => is_mixed || options.keeps_space,
                        _ => is_mixed || keeps_space,
                    };
                    open.push((tag, attributes, items.len(), keeps_space));
                    keeps_space = keeps_inner_space;
                }
                Node::End => {
                    let (tag, attributes, first_child, keeps_outer_space) = open.pop().expect("an end has a start");
                    let children = Array::from_iter(items.drain(first_child..));
                    items.push(Element::new(tag, attributes, children).into());
                    keeps_space = keeps_outer_space;
                }
                Node::Text { whole, core } => {
                    let kept = if keeps_space { Some(whole) } else { core };
                    items.extend(kept.map(|kept| Item::string(&self.characters[kept])));
                }
                Node::Finished(item) => items.push(item),
            }
        }
        items
    }
}
