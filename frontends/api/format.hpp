// The formats of problems, and how a file's content gives its format away.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "frontends/io/input.hpp"

namespace lazuli::api {

enum class Format : std::uint8_t { Dimacs, Xcsp3, Opb, Wcnf, Mps, Lp, Xcsp2, FlatZinc };

/// For people.
std::string_view name_of(Format format);
/// `cnf`, `xcsp3`, `opb`, `wcnf`, `mps`, `lp`, `xcsp2` or `fzn`. Throws InputError.
Format parse_format(std::string_view word);
std::string_view word_of(Format format);

/// The stated format, or else that of the content, which is not consumed. The file's name only
/// decides between CNF without a header and WCNF without a header or a hard clause, which look
/// alike. Throws InputError for an unknown format.
Format choose_format(std::optional<Format> stated, io::Input& input, std::string_view path);

/// Throws an InputError that ends in `purpose` for any other format.
void require_cnf(Format format, std::string_view purpose);

}  // namespace lazuli::api
