//! Which calls of a stack are the user's: not a loader's or wrapper's before them, nor a runtime's after them.

use std::cell::LazyCell;
use std::path::{Path, PathBuf};

use texshim_journal::{Set, is_interpreter};

use crate::library;
use crate::report::Location;

/// Calls that were inlined into these are shown too.
const MOST_SHOWN_CALLS: usize = 6;

/// The starts of file names.
const WRAPPER_MODULES: [&str; 5] = ["libepoxy.", "libGLEW.", "libGLdispatch.", "libglbinding", "mgl."];
const WRAPPER_SOURCES: [&str; 2] = ["qopenglfunctions", "qopenglextrafunctions"];
/// The starts of functions' names, for wrappers that are compiled into the program.
const WRAPPER_FUNCTIONS: [&str; 8] = [
    "epoxy_gl",
    "glad_debug_",
    "_pre_call_",
    "_post_call_",
    "glbinding::",
    "glow::",
    "QOpenGLFunctions",
    "QOpenGLExtraFunctions",
];
const WRAPPER_PACKAGES: [&str; 6] = ["OpenGL", "OpenGL_accelerate", "moderngl", "pyglet/gl", "ctypes", "cffi"];

/// Parts of the names or source files of functions that start a program or a thread.
const START_UP_CODE: [&str; 7] = [
    "__libc_start_",
    "std::rt::lang_start",
    "__rust_begin_short_backtrace",
    "/std/src/rt.rs",
    "std::thread::_Invoker",
    "/bits/std_thread.h",
    "execute_native_thread_routine",
];
/// These lie between those and the user's first function, but also between two functions of the user's.
const CALLING_CODE: [&str; 4] = ["core::ops::function::", "/ops/function.rs", "std::__invoke", "/bits/invoke.h"];
const RUNNER_PACKAGES: [&str; 5] = ["_pytest", "pytest", "pluggy", "importlib", "unittest"];

type Commands = LazyCell<Set<String>, Box<dyn FnOnce() -> Set<String> + Send>>;

pub struct Frames {
    gl_commands: Commands,
}

impl Frames {
    pub fn new(library: PathBuf) -> Self {
        Self { gl_commands: LazyCell::new(Box::new(move || library::gl_commands(&library).unwrap_or_default())) }
    }

    /// Both stacks are innermost first. If none of their calls is the user's, it shows them as they are.
    pub fn shown(&self, native: &[Location], script: &[Location]) -> Vec<Location> {
        let mut native = before_start_up(native);
        let unfiltered = if script.is_empty() { native } else { script };
        if !script.is_empty() {
            native = before(native, |call| is_interpreter(Path::new(&call.module)));
        }
        let native = after(native, |call| self.is_wrapper(call));
        let script = before(after(script, is_script_wrapper), is_runner);
        let own = [native, script].concat();
        let is_inlined = |one: &Location, next: &Location| {
            one.address != 0 && one.address == next.address && one.module == next.module
        };
        let calls = if own.is_empty() { unfiltered } else { &own }.chunk_by(is_inlined);
        calls.take(MOST_SHOWN_CALLS).flatten().cloned().collect()
    }

    fn is_wrapper(&self, call: &Location) -> bool {
        let (module, source) = (Path::new(&call.module), Path::new(call.file.as_deref().unwrap_or_default()));
        let is_named = |path: &Path, starts: &[&str]| {
            path.file_name().and_then(|name| name.to_str()).is_some_and(|name| starts_with_any(name, starts))
        };
        is_interpreter(module)
            || is_named(module, &WRAPPER_MODULES)
            || is_named(source, &WRAPPER_SOURCES)
            || is_in_glow(source)
            || call.function_without_parameters().is_some_and(|name| self.is_wrapper_function(name, source))
    }

    fn is_wrapper_function(&self, name: &str, source: &Path) -> bool {
        let name = without_return_type(name);
        let mut parts = name.rsplit("::");
        let (last, owner) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        // Rust's gl_generator leaves out the prefix, as in `gl::TexImage2D` and `Gles2::TexImage2D`.
        let is_generated = starts_with_any(owner, &["gl", "Gl"]) || source.ends_with("out/bindings.rs");
        starts_with_any(name.trim_start_matches('<'), &WRAPPER_FUNCTIONS)
            || name.contains(" as glow::")
            || (last.starts_with("gl") && self.gl_commands.contains(last))
            || (is_generated && self.gl_commands.contains(&format!("gl{last}")))
    }
}

fn starts_with_any(text: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start))
}

fn before(calls: &[Location], is_end: impl Fn(&Location) -> bool) -> &[Location] {
    &calls[..calls.iter().position(is_end).unwrap_or(calls.len())]
}

fn after(calls: &[Location], is_skipped: impl Fn(&Location) -> bool) -> &[Location] {
    &calls[calls.iter().take_while(|call| is_skipped(call)).count()..]
}

/// The name of a C++ template starts with one.
fn without_return_type(name: &str) -> &str {
    let before_arguments = name.split('<').next().unwrap_or_default();
    &name[before_arguments.rfind(' ').map_or(0, |space| space + 1)..]
}

