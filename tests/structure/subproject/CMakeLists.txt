# A game that takes Tallow in as a subproject.
cmake_minimum_required(VERSION 3.21)
project(game LANGUAGES C)
add_subdirectory(../../.. tallow)
add_executable(game game.c)
target_link_libraries(game PRIVATE tallow::core)
