/* A host that loads the library, has it start threads and unloads it, more often than a process has
 * thread-local keys. Usage: unload LIBRARY */

#include <dlfcn.h>
#include <graphiso.h>
#include <pthread.h>
#include <stdio.h>

/* Returns NULL on failure. It runs on a thread that ends, since the system keeps a library for as long
 * as any thread has one of its destructors to run. */
static void *use(void *library) {
    iso_context *(*context_new)(void);
    int32_t (*context_set)(iso_context *, int32_t, int64_t);
    int32_t (*test)(iso_context *, const iso_graph *, const iso_graph *, int32_t *, int32_t *);
    void (*context_free)(iso_context *);
    *(void **)&context_new = dlsym(library, "iso_context_new");
    *(void **)&context_set = dlsym(library, "iso_context_set");
    *(void **)&test = dlsym(library, "iso_test");
    *(void **)&context_free = dlsym(library, "iso_context_free");

    const iso_graph graph = {.vertex_count = 3, .layout = ISO_LAYOUT_EDGES};
    iso_context *context = context_new();
    int32_t same = 0;
    if (context_set(context, ISO_OPTION_THREADS, 2) == ISO_OK) test(context, &graph, &graph, &same, NULL);
    context_free(context);
    return same ? library : NULL;
}

int main(int argc, char **argv) {
    for (int round = 0; round < 1100; round++) {
        void *library = argc == 2 ? dlopen(argv[1], RTLD_NOW) : NULL, *used = NULL;
        pthread_t thread;
        if (library && pthread_create(&thread, NULL, use, library) == 0) pthread_join(thread, &used);
        if (!used) {
            printf("FAILED: round %d: %s\n", round, library ? "the call" : dlerror());
            return 1;
        }
        dlclose(library);
    }
    return 0;
}
