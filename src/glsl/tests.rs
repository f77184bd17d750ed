//! Which samplers are reached, and how certainly. The interface is tested through the C ABI, in `ctests/programs`.

use super::{Levels, TextureUse, texture_uses};
use crate::gl::*;

const DECLARATIONS: &str = "#version 450
    struct Light { float power; sampler2D maps[2]; };
    uniform sampler2D a, b, many[3];
    uniform Light lights[2];
    layout(r32ui) uniform uimage2D counts;
    uniform int n;
    out vec4 color;
    vec4 look(sampler2D s) { return texture(s, vec2(0)); }
    vec4 look(Light light) { return look(light.maps[1]); }
    vec4 late(sampler2D s) { if (n > 0) return vec4(0); return look(s); }
    void fill(sampler2D s, out vec4 result) { result = look(s); }
    void emit(vec4 value) { color = value; }";

fn uses_in(stage: GLenum, body: &str) -> Vec<TextureUse> {
    let source = format!("{DECLARATIONS} void main() {{ {body} }}");
    texture_uses(&[(stage, source.as_bytes())], false, &|_| false).expect(body)
}

/// The names, with a question mark after those that are not certain.
fn reached(body: &str) -> String {
    let describe = |one: TextureUse| one.name + if one.is_certain { "" } else { "?" };
    uses_in(GL_FRAGMENT_SHADER, body).into_iter().map(describe).collect::<Vec<_>>().join(" ")
}

#[test]
fn samplers_are_followed_through_parameters_structs_and_arrays() {
    assert_eq!(reached("color = look(a);"), "a");
    assert_eq!(reached("color = look(lights[1]);"), "lights[1].maps[1]");
    assert_eq!(reached("color = look(lights[n]);"), "lights[0].maps[1]? lights[1].maps[1]?");
    assert_eq!(reached("const int last = 2; color = look(many[last]) + look(many[0]);"), "many[0] many[2]");
    assert_eq!(reached("color = look(many[1]) + look(many[n]);"), "many[0]? many[1] many[2]?");
    assert_eq!(reached("vec4 a = vec4(lights[0].power); color = a;"), "");
}

#[test]
fn only_what_always_runs_is_certain() {
    for (body, expected) in [
        ("if (n > 0) color = look(a); color += look(b);", "a? b"),
        ("if (1 > 2) color = look(a); else color = look(b);", "b"),
        ("color = n > 0 ? look(a) : look(b);", "a? b?"),
        ("if (look(a).x > 0 && look(b).x > 0) color = vec4(1);", "a b?"),
        ("if (true || look(a).x > 0) color = look(b);", "b"),
        ("switch (n) { case 0: color = look(a); break; } color += look(b);", "a? b"),
        ("if (n > 0) return; color = look(a);", "a?"),
        ("if (n > 0) discard; color = look(a);", "a"),
        ("color = late(a) + look(b);", "a? b"),
        ("for (int i = -1; i <= 1; i++) color += look(a);", "a"),
        ("for (int i = 0; i < 0; i++) color += look(a);", ""),
        ("for (int i = 0; i < n; i++) color += look(a); color += look(b);", "a? b"),
        ("for (int i = 0; i < 9; i++) { if (i >= n) break; color += look(a); } color += look(b);", "a? b"),
        ("for (int i = 0; i < 9; i++) { switch (n) { case 0: continue; } color += look(a); }", "a?"),
        ("do color += look(a); while (n > 0); while (n > 0) color += look(b);", "a b?"),
        ("color.xy = textureSize(a, 0); if (n > 0) color = look(a);", "a?"),
    ] {
        assert_eq!(reached(body), expected, "{body}");
    }
}

#[test]
fn a_result_that_goes_nowhere_is_uncertain() {
    assert_eq!(reached("vec4 x = look(a), y = x * 2, z = look(b); color = z;"), "a? b");
    assert_eq!(reached("vec4 x, y; fill(a, x); fill(b, y); emit(y);"), "a? b");
    assert_eq!(reached("look(a);"), "a?");
}

#[test]
fn look_ups_name_their_levels() {
    for (stage, call, expected) in [
        (GL_FRAGMENT_SHADER, "texture(a, vec2(0))", Levels::Any),
        (GL_VERTEX_SHADER, "texture(a, vec2(0))", Levels::Base),
        (GL_FRAGMENT_SHADER, "textureLod(a, vec2(0), 0.0) + texelFetch(a, ivec2(0), 0)", Levels::Base),
        (GL_FRAGMENT_SHADER, "textureGather(a, vec2(0), 1)", Levels::Base),
        (GL_FRAGMENT_SHADER, "texelFetch(a, ivec2(0), n)", Levels::Chosen),
    ] {
        assert_eq!(uses_in(stage, &format!("color = {call};"))[0].levels, expected, "{call}");
    }
}

#[test]
fn images_are_read_written_or_measured() {
    for (body, expected) in [
        ("color = imageLoad(counts, ivec2(0));", (true, false)),
        ("imageStore(counts, ivec2(0), uvec4(1));", (false, true)),
        ("imageAtomicAdd(counts, ivec2(0), 1u);", (true, true)),
        ("color.xy = imageSize(counts);", (false, false)),
    ] {
        let image = &uses_in(GL_FRAGMENT_SHADER, body)[0];
        assert_eq!((image.reads, image.writes), expected, "{body}");
        assert_eq!((image.gl_type, image.format, image.is_certain), (GL_UNSIGNED_INT_IMAGE_2D, GL_R32UI, true));
    }
}

#[test]
fn predefined_macros_follow_the_context() {
    let source = b"#if defined GL_ES && defined GL_OES_EGL_image_external
        uniform samplerExternalOES s;
        #else
        uniform sampler2D s;
        #endif
        void main() { gl_FragColor = texture2D(s, vec2(0)); }";
    let gl_type = |is_es, has_it| {
        texture_uses(&[(GL_FRAGMENT_SHADER, source)], is_es, &|name| has_it && name.contains("OES")).unwrap()[0].gl_type
    };
    assert_eq!(
        [gl_type(true, true), gl_type(true, false), gl_type(false, true)],
        [GL_SAMPLER_EXTERNAL_OES, GL_SAMPLER_2D, GL_SAMPLER_2D]
    );
}
