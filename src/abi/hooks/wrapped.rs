//! Other calls that need more than a rule and an effect around the driver's, while someone listens.

layered! {
    entry(layer) -> ();
    glClear(mask) => layer.clear(mask);
    glBegin(_) => layer.begin_primitive();
    glEnd() => layer.end_primitive();
    glEndList() => layer.end_list();
    glCallList(list) => layer.call_list(Some(list));
    glCallLists(_, _, _) => layer.call_list(None);
}
