/* The three calls on the carbon skeletons of well-known molecules. Every answer is checked. */

#include <graphiso.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ATOMS = 60, MOST_BONDS = 90 };

typedef struct {
    const char *name;
    const char *known_order;
    int32_t atom_count, bond_count;
    int32_t bonds[MOST_BONDS][2];
} molecule;

static void bond(molecule *m, int32_t u, int32_t v) {
    m->bonds[m->bond_count][0] = u < v ? u : v;
    m->bonds[m->bond_count][1] = u < v ? v : u;
    m->bond_count++;
}

static void ring(molecule *m, int32_t first, int32_t size) {
    for (int32_t i = 0; i < size; i++) bond(m, first + i, first + (i + 1) % size);
}

static molecule benzene(void) {
    molecule m = {"benzene", "12", 6, 0, {{0}}};
    ring(&m, 0, 6);
    return m;
}

static molecule cubane(void) {
    molecule m = {"cubane", "48", 8, 0, {{0}}};
    ring(&m, 0, 4);
    ring(&m, 4, 4);
    for (int32_t i = 0; i < 4; i++) bond(&m, i, i + 4);
    return m;
}

/* An isomer of cubane, in which every atom has three neighbours too. */
static molecule cuneane(void) {
    molecule m = {"cuneane", "4", 8, 0, {{0}}};
    ring(&m, 0, 8);
    bond(&m, 0, 4);
    bond(&m, 1, 3);
    bond(&m, 2, 6);
    bond(&m, 5, 7);
    return m;
}

/* An icosahedron with its corners cut off. Each corner leaves a pentagon, whose atom i points to
 * the corner's i-th neighbour. */
static molecule buckminsterfullerene(void) {
    molecule m = {"C60", "120", 60, 0, {{0}}};
    int32_t around[12][5];
    for (int32_t i = 0; i < 5; i++) {
        const int32_t next = (i + 1) % 5, last = (i + 4) % 5;
        const int32_t upper[5] = {10, last, 5 + last, 5 + i, next};
        const int32_t lower[5] = {11, 5 + last, i, next, 5 + next};
        memcpy(around[i], upper, sizeof upper);
        memcpy(around[5 + i], lower, sizeof lower);
        around[10][i] = i;
        around[11][i] = 5 + i;
    }
    for (int32_t corner = 0; corner < 12; corner++) ring(&m, 5 * corner, 5);
    for (int32_t u = 0; u < 60; u++) {
        for (int32_t v = 0; v < u; v++) {
            if (around[u / 5][u % 5] == v / 5 && around[v / 5][v % 5] == u / 5) bond(&m, u, v);
        }
    }
    return m;
}

static iso_graph view(const molecule *m) {
    return (iso_graph){.vertex_count = m->atom_count,
                       .layout = ISO_LAYOUT_EDGES,
                       .adjacency = &m->bonds[0][0],
                       .adjacency_length = 2 * m->bond_count};
}

static int compare_bonds(const void *a, const void *b) { return memcmp(a, b, sizeof(int32_t[2])); }

static molecule renumbered(const molecule *m, const int32_t *number) {
    molecule result = *m;
    result.bond_count = 0;
    for (int32_t i = 0; i < m->bond_count; i++) {
        bond(&result, number[m->bonds[i][0]], number[m->bonds[i][1]]);
    }
    qsort(result.bonds, (size_t)result.bond_count, sizeof result.bonds[0], compare_bonds);
    return result;
}

static molecule shuffled(const molecule *m) {
    int32_t number[MOST_ATOMS] = {0};
    for (int32_t v = 0; v < m->atom_count; v++) {
        const int32_t other = rand() % (v + 1);
        number[v] = number[other];
        number[other] = v;
    }
    return renumbered(m, number);
}

static int same_bonds(molecule a, molecule b) { return !memcmp(a.bonds, b.bonds, sizeof a.bonds); }

static void require(int holds, const char *complaint) {
    if (holds) return;
    fprintf(stderr, "demo: %s\n", complaint);
    exit(EXIT_FAILURE);
}

static void check(const iso_context *context, int32_t status) {
    require(status == ISO_OK, iso_context_error(context));
}

static void print_some(const int32_t *numbers, int32_t count) {
    for (int32_t i = 0; i < count && i < 10; i++) printf(" %d", numbers[i]);
    puts(count > 10 ? " ..." : "");
}

static int show_ternary(iso_context *context, const molecule *m, const molecule *other, const char *name) {
    const iso_graph a = view(m), b = view(other);
    int32_t isomorphic, mapping[MOST_ATOMS];
    check(context, iso_ternary(context, &a, &b, &isomorphic, mapping));
    printf("  iso_ternary     %s to %s", isomorphic ? "isomorphic" : "not isomorphic", name);
    if (isomorphic) {
        require(same_bonds(renumbered(m, mapping), *other), "the mapping loses a bond");
        printf(", by");
    }
    print_some(mapping, isomorphic ? m->atom_count : 0);
    return isomorphic;
}

static void show_canonical(iso_context *context, const molecule *m, const molecule *copy) {
    const iso_graph a = view(m), b = view(copy);
    int32_t rank[MOST_ATOMS], copy_rank[MOST_ATOMS];
    check(context, iso_canonical(context, &a, ISO_FORM_1, rank, NULL));
    check(context, iso_canonical(context, &b, ISO_FORM_1, copy_rank, NULL));
    require(same_bonds(renumbered(m, rank), renumbered(copy, copy_rank)), "the two forms differ");
    printf("  iso_canonical   the same form as the copy, with ranks");
    print_some(rank, m->atom_count);
}

static void show_group(iso_context *context, const molecule *m) {
    const iso_graph graph = view(m);
    aut_group *group;
    char order[32];
    int32_t orbits[MOST_ATOMS], kinds = 0;
    check(context, aut_generators(context, &graph, &group));
    check(context, aut_group_order(context, group, order, sizeof order, NULL));
    check(context, aut_group_orbits(group, orbits));
    for (int32_t v = 0; v < m->atom_count; v++) kinds += orbits[v] == v;
    require(!strcmp(order, m->known_order), "the order is not that of the point group");
    printf("  aut_generators  %s automorphisms from %d generators, %d kind%s of atom\n", order,
           (int)aut_group_generator_count(group), kinds, kinds == 1 ? "" : "s");
    aut_group_free(group);
}

int main(void) {
    const molecule molecules[] = {benzene(), cubane(), cuneane(), buckminsterfullerene()};
    iso_context *context = iso_context_new();
    require(context != NULL, "out of memory");
    printf("graphiso %s\n", iso_version());
    for (size_t i = 0; i < sizeof molecules / sizeof *molecules; i++) {
        const molecule *m = &molecules[i], copy = shuffled(m);
        printf("\n%s: %d carbon atoms, %d bonds\n", m->name, m->atom_count, m->bond_count);
        require(show_ternary(context, m, &copy, "a shuffled copy"), "a copy was not recognised");
        if (i > 0 && m[-1].atom_count == m->atom_count) {
            require(!show_ternary(context, m, &m[-1], m[-1].name), "two isomers were confused");
        }
        show_canonical(context, m, &copy);
        show_group(context, m);
    }
    iso_context_free(context);
    return 0;
}