/// With only line tables for debug information, an inlined function's name does not say which crate it is from.
fn is_in_glow(source: &Path) -> bool {
    let is_release = |version: &str| version.starts_with(|letter: char| letter.is_ascii_digit());
    let is_glow = |folder: &str| folder.strip_prefix("glow-").is_some_and(is_release);
    source.ancestors().nth(2).and_then(|folder| folder.file_name()?.to_str()).is_some_and(is_glow)
}

fn before_start_up(calls: &[Location]) -> &[Location] {
    let is_any = |call: &Location, parts: &[&str]| {
        call.function.iter().chain(&call.file).any(|name| parts.iter().any(|part| name.contains(part)))
    };
    let own = before(calls, |call| call.function.as_deref() == Some("_start") || is_any(call, &START_UP_CODE));
    &own[..own.len() - own.iter().rev().take_while(|call| is_any(call, &CALLING_CODE)).count()]
}

/// People keep their own scripts in folders named `OpenGL` too, so a name is not enough.
fn is_in_package(call: &Location, packages: &[&str]) -> bool {
    let is_package = |folder: &Path| {
        folder.to_string_lossy().contains("-packages/") || folder.is_relative() || folder.join("__init__.py").is_file()
    };
    let mut folders = Path::new(&call.module).ancestors().skip(1);
    folders.any(|folder| packages.iter().any(|package| folder.ends_with(package)) && is_package(folder))
}

fn is_script_wrapper(call: &Location) -> bool {
    call.module.ends_with("/_moderngl.py") || is_in_package(call, &WRAPPER_PACKAGES)
}

fn is_runner(call: &Location) -> bool {
    call.module.starts_with("<frozen ")
        || ["/runpy.py", "/threading.py"].iter().any(|file| call.module.ends_with(file))
        || is_in_package(call, &RUNNER_PACKAGES)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each call is `FUNCTION @ MODULE`, or `FUNCTION @ MODULE @ FILE`.
    fn stack(calls: &[&str]) -> Vec<Location> {
        let location = |(address, call): (u64, &&str)| {
            let mut parts = call.split(" @ ").map(String::from);
            let (function, module, file) = (parts.next(), parts.next().unwrap_or("/bin/game".into()), parts.next());
            Location { function, file, line: None, module, address }
        };
        (1..).zip(calls).map(location).collect()
    }

    fn shown(native: &[&str], script: &[&str]) -> Vec<String> {
        let frames = Frames { gl_commands: LazyCell::new(Box::new(|| Set::from_iter(["glTexImage2D".into()]))) };
        frames.shown(&stack(native), &stack(script)).into_iter().filter_map(|call| call.function).collect()
    }

    #[test]
    fn wrappers_are_stepped_over() {
        for wrapper in [
            "thunk @ /usr/lib/libepoxy.so.0.0.0",
            "glad_debug_impl_glTexImage2D",
            "QOpenGLFunctions_4_5_Core::glTexImage2D(unsigned int, int)",
            "gl::glTexImage2D(gl::GLenum, int)",
            "void glbinding::BasicCallHelper<void, int>::call(glbinding::Function<void, int> const*, int&&)",
            "glbinding::Function<void, int>::operator()(int&) const",
            "<glow::native::Context as glow::HasContext>::tex_image_2d",
            "tex_image_2d @ /bin/game @ /crates/glow-0.16.0/src/native.rs",
            "gl::TexImage2D",
            "game::ffi::Gles2::TexImage2D",
            "ffi_call @ /usr/lib/libffi.so.8.1.2",
        ] {
            assert_eq!(shown(&[wrapper, "load", "main"], &[]), ["load", "main"], "{wrapper}");
        }
    }

    #[test]
    fn names_that_only_look_like_a_wrappers_are_shown() {
        for own in
            ["glInitTextures", "gl::Texture::upload()", "Sky::TexImage2D(int)", "glow_effect", "game::glow::draw"]
        {
            assert_eq!(shown(&[own, "main"], &[]), [own, "main"]);
        }
    }

    #[test]
    fn start_up_code_is_left_out() {
        let call_once = "core::ops::function::FnOnce::call_once";
        let rust = ["game::load", call_once, "game::main", call_once, "std::rt::lang_start::{{closure}}", "main"];
        assert_eq!(shown(&rust, &[]), rust[..3]);
        let thread = ["load", "__invoke @ game @ /c++/bits/invoke.h", "_M_run @ game @ /c++/bits/std_thread.h", "run"];
        assert_eq!(shown(&thread, &[]), ["load"]);
        assert_eq!(shown(&["main", "__libc_start_main", "_start"], &[]), ["main"]);
    }

    #[test]
    fn a_script_takes_its_interpreters_place() {
        let native = ["upload @ /ext/fast.so", "eval @ /usr/bin/python3.11", "main @ /bin/host"];
        let script = [
            "texture @ /env/site-packages/moderngl/__init__.py",
            "test_sky @ /no/such/OpenGL/test_sky.py",
            "pytest_pyfunc_call @ /env/site-packages/_pytest/python.py",
            "<module> @ /env/bin/pytest",
        ];
        assert_eq!(shown(&native, &script), ["upload", "test_sky"]);
    }

    #[test]
    fn something_is_always_shown() {
        assert_eq!(shown(&["ffi_call @ /lib/libffi.so.8", "run @ /bin/luajit"], &[]), ["ffi_call", "run"]);
    }
}
