# Adds to tallow_core the kernel sets of the CPU that the compiler builds for.
include(CheckCSourceCompiles)

set(TALLOW_NEON AUTO CACHE STRING "On ARM, use NEON: ON, OFF, or AUTO for where the CPU has it")
set_property(CACHE TALLOW_NEON PROPERTY STRINGS ON OFF AUTO)

# Sets `result` to whether a preprocessor condition holds and a header compiles, with some more flags.
function(tallow_check_cpu result condition header)
    list(JOIN ARGN " " CMAKE_REQUIRED_FLAGS)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    check_c_source_compiles("#if !(${condition})\n#error\n#endif\n#include <${header}>\nint probe;" ${result})
endfunction()

set(kernels ${CMAKE_CURRENT_LIST_DIR})
set(neon "defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)")
set(neon_flags -march=armv7-a -mfpu=neon)

tallow_check_cpu(TALLOW_X86 "defined(__x86_64__) || defined(__i386__)" cpuid.h)
if(NOT TALLOW_X86 AND TALLOW_NEON)
    tallow_check_cpu(TALLOW_HAS_NEON "${neon}" arm_neon.h)
    if(NOT TALLOW_HAS_NEON)
        tallow_check_cpu(TALLOW_MAY_HAVE_NEON "${neon} && defined(__linux__)" sys/auxv.h ${neon_flags})
    endif()
endif()

if(TALLOW_X86)
    set(sets find_x86.c sse2.c avx2.c)
    set_source_files_properties(${kernels}/sse2.c PROPERTIES COMPILE_OPTIONS -msse2)
    set_source_files_properties(${kernels}/avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
elseif(TALLOW_NEON AND TALLOW_HAS_NEON)
    set(sets find_neon.c neon.c)
elseif(TALLOW_NEON STREQUAL "AUTO" AND NOT TALLOW_MAY_HAVE_NEON OR NOT TALLOW_NEON)
    set(sets find_portable.c)
else()
    # Only this file may hold NEON instructions, so that the rest runs on a CPU that lacks them.
    set_source_files_properties(${kernels}/neon.c PROPERTIES COMPILE_OPTIONS "${neon_flags}")
    if(TALLOW_NEON STREQUAL "AUTO")
        set(sets find_arm_linux.c neon.c)
    else()
        set(sets find_neon.c neon.c)
    endif()
endif()

# Flash is scarce, and the scalar set is only the yardstick of the others.
if(CMAKE_SYSTEM_NAME STREQUAL "Generic" AND sets STREQUAL "find_portable.c")
    set(sets find_word.c word.c)
    # GCC would interleave the unrolled pixels, and run out of registers.
    set_source_files_properties(${kernels}/word.c PROPERTIES
        COMPILE_OPTIONS $<$<C_COMPILER_ID:GNU>:-fno-schedule-insns>)
else()
    list(APPEND sets scalar.c word.c)
endif()

list(TRANSFORM sets PREPEND ${kernels}/)
target_sources(tallow_core PRIVATE ${sets})
