// A value for some of the terms.
#pragma once

#include "syntax/term.hpp"
#include "util/paged.hpp"

namespace carin {

/// Terms that were made together are mostly used together, which a hash table would scatter.
template <class T, T kAbsent = T{}>
class TermTable {
 public:
  T operator[](Term term) const { return index(term) < values_.size() ? values_[index(term)] : kAbsent; }
  void prefetch(Term term) const {
    if (index(term) < values_.size()) __builtin_prefetch(&values_[index(term)]);
  }
  /// Gives the value.
  T set(Term term, T value) { return values_.reach(index(term)) = value; }
  template <class Test>
  void erase_if(const Test& is_unwanted) {
    for (std::uint32_t n = 0; n < values_.size(); ++n) {
      if (values_[n] != kAbsent && is_unwanted(Term{n})) values_.edit(n) = kAbsent;
    }
  }

  auto fields() { return std::tie(values_); }

 private:
  Paged<T, kAbsent> values_;
};

}  // namespace carin
