// What checks.cpp needs from a toolkit, and what it lends to the toolkit's own checks.
#pragma once

#include <graphiso/adapter.hpp>

#include <numeric>
#include <random>

/// How a text becomes a molecule.
struct Way {
    graphiso::Marks marks = graphiso::Marks::Stereogenic;
    /// Unless 0, the toolkit renumbers the atoms.
    unsigned shuffle = 0;
    /// The toolkit makes its hydrogens atoms.
    bool add_hydrogens = false;
    /// The toolkit's usual parser reads the text, and not the adapter's.
    bool usual_parser = false;
};

struct Posed {
    graphiso::Molecule molecule;
    /// Empty for a SMILES.
    std::vector<double> xyz;
    graphiso::Drawing drawing;
};

namespace toolkit {

extern const std::string name;

void silence();
/// A text of several lines is a mol block, and any other a SMILES.
Posed read(const std::string &text, Way way = {});
/// The toolkit's own canonical SMILES, from its usual parser.
std::string canonical_smiles(const std::string &smiles, unsigned shuffle);
/// Whether the toolkit loses the stereo of this family of the corpus before the adapter sees it.
bool loses(const std::string &family);
void check_particulars();

} // namespace toolkit

#define CHECK(condition, about) check((condition), #condition, about, __FILE__, __LINE__)
void check(bool holds, const char *what, const std::string &about, const char *file, int line);

graphiso::Key key_of(const graphiso::Molecule &molecule);
inline graphiso::Key key_of(const std::string &text, Way way = {}) { return key_of(toolkit::read(text, way).molecule); }

/// A mol block of nitrogen and one more atom.
std::string two_atoms(const std::string &symbol, int bond_type, const std::string &properties = "");

/// The status that `call` throws, or `ISO_OK`.
int32_t status_of(const std::function<void()> &call);

template <class Index> std::vector<Index> random_order(std::size_t size, unsigned seed) {
    std::vector<Index> order(size);
    std::iota(order.begin(), order.end(), 0);
    std::shuffle(order.begin(), order.end(), std::mt19937(seed));
    return order;
}
