# tallow::gles: frames drawn with OpenGL ES. It needs the Khronos headers, and links no GL library.
find_package(PkgConfig REQUIRED)
pkg_check_modules(tallow_glesv2 REQUIRED glesv2)

file(GLOB sources CONFIGURE_DEPENDS *.c es1/*.c es2/*.c)
add_library(tallow_gles STATIC ${sources})
add_library(tallow::gles ALIAS tallow_gles)
target_include_directories(tallow_gles PRIVATE ${PROJECT_SOURCE_DIR}/src ${tallow_glesv2_INCLUDE_DIRS})
target_link_libraries(tallow_gles PUBLIC tallow::core PRIVATE m)
