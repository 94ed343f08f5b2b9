// Ranking through the adapter, against Open Babel's own.

#include "bench.hpp"

#include <graphiso/openbabel.hpp>

#include <openbabel/canon.h>
#include <openbabel/graphsym.h>

#include <unordered_map>

using OpenBabel::OBMol;
using Mols = std::vector<std::unique_ptr<OBMol>>;

static std::unique_ptr<OBMol> build(const Row &row) {
    auto mol = std::make_unique<OBMol>();
    for (const int32_t color : row.colors) {
        const AtomFields fields(color);
        OpenBabel::OBAtom &atom = *mol->NewAtom();
        atom.SetAtomicNum(fields.element);
        atom.SetImplicitHCount(static_cast<unsigned>(fields.hydrogens));
        atom.SetFormalCharge(fields.charge);
        atom.SetIsotope(static_cast<unsigned>(fields.isotope));
    }
    for (std::size_t at = 0; at < row.bond_colors.size(); ++at) {
        const int color = row.bond_colors[at], u = row.ends[2 * at] + 1, v = row.ends[2 * at + 1] + 1;
        mol->AddBond(u, v, color > 3 ? 1 : color, color == 4 ? OB_AROMATIC_BOND : 0);
        if (color != 4) continue;
        mol->GetAtom(u)->SetAromatic();
        mol->GetAtom(v)->SetAromatic();
    }
    mol->SetAromaticPerceived();
    mol->SetChiralityPerceived();
    return mol;
}

/// `CanonicalLabels` cannot run without symmetry classes, so ranking a molecule takes both steps.
static void bench_ranking(const std::string &set, const Mols &mols) {
    std::unordered_map<const OBMol *, std::vector<unsigned>> classes;
    const auto convert = [](OBMol &mol) { return graphiso::openbabel::convert(mol); };
    const auto find_classes = [&](OBMol &mol) { OpenBabel::OBGraphSym(&mol).GetSymmetry(classes[&mol]); };
    const auto label = [&](OBMol &mol) {
        std::vector<unsigned> labels;
        OpenBabel::CanonicalLabels(&mol, classes[&mol], labels);
    };
    const auto times = time_ranking(mols, convert, find_classes, label);
    compare_ranking(set, times, "GetSymmetry and CanonicalLabels", times[2] + times[3], 10);
    compare_ranking(set, times, "CanonicalLabels alone", times[3], 10);
}

int main() {
    return run_benchmark([] {
        std::printf("\nOpen Babel %s\n", OpenBabel::OBReleaseVersion().c_str());
        Mols real, marked;
        for (const Row &row : real_molecules()) real.push_back(build(row));
        for (const std::string &smiles : stereo_smiles()) marked.push_back(graphiso::openbabel::read_smiles(smiles));
        bench_ranking("real molecules", real);
        bench_ranking("molecules with stereo", marked);
    });
}
