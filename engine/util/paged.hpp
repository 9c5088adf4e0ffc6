// The array that a terminology is made of. Its copies share their pages until they write to them, and a page may as
// well lie in a mapped file. So a session is a terminology with a few pages of its own.
#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <boost/iterator/iterator_facade.hpp>
#include <memory>
#include <vector>

#include "util/list.hpp"

namespace carin {

/// Whether some threads may read an array while another appends to it.
enum class Readers : std::uint8_t { One, Many };

/// An element that was never set is `T{kBlank...}`, and a page of those takes no memory. Elements stay where they are
/// as it grows, but the first `edit` on a shared page copies it, and references from before then go stale.
///
/// Copying costs a pointer for each page. It takes the source's own pages from it, to share them. So threads may copy
/// at once from an array that is itself an unchanged copy, and from no other.
template <class T, Readers kReaders, auto... kBlank>
class BasicPaged {
 public:
  using value_type = T;
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the elements may be pointers
  static constexpr std::uint32_t kPageLength = std::bit_floor(4096 / sizeof(T));

  class Iterator : public boost::iterator_facade<Iterator, const T, boost::random_access_traversal_tag> {
   public:
    Iterator() = default;
    Iterator(const BasicPaged& array, std::uint32_t at) : array_(&array), at_(at) {}

   private:
    friend class boost::iterator_core_access;
    [[nodiscard]] const T& dereference() const { return (*array_)[at_]; }
    [[nodiscard]] bool equal(Iterator other) const { return at_ == other.at_; }
    [[nodiscard]] std::ptrdiff_t distance_to(Iterator other) const { return std::ptrdiff_t{other.at_} - at_; }
    void advance(std::ptrdiff_t steps) { at_ += static_cast<std::uint32_t>(steps); }
    void increment() { ++at_; }
    void decrement() { --at_; }

    const BasicPaged* array_ = nullptr;
    std::uint32_t at_ = 0;
  };

  BasicPaged() = default;
  BasicPaged(const BasicPaged& other) {
    const_cast<BasicPaged&>(other).share();
    map(other.size_, {other.pages_, other.own_.size()}, nullptr);
    lenders_ = other.lenders_;
    lent_ = other.lent_;
  }
  BasicPaged(BasicPaged&& other) noexcept { swap(other); }
  BasicPaged& operator=(BasicPaged other) noexcept { return swap(other), *this; }
  ~BasicPaged() = default;

