// Picks the statements that can matter to a question: its locality module (Cuenca Grau, Horrocks, Kazakov and Sattler).
#pragma once

#include <span>
#include <vector>

#include "knowledge_base/archive.hpp"
#include "terms/monitor.hpp"

namespace carin {

/// The told axioms, facts and rules that are not trivial once every name that cannot be reached from the seeds is
/// read as empty. Those nearest to the seeds come first.
std::vector<Term> relevant_statements(const Terms& terms, Archive& archive, std::span<const Term> seeds,
                                      Monitor& monitor);

}  // namespace carin
