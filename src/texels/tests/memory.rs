use super::*;

#[test]
fn memory_is_zeroed_aligned_and_writable_at_every_size() {
    for len in [0, 1, 63, 4096, (128 << 10) - 1, 128 << 10, 1 << 20] {
        for _ in 0..2 {
            let mut bytes = Bytes::zeroed(len).unwrap();
            assert_eq!((bytes.len() as u64, bytes.as_ptr().addr() % 64), (len, 0));
            assert!(bytes.iter().all(|&byte| byte == 0));
            bytes.fill(0xff);
        }
    }
}

#[test]
fn memory_that_is_used_again_is_never_shared_and_never_passes_for_zeros() {
    let mut random = Random(7);
    let mut held: Vec<(Bytes, u8)> = Vec::new();
    for mark in 1..=u8::MAX {
        let len = (2048 << random.below(12)) - u64::from(random.below(200));
        let mut bytes = Bytes::to_overwrite(len).unwrap();
        assert_eq!((bytes.len() as u64, bytes.as_ptr().addr() % 64), (len, 0));
        bytes.fill(mark);
        held.push((bytes, mark));
        if held.len() > 4 {
            let (bytes, mark) = held.swap_remove(random.below(4) as usize);
            let len = bytes.len();
            assert!(*bytes == *vec![mark; len]);
            drop(bytes);
            assert!(*Bytes::zeroed(len as u64).unwrap() == *vec![0; len]);
        }
    }
}

#[test]
fn an_impossible_size_is_an_error() {
    for len in [1 << 60, i64::MAX as u64, u64::MAX] {
        assert_eq!(Bytes::zeroed(len).err(), Some(OutOfMemory));
        assert_eq!(Bytes::to_overwrite(len).err(), Some(OutOfMemory));
    }
}

#[test]
fn large_memory_is_resident_only_while_it_holds_texels() {
    // Other tests run in this process, so the margins are wide.
    let resident =
        || std::fs::read_to_string("/proc/self/statm").unwrap().split(' ').nth(1).unwrap().parse::<i64>().unwrap();
    let before = resident();
    let mut bytes = Bytes::zeroed(1 << 30).unwrap();
    let untouched = resident() - before;
    bytes[..1 << 28].fill(1);
    let written = resident() - before;
    drop(bytes);
    assert!(untouched < written / 2 && resident() - before < written / 2);
}
