// The start of every fragment shader. Arithmetic is mediump; only varyings are wider, where they can be.
precision mediump float;
#if defined(GL_FRAGMENT_PRECISION_HIGH) && HIGHP
#define FIELD varying highp vec4
#else
#define FIELD varying mediump vec4
#endif

// The light texture holds 1 as 127, so that it is exact and 2 fits.
#define LIGHT_ONE (127.0 / 255.0)

uniform vec4 u_dither;  // the world's x and y modulo 4 at the panel's corner; whether to dither
uniform vec4 u_ambient;

float unit(float x)
{
    return clamp(x, 0.0, 1.0);
}

// Bayer's 4 by 4 matrix, tied to the world, from -1/2 to 1/2.
float dither(vec2 pixel)
{
    if (u_dither.z == 0.0) {
        return 0.0;
    }
    vec2 place = mod(mod(floor(pixel), 4.0) + u_dither.xy, 4.0);
    vec2 high = floor(place * 0.5);
    vec2 low = place - 2.0 * high;
    vec2 ranks = mod(2.0 * vec2(low.x, high.x) + 3.0 * vec2(low.y, high.y), 4.0);
    return (4.0 * ranks.x + ranks.y - 7.5) / 16.0;
}

// From a texel of the light texture. `lit` is 0 for what takes no light.
vec3 light_from(vec3 texel, float lit)
{
    return lit > 0.5 ? min(u_ambient.rgb + texel / LIGHT_ONE, 2.0) : vec3(1.0);
}
