// Art, times the light on its surface, plus what it gives off. Colours are premultiplied.
uniform sampler2D u_art, u_emissive, u_light;
FIELD v_0; // the place in the art; the place in the light texture
FIELD v_1; // the tint
FIELD v_2; // the tile's emission; whether it is lit; whether it is smoothed

void main()
{
    vec4 art = texture2D(u_art, v_0.xy);
    vec4 tint = v_1, paint = v_2;
    // Smoothing has already faded both images at the art's rim.
    vec3 glow = min(texture2D(u_emissive, v_0.xy).rgb * max(art.a, paint.z) + art.rgb * paint.x, 1.0);
    vec3 color = (art.rgb * light_from(texture2D(u_light, v_0.zw).rgb, paint.y) + glow) * tint.rgb;
    float alpha = art.a * tint.a;
    gl_FragColor = vec4(min(color + dither(gl_FragCoord.xy) * alpha * paint.y / 255.0, alpha), alpha);
}
