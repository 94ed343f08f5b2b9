// graphiso for C++17: handles that free themselves, ranges, and errors as exceptions.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Each member forwards to one C function, whose contract is in graphiso.h. The rest of the library
// is in graphiso/chemistry.hpp, compound.hpp, formats.hpp, groups.hpp, networks.hpp and signs.hpp.

#ifndef GRAPHISO_HPP
#define GRAPHISO_HPP

#include "graphiso.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace graphiso {

/// A vertex number for each vertex: ranks, orbits, a mapping or a permutation.
using Vertices = std::vector<int32_t>;
using Bytes = std::vector<uint8_t>;
using Key = std::array<uint8_t, 16>;

/// The release of the library that is running.
inline std::string version() { return iso_version(); }

/// A failed call. `what()` names the cause.
class Error : public std::runtime_error {
public:
    Error(int32_t status, const std::string &message)
        : std::runtime_error(message.empty() ? iso_status_name(status) : message), status_(status) {}

    /// One of the `ISO_ERROR_` values.
    int32_t status() const noexcept { return status_; }

private:
    int32_t status_;
};

namespace detail {

/// How many `T` make one `Item`: 1 for a `T`, N for a row of N, and 0 for anything else.
template <class T, class Item> inline constexpr std::size_t width = std::is_same_v<T, Item>;
template <class T, std::size_t N> inline constexpr std::size_t width<T, T[N]> = N;
template <class T, std::size_t N>
inline constexpr std::size_t width<T, std::array<T, N>> = sizeof(std::array<T, N>) == sizeof(T[N]) ? N : 0;

template <class Array>
using Item = std::remove_cv_t<std::remove_pointer_t<decltype(std::data(std::declval<Array &>()))>>;
template <class T, class Array> using IfArrayOf = std::enable_if_t<width<T, Item<Array>> != 0>;

inline void check(int32_t status) {
    if (status != ISO_OK) throw Error(status, "");
}

inline void check_size(const char *name, std::size_t size, int64_t needed) {
    if (static_cast<int64_t>(size) == needed) return;
    throw Error(ISO_ERROR_ARGUMENT, std::string(name) + " has " + std::to_string(size) +
                                        " entries, but needs " + std::to_string(needed));
}

inline int32_t count(const char *name, std::size_t size) {
    if (size > INT32_MAX) throw Error(ISO_ERROR_SIZE, std::string(name) + " has too many entries");
    return static_cast<int32_t>(size);
}

/// Room for an answer. A count that the library is going to refuse gets none.
inline Vertices room(int64_t count, int64_t most = 1 << 27) {
    return Vertices(count < 0 || count > most ? 0 : static_cast<std::size_t>(count));
}

/// Room in an output that may be null.
inline int32_t *place(Vertices *output, int32_t count) { return output ? (*output = room(count)).data() : nullptr; }

template <class T, void (*release)(T *)> struct Release {
    void operator()(T *handle) const noexcept { release(handle); }
};
template <class T, void (*release)(T *)> using Unique = std::unique_ptr<T, Release<T, release>>;

/// The entries that `edge_colors` has in the graph's layout.
inline int64_t edge_entries(const iso_graph &graph) {
    if (graph.layout == ISO_LAYOUT_BITS || graph.layout == ISO_LAYOUT_NAUTY_BITS)
        return int64_t{graph.vertex_count} * graph.vertex_count;
    return graph.layout == ISO_LAYOUT_EDGES ? graph.adjacency_length / 2 : graph.adjacency_length;
}

/// Fills two lists whose common length `call(first, second, capacity, &length)` reports.
template <class Call> void fill_pair(Vertices &first, Vertices &second, Call call) {
    int64_t length = 0;
    int32_t status = call(nullptr, nullptr, 0, &length);
    first.resize(static_cast<std::size_t>(length));
    second.resize(first.size());
    check(status == ISO_ERROR_BUFFER ? call(first.data(), second.data(), length, &length) : status);
}

} // namespace detail

