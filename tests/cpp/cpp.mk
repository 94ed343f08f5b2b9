# The C++ layer. Users' own warnings see its headers, so they must pass stricter ones than ours.

$(BUILD)/tests/cpp: tests/cpp/layer.cpp $(CPP_LAYER) include/graphiso.h $(LIBRARY)
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS_ALL) -O0 $< $(LINK) -o $@

.PHONY: test-cpp test-cpp-headers
test: test-cpp
test-cpp: $(BUILD)/tests/cpp
	$<

test-slow: test-cpp-headers
test-cpp-headers:
	for header in $(CPP_LAYER); do \
	    echo "#include \"$$header\"" | $(CXX) $(CXXFLAGS_ALL) -std=c++20 -Wconversion -Wsign-conversion -Wshadow \
	        -Wold-style-cast -fsyntax-only -x c++ - || exit; \
	done
