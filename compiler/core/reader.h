// Reads F_A from text, in the format that docs/core-language.md describes.
#pragma once

#include "core/terms.h"
#include "support/diagnostics.h"

namespace polyaml::core {

// Fills in the empty `program` and checks it. Returns false if it reported an error.
bool readProgram(const SourceFile& file, Program& program, Diagnostics& diagnostics);

}  // namespace polyaml::core
