use std::hint::black_box;

use super::*;

/// Calls `work` under one of two callers for each of `depth` bits of `path`.
#[inline(never)]
fn descend<R>(path: u32, depth: u32, work: &dyn Fn() -> R) -> R {
    #[inline(never)]
    fn through<const BYTES: usize, R>(path: u32, depth: u32, work: &dyn Fn() -> R) -> R {
        let padding = black_box([BYTES as u8; BYTES]);
        let result = descend(path, depth, work);
        black_box(&padding);
        result
    }

    black_box(match (depth, path % 2) {
        (0, _) => work(),
        (_, 0) => through::<100, R>(path / 2, depth - 1, work),
        _ => through::<101, R>(path / 2, depth - 1, work),
    })
}

#[test]
fn each_chain_of_callers_is_one_place() {
    let paths = (0..black_box(48)).map(|turn| descend(turn % 16, 4, &StackId::here));
    let stacks: Vec<_> = paths.collect();
    assert_eq!(stacks[..16].iter().collect::<crate::Set<_>>().len(), 16);
    assert_eq!(stacks[16..32], stacks[32..]);
}

#[test]
fn callers_are_those_that_libgcc_finds() {
    for path in (0..16).chain(0..16) {
        let both = || [Stack::capture(), walker::walk_with_libgcc(&mut Default::default())];
        let [ours, libgccs] = descend(path, 6, &both);
        // The innermost two are the walk itself and the line above.
        assert_eq!(ours.calls[2..], libgccs.calls[2..]);
        assert_eq!(ours.frames().len(), MOST_FRAMES);
    }
}
