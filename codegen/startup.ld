/*
 * Gathers the code that a first context and texture run. The kernel maps a file 64 KiB at a time, so that code, left
 * among the rest, costs twice the page faults and memory. A pattern that stops matching costs only speed.
 */
SECTIONS {
  .text.startup : {
    *(.text.*7texshim7profile* .text.*7texshim8settings* .text.*7texshim2gl5names*)
    *(.text.*10standalone8contexts* .text.*standalone..contexts* .text.*7texshim5guard* .text.*3abi5route2of*)
    *(.text.*3abi5route16decide_by_asking* .text.*5layer9libraries* .text.*5layer6linker* .text.*5layer8contexts*)
    *(.text.*13window_system3egl* .text.*13window_system6system* .text.*13window_system7request*)
    *(.text.*13window_system5serve* .text.*7exports8dispatch* .text.*7exports5thunk* .text.*5words7as_word*)
    *(.text.*5words6decode*egl* .text.egl*)
    *(.text.*4host10invitation* .text.*7Context3new* .text.*12Framebuffers3new* .text.*7context7objects*)
    *(.text.glGenTextures .text.glBindTexture .text.glTexStorage2D .text.glGetTexParameteriv .text.glGetError)
    *(.text.glDeleteTextures .text.*drop_in_place*texshim..rules* .text.*drop_in_place*texshim..context..texture*)
    *(.text.*once_cell* .text.*4once* .text.*3std4path* .text.*3env* .text.*5c_str* .text.*___rustc* .text.*8set_hook*)
    *(.text.*7raw_vec* .text.*from_iter* .text.*8try_fold* .text.*9hashbrown* .text.*5btree3map*insert*)
    *(.text.*3fmt5write .text.*12format_inner* .text.*9Formatter3pad .text.*6String*3fmt* .text.*ARGV_INIT*)
  }
} INSERT BEFORE .text;
