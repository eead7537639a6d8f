// Hints that trade the size of code for its speed. They change no result.
#ifndef TL_BASE_COMPILER_H
#define TL_BASE_COMPILER_H

/// Before a loop of up to 16 rounds.
#if defined(__GNUC__) && !defined(__OPTIMIZE_SIZE__)
#define TL_UNROLLED _Pragma("GCC unroll 16")
#else
#define TL_UNROLLED
#endif

/// Keeps a function out of its callers, so that it has the registers to itself and its stack only while it
/// runs.
#ifdef __GNUC__
#define TL_APART __attribute__((noinline))
#else
#define TL_APART
#endif

/// In place of `static inline`, for a few instructions that run for every pixel, even in a build for size.
#ifdef __GNUC__
#define TL_INLINED static inline __attribute__((always_inline))
#else
#define TL_INLINED static inline
#endif

/// A pointer that is sure to be a multiple of `bytes`.
#ifdef __GNUC__
#define TL_ALIGNED(pointer, bytes) __builtin_assume_aligned(pointer, bytes)
#else
#define TL_ALIGNED(pointer, bytes) (pointer)
#endif

/// In place of `static inline`, for a helper that takes dozens of bytes on a 32-bit CPU, though the compiler
/// counts it as small. A build for size links one copy of it, so its name must be unique in the library.
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__) && defined(__ELF__)
#define TL_BULKY __attribute__((noinline, weak))
#else
#define TL_BULKY static inline
#endif

#endif
