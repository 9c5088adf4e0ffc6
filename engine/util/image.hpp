// The engine's data as bytes in a file, which a later process maps.
//
// Paged arrays go into the file as they lie in memory. All else goes into a short index, which is read into objects.
// A class takes part by a member `fields`, a tuple of references, and may have a member `reopen` that derives the rest.
// Or it has its own `write` and `map`.
// The bytes mean something only to the same build of the engine, and the reader trusts them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "util/paged.hpp"

namespace carin {

template <class T>
concept HasFields = requires(T value) {
  value.fields();
};
template <class T>
concept IsPaged = requires(T value) {
  value.own_all();
}
&&!HasFields<T>;
template <class T>
concept IsOptional = requires(T value) {
  value.has_value();
};
template <class T>
concept IsPair = requires(T value) {
  value.second;
};
template <class T>
concept IsRaw = std::is_trivially_copyable_v<T> && !HasFields<T>;

class ImageWriter {
 public:
  /// The sink is at this position in its file.
  ImageWriter(std::function<void(std::string_view)> sink, std::uint64_t position)
      : sink_(std::move(sink)), position_(position) {}

  /// Pads the file, and gives the position after that.
  std::uint64_t align(std::size_t alignment = kLine) {
    constexpr std::array<char, kLine> kZeros{};
    emit({kZeros.data(), (alignment - position_ % alignment) % alignment});
    return position_;
  }
  /// Gives the position of the bytes.
  std::uint64_t put(const void* bytes, std::size_t size, std::size_t alignment) {
    const std::uint64_t start = align(alignment);
    emit({static_cast<const char*>(bytes), size});
    return start;
  }
  /// For ImageReader::array and `map_flat`.
  template <IsRaw T>
  void array(std::span<const T> elements) {
    write(put(elements.data(), elements.size_bytes(), kLine));
    write(elements.size());
  }

  template <class T>
  void write(const T& value) {
    if constexpr (requires { value.write(*this); }) {
      value.write(*this);
    } else if constexpr (HasFields<T>) {
      std::apply([&](const auto&... fields) { (write(fields), ...); }, const_cast<T&>(value).fields());
    } else if constexpr (IsPaged<T>) {
      write(value.size());
      for (std::size_t n = 0; n * T::kPageLength < value.size(); ++n)
        write(value.page(n) == nullptr ? std::uint64_t{0} : put_records(value.page(n), T::kPageLength, kLine));
    } else if constexpr (IsOptional<T>) {
      write(value.has_value());
      if (value) write(*value);
    } else if constexpr (IsPair<T>) {
      write(value.first);
      write(value.second);
    } else if constexpr (IsRaw<T>) {
      index_.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else {
      write(std::size_t{value.size()});
      for (const typename T::value_type& element : value) write(element);
    }
  }

  /// Writes the index, and gives its position.
  std::uint64_t finish() { return put(index_.data(), index_.size(), kLine); }

 private:
  static constexpr std::size_t kLine = 64;

  void emit(std::string_view bytes) {
    sink_(bytes);
    position_ += bytes.size();
  }

  /// The elements of their lists come first.
  template <class Record>
  std::uint64_t put_records(const Record* records, std::size_t count, std::size_t alignment) {
    if constexpr (std::is_trivially_copyable_v<Record>) {
      return put(records, count * sizeof(Record), alignment);
    } else {
      std::vector<Record> copies(count);
      borrow(copies.data(), records, count);
      const auto for_each_outer_list = [&](const auto& visit) {
        for (Record& record : copies) {
          for_each_list(record, [&](auto& list) { list.is_inline() ? void() : visit(list); });
        }
      };
      std::vector<std::uint64_t> positions;
      for_each_outer_list([&](auto& list) {
        positions.push_back(list.empty() ? 0 : put_records(list.data(), list.size(), alignof(decltype(*list.data()))));
      });
      const std::uint64_t start = align(alignment);
      auto position = positions.begin();
      for_each_outer_list([&](auto& list) {
        const std::uint64_t own = start + (reinterpret_cast<char*>(&list) - reinterpret_cast<char*>(copies.data()));
        list.borrow_at(*position++ - own);
      });
      return put(copies.data(), count * sizeof(Record), alignment);
    }
  }

  std::function<void(std::string_view)> sink_;
  std::uint64_t position_;
  std::string index_;
};

class ImageReader {
 public:
  /// The file stays mapped for as long as `file` is kept.
  ImageReader(std::shared_ptr<const char> file, std::uint64_t index) : file_(std::move(file)), next_(index) {}

  /// It stays mapped for as long as this is kept.
  [[nodiscard]] std::shared_ptr<const void> file() const { return file_; }

  template <IsRaw T>
  std::span<const T> array() {
    const T* elements = at<T>(take<std::uint64_t>());
    return {elements, take<std::size_t>()};
  }
  /// From an array of whole pages.
  template <IsPaged Array>
  void map_flat(Array& paged) {
    const auto elements = array<typename Array::value_type>();
    std::vector<const typename Array::value_type*> pages;
    for (std::size_t n = 0; n < elements.size(); n += Array::kPageLength) pages.push_back(&elements[n]);
    paged.map(static_cast<std::uint32_t>(elements.size()), pages, file_);
  }

  template <class T>
  T take() {
    T value{};
    read(value);
    return value;
  }
  template <class T>
  void read(T& value) {
    if constexpr (requires { value.map(*this); }) {
      value.map(*this);
    } else if constexpr (HasFields<T>) {
      std::apply([&](auto&... fields) { (read(fields), ...); }, value.fields());
      if constexpr (requires { value.reopen(); }) value.reopen();
    } else if constexpr (IsPaged<T>) {
      const auto size = take<std::uint32_t>();
      std::vector<const typename T::value_type*> pages((std::size_t{size} + T::kPageLength - 1) / T::kPageLength);
      for (auto& page : pages) page = at<typename T::value_type>(take<std::uint64_t>());
      value.map(size, pages, file_);
    } else if constexpr (IsOptional<T>) {
      take<bool>() ? read(value.emplace()) : value.reset();
    } else if constexpr (IsPair<T>) {
      read(value.first);
      read(value.second);
    } else if constexpr (IsRaw<T>) {
      std::memcpy(static_cast<void*>(&value), file_.get() + next_, sizeof value);
      next_ += sizeof value;
    } else {
      read_elements(value, take<std::size_t>());
    }
  }

 private:
  template <class T>
  [[nodiscard]] const T* at(std::uint64_t position) const {
    return position == 0 ? nullptr : reinterpret_cast<const T*>(file_.get() + position);
  }

  template <class Container>
  void read_elements(Container& container, std::size_t count) {
    if constexpr (!requires { container.clear(); }) {
      for (auto& element : container) read(element);
    } else {
      for (container.clear(); count > 0; --count) {
        if constexpr (requires { typename Container::mapped_type; }) {
          read(container[take<typename Container::key_type>()]);
        } else {
          container.insert(container.end(), take<typename Container::value_type>());
        }
      }
    }
  }

  std::shared_ptr<const char> file_;
  std::uint64_t next_;
};

}  // namespace carin
