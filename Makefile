# Short names for the CMake presets. Each target first installs the packages that it lacks.
NEED := bash tools/install-packages.sh
PYTHON := $(firstword $(wildcard /usr/bin/python3) python3)

.PHONY: all run test test-arm test-mcu sanitize lint format bench pictures clean
.NOTPARALLEL:

all:
	@$(NEED) build bench
	cmake --preset release -DTALLOW_BENCH=ON --log-level=NOTICE
	cmake --build --preset release --target programs

run:
	@$(NEED) build
	cmake --preset release --log-level=NOTICE
	cmake --build --preset release --target programs
	build/bin/tallow-dungeon $(ARGS)

test:
	@$(NEED) build gl bench test
	cmake --preset release -DTALLOW_BENCH=ON -DTALLOW_TESTS=ON --log-level=NOTICE
	cmake --build --preset release
	@$(PYTHON) tools/run_tests.py release $(ARGS)

test-arm:
	@$(NEED) cross arm
	@$(PYTHON) -B tests/cross/arm.py $(ARGS)

test-mcu:
	@$(NEED) cross mcu
	@$(PYTHON) -B tests/cross/mcu.py $(ARGS)

sanitize:
	@$(NEED) build gl bench test
	cmake --preset sanitize --log-level=NOTICE
	cmake --build --preset sanitize
	@$(PYTHON) tools/run_tests.py sanitize $(ARGS)

lint:
	@$(NEED) build bench test format lint validate arm mcu
	bash tools/lint.sh $(ARGS)

format:
	@$(NEED) format
	bash tools/lint.sh reformat

bench: all
	build/bin/tallow bench $(ARGS)

pictures: all
	@$(NEED) pictures
	PYTHON=$(PYTHON) bash tools/pictures.sh

clean:
	rm -rf build
