use std::thread;

use super::*;

fn ring() -> &'static Ring {
    Ring::create(Wishes::default()).unwrap().0
}

fn label(number: u64) -> Event {
    Event::Label(number, "x".repeat(number as usize * 7 % 1500))
}

fn read_all(ring: &'static Ring) -> Vec<u64> {
    let mut numbers = Vec::new();
    Reader::new(ring).read(|_, event| match event {
        Event::Label(number, _) => numbers.push(number),
        _ => panic!("an event that nobody sent"),
    });
    numbers
}

#[test]
fn writers_that_outrun_the_reader_lose_nothing_and_keep_their_order() {
    const EACH: u64 = 3000;
    let ring = ring();
    let mut next = [0; 3];
    thread::scope(|scope| {
        for sender in 0..3 {
            scope.spawn(move || (0..EACH).for_each(|number| assert!(ring.send(sender, &label(number)).is_some())));
        }
        let mut reader = Reader::new(ring);
        while next != [EACH; 3] && !ring.has_lost_events() {
            reader.wait();
            reader.read(|sender, event| {
                let Event::Label(number, text) = event else { panic!("an event that nobody sent") };
                assert_eq!((number, text), (next[sender as usize], "x".repeat(number as usize * 7 % 1500)));
                next[sender as usize] += 1;
            });
        }
    });
    assert_eq!(next, [EACH; 3]);
}

#[test]
fn positions_wrap() {
    let (ring, start) = (ring(), u32::MAX - 3);
    ring.writing.0.head.store(start, Relaxed);
    ring.tail.0.store(start, Relaxed);
    let end = ring.send(9, &Event::Deleted(77, 5)).unwrap();
    let mut received = Vec::new();
    Reader { tail: start, ..Reader::new(ring) }.read(|sender, event| received.push((sender, event)));
    assert!(matches!(received[..], [(9, Event::Deleted(77, 5))]));
    ring.wait_until_read(end);
}

#[test]
fn a_writer_that_dies_halfway_blocks_nobody() {
    let ring = ring();
    ring.send(1, &label(1));
    let die = || {
        mem::forget(ring.writing.0.lock.lock());
        ring.copy_in(ring.writing.0.head.load(Relaxed), &[0xff; 20]);
    };
    thread::spawn(die).join().unwrap();
    ring.send(1, &label(2));
    assert_eq!(read_all(ring), [1, 2]);
    assert!(!ring.has_lost_events());
}

#[test]
fn nobody_waits_for_a_dead_reader() {
    let ring = thread::spawn(ring).join().unwrap();
    assert!((0..).any(|number| ring.send(1, &label(number)).is_none()));
}

#[test]
fn an_event_that_cannot_fit_is_noticed() {
    let ring = ring();
    assert!(ring.send(1, &Event::Label(0, "x".repeat(CAPACITY as usize))).is_none());
    assert!(ring.has_lost_events());
}

#[test]
fn overwritten_records_are_noticed() {
    let ring = ring();
    let Position(second) = ring.send(1, &label(1)).unwrap();
    ring.send(1, &label(2));
    ring.copy_in(second, &[0xff; 12]);
    assert_eq!(read_all(ring), [1]);
    assert!(ring.has_lost_events());
}
