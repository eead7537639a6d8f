# tallow-bench, which `tallow bench` runs. It alone links other renderers, to measure against them.
find_package(PkgConfig REQUIRED)
pkg_check_modules(pixman REQUIRED IMPORTED_TARGET pixman-1)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(tallow-bench ${sources})
target_include_directories(tallow-bench PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(tallow-bench SYSTEM PRIVATE ${tallow_cglm_INCLUDE_DIRS})
target_compile_definitions(tallow-bench PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(tallow-bench PRIVATE tallow::scene tallow::import tallow::app PkgConfig::pixman m)
