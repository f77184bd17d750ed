//! GL's C types as Rust types.

/// Each name, its Rust type and its C type.
const SCALARS: &[(&str, &str, &str)] = &[
    ("GLenum", "u32", "unsigned int"),
    ("GLboolean", "u8", "unsigned char"),
    ("GLbitfield", "u32", "unsigned int"),
    ("GLbyte", "i8", "signed char"),
    ("GLubyte", "u8", "unsigned char"),
    ("GLshort", "i16", "short"),
    ("GLushort", "u16", "unsigned short"),
    ("GLint", "i32", "int"),
    ("GLuint", "u32", "unsigned int"),
    ("GLsizei", "i32", "int"),
    ("GLfloat", "f32", "float"),
    ("GLclampf", "f32", "float"),
    ("GLdouble", "f64", "double"),
    ("GLclampd", "f64", "double"),
    ("GLfixed", "i32", "int"),
    ("GLclampx", "i32", "int"),
    ("GLchar", "c_char", "char"),
    ("GLintptr", "isize", "long"),
    ("GLintptrARB", "isize", "long"),
    ("GLsizeiptr", "isize", "long"),
    ("GLsizeiptrARB", "isize", "long"),
    ("GLint64", "i64", "int64_t"),
    ("GLuint64", "u64", "uint64_t"),
    ("GLvoid", "c_void", "void"),
    ("GLeglImageOES", "*mut c_void", "void *"),
];

/// texshim only stores these, so in Rust they are addresses.
const CALLBACKS: &[&str] = &["GLDEBUGPROC", "GLDEBUGPROCARB", "GLDEBUGPROCKHR"];

pub fn rust_aliases() -> String {
    let callbacks = CALLBACKS.iter().map(|&name| (name, "*const c_void"));
    let all = SCALARS.iter().map(|&(name, rust, _)| (name, rust)).chain(callbacks);
    all.map(|(name, rust)| format!("#[allow(dead_code)]\npub type {name} = {rust};\n")).collect()
}

pub fn c_typedefs() -> String {
    let scalars = SCALARS.iter().map(|(name, _, c)| format!("typedef {c} {name};\n"));
    let parameters = "GLenum, GLenum, GLuint, GLenum, GLsizei, const GLchar *, const void *";
    scalars.chain(CALLBACKS.iter().map(|name| format!("typedef void (*{name})({parameters});\n"))).collect()
}

/// `const GLint *` as `*const GLint`, and `void` as `()`.
pub fn rust(c_type: &str) -> String {
    let Some(pointee) = c_type.trim().strip_suffix('*').map(str::trim) else {
        return if c_type == "void" { "()".into() } else { c_type.into() };
    };
    let constant =
        pointee.strip_suffix("const").or_else(|| pointee.strip_prefix("const ").filter(|rest| !rest.contains('*')));
    let (mutability, pointee) = constant.map_or(("mut", pointee), |pointee| ("const", pointee.trim()));
    format!("*{mutability} {}", if pointee == "void" { "c_void".into() } else { rust(pointee) })
}

/// The type that a table entry sees for an argument, and the expression that makes it from `name`.
pub fn wrapped(c_type: &str, name: &str) -> (String, String) {
    let raw = if CALLBACKS.contains(&c_type) { "*const c_void".into() } else { rust(c_type) };
    match (raw.strip_prefix("*const "), raw.strip_prefix("*mut ")) {
        (Some(pointee), _) => (format!("In<{pointee}>"), format!("In::new({name}.cast())")),
        (_, Some(pointee)) => (format!("Out<{pointee}>"), format!("Out::new({name}.cast())")),
        _ if c_type == "GLboolean" => ("bool".into(), format!("{name} != 0")),
        // An alias may have `GLenum` where the command has `GLint`.
        _ => (raw, format!("{name} as _")),
    }
}
