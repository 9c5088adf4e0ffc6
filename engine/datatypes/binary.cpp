#include "datatypes/binary.hpp"

#include <bit>

#include "datatypes/cursor.hpp"

namespace carin {
namespace {

constexpr std::string_view kHex = "0123456789ABCDEF";
constexpr std::string_view kBase64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

std::string decode(std::string_view digits, std::string_view alphabet) {
  const int width = std::countr_zero(alphabet.size());
  std::string octets;
  std::size_t bits = 0;
  int count = 0;
  for (const char c : digits) {
    const std::size_t digit = alphabet.find(c);
    require(digit != std::string_view::npos);
    bits = bits << width | digit;
    count += width;
    if (count >= 8) octets += static_cast<char>(bits >> (count -= 8));
  }
  return octets;
}

std::string encode(std::string_view octets, std::string_view alphabet) {
  const int width = std::countr_zero(alphabet.size());
  std::string digits;
  std::size_t bits = 0;
  int count = 0;
  for (const char octet : octets) {
    bits = bits << 8U | static_cast<unsigned char>(octet);
    for (count += 8; count >= width;) digits += alphabet[(bits >> (count -= width)) % alphabet.size()];
  }
  if (count > 0) digits += alphabet[(bits << (width - count)) % alphabet.size()];
  return digits;
}

}  // namespace

std::string parse_hex(std::string_view spelling) {
  require(spelling.size() % 2 == 0);
  std::string digits(spelling);
  for (char& c : digits) c = c >= 'a' && c <= 'f' ? static_cast<char>(c - 'a' + 'A') : c;
  return decode(digits, kHex);
}

std::string spell_hex(std::string_view octets) { return encode(octets, kHex); }

std::string parse_base64(std::string_view spelling) {
  std::string digits(spelling);
  std::erase_if(digits, [](char c) { return kWhiteSpace.find(c) != std::string_view::npos; });
  std::string octets = decode(std::string_view(digits).substr(0, digits.find('=')), kBase64);
  require(spell_base64(octets) == digits);  // the padding is right, and no bits are left over
  return octets;
}

std::string spell_base64(std::string_view octets) {
  std::string digits = encode(octets, kBase64);
  return digits.append((4 - digits.size() % 4) % 4, '=');
}

}  // namespace carin
