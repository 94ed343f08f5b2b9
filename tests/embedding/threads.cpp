// The host's threads, the library's own, and small stacks.

#include "jobs.hpp"
#include "system.hpp"

#include <pthread.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace {

void share_inputs() {
    const std::vector<Job> jobs = small_jobs();
    std::vector<uint64_t> digests;
    for (const Job &job : jobs) digests.push_back(digest_of(job));
    std::vector<std::thread> threads;
    for (int thread = 0; thread < 16; thread++)
        threads.emplace_back([&] {
            for (size_t at = 0; at < 3 * jobs.size(); at++)
                CHECK(digest_of(jobs[at % jobs.size()]) == digests[at % jobs.size()]);
        });
    for (std::thread &thread : threads) thread.join();
    CHECK(the_system.threads_started == 0);
}

void start_and_end_a_pool() {
    const Job job = Input("grid", grid(5)).batch(200), shared = job.with(ISO_OPTION_THREADS, 4);
    const uint64_t digest = digest_of(job);
    for (int allowed = 0; allowed < 4; allowed++) {
        {
            Caller caller(shared);
            the_system.threads_allowed = allowed;
            CHECK(caller.run() == ISO_ERROR_MEMORY && the_system.threads_running == 0);
            the_system.threads_allowed = INT64_MAX;
            CHECK(caller.run() == ISO_OK && caller.digest == digest && the_system.threads_running == 4);
        }
        CHECK(the_system.threads_running == 0);
    }
}

// The job would run for ages, so a stop that is missed shows as a test that does not end.
void stop_a_pool(const Job &endless) {
    const Job job = endless.with(ISO_OPTION_THREADS, 3);
    struct Watcher {
        iso_context *context;
        std::thread::id thread;
        int reports;
        bool cancels;
    };
    const auto callback = [](void *user, int64_t) -> int32_t {
        Watcher &watcher = *static_cast<Watcher *>(user);
        CHECK(std::this_thread::get_id() == watcher.thread);
        if (++watcher.reports == 5 && watcher.cancels) std::thread(iso_context_cancel, watcher.context).join();
        return watcher.reports == 5 && !watcher.cancels;
    };
    Caller caller(job);
    for (bool cancels : {false, true, false}) {
        Watcher watcher{caller.context(), std::this_thread::get_id(), 0, cancels};
        CHECK(iso_context_set_progress(caller.context(), callback, &watcher) == ISO_OK);
        CHECK(caller.run() == ISO_ERROR_CANCELED && watcher.reports >= 5);
    }
    CHECK(iso_context_set_progress(caller.context(), nullptr, nullptr) == ISO_OK);
    for (int32_t limit : {ISO_OPTION_TIME_LIMIT_MS, ISO_OPTION_WORK_LIMIT}) {
        caller.set(limit, limit == ISO_OPTION_WORK_LIMIT ? 5'000'000 : 30);
        CHECK(caller.run() == ISO_ERROR_LIMIT);
        caller.set(limit, 0);
    }
}

// The child must end well and print nothing. An alarm ends one that hangs.
void in_child(const std::function<void()> &body) {
    int ends[2], status = 0;
    CHECK(pipe(ends) == 0);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        body();
        _exit(0);
    }
    close(ends[1]);
    char printed[512];
    circumstances = "the child printed: ";
    const ssize_t length = read(ends[0], printed, sizeof printed);
    if (length > 0) circumstances.append(printed, length);
    CHECK(length == 0 && waitpid(child, &status, 0) == child && status == 0);
    close(ends[0]);
}

void inherit_a_pool() {
    const Job job = Input("grid", grid(5)).batch(200).with(ISO_OPTION_THREADS, 3);
    auto caller = std::make_unique<Caller>(job);
    CHECK(caller->run() == ISO_OK);
    const uint64_t digest = caller->digest;
    const auto works_with = [&](int64_t new_threads) {
        const int64_t before = the_system.threads_running;
        CHECK(caller->run() == ISO_OK && caller->digest == digest);
        CHECK(the_system.threads_running == before + new_threads);
    };
    in_child([&] { caller.reset(); });
    in_child([&] {
        works_with(3);
        works_with(0);
        in_child([&] { works_with(3), caller.reset(); });
        caller.reset();
    });
    in_child([&] {
        caller->set(ISO_OPTION_THREADS, 1);
        works_with(0);
        caller.reset();
    });
    works_with(0);
}

void on_small_stack(std::vector<Job> jobs) {
    const auto run = [](void *all) -> void * {
        for (const Job &job : *static_cast<std::vector<Job> *>(all)) digest_of(job);
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, 128 << 10));
    CHECK(!pthread_create(&thread, &attributes, run, &jobs) && !pthread_join(thread, nullptr));
    pthread_attr_destroy(&attributes);
}

} // namespace

void test_threads() {
    share_inputs();
    start_and_end_a_pool();
    inherit_a_pool();
    const Input hard("multipede", multipede(3000));
    stop_a_pool(hard.certificate());
    stop_a_pool(hard.batch(4));
}

void test_stack() {
    constexpr int32_t MILLION = 1'000'000;
    on_small_stack(small_jobs());
    on_small_stack(long_jobs());
    const Input line("path", path(MILLION)), tree("binary tree", binary_tree(MILLION));
    for (const Input &input : {line, tree})
        on_small_stack({input.certificate(), input.ternary(), input.group()});
    const std::vector<Job> network = network_jobs(MILLION + 1);
    on_small_stack({line.canonical().with(ISO_OPTION_DISABLE, ISO_DISABLE_REDUCTIONS), network[1], network[4]});
}

// For the memory checkers to watch.
void test_every_call() {
    for (const Job &job : small_jobs()) digest_of(job);
    start_and_end_a_pool();
}
