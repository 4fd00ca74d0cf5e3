//! Fills in the templates of the grammar at random.

mod trials;

use fastrand::Rng;

use crate::grammar::declared::Family;
use crate::grammar::{
    DECLARED_CONTAINERS, FORMS, FUNCTIONS, GENERIC_EXPRESSIONS, GLOBALS, LOOP_EXITS, LOOPS, OPENINGS, SHARINGS,
    STATEMENTS, STEPS, Sort, TIGHT_LOOPS, WRITERS, WRITES,
};
use crate::program::{Case, Node, Program, Role};

const EXPRESSION_DEPTH: u32 = 3;
const BLOCK_DEPTH: u32 = 3;

/// A loop can double a value in each round, so this also bounds the size of the data.
const LOOP_DEPTH: u32 = 2;

/// Most templates need a variable that a case does not have. This many are tried before another kind of statement is.
const ATTEMPTS: usize = 12;

/// What a container is in the program, which decides what it may safely do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Semantics {
    #[default]
    Values,
    Aliasing,
}

pub fn generate(seed: u64, cases: usize, semantics: Semantics) -> Program {
    let mut random = Rng::with_seed(seed);
    let mut names = 0;
    let mut case = |number| {
        let mut generator = Generator { random: random.fork(), names, semantics, ..Generator::default() };
        let case = generator.case(format!("case_{number}"));
        names = generator.names;
        case
    };
    Program { seed, cases: (0..cases).map(&mut case).collect() }
}

#[derive(Clone)]
struct Binding {
    name: String,
    /// `None` for a name that only its template uses.
    sort: Option<Sort>,
    is_mutable: bool,
}

/// A function or a procedure that was made for the case. It can call only those made before it.
#[derive(Clone)]
struct Callee {
    name: String,
    sort: Sort,
    other: Sort,
}

#[derive(Default)]
struct Generator {
    random: Rng,
    names: u32,
    semantics: Semantics,
    /// Of the declared types in the trial that is being made.
    family: Option<&'static Family>,
    scope: Vec<Binding>,
    functions: Vec<Callee>,
    writers: Vec<Callee>,
    place: Place,
}

/// Where the code being made stands.
#[derive(Clone, Copy, Default)]
struct Place {
    expression_depth: u32,
    block_depth: u32,
    loop_depth: u32,
    can_break: bool,
}

impl Generator {
    fn case(&mut self, name: String) -> Case {
        let mut parts = [Vec::new(), Vec::new()];
        // What is in the module comes first, since it cannot call into the script.
        for part in [1, 1, 0, 0] {
            let declaration = self.declaration(if part == 1 { "pub " } else { "" });
            parts[part].push(declaration);
        }
        let global = with_sorts(self.choose(GLOBALS), self.data_sort(), Sort::Any);
        let shallow = Place { expression_depth: 2, ..Place::default() };
        parts[0].extend(self.within(shallow, |generator| generator.fill(&global, Role::Statement)));
        // It runs first, since the rest of a case often ends early with an error.
        let (declarations, call) = self.trial();
        let mut statements = Vec::new();
        if self.random.u32(0..4) == 0 { &mut statements } else { &mut parts[0] }.push(declarations);
        statements.push(call);
        // A few variables that meet often find more than many that never do.
        let openings = ["var $mut_int = #int", self.choose(OPENINGS), self.choose(OPENINGS), self.choose(OPENINGS)];
        let length = self.random.usize(2..5);
        statements.extend(self.block(&openings, length).children);
        let body = Node { role: Role::Block, children: statements };
        let children = vec![Node::text(format!("pn {name}() {{")), body, Node::text("}")];
        parts[0].push(Node { role: Role::Statement, children });
        Case { name, parts: parts.map(|children| Node { role: Role::Block, children }) }
    }

    fn declaration(&mut self, visibility: &str) -> Node {
        let is_writer = self.random.u32(0..3) == 0;
        let written = [
            Sort::Ints,
            Sort::Floats,
            Sort::List,
            Sort::Grid,
            Sort::Record,
            Sort::Point,
            Sort::Pair,
            Sort::Tree,
            Sort::Object,
        ];
        let sort = if is_writer { self.choose(&written) } else { self.sort() };
        let callee =
            Callee { name: self.fresh_name(if is_writer { "write" } else { "make" }), sort, other: self.sort() };
        let template = self.choose(if is_writer { WRITERS } else { FUNCTIONS });
        let template = with_sorts(&format!("{visibility}{template}"), sort, callee.other).replace("NAME", &callee.name);
        // It may be called from a loop, so it gets fewer of its own.
        let inside = Place { expression_depth: 1, block_depth: 1, loop_depth: 1, can_break: false };
        let declaration = self.within(inside, |generator| generator.fill(&template, Role::Statement));
        if is_writer { &mut self.writers } else { &mut self.functions }.push(callee);
        declaration.expect("a declaration needs no variable")
    }

