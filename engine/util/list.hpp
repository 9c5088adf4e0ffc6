// The variable-length parts of the records in a `Paged` array.
#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstring>
#include <memory>
#include <new>
#include <span>
#include <tuple>
#include <utility>

namespace carin {

/// Calls `visit` on each List directly in a record. A record names them by a member `lists`, and may be one itself.
template <class Record, class Visit>
void for_each_list(Record& record, const Visit& visit) {
  if constexpr (requires { record.lists(); }) {
    std::apply([&](auto&... lists) { (visit(lists), ...); }, record.lists());
  } else {
    static_assert(std::is_trivially_copyable_v<Record>);
  }
}

/// Copies records into raw memory, but not the elements of their lists, which must outlive the copies.
template <class Record>
void borrow(Record* to, const Record* from, std::size_t count) {
  if (count == 0) return;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
  std::memcpy(static_cast<void*>(to), static_cast<const void*>(from), count * sizeof(Record));
  const std::uintptr_t distance = reinterpret_cast<std::uintptr_t>(from) - reinterpret_cast<std::uintptr_t>(to);
  for (Record& record : std::span(to, count)) for_each_list(record, [&](auto& list) { list.borrow_from(distance); });
}

/// A vector that may borrow its elements, and copies them before it changes any. It finds them by their distance from
/// itself, so it works wherever a file is mapped. The first `kInline` need no memory, but then move with the list.
template <class T, std::uint32_t kInline = 0>
class List {
 public:
  using value_type = T;

  List() = default;
  List(List&& other) noexcept { take(other); }
  List& operator=(List&& other) noexcept {
    if (this == &other) return *this;
    release();
    take(other);
    return *this;
  }
  ~List() { release(); }

  [[nodiscard]] const T* data() const {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the elements are another object
    return reinterpret_cast<const T*>(reinterpret_cast<std::uintptr_t>(this) + (is_inline() ? 0 : distance()));
  }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] const T* begin() const { return data(); }
  [[nodiscard]] const T* end() const { return data() + size_; }
  const T& operator[](std::size_t n) const { return data()[n]; }
  [[nodiscard]] const T& front() const { return *data(); }
  [[nodiscard]] const T& back() const { return data()[size_ - 1]; }

  /// The only way to change the elements in place.
  std::span<T> edit() {
    reserve(size_);
    return {own_data(), size_};
  }
  void reserve(std::size_t count) {
    if (count > capacity_) reallocate(std::max<std::size_t>(count, size_));
  }
  T& push_back(T element) {
    make_room(1);
    return *new (own_data() + size_++) T(std::move(element));
  }
  void append(std::span<const T> more) {
    make_room(more.size());
    std::uninitialized_copy(more.begin(), more.end(), own_data() + size_);
    size_ += static_cast<std::uint32_t>(more.size());
  }
  void insert(std::size_t position, T element) {
    push_back(std::move(element));
    std::rotate(own_data() + position, own_data() + size_ - 1, own_data() + size_);
  }
  void erase(std::size_t position) {
    const std::span<T> all = edit();
    std::move(all.begin() + static_cast<std::ptrdiff_t>(position) + 1, all.end(), all.data() + position);
    truncate(size_ - 1);
  }
  template <class Test>
  void erase_if(const Test& is_unwanted) {
    const std::span<T> all = edit();
    truncate(std::remove_if(all.begin(), all.end(), is_unwanted) - all.begin());
  }
  void clear() { *this = List(); }

  auto lists() { return std::tie(*this); }
  [[nodiscard]] bool is_inline() const { return kInline > 0 && capacity_ == kInline; }
  /// For a list whose bytes were copied from one that lies so far beyond it.
  void borrow_from(std::uintptr_t original) {
    if (!is_inline()) point(distance() + original, 0);
  }
  /// For such a copy, when the elements were copied too and lie so far beyond it.
  void borrow_at(std::uintptr_t elements) { point(elements, 0); }
  /// Afterwards it borrows nothing, at any depth.
  void detach() {
    for (T& element : edit()) for_each_list(element, [](auto& list) { list.detach(); });
  }

 private:
  static_assert(kInline * sizeof(T) <= sizeof(std::uint64_t));

  [[nodiscard]] std::uintptr_t distance() const {
    std::uintptr_t bytes = 0;
    std::memcpy(&bytes, place_, sizeof bytes);
    return bytes;
  }
  void point(std::uintptr_t bytes, std::uint32_t capacity) {
    std::memcpy(place_, &bytes, sizeof bytes);
    capacity_ = capacity;
  }
  void point(const T* elements, std::uint32_t capacity) {
    point(reinterpret_cast<std::uintptr_t>(elements) - reinterpret_cast<std::uintptr_t>(this), capacity);
  }
  T* own_data() {
    assert(size_ <= capacity_);
    return const_cast<T*>(data());
  }
  void make_room(std::size_t more) {
    if (size_ + more > capacity_) reallocate(std::max(size_ + more, std::size_t{2} * capacity_));
  }
  void truncate(std::size_t count) {
    std::destroy(own_data() + count, own_data() + size_);
    size_ = static_cast<std::uint32_t>(count);
  }

  [[gnu::noinline]] void reallocate(std::size_t count) {
    if (count > UINT32_MAX) throw std::bad_alloc();
    T* const old = const_cast<T*>(data());
    T* const fresh = count <= kInline ? reinterpret_cast<T*>(place_) : std::allocator<T>().allocate(count);
    capacity_ == 0 ? borrow(fresh, old, size_) : void(std::uninitialized_move_n(old, size_, fresh));
    release();
    count <= kInline ? void(capacity_ = kInline) : point(fresh, static_cast<std::uint32_t>(count));
  }
  void release() {
    if (capacity_ <= kInline) return;
    T* const elements = own_data();
    std::destroy_n(elements, size_);
    std::allocator<T>().deallocate(elements, capacity_);
  }
  void take(List& other) {
    if (other.is_inline()) {
      std::memcpy(place_, other.place_, sizeof place_);
      capacity_ = kInline;
    } else {
      point(other.data(), other.capacity_);
    }
    size_ = std::exchange(other.size_, 0);
    other.capacity_ = 0;
  }

  // NOLINTNEXTLINE(modernize-avoid-c-arrays): raw storage, for the distance to the elements or for those inline
  alignas(std::uint64_t) unsigned char place_[sizeof(std::uint64_t)]{};
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;  // zero while the elements are borrowed
};

/// For the lists of handles that mostly have one or two.
template <class T>
using ShortList = List<T, 2>;

}  // namespace carin
