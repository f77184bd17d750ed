//! Which commands a display list records, and how much of the program's memory each must copy.

use std::collections::BTreeSet;

use super::inert::{pointee, scalar};
use super::registry::{Command, Registry};
use super::tables::{self, Implemented};

/// The kinds of command of 4.6 compatibility, section 21.4.1, whose lists stop short of the later ones.
fn runs_at_once(command: &Command) -> bool {
    const BEGINNINGS: &str = "Get Gen Create Delete Flush Finish ReadPixels ReadnPixels PixelStore NewList EndList \
        Attach Detach Compile Shader Link Validate Specialize ProgramBinary Object MemoryBarrier PrimitiveRestartIndex \
        BindTextures BindSamplers BindImageTextures BindProgramPipeline TextureView EGLImage";
    const PARTS: &str = "Storage Framebuffer Renderbuffer Buffer Client VertexArray AttribArray Pointer Location \
        Varyings Debug Sync";
    const DESPITE_BUFFER: &str = "DrawBuffer ReadBuffer ClearBufferf ClearBufferi ClearBufferu";
    let name = &command.name[2..];
    let begins = |words: &str| words.split_whitespace().any(|word| name.starts_with(word));
    let has_part = PARTS.split_whitespace().any(|part| name.contains(part));
    command.returns != "void" || begins(BEGINNINGS) || (has_part && !begins(DESPITE_BUFFER))
}

/// The position of the command's pointer, and a `Data`.
fn data(command: &Command) -> String {
    let position = |name: &str| command.params.iter().position(|param| param.name == name);
    let mut pointers = command.params.iter().enumerate().filter_map(|(at, it)| Some((at, it, pointee(&it.c_type)?.0)));
    let Some((at, pointer, element)) = pointers.next() else { return "(0, Data::None)".into() };
    let (len, size) = (pointer.len.as_deref().unwrap_or_default(), u32::from(scalar(element).1));
    let (count, each) = len.split_once('*').map_or((len, 1), |(count, each)| (count, each.parse().unwrap_or(1)));
    let data = match (command.name.as_str(), len.parse::<u32>(), position(count), position("pname")) {
        ("glCallLists", ..) => "ListNames".into(),
        ("glClearTexImage" | "glClearTexSubImage", ..) => "Texel".into(),
        ("glScissorArrayv" | "glViewportArrayv", ..) => "Counted { count: 1, bytes: 16 }".into(),
        (name, ..) if name.starts_with("glClearBuffer") => "Named(0)".into(),
        (name, ..) if name.starts_with("glPixelMap") => format!("Map({size})"),
        (_, Ok(count), ..) => format!("Fixed({})", count * size),
        (_, _, Some(count), _) => format!("Counted {{ count: {count}, bytes: {} }}", each * size),
        (_, _, _, Some(pname)) => format!("Named({pname})"),
        (name, ..) => panic!("say how many values {name} reads"),
    };
    format!("({at}, Data::{data})")
}

/// `recorded` knows every command that has an effect in a standalone context. The others run the typed ones again.
pub fn tables(registry: &Registry, implemented: &[Implemented]) -> String {
    let served = tables::listed("src/abi/inert", "serve");
    let mut recorded: BTreeSet<_> = (registry.commands.iter())
        .filter(|command| served.contains(&command.name) && !runs_at_once(command))
        .map(|command| format!("        Command::{} => {},\n", command.name, data(command)))
        .collect();
    let (mut requests, mut commands) = (String::new(), String::new());
    let is_own = |it: &&Implemented| it.command.name == it.entry.name && !runs_at_once(it.entry);
    for &Implemented { entry, is_request, .. } in implemented.iter().filter(is_own) {
        let (name, last) = (&entry.name, entry.params.len().saturating_sub(1));
        let arguments = if entry.params.is_empty() { "()" } else { "unsafe { FromWords::from_words(words) }" };
        let data = if is_request { format!("({last}, Data::Image)") } else { data(entry) };
        recorded.insert(format!("        Command::{name} => {data},\n"));
        match is_request {
            true => requests += &format!("        Command::{name} => {name}({arguments}),\n"),
            false => commands += &format!("        Command::{name} => {name}(gl, {arguments}),\n"),
        }
    }
    let function = |signature: &str, arms: &str| {
        format!("pub {signature} {{\n    Some(match command {{\n{arms}        _ => return None,\n    }})\n}}\n")
    };
    function("fn recorded(command: Command) -> Option<(usize, Data)>", &recorded.into_iter().collect::<String>())
        + &function("unsafe fn request(command: Command, words: &[u64]) -> Option<Request>", &requests)
        + &function("unsafe fn run(gl: &mut Gl, command: Command, words: &[u64]) -> Option<Result>", &commands)
}
