// The dense numbers that the reasoners compute with.
#pragma once

#include <cstdint>
#include <limits>

namespace carin {

/// A concept name, or a name that the normal form gives to a part of an axiom.
using Atom = std::uint32_t;
/// A role or its inverse, which differ in the last bit. Data roles have inverses here.
using RoleId = std::uint32_t;
/// An individual or a data value.
using Name = std::uint32_t;

inline constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

inline constexpr Atom kTop = 0;  // holds of every individual, and of no data value
inline constexpr Atom kBottom = 1;
inline constexpr Atom kDataTop = 2;

/// Some individual: there always is one.
inline constexpr Name kAnyone = 0;

constexpr RoleId inverse(RoleId role) { return role ^ 1U; }
constexpr bool is_inverse(RoleId role) { return (role & 1U) != 0; }

}  // namespace carin
