#pragma once

#include <cstddef>

// How often this thread has asked the C allocator for memory.
extern thread_local size_t allocation_count;
