#include "formats/io/source.hpp"

#include <iconv.h>
#include <sys/stat.h>
#include <zlib.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "formats/io/lines.hpp"

namespace carin {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kAll = std::string::npos;
constexpr std::size_t kBlock = std::size_t{1} << 15U;

[[noreturn]] void refuse(const std::string& file, const std::string& message) { throw SyntaxError(message, {file}); }

std::string read_bytes(const std::string& file, std::size_t limit, Monitor& monitor) {
  const auto close = [](std::FILE* open) { std::fclose(open); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
  struct stat status {};
  if (!stream || fstat(fileno(stream.get()), &status) != 0) throw FileError(file, errno);
  const std::size_t size = std::min(static_cast<std::size_t>(status.st_size), limit);
  if (size > kMaxSourceBytes) refuse(file, "the file is larger than 4 GB");
  std::string bytes;
  bytes.reserve(size);
  std::array<char, kBlock> chunk;
  while (bytes.size() < limit) {
    const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get());
    if (count == 0) break;
    if (bytes.size() + count > kMaxSourceBytes) refuse(file, "the file is larger than 4 GB");
    bytes.append(chunk.data(), count);
    monitor.poll();
  }
  if (std::ferror(stream.get()) != 0) throw FileError(file, errno);
  return bytes;
}

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// The trailer gives the size of the last member, which is usually the only one.
std::size_t announced_size(std::string_view gzip) {
  std::size_t size = 0;
  for (std::size_t i = 1; i <= 4 && i <= gzip.size(); ++i) {
    size = size << 8U | static_cast<unsigned char>(gzip[gzip.size() - i]);
  }
  return size;
}

/// With a limit, the data may be cut short.
std::string gunzip(std::string_view gzip, const std::string& file, std::size_t limit, Monitor& monitor) {
  z_stream stream{};
  constexpr int kGzipWindow = MAX_WBITS + 16;
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
  const std::size_t cap = std::min(kMaxSourceBytes, std::max(kFreeBytes, gzip.size() * kMaxExpansion));
  std::string bytes;
  if (const std::size_t size = announced_size(gzip); size <= cap) bytes.reserve(std::min(size, limit));
  std::string chunk(4 * kBlock, '\0');
  while (bytes.size() < limit) {
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(gzip.data()));
    stream.avail_in = static_cast<uInt>(std::min(gzip.size(), kBlock));
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = static_cast<uInt>(chunk.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    gzip.remove_prefix(static_cast<std::size_t>(reinterpret_cast<const char*>(stream.next_in) - gzip.data()));
    const std::size_t count = chunk.size() - stream.avail_out;
    if (bytes.size() + count > cap) {
      refuse(file, "the gzip data expands beyond " + std::to_string(cap >> 20U) +
                       " MB, the limit for a file of this size; if it is genuine, decompress it first");
    }
    bytes.append(chunk.data(), count);
    for (int i = 0; i < 16; ++i) monitor.poll();  // a chunk is much more work than the usual step
    if (status == Z_STREAM_END) {
      if (gzip.find_first_not_of('\0') == kAll) break;  // tape archives pad with zeros
      inflateReset(&stream);
    } else if (status == Z_BUF_ERROR) {
      if (limit != kAll) break;
      refuse(file, "the gzip data is truncated");
    } else if (status == Z_MEM_ERROR) {
      throw std::bad_alloc();
    } else if (status != Z_OK) {
      refuse(file, std::string("the gzip data is damaged: ") + (stream.msg != nullptr ? stream.msg : "unknown cause"));
    }
  }
  return bytes;
}

/// Unless the text is whole, it is converted as far as it goes.
std::string to_utf8(std::string_view bytes, const std::string& encoding, const std::string& file, bool whole,
                    Monitor& monitor) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) throw SyntaxError("unknown encoding " + encoding, {file, 1});
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> close(converter, iconv_close);
  std::string text;
  std::array<char, kBlock> chunk;
  char* in = const_cast<char*>(bytes.data());
  for (std::size_t left = bytes.size(); left > 0; monitor.poll()) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const bool invalid = iconv(converter, &in, &left, &out, &room) == kAll && errno != E2BIG;
    text.append(chunk.data(), out);
    if (invalid && !whole) break;
    if (invalid) throw SyntaxError("the text is not valid " + encoding, Lines(text, file).place(text.size()));
  }
  return text;
}

/// By the byte-order mark, or else by the zero bytes of a first character in ASCII.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.size() < 2) return "";
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv) || bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || bytes[0] == '\0') return "UTF-16BE";
  return "";
}

