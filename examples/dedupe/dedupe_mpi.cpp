// mpirun -n N dedupe_mpi INPUT OUTPUT: the job of dedupe.cpp, with the same output, for a collection
// whose certificates do not fit on one machine. Every rank must see both files.
//
// Each rank parses one stretch of the input, and sends each certificate to the rank that owns its hash.
// Owners remember the earliest record of each molecule, and finally tell its reader to write it.

#include "records.hpp"

#define OMPI_SKIP_MPICXX
#include <mpi.h>

#include <climits>
#include <cstring>
#include <unordered_map>

namespace {

const MPI_Comm world = MPI_COMM_WORLD;

/// The rank that read a record, its number in that rank's stretch, and its bytes.
struct Place {
    int64_t reader, index, length;

    bool operator<(const Place &other) const { return std::pair(reader, index) < std::pair(other.reader, other.index); }
};

/// Numbers and strings in a row. Every machine must have the same byte order.
struct Message {
    std::string bytes;
    std::size_t read = 0;

    bool has_more() const { return read < bytes.size(); }

    template <class T> void put(const T &value) { bytes.append(reinterpret_cast<const char *>(&value), sizeof value); }
    void put_text(const std::string &text) {
        put(text.size());
        bytes += text;
    }
    template <class T> T take() {
        T value;
        std::memcpy(&value, bytes.data() + read, sizeof value);
        read += sizeof value;
        return value;
    }
    std::string take_text() {
        const auto length = take<std::size_t>();
        return bytes.substr(std::exchange(read, read + length), length);
    }
};

int64_t sum(int64_t value) {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_SUM, world);
    return value;
}

int64_t sum_of_earlier_ranks(int64_t value) {
    int64_t through_here = 0;
    MPI_Scan(&value, &through_here, 1, MPI_INT64_T, MPI_SUM, world);
    return through_here - value;
}

/// MPI counts in `int`. The rounds keep messages far below that.
int checked_count(int64_t bytes) {
    if (bytes > INT_MAX) throw std::runtime_error("one round holds more than 2 GB");
    return static_cast<int>(bytes);
}

/// Sends `outgoing[r]` to rank r, and returns what all the ranks sent here, in their order.
Message exchange(const std::vector<Message> &outgoing) {
    std::vector<int> counts, starts, incoming_counts(outgoing.size()), incoming_starts;
    std::string all;
    for (const Message &message : outgoing) {
        starts.push_back(checked_count(static_cast<int64_t>(all.size())));
        counts.push_back(checked_count(static_cast<int64_t>(message.bytes.size())));
        all += message.bytes;
    }
    MPI_Alltoall(counts.data(), 1, MPI_INT, incoming_counts.data(), 1, MPI_INT, world);
    int total = 0;
    for (const int count : incoming_counts)
        incoming_starts.push_back(std::exchange(total, checked_count(int64_t{total} + count)));
    Message incoming{std::string(static_cast<std::size_t>(total), '\0')};
    MPI_Alltoallv(all.data(), counts.data(), starts.data(), MPI_BYTE, incoming.bytes.data(), incoming_counts.data(),
                  incoming_starts.data(), MPI_BYTE, world);
    return incoming;
}

class Job {
public:
    Job(const char *input, int rank, int ranks)
        : input_(input), rank_(rank), ranks_(static_cast<std::size_t>(ranks)), records_(input, rank, ranks) {}

