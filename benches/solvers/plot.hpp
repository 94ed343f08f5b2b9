// The SVG plots. With nothing to show, none writes a file.
#pragma once

#include "measure.hpp"

#include <string>
#include <vector>

struct Point {
    double size;
    Timing timing;
};

struct Series {
    std::string name;
    std::vector<Point> points;
};

// Time against size, both logarithmic. A series ends with a cross where it first ran out of time.
void plot_growth(const std::string &path, const std::string &title, const std::vector<Series> &series);

// Pairs of a size and a count.
struct Curve {
    std::string name;
    std::vector<std::pair<double, double>> points;
};

// Work against size, both logarithmic, under the lines of n^3 log n and n^3.
void plot_work(const std::string &path, const std::string &title, const std::vector<Curve> &curves);

// Speed-ups over the best peer. NaN was not measured.
struct RatioRow {
    std::string name;
    double form, group;
};

void plot_ratios(const std::string &path, std::vector<RatioRow> rows);
