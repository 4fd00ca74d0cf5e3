//! Makes a failing batch small: drops programs, then cases, then statements, then parts of expressions.

use crate::program::{Batch, Node, Role};

/// Each attempt compiles the program, so a hard case is left half shrunk instead of taking an hour.
const MAX_ATTEMPTS: usize = 600;

/// Drops only whole programs.
pub(crate) fn isolate(batch: Batch, still_fails: &mut dyn FnMut(&Batch) -> bool) -> Batch {
    let mut shrinker = Shrinker { batch, still_fails, attempts: 0 };
    shrinker.drop_runs(|batch| &mut batch.programs);
    shrinker.batch
}

pub(crate) fn shrink(batch: Batch, still_fails: &mut dyn FnMut(&Batch) -> bool) -> Batch {
    let mut shrinker = Shrinker { batch, still_fails, attempts: 0 };
    for program in 0..shrinker.batch.programs.len() {
        shrinker.drop_runs(|batch| &mut batch.programs[program].cases);
        loop {
            let size = shrinker.size();
            for simplifies_expressions in [false, true] {
                for case in 0..shrinker.batch.programs[program].cases.len() {
                    (0..2).for_each(|part| shrinker.simplify(&mut vec![program, case, part], simplifies_expressions));
                }
            }
            if shrinker.size() >= size {
                break;
            }
        }
    }
    shrinker.batch
}

struct Shrinker<'a> {
    batch: Batch,
    still_fails: &'a mut dyn FnMut(&Batch) -> bool,
    attempts: usize,
}

/// `path` is a program, a case, one of its parts, and then a child at each level.
fn node_at<'a>(batch: &'a mut Batch, path: &[usize]) -> &'a mut Node {
    path[3..]
        .iter()
        .fold(&mut batch.programs[path[0]].cases[path[1]].parts[path[2]], |node, &child| &mut node.children[child])
}

impl Shrinker<'_> {
    fn size(&self) -> usize {
        self.batch.programs.iter().map(|program| program.script().len() + program.module().len()).sum()
    }

    /// Keeps the change if the batch still fails with it.
    fn attempt(&mut self, change: impl FnOnce(&mut Batch)) -> bool {
        self.attempts += 1;
        let mut candidate = self.batch.clone();
        change(&mut candidate);
        let is_kept = self.attempts <= MAX_ATTEMPTS && (self.still_fails)(&candidate);
        if is_kept {
            self.batch = candidate;
        }
        is_kept
    }

    /// Drops ever shorter runs from a list. It goes from the end, since what comes later uses what came before.
    fn drop_runs<T>(&mut self, list: impl Fn(&mut Batch) -> &mut Vec<T>) {
        let mut run = list(&mut self.batch).len().div_ceil(2);
        while run > 0 {
            let mut end = list(&mut self.batch).len();
            while end > 0 {
                let start = end.saturating_sub(run);
                self.attempt(|batch| drop(list(batch).drain(start..end)));
                end = start;
            }
            run /= 2;
        }
    }

    fn simplify(&mut self, path: &mut Vec<usize>, simplifies_expressions: bool) {
        match node_at(&mut self.batch, path).role {
            Role::Block => self.drop_runs(|batch| &mut node_at(batch, path).children),
            Role::Statement | Role::Expression(_) if simplifies_expressions => self.replace_by_less(path),
            Role::Statement | Role::Expression(_) | Role::Text(_) => {}
        }
        for child in (0..node_at(&mut self.batch, path).children.len()).rev() {
            path.push(child);
            self.simplify(path, simplifies_expressions);
            path.pop();
        }
    }

    /// Tries the simplest expression of its sort, then each operand, or for a statement each of its blocks.
    fn replace_by_less(&mut self, path: &[usize]) {
        let node = node_at(&mut self.batch, path).clone();
        let mut candidates: Vec<Node> = Vec::new();
        if let Role::Expression(sort) = node.role {
            let simplest = vec![Node::text(sort.forms().leaves[0])];
            if node.children.len() > 1 || node.children[0].role != simplest[0].role {
                candidates.push(Node { role: node.role.clone(), children: simplest });
            }
            candidates.extend(node.children.into_iter().filter(|child| matches!(child.role, Role::Expression(_))));
        } else if path.len() > 4 {
            candidates.extend(node.children.into_iter().filter(|child| child.role == Role::Block));
        }
        if candidates.into_iter().any(|candidate| self.attempt(|batch| *node_at(batch, path) = candidate)) {
            self.replace_by_less(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Semantics, generate};

    #[test]
    fn only_what_the_failure_needs_is_left() {
        let mut mentions_sqrt =
            |batch: &Batch| batch.programs.iter().any(|program| program.script().contains("math.sqrt("));
        let batch = isolate(
            Batch { programs: (0..20).map(|seed| generate(seed, 5, Semantics::Values)).collect() },
            &mut mentions_sqrt,
        );
        let [program] = &shrink(batch, &mut mentions_sqrt).programs[..] else { panic!("one program is enough") };
        let script = program.script();
        assert!(script.contains("math.sqrt(0.5)"), "{script}");
        assert!(script.lines().count() < 16, "{script}");
    }
}
