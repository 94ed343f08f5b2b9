# `make install`, `make uninstall` and `make dist`. docs/installation.md describes them.

PREFIX ?= /usr/local
LIBDIR ?= lib
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SYSTEM_LIBRARIES := $(BUILD)/lib/static/system-libraries
POINTER_BITS := $(BUILD)/lib/pointer-bits
PRODUCTS := $(LIBRARY) $(STATIC) $(SYSTEM_LIBRARIES) $(POINTER_BITS) $(COMMAND)
DIST = graphiso-$(VERSION)-$(shell $(CC) -dumpmachine)
INSTALLER = BUILD='$(BUILD)' VERSION='$(VERSION)' SHARED='$(SHARED)' SONAME='$(SONAME)' \
    CROSS='$(CARGO_BUILD_TARGET)' sh packaging/install.sh

.PHONY: install uninstall dist test-packaging

# After `make`, `sudo make install` has nothing left to build.
all: $(PRODUCTS)

$(STATIC): $(LIBRARY) packaging/seal-archive.sh
	mkdir -p $(@D)
	CC='$(CC)' sh packaging/seal-archive.sh $(RELEASE)/libgraphiso.a $@

# What Rust's standard library needs, less what a C compiler links by itself.
$(SYSTEM_LIBRARIES):
	mkdir -p $(@D)
	echo | rustc - $(CARGO_BUILD_TARGET:%=--target %) --crate-type staticlib --print native-static-libs=$@.all -o $@.a
	tr ' ' '\n' <$@.all | grep -vx -e -lc -e -lgcc_s -e -lSystem | xargs >$@
	rm $@.all $@.a

$(POINTER_BITS): $(LIBRARY)
	rustc $(CARGO_BUILD_TARGET:%=--target %) --print cfg >$@.all
	sed -n 's/^target_pointer_width="\(.*\)"/\1/p' $@.all >$@
	rm $@.all

install: $(PRODUCTS)
uninstall install:
	DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' LIBDIR='$(LIBDIR)' $(INSTALLER) $@

dist: $(PRODUCTS)
	rm -rf $(BUILD)/$(DIST)
	DESTDIR= PREFIX='$(abspath $(BUILD))/$(DIST)' LIBDIR=lib RELOCATABLE=1 $(INSTALLER) install
	tar -C $(BUILD) -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	rm -rf $(BUILD)/$(DIST)
	@echo $(BUILD)/$(DIST).tar.gz

test-slow: test-packaging
test-packaging: $(PRODUCTS)
	MAKE='$(MAKE_COMMAND)' BUILD='$(BUILD)' VERSION='$(VERSION)' sh packaging/consumers/test.sh
