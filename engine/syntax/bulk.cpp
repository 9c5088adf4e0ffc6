// Work on many terms at once. Memory answers a dozen requests in the time of one, if none has to wait for another. So
// these go level by level, and ask for a whole batch before they use any of it.
#include <bit>

#include "syntax/terms.hpp"

namespace carin {
namespace {

/// Each term is in a later level than its arguments.
std::vector<std::vector<Term>> levels_of(const Terms& terms) {
  std::vector<std::vector<Term>> levels;
  std::vector<std::uint32_t> heights(terms.size(), 0);
  for (std::uint32_t n = 0; n < terms.size(); ++n) {
    for (const Term part : terms.arguments(Term{n})) heights[n] = std::max(heights[n], heights[index(part)] + 1);
    if (levels.size() == heights[n]) levels.emplace_back();
    levels[heights[n]].push_back(Term{n});
  }
  return levels;
}

}  // namespace

void Terms::reserve(std::size_t more) {
  const std::lock_guard lock(lock_);
  make_room(more);
}

Term Terms::adopt(const Terms& other, Term term, TermTable<Term>& known) {
  if (this == &other) return term;
  if (known[term] != kNoTerm) return known[term];
  const Kind kind = other.kind(term);
  if (!has_arguments(kind))
    return known.set(term, kind == Kind::Text ? text(other.name(term)) : number(other.value(term)));
  std::vector<Term> parts;
  for (const Term part : other.arguments(term)) parts.push_back(adopt(other, part, known));
  return known.set(term, make(kind, parts));
}

std::vector<Term> Terms::adopt(const Terms& other) {
  constexpr std::size_t kBatch = 48;
  const std::lock_guard lock(lock_);
  std::vector<Term> handles(other.size());
  std::vector<Term> parts;
  std::vector<std::pair<Term, Probe>> probes;
  const auto add_probes = [&](std::span<const Term> batch) {
    parts.clear();
    for (const Term term : batch) {
      for (const Term part : other.arguments(term)) parts.push_back(handles[index(part)]);
    }
    std::span<const Term> rest = parts;
    for (const Term term : batch) {
      const Kind kind = other.kind(term);
      const std::span<const Term> arguments = rest.first(other.arguments(term).size());
      rest = rest.subspan(arguments.size());
      if (kind == Kind::Number || is_named_entity(kind)) {
        handles[index(term)] =
            kind == Kind::Number ? intern(Probe(other.value(term))) : intern_entity(kind, arguments[0]);
      } else {
        probes.emplace_back(term, kind == Kind::Text ? Probe(kind, other.name(term)) : Probe(kind, arguments));
        table().prefetch(probes.back().second.hash);
      }
    }
  };
  const auto prefetch_candidate = [&](std::uint32_t hash) {
    const HandleTable::Entry* entry = table().find(hash, [](const HandleTable::Entry&) { return true; });
    if (entry == nullptr) return;
    const char* bytes = std::bit_cast<const char*>(static_cast<std::uintptr_t>(entry->key));
    __builtin_prefetch(bytes);
    __builtin_prefetch(bytes + 48);
    __builtin_prefetch(&nodes_[index(entry->term)]);
    __builtin_prefetch(&tags_[index(entry->term)]);
  };

  for (const std::vector<Term>& level : levels_of(other)) {
    for (std::size_t first = 0; first < level.size(); first += kBatch) {
      probes.clear();
      add_probes(std::span(level).subspan(first, std::min(kBatch, level.size() - first)));
      for (const auto& [term, probe] : probes) {
        if (!Probe::is_small(probe.hash)) prefetch_candidate(probe.hash);
      }
      for (const auto& [term, probe] : probes) handles[index(term)] = intern(probe);
    }
  }
  return handles;
}

std::vector<Term> Terms::prefetch(std::span<const Term> batch) const {
  constexpr std::size_t kMost = 32 * kPrefetchBatch;
  std::vector<Term> reached(batch.begin(), batch.end());
  for (std::size_t first = 0, last = reached.size(); first < last && last < kMost;
       first = last, last = reached.size()) {
    for (std::size_t n = first; n < last; ++n) __builtin_prefetch(nodes_[index(reached[n])].bytes());
    for (std::size_t n = first; n < last; ++n) {
      for (const Term part : arguments(reached[n])) {
        if (is_atomic(kind(part))) continue;
        __builtin_prefetch(&nodes_[index(part)]);
        reached.push_back(part);
      }
    }
  }
  return reached;
}

}  // namespace carin
