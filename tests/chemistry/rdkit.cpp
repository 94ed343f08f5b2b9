// RDKit for checks.cpp, and the stereo that only RDKit holds.

#include "toolkit.hpp"

#include <graphiso/rdkit_read.hpp>

#include <GraphMol/SmilesParse/SmilesWrite.h>
#include <RDGeneral/RDLog.h>

using namespace graphiso::rdkit;
using Owned = std::unique_ptr<RDKit::ROMol>;

static Owned shuffled(const RDKit::ROMol &mol, unsigned seed) {
    return Owned(RDKit::MolOps::renumberAtoms(mol, random_order<unsigned>(mol.getNumAtoms(), seed)));
}

static Owned parse(const std::string &text, bool is_block) {
    try {
        return Owned(is_block ? RDKit::MolBlockToMol(text) : RDKit::SmilesToMol(text));
    } catch (const RDKit::MolSanitizeException &error) {
        throw graphiso::Error(ISO_ERROR_PARSE, error.what());
    }
}

const std::string toolkit::name = "rdkit";

void toolkit::silence() { static const RDLog::LogStateSetter quiet; }

Posed toolkit::read(const std::string &text, Way way) {
    const bool is_block = text.find('\n') != std::string::npos;
    Owned mol = way.usual_parser ? parse(text, is_block) : is_block ? read_mol_block(text) : read_smiles(text);
    if (way.add_hydrogens) mol.reset(RDKit::MolOps::addHs(*mol));
    if (way.shuffle) mol = shuffled(*mol, way.shuffle);
    return {convert(*mol, way.marks), is_block ? coordinates(*mol) : std::vector<double>(), drawing(*mol)};
}

std::string toolkit::canonical_smiles(const std::string &smiles, unsigned shuffle) {
    return RDKit::MolToSmiles(*shuffled(*parse(smiles, false), shuffle));
}

bool toolkit::loses(const std::string &) { return false; }

static void check_groups() {
    const std::string first = "C[C@H](O)[C@H](C)N ", mirror = "C[C@@H](O)[C@@H](C)N ", other = "C[C@H](O)[C@@H](C)N ";
    CHECK(key_of(first + "|&1:1,3|") == key_of(mirror + "|&2:1,3|"), "a racemate");
    CHECK(key_of(first + "|&1:1,3|") != key_of(other + "|&1:1,3|"), "two racemates");
    CHECK(key_of(first + "|&1:1,&2:3|") == key_of(other + "|&1:1,&2:3|"), "all four isomers");
    CHECK(key_of(first + "|o1:1,3|") == key_of(mirror + "|o1:1,3|"), "a relative configuration");
    CHECK(key_of(first + "|o1:1,3|") != key_of(first + "|&1:1,3|"), "relative and racemic");
    CHECK(key_of(first + "|a:1,3|") == key_of(first), "an absolute group");
    CHECK(key_of("C[C@H](O)[C@@H](C)O |&1:1,3|") == key_of("C[C@H](O)[C@@H](C)O"), "a racemic meso form");
}

