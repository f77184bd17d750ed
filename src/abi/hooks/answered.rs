//! Commands, besides those of the commands' own tables, that the layer may answer or change.

layered! {
    entry(layer) -> ();
    glGetError() => layer.get_error();
    glGetString(name) => layer.get_string(name);
    glGetStringi(name, index) => layer.get_indexed_string(name, index);
    glGetBooleanv(pname, out) => layer.get(pname, out);
    glGetIntegerv(pname, out) => layer.get(pname, out);
    glGetInteger64v(pname, out) => layer.get(pname, out);
    glGetFloatv(pname, out) => layer.get(pname, out);
    glGetDoublev(pname, out) => layer.get(pname, out);
    glGetInternalformativ(target, format, pname, room, out) => layer.get_internal_format(target, format, pname, room, out);
    glGetInternalformati64v(target, format, pname, room, out) =>
        layer.get_internal_format(target, format, pname, room, out);
    glGetPointerv(pname, out) => layer.get_pointer(pname, out);
    glDebugMessageCallback(function, user) => layer.set_callback(function, user.address());
    glEGLImageTargetTexture2DOES(target, _) => layer.attach_egl_image(target);
    glEGLImageTargetTexStorageEXT(target, _, _) => layer.attach_egl_image(target);
}
