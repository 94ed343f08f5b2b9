// What both adapters must do. Usage: PROGRAM DATA_FOLDER [--keys]

#include "files.hpp"
#include "toolkit.hpp"

#include <cmath>
#include <iomanip>
#include <iostream>
#include <set>

using namespace graphiso;
using toolkit::read;

static Context context;
static std::string data;
static int checks, failures;

void check(bool holds, const char *what, const std::string &about, const char *file, int line) {
    ++checks;
    if (holds) return;
    ++failures;
    std::cerr << file << ':' << line << ": " << toolkit::name << " failed on " << about << ": " << what << '\n';
}

Key key_of(const Molecule &molecule) { return key(context, molecule); }

int32_t status_of(const std::function<void()> &call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status();
    }
    return ISO_OK;
}

static std::string key_line(const Named &molecule) {
    std::ostringstream line;
    for (const int byte : key_of(molecule.text)) line << std::hex << std::setw(2) << std::setfill('0') << byte;
    return line.str() + ' ' + molecule.name;
}

/// The first spelling of each molecule. Its other spellings follow it under the same name.
static std::vector<Named> first_spellings() {
    std::vector<Named> all = read_smiles_file(data + "/molecules.smi");
    all.erase(std::unique(all.begin(), all.end(), [](const Named &a, const Named &b) { return a.name == b.name; }),
              all.end());
    return all;
}

static void check_coloring() {
    const Molecule molecule = read("[13CH3][NH2+]c1occc1C(=O)[O-].N#C").molecule;
    const iso_graph graph = molecule.graph();
    const Vertices colors(graph.vertex_colors, graph.vertex_colors + graph.vertex_count);
    CHECK(colors == (Vertices{852358, 2311, 6, 8, 134, 134, 6, 6, 8, 63496, 7, 134}), "the atom colours");
    const std::multiset<int32_t> bonds(graph.edge_colors, graph.edge_colors + graph.adjacency_length / 2);
    CHECK(bonds == (std::multiset<int32_t>{1, 1, 1, 1, 2, 3, 4, 4, 4, 4, 4}), "the bond colours");
    CHECK(status_of([] { Molecule().add_atom(6, 0, 16, 0); }) == ISO_ERROR_UNSUPPORTED, "too great a charge");
    CHECK(status_of([] { Molecule().add_bond(0, 1, BondColor::Single); }) == ISO_ERROR_GRAPH, "a bond without atoms");
    for (const char *bad : {"C1CC", "[Xy]", "one\ntwo\nthree\n  9  9\n"}) {
        CHECK(status_of([&] { read(bad); }) == ISO_ERROR_PARSE, bad);
    }
}

/// Each name has one key, the stored one, however it is written or read.
static void check_keys() {
    std::map<std::string, Key> keys;
    std::set<Key> distinct;
    std::vector<std::string> lines;
    for (const Named &molecule : first_spellings()) {
        CHECK(distinct.insert(keys[molecule.name] = key_of(molecule.text)).second, molecule.name);
        lines.push_back(key_line(molecule));
    }
    const auto stored = read_lines(data + "/keys-" + toolkit::name + ".txt");
    CHECK(stored.size() == lines.size(), "the number of stored keys");
    for (const std::string &line : lines) CHECK(std::count(stored.begin(), stored.end(), line) == 1, line);
    unsigned seed = 0;
    for (const auto &[name, smiles] : read_smiles_file(data + "/molecules.smi")) {
        CHECK(key_of(smiles) == keys.at(name), name + " as " + smiles);
        CHECK(key_of(smiles, {Marks::Stereogenic, ++seed, true}) == keys.at(name), name + " as " + smiles);
    }
    for (const std::string file : {"/drawn.sdf", "/posed.sdf"}) {
        for (const auto &[name, block] : read_sd_file(data + file)) {
            CHECK(key_of(block) == keys.at(name), name + " in " + file);
            CHECK(key_of(block, {Marks::Stereogenic, ++seed}) == keys.at(name), name + " in " + file);
        }
    }
    for (const auto &[name, block] : read_sd_file(data + "/drawn.sdf")) {
        if (name != "simvastatin" && name != "tamoxifen") continue;
        CHECK(key_of(block, {Marks::Stereogenic, 0, false, true}) == keys.at(name), name + " by the usual parser");
    }
    CHECK(key_of("C[C@H](C)O", {Marks::All}) != key_of("CC(C)O", {Marks::All}), "a false mark that counts");
    CHECK(key_of("C[C@H](N)O", {Marks::None}) == key_of("CC(N)O"), "a mark that does not count");
}

