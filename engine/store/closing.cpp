#include "store/closing.hpp"

#include "session/incremental/constructor.hpp"
#include "syntax/closure.hpp"

namespace carin {

Term with_fillers(Terms& terms, Reasoner& reasoner, Term closed_now) {
  const auto parts = terms.arguments(closed_now);
  return make_closed(terms, parts[0], parts[1], Inquiry(terms, reasoner).fillers(parts[0], parts[1]));
}

}  // namespace carin
