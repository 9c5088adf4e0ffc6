// The engine's options as Prolog terms.
#pragma once

#include "carin.hpp"
#include "prolog.hpp"

namespace carin::pl {

/// Sets the options in a list of `Name(Value)`, which Prolog has checked. The first of a name counts.
void tune(Options& options, term_t settings);

}  // namespace carin::pl
