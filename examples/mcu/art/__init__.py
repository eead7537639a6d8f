"""Makes the art of the microcontroller example."""
