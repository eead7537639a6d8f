// The light that enters a wall's top through one edge.
FIELD v_0; // in widths of the glow: the depth, and how far past each end; how far inside a hidden corner
FIELD v_1; // the strength

void main()
{
    vec4 place = v_0;
    float strength = v_1.x;
    float left = unit(1.0 - max(abs(place.x), max(place.y, place.z)));
    gl_FragColor = vec4(left * left * unit(place.w) * strength);
}
