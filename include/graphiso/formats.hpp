// graphiso for C++17: reading and writing text.
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef GRAPHISO_FORMATS_HPP
#define GRAPHISO_FORMATS_HPP

#include "networks.hpp"

namespace graphiso {

/// A graph or a network from a text. Copies share it, and its views and texts last as long as they do.
class Record {
public:
    explicit Record(iso_record *handle) : handle_(handle, iso_record_free) {}

    static Record parse(Context &context, std::string_view text, int32_t format = ISO_FORMAT_AUTO, int32_t flags = 0) {
        return context.make<Record, iso_record>([&](auto handle) {
            const auto length = static_cast<int64_t>(text.size());
            return iso_record_parse(context.get(), text.data(), length, format, flags, handle);
        });
    }

    iso_record *get() const noexcept { return handle_.get(); }
    int32_t format() const noexcept { return iso_record_format(get()); }
    int64_t line() const noexcept { return iso_record_line(get()); }
    std::string_view name(int32_t vertex) const { return detail::text_or_empty(iso_record_name(get(), vertex)); }
    std::string_view notes() const { return detail::text_or_empty(iso_record_notes(get())); }
    /// The value that a colour stands for, or nothing if colours are their own values.
    std::optional<std::string_view> vertex_value(int32_t vertex) const { return value(iso_record_vertex_value(get(), vertex)); }
    std::optional<std::string_view> edge_value(int32_t edge) const { return value(iso_record_edge_value(get(), edge)); }
    Graph graph() const {
        Graph view;
        detail::check(iso_record_graph(get(), &view));
        return view;
    }
    /// It keeps the record alive.
    std::optional<Network> network() const {
        const iso_network *found = iso_record_network(get());
        if (!found) return std::nullopt;
        return Network(std::shared_ptr<const iso_network>(handle_, found));
    }

    /// Unlike the calls on `graph()`, these three compare the values of attributes, and taxa.
    std::optional<Vertices> isomorphism(Context &context, const Record &other) const {
        Vertices mapping = detail::room(graph().vertex_count);
        int32_t found = 0;
        context.check(iso_record_test(context.get(), get(), other.get(), &found, mapping.data()));
        if (!found) return std::nullopt;
        return mapping;
    }
    Bytes certificate(Context &context, int32_t form, Vertices *rank = nullptr) const {
        const Graph view = graph();
        const int64_t usual = 256 + int64_t{16} * view.vertex_count + 2 * view.adjacency_length;
        return detail::read_buffer<Bytes>(context, usual, [&](auto... outputs) {
            return iso_record_certificate(context.get(), get(), form, outputs..., detail::place(rank, view.vertex_count));
        });
    }
    Key key(Context &context, int32_t form, Vertices *rank = nullptr) const {
        Key found{};
        context.check(iso_record_key(context.get(), get(), form, found.data(), detail::place(rank, graph().vertex_count)));
        return found;
    }

private:
    static std::optional<std::string_view> value(const char *text) {
        if (!text) return std::nullopt;
        return text;
    }

    std::shared_ptr<iso_record> handle_;
};

/// Turns text that arrives in pieces into records. The context must outlive it.
class Reader {
public:
    explicit Reader(Context &context, int32_t format = ISO_FORMAT_AUTO, int32_t flags = 0)
        : context_(&context), handle_(context.make<Handle, iso_reader>([&](auto handle) {
              return iso_reader_new(context.get(), format, flags, handle);
          })) {}

    iso_reader *get() const noexcept { return handle_.get(); }

    /// These three come before the first piece.
    void set_file_name(const std::string &name) {
        context_->check(iso_reader_set_file_name(context_->get(), get(), name.c_str()));
    }
    void color_vertices_by(const std::string &attribute) {
        context_->check(iso_reader_color_vertices_by(context_->get(), get(), attribute.c_str()));
    }
    void color_edges_by(const std::string &attribute) {
        context_->check(iso_reader_color_edges_by(context_->get(), get(), attribute.c_str()));
    }

    void feed(std::string_view piece, bool last) {
        context_->check(iso_reader_feed(context_->get(), get(), piece.data(), static_cast<int64_t>(piece.size()), last));
    }
    /// Nothing when the reader needs another piece, or has no more.
    std::optional<Record> next() {
        auto record = context_->make<Record, iso_record>(
            [&](auto handle) { return iso_reader_next(context_->get(), get(), handle); });
        if (!record.get()) return std::nullopt;
        return record;
    }

private:
    using Handle = detail::Unique<iso_reader, iso_reader_free>;

    Context *context_;
    Handle handle_;
};

/// A graph as text, renumbered by `rank` and named by `names` unless they are empty.
inline std::string write(Context &context, const iso_graph &graph, int32_t format, const Vertices &rank = {},
                         const std::vector<std::string> &names = {}) {
    if (!rank.empty()) detail::check_size("rank", rank.size(), graph.vertex_count);
    const auto pointers = detail::c_strings("names", names, graph);
    return detail::read_buffer<std::string>(context, 1024, [&](auto... outputs) {
        return iso_write(context.get(), &graph, format, detail::data_or_null(rank), detail::data_or_null(pointers),
                         outputs...);
    });
}

/// As `write`, with the `flags`, `values` and `guarded` of `iso_write_with`.
inline std::string write_with(Context &context, const iso_graph &graph, int32_t format, int32_t flags,
                              const Vertices &rank = {}, const std::vector<std::string> &names = {},
                              const Record *values = nullptr, int64_t *guarded = nullptr) {
    if (!rank.empty()) detail::check_size("rank", rank.size(), graph.vertex_count);
    const auto pointers = detail::c_strings("names", names, graph);
    return detail::read_buffer<std::string>(context, 1024, [&](auto... outputs) {
        return iso_write_with(context.get(), &graph, format, flags, detail::data_or_null(rank),
                              detail::data_or_null(pointers), values ? values->get() : nullptr, outputs..., guarded);
    });
}

} // namespace graphiso

#endif // GRAPHISO_FORMATS_HPP
