# Coverage-guided fuzzing under the address sanitizer: make fuzz TARGET=text SECONDS=600

TARGET ?= text
SECONDS ?= 600
SANITIZER ?= address
LIBFUZZER ?= $(lastword $(wildcard /usr/lib/llvm-*/lib/libFuzzer.a))
FUZZ := $(abspath $(BUILD))/fuzz
# Tracing comparisons finds keywords. It only slows a target whose input is a list of choices.
COMPARES := $(if $(filter calls,$(TARGET)),,trace-compares)
FUZZ_FLAGS := $(SANITIZER:%=-Zsanitizer=%) -Cpasses=sancov-module \
	$(addprefix -Cllvm-args=-sanitizer-coverage-,level=3 inline-8bit-counters pc-table $(COMPARES))

.PHONY: fuzz fuzzer
# Naming the target keeps the flags away from build scripts.
fuzzer:
	@test -f "$(LIBFUZZER)" || { echo "Install libFuzzer, or set LIBFUZZER to its archive."; exit 1; }
	mkdir -p $(FUZZ)
	RUSTC_BOOTSTRAP=1 RUSTFLAGS="$(FUZZ_FLAGS)" $(CARGO) rustc --test fuzz --target-dir $(FUZZ)/target \
		--target $$(rustc --print host-tuple) --message-format json-render-diagnostics \
		-- --cfg fuzzing $(addprefix -Clink-arg=,$(LIBFUZZER) -lstdc++ -lm -lc) > $(FUZZ)/built
	cp -f "$$(sed -n 's/.*"executable":"\([^"]*\)".*/\1/p' $(FUZZ)/built)" $(FUZZ)/fuzzer

fuzz: fuzzer
	mkdir -p $(FUZZ)/$(TARGET)
	cd $(FUZZ)/$(TARGET) && TARGET=$(TARGET) ../fuzzer . -max_len=512 -timeout=60 -entropic_scale_per_exec_time=1 \
		-max_total_time=$(SECONDS) -artifact_prefix=$(FUZZ)/$(TARGET)-
