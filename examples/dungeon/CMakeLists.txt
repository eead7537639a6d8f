# The rules are a library of their own, so that the tests can play with no window.
add_library(dungeon_rules STATIC game.c guards.c things.c)
target_include_directories(dungeon_rules PUBLIC .)
target_link_libraries(dungeon_rules PUBLIC tallow::import tallow::app)
target_compile_definitions(dungeon_rules PUBLIC DUNGEON_MAP="${CMAKE_CURRENT_SOURCE_DIR}/dungeon.tmx")

add_executable(tallow-dungeon main.c hud.c)
target_link_libraries(tallow-dungeon PRIVATE dungeon_rules)
