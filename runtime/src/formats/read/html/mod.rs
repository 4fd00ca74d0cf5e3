//! HTML, as html5ever builds it: a `<#document>` with `<#doctype>`, `<#comment>` and ordinary elements.
//!
//! An empty attribute is `null`, and the JSON-LD in a `<script>` is parsed.

#![expect(clippy::disallowed_types, reason = "the tree dies with the frames that borrow it")]

mod attribute_count;

use std::borrow::Cow;
use std::cell::{Cell, Ref, RefCell};

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::{StrTendril, TendrilSink};
use html5ever::{Attribute, ParseOpts, Parser, QualName, local_name, ns};

use self::attribute_count::AttributeCount;
use super::{Malformed, Options, element, json, text_attributes, too_deep};
use crate::Item;
use crate::formats::MAX_DEPTH;
use crate::value::Map;

/// The parser cannot be stopped from within, so the limits are tested after each piece of this size.
const PIECE_LENGTH: usize = 512;
/// The parser's work for a tag grows with the square of its attributes.
const MAX_ATTRIBUTES: usize = 4096;
/// The elements can take this many bytes, and so many more for each byte of the text. Only formatting tags that are
/// left open come near that, since each later paragraph gets a copy of them all.
const BASE_TREE_SIZE: usize = 16 << 20;
const TREE_SIZE_PER_BYTE: usize = 100;
const DOCUMENT: usize = 0;

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let nodes = feed(html5ever::parse_document(Tree::new(), parser_options()), text)?;
    Ok(element("#document", Map::new(), convert_children(&nodes, DOCUMENT)))
}

/// The nodes of `text`, as the children of an element named `tag`.
pub(crate) fn read_fragment(text: &str, tag: &str) -> Result<Item, Malformed> {
    let context = QualName::new(None, ns!(html), local_name!("body"));
    let nodes = feed(html5ever::parse_fragment(Tree::new(), parser_options(), context, Vec::new(), false), text)?;
    let children = nodes[DOCUMENT].children.first().map(|&root| convert_children(&nodes, root));
    Ok(element(tag, Map::new(), children.unwrap_or_default()))
}

fn parser_options() -> ParseOpts {
    let mut options = ParseOpts::default();
    // It would drop a U+FEFF at the start of each piece.
    options.tokenizer.discard_bom = false;
    options.tree_builder.scripting_enabled = false;
    options
}

fn feed(mut parser: Parser<Tree>, text: &str) -> Result<Vec<Node>, Malformed> {
    let (mut offset, mut counted, mut open_tag) = (0, 0, AttributeCount::default());
    while offset < text.len() {
        let end = text.ceil_char_boundary(offset + PIECE_LENGTH);
        parser.process(text[offset..end].into());
        let tree = &parser.tokenizer.sink.sink;
        // A tag that is still open began in the last piece that added to the tree, or after it.
        if tree.has_grown.take() {
            (counted, open_tag) = (offset, AttributeCount::default());
        } else {
            open_tag.advance(&text[counted..end]);
            counted = end;
        }
        if tree.greatest_depth.get() > MAX_DEPTH {
            return Err(too_deep(offset));
        }
        if tree.most_attributes.get().max(open_tag.greatest()) > MAX_ATTRIBUTES {
            return Err(Malformed::at(offset, format!("a tag has more than {MAX_ATTRIBUTES} attributes")));
        }
        if tree.size.get() > BASE_TREE_SIZE + TREE_SIZE_PER_BYTE * end {
            let reason = "too many tags such as <b> or <font> are left open, and each paragraph reopens them all";
            return Err(Malformed::at(offset, reason));
        }
        offset = end;
    }
    Ok(parser.finish())
}

fn convert_children(nodes: &[Node], parent: usize) -> Vec<Item> {
    crate::process::fault::check_stack();
    let convert = |&child: &usize| match &nodes[child].content {
        Content::Text(text) => Item::string(text),
        Content::Finished(item) => item.clone(),
        Content::Element(name, attributes) => {
            let attributes = convert_attributes(attributes);
            let mut children = convert_children(nodes, child);
            let is_linked_data = attributes.get_str("type").and_then(Item::as_str) == Some("application/ld+json");
            if let (true, "script", [script]) = (is_linked_data, &*name.local, &mut *children)
                && let Some(Ok(data)) = script.as_str().map(|text| json::read(text, &Options::default()))
            {
                *script = data;
            }
            element(&name.local, attributes, children)
        }
    };
    nodes[parent].children.iter().map(convert).collect()
}

fn convert_attributes(attributes: &[Attribute]) -> Map {
    let mut map = Map::new();
    for Attribute { name, value } in attributes {
        let value = (!value.is_empty()).then(|| Item::string(value)).into();
        match name.prefix.as_deref().filter(|prefix| !prefix.is_empty()) {
            Some(prefix) => map.insert_name(&format!("{prefix}:{}", name.local), value),
            None => map.insert_name(&name.local, value),
        }
    }
    map
}

/// The parser moves nodes about, so they become values only at the end.
#[derive(Default)]
struct Tree {
    nodes: RefCell<Vec<Node>>,
    greatest_depth: Cell<usize>,
    most_attributes: Cell<usize>,
    /// The bytes that the elements and their attributes take.
    size: Cell<usize>,
    has_grown: Cell<bool>,
}

struct Node {
    content: Content,
    parent: Option<usize>,
    depth: usize,
    children: Vec<usize>,
}

