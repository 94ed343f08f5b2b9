/* Tests two graphs of degree 3 for isomorphism, in polynomial time. */

#include <graphiso.h>
#include <stdio.h>

int main(void) {
    /* The Petersen graph twice: a pentagon round a pentagram, and a ring of nine round a hub. */
    const int32_t star[10][3] = {{1, 4, 5}, {0, 2, 6}, {1, 3, 7}, {2, 4, 8}, {0, 3, 9},
                                 {0, 7, 8}, {1, 8, 9}, {2, 5, 9}, {3, 5, 6}, {4, 6, 7}};
    const int32_t wheel[10][3] = {{1, 8, 9}, {0, 2, 5}, {1, 3, 7}, {2, 4, 9}, {3, 5, 8},
                                  {1, 4, 6}, {5, 7, 9}, {2, 6, 8}, {0, 4, 7}, {0, 3, 6}};
    iso_graph a = {.vertex_count = 10, .layout = ISO_LAYOUT_TABLE, .adjacency_length = 30};
    iso_graph b = a;
    a.adjacency = &star[0][0];
    b.adjacency = &wheel[0][0];

    iso_context *context = iso_context_new();
    int32_t isomorphic = 0, mapping[10];
    int32_t status = iso_ternary(context, &a, &b, &isomorphic, mapping);
    if (status != ISO_OK) {
        fprintf(stderr, "%s: %s\n", iso_status_name(status), iso_context_error(context));
    } else if (isomorphic) {
        printf("isomorphic:");
        for (int v = 0; v < 10; v++) printf(" %d->%d", v, mapping[v]);
        printf("\n");
    } else {
        printf("not isomorphic\n");
    }
    iso_context_free(context);
    return !isomorphic;
}
