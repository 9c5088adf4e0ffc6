#include "datatypes/value_set.hpp"

#include <algorithm>

#include "datatypes/cardinality.hpp"
#include "datatypes/examples.hpp"
#include "syntax/errors.hpp"

namespace carin {
namespace {

constexpr std::int64_t kMaxListed = 10'000'000;

/// A value that is added to a region or taken from it.
struct Exception {
  Term term;
  bool added;
  std::shared_ptr<const DataValue> value;
};

}  // namespace

/// Single values stay out of the region, so that an enumeration needs no automaton and is searched by handle.
struct ValueSet::Parts {
  class Builder;
  using Pointer = std::shared_ptr<const Parts>;

  Region region;
  std::vector<Exception> exceptions;  // sorted by term

  static Pointer of(Region region, std::vector<Exception> exceptions = {}) {
    return std::make_shared<const Parts>(Parts{std::move(region), std::move(exceptions)});
  }

  static const Pointer& everything() {
    static const Pointer parts = of(Region::everything());
    return parts;
  }

  // A region is large, so `noinline` keeps it out of the frames of the builder's recursion.
  [[gnu::noinline]] static Pointer combined(const Pointer& a, const Pointer& b, SetOperation operation) {
    if (operation == SetOperation::Intersection && (a == everything() || b == everything())) {
      return a == everything() ? b : a;
    }
    Region both = combine(a->region, b->region, operation);
    std::vector<Exception> candidates;
    std::ranges::set_union(a->exceptions, b->exceptions, std::back_inserter(candidates), {}, &Exception::term,
                           &Exception::term);
    for (Exception& e : candidates) e.added = combine(a->contains(e), b->contains(e), operation);
    std::erase_if(candidates, [&](const Exception& e) { return e.added == both.contains(*e.value); });
    return of(std::move(both), std::move(candidates));
  }

  [[nodiscard]] const Exception* find(Term term) const {
    const auto found = std::ranges::lower_bound(exceptions, term, {}, &Exception::term);
    return found != exceptions.end() && found->term == term ? &*found : nullptr;
  }

  [[nodiscard]] bool contains(const Exception& candidate) const {
    const Exception* own = find(candidate.term);
    return own != nullptr ? own->added : region.contains(*candidate.value);
  }

  /// The number of members, or some larger number than `limit` if it is larger.
  [[nodiscard]] std::int64_t count(std::int64_t limit) const {
    const std::int64_t added = std::ranges::count(exceptions, true, &Exception::added);
    if (added > limit) return added;
    const std::int64_t taken = std::ssize(exceptions) - added;
    return count_values(region, limit - added + taken + 1) + added - taken;
  }
};

class ValueSet::Parts::Builder {
 public:
  Builder(Terms& terms, const DatatypeDefinitions& definitions, Monitor& monitor)
      : terms_(terms), definitions_(definitions), monitor_(monitor) {}

  /// With `possible`, it also has the values of which it is not known whether they are in the range.
  Pointer build(Term range, bool possible = false) {
    monitor_.poll();
    const std::uint64_t key = pair_key(range, possible);
    if (const auto [entry, is_new] = built_.emplace(key, nullptr); !is_new) {
      if (!entry->second) throw Illegal("a datatype is defined in terms of itself", {range});
      return entry->second;
    }
    if (++depth_ > kMaxDepth) throw Illegal("datatype definitions are nested too deeply", {range});
    Pointer parts = build_new(range, possible);
    --depth_;
    return built_[key] = parts;
  }

 private:
  Pointer build_new(Term range, bool possible) {
    const auto arguments = terms_.arguments(range);
    switch (terms_.kind(range)) {
      case Kind::Datatype:
        return is_defined(range) ? build(definitions_.at(range), possible) : datatype(range, possible);
      case Kind::And: return arguments.empty() ? everything() : fold(arguments, SetOperation::Intersection, possible);
      case Kind::Or: return arguments.empty() ? enumeration({}) : fold(arguments, SetOperation::Union, possible);
      case Kind::Not: return combined(everything(), build(arguments[0], !possible), SetOperation::Difference);
      case Kind::OneOf: return enumeration(arguments);
      case Kind::Restrict: return restriction(build(arguments[0]), arguments[0], arguments.subspan(1));
      default: throw Illegal("a data range is expected", {range});
    }
  }

  /// By halves, so that a long union is not quadratic.
  Pointer fold(std::span<const Term> ranges, SetOperation operation, bool possible) {
    if (ranges.size() == 1) return build(ranges.front(), possible);
    const Pointer left = fold(ranges.first(ranges.size() / 2), operation, possible);
    return combined(left, fold(ranges.subspan(ranges.size() / 2), operation, possible), operation);
  }

  /// An unknown datatype may be defined in an import that is missing, and so may have any value. OWL 2 does not say
  /// what the others outside its map are disjoint from, and files give their values as plain strings.
  [[gnu::noinline]] Pointer datatype(Term name, bool possible) {
    const DatatypeSupport support = possible ? datatype_support(terms_.name(name)) : DatatypeSupport::Owl;
    if (name == kAnyValue || support == DatatypeSupport::Opaque) return everything();
    const Region own = Region::of_datatype(terms_, name);
    if (support == DatatypeSupport::Owl) return of(own);
    return of(combine(own, Region::of_datatype(terms_, kString), SetOperation::Union));
  }

