# Adds to tallow_core the kernel sets of the CPU that the compiler builds for.
include(CheckCSourceCompiles)

set(kernels ${CMAKE_CURRENT_LIST_DIR})
target_sources(tallow_core PRIVATE ${kernels}/scalar.c)

check_c_source_compiles("
    #include <cpuid.h>
    #if !defined(__x86_64__) && !defined(__i386__)
    #error
    #endif
    int main(void) { return 0; }" TALLOW_X86)

if(TALLOW_X86)
    target_sources(tallow_core PRIVATE ${kernels}/find_x86.c ${kernels}/sse2.c ${kernels}/avx2.c)
    set_source_files_properties(${kernels}/sse2.c PROPERTIES COMPILE_OPTIONS -msse2)
    set_source_files_properties(${kernels}/avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
else()
    target_sources(tallow_core PRIVATE ${kernels}/find_scalar.c)
endif()
