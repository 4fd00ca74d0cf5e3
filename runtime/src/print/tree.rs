//! Writes a value and all that is in it, with the open containers on a stack on the heap.

use super::{write_float, write_int};
use crate::process;
use crate::value::{Item, Map, View};

/// Deeper parts go on one line, or the indentation alone would be quadratic in the depth.
const MAX_INDENTATION: usize = 2000;

/// Only a cycle, which `--aliasing` allows, nests deeper than this.
const MAX_DEPTH: usize = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    OneLine,
    /// A line for each field of a map and each child of an element.
    Indented,
}

pub(super) fn write(out: &mut String, value: &Item, layout: Layout) {
    if !write_opening(out, value) {
        return;
    }
    let mut open = vec![Open { container: value.clone(), next: 0, layout, value_after_key: None }];
    while let Some(depth) = open.len().checked_sub(1) {
        let Some((part, layout)) = open[depth].advance(out, depth) else {
            open.pop();
            continue;
        };
        if depth == MAX_DEPTH {
            process::stack_overflow();
        }
        if write_opening(out, &part) {
            open.push(Open { container: part, next: 0, layout, value_after_key: None });
        }
    }
}

struct Open {
    container: Item,
    next: usize,
    layout: Layout,
    /// Set while a key that is not text is being written.
    value_after_key: Option<Item>,
}

impl Open {
    /// Writes what precedes the next part, and returns it with its layout; past the last, closes the container.
    fn advance(&mut self, out: &mut String, depth: usize) -> Option<(Item, Layout)> {
        if let Some(value) = self.value_after_key.take() {
            out.push_str(": ");
            return Some((value, self.layout));
        }
        let indentation = (self.layout == Layout::Indented && depth < MAX_INDENTATION).then_some(depth);
        let part = Writer { out, indentation, value_after_key: &mut self.value_after_key }
            .advance(&self.container, self.next)?;
        self.next += 1;
        Some((part, if self.value_after_key.is_some() { Layout::OneLine } else { self.layout }))
    }
}

/// Writes a scalar whole, or the start of a container. Says whether it is a container.
fn write_opening(out: &mut String, value: &Item) -> bool {
    match value.view() {
        View::Null => out.push_str("null"),
        View::Bool(truth) => out.push_str(if truth { "true" } else { "false" }),
        View::Int(int) | View::Int64(int) => write_int(out, int),
        View::UInt64(int) => out.push_str(itoa::Buffer::new().format(int)),
        View::Float(float) => write_float(out, float),
        View::Sized(number) => write_float(out, number.to_float()),
        View::String(text) => out.extend(["\"", text, "\""]),
        View::Symbol(text) => out.extend(["'", text, "'"]),
        View::Error(_) => out.push_str("error"),
        View::Cell(_) => out.push_str("[cell]"),
        View::Payload(payload) => payload.print(out),
        View::Function(closure) => match closure.info().name.as_str() {
            Some(name) => out.extend(["[fn ", name, "]"]),
            None => out.push_str("[fn]"),
        },
        View::Array(_) | View::Range(_) => out.push('['),
        View::Map(_) => out.push('{'),
        View::Object(object) => {
            out.push('{');
            write_name(out, crate::types::objects::class_name(object));
            out.push_str(if object.fields().is_empty() { "" } else { " " });
        }
        View::Element(element) => {
            out.push('<');
            write_name(out, element.tag());
        }
    }
    matches!(value.view(), View::Array(_) | View::Range(_) | View::Map(_) | View::Object(_) | View::Element(_))
}

/// A tag or a class, without quotes.
fn write_name(out: &mut String, name: &Item) {
    match name.view() {
        View::String(text) | View::Symbol(text) => out.push_str(text),
        _ => write(out, name, Layout::OneLine),
    }
}

struct Writer<'a> {
    out: &'a mut String,
    /// The level of the container's own line, unless it stays on that line.
    indentation: Option<usize>,
    value_after_key: &'a mut Option<Item>,
}

impl Writer<'_> {
    /// Writes what precedes part `index` and returns that part; past the last, closes the container.
    fn advance(&mut self, container: &Item, index: usize) -> Option<Item> {
        match container.view() {
            View::Array(array) => self.item(array.get(index), index),
            View::Range(range) => self.item(range.get(index), index),
            View::Map(map) if map.flags() & Map::INLINE != 0 => self.inline_field(map, index),
            View::Map(map) => self.field(map, index),
            View::Object(object) => self.field(object.fields(), index),
            View::Element(element) => match index.checked_sub(element.attributes().len()) {
                None => Some(self.entry(element.attributes(), index, if index == 0 { " " } else { ", " })),
                Some(position) => self.child(element.children().get(position), index),
            },
            _ => unreachable!("only containers are opened"),
        }
    }

    fn item(&mut self, item: Option<Item>, index: usize) -> Option<Item> {
        match item {
            None => self.out.push(']'),
            Some(_) if index > 0 => self.out.push_str(", "),
            Some(_) => {}
        }
        item
    }

    fn field(&mut self, map: &Map, index: usize) -> Option<Item> {
        if index == map.len() {
            if index > 0 {
                self.break_line(0, "");
            }
            self.out.push('}');
            return None;
        }
        if index > 0 {
            self.out.push(',');
        }
        self.break_line(1, " ");
        Some(self.entry(map, index, ""))
    }

    fn inline_field(&mut self, map: &Map, index: usize) -> Option<Item> {
        if index == map.len() {
            self.out.push('}');
            return None;
        }
        Some(self.entry(map, index, if index == 0 { "" } else { ", " }))
    }

    /// Returns the value, or first a key that is not text.
    fn entry(&mut self, map: &Map, index: usize, separator: &str) -> Item {
        let (key, value) = map.entry_at(index);
        self.out.push_str(separator);
        let Some(name) = key.as_str() else {
            *self.value_after_key = Some(value.clone());
            return key.clone();
        };
        self.out.extend([name, ": "]);
        value.clone()
    }

    /// `index` counts the attributes too.
    fn child(&mut self, child: Option<Item>, index: usize) -> Option<Item> {
        match child {
            Some(_) => self.break_line(1, if index == 0 { " " } else { "; " }),
            None => self.out.push('>'),
        }
        child
    }

    fn break_line(&mut self, deeper: usize, on_one_line: &str) {
        match self.indentation {
            Some(level) => {
                self.out.push('\n');
                self.out.extend(std::iter::repeat_n("  ", level + deeper));
            }
            None => self.out.push_str(on_one_line),
        }
    }
}