/// Each list spells one isomer, and the lists of a pair differ.
static void check_spellings() {
    using Spellings = std::vector<std::string>;
    const std::vector<std::array<Spellings, 2>> pairs{
        {{{"NC(Br)=[C@]=C(O)C", "NC(Br)=[C@AL1]=C(O)C", "BrC(N)=[C@@]=C(O)C", "CC(O)=[C@]=C(Br)N"},
          {"NC(Br)=[C@@]=C(O)C"}}},
        {{{"F/C=C=C=C/F", "F\\C=C=C=C\\F"}, {"F/C=C=C=C\\F", "C(/F)=C=C=C/F"}}},
        {{{"N[C@H](C)O", "N[C@TH1H](C)O", "N[C@TH2H](O)C"}, {"N[C@TH2H](C)O"}}},
        {{{"S[As@TB1](F)(Cl)(Br)N", "S[As@TB2](Br)(Cl)(F)N", "S[As@TB5](F)(N)(Cl)Br", "F[As@TB10](S)(Cl)(N)Br",
           "F[As@TB15](Cl)(S)(Br)N", "Br[As@TB20](Cl)(S)(F)N"},
          {"S[As@TB2](F)(Cl)(Br)N"}}},
        {{{"C[Co@OH1](F)(Cl)(Br)(I)S", "F[Co@OH2](S)(I)(C)(Cl)Br", "S[Co@OH5](F)(I)(Cl)(C)Br",
           "Br[Co@OH9](C)(S)(Cl)(F)I", "Br[Co@OH12](Cl)(I)(F)(S)C", "Cl[Co@OH15](C)(Br)(F)(I)S",
           "Cl[Co@OH19](C)(I)(F)(S)Br", "I[Co@OH27](Cl)(Br)(F)(S)C"},
          {"C[Co@OH2](F)(Cl)(Br)(I)S"}}},
    };
    for (const auto &pair : pairs) {
        CHECK(key_of(pair[0][0]) != key_of(pair[1][0]), pair[0][0]);
        for (const Spellings &same : pair) {
            for (const std::string &smiles : same) CHECK(key_of(smiles) == key_of(same[0]), smiles);
        }
    }
}

static void check_atropisomers() {
    const std::string biaryl =
        "Cc1cccc(F)c1-c1c(C)cccc1Cl |(0,3,;0,1.5,;-1.3,0.75,;-1.3,-0.75,;0,-1.5,;1.3,-0.75,;2.6,-1.5,;"
        "1.3,0.75,;2.6,1.5,;2.6,3,;1.3,3.75,;3.9,3.75,;5.2,3,;5.2,1.5,;3.9,0.75,;3.9,-0.75,),";
    const auto up = key_of(biaryl + "wU:7.6|"), down = key_of(biaryl + "wD:7.6|");
    CHECK(up != down, "atropisomers");
    const graphiso::Molecule expected = toolkit::read(biaryl + "wU:7.6|", {graphiso::Marks::None}).molecule;
    const iso_stereo axis[] = {{ISO_STEREO_AXIAL, 0, {7, 8}, {1, 5, 9, 14}}};
    CHECK(graphiso::Context().key(graphiso::Graph(expected.graph()).with_stereo(axis), ISO_FORM_1) == up,
          "the P isomer");
}

void toolkit::check_particulars() {
    check_groups();
    check_spellings();
    check_atropisomers();
    CHECK(key_of("S[As@](F)(Cl)(Br)C=O") == key_of("S[As@TB1](F)(Cl)(Br)C=O"), "a bare @ on five ligands");
    CHECK(key_of("S[As@@](F)(Cl)(Br)C=O") == key_of("S[As@TB2](F)(Cl)(Br)C=O"), "a bare @@ on five ligands");
    for (const std::string &text : {std::string("CCOCC |Sg:n:1,2,3::ht|"), two_atoms("C", 1, "A    2\nBoc\n")}) {
        CHECK(status_of([&] { read(text, {graphiso::Marks::None, 0, false, true}); }) == ISO_ERROR_UNSUPPORTED, text);
    }
    CHECK(read("N->[Pt]").molecule.graph().edge_colors[0] == 5, "a dative bond");
    CHECK(status_of([] { read("c1cccc1"); }) == ISO_ERROR_PARSE, "a ring that cannot be aromatic");
    CHECK(status_of([] { convert(*Owned(RDKit::SmartsToMol("[C,N]O"))); }) == ISO_ERROR_UNSUPPORTED, "a query");
    CHECK(status_of([] { convert(*Owned(RDKit::SmilesToMol("CO", 0, false))); }) == ISO_ERROR_ARGUMENT, "unsanitized");
    CHECK(status_of([] { coordinates(*read_smiles("CO")); }) == ISO_ERROR_ARGUMENT, "no conformer");
}
