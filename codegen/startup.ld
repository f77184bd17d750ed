/*
 * Gathers the code that a first context and texture run. The kernel maps a file 64 KiB at a time, so that code, left
 * among the rest, costs twice the page faults and memory. Callgrind with --dump-instr=yes shows what runs, and a pattern
 * that stops matching costs only speed.
 */
SECTIONS {
  .text.startup : {
    *(.text.*7texshim2gl5names* .text.*7Profile3new* .text.*11Environment4read* .text.*6Config11profile_for*)
    *(.text.*6Config6edited* .text.*10standalone8contexts* .text.*4host10invitation* .text.*4host5turns*)
    *(.text.*5guard7quietly* .text.*3abi5route* .text.*7exports8dispatch* .text.*7exports5thunk* .text.*20in_own_window*)
    *(.text.*6linker7in_libc* .text.*17find_and_remember* .text.*4role8is_guest* .text.*3elf4find* .text.*11has_gl_name*)
    *(.text.*7Request4plan* .text.*13window_system6system* .text.*3egl8contexts* .text.*3egl8displays* .text.*3egl3run*)
    *(.text.*3egl7current* .text.*13window_system5serve* .text.*13deliver_error* .text.*10Attributes7checked*)
    *(.text.*5words7as_word* .text.*5words6decode*egl* .text.egl*)
    *(.text.*7Context3new* .text.*12Framebuffers3new* .text.*8Observer3new* .text.*Slab*4grow* .text.*9add_units*)
    *(.text.glGenTextures .text.glBindTexture .text.glTexStorage2D .text.glGetTexParameteriv .text.glGetError)
    *(.text.*drop_in_place*texshim..rules..state* .text.*drop_in_place*texshim..context..texture*)
    *(.text.*once_cell* .text.*4once* .text.*3env* .text.*5c_str* .text.*___rustc* .text.*8set_hook* .text.*ARGV_INIT*)
    *(.text.*7raw_vec* .text.*14reserve_rehash* .text.*12insert_entry* .text.*3Vec*6retain* .text.*Vec$LT*6retain*)
    *(.text.*15initialize_with* .text.*6FnOnce9call_once17* .text.*10next_match* .text.*6memchr*)
    *(.text.*3fmt5write .text.*12format_inner* .text.*9Formatter3pad .text.*6String*3fmt* .text.*3fmteNt*7Display*)
  }
} INSERT BEFORE .text;
