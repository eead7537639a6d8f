// A tile's normal map, turned with the tile and covering as its art does.
uniform sampler2D u_art, u_normals;
FIELD v_0; // the place in the art; the opacity
FIELD v_1; // where the art's x and y point on the screen

void main()
{
    vec4 axes = v_1;
    float opacity = v_0.z;
    vec3 normal = texture2D(u_normals, v_0.xy).rgb;
    vec2 tilt = normal.xy - 128.0 / 255.0;
    // Green points up the screen, against y.
    tilt = (tilt.x * axes.xy - tilt.y * axes.zw) * vec2(1.0, -1.0);
    gl_FragColor = vec4(tilt + 128.0 / 255.0, normal.z, 1.0) * (texture2D(u_art, v_0.xy).a * opacity);
}
