# These tests call setenv, and GL itself.
file(GLOB sources CONFIGURE_DEPENDS *_test.c)
foreach(source ${sources})
    get_filename_component(name ${source} NAME_WE)
    target_compile_definitions(${name} PRIVATE _XOPEN_SOURCE=700)
    target_include_directories(${name} PRIVATE ${tallow_glesv2_INCLUDE_DIRS})
endforeach()
target_link_libraries(app_scene_test PRIVATE PkgConfig::tallow_sdl2)
