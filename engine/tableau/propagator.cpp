#include "tableau/propagator.hpp"

#include "tableau/search.hpp"

namespace carin {

Propagator::Propagator(Search& search)
    : search_(search), problem_(search.problem()), graph_(search.graph()), clauses_(problem_.clauses) {}

Agenda::Agenda(Search& search, Form form) : trail_(search.graph().trail()) { search.subscribe(form, *this); }

void Agenda::add(NodeId node, Node::Member member) {
  if (index(node) >= lists_.size()) lists_.resize(std::size_t{index(node)} + 1);
  lists_[index(node)].push_back(member);
  trail_.record(*this, index(node), 0);
}

void Agenda::remove(NodeId node, AssertionId committed) {
  assert(trail_.change_count() == 0);  // or `restore` would take the wrong one
  auto& list = lists_[index(node)];
  const auto found = std::ranges::find(list, committed, &Node::Member::assertion);
  assert(found != list.end());
  list.erase(found);
}

}  // namespace carin
