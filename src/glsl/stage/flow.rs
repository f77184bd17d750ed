//! Which variables go into which, regardless of order, to find the values that nothing uses.

/// A variable, a parameter or a function's result.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    /// Outputs, memory and the conditions of branches.
    pub const RESULTS: Self = Self(0);
    pub const NOWHERE: Self = Self(1);
}

#[derive(Default)]
pub struct Flow {
    made: u32,
    /// Each is where a value goes, then where it comes from.
    edges: Vec<(Node, Node)>,
}

impl Flow {
    pub fn node(&mut self) -> Node {
        self.made += 1;
        Node(Node::NOWHERE.0 + self.made)
    }

    pub fn connect(&mut self, from: Node, to: Node) {
        if to != Node::NOWHERE && self.edges.last() != Some(&(to, from)) {
            self.edges.push((to, from));
        }
    }

    /// Tells whether a node's value can reach the results.
    pub fn what_matters(mut self) -> impl Fn(Node) -> bool {
        self.edges.sort_unstable();
        let (mut matters, mut waiting) = (vec![false; self.made as usize + 2], vec![Node::RESULTS]);
        while let Some(node) = waiting.pop() {
            if !std::mem::replace(&mut matters[node.0 as usize], true) {
                let edges = &self.edges[self.edges.partition_point(|&(to, _)| to < node)..];
                waiting.extend(edges.iter().take_while(|&&(to, _)| to == node).map(|&(_, from)| from));
            }
        }
        move |node| matters[node.0 as usize]
    }
}
