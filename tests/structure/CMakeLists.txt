# Tells the tests of structure which compiler and which library to look at.
set_property(TEST core_library_test public_headers_test APPEND PROPERTY ENVIRONMENT
    "CC=${CMAKE_C_COMPILER}" "CMAKE=${CMAKE_COMMAND}" "TALLOW_CORE=$<TARGET_FILE:tallow_core>")

# A sanitizer brings globals and calls of its own.
if(TALLOW_SANITIZE)
    set_property(TEST core_library_test PROPERTY DISABLED TRUE)
endif()
