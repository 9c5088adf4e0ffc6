// The first-order translation of statements, in SMT-LIB. It shares no code with the reasoner.
#pragma once

#include <string>

#include "random/survey.hpp"

namespace carin::test {

/// Declares the trial's names and asserts its statements. Data values are integers.
std::string theory(const Trial& trial);
std::string formula(const Trial& trial, Term statement);

}  // namespace carin::test
