// A goal with same-as, as the conjunctive query that it stands for.
#pragma once

#include <span>

#include "syntax/terms.hpp"

namespace carin {

/// The tableau recognises same-as on named individuals only. This writes the paths out as role goals wherever the
/// subject is a variable that is not among the `named` ones.
Term with_paths_spelled_out(Terms& terms, Term goal, std::span<const Term> named, std::span<const Term> head = {});

}  // namespace carin
