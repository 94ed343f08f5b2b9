// Counts the process's allocations by standing in front of glibc's allocator.

#include "allocations.hpp"

#include <cerrno>
#include <cstdlib>

thread_local size_t allocation_count = 0;

extern "C" {

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

void *malloc(size_t size) noexcept { return allocation_count++, __libc_malloc(size); }

void *calloc(size_t count, size_t size) noexcept { return allocation_count++, __libc_calloc(count, size); }

void *realloc(void *block, size_t size) noexcept { return allocation_count++, __libc_realloc(block, size); }

int posix_memalign(void **block, size_t alignment, size_t size) noexcept {
    allocation_count++;
    *block = __libc_memalign(alignment, size);
    return *block ? 0 : ENOMEM;
}
}
