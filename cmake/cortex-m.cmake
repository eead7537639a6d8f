# A toolchain file for a Cortex-M with no operating system and no FPU. TALLOW_CPU is a name for -mcpu.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(TALLOW_CPU cortex-m0 CACHE STRING "The CPU, such as cortex-m0, cortex-m0plus or cortex-m3")
set(CMAKE_TRY_COMPILE_PLATFORM_VARIABLES TALLOW_CPU)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_FLAGS_INIT "-mcpu=${TALLOW_CPU} -mthumb -mfloat-abi=soft -ffunction-sections -fdata-sections")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-Wl,--gc-sections")
# The host's libraries are of no use.
set(ENV{PKG_CONFIG_LIBDIR} ${CMAKE_CURRENT_LIST_DIR}/none)
