//! Makes a trial: a procedure about declared types, effects or wide tail calls, which a case calls once.
//!
//! A failed check ends its function. So in a procedure of its own a trial can fail as often as it passes.

use super::{BLOCK_DEPTH, EXPRESSION_DEPTH, Generator, Place};
use crate::grammar::{Sort, declared, effects};
use crate::program::{Node, Role};

/// The language allows 16, and one counts the calls.
const MOST_CARRIED_PARAMETERS: u32 = 15;

impl Generator {
    /// The declarations, and the statement that calls them.
    pub(super) fn trial(&mut self) -> (Node, Node) {
        let (template, expression_depth) = match self.random.u32(0..8) {
            0..5 => (self.declared_trial(), EXPRESSION_DEPTH - 1),
            5..7 => (self.choose(effects::TRIALS).to_owned(), EXPRESSION_DEPTH - 1),
            _ => (self.tail_call_trial(), EXPRESSION_DEPTH),
        };
        let name = self.fresh_name("trial");
        let inside = Place { expression_depth, block_depth: 1, ..Place::default() };
        let mut fill = |template: &str| {
            let filled =
                self.within(inside, |generator| generator.fill(&template.replace("NAME", &name), Role::Statement));
            filled.expect("a trial needs no variable")
        };
        (fill(&template), fill("show(NAME(#int, #index))"))
    }

    fn declared_trial(&mut self) -> String {
        let family = &declared::FAMILIES[self.random.u32(0..declared::FAMILIES.len() as u32) as usize];
        self.family = Some(family);
        let (written, akin) = (self.choose(family.types), self.choose(family.types));
        let declared = self.choose(&[written, written, "NAME_type"]);
        let akin = self.choose(&[akin, akin, declared]);
        let trial = self.choose(declared::TRIALS).replace("TYPE", declared).replace("AKIN", akin);
        // A declaration enforces only the base of a constrained type (S11.4.6).
        let kept = written.split(" that ").next().unwrap_or(written).replace("Small", "int");
        format!("type NAME_type = {written}\ntype NAME_kept = {kept}\n{trial}")
    }

    /// Two functions that call each other, each with a random list of parameters.
    fn tail_call_trial(&mut self) -> String {
        let [out, back] = [(); 2].map(|()| self.carried_sorts());
        let function = |name: &str, own: &[&str], callee: &str, passed: &[&str], counter: usize| {
            let parameters: String = own.iter().map(|sort| format!(", ${sort}")).collect();
            let all: String = (1..=own.len()).map(|position| format!(", ${}", counter + position)).collect();
            let call = format!("{callee}(${counter} - 1{})", arguments(passed));
            format!("fn {name}($index{parameters}) => $$if (${counter} <= 0) [0{all}] else {call}$.\n")
        };
        let way_back = self.choose(&["NAME_out", "NAME_out", "same(NAME_out)"]);
        function("NAME_out", &out, "NAME_back", &back, 1)
            + &function("NAME_back", &back, way_back, &out, out.len() + 2)
            + "pn NAME($int, $index) {$$\n"
            + &format!("    if (#bool) {{ return NAME_out(20 + #index{}) }}\n", arguments(&out))
            + &format!("    return if (#bool) #int else NAME_back(20 + #index{})\n}}", arguments(&back))
    }

    fn carried_sorts(&mut self) -> Vec<&'static str> {
        let sorts =
            self.choose::<&[&str]>(&[&["int"], &["float"], &["int", "float"], &["int", "float", "text", "point"]]);
        (0..self.random.u32(0..=MOST_CARRIED_PARAMETERS)).map(|_| self.choose(sorts)).collect()
    }

    pub(super) fn part_of_trial(&mut self, hole: &str) -> Option<Node> {
        let (templates, sort) = match hole {
            "changes" => return self.changes("held"),
            "inner_changes" => return self.changes("outer.held"),
            "consumers" => {
                return Some(self.statements_of_trial(|generator| generator.choose(effects::CONSUMERS).to_owned()));
            }
            "reactions" => {
                return Some(self.statements_of_trial(|generator| generator.choose(effects::REACTIONS).to_owned()));
            }
            "value" => (self.family?.values, Sort::Any),
            "doubtful" => (declared::DOUBTFUL_VALUES, Sort::Any),
            "scalar" => (declared::SCALARS, Sort::Int),
            "key" => (declared::KEYS, Sort::Index),
            "producer" => (effects::PRODUCERS, Sort::Ints),
            "source" => (effects::SOURCES, Sort::Ints),
            "action" => (effects::ACTIONS, Sort::Closure),
            "stage" | "step" => (effects::STAGES, Sort::Int),
            _ => unreachable!("the grammar has no hole `#{hole}`"),
        };
        let template = self.choose(templates).replace("ITEM", if hole == "stage" { "~" } else { "each_item" });
        self.fill(&template, Role::Expression(sort))
    }

    fn changes(&mut self, place: &str) -> Option<Node> {
        let family = self.family?;
        Some(self.statements_of_trial(|generator| {
            let can_nest = generator.place.block_depth < BLOCK_DEPTH && place == "held";
            let templates = match generator.random.u32(0..10) {
                0 if can_nest => declared::NESTED_CHANGES,
                0..3 => declared::CHANGES,
                3..5 => family.reads,
                _ => family.changes,
            };
            let (akin, part) = (generator.choose(family.types), generator.choose(family.parts));
            generator.choose(templates).replace("AKIN", akin).replace("PART", part).replace("IT", place)
        }))
    }

    fn statements_of_trial(&mut self, next_template: impl Fn(&mut Generator) -> String) -> Node {
        let outer_count = self.scope.len();
        let inside = Place { block_depth: self.place.block_depth + 1, ..self.place };
        let mut children = Vec::new();
        for _ in 0..self.random.u32(1..4) {
            children.extend(self.within(inside, |generator| {
                let template = next_template(generator);
                generator.fill(&template, Role::Statement)
            }));
        }
        self.scope.truncate(outer_count);
        Node { role: Role::Block, children }
    }
}

fn arguments(sorts: &[&str]) -> String {
    sorts.iter().map(|sort| format!(", #{sort}")).collect()
}
