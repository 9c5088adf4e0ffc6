// The reading of names, the switches of the shortcuts, and the numbers that steer the work.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "util/monitor.hpp"

namespace carin {

/// Which individuals' names denote different individuals. Blank nodes and placeholders never do.
enum class UniqueNames : std::uint8_t { Atoms, All, None };

struct Options {
  UniqueNames unique_names = UniqueNames::Atoms;

  // No shortcut changes an answer. With all of them off, the engine is the plain tableau that tests compare with.
  bool absorption = true;
  bool unfolding = true;
  bool saturation = true;
  bool inheritance = true;  // a name's context starts as a copy of its told subsumers'
  bool backjumping = true;
  bool learning = true;
  bool apartness = true;  // a choice that merges two named individuals is the last to be tried
  bool anywhere_blocking = true;
  bool caching = true;        // of the labels that had a model
  bool model_reuse = true;    // the model of the named individuals is built once, and repaired
  bool model_pruning = true;  // every model found rules candidates out
  bool tracking = true;       // after a change, only the standing questions that it may affect are asked again
  bool planning = true;       // goals are joined in the order of their counts in the model
  bool semi_naive = true;     // after a small change, rules are tried only where something is new
  bool early_rules = true;    // DL-safe rules conclude what they can before a disjunct is chosen
  bool revising = true;       // after a change, the stages are brought up to date and not built afresh
  bool locality = true;       // reasons are looked for in the claim's module
  bool sharing = true;        // a session starts from what another has derived, or from a snapshot

  // A threshold chooses between two ways to the same answer. Any value will do, from 0.

  // Rules and values.
  std::uint32_t fan_out = 4;        // the answers that the planner expects of a goal with a bound argument
  std::uint32_t most_bodies = 32;   // beyond so many alternatives, a body keeps its disjunctions as predicates
  std::uint32_t small_change = 64;  // facts, beside a share of the model, that are followed semi-naively
  std::uint32_t small_share = 8;    // by which the model is divided for that share; 0 counts as 1
  std::uint32_t patience = 16;      // refuted models, before the steps of a derivation are proved as lemmas
  std::uint32_t few_nominals = 8;   // that the rewriting tries one by one

  // The clauses.
  std::uint32_t most_pairwise = 32;        // disjoint concepts that get a clause for each pair
  std::uint32_t deepest_unfolding = 1000;  // of a definition that is unfolded lazily; more counts as 1000
  std::uint32_t subset_growth = 8;         // the factor by which determinising may enlarge an automaton

  // The saturation and the taxonomy.
  std::uint32_t credit_per_atom = 16;   // about what it costs to fetch an atom's conjunctions
  std::uint32_t first_batch = 256;      // of names; the batches then double
  std::uint32_t largest_batch = 8192;   // of names
  std::uint32_t worth_threads = 2048;   // names, from which on several threads classify
  std::uint32_t saturation_share = 16;  // names that a thread saturates at a time
  std::uint32_t taxonomy_share = 256;   // names that a thread places at a time
  std::uint32_t few_definitions = 4;    // new ones, that are tested against the old names one by one
  std::uint32_t least_effort = 20'000;  // of one search for the types of all individuals
  std::uint32_t effort_per_fact = 3;    // that it may take beside

  // The tableau.
  std::uint32_t short_label = 24;           // atoms that are searched without an index
  std::uint32_t large_model = 300;          // unnamed nodes, beyond which a new one imitates an earlier one
  std::uint32_t most_examples = 512;        // earlier nodes that it may imitate
  std::uint32_t most_repairs = 12;          // of the committed model, before all its choices are taken back
  std::uint32_t most_remembered = 200'000;  // labels that had a model
  std::uint32_t longest_nogood = 100;       // that is learned
  std::uint32_t latest_nogoods = 16;        // that a new one is compared with
  std::uint32_t first_nogoods = 4000;       // that are kept before the longer half goes
  std::uint32_t most_nogoods = 100'000;     // to which that number grows
  std::uint32_t few_lost_facts = 10'000;    // beside an eighth of the model, that are derived again in place
  std::uint32_t few_dead_facts = 100'000;   // beside half of the model, that stay in its tables

  // When the reasoner starts afresh.
  std::uint32_t few_axioms = 2000;             // or an eighth of all, that are taken out in place
  std::uint32_t few_superseded = 300;          // atoms, beside an eighth of all, that were made anew and still fire
  std::uint32_t least_waste = 100'000;         // retracted statements, beside as many as are told
  std::uint32_t room_for_questions = 100'000;  // atoms that old questions may leave
  std::uint32_t many_statements = 20'000;      // in a change that is not undone one by one

