//! What the containers in registers hold. A line gives each register its type, and the lines after it define those:
//!
//! ```text
//! contents %0: #0, %4: #1
//! #0 = {key: int, children: array #1}, {leaf: string}
//! #1 = [map #0]
//! ```

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use lambdac_lir::Listed;

use super::cursor::{Cursor, Parsed};
use super::parse::Lines;
use super::values::Name;
use crate::{Containers, Content, Contents, Register};

pub fn write(out: &mut impl fmt::Write, all: &BTreeMap<Register, Contents>) -> fmt::Result {
    let mut groups: Vec<(&Arc<[Containers]>, Vec<String>)> = Vec::new();
    for (register, contents) in all {
        let member = format!("{register}: #{}", contents.position);
        match groups.iter_mut().find(|(types, _)| **types == contents.types) {
            Some((_, members)) => members.push(member),
            None => groups.push((&contents.types, vec![member])),
        }
    }
    for (types, members) in groups {
        writeln!(out, "    contents {}", Listed(&members))?;
        for (position, containers) in types.iter().enumerate() {
            writeln!(out, "    #{position} = {containers}")?;
        }
    }
    Ok(())
}

impl Display for Containers {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut parts = Vec::new();
        for (shape, fields) in &self.records {
            let fields = shape.iter().zip(fields).map(|(name, field)| format!("{}: {field}", Name(name)));
            parts.push(format!("{{{}}}", Listed(fields)));
        }
        parts.extend(self.element.map(|element| format!("[{element}]")));
        if parts.is_empty() { out.write_str("unknown") } else { Listed(&parts).fmt(out) }
    }
}

impl Display for Content {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.containers {
            Some(position) => write!(out, "{} #{position}", self.kinds),
            None => self.kinds.fmt(out),
        }
    }
}

/// `line` is past the word `contents`.
pub fn read(line: &mut Cursor<'_>, lines: &mut Lines<'_>) -> Parsed<Vec<(Register, Contents)>> {
    let mut definitions = Vec::new();
    while let Some(definition) = lines.next_if_at("#") {
        definitions.push(definition);
    }
    let (count, mut types) = (definitions.len(), Vec::new());
    for mut definition in definitions {
        definition.expect(&format!("#{}", types.len()))?;
        definition.expect("=")?;
        types.push(containers(&mut definition, count)?);
        definition.end()?;
    }
    let types: Arc<[Containers]> = types.into();
    line.list(|line| {
        let register = line.register()?;
        line.expect(":")?;
        Ok((register, Contents { types: types.clone(), position: position(line, count)? }))
    })
}

fn containers(line: &mut Cursor<'_>, count: usize) -> Parsed<Containers> {
    let mut containers = Containers { records: Vec::new(), element: None };
    if line.eat("unknown") {
        return Ok(containers);
    }
    while line.eat("{") {
        let fields = line.list_until("}", |line| Ok((line.field_label()?, content(line, count)?)))?;
        let (names, fields): (Vec<_>, Vec<_>) = fields.into_iter().unzip();
        containers.records.push((names.into(), fields));
        if !line.eat(",") {
            return Ok(containers);
        }
    }
    containers.element = Some(line.between("[", "]", |line| content(line, count))?);
    Ok(containers)
}

fn content(line: &mut Cursor<'_>, count: usize) -> Parsed<Content> {
    let kinds = line.kinds()?;
    Ok(Content { kinds, containers: if line.is_at("#") { Some(position(line, count)?) } else { None } })
}

fn position(line: &mut Cursor<'_>, count: usize) -> Parsed<usize> {
    line.expect("#")?;
    let position = line.number()?;
    if position < count { Ok(position) } else { Err(line.error(format!("#{position} is never defined"))) }
}