enum Content {
    Text(StrTendril),
    Element(QualName, Vec<Attribute>),
    Finished(Item),
}

impl Tree {
    fn new() -> Tree {
        let tree = Tree::default();
        tree.add(Content::Finished(Item::NULL));
        tree
    }

    fn add(&self, content: Content) -> usize {
        let mut nodes = self.nodes.borrow_mut();
        nodes.push(Node { content, parent: None, depth: 0, children: Vec::new() });
        nodes.len() - 1
    }

    /// Puts `child` before `sibling`, or last. Text joins the text before it.
    fn insert(&self, parent: usize, sibling: Option<usize>, child: NodeOrText<usize>) {
        self.has_grown.set(true);
        if let NodeOrText::AppendNode(node) = &child {
            self.remove_from_parent(node);
        }
        let mut nodes = self.nodes.borrow_mut();
        let siblings = &nodes[parent].children;
        let position =
            sibling.and_then(|sibling| siblings.iter().rposition(|&node| node == sibling)).unwrap_or(siblings.len());
        let previous = position.checked_sub(1).map(|position| siblings[position]);
        let node = match (child, previous.map(|previous| &mut nodes[previous].content)) {
            (NodeOrText::AppendNode(node), _) => node,
            (NodeOrText::AppendText(text), Some(Content::Text(before))) => return before.push_tendril(&text),
            (NodeOrText::AppendText(text), _) => {
                nodes.push(Node { content: Content::Text(text), parent: None, depth: 0, children: Vec::new() });
                nodes.len() - 1
            }
        };
        (nodes[node].parent, nodes[node].depth) = (Some(parent), nodes[parent].depth + 1);
        nodes[parent].children.insert(position, node);
        self.greatest_depth.update(|depth| depth.max(nodes[node].depth));
    }
}

impl TreeSink for Tree {
    type Handle = usize;
    type Output = Vec<Node>;
    type ElemName<'a> = Ref<'a, QualName>;

    fn finish(self) -> Vec<Node> {
        self.nodes.into_inner()
    }

    /// HTML defines the tree of every text, so its errors are no failures.
    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}

    fn get_document(&self) -> usize {
        DOCUMENT
    }

    fn get_template_contents(&self, template: &usize) -> usize {
        *template
    }

    fn same_node(&self, left: &usize, right: &usize) -> bool {
        left == right
    }

    fn elem_name<'a>(&'a self, node: &'a usize) -> Ref<'a, QualName> {
        Ref::map(self.nodes.borrow(), |nodes| match &nodes[*node].content {
            Content::Element(name, _) => name,
            Content::Text(_) | Content::Finished(_) => unreachable!("the parser asks only an element for its name"),
        })
    }

    fn create_element(&self, name: QualName, attributes: Vec<Attribute>, _: ElementFlags) -> usize {
        let attribute_size = |attribute: &Attribute| size_of::<Attribute>() + attribute.value.len();
        self.size.update(|size| size + size_of::<Node>() + attributes.iter().map(attribute_size).sum::<usize>());
        self.most_attributes.update(|most| most.max(attributes.len()));
        self.add(Content::Element(name, attributes))
    }

    fn create_comment(&self, text: StrTendril) -> usize {
        self.add(Content::Finished(element("#comment", text_attributes(&[("data", &text)]), Vec::new())))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> usize {
        self.create_comment(format!("?{target} {data}").into())
    }

    fn append_doctype_to_document(&self, name: StrTendril, public_id: StrTendril, system_id: StrTendril) {
        let mut attributes = vec![("name", &*name), ("publicId", &public_id), ("systemId", &system_id)];
        attributes.retain(|(_, value)| !value.is_empty());
        let doctype = self.add(Content::Finished(element("#doctype", text_attributes(&attributes), Vec::new())));
        self.append(&DOCUMENT, NodeOrText::AppendNode(doctype));
    }

    fn append(&self, parent: &usize, child: NodeOrText<usize>) {
        self.insert(*parent, None, child);
    }

    fn append_before_sibling(&self, sibling: &usize, child: NodeOrText<usize>) {
        self.append_based_on_parent_node(sibling, &DOCUMENT, child);
    }

    fn append_based_on_parent_node(&self, sibling: &usize, fallback_parent: &usize, child: NodeOrText<usize>) {
        let parent = self.nodes.borrow()[*sibling].parent;
        self.insert(parent.unwrap_or(*fallback_parent), parent.map(|_| *sibling), child);
    }

    fn add_attrs_if_missing(&self, node: &usize, mut added: Vec<Attribute>) {
        if let Content::Element(_, attributes) = &mut self.nodes.borrow_mut()[*node].content {
            added.retain(|added| attributes.iter().all(|attribute| attribute.name != added.name));
            attributes.append(&mut added);
            self.most_attributes.update(|most| most.max(attributes.len()));
        }
    }

    fn remove_from_parent(&self, node: &usize) {
        let mut nodes = self.nodes.borrow_mut();
        let Some(parent) = nodes[*node].parent.take() else { return };
        if let Some(position) = nodes[parent].children.iter().rposition(|child| child == node) {
            nodes[parent].children.remove(position);
        }
    }

    fn reparent_children(&self, from: &usize, to: &usize) {
        let mut nodes = self.nodes.borrow_mut();
        for child in std::mem::take(&mut nodes[*from].children) {
            nodes[child].parent = Some(*to);
            nodes[*to].children.push(child);
        }
    }
}
