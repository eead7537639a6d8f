#!/bin/bash
# Makes the examples' art and the manual's pictures again. `make pictures` builds the programs first.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/.."
python=${PYTHON:-python3}

for script in examples/*/art/__main__.py; do
    (cd "${script%/art/*}" && "$python" -B -m art)
done

mkdir -p docs/pictures
for list in examples/*/CMakeLists.txt; do
    name=$(basename "$(dirname "$list")")
    "build/bin/tallow-$name" -o "build/$name.picture"
    # An example that links only the core writes a PPM.
    "$python" -c 'import sys, PIL.Image; PIL.Image.open(sys.argv[1]).save(sys.argv[2], optimize=True)' \
        "build/$name.picture" "docs/pictures/$name.png"
done
for map in docs/pictures/*.tmx; do
    build/bin/tallow render "$map" -o "${map%.tmx}.png"
done
for script in docs/pictures/*.py; do
    "$python" -B "$script"
done
