# tallow::scene: 3D scenes, made into draw lists. It needs cglm's headers, and has no GL in it.
find_package(PkgConfig REQUIRED)
pkg_check_modules(tallow_cglm REQUIRED cglm)

file(GLOB sources CONFIGURE_DEPENDS *.c ../texture/*.c)
add_library(tallow_scene STATIC ${sources})
add_library(tallow::scene ALIAS tallow_scene)
target_include_directories(tallow_scene PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(tallow_scene SYSTEM PRIVATE ${tallow_cglm_INCLUDE_DIRS})
target_link_libraries(tallow_scene PUBLIC tallow::core PRIVATE m)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    # So that a square root is one instruction.
    target_compile_options(tallow_scene PRIVATE -fno-math-errno)
endif()
