// A sparse array whose copies share all that they have in common: a trie that is copied on write. It is slower to read
// than a `Paged` array, but a copy costs nothing, and comparing two costs what they differ in.
#pragma once

#include <algorithm>
#include <array>
#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <boost/smart_ptr/intrusive_ref_counter.hpp>
#include <cstdint>
#include <span>
#include <vector>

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
    return element(node, position);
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
    const bool is_mapped = position < mapped_.size();
    const bool is_new = *link == nullptr;
    Leaf& leaf = own<Leaf>(*link);
    if (is_new && is_mapped) std::copy_n(&mapped_[position - position % kLeafSize], kLeafSize, leaf.elements.begin());
    T& slot = leaf.elements[position % kLeafSize];
    const T before = slot;
    change(slot);
    leaf.used += static_cast<int>(before == T{}) - static_cast<int>(slot == T{});
    if (leaf.used == 0 && !is_mapped) prune(root_, height_, position);
    return before;
  }
  T set(std::uint32_t position, T value) {
    return update(position, [&](T& slot) { slot = value; });
  }

  /// Whether neither has been written to since one was copied from the other.
  [[nodiscard]] bool is_copy_of(const SharedArray& other) const {
    return root_ == other.root_ && mapped_.data() == other.mapped_.data();
  }

  /// The position after the last element that is set or mapped.
  [[nodiscard]] std::uint32_t end() const {
    std::uint32_t start = 0;
    const Node* node = root_.get();
    if (node == nullptr) return static_cast<std::uint32_t>(mapped_.size());
    for (unsigned level = height_; level > 0; --level) {
      std::uint32_t last = kFanOut - 1;
      while (last > 0 && child(node, last) == nullptr) --last;
      start += last << shift(level);
      node = child(node, last);
    }
    std::uint32_t size = kLeafSize;
    while (size > 0 && element(node, start + size - 1) == T{}) --size;
    return std::max(start + size, static_cast<std::uint32_t>(mapped_.size()));
  }

  /// Calls `visit(position, there, here)` in order wherever the two differ. What they share costs nothing.
  template <class Visit>
  void compare(const SharedArray& other, const Visit& visit) const {
    compare(other, {other.root_.get(), other.height_}, {root_.get(), height_}, std::max(height_, other.height_), 0,
            visit);
  }
  /// Calls `visit(position, element)` in order on those that are set.
  template <class Visit>
  void for_each(const Visit& visit) const {
    compare(SharedArray(), [&](std::uint32_t position, T /*there*/, T here) { visit(position, here); });
  }

  template <class Image>
  void write(Image& image) const {
    std::vector<T> flat((std::size_t{end()} + kLeafSize - 1) / kLeafSize * kLeafSize);
    for_each([&](std::uint32_t position, T element) { flat[position] = element; });
    image.array(std::span<const T>(flat));
  }
  /// The file must stay mapped for as long as any copy is used.
  template <class Image>
  void map(Image& image) {
    *this = SharedArray();
    mapped_ = image.template array<T>();
    while (!covers(static_cast<std::uint32_t>(mapped_.size()))) ++height_;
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
  T element(const Node* leaf, std::uint32_t position) const {
    if (leaf != nullptr) return static_cast<const Leaf*>(leaf)->elements[position % kLeafSize];
    return position < mapped_.size() ? mapped_[position] : T{};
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
  void compare(const SharedArray& other, Tree there, Tree here, unsigned level, std::uint32_t start,
               const Visit& visit) const {
    const bool is_mapped_alike =
        mapped_.data() == other.mapped_.data() || start >= std::max(mapped_.size(), other.mapped_.size());
    if (there.node == here.node && is_mapped_alike) return;
    if (level == 0) {
      for (std::uint32_t n = 0; n < kLeafSize; ++n) {
        const T old = other.element(there.node, start + n);
        if (const T now = element(here.node, start + n); old != now) visit(start + n, old, now);
      }
      return;
    }
    for (std::uint32_t n = 0; n < kFanOut && (std::uint64_t{n} << shift(level)) <= UINT32_MAX; ++n) {
      compare(other, there.below(level, n), here.below(level, n), level - 1, start + (n << shift(level)), visit);
    }
  }

  Link root_;
  unsigned height_ = 0;
  std::span<const T> mapped_;  // whole leaves, which count where the trie has none
};

}  // namespace carin
