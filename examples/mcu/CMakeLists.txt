# The scene's preview on a desktop. firmware/ is a project of its own, for the chip.
add_executable(tallow-mcu preview.c scene.c art.c)
target_link_libraries(tallow-mcu PRIVATE tallow::core)
