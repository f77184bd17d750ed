//! The shared memory of a run: every thread of every process appends, and the command reads.
//!
//! A record is a length, a sender and an event. It counts only once `head` has moved past it, so a writer that dies
//! halfway leaves nothing to repair. The reader polls, and writers wake it only when they have to wait for it or the
//! ring is filling up.

use std::cell::{Cell, UnsafeCell};
use std::fs::File;
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64, compiler_fence};
use std::time::Duration;
use std::{io, mem, ptr};

use crate::sync::{self, RobustLock};
use crate::{Event, SiteId};

const CAPACITY: u32 = 1 << 20;
const PREFIX_BYTES: usize = 8;
/// Memory that the reader has seen is in its core's cache, and a writer asks for it back this far ahead.
const BYTES_AHEAD: u32 = 256;
pub(crate) const MOST_EVENT_BYTES: usize = CAPACITY as usize / 2 - PREFIX_BYTES;
/// How long a writer waits before it asks whether the command is still there.
const PATIENCE: Duration = Duration::from_millis(100);
const SHORTEST_NAP: Duration = Duration::from_millis(1);
const LONGEST_NAP: Duration = Duration::from_millis(16);

/// Tells processes apart, as a pid cannot after `exec` or across namespaces.
pub type Sender = u32;

/// A count of bytes that wraps.
#[derive(Clone, Copy)]
pub struct Position(u32);

/// What the command wants to hear, beyond findings and the lives of textures.
#[derive(Clone, Copy, Default)]
pub struct Wishes {
    /// Times and texture parameters, which only a saved report shows.
    pub details: bool,
    pub thumbnails: bool,
}

/// Keeps what different sides write in different cache lines.
#[repr(C, align(128))]
struct Apart<T>(T);

#[repr(C)]
struct Writing {
    lock: RobustLock,
    head: AtomicU32,
}

/// Flags are words because another process may have put any bits there.
#[repr(C)]
pub struct Ring {
    writing: Apart<Writing>,
    /// All before it has been dealt with.
    tail: Apart<AtomicU32>,
    /// Changes to wake the reader.
    bell: AtomicU32,
    /// Held for as long as the command lives.
    reader: RobustLock,
    is_closed: AtomicU32,
    was_opened: AtomicU32,
    has_lost_events: AtomicU32,
    wants_details: AtomicU32,
    wants_thumbnails: AtomicU32,
    command_pid: AtomicU32,
    /// The process and site of the finding that is to stop in a debugger; zero for none.
    break_order: AtomicU64,
    last_sender: AtomicU32,
    last_site: AtomicU32,
    bytes: Apart<UnsafeCell<[u8; CAPACITY as usize]>>,
}

// SAFETY: `bytes` is written past `head` under the lock, and read only before `head`.
unsafe impl Sync for Ring {}

impl Ring {
    /// The ring lasts as long as the calling thread. Whoever holds the file can write to it.
    pub fn create(wishes: Wishes) -> io::Result<(&'static Self, File)> {
        // SAFETY: the name is a C string.
        let descriptor =
            unsafe { libc::memfd_create(c"texshim-journal".as_ptr(), libc::MFD_CLOEXEC | libc::MFD_ALLOW_SEALING) };
        if descriptor < 0 {
            return Err(io::Error::last_os_error());
        }
        // SAFETY: the descriptor is new.
        let file = unsafe { File::from_raw_fd(descriptor) };
        file.set_len(size_of::<Self>() as u64)?;
        // SAFETY: the file has a ring's size, which the seal keeps, and nobody else has it yet.
        let ring = unsafe {
            libc::fcntl(descriptor, libc::F_ADD_SEALS, libc::F_SEAL_SHRINK | libc::F_SEAL_GROW | libc::F_SEAL_SEAL);
            let ring = Self::map(file.as_raw_fd())?;
            ring.writing.0.lock.initialise()?;
            ring.reader.initialise()?;
            ring
        };
        mem::forget(ring.reader.lock());
        ring.wants_details.store(wishes.details.into(), Relaxed);
        ring.wants_thumbnails.store(wishes.thumbnails.into(), Relaxed);
        ring.command_pid.store(std::process::id(), Relaxed);
        Ok((ring, file))
    }

