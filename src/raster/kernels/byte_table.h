// A curve's samples for the kernel sets that look them up in memory, having no shuffle to do it in registers.
#ifndef TL_RASTER_BYTE_TABLE_H
#define TL_RASTER_BYTE_TABLE_H

#include <stdint.h>

typedef struct lanes_table {
    const uint8_t *bytes;
} lanes_table;

/// At least 32 bytes can be read, whatever `count` is.
static inline lanes_table lanes_table_load(const uint8_t *bytes, int32_t count)
{
    (void)count;
    return (lanes_table){bytes};
}

#endif
