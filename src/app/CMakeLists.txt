# tallow::app: windows, input, the main loop, back ends and PNG output.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(tallow_sdl2 REQUIRED IMPORTED_TARGET GLOBAL sdl2)
pkg_check_modules(tallow_spng REQUIRED IMPORTED_TARGET GLOBAL spng)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(tallow_app STATIC ${sources})
add_library(tallow::app ALIAS tallow_app)
target_include_directories(tallow_app PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(tallow_app PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(tallow_app
    PUBLIC tallow::core
    PRIVATE PkgConfig::tallow_sdl2 PkgConfig::tallow_spng Threads::Threads m)

# Only EGL's headers are needed: the library is loaded when a GL back end is chosen.
pkg_check_modules(tallow_egl QUIET egl)
if(TARGET tallow::gles AND tallow_egl_FOUND)
    target_sources(tallow_app PRIVATE gl/backend.c gl/headless.c gl/resolve.c gl/windowed.c)
    target_include_directories(tallow_app PRIVATE ${tallow_egl_INCLUDE_DIRS})
    target_link_libraries(tallow_app PRIVATE tallow::gles ${CMAKE_DL_LIBS})
    if(TARGET tallow::scene)
        target_sources(tallow_app PRIVATE gl/scene.c)
        target_link_libraries(tallow_app PRIVATE tallow::scene)
    endif()
else()
    target_sources(tallow_app PRIVATE gl/absent.c)
endif()
