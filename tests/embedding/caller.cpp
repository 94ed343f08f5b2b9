#include "caller.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstring>

namespace {

constexpr char UNTOUCHED_BYTE = 0x5a;
constexpr int32_t UNTOUCHED = 0x5a5a5a5a;

uint64_t hashed(uint64_t digest, const void *bytes, size_t length) {
    return 31 * digest + std::hash<std::string_view>()({static_cast<const char *>(bytes), length});
}

} // namespace

thread_local std::string circumstances;
thread_local std::set<std::string> functions_used;

void fail(const char *what, const char *file, int line) {
    std::fprintf(stderr, "FAILED: %s:%d: %s\n  in %s\n", file, line, what, circumstances.c_str());
    std::_Exit(1);
}

Job Job::with(int32_t option, int64_t value) const {
    Job job = *this;
    job.name += ", option " + std::to_string(option) + " = " + std::to_string(value);
    job.options.emplace_back(option, value);
    return job;
}

Caller::Caller(const Job &job)
    : job(job), owned_context(iso_context_new(), iso_context_free), numbers(2 * job.room) {
    circumstances = job.name;
    for (const auto &[option, value] : job.options) set(option, value);
}

int32_t Caller::run() {
    digest = 0;
    try {
        job.run(*this);
        return ISO_OK;
    } catch (int32_t status) {
        return status;
    }
}

void Caller::set(int32_t option, int64_t value) { CHECK(iso_context_set(context(), option, value) == ISO_OK); }

int64_t Caller::statistic(int32_t which) const {
    int64_t value;
    CHECK(iso_context_statistic(context(), which, &value) == ISO_OK);
    return value;
}

void Caller::prepare() {
    std::memset(&out, UNTOUCHED_BYTE, sizeof out);
    std::memset(numbers.data(), UNTOUCHED_BYTE, 4 * numbers.size());
}

void Caller::conclude(int32_t status) {
    if (status == ISO_OK) {
        digest = hashed(digest, &out, offsetof(Outputs, aut_group_handle));
        digest = hashed(digest, numbers.data(), 4 * numbers.size());
        return;
    }
    const auto *bytes = reinterpret_cast<const char *>(&out);
    CHECK(std::count(bytes, bytes + sizeof out, UNTOUCHED_BYTE) == sizeof out);
    CHECK(writes_as_it_goes || std::all_of(numbers.begin(), numbers.end(), [](int32_t n) { return n == UNTOUCHED; }));
    CHECK(*iso_context_error(context()));
    circumstances = circumstances.substr(0, circumstances.find('\n')) + "\n  after: " + iso_context_error(context());
    throw status;
}

uint64_t digest_of(const Job &job) {
    Caller caller(job);
    CHECK(caller.run() == ISO_OK);
    return caller.digest;
}

int main(int argc, char **argv) {
    const std::string test = argc > 1 ? argv[1] : "";
    if (test == "allocations" && argc == 3) test_allocations(argv[2]);
    else if (test == "every-call") test_every_call();
    else if (test == "limits") test_limits();
    else if (test == "memory-limit") test_memory_limit();
    else if (test == "stack") test_stack();
    else if (test == "threads") test_threads();
    else fail("the name of a test", __FILE__, __LINE__);
    std::printf("embedding, %s: passed\n", argv[1]);
}