/// An array argument: a vector, a `std::array` or a plain array of `T` or of rows of `T`, or else
/// `{pointer, size}`.
template <class T> class Span {
public:
    Span(const T *data, std::size_t size) noexcept : data_(data), size_(size) {}

    template <class Array, class = detail::IfArrayOf<T, const Array>>
    Span(const Array &array) noexcept
        : Span(reinterpret_cast<const T *>(std::data(array)),
               std::size(array) * detail::width<T, detail::Item<const Array>>) {}

    const T *data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

private:
    const T *data_;
    std::size_t size_;
};

/// A `Span` that is kept after the call, and so cannot be made from a temporary.
template <class T> struct Borrowed : Span<T> {
    Borrowed(const T *data, std::size_t size) noexcept : Span<T>(data, size) {}

    template <class Array, class = detail::IfArrayOf<T, Array>>
    Borrowed(Array &array) noexcept : Span<T>(array) {}
};

/// A range that is read once, and computes each item when it is reached.
template <class T> class Sequence {
public:
    /// `next` writes the next item, or returns false at the end.
    explicit Sequence(std::function<bool(T &)> next) : next_(std::move(next)) {}

    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = T;
        using difference_type = std::ptrdiff_t;
        using pointer = const T *;
        using reference = const T &;

        iterator() = default;
        explicit iterator(Sequence *source) : source_(source) { ++*this; }
        reference operator*() const { return item_; }
        pointer operator->() const { return &item_; }
        iterator &operator++() {
            if (!source_->next_(item_)) source_ = nullptr;
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        bool operator==(const iterator &other) const { return source_ == other.source_; }
        bool operator!=(const iterator &other) const { return source_ != other.source_; }

    private:
        Sequence *source_ = nullptr;
        T item_{};
    };

    iterator begin() { return iterator(this); }
    iterator end() { return iterator(); }

private:
    std::function<bool(T &)> next_;
};

/// An `iso_graph` whose array lengths were checked. It is a view: the arrays must outlive it.
struct Graph : iso_graph {
    /// The empty graph.
    Graph() noexcept : iso_graph{} {}
    explicit Graph(const iso_graph &view) noexcept : iso_graph(view) {}

    static Graph from_edges(int32_t vertices, Borrowed<int32_t> pairs) {
        return Graph(vertices, ISO_LAYOUT_EDGES, pairs);
    }
    static Graph from_matrix(int32_t vertices, Borrowed<int32_t> entries) {
        return Graph(vertices, ISO_LAYOUT_MATRIX, entries);
    }
    static Graph from_table(int32_t vertices, Borrowed<int32_t> rows) {
        return Graph(vertices, ISO_LAYOUT_TABLE, rows);
    }
    static Graph from_bits(int32_t vertices, Borrowed<uint64_t> words) {
        return Graph(vertices, ISO_LAYOUT_BITS, {reinterpret_cast<const int32_t *>(words.data()), words.size()});
    }
    static Graph from_nauty_bits(int32_t vertices, Borrowed<uint64_t> words) {
        return from_bits(vertices, words).with(&iso_graph::layout, int32_t{ISO_LAYOUT_NAUTY_BITS});
    }
    static Graph from_csr(Borrowed<int32_t> starts, Borrowed<int32_t> neighbors) {
        if (starts.size() == 0) detail::check_size("offsets", 0, 1);
        Graph graph(detail::count("offsets", starts.size() - 1), ISO_LAYOUT_CSR, neighbors);
        graph.offsets = starts.data();
        return graph;
    }

