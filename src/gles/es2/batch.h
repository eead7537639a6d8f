// Shapes gathered into draw calls. A call ends when the brush or a uniform changes, and GL hears only of
// changes.
#ifndef TL_GLES_ES2_BATCH_H
#define TL_GLES_ES2_BATCH_H

#include "gles/device.h"
#include "gles/es2/field.h"
#include "gles/es2/functions.h"

#define TL_ES2_UNITS 3
#define TL_ES2_ATTRIBUTES 8 ///< that every device has
#define TL_ES2_FLOATS 65536

typedef enum tl_es2_shader {
    TL_ES2_ART,
    TL_ES2_NORMALS,
    TL_ES2_FLAT,
    TL_ES2_WEDGE,
    TL_ES2_GLOW,
    TL_ES2_ONE_STRIP,
    TL_ES2_TWO_STRIPS,
    TL_ES2_PLAIN_LIGHT,
    TL_ES2_PLAIN_LIGHT_BUMPED,
    TL_ES2_ANY_LIGHT,
    TL_ES2_ANY_LIGHT_BUMPED,
    TL_ES2_FOG,
    TL_ES2_SHOW,
    TL_ES2_SHADERS,
} tl_es2_shader;

typedef enum tl_es2_uniform {
    TL_ES2_PLACE,
    TL_ES2_DITHER,
    TL_ES2_AMBIENT,
    TL_ES2_STYLE,
    TL_ES2_UNIFORMS,
} tl_es2_uniform;

typedef enum tl_es2_blend {
    TL_ES2_REPLACE,
    TL_ES2_OVER,
    TL_ES2_SHINE, ///< adds the colour times the target's alpha, and adds the alpha
    /// The rest change only the target's alpha, a, by the source's, s.
    TL_ES2_KEEP,
    TL_ES2_ADD,
    TL_ES2_SUBTRACT,
    TL_ES2_MULTIPLY,
    TL_ES2_OCCLUDE, ///< a * (1 - s)
    TL_ES2_GROW,    ///< a * (1 + s)
    TL_ES2_MAX,     ///< unless the batch `has_max`, the shapes of one call must not overlap
} tl_es2_blend;

typedef struct tl_es2_brush {
    tl_es2_shader shader;
    tl_es2_blend blend;
    GLenum depth_test;             ///< (none)
    GLuint textures[TL_ES2_UNITS]; ///< (left as it is)
} tl_es2_brush;

typedef struct tl_es2_program {
    GLuint name;
    int fields; ///< in fours
    GLint locations[TL_ES2_UNIFORMS];
    GLfloat uniforms[TL_ES2_UNIFORMS][4]; ///< as GL has them
} tl_es2_program;

typedef struct tl_es2_batch {
    tl_gles *gles;
    tl_gl_es2 gl;
    bool has_max, has_highp;
    tl_es2_program programs[TL_ES2_SHADERS];
    GLuint buffers[2];
    tl_es2_brush brush, sent;
    int sent_fields;
    GLfloat uniforms[TL_ES2_UNIFORMS][4];
    uint32_t vertex_count, index_count;
    GLfloat vertices[TL_ES2_FLOATS];
    GLushort indices[TL_ES2_FLOATS / 2];
} tl_es2_batch;

#define TL_ES2(batch, name) TL_GL_FROM((batch)->gles, (batch)->gl, name)

/// Where a shape goes: moved by (x, y) from its place in the view, at a depth from 0 to 65,535.
typedef struct tl_es2_place {
    int32_t x, y, depth;
} tl_es2_place;

tl_status tl_es2_compile(tl_es2_batch *batch, tl_error *error);

/// Takes GL's state over from its owner, and hands it back.
void tl_es2_begin(tl_es2_batch *batch);
void tl_es2_end(tl_es2_batch *batch);

void tl_es2_use(tl_es2_batch *batch, tl_es2_brush brush);
void tl_es2_set(tl_es2_batch *batch, tl_es2_uniform uniform, double x, double y, double z, double w);

/// `fields` are the shader's varyings, four to each.
void tl_es2_fill(tl_es2_batch *batch, const tl_es2_shape *shape, tl_es2_place place,
                 const tl_es2_field *fields);

/// With TL_ES2_FLAT: a rectangle of one alpha.
void tl_es2_fill_flat(tl_es2_batch *batch, tl_rect rect, tl_es2_place place, double alpha);

void tl_es2_flush(tl_es2_batch *batch);

/// Replaces the texels of a rectangle, which must not be among those that waiting shapes read.
void tl_es2_upload(tl_es2_batch *batch, GLuint texture, tl_rect rect, const void *pixels);

#endif
