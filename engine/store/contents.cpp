#include "store/contents.hpp"

namespace carin {

Contents adopted(const Contents& contents, const Terms& from, Terms& to, const AxiomStore& empty) {
  TermTable<Term> known;
  const auto translate = [&](Term term) { return to.adopt(from, term, known); };
  Contents moved{empty};
  moved.axiom_store.adopt(contents.axiom_store, translate);
  contents.retired.for_each(
      [&](std::uint32_t entity, bool /*is_retired*/) { moved.retired.set(index(translate(Term{entity})), true); });
  auto headers = std::make_shared<Headers>(*contents.headers);
  for (std::shared_ptr<const Document>& file : headers->files) {
    Document header = *file;
    for_each_term(header, [&](Term& term) { term = translate(term); });
    file = std::make_shared<const Document>(std::move(header));
  }
  moved.headers = std::move(headers);
  return moved;
}

}  // namespace carin
