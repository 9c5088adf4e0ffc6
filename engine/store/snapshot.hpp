// A knowledge base with its classified terminology, in a file that is mapped and not parsed.
#pragma once

#include <optional>
#include <string>

#include "store/access.hpp"
#include "store/stable_form.hpp"
#include "util/sealed_file.hpp"

namespace carin {

/// Tells this build of the engine from every other. The build makes it from the sources and the compiler.
extern const std::uint64_t kLayout;

/// Whether the file starts as one does.
bool is_snapshot(const std::string& file);

/// The file has the `statements` and the knowledge base's header, and no other term of the family.
void save_snapshot(KnowledgeBase& base, std::span<const Term> statements, const std::string& file);

class Snapshot {
 public:
  /// Throws FileError, and SyntaxError unless the file is whole and of a known version.
  Snapshot(const std::string& file, Monitor& monitor);

  [[nodiscard]] UniqueNames names() const { return preamble_.names; }
  /// Whether another build of the engine wrote it.
  [[nodiscard]] bool is_outdated() const;

  /// Puts the terminology beneath what the view has, and gives the rest of the snapshot, to be loaded as its
  /// continuation. Nothing, and no change, where the snapshot has to be `read` instead.
  std::optional<Document> map(Access& access);
  /// All of it.
  Document read(Terms& terms, Monitor& monitor) { return stable_.whole(std::move(preamble_.document), terms, monitor); }

 private:
  /// The numbers before the checksum.
  struct Trailer {
    std::uint64_t layout;
    std::uint64_t shortcuts;  // that the terminology was derived with
    std::uint64_t statements;
    std::uint64_t index;  // of the image; zero if there is none
  };
  friend void save_snapshot(KnowledgeBase& base, std::span<const Term> statements, const std::string& file);

  [[nodiscard]] std::string_view checked(const std::string& file, Monitor& monitor) const;
  [[nodiscard]] Trailer trailer() const;

  std::shared_ptr<const SealedFile> file_;
  StableReader stable_;
  Preamble preamble_;
};

}  // namespace carin