    /// # Safety
    /// The file has a ring's size, and cannot shrink.
    unsafe fn map(file: RawFd) -> io::Result<&'static Self> {
        let access = libc::PROT_READ | libc::PROT_WRITE;
        // SAFETY: a new mapping disturbs nothing.
        let memory = unsafe { libc::mmap(ptr::null_mut(), size_of::<Self>(), access, libc::MAP_SHARED, file, 0) };
        // SAFETY: it is never unmapped, and any bits are a ring.
        if memory == libc::MAP_FAILED { Err(io::Error::last_os_error()) } else { Ok(unsafe { &*memory.cast() }) }
    }

    /// # Safety
    /// The file is one from [`Self::create`], in this version.
    pub(crate) unsafe fn open(file: RawFd) -> io::Result<&'static Self> {
        // SAFETY: the caller vouches for the file.
        unsafe { Self::map(file) }.inspect(|ring| ring.was_opened.store(1, Relaxed))
    }

    pub fn was_opened(&self) -> bool {
        self.was_opened.load(Relaxed) != 0
    }

    pub fn has_lost_events(&self) -> bool {
        self.has_lost_events.load(Relaxed) != 0
    }

    #[inline]
    pub fn wishes(&self) -> Wishes {
        Wishes { details: self.wants_details.load(Relaxed) != 0, thumbnails: self.wants_thumbnails.load(Relaxed) != 0 }
    }

    pub fn command_pid(&self) -> u32 {
        self.command_pid.load(Relaxed)
    }

    /// For the reader, while it has a problem in hand: the thread that sent it raises `SIGTRAP` when it goes on.
    pub fn order_break(&self, sender: Sender, site: SiteId) {
        self.break_order.store(u64::from(sender) << 32 | u64::from(site), Release);
    }

    pub fn take_break_order(&self, sender: Sender, site: SiteId) -> bool {
        self.break_order.compare_exchange(u64::from(sender) << 32 | u64::from(site), 0, Acquire, Relaxed).is_ok()
    }

    /// Never zero.
    pub fn new_sender(&self) -> Sender {
        self.last_sender.fetch_add(1, Relaxed).wrapping_add(1)
    }

    /// Never zero.
    pub fn new_site(&self) -> SiteId {
        self.last_site.fetch_add(1, Relaxed).wrapping_add(1)
    }

    /// Waits while the ring is full. Returns where the event ends, or `None` if it will not be read.
    #[inline]
    pub fn send(&self, sender: Sender, event: &Event) -> Option<Position> {
        self.send_through(&mut [0; 96], sender, event)
    }

    /// Allocates nothing if the event fits in `buffer`.
    #[inline]
    pub fn send_through(&self, buffer: &mut [u8], sender: Sender, event: &Event) -> Option<Position> {
        event.with_bytes(buffer, |bytes| self.send_bytes(sender, bytes))
    }

    fn send_bytes(&self, sender: Sender, bytes: &[u8]) -> Option<Position> {
        while self.is_closed.load(Relaxed) == 0 {
            match self.append(sender, bytes) {
                Ok(end) => return Some(end),
                Err(Refusal::FullUntil(position)) => self.wait_until_read(position),
                Err(Refusal::Impossible) => {
                    self.has_lost_events.store(1, Relaxed);
                    break;
                }
            }
        }
        None
    }

    fn append(&self, sender: Sender, event: &[u8]) -> Result<Position, Refusal> {
        thread_local!(static IS_APPENDING: Cell<bool> = const { Cell::new(false) });
        IS_APPENDING.with(|is_appending| {
            // A signal handler that calls GL, as by `exit`, must not wait for the lock that its own thread holds.
            if event.len() > MOST_EVENT_BYTES || is_appending.replace(true) {
                return Err(Refusal::Impossible);
            }
            compiler_fence(Release);
            let outcome = self.append_under_lock(sender, event);
            is_appending.set(false);
            outcome
        })
    }

    fn append_under_lock(&self, sender: Sender, event: &[u8]) -> Result<Position, Refusal> {
        let Writing { lock, head } = &self.writing.0;
        let guard = lock.lock().ok_or(Refusal::Impossible)?;
        let (start, size) = (head.load(Relaxed), (PREFIX_BYTES + event.len()) as u32);
        let used = start.wrapping_sub(self.tail.0.load(Acquire));
        if used > CAPACITY - size {
            // Half the ring, so that a slow reader is not waited for at every event.
            let enough = Position(start.wrapping_sub(CAPACITY / 2));
            return Err(if used > CAPACITY { Refusal::Impossible } else { Refusal::FullUntil(enough) });
        }
        self.copy_in(start, &(event.len() as u64 | u64::from(sender) << 32).to_le_bytes());
        self.copy_in(start.wrapping_add(PREFIX_BYTES as u32), event);
        let end = start.wrapping_add(size);
        head.store(end, Release);
        drop(guard);
        sync::prepare_to_write(self.locate(end.wrapping_add(BYTES_AHEAD)).0);
        if used < CAPACITY / 2 && used + size >= CAPACITY / 2 {
            self.wake_reader();
        }
        Ok(Position(end))
    }

    /// Where `position` is in memory, and how many bytes follow it before the ring wraps.
    fn locate(&self, position: u32) -> (*mut u8, usize) {
        let offset = position % CAPACITY;
        (self.bytes.0.get().cast::<u8>().wrapping_add(offset as usize), (CAPACITY - offset) as usize)
    }

    #[inline]
    fn copy_in(&self, position: u32, bytes: &[u8]) {
        let (place, room) = self.locate(position);
        // SAFETY: no record is longer than the ring, and the lock gives this thread the part after `head`.
        unsafe {
            if bytes.len() <= room {
                place.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            } else {
                place.copy_from_nonoverlapping(bytes.as_ptr(), room);
                self.locate(0).0.copy_from_nonoverlapping(bytes.as_ptr().add(room), bytes.len() - room);
            }
        }
    }

    fn copy_out(&self, position: u32, bytes: &mut [u8]) {
        let (place, room) = self.locate(position);
        let (first, rest) = bytes.split_at_mut(room.min(bytes.len()));
        // SAFETY: the reader takes no more than the ring holds, and writers keep out of the part before `head`.
        unsafe {
            place.copy_to_nonoverlapping(first.as_mut_ptr(), first.len());
            self.locate(0).0.copy_to_nonoverlapping(rest.as_mut_ptr(), rest.len());
        }
    }

    fn wake_reader(&self) {
        self.bell.fetch_add(1, Release);
        sync::wake_all(&self.bell);
    }

    /// Returns once the command has dealt with all before `position`, or has gone.
    pub fn wait_until_read(&self, Position(position): Position) {
        self.wake_reader();
        loop {
            let tail = self.tail.0.load(Acquire);
            if tail.wrapping_sub(position).cast_signed() >= 0 || self.is_closed.load(Relaxed) != 0 {
                return;
            }
            if self.reader.is_held() {
                sync::wait(&self.tail.0, tail, PATIENCE);
            } else {
                self.is_closed.store(1, Relaxed);
            }
        }
    }

    /// Later events are dropped.
    pub fn close(&self) {
        self.is_closed.store(1, Release);
        self.wake_reader();
    }
}

