// The shadow of a wall's edge: the share of the flame past its first corner, less that past its second.
FIELD v_0; // pixels aside from each corner's ray; half the width of each penumbra
FIELD v_1; // pixels behind the edge, plus 1; pixels beyond each corner; 1 if oblique, or 2 + its open end
FIELD v_2; // what the tip leaves, and the cap; whether each corner is soft

void main()
{
    vec4 rays = v_0, gates = v_1, ends = v_2;
    vec2 u = clamp(rays.xy / max(rays.zw, 0.5), -1.0, 1.0);
    // Before its corner a step is sharp, or at an open end constant.
    vec2 open = vec2(step(1.5, gates.w) - step(2.5, gates.w), step(2.5, gates.w));
    u = mix(mix(sign(u), vec2(1.0, -1.0), open), u, step(0.0, gates.yz));
    vec2 past = mix(u * 0.5, u * (3.0 - u * u) * 0.25, ends.zw);
    float gate = gates.w > 0.5 ? min(gates.x, max(gates.y, gates.z) + 1.0) : gates.x;
    gate = max(gate, min(gates.y - open.x, gates.z - open.y) + 1.0);
    gl_FragColor = vec4(max(past.x - past.y, 0.0) * unit(gate) * unit(min(ends.x, ends.y)));
}
