//! The attribute stacks, and the commands of drawing that reach what clears and blits obey.

use crate::gl::{GL_SCISSOR_BOX, GL_VIEWPORT};

commands! {
    gl;
    glPushAttrib(mask) => gl.push_attributes(mask);
    glPopAttrib() => gl.pop_attributes();
    glPushClientAttrib(mask) => gl.push_client_attributes(mask);
    glPopClientAttrib() => gl.pop_client_attributes();
    glClientAttribDefaultEXT(mask) => gl.reset_client_attributes(mask);
    glPushClientAttribDefaultEXT(mask) =>
        gl.push_client_attributes(mask).and_then(|()| gl.reset_client_attributes(mask));
    glHint(target, mode) => gl.hint(target, mode);

    glScissorIndexed(index, x, y, w, h) => gl.set_rectangle(GL_SCISSOR_BOX, index, [x, y, w, h]);
    glScissorIndexedv(index, rect) => gl.set_rectangles(GL_SCISSOR_BOX, index, 1, rect);
    glScissorArrayv(first, count, rects) => gl.set_rectangles(GL_SCISSOR_BOX, first, count, rects);
    glViewportIndexedf(index, x, y, w, h) => gl.set_rectangle(GL_VIEWPORT, index, [x, y, w, h]);
    glViewportIndexedfv(index, rect) => gl.set_rectangles(GL_VIEWPORT, index, 1, rect);
    glViewportArrayv(first, count, rects) => gl.set_rectangles(GL_VIEWPORT, first, count, rects);
}
