//! How much a program may ask of us. Past any of these it is unreadable; `docs/shaders.md` states them.

use super::{Result, unreadable};

#[derive(Clone, Copy)]
pub struct Limit(pub usize, &'static str);

pub const SOURCE_BYTES: Limit = Limit(4 << 20, "bytes of source");
pub const NAME_BYTES: Limit = Limit(1024, "bytes in a name");
/// Of one stage: those read, and those that macros copy.
pub const TOKENS: Limit = Limit(1 << 20, "tokens, counting those that macros make");
pub const BRACKETS: Limit = Limit(256, "levels of brackets or macro arguments");
pub const TREE_DEPTH: Limit = Limit(2048, "chained operators or statements");
pub const WALK_DEPTH: Limit = Limit(4096, "levels of calls, statements and operators");
pub const STEPS: Limit = Limit(4 << 20, "steps to follow from main");
pub const TYPE_DEPTH: Limit = Limit(32, "levels of structs and arrays");
pub const TYPE_MEMBERS: Limit = Limit(1 << 14, "members in a struct or block");
pub const BLOCK_BYTES: Limit = Limit(i32::MAX as usize, "bytes in a block");
pub const RESOURCES: Limit = Limit(1 << 16, "variables, blocks and sampler elements");
pub const LOCATIONS: Limit = Limit(1 << 17, "locations");

/// Enough for `WALK_DEPTH` levels in a debug build. Only what is touched costs memory.
pub const STACK_BYTES: usize = 32 << 20;

impl Limit {
    pub fn check(self, amount: usize) -> Result {
        if amount <= self.0 { Ok(()) } else { Err(unreadable(format_args!("it has more than {} {}", self.0, self.1))) }
    }

    pub fn budget(self) -> Budget {
        Budget { limit: self, spent: 0 }
    }
}

pub struct Budget {
    limit: Limit,
    spent: usize,
}

impl Budget {
    pub fn spend(&mut self, amount: usize) -> Result {
        self.spent = self.spent.saturating_add(amount);
        self.limit.check(self.spent)
    }
}
