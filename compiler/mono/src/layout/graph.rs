//! Who calls whom. A function is its position.

use lambdac_concrete::Outline;

pub struct CallGraph<'a> {
    /// The program's entry point comes first.
    pub outlines: Vec<&'a Outline>,
    /// For each function, in the order of [`Outline::call_depths`].
    pub callees: Vec<Vec<usize>>,
}

impl CallGraph<'_> {
    pub(super) fn len(&self) -> usize {
        self.outlines.len()
    }

    /// Every cycle of calls has at least one of these.
    pub(super) fn targets_of_back_edges(&self) -> Vec<bool> {
        depth_first(&self.callees).1
    }

    /// Each function comes before those that it calls, apart from the calls that close a cycle.
    pub(super) fn callers_first(&self) -> Vec<usize> {
        let mut order = depth_first(&self.callees).0;
        order.reverse();
        order
    }
}

/// The functions in postorder, and for each whether a back edge leads to it.
pub(super) fn depth_first(callees: &[impl AsRef<[usize]>]) -> (Vec<usize>, Vec<bool>) {
    let [mut is_target, mut is_seen, mut is_open] = [(); 3].map(|()| vec![false; callees.len()]);
    let (mut postorder, mut path) = (Vec::with_capacity(callees.len()), Vec::new());
    for root in 0..callees.len() {
        if !is_seen[root] {
            path.push((root, 0));
        }
        while let Some((caller, visited)) = path.pop() {
            (is_seen[caller], is_open[caller]) = (true, true);
            let Some(&callee) = callees[caller].as_ref().get(visited) else {
                is_open[caller] = false;
                postorder.push(caller);
                continue;
            };
            path.push((caller, visited + 1));
            is_target[callee] |= is_open[callee];
            if !is_seen[callee] {
                path.push((callee, 0));
            }
        }
    }
    (postorder, is_target)
}
