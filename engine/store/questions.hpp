// Questions about two terms, of which either may be open.
#pragma once

#include <cstdint>
#include <optional>

#include "store/knowledge_base.hpp"

namespace carin {

/// An open argument ranges over names.
using Argument = std::optional<Term>;

// The answers have a column for each open argument.
Answers subclass_answers(Reasoner& reasoner, Argument specific, Argument general);
Answers equivalent_answers(Reasoner& reasoner, Argument one, Argument other);
Answers direct_subclass_answers(Reasoner& reasoner, Argument specific, Argument general);
Answers subrole_answers(Terms& terms, Reasoner& reasoner, Argument specific, Argument general);
Answers instance_answers(Terms& terms, Reasoner& reasoner, Argument individual, Argument description);
Answers direct_instance_answers(Terms& terms, Reasoner& reasoner, Argument individual, Argument description);

enum class Truth : std::uint8_t { False, Unknown, True };

/// False if no model of the knowledge base satisfies the statement.
Truth truth(KnowledgeBase& base, Term statement);

}  // namespace carin
