// dedupe INPUT OUTPUT: copies the first record of each molecule in a SMILES or SD file.

#include "records.hpp"

#include <unordered_set>

static void run(const char *input, const char *output) {
    Records records(input);
    refuse_to_overwrite(input, output);
    std::ofstream out(output, std::ios::binary);
    out << records.header();
    std::unordered_set<std::string> seen;
    int64_t count = 0, unreadable = 0;
    for (records.rewind(0); out && records.next();) {
        const auto certificate = records.certificate();
        if (certificate && seen.insert(*certificate).second) out << records.text();
        unreadable += !certificate;
        if (++count % records_between_reports == 0) report_progress(count, records.bytes_read(), records.file_size());
    }
    out.close();
    if (!out) throw std::runtime_error(std::string("cannot write ") + output);
    report_totals(count, static_cast<int64_t>(seen.size()), unreadable);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        std::cerr << "usage: dedupe INPUT OUTPUT\n";
        return 2;
    }
    try {
        run(argv[1], argv[2]);
    } catch (const std::exception &error) {
        std::cerr << "dedupe: " << error.what() << '\n';
        return 1;
    }
}
