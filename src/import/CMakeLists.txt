# tallow::import: files of other programs, read into the core's descriptors.
find_package(PkgConfig REQUIRED)
pkg_check_modules(tallow_import_needs REQUIRED IMPORTED_TARGET GLOBAL expat libcjson zlib libzstd spng stb)

file(GLOB sources CONFIGURE_DEPENDS *.c tiled/*.c)
add_library(tallow_import STATIC ${sources})
add_library(tallow::import ALIAS tallow_import)
target_include_directories(tallow_import PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(tallow_import PUBLIC tallow::core PRIVATE PkgConfig::tallow_import_needs m)

# Models need the 3D engine. Maps do not, and a program that loads only maps links none of it.
if(TARGET tallow::scene)
    file(GLOB model_sources CONFIGURE_DEPENDS gltf/*.c)
    target_sources(tallow_import PRIVATE ${model_sources})
    target_link_libraries(tallow_import PUBLIC tallow::scene)
endif()