std::string two_atoms(const std::string &symbol, int bond_type, const std::string &properties) {
    const std::string rest = " 0  0  0  0  0  0  0  0  0  0  0  0\n";
    return "\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n    0.0000    0.0000    0.0000 N  " + rest +
           "    1.5000    0.0000    0.0000 " + (symbol + "  ").substr(0, 3) + rest + "  1  2  " +
           std::to_string(bond_type) + "  0\n" + properties + "M  END\n";
}

static void check_what_is_no_compound() {
    for (const std::string &text : {two_atoms("C", 1, "A    2\nBoc\n"), two_atoms("A", 1), two_atoms("Q", 1),
                                    two_atoms("C", 6), two_atoms("C", 8), std::string("CCOCC |Sg:n:1,2,3::ht|")}) {
        CHECK(status_of([&] { read(text); }) == ISO_ERROR_UNSUPPORTED, text);
    }
    CHECK(status_of([] { read(two_atoms("Ph", 1)); }) != ISO_OK, "an abbreviation as a symbol");
    for (const int number : {1, 2}) {
        const Posed r_group = read(two_atoms("R#", 1, "M  RGP  1   2   " + std::to_string(number) + "\n"));
        CHECK(key_of(r_group.molecule) == key_of("N*") && r_group.drawing.atoms[1].label == number, "an R group");
    }
    CHECK(key_of("*C[C@H](O)CC |&1:2|") == key_of("*C[C@@H](O)CC |&1:2|"), "a racemate with a dummy atom");
    CHECK(key_of("CC(F)Cl |(0,1.5,;0,0,;1.3,-.75,;-1.3,-.75,),wU:1.0|") == key_of("C[C@@H](F)Cl"), "only a wedge");
    CHECK(read("C[OH:7]").drawing.atoms[1].map == 7, "an atom map");
}

/// Whether the way through the toolkit gives the key, in colouring 2, of the library's own reader.
static bool is_copied(const std::string &text, Way way) {
    const int32_t format = text.find('\n') == std::string::npos ? ISO_FORMAT_SMILES : ISO_FORMAT_MOL;
    return Compound(context, read(text, way).drawing).key(context) == Compound::parse(context, text, format).key(context);
}

static void check_drawings() {
    std::vector<Named> all = read_smiles_file(data + "/molecules.smi");
    for (const std::string file : {"/drawn.sdf", "/posed.sdf"}) {
        for (const Named &record : read_sd_file(data + file)) all.push_back(record);
    }
    for (const char *smiles : {"CC=[C@]=CF", "CC=[C@@]=CF", "F/C=C=C=C/C", "CC=C=[C@]=C=CF", "C[S@+]1CCCC1(C)C"}) {
        all.push_back({smiles, smiles});
    }
    unsigned seed = 0;
    for (const auto &[name, text] : all) {
        CHECK(is_copied(text, {}) && is_copied(text, {Marks::All, ++seed, true}), name);
    }
}

static void check_ranks_and_mappings() {
    for (const auto &[name, smiles] : first_spellings()) {
        const Molecule a = read(smiles).molecule, b = read(smiles, {Marks::Stereogenic, 7}).molecule;
        const Vertices a_ranks = ranks(context, a, ISO_FORM_1), b_ranks = ranks(context, b, ISO_FORM_1);
        const Vertices classes = symmetry_classes(context, a);
        const Vertices images = mapping(context, a, b).value();
        const Vertices order = random_order<int32_t>(a_ranks.size(), 7);
        // Atom v of `b` is atom order[v] of `a`.
        for (std::size_t v = 0; v < order.size(); ++v) {
            const auto same_rank = std::find(a_ranks.begin(), a_ranks.end(), b_ranks[v]) - a_ranks.begin();
            CHECK(classes.at(same_rank) == classes[order[v]] && classes[order[images[v]]] == classes[v], name);
        }
    }
    CHECK(symmetry_classes(context, read("C[C@H](O)[C@H](C)O").molecule) == (Vertices{0, 1, 2, 1, 0, 2}),
          "a chiral diol");
    CHECK(symmetry_classes(context, read("C[C@H](O)[C@@H](C)O").molecule) == (Vertices{0, 1, 2, 3, 4, 5}),
          "a meso diol");
    const Molecule written = read("[H]OC([H])([H])C").molecule, plain = read("CCO").molecule;
    CHECK(!mapping(context, written, plain), "hydrogen atoms that were not folded");
    CHECK(mapping(context, written.folded(), plain) == (Vertices{-1, 2, 1, -1, -1, 0}), "folded hydrogen atoms");
    CHECK(certificate(context, written) == certificate(context, plain), "the certificate");
}

