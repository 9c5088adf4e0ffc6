// A sparse array whose copies share all that they have in common: a trie that is copied on write.
#pragma once

#include <algorithm>
#include <array>
#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <cstdint>

namespace carin {

/// An element that was never set is `T{}`, and takes no memory. Copying takes constant time. Different threads may
/// use different copies.
template <class T>
class SharedArray {
 public:
  T operator[](std::uint32_t position) const {
    if (!covers(position)) return T{};
    const Node* node = root_.get();
    for (unsigned level = height_; level > 0 && node != nullptr; --level) node = child(node, branch(position, level));
    return element(node, position % kLeafSize);
  }

  /// Applies `change` to the element, and gives what it was before.
  template <class Change>
  T update(std::uint32_t position, const Change& change) {
    for (; !covers(position); ++height_) {
      Link below = std::move(root_);
      if (below != nullptr) own<Inner>(root_).children[0] = std::move(below);
    }
    Link* link = &root_;
    for (unsigned level = height_; level > 0; --level) link = &own<Inner>(*link).children[branch(position, level)];
    Leaf& leaf = own<Leaf>(*link);
    T& slot = leaf.elements[position % kLeafSize];
    const T before = slot;
    change(slot);
    leaf.used += static_cast<int>(before == T{}) - static_cast<int>(slot == T{});
    if (leaf.used == 0) prune(root_, height_, position);
    return before;
  }
  T set(std::uint32_t position, T value) {
    return update(position, [&](T& slot) { slot = value; });
  }

  /// Whether neither has been written to since one was copied from the other.
  [[nodiscard]] bool is_copy_of(const SharedArray& other) const { return root_ == other.root_; }

  /// The position after the last element that is set.
  [[nodiscard]] std::uint32_t end() const {
    std::uint32_t start = 0;
    const Node* node = root_.get();
    if (node == nullptr) return 0;
    for (unsigned level = height_; level > 0; --level) {
      std::uint32_t last = kFanOut - 1;
      while (last > 0 && child(node, last) == nullptr) --last;
      start += last << shift(level);
      node = child(node, last);
    }
    std::uint32_t size = kLeafSize;
    while (size > 0 && element(node, size - 1) == T{}) --size;
    return start + size;
  }

  /// Calls `visit(position, there, here)` in order wherever the two differ. What they share costs nothing.
  template <class Visit>
  void compare(const SharedArray& other, const Visit& visit) const {
    compare({other.root_.get(), other.height_}, {root_.get(), height_}, std::max(height_, other.height_), 0, visit);
  }
  /// Calls `visit(position, element)` in order on those that are set.
  template <class Visit>
  void for_each(const Visit& visit) const {
    compare(SharedArray(), [&](std::uint32_t position, T /*there*/, T here) { visit(position, here); });
  }

 private:
  static constexpr unsigned kLeafBits = 6;
  static constexpr unsigned kFanOutBits = 5;
  static constexpr std::uint32_t kLeafSize = 1U << kLeafBits;
  static constexpr std::uint32_t kFanOut = 1U << kFanOutBits;

  struct Node : boost::intrusive_ref_counter<Node> {
    virtual ~Node() = default;
  };
  using Link = boost::intrusive_ptr<Node>;
  struct Inner final : Node {
    std::array<Link, kFanOut> children;
  };
  struct Leaf final : Node {
    int used = 0;
    std::array<T, kLeafSize> elements{};
  };

  /// A tree that is lower than the level at which it is read stands first there.
  struct Tree {
    const Node* node;
    unsigned height;
    [[nodiscard]] Tree below(unsigned level, std::uint32_t n) const {
      if (height < level) return {n == 0 ? node : nullptr, height};
      return {node == nullptr ? nullptr : child(node, n), height - 1};
    }
  };

  static unsigned shift(unsigned level) { return kLeafBits + kFanOutBits * (level - 1); }
  static std::uint32_t branch(std::uint32_t position, unsigned level) { return (position >> shift(level)) % kFanOut; }
  static const Node* child(const Node* node, std::uint32_t n) {
    return static_cast<const Inner*>(node)->children[n].get();
  }
  static T element(const Node* node, std::uint32_t n) {
    return node == nullptr ? T{} : static_cast<const Leaf*>(node)->elements[n];
  }
  [[nodiscard]] bool covers(std::uint32_t position) const { return std::uint64_t{position} >> shift(height_ + 1) == 0; }

  /// The node, made anew unless this link alone leads to it.
  template <class Sort>
  static Sort& own(Link& link) {
    if (link == nullptr) {
      link = new Sort;
    } else if (link->use_count() > 1) {
      link = new Sort(static_cast<const Sort&>(*link));
    }
    return static_cast<Sort&>(*link);
  }

  /// Removes the position's leaf, and the nodes that lead to no other.
  static void prune(Link& link, unsigned level, std::uint32_t position) {
    if (level > 0) {
      auto& children = static_cast<Inner&>(*link).children;
      prune(children[branch(position, level)], level - 1, position);
      if (std::ranges::any_of(children, [](const Link& other) { return other != nullptr; })) return;
    }
    link.reset();
  }

  template <class Visit>
  static void compare(Tree there, Tree here, unsigned level, std::uint32_t start, const Visit& visit) {
    if (there.node == here.node) return;
    if (level == 0) {
      for (std::uint32_t n = 0; n < kLeafSize; ++n) {
        const T old = element(there.node, n);
        if (const T now = element(here.node, n); old != now) visit(start + n, old, now);
      }
      return;
    }
    for (std::uint32_t n = 0; n < kFanOut; ++n) {
      compare(there.below(level, n), here.below(level, n), level - 1, start + (n << shift(level)), visit);
    }
  }

  Link root_;
  unsigned height_ = 0;
};

}  // namespace carin
