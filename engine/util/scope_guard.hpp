#pragma once

#include <type_traits>
#include <utility>

namespace carin {

/// Gives a variable another value for a while.
template <class T>
class ScopeGuard {
 public:
  ScopeGuard(T& variable, std::type_identity_t<T> value) : variable_(variable), old_(std::exchange(variable, value)) {}
  ~ScopeGuard() { variable_ = old_; }
  ScopeGuard(const ScopeGuard&) = delete;
  ScopeGuard& operator=(const ScopeGuard&) = delete;

 private:
  T& variable_;
  T old_;
};

}  // namespace carin
