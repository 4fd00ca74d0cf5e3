//! Elements and objects. Both are a label and a map; an element also has children.

use super::heap::{self, Header};
use super::{Array, Item, Kind, Map, handle};

#[repr(C)]
pub(super) struct NodeObject {
    header: Header,
    /// An element's tag or an object's class.
    pub(super) label: Item,
    pub(super) fields: Map,
    pub(super) children: Array,
}

handle! {
    /// A tag, attributes and children.
    Element, Kind::Element, as_element, as_element_mut, into_element
}

handle! {
    /// The fields of an instance of a nominal type.
    Object, Kind::Object, as_object, as_object_mut, into_object
}

impl Element {
    /// The tag is a symbol. [`Map::shared_empty`] and [`Array::shared_empty`] suit the parts that are absent.
    #[inline]
    pub fn new(tag: Item, attributes: Map, children: Array) -> Element {
        Element(new_node(Kind::Element, tag, attributes, children))
    }

    #[inline]
    pub fn tag(&self) -> &Item {
        &node(&self.0).label
    }

    #[inline]
    pub fn attributes(&self) -> &Map {
        &node(&self.0).fields
    }

    #[inline]
    pub fn children(&self) -> &Array {
        &node(&self.0).children
    }

    pub fn attributes_mut(&mut self) -> &mut Map {
        &mut unique_node(&mut self.0).fields
    }

    pub fn children_mut(&mut self) -> &mut Array {
        &mut unique_node(&mut self.0).children
    }
}

impl Object {
    /// The class is a type value.
    pub fn new(class: Item, fields: Map) -> Object {
        Object(new_node(Kind::Object, class, fields, Array::shared_empty()))
    }

    #[inline]
    pub fn class(&self) -> &Item {
        &node(&self.0).label
    }

    #[inline]
    pub fn fields(&self) -> &Map {
        &node(&self.0).fields
    }

    pub fn fields_mut(&mut self) -> &mut Map {
        &mut unique_node(&mut self.0).fields
    }
}

#[inline]
fn new_node(kind: Kind, label: Item, fields: Map, children: Array) -> Item {
    let object = heap::allocate::<NodeObject>(kind, 0);
    // SAFETY: the object is fresh, and whole after these writes.
    unsafe {
        (&raw mut (*object).label).write(label);
        (&raw mut (*object).fields).write(fields);
        (&raw mut (*object).children).write(children);
        Item::from_object(object)
    }
}

#[inline]
fn node(item: &Item) -> &NodeObject {
    // SAFETY: only the two handles call this, and both hold a node.
    unsafe { &*item.object() }
}

fn unique_node(item: &mut Item) -> &mut NodeObject {
    if !item.is_writable() {
        let shared = node(item);
        *item = new_node(item.kind(), shared.label.clone(), shared.fields.clone(), shared.children.clone());
    }
    // SAFETY: the item is a node that may be written.
    unsafe { &mut *item.object() }
}

/// # Safety
/// `object` is a live element or object.
#[inline]
pub(super) unsafe fn owned_parts<'a>(object: *mut NodeObject) -> &'a [Item] {
    // SAFETY: the three parts are adjacent, and handles are transparent over items.
    unsafe { std::slice::from_raw_parts(&raw const (*object).label, 3) }
}
