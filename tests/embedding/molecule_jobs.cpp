#include "jobs.hpp"

#include <cstring>

namespace {

auto parse(Caller &caller, const char *text) {
    CALL(iso_molecule_parse, caller.context(), text, std::strlen(text), ISO_FORMAT_AUTO, 0, &caller.out.iso_molecule_handle);
    return OWN(iso_molecule);
}

// The molecule with coordinates that depend on `seed`.
auto posed(Caller &caller, const iso_molecule *molecule, size_t seed) {
    iso_drawing drawing;
    CALL(iso_molecule_drawing, molecule, &drawing);
    std::vector<double> xyz(3 * drawing.atom_count);
    for (size_t at = 0; at < xyz.size(); at++) xyz[at] = static_cast<double>((at + seed) * (at + seed) % 31);
    drawing.xyz = xyz.data();
    drawing.flags = ISO_DRAWING_PERCEIVE;
    CALL(iso_molecule_new, caller.context(), &drawing, &caller.out.iso_molecule_handle);
    return OWN(iso_molecule);
}

void ask(Caller &caller, const char *text) {
    iso_context *const context = caller.context();
    const auto a = parse(caller, text), b = posed(caller, a.get(), 1);
    CHECK(USE(iso_molecule_atom_count)(a.get(), 1) <= 64);
    CALL(iso_molecule_key, context, a.get(), 0, caller.bytes<uint8_t>(), caller.first());
    CALL(iso_molecule_certificate, context, b.get(), ISO_IDENTITY_IGNORE_TAUTOMERS, caller.bytes<uint8_t>(),
         caller.capacity(), &caller.out.length, caller.first());
    CALL(iso_molecule_test, context, a.get(), b.get(), ISO_IDENTITY_IGNORE_STEREO, &caller.out.flag, caller.first());
    CALL(iso_molecule_graph, context, a.get(), 0, &caller.out.iso_owned_graph_handle, caller.first());
    OWN(iso_owned_graph);
    CALL(iso_molecule_symmetry, context, a.get(), 0, 0, &caller.out.aut_group_handle, nullptr, caller.first(),
         caller.second(), &caller.out.flag);
    OWN(aut_group);
}

void compare_poses(Caller &caller) {
    iso_context *const context = caller.context();
    const auto flat = parse(caller, "FC(F)(F)c1ccc(cc1)C(=O)O"), a = posed(caller, flat.get(), 1), b = posed(caller, flat.get(), 2);
    const iso_molecule *const poses[] = {a.get(), b.get()};
    double *const rmsd = &caller.out.rmsd;
    CALL(iso_molecule_rmsd, context, a.get(), b.get(), ISO_RMSD_REFLECT, 0, &caller.out.flag, rmsd, caller.first(), nullptr, nullptr);
    CALL(iso_molecule_rmsd_each, context, a.get(), poses + 1, 1, ISO_RMSD_STRICT, 0, rmsd);
    CALL(iso_molecule_rmsd_pairs, context, poses, 2, ISO_RMSD_SUPERPOSE, 0, rmsd);

    const int32_t ends[] = {0, 1, 0, 2, 0, 3};
    const double xyz[24] = {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 1, 1, 1, 1, 1, 2, 4, 1, 1, 1, 3, 1};
    iso_graph star{};
    star.vertex_count = 4;
    star.layout = ISO_LAYOUT_EDGES;
    star.adjacency = ends;
    star.adjacency_length = 6;
    CALL(iso_rmsd_with, context, &star, xyz, &star, xyz + 12, ISO_RMSD_SUPERPOSE, 2, &caller.out.flag, rmsd, caller.first(),
         nullptr, nullptr);
    CALL(aut_generators, context, &star, &caller.out.aut_group_handle);
    const auto group = OWN(aut_group);
    CALL(aut_group_rmsd_with, context, group.get(), xyz, xyz + 12, ISO_RMSD_REFLECT, 0, rmsd, caller.first(), nullptr, nullptr);
    CALL(aut_group_rmsd_pairs, context, group.get(), xyz, 2, 0, 0, rmsd);
}

void stream(Caller &caller, const char *name, const char *text) {
    CALL(iso_molecule_reader_new, caller.context(), ISO_FORMAT_AUTO, 0, 0, &caller.out.iso_molecule_reader_handle);
    const auto reader = OWN(iso_molecule_reader);
    CALL(iso_molecule_reader_set_file_name, caller.context(), reader.get(), name);
    CALL(iso_molecule_reader_feed, caller.context(), reader.get(), text, std::strlen(text), 1);
    while (CALL(iso_molecule_reader_next, caller.context(), reader.get(), &caller.out.iso_molecule_handle),
           caller.out.iso_molecule_handle) {
        OWN(iso_molecule);
        int64_t length = 0;
        CHECK(USE(iso_molecule_reader_part)(reader.get(), ISO_PART_TITLE, &length) && length == 4);
        CHECK(USE(iso_molecule_reader_line)(reader.get()) > 0 && !USE(iso_molecule_reader_failed)(reader.get()));
    }
}

const char BLOCK[] = "acid\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n"
                     "    0.0000    0.0000    0.0000 Cl  0  0\n    1.3000    0.0000    0.0000 H   0  0\n"
                     "  1  2  1  0\nM  END\n$$$$\n";

} // namespace

std::vector<Job> molecule_jobs() {
    std::vector<Job> jobs{{"molecule poses", 64, compare_poses},
                          {"SD stream", 1, [](Caller &caller) { stream(caller, "a.sdf", BLOCK); }},
                          {"SMILES stream", 1, [](Caller &caller) { stream(caller, "a.csv", "id,smiles\nring,c1ccccc1\nacid,Cl\n"); }}};
    for (const char *text : {"C[C@H](O)[C@H](O)[C@H](O)C", "[H]Oc1ncccc1/C=C/C", "N[C@]12C[C@H](C1)C2"})
        jobs.push_back({std::string("molecule ") + text, 256, [text](Caller &caller) { ask(caller, text); }});
    return jobs;
}
