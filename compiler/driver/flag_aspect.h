// The aspect that --trace and --profile stand for.
#pragma once

#include "driver/options.h"

namespace polyaml::driver {

// Its source, or nothing without those flags.
std::string flagAspect(const Options& options);

}  // namespace polyaml::driver
