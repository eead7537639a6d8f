find_package(PkgConfig REQUIRED)
pkg_check_modules(game_libraries REQUIRED IMPORTED_TARGET sdl2>=2.0.18 spng)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(tallow-sdl ${sources})
target_link_libraries(tallow-sdl PRIVATE tallow::core PkgConfig::game_libraries)
