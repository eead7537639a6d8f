# Khronos's headers are the list of which functions take floats.
find_path(TALLOW_GLES_HEADERS GLES/gl.h HINTS ${tallow_glesv2_INCLUDE_DIRS} REQUIRED)
target_compile_definitions(es1_device_test PRIVATE GLES_HEADERS="${TALLOW_GLES_HEADERS}")

# With this flag, any floating-point arithmetic in the ES 1.1 renderer fails to compile.
include(CheckCCompilerFlag)
check_c_compiler_flag(-mgeneral-regs-only tallow_has_general_regs)
if(tallow_has_general_regs AND NOT TALLOW_SANITIZE)
    file(GLOB es1_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/gles/es1/*.c)
    add_library(es1_without_floats OBJECT ${es1_sources} ${PROJECT_SOURCE_DIR}/src/gles/textures.c)
    target_include_directories(es1_without_floats PRIVATE ${PROJECT_SOURCE_DIR}/src ${TALLOW_GLES_HEADERS})
    target_link_libraries(es1_without_floats PRIVATE tallow::core)
    target_compile_options(es1_without_floats PRIVATE -mgeneral-regs-only -O0)
endif()
