# tallow::gles: frames drawn with OpenGL ES. It needs the Khronos headers, and links no GL library.
find_package(PkgConfig REQUIRED)
pkg_check_modules(tallow_glesv2 REQUIRED glesv2)

file(GLOB sources CONFIGURE_DEPENDS *.c es1/*.c es2/*.c)
add_library(tallow_gles STATIC ${sources})
add_library(tallow::gles ALIAS tallow_gles)
target_include_directories(tallow_gles PRIVATE ${PROJECT_SOURCE_DIR}/src ${tallow_glesv2_INCLUDE_DIRS})
target_link_libraries(tallow_gles PUBLIC tallow::core PRIVATE m)

function(embed_shaders part)
    set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${part}/shaders)
    file(GLOB shaders CONFIGURE_DEPENDS ${folder}/*.glsl)
    add_custom_command(OUTPUT ${part}_shaders.c
        COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DPREFIX=tl_${part}_glsl
            -DOUTPUT=${part}_shaders.c -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
        DEPENDS ${shaders} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake VERBATIM)
    target_sources(tallow_gles PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${part}_shaders.c)
endfunction()

embed_shaders(es2)

# Nothing in 2D refers to these objects, so the linker leaves them and the scene out of a 2D program.
if(TARGET tallow::scene)
    file(GLOB sources CONFIGURE_DEPENDS 3d/*.c)
    target_sources(tallow_gles PRIVATE ${sources})
    target_link_libraries(tallow_gles PRIVATE tallow::scene)
    embed_shaders(3d)
endif()
