# The core library, and the parts around it. Sources, examples and tests are found by folder.
cmake_minimum_required(VERSION 3.21)
project(tallow VERSION 0.1.0 LANGUAGES C)

include(cmake/settings.cmake)
include(cmake/parts.cmake)

file(GLOB core_sources CONFIGURE_DEPENDS
    src/base/*.c src/frame/*.c src/world/*.c src/tilemap/*.c src/wall/*.c src/fog/*.c src/light/*.c
    src/view/*.c src/raster/*.c src/strips/*.c)
add_library(tallow_core STATIC ${core_sources})
add_library(tallow::core ALIAS tallow_core)
target_include_directories(tallow_core PUBLIC include PRIVATE src)
target_compile_features(tallow_core PUBLIC c_std_11)
include(cmake/features.cmake)
include(src/raster/kernels/kernels.cmake OPTIONAL)

tallow_part(SCENE "the 3D engine" PACKAGES cglm)
if(with_SCENE)
    tallow_add_folder(src/scene)
endif()

tallow_part(IMPORT "the Tiled importer" PACKAGES expat libcjson zlib libzstd spng stb)
if(with_IMPORT)
    tallow_add_folder(src/import)
endif()

tallow_part(GLES "the OpenGL ES renderers" PACKAGES glesv2)
if(with_GLES)
    tallow_add_folder(src/gles)
endif()

tallow_part(APP "windows, input and PNG output" PACKAGES sdl2 spng)
if(with_APP)
    tallow_add_folder(src/app)
endif()

# Everything that goes in bin/.
if(PROJECT_IS_TOP_LEVEL)
    add_custom_target(programs)
endif()

tallow_part(PROGRAMS "the tallow command and the examples" TOP_LEVEL TARGETS tallow::import tallow::app)
if(with_PROGRAMS)
    file(GLOB examples CONFIGURE_DEPENDS LIST_DIRECTORIES true RELATIVE ${PROJECT_SOURCE_DIR} examples/*)
    foreach(folder src/cli ${examples})
        tallow_add_programs(${folder})
    endforeach()
endif()

tallow_part(BENCH "the benchmark" TOP_LEVEL PACKAGES pixman-1 TARGETS tallow::scene tallow::import tallow::app)
if(with_BENCH)
    tallow_add_programs(bench)
endif()

tallow_part(TESTS "the tests" TOP_LEVEL PACKAGES cmocka)
if(with_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
