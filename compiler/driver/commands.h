// What each command does.
#pragma once

#include "driver/options.h"

namespace polyaml::driver {

// `home` holds lib/polyaml and share/polyaml. Gives the exit status.
int runCommand(const Options& options, const std::string& home);

}  // namespace polyaml::driver
