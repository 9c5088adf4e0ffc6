// The hierarchies of concepts and roles, and the individuals' places in them.
#include <utility>

#include "session/impl.hpp"
#include "terminology/taxonomy/subsumers.hpp"

namespace carin {
namespace {

using GroupId = Taxonomy::GroupId;

template <class Groups>
std::vector<Atom> members(const Taxonomy& taxonomy, const Groups& groups) {
  std::vector<Atom> atoms;
  for (const GroupId group : groups) append(atoms, taxonomy[group].members);
  return atoms;
}

/// kNone unless the concept is a name that has been classified.
GroupId group_of(Stages& stages, Term description) {
  const Atom atom = stages.models.clausifier().find_atom(description);
  return stages.taxonomy && stages.taxonomy->is_current() && atom != kNone ? stages.taxonomy->group_of(atom) : kNone;
}

/// A role name is below and above itself, even if no statement has it.
std::vector<Term> with_asked(const Terms& terms, std::vector<Term> roles, Term asked) {
  if (is_entity(terms.kind(asked)) && !is_built_in(asked) && !contains(roles, asked)) roles.push_back(asked);
  return roles;
}

}  // namespace

const Taxonomy& Reasoner::Impl::taxonomy(Stages& stages) {
  if (stages.taxonomy && !stages.taxonomy->is_current()) {
    // An interrupted update leaves no taxonomy.
    std::optional<Taxonomy> updated = std::exchange(stages.taxonomy, std::nullopt);
    if (updated->update(stages.models)) stages.taxonomy = std::move(updated);
  }
  if (!stages.taxonomy) {
    std::vector<Atom> atoms;
    for (const Term name : change_buffer.entities(Kind::Concept))
      atoms.push_back(stages.models.clausifier().implying(name));
    stages.taxonomy.emplace(stages.models, atoms);
    novelty_ = Novelty::Much;
  }
  return *stages.taxonomy;
}

std::vector<Term> Reasoner::Impl::names(Stages& stages, std::span<const Atom> atoms, Term asked) const {
  std::vector<Term> found;
  found.reserve(atoms.size());
  for (const Atom atom : atoms) {
    const Term name = stages.models.clauses().name(atom);
    if (change_buffer.is_mentioned(name) || name == asked) found.push_back(name);
  }
  return found;
}

std::vector<Atom> Reasoner::Impl::atoms_above(Stages& stages, Term description) {
  const GroupId group = group_of(stages, description);
  if (group != kNone && group != Taxonomy::kBottomGroup)
    return members(*stages.taxonomy, stages.taxonomy->ancestors(group));
  if (auto found = subsumers(stages.models, stages.models.clausifier().implying(description))) return std::move(*found);
  return atoms_below(stages, kThing);
}

std::vector<Atom> Reasoner::Impl::atoms_below(Stages& stages, Term description,
                                              const std::function<bool(Term)>& is_wanted) {
  Clausifier& clausifier = stages.models.clausifier();
  std::vector<Atom> atoms;
  if (const GroupId group = group_of(stages, description); group != kNone) {
    std::vector<GroupId> groups = stages.taxonomy->descendants(group);
    if (group != Taxonomy::kBottomGroup) groups.push_back(Taxonomy::kBottomGroup);
    return members(*stages.taxonomy, groups);
  }
  if (terms.kind(description) == Kind::Concept && !is_built_in(description) &&
      !change_buffer.is_mentioned(description)) {
    atoms.push_back(clausifier.implying(description));
  }
  for (const Term name : change_buffer.entities(Kind::Concept)) {
    if (!is_wanted || is_wanted(name)) atoms.push_back(clausifier.implying(name));
  }
  const Recogniser recogniser(stages.models, description);
  std::erase_if(atoms, [&](Atom atom) { return !recogniser.subsumes(atom); });
  return atoms;
}

void Reasoner::classify() {
  impl_->ask_for_all(kThing, [&](Stages& stages) { return &impl_->taxonomy(stages); });
}

std::vector<Term> Reasoner::concepts() { return impl_->change_buffer.entities(Kind::Concept); }

std::vector<Term> Reasoner::superclasses(Term description) {
  return impl_->ask_for_all(description, [&](Stages& stages) {
    return impl_->names(stages, impl_->atoms_above(stages, description), description);
  });
}

std::vector<Term> Reasoner::subclasses(Term description) {
  return impl_->ask_for_all(description, [&](Stages& stages) {
    return impl_->names(stages, impl_->atoms_below(stages, description), description);
  });
}

std::vector<Term> Reasoner::wanted_subclasses(Term description, const std::function<bool(Term)>& is_wanted) {
  std::vector<Term> found = impl_->ask_for_all(description, [&](Stages& stages) {
    return impl_->names(stages, impl_->atoms_below(stages, description, is_wanted), description);
  });
  std::erase_if(found, std::not_fn(is_wanted));
  return found;
}

std::vector<Term> Reasoner::equivalents(Term description) {
  return impl_->ask_for_all(description, [&](Stages& stages) {
    if (const GroupId group = group_of(stages, description); group != kNone) {
      const auto& atoms = (*stages.taxonomy)[group].members;
      return impl_->names(stages, {atoms.data(), atoms.size()});
    }
    std::vector<Atom> atoms = impl_->atoms_above(stages, description);
    const Recogniser recogniser(stages.models, description);
    std::erase_if(atoms, [&](Atom atom) { return !recogniser.subsumes(atom); });
    return impl_->names(stages, atoms, description);
  });
}

std::vector<Term> Reasoner::direct_superclasses(Term description) {
  return impl_->ask_for_all(description, [&](Stages& stages) {
    const Taxonomy& taxonomy = impl_->taxonomy(stages);
    std::vector<GroupId> parents;
    if (const GroupId group = group_of(stages, description); group != kNone) {
      append(parents, taxonomy[group].parents);
    } else if (!impl_->is_empty(stages, description)) {
      const Recogniser recogniser(stages.models, description);
      std::vector<Atom> atoms = impl_->atoms_above(stages, description);
      std::erase_if(atoms, [&](Atom atom) { return recogniser.subsumes(atom); });
      if (!recogniser.subsumes(kTop)) parents = taxonomy.lowest(atoms);
    }
    std::vector<Term> found = impl_->names(stages, members(taxonomy, parents));
    if (contains(parents, Taxonomy::kTopGroup)) found.push_back(kThing);
    return found;
  });
}

std::vector<Term> Reasoner::direct_subclasses(Term description) {
  return impl_->ask_for_all(description, [&](Stages& stages) {
    const Taxonomy& taxonomy = impl_->taxonomy(stages);
    if (const GroupId group = group_of(stages, description); group != kNone) {
      return impl_->names(stages, members(taxonomy, taxonomy[group].children));
    }
    const std::vector<Atom> above = impl_->atoms_above(stages, description);
    std::vector<Atom> atoms = impl_->atoms_below(stages, description);
    std::erase_if(
        atoms, [&](Atom atom) { return taxonomy.group_of(atom) == Taxonomy::kBottomGroup || contains(above, atom); });
    return impl_->names(stages, members(taxonomy, taxonomy.highest(atoms)));
  });
}

std::vector<Term> Reasoner::equivalent_pairs() { return impl_->pairs(false); }

std::vector<Term> Reasoner::direct_subclass_pairs() { return impl_->pairs(true); }

std::vector<Term> Reasoner::Impl::pairs(bool with_parents) {
  return ask_for_all(kThing, [&](Stages& stages) {
    const Taxonomy& groups = taxonomy(stages);
    std::vector<Term> found;
    for (const Term name : change_buffer.entities(Kind::Concept)) {
      host.poll();
      const GroupId own = group_of(stages, name);
      for (const GroupId group :
           with_parents ? std::span(groups[own].parents.data(), groups[own].parents.size()) : std::span(&own, 1)) {
        for (const Atom atom : groups[group].members) {
          const Term other = stages.models.clauses().name(atom);
          if (change_buffer.is_mentioned(other)) found.insert(found.end(), {name, other});
        }
        if (with_parents && group == Taxonomy::kTopGroup) found.insert(found.end(), {name, kThing});
      }
    }
    return found;
  });
}

std::vector<Term> Reasoner::roles() {
  Procedures::look_elsewhere();
  std::vector<Term> all = impl_->change_buffer.entities(Kind::Role);
  append(all, impl_->change_buffer.entities(Kind::DataRole));
  return all;
}

std::vector<Term> Reasoner::superroles(Term role) {
  return impl_->ask_for_all(role, [&](Stages& stages) {
    std::vector<Term> found = with_asked(impl_->terms, roles(), role);
    std::erase_if(found, [&](Term super) { return !impl_->is_subrole(stages, role, super); });
    return found;
  });
}

std::vector<Term> Reasoner::subroles(Term role) {
  return impl_->ask_for_all(role, [&](Stages& stages) {
    std::vector<Term> found = with_asked(impl_->terms, roles(), role);
    std::erase_if(found, [&](Term sub) { return !impl_->is_subrole(stages, sub, role); });
    return found;
  });
}

void Reasoner::realise() {
  impl_->ask_for_all(kThing, [&](Stages& stages) {
    impl_->taxonomy(stages);
    if (stages.examination.empty()) stages.examination = examine(stages.models);
    return true;
  });
}

std::vector<Term> Reasoner::individuals() {
  return impl_->ask({}, [&](Stages& stages) {
    std::vector<Term> found = impl_->change_buffer.entities(Kind::Individual);
    std::erase_if(found, [&](Term individual) {
      if (!stages.models.clausifier().is_placeholder(individual)) return false;
      const Term other = impl_->terms.variable(0);
      const Answers same = query(impl_->terms.make(Kind::Same, {individual, other}), {&other, 1});
      if (same.undecided) throw Undecided(*same.undecided);
      return !contains(same.tuples, individual);
    });
    return found;
  });
}

std::vector<Term> Reasoner::instances(Term description) {
  const Term variable = impl_->terms.variable(0);
  Answers found = query(impl_->terms.make(Kind::Instance, {variable, description}), std::span(&variable, 1));
  if (found.undecided) throw Undecided(*found.undecided);
  return std::move(found.tuples);
}

std::vector<Term> Reasoner::types(Term individual) {
  return impl_->ask_for_all(individual, [&](Stages& stages) {
    return impl_->names(stages,
                        carin::types(stages.models, stages.models.clausifier().name(individual), stages.examination));
  });
}

std::vector<Term> Reasoner::direct_types(Term individual) {
  return impl_->ask_for_all(individual, [&](Stages& stages) {
    const Taxonomy& taxonomy = impl_->taxonomy(stages);
    const auto groups =
        taxonomy.lowest(carin::types(stages.models, stages.models.clausifier().name(individual), stages.examination));
    std::vector<Term> found = impl_->names(stages, members(taxonomy, groups));
    if (groups.front() == Taxonomy::kTopGroup) found.push_back(kThing);
    return found;
  });
}

}  // namespace carin
