// Ranking and RMSD through the adapter, against RDKit's own.

#include "bench.hpp"

#include <graphiso/rdkit_read.hpp>

#include <GraphMol/MolAlign/AlignMolecules.h>
#include <GraphMol/new_canon.h>
#include <RDGeneral/versions.h>

using namespace graphiso;
using Mols = std::vector<std::unique_ptr<RDKit::RWMol>>;

static std::unique_ptr<RDKit::RWMol> build(const Row &row) {
    using RDKit::Bond;
    auto mol = std::make_unique<RDKit::RWMol>();
    for (const int32_t color : row.colors) {
        const AtomFields fields(color);
        RDKit::Atom atom(static_cast<unsigned>(fields.element));
        atom.setNoImplicit(true);
        atom.setNumExplicitHs(static_cast<unsigned>(fields.hydrogens));
        atom.setFormalCharge(fields.charge);
        atom.setIsotope(static_cast<unsigned>(fields.isotope));
        mol->addAtom(&atom);
    }
    const Bond::BondType types[] = {Bond::SINGLE, Bond::DOUBLE, Bond::TRIPLE, Bond::AROMATIC, Bond::DATIVE};
    for (std::size_t at = 0; at < row.bond_colors.size(); ++at) {
        mol->addBond(static_cast<unsigned>(row.ends[2 * at]), static_cast<unsigned>(row.ends[2 * at + 1]),
                     types[row.bond_colors[at] - 1]);
    }
    mol->updatePropertyCache(false);
    RDKit::MolOps::findSSSR(*mol);
    return mol;
}

static void bench_ranking(const char *set, const Mols &mols) {
    const auto convert = [](RDKit::RWMol &mol) { return rdkit::convert(mol); };
    const auto rank = [](const RDKit::RWMol &mol) {
        std::vector<unsigned> ranks(mol.getNumAtoms());
        RDKit::Canon::rankMolAtoms(mol, ranks);
    };
    const auto times = time_ranking(mols, convert, rank);
    compare_ranking(set, times, "rankMolAtoms", times[2], 3);
}

/// Both sides start from two RDKit molecules, so our time has the conversion and the group in it.
static void bench_rmsd() {
    const auto records = read_sd_file("tests/chemistry/data/posed.sdf");
    const auto a = rdkit::read_mol_block(records[0].text), b = rdkit::read_mol_block(records[1].text);
    Context context;
    require(context.order(context.automorphisms(rdkit::convert(*a).graph())) == "995328", "that is not simvastatin");
    double ours = 0, theirs = 0;
    const auto fit = [&](int32_t flags) {
        return rmsd(context, rdkit::convert(*a), rdkit::coordinates(*a), rdkit::convert(*b), rdkit::coordinates(*b),
                    flags)
            .value()
            .rmsd;
    };
    const auto times = least_times({[&] { ours = fit(0); }, [&] { fit(ISO_RMSD_SUPERPOSE); }}, 30, wall_seconds);
    const auto list = [&] { theirs = RDKit::MolAlign::CalcRMS(*b, *a, -1, -1, {}, 1000000, false); };
    const double peer = least_times({list}, 1)[0];
    require(std::abs(ours - theirs) < 1e-9, "RDKit has another RMSD");
    std::printf("simvastatin with hydrogens: in place %.3f ms, superposed %.3f ms, CalcRMS %.0f ms\n", 1e3 * times[0],
                1e3 * times[1], 1e3 * peer);
    at_most("simvastatin, RMSD in place, ms", 1e3 * times[0], 1);
}

int main() {
    return run_benchmark([] {
        std::printf("\nRDKit %s\n", RDKit::rdkitVersion);
        Mols real, marked;
        for (const Row &row : real_molecules()) real.push_back(build(row));
        for (const std::string &smiles : stereo_smiles()) marked.emplace_back(RDKit::SmilesToMol(smiles));
        bench_ranking("real molecules", real);
        bench_ranking("molecules with stereo", marked);
        bench_rmsd();
    });
}
