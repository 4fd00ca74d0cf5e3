//! JSON. An element is a map with its tag under `$` and its children under `_`; `inf` and `nan` are `null`.

use super::{
    Node, Options, Written, attribute_entries, record_entries, start_line, tag_of, write_literal, write_quoted,
};
use crate::Item;
use crate::value::{Array, Element};

pub(crate) fn write(out: &mut String, value: &Item, options: &Options<'_>) -> Written {
    Json { out, indent: options.indent() }.value(value, 0)
}

struct Json<'a> {
    out: &'a mut String,
    indent: usize,
}

impl Json<'_> {
    fn value(&mut self, value: &Item, depth: usize) -> Written {
        match Node::of(value, depth)? {
            Node::Null => self.out.push_str("null"),
            Node::Literal(value) => write_literal(self.out, value, ["null"; 3]),
            Node::Text(text) => write_quoted(self.out, &text, b'"'),
            Node::List(items) => self.list(&items, depth, 0)?,
            Node::Record(class, fields) => {
                self.out.push('{');
                let mut count = 0;
                for (key, value) in record_entries(class, fields)? {
                    self.key(&key, count, depth + 1);
                    self.value(&value, depth + 1)?;
                    count += 1;
                }
                self.close('}', count, depth);
            }
            Node::Element(element) => self.element(element, depth)?,
        }
        Ok(())
    }

    fn list(&mut self, items: &Array, depth: usize, blank_lines: usize) -> Written {
        self.out.push('[');
        for (position, item) in items.iter().enumerate() {
            self.separate(position, depth + 1, if position > 0 { blank_lines } else { 0 });
            self.value(&item, depth + 1)?;
        }
        self.close(']', items.len(), depth);
        Ok(())
    }

    /// The odd line breaks are those that Lambda's users compare their output with.
    fn element(&mut self, element: &Element, depth: usize) -> Written {
        self.separate(0, 0, 0);
        self.out.push_str(if self.indent > 0 { "{\"$\": " } else { "{\"$\":" });
        write_quoted(self.out, tag_of(element), b'"');
        for (key, value) in attribute_entries(element)? {
            self.key(&key, 1, depth + 1);
            self.value(&value, depth + 1)?;
        }
        if !element.children().is_empty() {
            self.key("_", 1, depth + 1);
            self.list(element.children(), depth + 1, 1)?;
        }
        self.close('}', 1, depth);
        Ok(())
    }

    #[inline]
    fn key(&mut self, key: &str, position: usize, depth: usize) {
        self.separate(position, depth, 0);
        write_quoted(self.out, key, b'"');
        self.out.push_str(if self.indent > 0 { ": " } else { ":" });
    }

    #[inline]
    fn separate(&mut self, position: usize, depth: usize, blank_lines: usize) {
        if position > 0 {
            self.out.push(',');
        }
        if self.indent > 0 {
            self.out.extend(std::iter::repeat_n('\n', blank_lines));
            start_line(self.out, depth * self.indent);
        }
    }

    fn close(&mut self, bracket: char, count: usize, depth: usize) {
        if count > 0 {
            self.separate(0, depth, 0);
        }
        self.out.push(bracket);
    }
}
