// What a reader makes of a file.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "terms/errors.hpp"
#include "terms/term.hpp"

namespace carin {

struct Prefix {
  std::string alias;  // without the colon
  std::string expansion;
};

/// Something in a file that was left out, or read by a guess.
struct Warning {
  std::string message;
  Place place;
};

struct Located {
  Term statement;
  std::uint32_t line = 0;
};

struct Import {
  std::string iri;
  std::uint32_t line = 0;
};

struct Document {
  std::string file;
  std::string ontology_iri;
  std::string version_iri;
  std::vector<Prefix> prefixes;
  std::vector<Import> imports;
  std::vector<Located> statements;
  std::vector<Warning> warnings;
};

}  // namespace carin
