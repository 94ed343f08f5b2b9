// Reads the data of the chemistry tests and benchmarks, without any toolkit.
#pragma once

#include <graphiso/molecule.hpp>

#include <fstream>
#include <map>
#include <sstream>

inline std::vector<std::string> read_lines(const std::string &path) {
    std::ifstream file(path);
    std::vector<std::string> lines;
    for (std::string line; std::getline(file, line);) lines.push_back(line);
    if (lines.empty()) throw std::runtime_error("cannot read " + path);
    return lines;
}

struct Named {
    std::string name, text;
};

inline std::vector<Named> read_smiles_file(const std::string &path) {
    std::vector<Named> found;
    for (const std::string &line : read_lines(path)) {
        const std::size_t gap = line.rfind(' ');
        found.push_back({line.substr(gap + 1), line.substr(0, gap)});
    }
    return found;
}

inline std::vector<Named> read_sd_file(const std::string &path) {
    std::vector<Named> found;
    bool ended = true;
    for (const std::string &line : read_lines(path)) {
        if (ended) found.push_back({line, ""});
        found.back().text += line + '\n';
        ended = line == "$$$$";
    }
    return found;
}

/// A row of the corpus's real.txt or stereo-graphs.txt, whose colours are those of colouring 1.
struct Row {
    std::string name;
    int isomer = 0;
    graphiso::Vertices colors, ends, bond_colors;
    std::vector<iso_stereo> stereo;

    explicit Row(const std::string &line) {
        static const std::map<std::string, int32_t> kinds{{"TH", 1}, {"CT", 2}, {"AX", 3},
                                                          {"SP", 4}, {"TB", 5}, {"OH", 6}};
        std::istringstream words(line);
        std::size_t atoms = 0, bonds = 0;
        std::string word;
        words >> name >> atoms >> bonds >> word >> word >> isomer;
        colors.resize(atoms);
        ends.resize(2 * bonds);
        bond_colors.resize(bonds);
        for (int32_t &color : colors) words >> color;
        for (std::size_t at = 0; at < bonds; ++at) words >> ends[2 * at] >> ends[2 * at + 1] >> bond_colors[at];
        for (words >> word >> word; words >> word;) {
            iso_stereo element{kinds.at(word), 0, {}, {}};
            words >> element.centers[0];
            if (word == "CT" || word == "AX") words >> element.centers[1];
            for (int at = 0; at < (word == "OH" ? 6 : word == "TB" ? 5 : 4); ++at) words >> element.ligands[at];
            stereo.push_back(element);
        }
    }

    graphiso::Graph graph() const {
        return graphiso::Graph::from_edges(static_cast<int32_t>(colors.size()), ends)
            .with_vertex_colors(colors)
            .with_edge_colors(bond_colors)
            .with_stereo(stereo);
    }
};
