# Leaves features out of tallow_core. Their names are those of src/base/features.h, in lower case.
set(TALLOW_WITHOUT "" CACHE STRING "Features to leave out of the core, such as walls;cones")

file(STRINGS ${PROJECT_SOURCE_DIR}/src/base/features.h features REGEX "^#ifndef TL_WITH_")
list(TRANSFORM features REPLACE "^#ifndef TL_WITH_" "")
list(TRANSFORM features TOLOWER)

foreach(feature IN LISTS TALLOW_WITHOUT)
    if(NOT feature IN_LIST features)
        list(JOIN features ", " known)
        message(FATAL_ERROR "TALLOW_WITHOUT names \"${feature}\", which is not one of: ${known}")
    endif()
    string(TOUPPER ${feature} name)
    target_compile_definitions(tallow_core PRIVATE TL_WITH_${name}=0)
endforeach()
