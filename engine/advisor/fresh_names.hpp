// Readable names for what an update introduces.
#pragma once

#include <functional>
#include <string_view>

#include "syntax/terms.hpp"

namespace carin {

/// The label of an entity, or the empty text.
using Labels = std::function<std::string_view(Term)>;

struct FreshNames {
  Term intention;    // a Concept, such as prevent_dehydration_action
  Term placeholder;  // an Individual, such as prevent_dehydration_action_1
};

/// Names that the store does not have. They are not given out twice, told or not.
FreshNames fresh_names(Terms& terms, Term intention, const Labels& labels);

}  // namespace carin
