// The two spellings of binary data. The parsers throw Misspelled.
#pragma once

#include <string>
#include <string_view>

namespace carin {

std::string parse_hex(std::string_view spelling);
std::string spell_hex(std::string_view octets);

std::string parse_base64(std::string_view spelling);
std::string spell_base64(std::string_view octets);

}  // namespace carin
