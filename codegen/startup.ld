/*
 * Gathers the code that a first context and texture run. The kernel maps a file 64 KiB at a time, so that code, left
 * among the rest, costs three times the memory and half as much time again. Callgrind with --dump-instr=yes shows what
 * runs, and a pattern that stops matching costs only speed. Those that match much more than is wanted come last.
 */
SECTIONS {
  .text.startup : {
    *(.text.*ARGV_INIT* .text.*4host10invitation* .text.*11has_gl_name* .text.*5layer3elf4find* .text.*4role8is_guest*)
    *(.text.*6linker7in_libc* .text.*17find_and_remember* .text.*7exports8dispatch* .text.*5thunk5enter*)
    *(.text.*5layer6thread4find* .text.*11thread_slot5slots3set* .text.*17watch_this_thread*)
    *(.text.*9Registers9arguments* .text.*20in_own_window* .text.*7Command6c_name* .text.*7Strings3get*)
    *(.text.*11Environment4read* .text.*6Config11profile_for* .text.*6Config6edited* .text.*7Profile3new*)
    *(.text.*7Request4plan* .text.*13window_system5serve* .text.*22dispatch_window* .text.*15synchronize_all*)
    *(.text.egl* .text.*5words6decode*egl* .text.*3egl3run* .text.*3egl7current* .text.*3egl8displays*)
    *(.text.*6system6system* .text.*6System12make_current* .text.*6System13lend_surfaces* .text.*6System14create_context*)
    *(.text.*6System17is_held_elsewhere* .text.*6System6add_as* .text.*10standalone8contexts5build*)
    *(.text.*10standalone8contexts6create* .text.*10standalone8contexts12make_current* .text.*4host5turns*)
    *(.text.*7context7Context3new* .text.*12Framebuffers3new* .text.*8Observer3new* .text.*9add_units*)
    *(.text.*Slab*4grow* .text.*Slab*7enlarge* .text.*NameTable*4grow* .text.*Names*8generate*)
    *(.text.*3run5admit* .text.*3run6finish* .text.*17create_for_target* .text.*15texture_storage*)
    *(.text.glGenTextures .text.glBindTexture .text.glTexStorage2D .text.glGetTexParameteriv)
    *(.text.*drop_in_place*state..Images$GT$17* .text.*BTreeMap*6insert17* .text.*HashMap*6retain17*)
    *(.text.*9once_cell3imp* .text.*once_cell..imp* .text.*4sync4once* .text.*3std3env* .text.*3env4unix*)
    *(.text.*4CStr* .text.*4Wtf88into_box* .text.*___rustc* .text.*8set_hook* .text.*15initialize_with*)
    *(.text.*5slice6memchr* .text.*CharSearcher*10next_match* .text.*9super_nth* .text.*try_trait..Wrapped*)
    *(.text.*chain..Chain*8try_fold* .text.*Vec$LT*6retain* .text.*11finish_grow* .text.*21do_reserve_and_handle*)
    *(.text.*8grow_one* .text.*10standalone8contexts4with* .text.*3run7prepare* .text.*6FnOnce9call_once17*)
    *(.text.*5words7as_word*)
  }
} INSERT BEFORE .text;
