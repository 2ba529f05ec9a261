// Makes any text valid UTF-8, so that an accent in a comment never stops the XML parser.
#pragma once

#include <string>
#include <string_view>

namespace lazuli::xcsp3 {

/// Keeps valid UTF-8 and reads every other byte as Latin-1. Only names, notes and comments can
/// hold such bytes, and a name means the same however it is decoded. A no-break space,
/// as text pasted from a document has, becomes a plain one.
class Utf8Repair {
 public:
  /// The result lasts until the next call. An empty chunk marks the end of the text.
  std::string_view next(std::string_view chunk);

 private:
  std::string unfinished_;  ///< The start of a sequence that the last chunk cut.
  std::string repaired_;
};

}  // namespace lazuli::xcsp3
