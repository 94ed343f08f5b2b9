#include "plot.hpp"

#include "session.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>

namespace {

// Colours that stay apart under the common kinds of colour blindness.
const char *const COLORS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777"};
const char *const INK = "#333", *const GRID = "#ddd";

class Svg {
  public:
    Svg(const std::string &path, double width, double height, const std::string &title) : file_(path) {
        file_ << std::fixed << std::setprecision(1) << "<svg xmlns='http://www.w3.org/2000/svg' width='" << width
              << "' height='" << height << "' viewBox='0 0 " << width << ' ' << height
              << "' font-family='sans-serif' font-size='12'>\n<title>" << title
              << "</title>\n<rect width='100%' height='100%' fill='white'/>\n<text x='16' y='26' font-size='15'>"
              << title << "</text>\n";
    }
    ~Svg() { file_ << "</svg>\n"; }

    void line(double x1, double y1, double x2, double y2, const char *color, double width = 1) {
        file_ << "<path d='M" << x1 << ' ' << y1 << 'L' << x2 << ' ' << y2 << "' stroke='" << color
              << "' stroke-width='" << width << "'/>\n";
    }
    void dot(double x, double y, const char *color, bool filled = true) {
        file_ << "<circle cx='" << x << "' cy='" << y << "' r='3.5' stroke-width='1.5' stroke='" << color
              << "' fill='" << (filled ? color : "none") << "'/>\n";
    }
    void cross(double x, double y, const char *color) {
        line(x - 5, y - 5, x + 5, y + 5, color, 2);
        line(x - 5, y + 5, x + 5, y - 5, color, 2);
    }
    void text(double x, double y, const std::string &words, const char *anchor = "start") {
        file_ << "<text x='" << x << "' y='" << y + 4 << "' text-anchor='" << anchor << "' fill='" << INK << "'>"
              << words << "</text>\n";
    }

  private:
    std::ofstream file_;
};

// A logarithmic axis from one power of ten to another, which grows to hold its values.
struct Axis {
    double from, to;
    double low = INFINITY, high = -INFINITY;

    void hold(double value) {
        low = std::fmin(low, std::floor(std::log10(value)));
        high = std::fmax(high, std::fmax(low + 1, std::ceil(std::log10(value))));
    }
    double operator()(double value) const { return from + (to - from) * (std::log10(value) - low) / (high - low); }
    std::vector<double> ticks() const {
        std::vector<double> values;
        for (double power = low; power <= high; power++) values.push_back(std::pow(10, power));
        return values;
    }
};

void draw_grid(Svg &svg, const Axis &x, const Axis &y, std::string (*label)(double)) {
    for (double size : x.ticks()) {
        svg.line(x(size), y.from, x(size), y.to, GRID);
        svg.text(x(size), y.from + 14, number(size), "middle");
    }
    for (double value : y.ticks()) {
        svg.line(x.from, y(value), x.to, y(value), GRID);
        svg.text(x.from - 8, y(value), label(value), "end");
    }
    svg.text((x.from + x.to) / 2, y.from + 34, "vertices", "middle");
}

} // namespace

void plot_growth(const std::string &path, const std::string &title, const std::vector<Series> &series) {
    Axis x{70, 540}, y{350, 50};
    for (const Series &one : series)
        for (const auto &[size, timing] : one.points)
            if (timing.outcome != Timing::Absent) x.hold(size), y.hold(timing.seconds);
    if (x.low > x.high) return;
    Svg svg(path, 700, 400, title + ", CPU time");
    draw_grid(svg, x, y, duration);
    for (size_t index = 0; index < series.size(); index++) {
        const char *color = COLORS[index];
        const Point *last = nullptr;
        for (const Point &point : series[index].points) {
            if (point.timing.outcome == Timing::Absent) continue;
            const double across = x(point.size), up = y(point.timing.seconds);
            if (last) svg.line(x(last->size), y(last->timing.seconds), across, up, color, 2);
            last = &point;
            if (!point.timing.done()) {
                svg.cross(across, up, color);
                break;
            }
            svg.dot(across, up, color);
        }
        svg.dot(x.to + 24, y.to + 20 * index, color);
        svg.text(x.to + 36, y.to + 20 * index, series[index].name);
    }
    svg.cross(x.to + 24, y.to + 20 * series.size(), INK);
    svg.text(x.to + 36, y.to + 20 * series.size(), "did not finish");
}