    /// Adds `ISO_FLAG_` bits.
    [[nodiscard]] Graph with_flags(int32_t more) const { return with(&iso_graph::flags, flags | more); }
    [[nodiscard]] Graph with_vertex_colors(Borrowed<int32_t> colors) const {
        detail::check_size("vertex_colors", colors.size(), vertex_count);
        return with(&iso_graph::vertex_colors, colors.data());
    }
    [[nodiscard]] Graph with_edge_colors(Borrowed<int32_t> colors) const {
        detail::check_size("edge_colors", colors.size(), detail::edge_entries(*this));
        return with(&iso_graph::edge_colors, colors.data());
    }
    [[nodiscard]] Graph with_degrees(Borrowed<int32_t> counts) const {
        detail::check_size("degrees", counts.size(), vertex_count);
        return with(&iso_graph::degrees, counts.data());
    }
    [[nodiscard]] Graph with_stereo(Borrowed<iso_stereo> elements) const {
        return with(&iso_graph::stereo, elements.data())
            .with(&iso_graph::stereo_count, detail::count("stereo", elements.size()));
    }

private:
    Graph(int32_t vertices, int32_t kind, Span<int32_t> entries) : Graph() {
        vertex_count = vertices;
        layout = kind;
        adjacency = entries.data();
        adjacency_length = static_cast<int64_t>(entries.size());
    }

    template <class T> Graph with(T iso_graph::*field, T value) const {
        Graph changed = *this;
        changed.*field = value;
        return changed;
    }
};

/// A graph whose arrays the library made. Copies share them.
class OwnedGraph {
public:
    explicit OwnedGraph(iso_owned_graph *handle) : handle_(handle, iso_owned_graph_free) {}

    iso_owned_graph *get() const noexcept { return handle_.get(); }
    const iso_graph &view() const noexcept { return *iso_owned_graph_view(get()); }
    operator const iso_graph &() const noexcept { return view(); }

private:
    std::shared_ptr<iso_owned_graph> handle_;
};

/// The vertices that a permutation moves, and where each goes.
struct Moves {
    Vertices moved, images;
};

/// A base of a group, and the orbit sizes whose product is its order.
struct Base {
    Vertices vertices, factors;
};

/// An automorphism group. Copies share it, and many threads may read it.
class Group {
public:
    explicit Group(aut_group *handle) : handle_(handle, aut_group_free) {}

    aut_group *get() const noexcept { return handle_.get(); }
    int32_t vertex_count() const noexcept { return aut_group_vertex_count(get()); }
    int64_t generator_count() const noexcept { return aut_group_generator_count(get()); }
    bool is_complete() const noexcept { return aut_group_is_complete(get()) != 0; }
    double order_log10() const noexcept { return aut_group_order_log10(get()); }

    Vertices generator(int64_t index) const {
        Vertices image = detail::room(vertex_count());
        detail::check(aut_group_generator(get(), index, image.data()));
        return image;
    }
    Moves sparse_generator(int64_t index) const {
        Moves moves;
        detail::fill_pair(moves.moved, moves.images, [&](auto... outputs) {
            return aut_group_generator_sparse(get(), index, outputs...);
        });
        return moves;
    }
    Sequence<Vertices> generators() const { return each(&Group::generator); }
    Sequence<Moves> sparse_generators() const { return each(&Group::sparse_generator); }

    Vertices orbits() const {
        Vertices least = detail::room(vertex_count());
        detail::check(aut_group_orbits(get(), least.data()));
        return least;
    }
    Base base() const {
        Base found;
        detail::fill_pair(found.vertices, found.factors,
                          [&](auto... outputs) { return aut_group_base(get(), outputs...); });
        return found;
    }

private:
    template <class T> Sequence<T> each(T (Group::*read)(int64_t) const) const {
        return Sequence<T>([group = *this, read, index = int64_t{0}](T &item) mutable {
            if (index == group.generator_count()) return false;
            item = (group.*read)(index++);
            return true;
        });
    }

    std::shared_ptr<aut_group> handle_;
};

struct Labelling {
    Vertices rank, orbits;
};

/// All isomorphisms from one graph to another: an element of `group`, followed by `mapping`.
struct Coset {
    Vertices mapping;
    Group group;
};

struct Decoded {
    OwnedGraph graph;
    int32_t form;
};

/// Options and scratch memory, for one thread at a time. Reuse one for many calls.
class Context {
public:
    Context() : state_(std::make_unique<State>()) {
        if (!get()) throw Error(ISO_ERROR_MEMORY, "");
    }

    iso_context *get() const noexcept { return state_->handle.get(); }

