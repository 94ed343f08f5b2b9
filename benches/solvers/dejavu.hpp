// dejavu, which is in no package registry, as an external command.
#pragma once

#include "measure.hpp"

#include <string>

// The solve time and the order that `command` prints for a DIMACS file. Reading the file is not counted.
Timing time_dejavu(const std::string &command, const std::string &dimacs_path);