    /// Ends by showing each variable that it declared, so that every write is observed.
    fn block(&mut self, openings: &[&str], length: usize) -> Node {
        let outer_count = self.scope.len();
        let shallow = Place { expression_depth: 1, ..self.place };
        let mut open = |opening: &&str| self.within(shallow, |generator| generator.fill(opening, Role::Statement));
        let mut children: Vec<Node> = openings.iter().filter_map(&mut open).collect();
        children.extend((0..length).map(|_| self.statement()));
        for binding in self.scope.drain(outer_count..).filter(|binding| binding.sort.is_some()) {
            let argument = if binding.sort == Some(Sort::Closure) { "(2)" } else { "" };
            children.push(Node {
                role: Role::Statement,
                children: vec![Node::text(format!("show({}{argument})", binding.name))],
            });
        }
        Node { role: Role::Block, children }
    }

    fn steps(&mut self, length: usize) -> Node {
        let outer_count = self.scope.len();
        let children = (0..length).filter_map(|_| self.statement_from(STEPS)).collect();
        self.scope.truncate(outer_count);
        Node { role: Role::Block, children }
    }

    fn statement(&mut self) -> Node {
        loop {
            let templates = match self.random.u32(0..18) {
                0..2 if self.place.loop_depth < LOOP_DEPTH => LOOPS,
                2..5 if self.place.loop_depth == 0 => TIGHT_LOOPS,
                5 if self.place.can_break => LOOP_EXITS,
                6..11 => WRITES,
                11..13 if self.place.loop_depth < LOOP_DEPTH => SHARINGS,
                13 if self.semantics == Semantics::Values && self.random.bool() => DECLARED_CONTAINERS,
                _ => STATEMENTS,
            };
            if let Some(statement) = self.statement_from(templates) {
                return statement;
            }
        }
    }

    fn statement_from(&mut self, templates: &[&str]) -> Option<Node> {
        (0..ATTEMPTS).find_map(|_| {
            let template = self.choose(templates);
            let has_block = ["#block", "#loop", "#captured", "#tight"].iter().any(|hole| template.contains(hole));
            if has_block && self.place.block_depth >= BLOCK_DEPTH {
                return None;
            }
            let template =
                with_sorts(template, self.sort(), self.sort()).replace("DATA", self.data_sort().forms().name);
            self.fill(&template, Role::Statement)
        })
    }

    fn expression(&mut self, sort: Sort) -> Node {
        let deeper = Place { expression_depth: self.place.expression_depth + 1, ..self.place };
        let depth = deeper.expression_depth + u32::from(sort == Sort::Index);
        let is_leaf = self.random.u32(0..=EXPRESSION_DEPTH) < depth;
        loop {
            let variable = self.variable(|binding| binding.sort == Some(sort));
            let template = match (is_leaf, variable, self.random.u32(0..40)) {
                (true, Some(variable), 0..32) => variable.name,
                (true, _, _) => self.choose(sort.forms().leaves).to_owned(),
                (false, _, _) if sort.is_light() => self.choose(sort.forms().compounds).to_owned(),
                (false, _, 0) if sort != Sort::Closure => "same(#any)".to_owned(),
                (false, _, 1..10) => with_sorts(self.choose(GENERIC_EXPRESSIONS), sort, self.sort()),
                (false, _, _) => self.choose(sort.forms().compounds).to_owned(),
            };
            if let Some(expression) = self.within(deeper, |generator| generator.fill(&template, Role::Expression(sort)))
            {
                return expression;
            }
        }
    }

    /// Returns `None` if the template needs a variable or a function that there is none of.
    fn fill(&mut self, template: &str, role: Role) -> Option<Node> {
        let outer_count = self.scope.len();
        let mut children = Vec::new();
        let filled = self.fill_holes(template, &role, &mut children);
        self.scope.truncate(outer_count);
        self.scope.extend(filled?);
        Some(Node { role, children })
    }