void plot_work(const std::string &path, const std::string &title, const std::vector<Curve> &curves) {
    Axis x{70, 540}, y{350, 50};
    for (const Curve &curve : curves)
        for (const auto &[size, work] : curve.points) x.hold(size), y.hold(work);
    if (x.low > x.high) return;
    y.high += 2;
    Svg svg(path, 700, 400, title);
    draw_grid(svg, x, y, [](double work) { return "1e" + std::to_string(std::lround(std::log10(work))); });
    for (bool with_log : {true, false}) {
        auto bound = [&](double n) { return y(n * n * n * (with_log ? std::log2(n) : 1)); };
        double n = std::pow(10, x.low);
        for (; bound(1.1 * n) >= y.to && x(1.1 * n) <= x.to; n *= 1.1)
            svg.line(x(n), bound(n), x(1.1 * n), bound(1.1 * n), INK);
        svg.text(x(n) + (with_log ? -16 : 6), bound(n) + 6, with_log ? "n³ log n" : "n³", with_log ? "end" : "start");
    }
    for (size_t index = 0; index < curves.size(); index++) {
        const auto &points = curves[index].points;
        for (size_t at = 0; at < points.size(); at++) {
            const auto &from = points[at ? at - 1 : 0], &to = points[at];
            svg.line(x(from.first), y(from.second), x(to.first), y(to.second), COLORS[index], 2);
            svg.dot(x(to.first), y(to.second), COLORS[index]);
        }
        svg.dot(x.to + 24, y.to + 20 * index, COLORS[index]);
        svg.text(x.to + 36, y.to + 20 * index, curves[index].name);
    }
}

void plot_ratios(const std::string &path, std::vector<RatioRow> rows) {
    auto least = [](const RatioRow &row) { return std::fmin(row.form, row.group); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), [&](auto &row) { return std::isnan(least(row)); }), rows.end());
    if (rows.empty()) return;
    std::sort(rows.begin(), rows.end(), [&](auto &a, auto &b) { return least(a) > least(b); });
    Axis x{170, 670};
    x.hold(0.5);
    x.hold(2);
    for (const RatioRow &row : rows) x.hold(least(row)), x.hold(std::fmax(row.form, row.group));
    const double top = 70, step = 15, bottom = top + step * rows.size();
    Svg svg(path, 700, bottom + 50, "Speed-up over the fastest of nauty, Traces and bliss on each file");
    for (double ratio : x.ticks()) {
        svg.line(x(ratio), top - step / 2, x(ratio), bottom, ratio == 1 ? INK : GRID);
        svg.text(x(ratio), bottom + 12, number(ratio) + "×", "middle");
    }
    svg.text(x.from, bottom + 34, "Left of 1× a peer is faster. A run that did not finish counts as 10 s.");
    svg.dot(x.from, 46, COLORS[0]);
    svg.text(x.from + 10, 46, "canonical form");
    svg.dot(x.from + 130, 46, COLORS[1], false);
    svg.text(x.from + 140, 46, "automorphism group");
    double y = top;
    for (const RatioRow &row : rows) {
        svg.text(x.from - 10, y, row.name, "end");
        svg.line(x.from, y, x.to, y, GRID, 0.5);
        if (!std::isnan(row.form)) svg.dot(x(row.form), y, COLORS[0]);
        if (!std::isnan(row.group)) svg.dot(x(row.group), y, COLORS[1], false);
        y += step;
    }
}
