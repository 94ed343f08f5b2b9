#include "system.hpp"

#include <cerrno>
#include <ctime>
#include <malloc.h>
#include <memory>
#include <pthread.h>

System the_system;

namespace {

bool may_allocate() {
    const int64_t number = the_system.allocations++;
    return number < the_system.first_failure || number > the_system.last_failure;
}

int64_t size_of(void *block) { return static_cast<int64_t>(malloc_usable_size(block)); }

void *counted(void *block, int64_t bytes_before = 0) {
    const int64_t live = the_system.live_bytes += block ? size_of(block) - bytes_before : 0;
    int64_t peak = the_system.peak_bytes;
    while (peak < live && !the_system.peak_bytes.compare_exchange_weak(peak, live)) {}
    return block;
}

struct Task {
    void *(*body)(void *);
    void *argument;
};

void *run_task(void *pointer) {
    const std::unique_ptr<Task> task(static_cast<Task *>(pointer));
    void *result = task->body(task->argument);
    the_system.threads_running--;
    return result;
}

} // namespace

extern "C" {

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
int __real_posix_memalign(void **block, size_t alignment, size_t size);
void __real_free(void *block);
int __real_clock_gettime(clockid_t clock, timespec *time);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);

void *__wrap_malloc(size_t size) { return may_allocate() ? counted(__real_malloc(size)) : nullptr; }

void *__wrap_calloc(size_t count, size_t size) {
    return may_allocate() ? counted(__real_calloc(count, size)) : nullptr;
}

void *__wrap_realloc(void *block, size_t size) {
    const int64_t before = size_of(block);
    return may_allocate() ? counted(__real_realloc(block, size), before) : nullptr;
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t size) {
    const int status = may_allocate() ? __real_posix_memalign(block, alignment, size) : ENOMEM;
    if (status == 0) counted(*block);
    return status;
}

void __wrap_free(void *block) {
    the_system.live_bytes -= size_of(block);
    __real_free(block);
}

int __wrap_clock_gettime(clockid_t clock, timespec *time) {
    static std::atomic<time_t> looks{0};
    if (!the_system.clock_is_simulated) return __real_clock_gettime(clock, time);
    const time_t look = ++looks;
    *time = {look / 100, static_cast<long>(look % 100) * 10'000'000};
    return 0;
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                          void *argument) {
    if (the_system.threads_allowed == 0) return EAGAIN;
    the_system.threads_allowed--;
    the_system.threads_started++;
    the_system.threads_running++;
    return __real_pthread_create(thread, attributes, run_task, new Task{body, argument});
}
}