    /// Returns the new names that come into scope after the template.
    fn fill_holes(&mut self, mut rest: &str, role: &Role, children: &mut Vec<Node>) -> Option<Vec<Binding>> {
        let (mut numbered, mut pending): (Vec<String>, Vec<Binding>) = Default::default();
        let outer_count = self.scope.len();
        while let Some((text, sigil, word, after)) = next_hole(rest) {
            children.push(Node::text(text));
            rest = after;
            let name = match (sigil, word) {
                ('#', _) => {
                    children.push(self.nested(word, role)?);
                    continue;
                }
                ('$', "$") => {
                    self.scope.append(&mut pending);
                    continue;
                }
                ('$', ".") => {
                    self.scope.truncate(outer_count);
                    continue;
                }
                ('$', _) if let Ok(number) = word.parse::<usize>() => {
                    children.push(Node::text(&numbered[number - 1]));
                    continue;
                }
                ('$', _) => {
                    let sort_name = word.trim_start_matches("mut_");
                    let name = self.fresh_name(sort_name);
                    pending.push(Binding {
                        name: name.clone(),
                        sort: Sort::named(sort_name),
                        is_mutable: sort_name != word,
                    });
                    name
                }
                ('@', _) => self.variable(|binding| binding.sort == Sort::named(word))?.name,
                _ => self.variable(|binding| binding.is_mutable && binding.sort == Sort::named(word))?.name,
            };
            children.push(Node::text(&name));
            numbered.push(name);
        }
        children.push(Node::text(rest));
        Some(pending)
    }

    fn nested(&mut self, hole: &str, role: &Role) -> Option<Node> {
        if let Some(sort) = Sort::named(hole) {
            return Some(self.expression(sort));
        }
        let length = self.random.usize(1..4);
        let in_block = Place { block_depth: self.place.block_depth + 1, ..self.place };
        let repeated = |can_break| Place { loop_depth: in_block.loop_depth + 1, can_break, ..in_block };
        match hole {
            "block" => Some(self.within(in_block, |generator| generator.block(&[], length))),
            "loop" => Some(self.within(repeated(true), |generator| generator.block(&[], length))),
            "tight" => Some(self.within(in_block, |generator| generator.steps(length))),
            "captured" => {
                // A closure that is assigned here could come to live in a cell that it captures.
                let outer = self.scope.clone();
                self.scope.iter_mut().for_each(|binding| binding.is_mutable &= binding.sort != Some(Sort::Closure));
                let block = self.within(repeated(false), |generator| generator.block(&[], length));
                self.scope = outer;
                Some(block)
            }
            "function" => {
                let callee = self.functions.iter().rfind(|callee| *role == Role::Expression(callee.sort))?;
                self.fill(
                    &with_sorts(&format!("{}(#OTHER, #SORT)", callee.name), callee.sort, callee.other),
                    role.clone(),
                )
            }
            "writer" => {
                let callee = self.random.choice(&self.writers)?;
                let call = with_sorts(&format!("{}(&SORT, #OTHER)", callee.name), callee.sort, callee.other);
                self.fill(&call, Role::Expression(Sort::Any))
            }
            _ => self.part_of_trial(hole),
        }
    }

    fn within<T>(&mut self, place: Place, make: impl FnOnce(&mut Generator) -> T) -> T {
        let outer = std::mem::replace(&mut self.place, place);
        let made = make(self);
        self.place = outer;
        made
    }

    fn variable(&mut self, is_suitable: impl Fn(&Binding) -> bool) -> Option<Binding> {
        let suitable: Vec<&Binding> = self.scope.iter().filter(|binding| is_suitable(binding)).collect();
        self.random.choice(suitable).cloned()
    }

    fn choose<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.u32(0..choices.len() as u32) as usize]
    }

    fn sort(&mut self) -> Sort {
        FORMS[self.random.u32(0..=Sort::Any as u32) as usize].sort
    }

    fn data_sort(&mut self) -> Sort {
        Some(self.sort()).filter(|sort| *sort != Sort::Closure).unwrap_or(Sort::Any)
    }

    fn fresh_name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}_{}", self.names)
    }
}

fn with_sorts(template: &str, sort: Sort, other: Sort) -> String {
    template.replace("SORT", sort.forms().name).replace("OTHER", other.forms().name)
}

/// The text before the first hole, the hole's sigil and word, and the text after it. `~#` is no hole.
fn next_hole(template: &str) -> Option<(&str, char, &str, &str)> {
    template.char_indices().filter(|(_, character)| "#$&@".contains(*character)).find_map(|(start, sigil)| {
        let after = &template[start + 1..];
        let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
        let length =
            if after.starts_with(['$', '.']) { 1 } else { after.find(|next| !is_word(next)).unwrap_or(after.len()) };
        (length > 0).then(|| (&template[..start], sigil, &after[..length], &after[length..]))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_decides_the_program() {
        let script = |seed| generate(seed, 5, Semantics::Values).script();
        assert_eq!(script(7), script(7));
        assert_ne!(script(7), script(8));
    }

    #[test]
    fn the_forms_are_in_the_order_of_the_sorts() {
        assert!(FORMS.iter().all(|forms| forms.sort.forms().name == forms.name));
    }
}
