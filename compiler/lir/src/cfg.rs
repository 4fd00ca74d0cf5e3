//! The shape of a control-flow graph: predecessors, an order, dominators and loops. It serves every form of the IR.

use smallvec::SmallVec;

use crate::{BlockId, Function, Register};

pub type Blocks = SmallVec<[BlockId; 2]>;

const UNREACHED: u32 = u32::MAX;

pub struct Cfg {
    successors: Vec<Blocks>,
    predecessors: Vec<Blocks>,
    /// The reachable blocks in reverse postorder: apart from back edges, a block follows its predecessors.
    pub order: Vec<BlockId>,
    ranks: Vec<u32>,
}

impl Cfg {
    pub fn of<O>(function: &Function<O>) -> Cfg {
        Cfg::new(function.blocks.iter().map(|block| block.terminator.successors()).collect())
    }

    pub fn new(successors: Vec<Blocks>) -> Cfg {
        let mut ranks = vec![UNREACHED; successors.len()];
        let mut order = Vec::new();
        let mut stack = vec![(BlockId::ENTRY, 0)];
        ranks[0] = 0;
        while let Some((block, visited)) = stack.pop() {
            // The last successor is walked first, so that a loop's body precedes its exit in the order.
            let Some(&next) = successors[block.index()].iter().rev().nth(visited) else {
                order.push(block);
                continue;
            };
            stack.push((block, visited + 1));
            if ranks[next.index()] == UNREACHED {
                ranks[next.index()] = 0;
                stack.push((next, 0));
            }
        }
        order.reverse();
        let mut predecessors = vec![Blocks::new(); successors.len()];
        for (rank, &block) in order.iter().enumerate() {
            ranks[block.index()] = rank as u32;
            successors[block.index()].iter().for_each(|next| predecessors[next.index()].push(block));
        }
        Cfg { successors, predecessors, order, ranks }
    }

    pub fn successors(&self, block: BlockId) -> &[BlockId] {
        &self.successors[block.index()]
    }

    /// Only reachable ones.
    pub fn predecessors(&self, block: BlockId) -> &[BlockId] {
        &self.predecessors[block.index()]
    }

    /// The block's position in `order`.
    pub fn rank(&self, block: BlockId) -> usize {
        self.ranks[block.index()] as usize
    }

    /// Whether an edge comes back to the block.
    pub fn is_loop_header(&self, block: BlockId) -> bool {
        self.predecessors(block).iter().any(|&from| self.rank(from) >= self.rank(block))
    }

    /// The blocks of the natural loop that `header` heads, in `order`.
    pub fn loop_body(&self, header: BlockId) -> Vec<BlockId> {
        let mut body = rustc_hash::FxHashSet::from_iter([header]);
        let mut pending = self.predecessors(header).to_vec();
        while let Some(block) = pending.pop() {
            if self.rank(block) >= self.rank(header) && body.insert(block) {
                pending.extend(self.predecessors(block));
            }
        }
        let mut body: Vec<_> = body.into_iter().collect();
        body.sort_by_key(|&block| self.rank(block));
        body
    }

    /// For each block, how many loops it lies in.
    pub fn loop_depths(&self) -> Vec<u32> {
        let mut depths = vec![0; self.successors.len()];
        for &header in self.order.iter().filter(|&&block| self.is_loop_header(block)) {
            self.loop_body(header).iter().for_each(|block| depths[block.index()] += 1);
        }
        depths
    }
}

/// The dominator tree, by the algorithm of Cooper, Harvey and Kennedy.
pub struct Dominators {
    parents: Vec<BlockId>,
    /// The reachable blocks, each before all that it dominates.
    pub preorder: Vec<BlockId>,
    /// The positions in `preorder` of each block's subtree.
    subtrees: Vec<std::ops::Range<u32>>,
}

impl Dominators {
    pub fn new(cfg: &Cfg) -> Dominators {
        let unknown = BlockId(UNREACHED);
        let mut parents = vec![unknown; cfg.successors.len()];
        parents[0] = BlockId::ENTRY;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &cfg.order[1..] {
                // Deepest first: the common ancestor then only climbs, however many predecessors there are.
                let known =
                    cfg.predecessors(block).iter().rev().copied().filter(|from| parents[from.index()] != unknown);
                let parent = known.reduce(|mut left, mut right| {
                    while left != right {
                        let deeper = if cfg.rank(left) > cfg.rank(right) { &mut left } else { &mut right };
                        *deeper = parents[deeper.index()];
                    }
                    left
                });
                let parent = parent.expect("a block follows one of its predecessors");
                changed |= std::mem::replace(&mut parents[block.index()], parent) != parent;
            }
        }
        Dominators::with_preorder(cfg, parents)
    }

    fn with_preorder(cfg: &Cfg, parents: Vec<BlockId>) -> Dominators {
        let mut sizes = vec![1; parents.len()];
        for &block in cfg.order[1..].iter().rev() {
            sizes[parents[block.index()].index()] += sizes[block.index()];
        }
        let mut subtrees = vec![0..0; parents.len()];
        let mut next_free = vec![1; parents.len()];
        let mut preorder = vec![BlockId::ENTRY; cfg.order.len()];
        subtrees[0] = 0..sizes[0];
        for &block in &cfg.order[1..] {
            let (parent, size) = (parents[block.index()].index(), sizes[block.index()]);
            let start = next_free[parent];
            next_free[parent] += size;
            next_free[block.index()] = start + 1;
            subtrees[block.index()] = start..start + size;
            preorder[start as usize] = block;
        }
        Dominators { parents, preorder, subtrees }
    }

    /// The immediate dominator. The entry is its own.
    pub fn parent(&self, block: BlockId) -> BlockId {
        self.parents[block.index()]
    }

    /// A block dominates itself.
    pub fn dominates(&self, above: BlockId, below: BlockId) -> bool {
        self.subtrees[above.index()].contains(&self.subtrees[below.index()].start)
    }
}

/// What each register currently stands for, on a walk in the dominator tree's preorder.
pub struct ScopedNames {
    names: Vec<Option<Register>>,
    undo: Vec<(Register, Option<Register>)>,
    open_blocks: Vec<(BlockId, usize)>,
}

impl ScopedNames {
    pub fn new(register_count: u32) -> ScopedNames {
        ScopedNames { names: vec![None; register_count as usize], undo: Vec::new(), open_blocks: Vec::new() }
    }

    /// Forgets what was bound in blocks that do not dominate this one.
    pub fn enter(&mut self, block: BlockId, dominators: &Dominators) {
        while let Some((_, mark)) = self.open_blocks.pop_if(|(open, _)| !dominators.dominates(*open, block)) {
            self.undo.drain(mark..).rev().for_each(|(register, name)| self.names[register.index()] = name);
        }
        self.open_blocks.push((block, self.undo.len()));
    }

    pub fn bind(&mut self, register: Register, name: Register) {
        self.undo.push((register, self.names[register.index()].replace(name)));
    }

    pub fn get(&self, register: Register) -> Option<Register> {
        self.names[register.index()]
    }
}