    /// Throws unless `status`, which a C call on `get()` returned, is `ISO_OK`.
    void check(int32_t status) {
        if (state_->thrown) std::rethrow_exception(std::exchange(state_->thrown, nullptr));
        if (status != ISO_OK) throw Error(status, iso_context_error(get()));
    }

    Context &set(int32_t option, int64_t value) {
        check(iso_context_set(get(), option, value));
        return *this;
    }
    /// `callback` is told the work done, and returns false to stop the call. What it throws comes
    /// out of that call. An empty function removes it.
    Context &set_progress(std::function<bool(int64_t)> callback) {
        check(iso_context_set_progress(get(), callback ? report : nullptr, state_.get()));
        state_->progress = std::move(callback);
        return *this;
    }
    /// Any thread may call this.
    void cancel() const noexcept { iso_context_cancel(get()); }
    int64_t statistic(int32_t which) const {
        int64_t value = 0;
        detail::check(iso_context_statistic(get(), which, &value));
        return value;
    }

    bool isomorphic(const iso_graph &a, const iso_graph &b) {
        int32_t found = 0;
        check(iso_test(get(), &a, &b, &found, nullptr));
        return found != 0;
    }
    /// A mapping from `a` to `b`, or nothing if they differ.
    std::optional<Vertices> isomorphism(const iso_graph &a, const iso_graph &b) {
        return find_mapping(a, [&](auto... outputs) { return iso_test(get(), &a, &b, outputs...); });
    }
    std::optional<Vertices> ternary_isomorphism(const iso_graph &a, const iso_graph &b) {
        return find_mapping(a, [&](auto... outputs) { return iso_ternary(get(), &a, &b, outputs...); });
    }
    /// `pins` holds pairs of a vertex of `a` and the vertex of `b` that it must go to.
    std::optional<Vertices> pinned_isomorphism(const iso_graph &a, const iso_graph &b, Span<int32_t> pins) {
        const auto pairs = static_cast<int64_t>(pins.size() + 1) / 2;
        detail::check_size("pins", pins.size(), 2 * pairs);
        return find_mapping(a, [&](auto... outputs) {
            return iso_test_pinned(get(), &a, &b, pins.data(), pairs, outputs...);
        });
    }
    std::optional<Coset> isomorphisms(const iso_graph &a, const iso_graph &b) {
        return find_coset(a, [&](auto... outputs) { return iso_coset(get(), &a, &b, outputs...); });
    }
    std::optional<Coset> edge_isomorphisms(const iso_graph &a, std::array<int32_t, 2> from,
                                           const iso_graph &b, std::array<int32_t, 2> to) {
        return find_coset(a, [&](auto... outputs) {
            return iso_edge_coset(get(), &a, from[0], from[1], &b, to[0], to[1], outputs...);
        });
    }

    /// The canonical number of each vertex.
    Vertices canonical(const iso_graph &graph, int32_t form) {
        Vertices rank = detail::room(graph.vertex_count);
        check(iso_canonical(get(), &graph, form, rank.data(), nullptr));
        return rank;
    }
    Labelling canonical_with_orbits(const iso_graph &graph, int32_t form) {
        Labelling found{detail::room(graph.vertex_count), detail::room(graph.vertex_count)};
        check(iso_canonical(get(), &graph, form, found.rank.data(), found.orbits.data()));
        return found;
    }
    /// `rank`, unless null, gets the ranks too.
    Bytes certificate(const iso_graph &graph, int32_t form, Vertices *rank = nullptr) {
        int64_t length = iso_certificate_bound(&graph, form);
        Bytes bytes(length < 0 ? 0 : static_cast<std::size_t>(length));
        check(iso_certificate(get(), &graph, form, bytes.data(), static_cast<int64_t>(bytes.size()),
                              &length, detail::place(rank, graph.vertex_count)));
        return Bytes(bytes.begin(), bytes.begin() + static_cast<std::ptrdiff_t>(length));
    }
    /// `rank`, unless null, gets the ranks too.
    Key key(const iso_graph &graph, int32_t form, Vertices *rank = nullptr) {
        Key found{};
        check(iso_key(get(), &graph, form, found.data(), detail::place(rank, graph.vertex_count)));
        return found;
    }
    Decoded decode(Span<uint8_t> bytes) {
        int32_t form = 0;
        auto graph = make<OwnedGraph, iso_owned_graph>([&](auto handle) {
            return iso_certificate_decode(get(), bytes.data(), static_cast<int64_t>(bytes.size()), handle, &form);
        });
        return {std::move(graph), form};
    }

