// dedupe INPUT OUTPUT: copies the first record of each molecule in a SMILES or SD file.

#include "dedupe.hpp"

#include <unordered_set>

static void run(const char *input, const char *output) {
    Records records(input);
    refuse_to_overwrite(input, output);
    std::ofstream out(output, std::ios::binary);
    graphiso::Context context;
    std::unordered_set<Identity, KeyHash> seen;
    int64_t count = 0, unreadable = 0;
    for (Record record; out && records.next(record);) {
        try {
            if (seen.insert(identify(context, records.format(), record.text)).second) out << record.text;
        } catch (const graphiso::Error &error) {
            if (!is_bad_record(error)) throw;
            report_unreadable(input, record.line, error.what());
            ++unreadable;
        }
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