static double deviation(const Posed &a, const Posed &b, const Vertices &images) {
    double sum = 0, count = 0;
    for (std::size_t at = 0; at < a.xyz.size(); ++at) {
        if (images[at / 3] < 0) continue;
        sum += std::pow(a.xyz[at] - b.xyz[3 * images[at / 3] + at % 3], 2);
        count += 1.0 / 3;
    }
    return std::sqrt(sum / count);
}

static void check_poses() {
    const std::vector<Named> records = read_sd_file(data + "/posed.sdf");
    for (const auto &[name, block] : records) {
        const Posed a = read(block);
        Posed b = read(block, {Marks::Stereogenic, 3});
        CHECK(rmsd(context, a.molecule, a.xyz, b.molecule, b.xyz).value().rmsd == 0, name);
        for (auto point = b.xyz.begin(); point != b.xyz.end(); point += 3) std::rotate(point, point + 1, point + 3);
        CHECK(rmsd(context, a.molecule, a.xyz, b.molecule, b.xyz, ISO_RMSD_SUPERPOSE).value().rmsd < 1e-9, name);
    }
    // Two poses of simvastatin. The values are those of RDKit's CalcRMS and GetBestRMS, which list the mappings.
    const Posed a = read(records[0].text), b = read(records[1].text, {Marks::Stereogenic, 4}),
                other = read(records[2].text);
    const Fit all = rmsd(context, a.molecule, a.xyz, b.molecule, b.xyz).value();
    const Fit heavy = rmsd(context, a.molecule.folded(), a.xyz, b.molecule.folded(), b.xyz).value();
    const Fit best = rmsd(context, a.molecule, a.xyz, b.molecule, b.xyz, ISO_RMSD_SUPERPOSE).value();
    CHECK(std::abs(all.rmsd - 3.5867562) < 1e-6 && std::abs(all.rmsd - deviation(a, b, all.mapping)) < 1e-9,
          "all atoms");
    CHECK(std::abs(heavy.rmsd - 2.9566441) < 1e-6 && std::abs(heavy.rmsd - deviation(a, b, heavy.mapping)) < 1e-9,
          "heavy atoms");
    CHECK(std::abs(best.rmsd - 3.5750871) < 1e-6, "superposed");
    CHECK(!rmsd(context, a.molecule, a.xyz, other.molecule, other.xyz), "two molecules");
    CHECK(status_of([&] { rmsd(context, a.molecule, other.xyz, b.molecule, b.xyz); }) == ISO_ERROR_ARGUMENT,
          "a short pose");
}

/// The families in which one way of naming molecules merges two isomers, splits one, or refuses a row.
struct Tally {
    std::string title;
    std::function<std::string(const std::string &, unsigned)> name_of;
    std::map<std::string, std::set<std::string>> faults{};
    std::map<std::pair<std::string, std::string>, int> isomers{};
    std::map<std::pair<std::string, int>, std::string> names{};

    void add(const Row &row, const std::string &smiles, unsigned shuffle) {
        std::string name;
        if (status_of([&] { name = name_of(smiles, shuffle); }) != ISO_OK) {
            faults["refuses"].insert(row.name);
            return;
        }
        if (isomers.insert({{row.name, name}, row.isomer}).first->second != row.isomer)
            faults["merges"].insert(row.name);
        if (names.insert({{row.name, row.isomer}, name}).first->second != name) faults["splits"].insert(row.name);
    }

    void print() const {
        std::cout << toolkit::name << ", " << title << (faults.empty() ? ": every family is right\n" : ":\n");
        for (const auto &[fault, families] : faults) {
            std::cout << "  " << fault << ' ' << families.size() << ':';
            for (const std::string &family : families) std::cout << ' ' << family;
            std::cout << '\n';
        }
    }
};

static Tally tally_of_keys(const char *title, Marks marks, bool usual_parser) {
    return {title, [=](const std::string &smiles, unsigned shuffle) {
                const Key key = key_of(smiles, {marks, shuffle, false, usual_parser});
                return std::string(key.begin(), key.end());
            }};
}

