//! The line to `texshim run`. An ordinary event takes no system call and allocates nothing.

use std::cell::RefCell;
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicU32, AtomicU64};

use texshim_journal::{Event, Hello, Map, Problem, Ring, Sender, Set, Shape, SiteId, TextureId};

use super::per_process::PerProcess;
use crate::gl::{Enum, GLenum};
use crate::host::{self, Stack};
use crate::settings;

const MOST_SITES: usize = 1 << 16;
const MOST_SITES_OF_A_THREAD: usize = 1 << 10;
const UNKNOWN_SITE: SiteId = 0;

/// What this process has told the command.
#[derive(Default)]
struct Told {
    sender: Option<Sender>,
    sites: Map<Stack, SiteId>,
    problems: Set<(SiteId, String)>,
}

static TOLD: PerProcess<Told> = PerProcess::new();

#[inline]
fn ring() -> Option<&'static Ring> {
    settings::environment().journal
}

#[inline]
pub fn is_on() -> bool {
    ring().is_some()
}

pub fn wants_thumbnails() -> bool {
    ring().is_some_and(Ring::wants_thumbnails)
}

/// A process introduces itself before its first event.
#[inline]
fn sender(ring: &Ring) -> Sender {
    /// A generation, and below it that process's number.
    static LATEST: AtomicU64 = AtomicU64::new(0);

    #[cold]
    fn introduce(ring: &Ring, generation: u64) -> Sender {
        let sender = *TOLD.lock().sender.get_or_insert_with(|| {
            let sender = ring.new_sender();
            ring.send(sender, &Event::Hello(Hello::of_this_process()));
            sender
        });
        LATEST.store(generation << 32 | u64::from(sender), Release);
        sender
    }

    let (generation, latest) = (u64::from(host::generation()), LATEST.load(Acquire));
    if latest >> 32 == generation { latest as Sender } else { introduce(ring, generation) }
}

pub fn send(event: &Event) {
    if let Some(ring) = ring() {
        ring.send(sender(ring), event);
    }
}

/// Allocates nothing, once the process has asked for a [`site`].
pub(super) fn send_from_handler(buffer: &mut [u8], event: &Event, waits_until_printed: bool) {
    let Some(ring) = ring() else { return };
    if let Some(end) = ring.send_through(buffer, sender(ring), event).filter(|_| waits_until_printed) {
        ring.wait_until_read(end);
    }
}

/// A new texture, or a new shape for one.
pub(super) fn texture(id: TextureId, site: SiteId, shape: Shape<GLenum>) {
    /// Some of the enums whose names the command has.
    static NAMED: [AtomicU32; 251] = [const { AtomicU32::new(u32::MAX) }; _];
    for value in [Some(shape.target), shape.format].into_iter().flatten() {
        let slot = &NAMED[value as usize % NAMED.len()];
        if slot.load(Acquire) != value {
            send(&Event::Name(value, Enum(value).to_string()));
            slot.store(value, Release);
        }
    }
    send(&Event::Defined(id, site, shape));
}

/// Where the program made the call that this thread is in.
pub(super) fn site() -> SiteId {
    thread_local!(static RECENT: RefCell<Map<Stack, SiteId>> = RefCell::default());
    let Some(ring) = ring() else { return UNKNOWN_SITE };
    let (sender, stack) = (sender(ring), Stack::capture());
    let recent = RECENT.try_with(|recent| recent.try_borrow().ok()?.get(&stack).copied());
    recent.ok().flatten().unwrap_or_else(|| {
        let site = register(ring, sender, stack);
        _ = RECENT.try_with(|recent| {
            if let Ok(mut recent) = recent.try_borrow_mut() {
                if recent.len() == MOST_SITES_OF_A_THREAD {
                    recent.clear();
                }
                recent.insert(stack, site);
            }
        });
        site
    })
}

#[cold]
fn register(ring: &Ring, sender: Sender, stack: Stack) -> SiteId {
    let sites = &mut TOLD.lock().sites;
    match (sites.get(&stack), sites.len()) {
        (Some(&known), _) => known,
        (None, MOST_SITES..) => UNKNOWN_SITE,
        (None, _) => {
            let site = ring.new_site();
            ring.send(sender, &Event::Site(site, host::unnoticed(|| stack.frames())));
            sites.insert(stack, site);
            site
        }
    }
}

/// The first from each place is printed before this returns, and so before the program's next output.
pub(super) fn problem(problem: Problem) {
    let Some(ring) = ring() else { return };
    let is_first = TOLD.lock().problems.insert((problem.site, problem.rule.clone()));
    if let Some(end) = ring.send(sender(ring), &Event::Problem(problem)).filter(|_| is_first) {
        ring.wait_until_read(end);
    }
}
