/* Each kind of bad input gets its status and a message that names the cause. The outputs stay
   untouched and the context stays usable. */
#ifndef BAD_INPUT_H
#define BAD_INPUT_H

#include <graphiso.h>

#define RING 40

/* A cycle of RING vertices, and arrays for a test to spoil. */
typedef struct {
    iso_graph graph;
    int32_t adjacency[RING * RING], offsets[RING + 1], degrees[RING], edge_colors[3 * RING];
    iso_stereo stereo[3];
} ring;

/* All that a call could write to. */
typedef struct {
    int32_t isomorphic, first[RING], second[RING];
    int64_t length;
    uint8_t bytes[4096];
    double rmsd;
    aut_group *group;
    aut_elements *elements;
    iso_stereoisomers *isomers;
    iso_molecule *molecule;
    iso_stereo stereo[3];
} outputs;

extern iso_context *context;
extern outputs out;

/* Row v of a CSR or a table lists v - 1 and then v + 1. A table has a third, unused place. */
void make_ring(ring *result, int32_t layout, int32_t base);

#define CHECK(condition) check((condition), #condition, __FILE__, __LINE__)
void check(int holds, const char *what, const char *file, int line);

/* `words` are separated by spaces, and each must be a whole word of the message. */
#define REFUSED(call, status, words) refused((clear_outputs(), (call)), status, words, #call, __FILE__, __LINE__)
void refused(int32_t found, int32_t wanted, const char *words, const char *call, const char *file, int line);
void clear_outputs(void);
int outputs_are_untouched(void);

void test_bad_graphs(void);
void test_bad_arguments(void);
void test_bad_chemistry(void);
void test_bad_molecules(void);

#endif
