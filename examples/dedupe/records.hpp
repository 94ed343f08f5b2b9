// One stretch of a SMILES or SD file as molecules, and the messages that the two programs share.

#ifndef DEDUPE_RECORDS_HPP
#define DEDUPE_RECORDS_HPP

#include <graphiso/compound.hpp>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <fstream>
#include <iostream>

/// The records that start in one of `parts` equal stretches of a file.
class Records {
public:
    explicit Records(const std::filesystem::path &path, int part = 0, int parts = 1)
        : path_(path.string()), format_(format_of(path)), file_(path, std::ios::binary) {
        if (!file_ || !std::filesystem::is_regular_file(path)) throw std::runtime_error("cannot read " + path_);
        size_ = end_ = static_cast<int64_t>(std::filesystem::file_size(path));
        // The header of a table tells every stretch which column to read.
        rewind(0);
        next();
        header_ = reader_->header();
        end_ = part + 1 == parts ? size_ : first_record_from(size_ / parts * (part + 1));
        begin_ = first_record_from(size_ / parts * part);
    }

    const std::string &header() const { return header_; }
    int64_t file_size() const { return size_; }
    int64_t bytes_read() const { return position_ - begin_; }

    int64_t count_lines() {
        int64_t lines = 0;
        for (seek(begin_); position_ < end_;) {
            const std::string piece = read_piece();
            lines += std::count(piece.begin(), piece.end(), '\n');
        }
        return lines;
    }

    /// Starts to read the stretch, which comes after so many lines.
    void rewind(int64_t lines_before) {
        const bool lacks_header = begin_ > 0 && !header_.empty();
        reader_.emplace(context_, format_, 0, lines_before - lacks_header);
        if (lacks_header) reader_->feed(header_, false);
        seek(begin_);
        has_ended_ = false;
    }

    /// Moves to the next record, good or bad, or returns false.
    bool next() {
        while (true) {
            try {
                if ((molecule_ = reader_->next())) return true;
            } catch (const graphiso::Error &error) {
                if (reader_->failed()) throw;
                molecule_.reset();
                fault_ = error.what();
                return true;
            }
            if (has_ended_) return false;
            const std::string piece = read_piece();
            has_ended_ = position_ == end_;
            reader_->feed(piece, has_ended_);
        }
    }

    /// The record as it stands in the file.
    std::string_view text() const { return reader_->record(); }

    /// What is equal exactly for one compound. A bad record has none, and is reported.
    std::optional<std::string> certificate() {
        try {
            if (molecule_) {
                const graphiso::Bytes bytes = molecule_->certificate(context_);
                return std::string(bytes.begin(), bytes.end());
            }
        } catch (const graphiso::Error &error) {
            if (error.status() != ISO_ERROR_GRAPH) throw;
            fault_ = "line " + std::to_string(reader_->line()) + ": " + error.what();
        }
        std::cerr << path_ + ": " + fault_ + "\n";
        return std::nullopt;
    }

private:
    static int32_t format_of(const std::filesystem::path &path) {
        std::string suffix = path.extension().string();
        for (char &letter : suffix) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        for (const char *known : {".smi", ".smiles", ".cxsmiles", ".csv", ".tsv"})
            if (suffix == known) return ISO_FORMAT_SMILES;
        if (suffix == ".sdf" || suffix == ".sd" || suffix == ".mol") return ISO_FORMAT_MOL;
        throw std::runtime_error(path.string() + " does not end in .smi, .smiles, .cxsmiles, .csv, .tsv, .sdf, .sd or .mol");
    }

    void seek(int64_t offset) {
        file_.clear();
        file_.seekg(position_ = offset);
    }

    std::string read_piece() {
        std::string piece(static_cast<std::size_t>(std::min<int64_t>(end_ - position_, 1 << 16)), '\0');
        if (!file_.read(piece.data(), static_cast<std::streamsize>(piece.size())))
            throw std::runtime_error("the input changed while it was read");
        position_ += static_cast<int64_t>(piece.size());
        return piece;
    }

    /// The start of a record after `offset`. Text in UTF-16 is not cut.
    int64_t first_record_from(int64_t offset) {
        if (offset == 0) return 0;
        seek(0);
        if (file_.get() >= 0xfe) return size_;
        std::string line;
        seek(offset);
        std::getline(file_, line);
        while (format_ == ISO_FORMAT_MOL && std::getline(file_, line) && line.rfind("$$$$", 0) != 0) {}
        return file_.good() ? static_cast<int64_t>(file_.tellg()) : size_;
    }

    std::string path_;
    int32_t format_;
    std::ifstream file_;
    int64_t size_ = 0, begin_ = 0, end_ = 0, position_ = 0;
    graphiso::Context context_;
    std::optional<graphiso::CompoundReader> reader_;
    bool has_ended_ = false;
    std::string header_, fault_;
    std::optional<graphiso::Compound> molecule_;
};

inline void refuse_to_overwrite(const char *input, const char *output) {
    std::error_code absent;
    if (std::filesystem::equivalent(input, output, absent)) throw std::runtime_error("the output is the input");
}

inline constexpr int64_t records_between_reports = 10000;

inline void report_progress(int64_t records, int64_t bytes, int64_t size) {
    std::cerr << std::to_string(records) + " records, " + std::to_string(100 * bytes / size) + "%\n";
}

inline void report_totals(int64_t records, int64_t kept, int64_t unreadable) {
    std::cerr << std::to_string(records) + " records: " + std::to_string(kept) + " kept, " +
                     std::to_string(records - kept - unreadable) + " duplicates, " + std::to_string(unreadable) + " unreadable\n";
}

#endif
