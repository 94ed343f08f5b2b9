#include "dejavu.hpp"

#include "graph.hpp"

#include <cstdio>
#include <stdexcept>

Timing time_dejavu(const std::string &command, const std::string &dimacs_path) {
    // The command inherits the child's limit on memory, but not its timer.
    const std::string limited = "ulimit -t " + std::to_string(int(TIME_LIMIT)) + "; exec '" + command + "'";
    return in_child(TIME_LIMIT, [&] {
        const std::string text = output_of(limited + " --silent --benchmark-lines '" + dimacs_path + "'").str();
        double mantissa, exponent, milliseconds;
        const size_t order = text.find("symmetries="), time = text.find("solve_time=");
        if (order == text.npos || time == text.npos ||
            sscanf(&text[order], "symmetries=%lf*10^%lf", &mantissa, &exponent) != 2 ||
            sscanf(&text[time], "solve_time=%lfms", &milliseconds) != 1)
            throw std::runtime_error(command + " printed no order or no time");
        return Timing{Timing::Done, milliseconds / 1e3, 0, 0, std::log10(mantissa) + exponent};
    });
}
