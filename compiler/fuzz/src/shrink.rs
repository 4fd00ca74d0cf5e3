//! Makes a failing program small: drops cases, then statements, then parts of expressions.

use crate::program::{Node, Program, Role};

/// Each attempt compiles the program, so a hard case is left half shrunk instead of taking an hour.
const MAX_ATTEMPTS: usize = 600;

pub(crate) fn shrink(program: Program, still_fails: &mut dyn FnMut(&Program) -> bool) -> Program {
    let mut shrinker = Shrinker { program, still_fails, attempts: 0 };
    shrinker.drop_runs(|program| &mut program.cases);
    loop {
        let size = shrinker.size();
        for simplifies_expressions in [false, true] {
            for case in 0..shrinker.program.cases.len() {
                (0..2).for_each(|part| shrinker.simplify(&mut vec![case, part], simplifies_expressions));
            }
        }
        if shrinker.size() >= size {
            return shrinker.program;
        }
    }
}

struct Shrinker<'a> {
    program: Program,
    still_fails: &'a mut dyn FnMut(&Program) -> bool,
    attempts: usize,
}

/// `path` is a case, one of its parts, and then a child at each level.
fn node_at<'a>(program: &'a mut Program, path: &[usize]) -> &'a mut Node {
    path[2..].iter().fold(&mut program.cases[path[0]].parts[path[1]], |node, &child| &mut node.children[child])
}

impl Shrinker<'_> {
    fn size(&self) -> usize {
        self.program.script().len() + self.program.module().len()
    }

    /// Keeps the change if the program still fails with it.
    fn attempt(&mut self, change: impl FnOnce(&mut Program)) -> bool {
        self.attempts += 1;
        let mut candidate = self.program.clone();
        change(&mut candidate);
        let is_kept = self.attempts <= MAX_ATTEMPTS && (self.still_fails)(&candidate);
        if is_kept {
            self.program = candidate;
        }
        is_kept
    }

    /// Drops ever shorter runs from a list. It goes from the end, since what comes later uses what came before.
    fn drop_runs<T>(&mut self, list: impl Fn(&mut Program) -> &mut Vec<T>) {
        let mut run = list(&mut self.program).len().div_ceil(2);
        while run > 0 {
            let mut end = list(&mut self.program).len();
            while end > 0 {
                let start = end.saturating_sub(run);
                self.attempt(|program| drop(list(program).drain(start..end)));
                end = start;
            }
            run /= 2;
        }
    }

    fn simplify(&mut self, path: &mut Vec<usize>, simplifies_expressions: bool) {
        match node_at(&mut self.program, path).role {
            Role::Block => self.drop_runs(|program| &mut node_at(program, path).children),
            Role::Statement | Role::Expression(_) if simplifies_expressions => self.replace_by_less(path),
            Role::Statement | Role::Expression(_) | Role::Text(_) => {}
        }
        for child in (0..node_at(&mut self.program, path).children.len()).rev() {
            path.push(child);
            self.simplify(path, simplifies_expressions);
            path.pop();
        }
    }

    /// Tries the simplest expression of its sort, then each operand, or for a statement each of its blocks.
    fn replace_by_less(&mut self, path: &[usize]) {
        let node = node_at(&mut self.program, path).clone();
        let mut candidates: Vec<Node> = Vec::new();
        if let Role::Expression(sort) = node.role {
            let simplest = vec![Node::text(sort.forms().leaves[0])];
            if node.children.len() > 1 || node.children[0].role != simplest[0].role {
                candidates.push(Node { role: node.role.clone(), children: simplest });
            }
            candidates.extend(node.children.into_iter().filter(|child| matches!(child.role, Role::Expression(_))));
        } else if path.len() > 3 {
            candidates.extend(node.children.into_iter().filter(|child| child.role == Role::Block));
        }
        if candidates.into_iter().any(|candidate| self.attempt(|program| *node_at(program, path) = candidate)) {
            self.replace_by_less(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate;

    #[test]
    fn only_what_the_failure_needs_is_left() {
        let mut mentions_sqrt = |program: &Program| program.script().contains("math.sqrt(");
        let program = (0..).map(|seed| generate(seed, 20)).find(mentions_sqrt).unwrap();
        let script = shrink(program, &mut mentions_sqrt).script();
        assert!(script.contains("math.sqrt(0.5)"), "{script}");
        assert!(script.lines().count() < 16, "{script}");
    }
}