  [[gnu::noinline]] Pointer enumeration(std::span<const Term> literals) {
    std::vector<Term> values;
    for (const Term literal : literals) values.push_back(canonical_value(terms_, literal));
    sort_unique(values);
    std::vector<Exception> added;
    added.reserve(values.size());
    for (const Term value : values)
      added.push_back({value, true, std::make_shared<DataValue>(value_of(terms_, value))});
    return of({}, std::move(added));
  }

  [[gnu::noinline]] Pointer restriction(Pointer parts, Term base, std::span<const Term> facets) {
    base = restricted_datatype(terms_, base, definitions_);
    if (terms_.kind(base) != Kind::Datatype) throw Illegal("only a datatype can have facets", {base});
    const Datatype& type = find_datatype(terms_.name(base));
    for (const Term facet : facets) {
      parts = combined(parts, of(Region::of_facet(terms_, type, facet, monitor_)), SetOperation::Intersection);
    }
    return parts;
  }

  [[nodiscard]] bool is_defined(Term range) const { return definitions_.contains(range); }

  Terms& terms_;
  const DatatypeDefinitions& definitions_;
  Monitor& monitor_;
  Map<std::uint64_t, Pointer> built_;  // null while it is being built
  std::uint32_t depth_ = 0;
};

Term restricted_datatype(const Terms& terms, Term datatype, const DatatypeDefinitions& definitions) {
  while (definitions.contains(datatype) || terms.kind(datatype) == Kind::Restrict) {
    datatype = terms.kind(datatype) == Kind::Restrict ? terms.argument(datatype, 0) : definitions.at(datatype);
  }
  return datatype;
}

ValueSet::ValueSet() : parts_(Parts::everything()) {}

ValueSet::ValueSet(Terms& terms, Term range, const DatatypeDefinitions& definitions, Monitor& monitor)
    : parts_(Parts::Builder(terms, definitions, monitor).build(range)) {}

ValueSet ValueSet::operator&(const ValueSet& other) const {
  return ValueSet(Parts::combined(parts_, other.parts_, SetOperation::Intersection));
}

ValueSet ValueSet::operator|(const ValueSet& other) const {
  return ValueSet(Parts::combined(parts_, other.parts_, SetOperation::Union));
}

ValueSet ValueSet::operator~() const {
  return ValueSet(Parts::combined(Parts::everything(), parts_, SetOperation::Difference));
}

bool ValueSet::empty() const { return parts_->count(0) <= 0; }

std::uint32_t ValueSet::size(std::uint32_t cap) const {
  return static_cast<std::uint32_t>(std::clamp<std::int64_t>(parts_->count(cap), 0, cap));
}

bool ValueSet::is_finite() const {
  constexpr std::int64_t kCountless = std::int64_t{1} << 61U;
  bool has_interval = false;
  for (const Space space : {Space::Float, Space::Double}) {
    // Zero has two ranks.
    parts_->region.lines[index(space)].for_each([&](const Interval& ranks, bool) {
      has_interval = has_interval || !ranks.low || !ranks.high || ranks.high->at - ranks.low->at > 1;
    });
  }
  return !has_interval && parts_->count(kCountless) < kCountless;
}

bool ValueSet::contains(const Terms& terms, Term value) const {
  if (parts_ == Parts::everything()) return true;
  const Exception* exception = parts_->find(value);
  return exception != nullptr ? exception->added : parts_->region.contains(value_of(terms, value));
}

std::optional<std::vector<Term>> ValueSet::members(Terms& terms, std::size_t limit, Monitor* monitor) const {
  const auto most = static_cast<std::int64_t>(std::min<std::uint64_t>(limit, std::uint64_t{1} << 61U));
  const std::int64_t count = parts_->count(most);
  if (count > most) return std::nullopt;
  if (count > kMaxListed) throw Undecided("a data range has too many values to list");
  std::vector<Term> values;
  for (const Exception& exception : parts_->exceptions) {
    if (exception.added) values.push_back(exception.term);
  }
  for_each_value(parts_->region, [&](const DataValue& value) {
    if (monitor != nullptr) monitor->poll();
    const Term term = literal_of(terms, value);
    if (parts_->find(term) == nullptr) values.push_back(term);
  });
  return values;
}

std::vector<Term> ValueSet::examples(Terms& terms, std::size_t count) const {
  std::vector<Term> values;
  for (const Exception& exception : parts_->exceptions) {
    if (exception.added && values.size() < count) values.push_back(exception.term);
  }
  if (values.size() == count) return values;
  Set<Term> seen;
  offer_values(parts_->region, static_cast<std::int64_t>(count + parts_->exceptions.size()),
               [&](const DataValue& value) {
                 const Term term = literal_of(terms, value);
                 if (parts_->find(term) == nullptr && seen.insert(term).second) values.push_back(term);
                 return values.size() == count;
               });
  return values;
}

}  // namespace carin
