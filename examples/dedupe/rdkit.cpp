// Records as RDKit reads them.

#include "dedupe.hpp"

#include <graphiso/rdkit_read.hpp>

#include <RDGeneral/RDLog.h>

graphiso::Molecule read_molecule(Format format, const std::string &text) {
    using namespace graphiso::rdkit;
    // The caller reports failures, with their line.
    static const RDLog::LogStateSetter quiet;
    return convert(*(format == Format::Smiles ? read_smiles(text) : read_mol_block(text)));
}
