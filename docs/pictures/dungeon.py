"""Makes the picture at the head of the README: the dungeon's hall, enlarged as a window would show it."""
import subprocess
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
PICTURE = ROOT / "docs/pictures/dungeon.png"


def main() -> None:
    subprocess.run([ROOT / "build/bin/tallow", "render", ROOT / "examples/dungeon/dungeon.tmx",
                    "--size", "640x360", "--time", "0.3", "-o", PICTURE], check=True)
    with Image.open(PICTURE) as view:
        large = view.convert("RGB").resize((1280, 720), Image.NEAREST)
    large.save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
