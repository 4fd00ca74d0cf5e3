//! A generated program: text in a tree, whose nodes say how they may be simplified.

use std::fmt::Write;
use std::path::Path;
use std::{fs, io};

use crate::grammar::Sort;

/// The generic functions that every case may call. Each program has its own copy, and so its own instances.
const HELPERS: &str = include_str!("helpers.ls");
const SHOW: &str = include_str!("show.ls");
const TYPES: &str = include_str!("types.ls");

/// Programs that are linked into one executable, which runs them in turn. They share only the code that prints
/// and some named types.
#[derive(Clone, Debug)]
pub struct Batch {
    pub programs: Vec<Program>,
}

/// A script and a module.
#[derive(Clone, Debug)]
pub struct Program {
    pub seed: u64,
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

impl Batch {
    pub const SCRIPT: &str = "main.ls";

    pub fn write_to(&self, folder: &Path) -> io::Result<()> {
        fs::create_dir_all(folder)?;
        fs::write(folder.join("show.ls"), SHOW)?;
        fs::write(folder.join("types.ls"), TYPES)?;
        let (mut imports, mut calls) = (String::new(), String::new());
        for program @ Program { seed, .. } in &self.programs {
            fs::write(folder.join(format!("program_{seed}.ls")), program.script())?;
            fs::write(folder.join(format!("module_{seed}.ls")), program.module())?;
            _ = writeln!(imports, "import program_{seed}: .program_{seed}");
            _ = writeln!(calls, "    program_{seed}.main()");
        }
        let script = match &self.programs[..] {
            [only] => only.script(),
            _ => format!("{imports}\npn main() {{\n{calls}}}\n"),
        };
        fs::write(folder.join(Batch::SCRIPT), script)
    }
}

impl Program {
    pub fn script(&self) -> String {
        let mut text = format!("import .show, .types, .module_{}\n\n", self.seed);
        self.cases.iter().for_each(|case| case.parts[0].render(0, &mut text));
        text += "pub pn main() {\n";
        for Case { name, .. } in &self.cases {
            _ = writeln!(
                text,
                "    print(\"{} {name}\\n\")\n    {name}() ^ {{ print(\"raised\", ^.code, \"\\n\") }}",
                self.seed
            );
        }
        text + "}\n"
    }

    pub fn module(&self) -> String {
        let mut text = format!("import .show\n\n{HELPERS}\n");
        self.cases.iter().for_each(|case| case.parts[1].render(0, &mut text));
        text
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
