// The store of terms in a snapshot.
#include "syntax/terms.hpp"
#include "util/image.hpp"

namespace carin {

/// It is padded to whole pages with empty texts, so that a later term never has to be written to one.
void Terms::write(ImageWriter& image) const {
  assert(mapped_ == 0);
  constexpr std::uint32_t kPage = decltype(tags_)::kPageLength;
  static_assert(kPage % decltype(nodes_)::kPageLength == 0);
  const std::uint32_t padded = (size() + kPage - 1) / kPage * kPage;
  std::vector<Node> nodes(padded);
  std::vector<Tag> tags(padded);
  for (std::uint32_t n = 0; n < size(); ++n) {
    nodes[n] = {image.put(nodes_[n].bytes(), bytes_in(Term{n}), alignof(Term)), nodes_[n].size, nodes_[n].entity};
    tags[n] = tags_[n];
  }
  const std::uint64_t start = image.align();
  for (std::uint32_t n = 0; n < size(); ++n) nodes[n].distance -= start + n * sizeof(Node);
  image.array(std::span<const Node>(nodes));
  image.array(std::span<const Tag>(tags));

  std::vector<HandleTable::Entry> places(table().places().begin(), table().places().end());
  for (HandleTable::Entry& entry : places) {
    if (!Probe::is_small(entry.hash)) entry.key = 0;
  }
  image.array(std::span<const HandleTable::Entry>(places));
}

std::unique_ptr<Terms> Terms::map(ImageReader& image) {
  auto other = std::make_unique<Terms>();
  image.map_flat(other->nodes_);
  image.map_flat(other->tags_);
  other->mapped_ = other->size();
  other->mapped_table_ = std::make_unique<HandleTable>(image.array<HandleTable::Entry>());
  other->replace_table(std::make_unique<HandleTable>(0));
  for (const auto& [name, serial] : serials_) other->serials_[other->text(this->name(name))] = serial;
  swap(*other);
  return other;
}

void Terms::swap(Terms& other) {
  const auto all = [](Terms& one) {
    return std::tie(one.nodes_, one.tags_, one.mapped_, one.mapped_table_, one.tables_, one.arena_, one.serials_,
                    one.vacant_);
  };
  auto theirs = all(other);
  all(*this).swap(theirs);
  for (Terms* one : {this, &other}) {
    one->table_ = one->tables_.back().get();
    one->vacancies_ = one->vacant_.size();
  }
}

}  // namespace carin
