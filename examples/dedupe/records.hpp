// Cuts a SMILES or SD file into records, without parsing them.

#ifndef DEDUPE_RECORDS_HPP
#define DEDUPE_RECORDS_HPP

#include <cctype>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>

enum class Format { Smiles, Sd };

struct Record {
    /// The bytes as they are in the file, line ends included.
    std::string text;
    int64_t offset = 0;
    /// Its first line, counted from 1 at the start of the share.
    int64_t line = 0;
};

/// The records that start in one of `parts` equal stretches of a file.
class Records {
public:
    explicit Records(const std::filesystem::path &path, int part = 0, int parts = 1)
        : format_(format_of(path)), file_(path, std::ios::binary) {
        if (!file_ || !std::filesystem::is_regular_file(path)) throw std::runtime_error("cannot read " + path.string());
        size_ = static_cast<int64_t>(std::filesystem::file_size(path));
        end_ = part + 1 == parts ? size_ : first_record_from(size_ / parts * (part + 1));
        begin_ = position_ = first_record_from(size_ / parts * part);
        seek(begin_);
    }

    Format format() const { return format_; }
    int64_t file_size() const { return size_; }
    int64_t bytes_read() const { return position_ - begin_; }
    int64_t lines_read() const { return lines_; }

    /// Reads the next record, or returns false. Blank lines and `#` lines of a SMILES file are skipped.
    bool next(Record &record) {
        while (position_ < end_) {
            record = {"", position_, lines_ + 1};
            for (bool ended = false; !ended && position_ < end_; ++lines_) {
                const std::string line = read_line();
                record.text += line;
                ended = ends_record(line);
            }
            const std::size_t start = record.text.find_first_not_of(" \t\r\n");
            if (start != std::string::npos && (format_ == Format::Sd || record.text[start] != '#')) return true;
        }
        return false;
    }

    /// Reads again a record that `next` gave. `next` may not be called afterwards.
    std::string text_at(int64_t offset, int64_t length) {
        std::string text(static_cast<std::size_t>(length), '\0');
        seek(offset);
        if (!file_.read(text.data(), length)) throw std::runtime_error("the input changed while it was read");
        return text;
    }

private:
    static Format format_of(const std::filesystem::path &path) {
        std::string suffix = path.extension().string();
        for (char &letter : suffix) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
        if (suffix == ".smi" || suffix == ".smiles" || suffix == ".cxsmiles") return Format::Smiles;
        if (suffix == ".sdf" || suffix == ".sd" || suffix == ".mol") return Format::Sd;
        throw std::runtime_error(path.string() + " does not end in .smi, .smiles, .cxsmiles, .sdf, .sd or .mol");
    }

    bool ends_record(const std::string &line) const { return format_ == Format::Smiles || line.rfind("$$$$", 0) == 0; }

    void seek(int64_t offset) {
        file_.clear();
        file_.seekg(position_ = offset);
    }

    std::string read_line() {
        std::string line;
        if (!std::getline(file_, line)) throw std::runtime_error("the input changed while it was read");
        if (!file_.eof()) line += '\n';
        position_ += static_cast<int64_t>(line.size());
        return line;
    }

    int64_t first_record_from(int64_t offset) {
        if (offset == 0) return 0;
        // Back to the start of the line that holds the byte before, which may be what ends a record.
        int64_t start = offset - 1;
        for (; start > 0; --start) {
            seek(start - 1);
            if (file_.get() == '\n') break;
        }
        seek(start);
        while (position_ < size_ && !ends_record(read_line())) {}
        return position_;
    }

    Format format_;
    std::ifstream file_;
    int64_t size_ = 0, begin_ = 0, end_ = 0, position_ = 0, lines_ = 0;
};

#endif
