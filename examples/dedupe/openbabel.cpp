// Records as Open Babel reads them.

#include "dedupe.hpp"

#include <graphiso/openbabel.hpp>

#include <openbabel/oberror.h>

graphiso::Molecule read_molecule(Format format, const std::string &text) {
    using namespace graphiso::openbabel;
    // The caller reports failures, with their line.
    OpenBabel::obErrorLog.StopLogging();
    return convert(*(format == Format::Smiles ? read_smiles(text) : read_mol_block(text)));
}
