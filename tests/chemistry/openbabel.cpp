// Open Babel for checks.cpp.

#include "toolkit.hpp"

#include <graphiso/openbabel.hpp>

#include <openbabel/oberror.h>

using namespace graphiso::openbabel;
using OpenBabel::OBMol;

static void shuffle_atoms(OBMol &mol, unsigned seed) {
    std::vector<int> order = random_order<int>(mol.NumAtoms(), seed);
    for (int &index : order) ++index;
    mol.RenumberAtoms(order);
}

static std::unique_ptr<OBMol> parse(const char *format, const std::string &text) {
    OpenBabel::OBConversion conversion;
    auto mol = std::make_unique<OBMol>();
    if (conversion.SetInFormat(format) && conversion.ReadString(mol.get(), text)) return mol;
    throw graphiso::Error(ISO_ERROR_PARSE, "");
}

const std::string toolkit::name = "openbabel";

void toolkit::silence() { OpenBabel::obErrorLog.StopLogging(); }

Posed toolkit::read(const std::string &text, Way way) {
    const bool is_block = text.find('\n') != std::string::npos;
    const auto mol = way.usual_parser ? parse(is_block ? "mol" : "smi", text)
                     : is_block       ? read_mol_block(text)
                                      : read_smiles(text);
    if (way.add_hydrogens) mol->AddHydrogens();
    if (way.shuffle) shuffle_atoms(*mol, way.shuffle);
    return {convert(*mol, way.marks), is_block ? coordinates(*mol) : std::vector<double>(), drawing(*mol)};
}

std::string toolkit::canonical_smiles(const std::string &smiles, unsigned shuffle) {
    const auto mol = parse("smi", smiles);
    OpenBabel::OBConversion conversion;
    conversion.SetOutFormat("can");
    shuffle_atoms(*mol, shuffle);
    return conversion.WriteString(mol.get());
}

bool toolkit::loses(const std::string &family) {
    return family.rfind("tb-", 0) == 0 || family.rfind("oh-", 0) == 0;
}

void toolkit::check_particulars() {
    CHECK(status_of([] { coordinates(*read_smiles("CO")); }) == ISO_ERROR_ARGUMENT, "no coordinates");
    const auto edited = read_smiles("C[C@H](N)O");
    edited->DeleteAtom(edited->GetAtom(4));
    CHECK(convert(*edited, graphiso::Marks::All).graph().stereo_count == 0, "a mark that has lost a ligand");
}
