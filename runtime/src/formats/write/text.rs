//! Plain text: the scalars in a value, with a space between the parts of each container.

use super::{Node, Options, Written, write_separated};
use crate::{Item, print};

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    write_node(out, value, 0)
}

fn write_node(out: &mut String, value: &Item, depth: usize) -> Written {
    let write_part = |out: &mut String, part: Item| write_node(out, &part, depth + 1);
    match Node::of(value, depth)? {
        Node::Null => {}
        Node::Literal(value) => print::write_line_form(out, value),
        Node::Text(text) => out.push_str(&text),
        Node::List(items) => write_separated(out, items.iter(), " ", write_part)?,
        Node::Record(_, fields) => {
            write_separated(out, fields.iter().map(|(_, value)| value.clone()), " ", write_part)?
        }
        Node::Element(element) => write_separated(out, element.children().iter(), " ", write_part)?,
    }
    Ok(())
}
