// Recordings as text; docs/evaluation.md has the format.
#pragma once

#include <string>

#include "encodings/replay/recording.hpp"
#include "frontends/io/input.hpp"

namespace lazuli::evaluation {

std::string recording_text(const replay::Recording& recording);
/// Throws InputError unless the file is one whole tree, and UnsupportedError for a later version.
replay::Recording read_recording(io::Input& input);

}  // namespace lazuli::evaluation
