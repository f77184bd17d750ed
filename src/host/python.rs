//! The Python calls that a thread is in.
//!
//! CPython's functions for this need its global lock, which `ctypes` has released, and waiting for that inside a GL call
//! could deadlock. A thread's own frames stand still while it is here, so they are read directly, as debuggers do.

use std::ffi::{CStr, c_char, c_int};
use std::mem::transmute;
use std::ptr::NonNull;

use once_cell::race::OnceBox;
use texshim_journal::ScriptFrame;

const MOST_FRAMES: usize = 16;
const MOST_LETTERS: usize = 1024;

/// Offsets in CPython's structures, which a minor version never changes.
struct Layout {
    version: &'static str,
    /// The pointers that lead from a thread's state to its innermost frame.
    to_frame: &'static [usize],
    to_caller: usize,
    to_code: usize,
    /// In a code object. The function's name is the next word.
    to_file: usize,
    /// Where the letters of an ASCII string start, and those of any other.
    letters: [usize; 2],
    line_function: &'static CStr,
    /// If that function takes a code object and an offset: where a frame has its instruction, and the code its first.
    instructions: Option<[usize; 2]>,
    /// Only the debugging or free-threaded builds whose objects are laid out otherwise have these.
    other_builds: &'static [&'static CStr],
}

/// From 3.14, a frame's reference to its code has flags here.
const TAG_BITS: usize = 3;

const OLDEST: Layout = Layout {
    version: "3.9.",
    to_frame: &[24],
    to_caller: 24,
    to_code: 32,
    to_file: 104,
    letters: [48, 72],
    line_function: c"PyFrame_GetLineNumber",
    instructions: None,
    other_builds: &[c"_Py_RefTotal", c"_Py_ForgetReference"],
};

const NEWEST: Layout = Layout {
    version: "3.15.",
    to_frame: &[72],
    to_caller: 8,
    to_code: 0,
    to_file: 112,
    letters: [40, 56],
    line_function: c"PyUnstable_InterpreterFrame_GetLine",
    instructions: None,
    other_builds: &[c"_Py_MergeZeroLocalRefcount"],
};

const LAYOUTS: [Layout; 7] = [
    OLDEST,
    Layout { version: "3.10.", ..OLDEST },
    Layout {
        version: "3.11.",
        to_frame: &[56, 8],
        to_caller: 48,
        to_file: 112,
        line_function: c"PyCode_Addr2Line",
        instructions: Some([56, 184]),
        ..OLDEST
    },
    Layout { version: "3.12.", to_frame: &[56, 0], other_builds: OLDEST.other_builds, ..NEWEST },
    Layout { version: "3.13.", ..NEWEST },
    Layout { version: "3.14.", ..NEWEST },
    NEWEST,
];

struct Python {
    layout: &'static Layout,
    thread_state: unsafe extern "C" fn() -> usize,
    line: unsafe extern "C" fn(usize, c_int) -> c_int,
    code_type: usize,
}

fn symbol(name: &CStr) -> Option<usize> {
    // SAFETY: the name is a C string. A failure is read, so that the program's `dlerror` does not show it.
    unsafe {
        let found = NonNull::new(libc::dlsym(libc::RTLD_DEFAULT, name.as_ptr()));
        found.or_else(|| NonNull::new(libc::dlerror()).and(None)).map(|it| it.as_ptr().expose_provenance())
    }
}

/// # Safety
/// `object` has a field of this type at `offset`.
unsafe fn field<T>(object: usize, offset: usize) -> T {
    // SAFETY: the caller's promise.
    unsafe { std::ptr::with_exposed_provenance::<T>(object + offset).read() }
}

impl Python {
    fn find() -> Option<Self> {
        // SAFETY: these are the functions' signatures. The line's takes one argument or two.
        unsafe {
            let version =
                CStr::from_ptr(transmute::<usize, extern "C" fn() -> *const c_char>(symbol(c"Py_GetVersion")?)());
            let layout = LAYOUTS.iter().find(|layout| version.to_bytes().starts_with(layout.version.as_bytes()))?;
            layout.other_builds.iter().all(|name| symbol(name).is_none()).then_some(Self {
                layout,
                thread_state: transmute::<usize, unsafe extern "C" fn() -> usize>(symbol(
                    c"PyGILState_GetThisThreadState",
                )?),
                line: transmute::<usize, unsafe extern "C" fn(usize, c_int) -> c_int>(symbol(layout.line_function)?),
                code_type: symbol(c"PyCode_Type")?,
            })
        }
    }

    /// # Safety
    /// `string` is a live `str`.
    unsafe fn text(&self, string: usize) -> String {
        // SAFETY: every string has its length and flags here, and a compact one has its letters after them.
        unsafe {
            let (length, flags) = (field::<usize>(string, 16), field::<u8>(string, 32));
            let (width, is_compact, is_ascii) = (flags >> 2 & 7, flags & 32 != 0, flags & 64 != 0);
            let start = string + self.layout.letters[usize::from(!is_ascii)];
            let letter = |index| match width {
                1 => field::<u8>(start, index).into(),
                2 => field::<u16>(start, 2 * index).into(),
                _ => field::<u32>(start, 4 * index),
            };
            let letters = (0..if is_compact { length.min(MOST_LETTERS) } else { 0 }).map(letter);
            letters.map(|letter| char::from_u32(letter).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
    }

    /// `None` for the interpreter's own frames.
    ///
    /// # Safety
    /// `frame` is one of this thread's.
    unsafe fn describe(&self, frame: usize) -> Option<ScriptFrame> {
        let Layout { to_code, to_file, instructions, .. } = *self.layout;
        // SAFETY: a frame keeps its code alive, and every object has its type in its second word.
        unsafe {
            let code = Some(field::<usize>(frame, to_code) & !TAG_BITS)
                .filter(|&code| code != 0 && field::<usize>(code, 8) == self.code_type)?;
            let line = match instructions {
                Some([current, first]) => {
                    (self.line)(code, field::<usize>(frame, current).wrapping_sub(code + first) as _)
                }
                None => (self.line)(frame, 0),
            };
            let (file, function) = (self.text(field(code, to_file)), self.text(field(code, to_file + 8)));
            (function != "<interpreter trampoline>").then_some(ScriptFrame {
                function,
                file,
                line: line.try_into().ok()?,
            })
        }
    }
}

/// Innermost first. Empty if the thread is running no Python, or one that has no layout here.
pub fn python_frames() -> Vec<ScriptFrame> {
    static PYTHON: OnceBox<Option<Python>> = OnceBox::new();
    let Some(python) = PYTHON.get_or_init(|| Box::new(super::unnoticed(Python::find))) else { return Vec::new() };
    // SAFETY: the state and its frames are this thread's own, and are laid out as its version says.
    unsafe {
        let follow = |object, offset| Some(field::<usize>(object, offset)).filter(|&next| next != 0);
        let state = Some((python.thread_state)()).filter(|&state| state != 0);
        let innermost = python.layout.to_frame.iter().try_fold(state, |object, &offset| Some(follow(object?, offset)));
        let frames = std::iter::successors(innermost.flatten(), |&frame| follow(frame, python.layout.to_caller));
        frames.take(MOST_FRAMES).filter_map(|frame| python.describe(frame)).collect()
    }
}
