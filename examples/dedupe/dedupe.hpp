// What the two programs share: the identity of a record, and their messages.

#ifndef DEDUPE_HPP
#define DEDUPE_HPP

#include "records.hpp"

#include <graphiso/molecule.hpp>

#include <algorithm>
#include <cstring>
#include <iostream>

/// Parses one record, or throws `graphiso::Error`. Link either rdkit.cpp or openbabel.cpp.
graphiso::Molecule read_molecule(Format format, const std::string &text);

/// A key and then its certificate. The key finds candidates, and the certificate makes equality exact.
using Identity = std::string;

inline Identity identify(graphiso::Context &context, Format format, const std::string &text) {
    std::string trimmed = text;
    if (format == Format::Smiles) {
        trimmed.erase(0, trimmed.find_first_not_of(" \t"));
        trimmed.erase(trimmed.find_last_not_of(" \t\r\n") + 1);
    }
    const graphiso::Molecule molecule = read_molecule(format, trimmed).folded();
    if (molecule.atom_count() == 0) throw graphiso::Error(ISO_ERROR_PARSE, "the record has no atoms");
    const graphiso::Key key = graphiso::key(context, molecule);
    const graphiso::Bytes certificate = graphiso::certificate(context, molecule);
    Identity identity(key.begin(), key.end());
    return identity.append(certificate.begin(), certificate.end());
}

/// Half of the key as a number. One half picks a bucket, and the other a machine.
inline uint64_t key_half(const Identity &identity, std::size_t half) {
    uint64_t number = 0;
    std::memcpy(&number, identity.data() + 8 * half, 8);
    return number;
}

struct KeyHash {
    std::size_t operator()(const Identity &identity) const { return static_cast<std::size_t>(key_half(identity, 0)); }
};

/// Whether a failure is the record's fault, so that the run should go on without it.
inline bool is_bad_record(const graphiso::Error &error) {
    return error.status() == ISO_ERROR_PARSE || error.status() == ISO_ERROR_GRAPH ||
           error.status() == ISO_ERROR_UNSUPPORTED;
}

inline void refuse_to_overwrite(const char *input, const char *output) {
    std::error_code absent;
    if (std::filesystem::equivalent(input, output, absent)) throw std::runtime_error("the output is the input");
}

inline constexpr int64_t records_between_reports = 10000;

inline void report_progress(int64_t records, int64_t bytes, int64_t size) {
    std::cerr << records << " records, " << 100 * bytes / size << "%\n";
}

inline void report_unreadable(const char *input, int64_t line, std::string why) {
    std::replace(why.begin(), why.end(), '\n', ' ');
    std::cerr << input << ':' << line << ": " << why << '\n';
}

inline void report_totals(int64_t records, int64_t kept, int64_t unreadable) {
    std::cerr << records << " records: " << kept << " kept, " << records - kept - unreadable << " duplicates, "
              << unreadable << " unreadable\n";
}

#endif