/// Blanks the XML declaration, so that parsers take the text as the UTF-8 that it is about to be.
std::string take_declared_encoding(std::string& xml) {
  const std::size_t start = xml.find_first_not_of(" \t\r\n");
  if (start == kAll || xml.compare(start, 5, "<?xml") != 0 || !is_space(xml[start + 5])) return "";
  const std::size_t end = xml.find("?>", start);
  if (end == kAll) return "";
  const std::string_view declaration = std::string_view(xml).substr(start, end - start);
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  const std::size_t close = open == kAll ? kAll : declaration.find(declaration[open], open + 1);
  std::string encoding(close == kAll ? "" : declaration.substr(open + 1, close - open - 1));
  for (char& c : encoding) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  for (std::size_t at = start; at < end + 2; ++at) xml[at] = is_space(xml[at]) ? xml[at] : ' ';
  return encoding == "SHIFT_JIS" ? "CP932" : encoding;  // as browsers do, which keeps the backslash
}

/// The length of the well-formed sequence of several bytes at the start, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;   // not overlong
  const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;  // no surrogate, and within Unicode
  if (byte(1) < low || byte(1) > high) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return 0;
  }
  return length;
}

std::size_t find_invalid_utf8(std::string_view text, std::size_t at = 0) {
  while (at < text.size()) {
    std::array<std::uint64_t, 4> words;
    if (at + sizeof words <= text.size()) {
      std::memcpy(words.data(), &text[at], sizeof words);
      if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0) {
        at += sizeof words;
        continue;
      }
    }
    const std::size_t length = static_cast<unsigned char>(text[at]) < 0x80 ? 1 : sequence_length(text.substr(at));
    if (length == 0) return at;
    at += length;
  }
  return kAll;
}

/// Old OBO files mix encodings, so only the bytes that are not UTF-8 are taken as Latin-1.
std::string repair_as_latin1(std::string_view text) {
  std::string repaired;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = find_invalid_utf8(text, done)) != kAll; done = at + 1) {
    const auto byte = static_cast<unsigned char>(text[at]);
    repaired.append(text.substr(done, at - done));
    repaired += static_cast<char>(0xC0U | byte >> 6U);
    repaired += static_cast<char>(0x80U | (byte & 0x3FU));
  }
  return repaired.append(text.substr(done));
}

void check_utf8(SourceText& source) {
  const std::size_t at = find_invalid_utf8(source.text);
  if (at == kAll) return;
  const Place place = Lines(source.text, source.file).place(at);
  if (source.syntax != Syntax::Obo) throw SyntaxError("the text is not valid UTF-8; save the file as UTF-8", place);
  source.warnings.push_back({"the text is not valid UTF-8; such bytes are read as Latin-1", place});
  source.text = repair_as_latin1(source.text);
}

/// A lone carriage return ends a line only in a file whose first line ends in one.
void normalise_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == kAll) return;
  const bool lone_ends_line = text.find('\n') > text.find_first_not_of('\r', kept) || text.find('\n') == kAll;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' && lone_ends_line ? '\n' : text[at];
  }
  text.resize(kept);
}

SourceText decode(std::string text, const std::string& file, std::size_t limit, Monitor& monitor) {
  const bool whole = limit == kAll;
  if (is_gzip(text)) text = gunzip(text, file, limit, monitor);
  const std::string wide = wide_encoding(text);
  if (!wide.empty()) text = to_utf8(text, wide, file, whole, monitor);
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  std::size_t marks = 0;  // a tool that does not know of the first adds a second
  while (text.compare(marks, kByteOrderMark.size(), kByteOrderMark) == 0) marks += kByteOrderMark.size();
  text.erase(0, marks);
  // An editor that saves in another encoding leaves the declaration as it was, so the bytes have the last word.
  const std::string declared = take_declared_encoding(text);
  if (marks == 0 && wide.empty() && !declared.empty() && !declared.starts_with("UTF")) {
    text = to_utf8(text, declared, file, whole, monitor);
  }
  normalise_line_ends(text);
  const Syntax syntax = recognise(text, file);
  SourceText source{file, std::move(text), syntax};
  if (whole) check_utf8(source);
  return source;
}

}  // namespace

SourceText read_source(const std::string& file, Monitor& monitor) {
  return decode(read_bytes(file, kAll, monitor), file, kAll, monitor);
}

SourceText decode_source(std::string bytes, const std::string& file, Monitor& monitor) {
  return decode(std::move(bytes), file, kAll, monitor);
}

SourceText peek_source(const std::string& file) {
  Monitor monitor;
  for (std::size_t limit = 2 * kBlock;; limit *= 16) {
    SourceText source = decode(read_bytes(file, limit, monitor), file, limit, monitor);
    if (source.syntax != Syntax::Empty || limit >= kFreeBytes) return source;
  }
}

}  // namespace carin