  // Standing questions, and constructors.
  std::uint32_t most_neighbours = 4096;  // in a read set, before it depends on everything
  std::uint32_t most_at_once = 256;      // the same, for the neighbours of one node
  std::uint32_t few_singles = 32;        // doubted individuals, beside a quarter, that are asked one by one
  std::uint32_t few_expired = 1024;      // subscriptions, beside as many as are live, before they are dropped
  std::uint32_t most_traces = 8;         // runs of a procedure that are remembered for one individual
  std::uint32_t most_asked = 64;         // concepts of constructors that only old questions have

  // Knowledge bases, and their answers.
  std::uint32_t spare_sessions = 8;      // that a family keeps, beside as many as have run at once
  std::uint32_t most_terminologies = 4;  // that it keeps to start sessions from
  std::uint32_t session_cost = 1024;     // statements that take as long to tell as a session takes to start
  std::uint32_t least_growth = 100'000;  // new terms before a collection
  std::uint32_t counted_growth = 256;    // how many of one call's new terms count towards that
  std::uint32_t first_answers = 16;      // that are found before the rest is asked for; 0 for all
  std::uint32_t most_at_hand = 1024;     // answers that are given without taking the lock
  std::uint32_t first_prefix = 16;       // statements among which a justification is looked for first
  std::uint32_t least_names = 20;        // in a namespace, from which on a review takes it for a terminology

  // Beyond a budget a question is undecided. None turns a yes into a no, or a no into a yes.
  std::uint32_t most_rewritings = 600;            // of one rule
  std::uint32_t deepest_unrolling = 64;           // levels of unnamed individuals that rules are matched against
  std::uint32_t most_unrolled_nodes = 100'000;    // beside ten for each name
  std::uint32_t most_unrolled_steps = 3'000'000;  // of a join, beside 200 for each name
  std::uint32_t most_cases = 10'000;              // of one unknown value that a plain goal needs
  std::uint32_t most_rounds = 100'000;            // in which rules conclude new values or individuals from their last
  std::uint32_t spare_roots = 2000;               // unnamed individuals that same_as may apply to
  std::uint32_t most_procedure_rounds = 500;      // in which constructors infer new facts
  std::uint32_t deepest_trial = 8;                // levels of trials that constructors start
  std::uint32_t deepest_countermodel = 16;        // levels to which a countermodel is unrolled
  std::uint32_t most_model_nodes = 200'000;       // of a countermodel, beside ten for each name
  std::uint32_t most_turns = 4;                   // copies of a blocker on a path of a countermodel
  std::uint32_t most_copies = 1000;               // in all, beside two for each node
  std::uint32_t small_domain_names = 16;          // up to which a countermodel with a small domain is looked for
  std::uint32_t small_domain_unnamed = 5;         // individuals that such a domain may have beside them
  std::uint32_t small_domain_steps = 20'000;      // of that search
  std::uint32_t most_role_states = 200'000;       // of the automaton for a role's chains

  std::uint32_t most_pattern_states = TextBudget().most_states;  // of the automaton for a data range's patterns
  std::uint32_t longest_listed = TextBudget().longest_listed;    // string of a finite range that has to be listed

  template <class T>
  struct Field {
    std::string_view name;
    T Options::*member;
  };
  using Switch = Field<bool>;
  using Number = Field<std::uint32_t>;

