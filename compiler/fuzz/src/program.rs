//! A generated program: text in a tree, whose nodes say how they may be simplified.

use std::fmt::Write;
use std::path::Path;
use std::{fs, io};

use crate::grammar::Sort;

/// The generic functions that every case may call. The functions that a case puts in the module follow them.
const SUPPORT: &str = include_str!("support.ls");

#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) cases: Vec<Case>,
}

/// A procedure that depends on no other case, and the functions made for it.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) name: String,
    /// The part in the script, then the part in the module.
    pub(crate) parts: [Node; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub(crate) role: Role,
    pub(crate) children: Vec<Node>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Has no children and is never changed, which is what keeps a loop's counter counting.
    Text(String),
    Expression(Sort),
    /// A statement or a declaration, on lines of its own.
    Statement,
    /// Any number of statements.
    Block,
}

impl Program {
    pub const SCRIPT: &str = "main.ls";

    pub fn script(&self) -> String {
        let mut text = String::from("import .support\n\n");
        self.cases.iter().for_each(|case| case.parts[0].render(0, &mut text));
        text += "pn main() {\n";
        for Case { name, .. } in &self.cases {
            _ = writeln!(text, "    show(\"{name}\")\n    {name}() ^ {{ show(^.code) }}");
        }
        text + "}\n"
    }

    pub fn module(&self) -> String {
        let mut text = String::from(SUPPORT);
        self.cases.iter().for_each(|case| case.parts[1].render(0, &mut text));
        text
    }

    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(Program::SCRIPT), self.script())?;
        fs::write(folder.join("support.ls"), self.module())
    }
}

impl Node {
    pub(crate) fn text(text: impl Into<String>) -> Node {
        Node { role: Role::Text(text.into()), children: Vec::new() }
    }

    fn render(&self, depth: usize, out: &mut String) {
        let indent = "    ".repeat(depth);
        match &self.role {
            Role::Text(text) => {
                if out.ends_with('\n') {
                    *out += &indent;
                }
                *out += &text.replace('\n', &format!("\n{indent}"));
            }
            Role::Expression(_) | Role::Block => self.children.iter().for_each(|child| child.render(depth, out)),
            Role::Statement => {
                for child in &self.children {
                    if child.role == Role::Block {
                        out.push('\n');
                    }
                    child.render(depth + usize::from(child.role == Role::Block), out);
                }
                out.push('\n');
            }
        }
    }
}
