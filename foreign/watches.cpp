// Predicates for watches. They look only at what is committed, whatever transaction the thread is in.
#include "predicates.hpp"
#include "reader.hpp"

namespace carin::pl {
namespace {

template <bool (*kPredicate)(Store&, Watches&, term_t)>
foreign_t on_watches(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const std::shared_ptr<Branch> branch = branch_of(arguments);
    Access access(*branch, nullptr, handle_signals);
    return within(access, [&](Store& store) { return kPredicate(store, branch->watches(), arguments + 1); });
  });
}

/// kb_watch(+KB, +Number, +Concept)
bool watch(Store& store, Watches& watches, term_t arguments) {
  if (store.base().is_asked_from_within()) throw Busy();
  return watches.add(natural_of(arguments), Reader(store).description(arguments + 1), store.base()), true;
}

/// kb_unwatch(+KB, +Number)
bool unwatch(Store& /*store*/, Watches& watches, term_t number) { return watches.remove(natural_of(number)), true; }

/// kb_has_news(+KB)
bool has_news(Store& store, Watches& watches, term_t /*arguments*/) {
  return !store.base().is_asked_from_within() && watches.has_news();
}

/// kb_next_alert(+KB, -Number, -Event, -Individual)
bool next_alert(Store& store, Watches& watches, term_t arguments) {
  const std::optional<Alert> alert = watches.next(store.base());
  return alert && unify(arguments, integer(static_cast<std::int64_t>(alert->watch))) &&
         unify(arguments + 1, atom(alert->enters ? "enters" : "leaves")) &&
         unify(arguments + 2, atom(store.atom_of(alert->individual)));
}

}  // namespace

void define_watches() {
  define("kb_watch", 3, on_watches<watch>);
  define("kb_unwatch", 2, on_watches<unwatch>);
  define("kb_has_news", 1, on_watches<has_news>);
  define("kb_next_alert", 4, on_watches<next_alert>);
}

}  // namespace carin::pl
