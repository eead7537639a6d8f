add_executable(tallow-framebuffer main.c art.c screen.c)
target_link_libraries(tallow-framebuffer PRIVATE tallow::core)
