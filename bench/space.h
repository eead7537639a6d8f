// The 3D engine's work: updating, culling and sorting, with no drawing.
#ifndef BENCH_SPACE_H
#define BENCH_SPACE_H

/// Times it beside bare matrix products, and prints the times and their ratios.
void run_space(int rounds);

#endif
