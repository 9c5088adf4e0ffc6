#include "tuning.hpp"

#include <algorithm>

#include "predicates.hpp"

namespace carin::pl {
namespace {

/// Calls `visit(kind, field)` for each.
template <class Visit>
void for_each_option(const Visit& visit) {
  for (const Options::Switch field : Options::kShortcuts) visit("shortcut", field);
  for (const Options::Number field : Options::kThresholds) visit("threshold", field);
  for (const Options::Number field : Options::kBudgets) visit("budget", field);
}

term_t option_value(bool on) { return atom(on ? "true" : "false"); }
term_t option_value(std::uint32_t number) { return integer(number); }
void set_option(bool& on, term_t value) { on = text_of(value) == "true"; }
void set_option(std::uint32_t& number, term_t value) { number = natural_of(value); }

/// kb_tunings(-Tunings): a list of tuning(Name, Kind, Default).
foreign_t tunings(term_t target, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const Options defaults;
    std::vector<term_t> items;
    for_each_option([&](const char* kind, auto field) {
      items.push_back(compound("tuning", {atom(field.name), atom(kind), option_value(defaults.*field.member)}));
    });
    return unify(target, list(items));
  });
}

/// kb_statistics(+KB, -Counters): a list of Name(Count).
bool statistics(Store& store, term_t target) {
  return unify(target, list_of(store.base().statistics(), [](const auto& counter) {
                 return compound(std::string(counter.first).c_str(),
                                 {integer(static_cast<std::int64_t>(counter.second))});
               }));
}

}  // namespace

void tune(Options& options, term_t settings) {
  std::vector<term_t> last_first = elements(settings);
  std::ranges::reverse(last_first);
  for (const term_t setting : last_first) {
    const std::string name = text_of(name_of(setting));
    for_each_option([&](const char* /*kind*/, auto field) {
      if (field.name == name) set_option(options.*field.member, argument(setting, 1));
    });
  }
}

void define_tuning() {
  define("kb_tunings", 1, tunings);
  define<statistics>("kb_statistics", 2);
}

}  // namespace carin::pl