/// Each SMILES must give the very graph, hand included, that the corpus has for it.
static void check_corpus(const std::string &folder) {
    const auto table = read_lines(folder + "/stereo.tsv"), graphs = read_lines(folder + "/stereo-graphs.txt");
    CHECK(table.size() == 1179 && graphs.size() == 1178, "the rows of the corpus");
    Tally tallies[] = {tally_of_keys("adapter, every mark", Marks::All, false),
                       tally_of_keys("adapter, stereogenic marks", Marks::Stereogenic, false),
                       tally_of_keys("adapter after the usual parser", Marks::Stereogenic, true),
                       {"its own canonical SMILES", toolkit::canonical_smiles}};
    for (unsigned at = 0; at < graphs.size(); ++at) {
        const Row row(graphs[at]);
        const std::string &line = table[at + 1];
        const std::string smiles = line.substr(row.name.size() + 1, line.rfind('\t') - row.name.size() - 1);
        for (Tally &tally : tallies) tally.add(row, smiles, at + 1);
        if (toolkit::loses(row.name)) continue;
        const Key wanted = context.key(row.graph(), ISO_FORM_1);
        CHECK(key_of(smiles, {Marks::All, at}) == wanted, row.name + ' ' + smiles);
        const Key settled = context.key(row.graph().with_flags(ISO_FLAG_STEREOGENIC_ONLY), ISO_FORM_1);
        CHECK(key_of(smiles, {Marks::Stereogenic, 0, true}) == settled, row.name + ' ' + smiles);
    }
    for (const Tally &tally : tallies) tally.print();
}

/// The keys of colouring 1, and the deviations, that the corpus gives for its reported faults.
static void check_reported(const std::string &folder) {
    const auto pair = [&](const char *file) {
        const std::vector<Named> records = read_sd_file(folder + file);
        return std::array<Posed, 2>{read(records.at(0).text), read(records.at(1).text, {Marks::Stereogenic, 5})};
    };
    for (const char *file :
         {"acetate-oxygens-swapped.sdf", "phosphate-oxygens-swapped.sdf", "methylguanidine-with-and-without-H.sdf"}) {
        const auto [a, b] = pair(file);
        CHECK(key_of(a.molecule) == key_of(b.molecule), file);
        CHECK(Compound(context, a.drawing).rmsd(context, Compound(context, b.drawing)).value().rmsd < 1e-9, file);
    }
    for (const char *file :
         {"butanol-enantiomers-flat-3D-header.sdf", "allene-enantiomers-3D.sdf", "troeger-enantiomers-3D.sdf"}) {
        const auto [a, b] = pair(file);
        CHECK(key_of(a.molecule) != key_of(b.molecule), file);
    }
    const auto first_key = [&](const char *file) { return key_of(read_sd_file(folder + file)[0].text); };
    CHECK(first_key("bicyclopentane-3D.mol") == key_of("OC12CC(Cl)(C1)C2"), "a cage");
    CHECK(first_key("wavy-and-wedge-v3000.mol") == key_of("CC(O)(F)Cl"), "a wavy bond");
    CHECK(status_of([&] { first_key("haptic-two-sites.sdf"); }) != ISO_OK, "a haptic bond");
    const auto biaryls = read_lines(folder + "biaryl-atropisomers.cxsmiles");
    CHECK(key_of(biaryls[0]) != key_of(biaryls[1]), "atropisomers");
}

/// Every `step`-th real molecule, and all that have stereo, unless the toolkit refuses them.
static void check_real(const std::string &path, unsigned step) {
    unsigned count = 0, refused = 0;
    for (const std::string &smiles : read_lines(path)) {
        if (++count % step != 0 && smiles.find_first_of("@/") == std::string::npos) continue;
        refused += status_of([&] { CHECK(is_copied(smiles, {Marks::All, count}), smiles); }) != ISO_OK;
    }
    CHECK(refused <= 8, "the real molecules that are refused");
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    data = argv[1];
    toolkit::silence();
    if (argc > 2) {
        for (const Named &molecule : first_spellings()) std::cout << key_line(molecule) << '\n';
        return 0;
    }
    for (const auto part :
         {check_coloring, check_keys, check_what_is_no_compound, check_drawings, check_ranks_and_mappings, check_poses,
          toolkit::check_particulars})
        part();
    const char *corpus = std::getenv("GRAPHISO_CORPUS"), *required = std::getenv("GRAPHISO_REQUIRE_ALL");
    if (corpus && std::ifstream(corpus + std::string("/molecules/stereo.tsv"))) {
        check_corpus(corpus + std::string("/molecules"));
        check_reported(corpus + std::string("/molecules/reported/"));
        check_real(corpus + std::string("/molecules/real.smi"), 20);
    } else {
        std::cout << "SKIPPED: stereo.tsv: GRAPHISO_CORPUS does not name the corpus\n";
        CHECK(!required || std::string(required) != "1", "the corpus");
    }
    std::cout << toolkit::name << " adapter: " << checks << " checks, " << failures << " failed\n";
    return failures != 0;
}
