//! Errors, queries of the context, capabilities and debug output.

use crate::context::observe::Observation::{GroupPopped, GroupPushed};
use crate::gl::GL_NO_ERROR;
use crate::report::debug::{Callback, LogOutputs, Pattern};

commands! {
    gl;
    glGetError() => Ok(gl.get_error());
    // Every command is complete when it returns, and a context is never lost.
    glFlush() => Ok(());
    glFinish() => Ok(());
    glGetGraphicsResetStatus() => Ok(GL_NO_ERROR);
    glGetGraphicsResetStatusARB() => Ok(GL_NO_ERROR);

    glGetString(name) => gl.get_string(name);
    glGetStringi(name, index) => gl.get_indexed_string(name, index);
    glGetBooleanv(pname, out) => gl.get(pname, out);
    glGetIntegerv(pname, out) => gl.get(pname, out);
    glGetInteger64v(pname, out) => gl.get(pname, out);
    glGetFloatv(pname, out) => gl.get(pname, out);
    glGetDoublev(pname, out) => gl.get(pname, out);
    glGetBooleani_v(pname, index, out) => gl.get_indexed(pname, index, out);
    glGetIntegeri_v(pname, index, out) => gl.get_indexed(pname, index, out);
    glGetInteger64i_v(pname, index, out) => gl.get_indexed(pname, index, out);
    glGetFloati_v(pname, index, out) => gl.get_indexed(pname, index, out);
    glGetDoublei_v(pname, index, out) => gl.get_indexed(pname, index, out);
    glGetMultisamplefv(pname, index, out) => gl.get_sample_position(pname, index, out);
    glGetPointerv(pname, out) => gl.get_pointer(pname, out);

    glEnable(capability) => gl.set_enabled(capability, None, true);
    glDisable(capability) => gl.set_enabled(capability, None, false);
    glIsEnabled(capability) => gl.is_enabled(capability, None);
    glEnablei(capability, index) => gl.set_enabled(capability, Some(index), true);
    glDisablei(capability, index) => gl.set_enabled(capability, Some(index), false);
    glIsEnabledi(capability, index) => gl.is_enabled(capability, Some(index));

    glDebugMessageCallback(function, user) => {
        gl.context.debug.callback = Callback { function: function.address(), user: user.address() };
        Ok(())
    };
    glDebugMessageControl(source, kind, severity, count, ids, enabled) =>
        gl.context.debug.control(Pattern { source, kind, severity }, count, ids, enabled);
    glDebugMessageInsert(source, kind, id, severity, length, text) =>
        gl.context.debug.insert(Pattern { source, kind, severity }, id, length, text);
    glGetDebugMessageLog(count, capacity, sources, kinds, ids, severities, lengths, text) =>
        gl.context.debug.fetch(count, capacity, LogOutputs { sources, kinds, ids, severities, lengths, text });
    glPushDebugGroup(source, id, length, text) =>
        gl.context.debug.push_group(source, id, length, text).map(|()| gl.observe(GroupPushed));
    glPopDebugGroup() => gl.context.debug.pop_group().map(|()| gl.observe(GroupPopped));
    glObjectLabel(identifier, name, length, text) => gl.set_label(identifier, name, length, text);
    glGetObjectLabel(identifier, name, capacity, length, text) =>
        gl.label(identifier, name)?.get(capacity, length, text);
}
