/* Numbers the atoms of isobutanol canonically, and finds those that are equivalent. */

#include <graphiso.h>
#include <stdio.h>

int main(void) {
    const int32_t elements[5] = {6, 6, 6, 6, 8};
    const int32_t bonds[4][2] = {{0, 1}, {1, 2}, {1, 3}, {3, 4}};
    const iso_graph molecule = {.vertex_count = 5,
                                .layout = ISO_LAYOUT_EDGES,
                                .adjacency = &bonds[0][0],
                                .adjacency_length = 8,
                                .vertex_colors = elements};

    iso_context *context = iso_context_new();
    int32_t rank[5], orbits[5];
    /* Form 1 is the same in every release, so its ranks may be stored. */
    int32_t status = iso_canonical(context, &molecule, ISO_FORM_1, rank, orbits);
    if (status != ISO_OK) {
        fprintf(stderr, "%s: %s\n", iso_status_name(status), iso_context_error(context));
    } else {
        for (int v = 0; v < 5; v++) {
            printf("atom %d has rank %d and is equivalent to atom %d\n", v, rank[v], orbits[v]);
        }
    }
    iso_context_free(context);
    return status != ISO_OK;
}
