/* Molecules from bad arrays and bad text, and their calls with bad arguments. */
#include "bad_input.h"

#include <math.h>
#include <string.h>

static iso_atom atoms[3];
static iso_bond bonds[2];
static double xyz[9];

/* Ethanol, with arrays for a test to spoil. */
static iso_drawing ethanol(void) {
    iso_drawing drawing = {3, 2, 0, 0, atoms, bonds, NULL, xyz, {NULL}};
    for (int i = 0; i < 3; i++) atoms[i] = (iso_atom){i < 2 ? 6 : 8, 0, 0, ISO_HYDROGENS_USUAL, 0, 0};
    for (int i = 0; i < 2; i++) bonds[i] = (iso_bond){{i, i + 1}, ISO_BOND_SINGLE, 0};
    for (int i = 0; i < 9; i++) xyz[i] = i * i % 5;
    return drawing;
}

#define SPOILED(change, status, words) \
    (drawing = ethanol(), change, REFUSED(iso_molecule_new(context, &drawing, &out.molecule), status, words))

static void test_drawings(void) {
    const iso_stereo mark = {ISO_STEREO_TETRAHEDRAL, 0, {0, 0}, {1, 2, ISO_LIGAND_HYDROGEN, ISO_LIGAND_LONE_PAIR}};
    iso_drawing drawing;
    REFUSED(iso_molecule_new(context, NULL, &out.molecule), ISO_ERROR_ARGUMENT, "drawing");
    SPOILED(drawing.atom_count = -1, ISO_ERROR_ARGUMENT, "atom_count");
    SPOILED(drawing.bonds = NULL, ISO_ERROR_ARGUMENT, "bonds");
    SPOILED(drawing.flags = 2, ISO_ERROR_ARGUMENT, "flags");
    SPOILED(drawing.reserved[3] = xyz, ISO_ERROR_ARGUMENT, "reserved");
    SPOILED(atoms[1].element = 200, ISO_ERROR_ARGUMENT, "atom 2 200");
    SPOILED(bonds[1].atoms[1] = -1, ISO_ERROR_GRAPH, "bond 2");
    SPOILED(bonds[0].order = 0, ISO_ERROR_ARGUMENT, "bond 1 order");
    SPOILED(bonds[1].wedge = 2, ISO_ERROR_ARGUMENT, "bond 2 wedge");
    SPOILED(xyz[4] = NAN, ISO_ERROR_ARGUMENT, "2");
    SPOILED((drawing.stereo = &mark, drawing.stereo_count = 1), ISO_ERROR_GRAPH, "element");
}

static void test_questions(const iso_molecule *posed, const iso_molecule *flat) {
    const iso_molecule *const poses[] = {posed, flat, NULL};
    REFUSED(iso_molecule_key(context, NULL, 0, out.bytes, NULL), ISO_ERROR_ARGUMENT, "molecule");
    REFUSED(iso_molecule_key(context, flat, -1, out.bytes, NULL), ISO_ERROR_ARGUMENT, "identity");
    REFUSED(iso_molecule_test(context, flat, NULL, 0, &out.isomorphic, NULL), ISO_ERROR_ARGUMENT, "b");
    REFUSED(iso_molecule_graph(context, flat, 0, NULL, out.first), ISO_ERROR_ARGUMENT, "graph");
    REFUSED(iso_molecule_symmetry(context, flat, 0, ISO_FLAG_DIRECTED, &out.group, NULL, out.first, NULL, NULL),
            ISO_ERROR_ARGUMENT, "flags");
    REFUSED(iso_molecule_rmsd(context, posed, flat, 0, 0, &out.isomorphic, &out.rmsd, NULL, NULL, NULL), ISO_ERROR_ARGUMENT,
            "pose coordinates");
    REFUSED(iso_molecule_rmsd_each(context, posed, poses, 1, 0, -1, &out.rmsd), ISO_ERROR_ARGUMENT, "threshold");
    REFUSED(iso_molecule_rmsd_each(context, posed, poses + 2, 1, 0, 0, &out.rmsd), ISO_ERROR_ARGUMENT, "poses NULL");
    REFUSED(iso_molecule_rmsd_pairs(context, poses, 2, 0, 0, &out.rmsd), ISO_ERROR_ARGUMENT, "pose 2 coordinates");
    REFUSED(iso_molecule_rmsd_pairs(context, poses, 1, 2, 0, &out.rmsd), ISO_ERROR_ARGUMENT, "flags");
    CHECK(iso_molecule_atom_count(NULL, 1) == 0 && iso_molecule_drawing(flat, NULL) == ISO_ERROR_ARGUMENT);
}

static void test_reader(void) {
    const char text[] = "C1CC open\nCCO good\n";
    iso_molecule_reader *reader = NULL;
    iso_molecule *molecule = NULL;
    int64_t length = -1;
    REFUSED(iso_molecule_parse(context, "C", 1, ISO_FORMAT_GRAPH6, 0, &out.molecule), ISO_ERROR_ARGUMENT, "format");
    REFUSED(iso_molecule_parse(context, "C\nN", 3, ISO_FORMAT_AUTO, 0, &out.molecule), ISO_ERROR_PARSE, "line 2");
    REFUSED(iso_molecule_reader_new(context, ISO_FORMAT_SMILES, 0, -1, &reader), ISO_ERROR_ARGUMENT, "first_line");
    REFUSED(iso_molecule_reader_next(context, NULL, &out.molecule), ISO_ERROR_ARGUMENT, "reader");
    CHECK(iso_molecule_reader_new(context, ISO_FORMAT_SMILES, 0, 10, &reader) == ISO_OK);
    CHECK(iso_molecule_reader_feed(context, reader, text, sizeof text - 1, 1) == ISO_OK);
    REFUSED(iso_molecule_reader_next(context, reader, &out.molecule), ISO_ERROR_PARSE, "line 11");
    CHECK(!iso_molecule_reader_failed(reader) && iso_molecule_reader_next(context, reader, &molecule) == ISO_OK);
    CHECK(iso_molecule_atom_count(molecule, 1) == 9 && iso_molecule_reader_line(reader) == 12);
    CHECK(!memcmp(iso_molecule_reader_part(reader, ISO_PART_TITLE, &length), "good", 4) && length == 4);
    CHECK(!iso_molecule_reader_part(reader, 99, &length) && length == 0 && !iso_molecule_reader_part(reader, ISO_PART_TITLE, NULL));
    iso_molecule_free(molecule);
    iso_molecule_reader_free(reader);
}

void test_bad_molecules(void) {
    const iso_drawing drawing = ethanol();
    iso_molecule *posed = NULL, *flat = NULL;
    CHECK(iso_molecule_new(NULL, &drawing, &posed) == ISO_OK);
    CHECK(iso_molecule_parse(NULL, "OCC", 3, ISO_FORMAT_SMILES, 0, &flat) == ISO_OK);
    test_questions(posed, flat);
    iso_molecule_free(posed);
    iso_molecule_free(flat);
    test_drawings();
    test_reader();
}
