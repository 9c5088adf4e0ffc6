// What the engine throws about terms.
#pragma once

#include <vector>

#include "syntax/term.hpp"
#include "util/errors.hpp"

namespace carin {

/// A statement or a question is outside the language. The culprits show why.
struct Illegal : std::runtime_error {
  Illegal(const std::string& message, std::vector<Term> terms) : runtime_error(message), culprits(std::move(terms)) {}
  std::vector<Term> culprits;
};

}  // namespace carin
