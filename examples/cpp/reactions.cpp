// Expands the network of the chlorination of butane, up to two chlorines.
//
// Keys tell which products are new. The hydrogens of one orbit give one reaction, whose degeneracy is the
// size of the orbit. A reaction, with what it does to stereo, is one graph of two layers.

#include <graphiso/compound.hpp>

#include <algorithm>
#include <iostream>
#include <map>

using namespace graphiso;

constexpr int32_t hydrogen = 1, carbon = 6, chlorine = 17, bromine = 35;

/// Every hydrogen is an atom and every carbon has a mark, so that the two of a CH2 can be told apart. A key
/// drops the marks that mean nothing.
Drawing alkane(int32_t length) {
    Drawing chain;
    chain.atoms.assign(static_cast<std::size_t>(length), {carbon, 0, 0, 0, 0, 0});
    for (int32_t c = 0; c < length; c++) {
        iso_stereo mark{ISO_STEREO_TETRAHEDRAL, 0, {c, 0}, {c - 1, c + 1, -1, -1}};
        for (int32_t *ligand = mark.ligands; ligand < mark.ligands + 4; ligand++) {
            if (*ligand < 0 || *ligand >= length) {
                *ligand = static_cast<int32_t>(chain.atoms.size());
                chain.atoms.push_back({hydrogen, 0, 0, 0, 0, 0});
            }
            if (*ligand > c) chain.bonds.push_back({{c, *ligand}, ISO_BOND_SINGLE, 0});
        }
        chain.stereo.push_back(mark);
    }
    return chain;
}

/// Molecules with the same atoms as one graph. Each is a layer with its own colours and stereo, and an edge
/// of a colour that no bond has leads from each atom to itself in the next layer.
struct Layers {
    Vertices colors, ends, edge_colors;
    std::vector<iso_stereo> stereo;

    Layers(std::initializer_list<Drawing> molecules) {
        int32_t layer = 0;
        for (const Drawing &molecule : molecules) {
            const auto count = static_cast<int32_t>(molecule.atoms.size()), first = layer * count;
            for (const iso_atom &atom : molecule.atoms) colors.push_back(atom.element + 128 * layer);
            for (const iso_bond &bond : molecule.bonds) join(first + bond.atoms[0], first + bond.atoms[1], bond.order);
            for (int32_t atom = first; layer > 0 && atom < first + count; atom++) join(atom - count, atom, -1);
            for (iso_stereo mark : molecule.stereo) {
                mark.centers[0] += first;
                for (int32_t &ligand : mark.ligands) ligand += first;
                stereo.push_back(mark);
            }
            layer++;
        }
    }

    void join(int32_t a, int32_t b, int32_t color) {
        ends.insert(ends.end(), {a, b});
        edge_colors.push_back(color);
    }

    Graph graph() const {
        const Graph plain = Graph::from_edges(static_cast<int32_t>(colors.size()), ends);
        return plain.with_vertex_colors(colors).with_edge_colors(edge_colors).with_stereo(stereo);
    }
};

/// The newcomer takes the place of `atom`. With `inverts`, its carbon turns inside out, as in SN2.
Drawing substitute(Drawing molecule, int32_t atom, int32_t element, bool inverts = false) {
    molecule.atoms[static_cast<std::size_t>(atom)].element = element;
    for (iso_stereo &mark : molecule.stereo) {
        if (inverts && std::count(mark.ligands, mark.ligands + 4, atom)) std::swap(mark.ligands[0], mark.ligands[1]);
    }
    return molecule;
}

std::string formula(const Drawing &molecule) {
    std::string text;
    for (const iso_stereo &mark : molecule.stereo) {
        text += text.empty() ? "C" : "-C";
        for (const auto &[element, symbol] : {std::pair{hydrogen, "H"}, {chlorine, "Cl"}}) {
            std::size_t count = 0;
            for (int at = 0; at < 4; at++) count += molecule.atoms[static_cast<std::size_t>(mark.ligands[at])].element == element;
            if (count > 0) text += symbol + (count > 1 ? std::to_string(count) : "");
        }
    }
    return text;
}

void require(bool holds, const char *claim) {
    if (!holds) throw std::logic_error(claim);
}

int main() try {
    Context context;
    const auto order = [&](const Layers &layers) { return std::stol(context.order(context.automorphisms(layers.graph()))); };
    std::vector<Drawing> species{alkane(4)};
    std::map<Key, std::size_t> numbers;
    for (std::size_t from = 0, step = 0; step < 2; step++) {
        for (const std::size_t end = species.size(); from < end; from++) {
            const Drawing reactant = species[from];
            const Vertices orbits = context.automorphisms(Layers{reactant}.graph()).orbits();
            std::cout << '#' << from << ' ' << formula(reactant) << '\n';
            for (std::size_t atom = 0; atom < orbits.size(); atom++) {
                const auto degeneracy = std::count(orbits.begin(), orbits.end(), static_cast<int32_t>(atom));
                if (degeneracy == 0 || reactant.atoms[atom].element != hydrogen) continue;
                const Drawing product = substitute(reactant, orbits[atom], chlorine);
                const auto [known, is_new] = numbers.emplace(Compound(context, product).key(context), species.size());
                if (is_new) species.push_back(product);
                std::cout << "  " << degeneracy << " x -> #" << known->second << ' ' << formula(product) << '\n';
                require(order({reactant}) == degeneracy * order({reactant, product}), "two layers give the same degeneracy");
            }
        }
    }
    std::cout << species.size() << " species\n";
    require(species.size() == 1 + 3 + 10, "there are 3 chlorobutanes and 10 dichlorobutanes");

    // In CH3Cl -> CH3Br both ways give the same product, and only the reaction's own key tells them apart.
    const Drawing reactant = substitute(alkane(1), 1, chlorine);
    const Drawing kept = substitute(reactant, 1, bromine), inverted = substitute(reactant, 1, bromine, true);
    const auto key = [&](const Layers &layers) { return context.key(layers.graph(), ISO_FORM_1); };
    require(key({kept}) == key({inverted}) && key({reactant, kept}) != key({reactant, inverted}), "layers keep stereo");
    std::cout << "CH3Cl -> CH3Br with retention and with inversion: one product, two reactions\n";
} catch (const std::exception &error) {
    std::cerr << "failed: " << error.what() << '\n';
    return 1;
}