    Group automorphisms(const iso_graph &graph) {
        return make<Group, aut_group>([&](auto handle) { return aut_generators(get(), &graph, handle); });
    }
    Group edge_automorphisms(const iso_graph &graph, std::array<int32_t, 2> edge) {
        return make<Group, aut_group>(
            [&](auto handle) { return aut_edge_generators(get(), &graph, edge[0], edge[1], handle); });
    }
    /// The exact order, in decimal.
    std::string order(const Group &group) {
        int64_t length = group.get() ? static_cast<int64_t>(group.order_log10()) + 3 : 0;
        std::string digits(static_cast<std::size_t>(length), '\0');
        check(aut_group_order(get(), group.get(), digits.data(), length, &length));
        digits.resize(static_cast<std::size_t>(length));
        return digits;
    }
    bool contains(const Group &group, Span<int32_t> image) {
        detail::check_size("image", image.size(), group.vertex_count());
        int32_t member = 0;
        check(aut_group_contains(get(), group.get(), image.data(), &member));
        return member != 0;
    }

    /// Every element, one at a time.
    Sequence<Vertices> elements(const Group &group) {
        return Sequence<Vertices>([group, handle = new_elements(group)](Vertices &image) {
            int32_t found = 0;
            image.resize(static_cast<std::size_t>(group.vertex_count()));
            detail::check(aut_elements_next(handle.get(), image.data(), &found));
            return found != 0;
        });
    }
    /// A function from a seed to a uniformly random element.
    std::function<Vertices(int64_t)> sampler(const Group &group) {
        return [group, handle = new_elements(group)](int64_t seed) {
            Vertices image = detail::room(group.vertex_count());
            detail::check(aut_elements_random(handle.get(), seed, image.data()));
            return image;
        };
    }

    /// Wraps the handle that `call(&handle)` makes. It is owned before anything is thrown.
    template <class Owner, class Handle, class Call> Owner make(Call call) {
        Handle *handle = nullptr;
        const int32_t status = call(&handle);
        Owner owner(handle);
        check(status);
        return owner;
    }

private:
    /// On the heap, so that the callback's pointer survives a move.
    struct State {
        detail::Unique<iso_context, iso_context_free> handle{iso_context_new()};
        std::function<bool(int64_t)> progress;
        std::exception_ptr thrown;
    };

    static int32_t report(void *user, int64_t work) {
        State &state = *static_cast<State *>(user);
        try {
            return state.progress(work) ? 0 : 1;
        } catch (...) {
            state.thrown = std::current_exception();
            return 1;
        }
    }

    /// Its deleter holds the group, which must outlive it.
    std::shared_ptr<aut_elements> new_elements(const Group &group) {
        auto made = make<detail::Unique<aut_elements, aut_elements_free>, aut_elements>(
            [&](auto handle) { return aut_elements_new(get(), group.get(), handle); });
        return {made.release(), [group](aut_elements *handle) { aut_elements_free(handle); }};
    }

    template <class Call> std::optional<Vertices> find_mapping(const iso_graph &a, Call call) {
        Vertices mapping = detail::room(a.vertex_count);
        int32_t found = 0;
        check(call(&found, mapping.data()));
        if (!found) return std::nullopt;
        return mapping;
    }

    template <class Call> std::optional<Coset> find_coset(const iso_graph &a, Call call) {
        Vertices mapping = detail::room(a.vertex_count);
        int32_t found = 0;
        auto group = make<Group, aut_group>([&](auto handle) { return call(&found, mapping.data(), handle); });
        if (!found) return std::nullopt;
        return Coset{std::move(mapping), std::move(group)};
    }

    std::unique_ptr<State> state_;
};

} // namespace graphiso

#endif // GRAPHISO_HPP
