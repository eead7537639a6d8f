// The finished panel, dithered if the target has fewer than 8 bits a colour.
uniform sampler2D u_canvas;
uniform vec4 u_style; // the target's highest level of red, green and blue
FIELD v_0;            // the place in the canvas; the same in pixels

void main()
{
    vec4 color = texture2D(u_canvas, v_0.xy);
    if (u_dither.z != 0.0) {
        color.rgb = floor(color.rgb * u_style.rgb + 0.5 + dither(v_0.zw)) / u_style.rgb;
    }
    gl_FragColor = color;
}
