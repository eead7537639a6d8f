# tallow::gles: frames drawn with OpenGL ES. It needs the Khronos headers, and links no GL library.
find_package(PkgConfig REQUIRED)
pkg_check_modules(tallow_glesv2 REQUIRED glesv2)

file(GLOB sources CONFIGURE_DEPENDS *.c es1/*.c es2/*.c)
add_library(tallow_gles STATIC ${sources})
add_library(tallow::gles ALIAS tallow_gles)
target_include_directories(tallow_gles PRIVATE ${PROJECT_SOURCE_DIR}/src ${tallow_glesv2_INCLUDE_DIRS})
target_link_libraries(tallow_gles PUBLIC tallow::core PRIVATE m)

file(GLOB shaders CONFIGURE_DEPENDS es2/shaders/*.glsl)
add_custom_command(OUTPUT es2_shaders.c
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/es2/shaders -DPREFIX=tl_es2_glsl
        -DOUTPUT=es2_shaders.c -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${shaders} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake VERBATIM)
target_sources(tallow_gles PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/es2_shaders.c)
