# Khronos's headers are the list of which functions take floats.
find_path(TALLOW_GLES_HEADERS GLES/gl.h HINTS ${tallow_glesv2_INCLUDE_DIRS} REQUIRED)
target_compile_definitions(es1_device_test PRIVATE GLES_HEADERS="${TALLOW_GLES_HEADERS}")
