//! Inert commands that make, bind and describe objects.

use super::table::serve;
use crate::context::Gl;
use crate::rules::Error;

serve! {
    (gl: &mut Gl) -> Error;
    glCreateProgram() => Ok(super::outputs::fresh_name());
}
