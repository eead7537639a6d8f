// Fog from its lattice: it turns a pixel into shade * color + (1 - cover) * pixel.
uniform sampler2D u_lattice, u_light;
FIELD v_0; // the place in the lattice; the place in the light texture
FIELD v_1; // the colour; whether it is lit
FIELD v_2; // pixels inside each side

void main()
{
    vec4 color = v_1, sides = v_2;
    vec2 fog = texture2D(u_lattice, v_0.xy).rg * unit(min(min(sides.x, sides.y), min(sides.z, sides.w)));
    vec3 added = fog.y * color.rgb * light_from(texture2D(u_light, v_0.zw).rgb, color.a);
    gl_FragColor = vec4(added + dither(gl_FragCoord.xy) / 255.0, fog.x);
}