  [[nodiscard, gnu::always_inline]] std::uint32_t size() const { return load(size_); }
  [[nodiscard]] bool empty() const { return size() == 0; }
  /// In a large unit the compiler runs out of room to inline it unasked.
  [[gnu::always_inline]] const T& operator[](std::uint32_t at) const {
    assert(at < size());
    return load(pages_)[at / kPageLength][at % kPageLength];
  }
  /// Blank beyond the end.
  [[nodiscard]] const T& get(std::uint32_t at) const { return at < size() ? (*this)[at] : blank_page()[0]; }
  [[nodiscard]] const T& back() const { return (*this)[size() - 1]; }
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, size()}; }

  [[gnu::always_inline]] T& edit(std::uint32_t at) {
    if (borrowed_ > 0 && own_[at / kPageLength] == nullptr) own(at / kPageLength);
    return const_cast<T&>((*this)[at]);
  }
  /// Likewise, and grows to have it.
  T& reach(std::uint32_t at) {
    if (at >= size_) grow(at + 1);
    return edit(at);
  }
  T& push_back(T element) {
    if (size_ == UINT32_MAX) throw std::bad_alloc();
    if (size_ == own_.size() * kPageLength) {
      std::unique_ptr<Page> page(new Page);
      add_page(page->elements.data());
      own_.back() = std::move(page);
    }
    if (borrowed_ > 0 && own_[size_ / kPageLength] == nullptr) own(size_ / kPageLength);
    T& last = own_[size_ / kPageLength]->elements[size_ % kPageLength] = std::move(element);
    store(size_, size_ + 1);
    return last;
  }
  void pop_back() {
    edit(size_ - 1) = T{kBlank...};
    --size_;
  }
  /// To this size at least.
  void grow(std::uint32_t size) {
    for (; own_.size() * kPageLength < size; ++borrowed_) add_page(blank_page());
    store(size_, std::max(size_, size));
  }
  /// Afterwards threads may edit different elements at once, until it is copied or grows by blanks.
  void own_all() {
    for (std::uint32_t page = 0; borrowed_ > 0; ++page) {
      if (own_[page] == nullptr) own(page);
    }
  }
  /// The number of elements on the pages that it alone has.
  [[nodiscard]] std::size_t owned() const { return (own_.size() - borrowed_) * kPageLength; }

  /// Null for a blank page.
  [[nodiscard]] const T* page(std::size_t n) const { return pages_[n] == blank_page() ? nullptr : pages_[n]; }
  /// Becomes these pages, which stay for as long as `lender` is kept.
  void map(std::uint32_t size, std::span<const T* const> pages, std::shared_ptr<const void> lender) {
    BasicPaged mapped;
    mapped.reserve_pages(pages.size() + 16);
    for (const T* page : pages) mapped.add_page(page == nullptr ? blank_page() : page);
    mapped.size_ = size;
    mapped.borrowed_ = pages.size();
    if (lender != nullptr) mapped.lenders_.push_back(std::move(lender));
    swap(mapped);
  }

 private:
  struct Page {
    Page() {
      if constexpr (sizeof...(kBlank) > 0) elements.fill(T{kBlank...});
    }
    std::array<T, kPageLength> elements{};
  };
  using Pages = std::vector<std::unique_ptr<Page>>;

  static const T* blank_page() {
    static const Page blank;
    return blank.elements.data();
  }
  template <class Field>
  [[gnu::always_inline]] static Field load(const Field& field) {
    if constexpr (kReaders == Readers::One) return field;
    return __atomic_load_n(&field, __ATOMIC_ACQUIRE);
  }
  template <class Field>
  static void store(Field& field, Field value) {
    kReaders == Readers::One ? void(field = value) : std::atomic_ref(field).store(value, std::memory_order_release);
  }

  /// Readers may still have the old directory.
  void reserve_pages(std::size_t count) {
    own_.reserve(count);
    std::vector<const T*> larger(count);
    std::copy_n(pages_, own_.size(), larger.begin());
    if (kReaders == Readers::One && !directories_.empty()) directories_.pop_back();
    store(pages_, directories_.emplace_back(std::move(larger)).data());
  }
  void add_page(const T* page) {
    if (directories_.empty() || own_.size() == directories_.back().size()) reserve_pages(own_.size() * 3 / 2 + 4);
    pages_[own_.size()] = page;
    own_.emplace_back();
  }
  [[gnu::noinline]] void own(std::size_t n) {
    own_[n].reset(new Page);
    if (pages_[n] != blank_page()) borrow(own_[n]->elements.data(), pages_[n], kPageLength);
    pages_[n] = own_[n]->elements.data();
    --borrowed_;
  }

  void share() {
    if (borrowed_ == own_.size()) return;
    // A lender stays whole while any of its pages is in use. Letting go of all costs no more than they did.
    if (lent_ > 2 * own_.size()) detach();
    auto lender = std::make_shared<Pages>();
    lender->reserve(own_.size() - borrowed_);
    lenders_.push_back(lender);
    for (std::unique_ptr<Page>& page : own_) {
      if (page != nullptr) lender->push_back(std::move(page));
    }
    lent_ += lender->size();
    borrowed_ = own_.size();
  }
  void detach() {
    for (std::size_t n = 0; n < own_.size(); ++n) {
      if (page(n) == nullptr) continue;
      if (own_[n] == nullptr) own(n);
      for (T& element : own_[n]->elements) for_each_list(element, [](auto& list) { list.detach(); });
    }
    lenders_.clear();
    lent_ = 0;
  }

  void swap(BasicPaged& other) noexcept {
    const auto all = [](BasicPaged& one) {
      return std::tie(one.pages_, one.size_, one.borrowed_, one.own_, one.directories_, one.lenders_, one.lent_);
    };
    auto theirs = all(other);
    all(*this).swap(theirs);
  }

  const T** pages_ = nullptr;  // the latest directory
  std::uint32_t size_ = 0;
  std::size_t borrowed_ = 0;  // pages, with the blank ones
  Pages own_;                 // by page: null if it is borrowed
  std::vector<std::vector<const T*>> directories_;
  std::vector<std::shared_ptr<const void>> lenders_;
  std::size_t lent_ = 0;  // the pages that those hold
};

template <class T, auto... kBlank>
using Paged = BasicPaged<T, Readers::One, kBlank...>;

/// One thread at a time may `push_back` while others read what is there. A reader must not call `edit` unless all pages
/// are owned.
template <class T>
using ConcurrentPaged = BasicPaged<T, Readers::Many>;

}  // namespace carin
