//! The line to `texshim run`. An ordinary event takes no system call and allocates nothing.

use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64};

use texshim_journal::{
    Event, Hello, Map, Problem, Ring, Sampling, Sender, Set, Severity, Shape, SiteId, TextureId, Wishes, clock,
};

use super::per_process::PerProcess;
use super::place::{Key, Place};
use crate::gl::{Enum, GLenum};
use crate::{host, settings};

const MOST_SITES: usize = 1 << 16;
/// This many are found without a lock.
const RECENT_SITES: usize = 256;
const MOST_PROBLEMS: usize = 1 << 16;
const UNKNOWN_SITE: SiteId = 0;
/// Set in the number of a site that [`Place::is_vague`].
const VAGUE: SiteId = 1 << 31;
const NANOSECONDS_BETWEEN_CLOCKS: u64 = 10_000;

/// What this process has told the command.
#[derive(Default)]
struct Told {
    sender: Option<Sender>,
    sites: Map<Key, SiteId>,
    problems: Set<(SiteId, String)>,
}

static TOLD: PerProcess<Told> = PerProcess::new();
static ENDED_FRAMES: AtomicU64 = AtomicU64::new(0);

#[inline]
fn ring() -> Option<&'static Ring> {
    settings::environment().journal
}

#[inline]
pub fn is_on() -> bool {
    ring().is_some()
}

#[inline]
pub fn wishes() -> Wishes {
    ring().map(Ring::wishes).unwrap_or_default()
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
            ENDED_FRAMES.store(0, Relaxed);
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
        let sender = sender(ring);
        if ring.wishes().details {
            tell_time(ring, sender);
        }
        ring.send(sender, event);
    }
}

#[inline(never)]
fn tell_time(ring: &Ring, sender: Sender) {
    static LAST_TOLD: AtomicU64 = AtomicU64::new(0);
    let now = clock();
    if now.saturating_sub(LAST_TOLD.load(Relaxed)) >= NANOSECONDS_BETWEEN_CLOCKS {
        LAST_TOLD.store(now, Relaxed);
        ring.send(sender, &Event::Clock(now));
    }
}

/// Returns once the command has printed it, and so before the program's next output.
pub(super) fn send_and_wait(event: &Event) {
    if let Some((ring, end)) = ring().and_then(|ring| Some((ring, ring.send(sender(ring), event)?))) {
        ring.wait_until_read(end);
    }
}

/// The program is swapping buffers.
pub fn frame_ended() {
    send(&Event::FrameEnded);
    ENDED_FRAMES.fetch_add(1, Relaxed);
}

pub(super) fn frame() -> u64 {
    ENDED_FRAMES.load(Relaxed) + 1
}

/// Allocates nothing, once the process has asked for a [`site`].
pub(super) fn send_from_handler(buffer: &mut [u8], event: &Event, waits_until_printed: bool) {
    let Some(ring) = ring() else { return };
    if let Some(end) = ring.send_through(buffer, sender(ring), event).filter(|_| waits_until_printed) {
        ring.wait_until_read(end);
    }
}

/// Makes sure that the command has the name of an enum.
#[inline]
fn name(value: GLenum) {
    /// Some of those that it has.
    static NAMED: [AtomicU32; 251] = [const { AtomicU32::new(u32::MAX) }; _];
    let slot = &NAMED[value as usize % NAMED.len()];
    if slot.load(Acquire) != value {
        send(&Event::Name(value, Enum(value).to_string()));
        slot.store(value, Release);
    }
}

/// A new texture, or a new shape for one.
pub(super) fn texture(id: TextureId, site: SiteId, shape: Shape<GLenum>) {
    shape.map_enums(name);
    send(&Event::Defined(id, site, shape));
}

pub(super) fn sampling(id: TextureId, sampling: Sampling<GLenum>) {
    sampling.map_enums(name);
    send(&Event::Sampling(id, sampling));
}

/// Where the program made the call that this thread is in.
pub(super) fn site() -> SiteId {
    /// A key less its site, and that site. Halves that different threads wrote add up to no key.
    static RECENT: [(AtomicU64, AtomicU32); RECENT_SITES] = [const { (AtomicU64::new(0), AtomicU32::new(0)) }; _];
    let Some(ring) = ring() else { return UNKNOWN_SITE };
    let (sender, place) = (sender(ring), Place::here());
    let key = place.key();
    // The digest's high bits are its best mixed.
    let (rest, recent) = &RECENT[(key >> 48) as usize % RECENT_SITES];
    let mut site = recent.load(Acquire);
    if rest.load(Relaxed).wrapping_add(site.into()) != key {
        site = register(ring, sender, place);
        rest.store(key.wrapping_sub(site.into()), Relaxed);
        recent.store(site, Release);
    }
    site
}

pub(super) fn is_vague(site: SiteId) -> bool {
    site & VAGUE != 0
}

#[cold]
fn register(ring: &Ring, sender: Sender, place: Place) -> SiteId {
    let (sites, key) = (&mut TOLD.lock().sites, place.key());
    match (sites.get(&key), sites.len()) {
        (Some(&known), _) => known,
        (None, MOST_SITES..) => UNKNOWN_SITE,
        (None, _) => {
            let site = ring.new_site() | if place.is_vague() { VAGUE } else { 0 };
            ring.send(sender, &Event::Site(site, place.into_site()));
            sites.insert(key, site);
            site
        }
    }
}

pub(super) fn blank_problem(severity: Severity, site: SiteId) -> Problem {
    let (code, rule, message, related, texture, frame, groups, may_break) = Default::default();
    Problem { severity, site, code, rule, message, related, texture, frame, groups, may_break }
}

/// The first from each place is waited for. Returns whether the thread is to stop in a debugger.
pub(super) fn problem(problem: Problem) -> bool {
    let (Some(ring), site) = (ring(), problem.site) else { return false };
    let mut told = TOLD.lock();
    let is_first = told.problems.len() < MOST_PROBLEMS && told.problems.insert((site, problem.rule.clone()));
    drop(told);
    if !is_first {
        send(&Event::Problem(problem));
        return false;
    }
    let may_break = settings::environment().breaks;
    if may_break {
        host::allow_debuggers_of(ring.command_pid());
    }
    send_and_wait(&Event::Problem(Problem { may_break, ..problem }));
    may_break && ring.take_break_order(sender(ring), site)
}
