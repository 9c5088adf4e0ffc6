#include "syntax/closure.hpp"

#include <charconv>
#include <cmath>
#include <tuple>

namespace carin {

Term make_closed(Terms& terms, Term individual, Term role, std::vector<Term> fillers) {
  const auto rank = [&](Term filler) {
    const std::string_view spelling = terms.name(filler);
    double size = 0;
    const bool is_number =
        terms.kind(filler) == Kind::Literal && terms.argument(filler, 1) != kString &&
        std::from_chars(spelling.data(), spelling.data() + spelling.size(), size).ec == std::errc() &&
        !std::isnan(size);
    return std::tuple(!is_number, is_number ? size : 0, spelling, filler);
  };
  std::ranges::sort(fillers, {}, rank);
  fillers.erase(std::unique(fillers.begin(), fillers.end()), fillers.end());
  fillers.insert(fillers.begin(), {individual, role});
  return terms.make(Kind::Closed, fillers);
}

}  // namespace carin
