// The program's own clock.
#pragma once

#include "polyaml/system.h"

namespace polyaml::system {

inline constexpr Int kSecond = 1'000'000'000;  // in nanoseconds

// Makes now the start of the program.
void startClock();

}  // namespace polyaml::system
