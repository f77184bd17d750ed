//! Committed files that are made from the code. These tests fail when one is stale; `scripts/regenerate` rewrites them.

use std::path::Path;

fn check(path: &str, fresh: &str) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("TEXSHIM_REGENERATE").is_some() {
        std::fs::write(&file, fresh).unwrap();
    }
    assert!(std::fs::read_to_string(&file).unwrap() == fresh, "{path} is stale; run scripts/regenerate");
}

#[test]
fn the_header_is_current() {
    check("include/texshim.h", include_str!(concat!(env!("OUT_DIR"), "/texshim.h")));
}
