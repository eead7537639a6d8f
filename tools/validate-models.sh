#!/bin/bash
# Has Khronos's gltf-validator check every model that the tests treat as valid. It needs `make` first.
set -euo pipefail
cd "$(dirname "$0")/.."

readonly validator=gltf-validator@2.0.0-dev.3.10
readonly home=$PWD/build/$validator
if [[ ! -d $home/node_modules/gltf-validator ]]; then
    npm install --prefix "$home" --no-save --no-package-lock --no-audit --no-fund --ignore-scripts "$validator"
fi

kept=$(mktemp -d)
trap 'rm -rf "$kept"' EXIT
TALLOW_BUILD_DIR=${TALLOW_BUILD_DIR:-$PWD/build} TALLOW_KEEP_MODELS=$kept \
    python3 -B -m unittest discover -s tests/cli -p 'model_*_test.py' \
    -k model_geometry -k model_picture -k test_faults_in_the_json
NODE_PATH=$home/node_modules node tests/cli/validate_models.js "$kept"/*/*.gl*
