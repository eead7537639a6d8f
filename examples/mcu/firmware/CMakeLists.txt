# The firmware. Configure it with --toolchain cmake/cortex-m.cmake and -DCMAKE_BUILD_TYPE=MinSizeRel.
cmake_minimum_required(VERSION 3.21)
project(firmware LANGUAGES C)

# Link-time optimisation saves a sixth of the code. Left alone, its inlining would deepen the stack.
add_compile_options(-flto -ffat-lto-objects -fconserve-stack -fno-inline-functions-called-once)
add_link_options(-flto -flto-partition=one -fconserve-stack)

# What the scene does not use. Take a name out to have that feature back.
set(unused walls grids suns cones falloffs cookies normal_maps emission smooth fog_heights slanted_fog wakes
    index)
set(TALLOW_WITHOUT "${unused}" CACHE STRING "Features to leave out of the core")

add_subdirectory(../../.. tallow) # wherever Tallow is

add_executable(firmware.elf main.c board.c ../scene.c ../art.c)
target_include_directories(firmware.elf PRIVATE ..)
target_link_libraries(firmware.elf PRIVATE tallow::core)
target_link_options(firmware.elf PRIVATE
    -nostartfiles -L${PROJECT_SOURCE_DIR} -Tmicrobit.ld -Wl,-Map=${PROJECT_BINARY_DIR}/firmware.map)
set_property(TARGET firmware.elf PROPERTY LINK_DEPENDS
    ${PROJECT_SOURCE_DIR}/microbit.ld ${PROJECT_SOURCE_DIR}/sections.ld)
