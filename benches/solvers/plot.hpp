// The two SVG plots. With nothing to show, neither writes a file.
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

// Speed-ups over the best peer. NaN was not measured.
struct RatioRow {
    std::string name;
    double form, group;
};

void plot_ratios(const std::string &path, std::vector<RatioRow> rows);