enum Refusal {
    FullUntil(Position),
    Impossible,
}

/// The command's end. It checks all that it reads, since a program with a wild pointer can write anywhere.
pub struct Reader {
    ring: &'static Ring,
    tail: u32,
    batch: Vec<u8>,
    bell: u32,
    nap: Duration,
}

impl Reader {
    pub fn new(ring: &'static Ring) -> Self {
        Self { ring, tail: 0, batch: Vec::new(), bell: 0, nap: SHORTEST_NAP }
    }

    /// Returns after a short while, or sooner if a writer asks. False if the next read is the last that is needed.
    pub fn wait(&mut self) -> bool {
        sync::wait(&self.ring.bell, self.bell, self.nap);
        self.bell = self.ring.bell.load(Acquire);
        self.ring.is_closed.load(Acquire) == 0
    }

    /// Hands over all that has been sent, in order.
    pub fn read(&mut self, mut receive: impl FnMut(Sender, Event)) {
        let ring = self.ring;
        let head = ring.writing.0.head.load(Acquire);
        let size = head.wrapping_sub(self.tail);
        if size == 0 {
            self.nap = LONGEST_NAP.min(self.nap * 2);
            return;
        }
        self.batch.resize(size.min(CAPACITY) as usize, 0);
        ring.copy_out(self.tail, &mut self.batch);
        let mut rest = &self.batch[..];
        while let Some((sender, event)) = take_record(&mut rest) {
            receive(sender, event);
        }
        if !rest.is_empty() || size > CAPACITY {
            ring.has_lost_events.store(1, Relaxed);
        }
        (self.tail, self.nap) = (head, SHORTEST_NAP);
        ring.tail.0.store(head, Release);
        sync::wake_all(&ring.tail.0);
    }
}

#[inline]
fn take_record(bytes: &mut &[u8]) -> Option<(Sender, Event)> {
    let (prefix, rest) = bytes.split_first_chunk::<PREFIX_BYTES>()?;
    let prefix = u64::from_le_bytes(*prefix);
    let (event, rest) = rest.split_at_checked(prefix as u32 as usize)?;
    let event = Event::decode(event)?;
    *bytes = rest;
    Some(((prefix >> 32) as Sender, event))
}

#[cfg(test)]
mod tests;