    void run(const char *output) {
        refuse_to_overwrite(input_, output);
        MPI_File file;
        check_write(MPI_File_open(world, output, MPI_MODE_CREATE | MPI_MODE_WRONLY, MPI_INFO_NULL, &file), output);
        lines_before_ = sum_of_earlier_ranks(records_.count_lines());
        records_.rewind(lines_before_);
        while (read_round()) {}
        const int64_t kept = sum(static_cast<int64_t>(earliest_.size()));
        write(return_to_readers(), file, output);
        check_write(MPI_File_close(&file), output);
        const int64_t count = sum(count_), unreadable = sum(unreadable_);
        if (rank_ == 0) report_totals(count, kept, unreadable);
    }

private:
    /// Parses some records and hands them to their owners. False when every rank has finished.
    bool read_round() {
        std::vector<Message> outgoing(ranks_);
        int64_t taken = 0;
        for (; taken < records_between_reports && records_.next(); ++taken) {
            const auto certificate = records_.certificate();
            unreadable_ += !certificate;
            if (!certificate) continue;
            Message &message = outgoing[std::hash<std::string>()(*certificate) % ranks_];
            message.put(Place{rank_, count_ + taken, static_cast<int64_t>(records_.text().size())});
            message.put_text(*certificate);
        }
        for (Message incoming = exchange(outgoing); incoming.has_more();) {
            const auto place = incoming.take<Place>();
            Place &known = earliest_.try_emplace(incoming.take_text(), place).first->second;
            known = std::min(known, place);
        }
        count_ += taken;
        if (sum(taken == records_between_reports) == 0) return false;
        const int64_t count = sum(count_), bytes = sum(records_.bytes_read());
        if (rank_ == 0) report_progress(count, bytes, records_.file_size());
        return true;
    }

    /// The records of this rank's stretch that stay, in the order of the input.
    std::vector<Place> return_to_readers() {
        std::vector<Place> kept;
        while (sum(!earliest_.empty()) != 0) {
            std::vector<Message> outgoing(ranks_);
            for (int64_t sent = 0; sent < records_between_reports && !earliest_.empty(); ++sent) {
                const Place place = earliest_.extract(earliest_.begin()).mapped();
                outgoing[static_cast<std::size_t>(place.reader)].put(place);
            }
            for (Message incoming = exchange(outgoing); incoming.has_more();) kept.push_back(incoming.take<Place>());
        }
        std::sort(kept.begin(), kept.end());
        return kept;
    }

    /// Reads the stretch again, and copies the records that stay.
    void write(const std::vector<Place> &kept, MPI_File file, const char *output) {
        std::string chunk = rank_ == 0 ? records_.header() : "";
        auto bytes = static_cast<int64_t>(chunk.size());
        for (const Place &place : kept) bytes += place.length;
        check_write(MPI_File_set_size(file, sum(bytes)), output);
        int64_t offset = sum_of_earlier_ranks(bytes), index = 0;
        const auto flush = [&] {
            const int length = checked_count(static_cast<int64_t>(chunk.size()));
            MPI_Status status;
            check_write(MPI_File_write_at(file, offset, chunk.data(), length, MPI_BYTE, &status), output);
            int written = 0;
            MPI_Get_count(&status, MPI_BYTE, &written);
            check_write(written == length ? MPI_SUCCESS : MPI_ERR_IO, output);
            offset += length;
            chunk.clear();
        };
        records_.rewind(lines_before_);
        for (const Place &place : kept) {
            for (; index <= place.index; ++index)
                if (!records_.next()) throw std::runtime_error("the input changed while it was read");
            chunk += records_.text();
            if (chunk.size() >= (1 << 20)) flush();
        }
        if (!chunk.empty()) flush();
    }

    static void check_write(int code, const char *output) {
        if (code != MPI_SUCCESS) throw std::runtime_error(std::string("cannot write ") + output);
    }

    const char *input_;
    int rank_;
    std::size_t ranks_;
    Records records_;
    int64_t lines_before_ = 0, count_ = 0, unreadable_ = 0;
    /// The molecules that this rank owns, by their certificates.
    std::unordered_map<std::string, Place> earliest_;
};

} // namespace

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    int rank = 0, ranks = 0;
    MPI_Comm_rank(world, &rank);
    MPI_Comm_size(world, &ranks);
    if (argc != 3) {
        if (rank == 0) std::cerr << "usage: mpirun -n N dedupe_mpi INPUT OUTPUT\n";
        MPI_Finalize();
        return 2;
    }
    try {
        Job(argv[1], rank, ranks).run(argv[2]);
    } catch (const std::exception &error) {
        std::cerr << std::string("dedupe_mpi: ") + error.what() + "\n";
        MPI_Abort(world, 1);
    }
    MPI_Finalize();
}
