#include "store/snapshot.hpp"

#include <zlib.h>

#include <filesystem>

#include "formats/io/atomic_file.hpp"
#include "session/terminology.hpp"
#include "store/save.hpp"
#include "syntax/traversal.hpp"
#include "util/image.hpp"

namespace carin {
namespace {

/// As in PNG, it does not survive being taken for text. The version follows in one byte.
constexpr std::string_view kMagic =
    "\x89"
    "carin\r\n\x1a\n";
constexpr unsigned char kSnapshotVersion = 1;

std::uint64_t shortcuts_of(const Options& options) {
  static_assert(Options::kShortcuts.size() <= 64);
  std::uint64_t bits = 0;
  for (const Options::Switch shortcut : Options::kShortcuts) bits = bits << 1U | (options.*shortcut.member ? 1U : 0U);
  return bits;
}

/// What follows from these may depend on the host, which may be another one when the snapshot is opened.
bool is_program(const Terms& terms, Term statement) {
  if (terms.is_plain(statement) || terms.kind(statement) == Kind::Annotation) return false;
  return has_part(terms, statement,
                  [&](Term part) { return is_one_of(terms.kind(part), Kind::Rule, Kind::Key, Kind::Custom); });
}

/// Null where that is undecided.
std::shared_ptr<const Terminology> classified(Terms& terms, Host& host, const Options& options,
                                              std::span<const Term> statements) try {
  Reasoner reasoner(terms, host, options);
  reasoner.tell(statements);
  if (reasoner.consistent()) reasoner.classify();
  return reasoner.share();
} catch (const Undecided&) {
  return nullptr;
}

}  // namespace

bool is_snapshot(const std::string& file) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored)) return false;
  std::string start(kMagic.size(), 0);
  gzFile in = gzopen(file.c_str(), "rb");  // it reads a file that is not packed, too
  if (in == nullptr) return false;
  start.resize(std::max(gzread(in, start.data(), kMagic.size()), 0));
  gzclose(in);
  return !start.empty() && kMagic.starts_with(start);
}

/// It derives everything anew in a store of its own. The family's has what other forks were told, and asked.
void save_snapshot(KnowledgeBase& base, std::span<const Term> statements, const std::string& file) {
  AtomicFile target(file);
  Host& host = base.host();
  Terms terms;
  TermTable<Term> known;
  Preamble preamble{base.options().unique_names, merged_header(base)};
  AxiomStore axiom_store(terms);
  const Origin source = axiom_store.source(file);
  std::vector<Term> introduced;
  for (const Term statement : statements) {
    host.poll();
    if (is_program(base.terms(), statement)) {
      preamble.document.statements.push_back({statement});
    } else {
      axiom_store.add(terms.adopt(base.terms(), statement, known), source, 0, introduced);
    }
  }
  for_each_term(preamble.document, [&](Term& term) { term = terms.adopt(base.terms(), term, known); });
  const std::vector<Term> told = axiom_store.statements();

  SealedWriter out(target.out(), host);
  out.write(std::string(kMagic) + static_cast<char>(kSnapshotVersion));
  out.write(stable_form(terms, preamble, told));
  Snapshot::Trailer trailer{kLayout, shortcuts_of(base.options()), told.size(), 0};
  if (const auto terminology = classified(terms, host, base.options(), told)) {
    ImageWriter image([&](std::string_view bytes) { out.write(bytes); }, out.position());
    image.write(terms);
    image.write(axiom_store);
    image.write(*terminology);
    trailer.index = image.finish();
  }
  out.write({reinterpret_cast<const char*>(&trailer), sizeof trailer});
  out.seal();
  target.publish(host);
}

Snapshot::Snapshot(const std::string& file, Monitor& monitor)
    : file_(std::make_shared<SealedFile>(file)), stable_(checked(file, monitor), file), preamble_(stable_.preamble()) {}

/// Gives the bytes from the stable form on.
std::string_view Snapshot::checked(const std::string& file, Monitor& monitor) const {
  const std::string_view bytes = file_->bytes();
  if (bytes.starts_with("\x1f\x8b"))
    throw SyntaxError("a snapshot cannot be mapped while it is packed; unpack it", {file});
  if (const auto version = bytes.size() > kMagic.size() ? static_cast<unsigned char>(bytes[kMagic.size()]) : 0;
      version > kSnapshotVersion) {
    throw SyntaxError("the snapshot is damaged, or its format " + std::to_string(version) + " needs a newer carin",
                      {file});
  }
  if (bytes.size() <= kMagic.size() + sizeof(Trailer) || !file_->is_intact(monitor))
    throw SyntaxError("the snapshot is cut short or damaged", {file});
  return bytes.substr(kMagic.size() + 1);
}

Snapshot::Trailer Snapshot::trailer() const {
  Trailer found{};
  std::memcpy(&found, file_->bytes().data() + file_->bytes().size() - sizeof found, sizeof found);
  return found;
}

bool Snapshot::is_outdated() const { return trailer().layout != kLayout; }

/// What the knowledge base has is told anew, so it must be the lesser part. A plan's placeholders may need renaming.
std::optional<Document> Snapshot::map(Access& access) {
  KnowledgeBase& base = access.base();
  const std::string& file = preamble_.document.file;
  const auto is_reload = [&](const auto& loaded) { return loaded->file == file; };
  if (is_outdated() || trailer().index == 0 || trailer().shortcuts != shortcuts_of(base.options()) ||
      !base.options().sharing || base.axiom_store().size() > trailer().statements ||
      std::ranges::any_of(base.files(), is_reload) || !base.axiom_store().of_kind(Kind::Placeholder).empty())
    return std::nullopt;

  ImageReader image({file_, file_->bytes().data()}, trailer().index);
  AxiomStore told(base.terms());
  const bool is_mapped = access.map_terms(file_, image, [&] {
    told.source(file);
    image.read(told);
    return told.emptied();
  });
  if (!is_mapped) return std::nullopt;
  Options options = base.options();
  options.unique_names = names();
  const auto terminology = std::make_shared<Terminology>(base.terms(), base.host());
  terminology->derived.emplace(base.terms(), base.host(), options);
  image.read(*terminology);
  try {
    base.underlay(told, names(), terminology);
  } catch (const Illegal&) {
    return std::nullopt;  // an ordinary load says what has to be left out
  }
  return std::move(preamble_.document);
}

}  // namespace carin
