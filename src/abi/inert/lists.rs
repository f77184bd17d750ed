//! Display lists. They are not inert, but their arguments arrive as words too.

use crate::context::Gl;
use crate::rules::Breach;
use crate::words::serve;

serve! {
    (gl: &mut Gl) -> Breach;
    glGenLists(count) => gl.gen_lists(count);
    glDeleteLists(first, count) => gl.delete_lists(first, count);
    glIsList(list) => Ok(gl.is_list(list));
    glNewList(list, mode) => gl.new_list(list, mode);
    glEndList() => gl.end_list();
    glListBase(base) => gl.list_base(base);
    // `abi::lists` runs these, because it counts how deeply they nest.
    glCallList(_) => Ok(());
    glCallLists(_, _, _) => Ok(());
}
