// One value, for blending to work with.
FIELD v_0;

void main()
{
    gl_FragColor = v_0;
}
