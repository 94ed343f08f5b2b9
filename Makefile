# `make demo` and `make test` need Rust and a C/C++ compiler. docs/contributing.md lists the rest.

CARGO ?= cargo
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
BUILD := build
# Make closes its job server to Cargo, which would warn if it looked for one.
export CARGO_MAKEFLAGS :=
RELEASE := $(abspath $(or $(CARGO_TARGET_DIR),target)/$(CARGO_BUILD_TARGET)/release)

ifeq ($(shell uname -s),Darwin)
SHARED := libgraphiso.dylib
SONAME := libgraphiso.1.dylib
else
SHARED := libgraphiso.so
SONAME := libgraphiso.so.1
endif

WARNINGS := -Wall -Wextra -Wpedantic -Werror
CFLAGS_ALL := -std=c99 $(WARNINGS) -Iinclude $(CFLAGS)
CXXFLAGS_ALL := -std=c++17 $(WARNINGS) -Iinclude $(CXXFLAGS)
LIBRARY := $(BUILD)/lib/$(SONAME)
STATIC := $(BUILD)/lib/static/libgraphiso.a
CPP_LAYER := include/graphiso.hpp $(addprefix include/graphiso/,chemistry.hpp compound.hpp formats.hpp groups.hpp networks.hpp signs.hpp)
COMMAND := $(BUILD)/bin/graphiso
LINK := -L$(BUILD)/lib -Wl,-rpath,$(abspath $(BUILD)/lib) -lgraphiso $(LDFLAGS)

.PHONY: all test test-slow test-rust header header-check clean
all: $(LIBRARY)

# One build of the library serves the command too. Cargo does no link-time optimisation for a crate
# that is also an rlib, and for the command it would only compile the whole library again.
CARGO_BUILD = CARGO_PROFILE_RELEASE_LTO=$${CARGO_PROFILE_RELEASE_LTO:-false} $(CARGO) build --release \
    --workspace --exclude graphiso-python \
    $(CARGO_BUILD_TARGET:%=--config 'target.%.linker="$(CC)"')
LIBRARY_SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')

$(LIBRARY): $(LIBRARY_SOURCES)
	$(CARGO_BUILD) --lib
	mkdir -p $(@D)
	rm -f $@ && cp $(RELEASE)/$(SHARED) $@
	ln -sf $(SONAME) $(@D)/$(SHARED)

test: test-rust
# The few unit tests are not worth optimising the whole library a second time.
test-rust:
	$(CARGO) test --all-features --test '*' -- --nocapture
	$(CARGO) test --all-features --doc
	$(CARGO) test --all-features --lib --config profile.dev.package.graphiso.opt-level=0

# Checks that need more tools or more time. The fragments add them.
test-slow:

header:
	cbindgen --quiet --output include/graphiso.h
	$(MAKE) fortran-bindings

header-check:
	cbindgen --quiet | diff -u include/graphiso.h -

clean:
	rm -rf $(BUILD)
	$(CARGO) clean

include $(sort $(wildcard $(foreach top,tests examples benches packaging,$(top)/*.mk $(top)/*/*.mk)))
