# These tests plug in virtual pads, and count calls to the allocator.
target_link_libraries(input_test PRIVATE PkgConfig::tallow_sdl2)
target_link_libraries(main_loop_test PRIVATE PkgConfig::tallow_sdl2)
target_link_options(main_loop_test PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc)
