// All of the core: worlds, lights, shadows, fog, tiles and the CPU renderer.
#ifndef TALLOW_TALLOW_H
#define TALLOW_TALLOW_H

#include "tallow/caster.h"
#include "tallow/fix.h"
#include "tallow/fog.h"
#include "tallow/light.h"
#include "tallow/painter.h"
#include "tallow/query.h"
#include "tallow/raster.h"
#include "tallow/strips.h"
#include "tallow/tilemap.h"
#include "tallow/view.h"
#include "tallow/wall.h"

#if __STDC_HOSTED__
#include "tallow/hosted.h"
#endif

#endif
