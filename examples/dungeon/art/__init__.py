"""Makes the dungeon's art, tilesets and map. Run `python3 -m art` in examples/dungeon."""
