# The adapters for nauty, bliss and Boost.Graph, beside those libraries.

SWITCHING := $(BUILD)/tests/switching
PEERS := $(or $(GRAPHISO_PEERS),/usr)

# C++, and nauty's other word sizes: its libraries W and L1, and two that it does not ship.
nauty_c := $(CC) $(CFLAGS_ALL)
nauty_cpp := $(CXX) $(CXXFLAGS_ALL) -D_Thread_local=thread_local -x c++
nauty_W := $(nauty_c) -DWORDSIZE=32
nauty_L1 := $(nauty_c) -DWORDSIZE=64 -DMAXN=WORDSIZE
nauty_16 := $(nauty_c) -DWORDSIZE=16 -DNO_PEER
nauty_128 := $(nauty_c) -DWORDSIZE=128 -DNO_PEER
NAUTY_TESTS := $(addprefix test-nauty-,c cpp W L1 16 128)

.PHONY: test-switching test-bliss test-boost $(NAUTY_TESTS)
test-slow: test-switching
test-switching: $(NAUTY_TESTS) test-bliss test-boost

$(NAUTY_TESTS): test-nauty-%: $(LIBRARY)
ifeq ($(wildcard $(PEERS)/lib/libnauty.a),)
	. tests/support/tools.sh; skip $@ "nauty is not installed"
else
	mkdir -p $(SWITCHING)
	$(nauty_$*) -O1 -isystem $(PEERS)/include/nauty tests/switching/nauty.c -x none \
	    $(PEERS)/lib/libnauty$(filter W L1,$*).a $(LINK) -lm -o $(SWITCHING)/nauty-$*
	$(SWITCHING)/nauty-$*
endif

test-bliss: $(LIBRARY)
ifeq ($(wildcard $(PEERS)/lib/libbliss.so),)
	. tests/support/tools.sh; skip $@ "bliss is not installed"
else
	mkdir -p $(SWITCHING)
	$(CXX) $(CXXFLAGS_ALL) -O0 -g0 -isystem $(PEERS)/include tests/switching/bliss.cpp $(LINK) \
	    -L$(PEERS)/lib -Wl,-rpath,$(PEERS)/lib -lbliss -o $(SWITCHING)/bliss
	$(SWITCHING)/bliss
endif

test-boost: $(LIBRARY)
ifeq ($(wildcard /usr/include/boost/graph/isomorphism.hpp),)
	. tests/support/tools.sh; skip $@ "Boost.Graph is not installed"
else
	mkdir -p $(SWITCHING)
	$(CXX) $(CXXFLAGS_ALL) -O0 -g0 tests/switching/boost.cpp $(LINK) -o $(SWITCHING)/boost
	$(SWITCHING)/boost
endif