  static constexpr std::array kShortcuts{
      Switch{"absorption", &Options::absorption},
      Switch{"unfolding", &Options::unfolding},
      Switch{"saturation", &Options::saturation},
      Switch{"inheritance", &Options::inheritance},
      Switch{"backjumping", &Options::backjumping},
      Switch{"learning", &Options::learning},
      Switch{"apartness", &Options::apartness},
      Switch{"anywhere_blocking", &Options::anywhere_blocking},
      Switch{"caching", &Options::caching},
      Switch{"model_reuse", &Options::model_reuse},
      Switch{"model_pruning", &Options::model_pruning},
      Switch{"tracking", &Options::tracking},
      Switch{"early_rules", &Options::early_rules},
      Switch{"planning", &Options::planning},
      Switch{"semi_naive", &Options::semi_naive},
      Switch{"revising", &Options::revising},
      Switch{"locality", &Options::locality},
      Switch{"sharing", &Options::sharing},
  };
  static constexpr std::array kThresholds{
      Number{"fan_out", &Options::fan_out},
      Number{"most_bodies", &Options::most_bodies},
      Number{"small_change", &Options::small_change},
      Number{"small_share", &Options::small_share},
      Number{"patience", &Options::patience},
      Number{"few_nominals", &Options::few_nominals},
      Number{"most_pairwise", &Options::most_pairwise},
      Number{"deepest_unfolding", &Options::deepest_unfolding},
      Number{"subset_growth", &Options::subset_growth},
      Number{"credit_per_atom", &Options::credit_per_atom},
      Number{"first_batch", &Options::first_batch},
      Number{"largest_batch", &Options::largest_batch},
      Number{"worth_threads", &Options::worth_threads},
      Number{"saturation_share", &Options::saturation_share},
      Number{"taxonomy_share", &Options::taxonomy_share},
      Number{"few_definitions", &Options::few_definitions},
      Number{"least_effort", &Options::least_effort},
      Number{"effort_per_fact", &Options::effort_per_fact},
      Number{"short_label", &Options::short_label},
      Number{"large_model", &Options::large_model},
      Number{"most_examples", &Options::most_examples},
      Number{"most_repairs", &Options::most_repairs},
      Number{"most_remembered", &Options::most_remembered},
      Number{"longest_nogood", &Options::longest_nogood},
      Number{"latest_nogoods", &Options::latest_nogoods},
      Number{"first_nogoods", &Options::first_nogoods},
      Number{"most_nogoods", &Options::most_nogoods},
      Number{"few_lost_facts", &Options::few_lost_facts},
      Number{"few_dead_facts", &Options::few_dead_facts},
      Number{"few_axioms", &Options::few_axioms},
      Number{"few_superseded", &Options::few_superseded},
      Number{"least_waste", &Options::least_waste},
      Number{"room_for_questions", &Options::room_for_questions},
      Number{"many_statements", &Options::many_statements},
      Number{"most_neighbours", &Options::most_neighbours},
      Number{"most_at_once", &Options::most_at_once},
      Number{"few_singles", &Options::few_singles},
      Number{"few_expired", &Options::few_expired},
      Number{"most_traces", &Options::most_traces},
      Number{"most_asked", &Options::most_asked},
      Number{"spare_sessions", &Options::spare_sessions},
      Number{"most_terminologies", &Options::most_terminologies},
      Number{"session_cost", &Options::session_cost},
      Number{"least_growth", &Options::least_growth},
      Number{"counted_growth", &Options::counted_growth},
      Number{"first_answers", &Options::first_answers},
      Number{"most_at_hand", &Options::most_at_hand},
      Number{"first_prefix", &Options::first_prefix},
      Number{"least_names", &Options::least_names},
  };
  static constexpr std::array kBudgets{
      Number{"most_rewritings", &Options::most_rewritings},
      Number{"deepest_unrolling", &Options::deepest_unrolling},
      Number{"most_unrolled_nodes", &Options::most_unrolled_nodes},
      Number{"most_unrolled_steps", &Options::most_unrolled_steps},
      Number{"most_cases", &Options::most_cases},
      Number{"most_rounds", &Options::most_rounds},
      Number{"spare_roots", &Options::spare_roots},
      Number{"most_procedure_rounds", &Options::most_procedure_rounds},
      Number{"deepest_trial", &Options::deepest_trial},
      Number{"deepest_countermodel", &Options::deepest_countermodel},
      Number{"most_model_nodes", &Options::most_model_nodes},
      Number{"most_turns", &Options::most_turns},
      Number{"most_copies", &Options::most_copies},
      Number{"small_domain_names", &Options::small_domain_names},
      Number{"small_domain_unnamed", &Options::small_domain_unnamed},
      Number{"small_domain_steps", &Options::small_domain_steps},
      Number{"most_role_states", &Options::most_role_states},
      Number{"most_pattern_states", &Options::most_pattern_states},
      Number{"longest_listed", &Options::longest_listed},
  };

  [[nodiscard]] Options without_shortcuts() const {
    Options options = *this;
    for (const Switch shortcut : kShortcuts) options.*shortcut.member = false;
    return options;
  }
  static Options plain(UniqueNames names) { return Options{names}.without_shortcuts(); }
};

}  // namespace carin
