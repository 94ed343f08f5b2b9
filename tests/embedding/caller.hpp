// Runs calls of the C interface, and sums up their answers.
#pragma once

#include <graphiso.h>

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#define CHECK(condition) ((condition) ? void() : fail(#condition, __FILE__, __LINE__))
[[noreturn]] void fail(const char *what, const char *file, int line);

// What a failed check prints as its circumstances.
extern thread_local std::string circumstances;
// The functions that `CALL` and `USE` have named on this thread.
extern thread_local std::set<std::string> functions_used;

// For a function that returns a status. A failure ends the job.
#define CALL(function, ...) (caller.prepare(), caller.conclude(USE(function)(__VA_ARGS__)))
#define USE(function) (functions_used.insert(#function), function)
// Keeps the handle that the last call made.
#define OWN(type) std::unique_ptr<type, void (*)(type *)>(caller.out.type##_handle, USE(type##_free))

class Caller;
using Options = std::vector<std::pair<int32_t, int64_t>>;

struct Job {
    std::string name;
    // How many numbers each output array must hold.
    size_t room;
    std::function<void(Caller &)> run;
    Options options{};

    Job with(int32_t option, int64_t value) const;
};

// All that a call could write to, besides the arrays.
struct Outputs {
    int64_t length;
    double rmsd;
    int32_t flag, form;
    aut_group *aut_group_handle;
    aut_elements *aut_elements_handle;
    aut_patterns *aut_patterns_handle;
    iso_molecule *iso_molecule_handle;
    iso_molecule_reader *iso_molecule_reader_handle;
    iso_network *iso_network_handle;
    iso_owned_graph *iso_owned_graph_handle;
    iso_reader *iso_reader_handle;
    iso_record *iso_record_handle;
    iso_signs *iso_signs_handle;
    iso_stereoisomers *iso_stereoisomers_handle;
};

class Caller {
public:
    explicit Caller(const Job &job);
    // Runs the job, and returns the first status that is not ISO_OK.
    int32_t run();
    void set(int32_t option, int64_t value);
    int64_t statistic(int32_t which) const;

    void prepare();
    // Checks that a failure has left a message and nothing else, and throws its status.
    void conclude(int32_t status);

    iso_context *context() const { return owned_context.get(); }
    int32_t *first() { return numbers.data(); }
    int32_t *second() { return first() + job.room; }
    template <class Byte> Byte *bytes() { return reinterpret_cast<Byte *>(second()); }
    int64_t capacity() const { return static_cast<int64_t>(4 * job.room); }

    Outputs out;
    // A hash of all outputs of the last run.
    uint64_t digest = 0;
    // Set by a job whose call may fail after writing some outputs.
    bool writes_as_it_goes = false;

private:
    const Job &job;
    std::unique_ptr<iso_context, void (*)(iso_context *)> owned_context;
    std::vector<int32_t> numbers;
};

uint64_t digest_of(const Job &job);

void test_allocations(const char *header);
void test_every_call();
void test_limits();
void test_memory_limit();
void test_stack();
void test_threads();
