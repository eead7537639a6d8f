# The tallow command.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(tallow ${sources})
target_include_directories(tallow PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(tallow PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(tallow PRIVATE tallow::import tallow::app)
