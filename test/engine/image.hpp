// An image in memory, for the tests.
#pragma once

#include "util/image.hpp"

namespace carin::test {

struct Image {
  template <class T>
  explicit Image(const T& value) {
    auto text = std::make_shared<std::string>(1, '\0');  // position zero is no place
    ImageWriter writer([&](std::string_view more) { text->append(more); }, text->size());
    writer.write(value);
    index = writer.finish();
    bytes = {text, text->data()};
  }
  [[nodiscard]] ImageReader reader() const { return {bytes, index}; }

  std::shared_ptr<const char> bytes;
  std::uint64_t index;
};

}  // namespace carin::test
