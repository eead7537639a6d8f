cmake_minimum_required(VERSION 3.21)
project(tallow VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options(-Wall -Wextra -Wconversion -Wshadow)

file(GLOB core_sources CONFIGURE_DEPENDS
    src/base/*.c src/frame/*.c src/world/*.c src/tilemap/*.c src/wall/*.c src/fog/*.c src/light/*.c
    src/view/*.c src/raster/*.c)
add_library(tallow_core STATIC ${core_sources})
add_library(tallow::core ALIAS tallow_core)
target_include_directories(tallow_core PUBLIC include PRIVATE src)
include(src/raster/kernels/kernels.cmake OPTIONAL)

# Each tests/MODULE/NAME_test.c is one cmocka program.
enable_testing()
file(GLOB tests CONFIGURE_DEPENDS tests/*/*_test.c)
foreach(source ${tests})
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_include_directories(${name} PRIVATE src tests)
    target_link_libraries(${name} PRIVATE tallow::core cmocka m)
    add_test(NAME ${name} COMMAND ${name})
endforeach()
