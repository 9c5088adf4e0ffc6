:- module(carin,
          [ (dl_concept)/1,             % +Names
            (dl_role)/1,                % +Names
            (dl_data_role)/1,           % +Names
            (dl_hybrid)/1,              % +Indicators

            dl_assert/1,                % :StatementOrList
            dl_retract/1,               % :Statement
            dl_statement/1,             % :Statement
            dl_constructor/2,           % +Pattern, :Parts
            dl_transaction/1,           % :Goal
            dl_snapshot/1,              % :Goal
            dl_watch/3,                 % +Concept, :Handler, -Watch
            dl_unwatch/1,               % +Watch
            dl_load/1,                  % +File
            dl_load/2,                  % +File, +Options
            dl_read/2,                  % +File, -Statements
            dl_save/1,                  % +File
            dl_save/2,                  % +File, +Options
            dl_new_kb/1,                % -KB
            dl_new_kb/2,                % -KB, +Options
            dl_tuning/3,                % ?Name, ?Kind, ?Default
            dl_statistics/1,            % -Counters
            dl_fork_kb/1,               % -KB
            dl_current_kb/1,            % -KB
            dl_with_kb/2,               % +KB, :Goal
            dl_close_kb/1,              % +KB

            dl_query/1,                 % :Goal
            dl_distinct/1,              % :Goal
            dl_entails/1,               % :StatementOrList
            dl_truth/2,                 % :Fact, -Truth
            dl_consistent/0,
            dl_satisfiable/1,           % +Concept
            dl_classify/0,
            dl_subclass/2,              % ?Specific, ?General
            dl_equivalent/2,            % ?Concept1, ?Concept2
            dl_subrole/2,               % ?Specific, ?General
            dl_direct_subclass/2,       % ?Specific, ?General
            dl_instance/2,              % ?Individual, ?Concept
            dl_direct_instance/2,       % ?Individual, ?Concept
            dl_related/3,               % ?Individual, ?Role, ?Filler
            dl_closed/2,                % ?Individual, ?Role
            dl_rule_subsumes/2,         % :General, :Specific
            dl_nnf/2,                   % +Concept, -NormalForm
            dl_why/2,                   % :Claim, -Statements
            dl_countermodel/2,          % :Claim, -Model
            dl_countermodel/3,          % :Claim, -Model, +Options
            dl_explain/1,               % :Claim
            dl_explain/2,               % :Claim, +Options

            dl_unfold/3,                % :Goal, +Open, -Rule
            dl_unfold_step/3,           % :Rule0, +Nth, -Rule
            dl_advice/3,                % :Goal, +Open, -Rule
            dl_computable/1,            % :Rule
            dl_binding_graph/3,         % :Rule, +Stage, -Graph
            dl_compile/2,               % :Rule, -Statements
            dl_update/1,                % :Rule
            dl_complies/3,              % ?Candidate, +Placeholder, -Verdict
            dl_bind/2,                  % +Placeholder, +Individual
            dl_accept/1,                % :Rule
            dl_text/2,                  % +RuleConceptOrStatement, -String
            dl_wording/2,               % +Name, +Wording
            dl_dialogue/0,
            dl_dialogue/1,              % :Options
            dl_dialogue/2,              % :Goals, +Open
            dl_dialogue/3,              % :Goals, +Open, +Options
            dl_protocol/1,              % +File
            dl_protocol/2,              % +File, :Options
            dl_dot/2,                   % :What, +File
            dl_check/0,
            dl_check/1,                 % -Findings

            dl_prohibit/1,              % :Goal
            dl_prohibit/2,              % :Goal, +Properties
            dl_require/2,               % :Goal, +Open
            dl_require/3,               % :Goal, +Open, +Properties
            dl_changeable/1,            % +Fact
            dl_override/2,              % :Goal, +Reason
            dl_violation/2,             % ?Goal, ?Status
            dl_need/2,                  % :Goal, -Rule
            dl_apply/1,                 % :Changes
            dl_consequences/2,          % :Changes, -Effects
            dl_candidate/3,             % +Placeholder, ?Name, -Effects
            dl_repair/1,                % -Changes
            dl_repair/2,                % -Changes, +Options
            dl_conflict/1,              % -Problems
            dl_conflict/2,              % -Problems, +Options

            op(1150, fx, dl_concept),
            op(1150, fx, dl_role),
            op(1150, fx, dl_data_role),
            op(1150, fx, dl_hybrid),
            op(700, xfx, subclass_of),
            op(700, xfx, equivalent_to),
            op(700, xfx, subrole_of),
            op(700, xfx, instance_of),
            op(690, xfy, or),
            op(680, xfy, and),
            op(660, fy, not),
            op(660, xfy, some),
            op(660, xfy, only),
            op(660, xfy, value),
            op(650, xfx, ^^)
          ]).
:- set_module(base(system)).
:- use_module('carin/kb/engine').
:- use_module('carin/kb/hooks', []).
:- use_module('carin/files/rule_file', [declarations/3]).
:- autoload('carin/advisor/apply', [apply_changes/1]).
:- autoload('carin/advisor/candidates', [candidate/3]).
:- autoload('carin/advisor/compile', [computable/1, binding_graph/3, compile/2, update/1, accept/1]).
:- autoload('carin/advisor/compliance', [complies/3, bind/2]).
:- autoload('carin/advisor/consequences', [consequences/2]).
:- autoload('carin/advisor/guidelines', [declare_guideline/1]).
:- autoload('carin/advisor/unfold', [unfold/3, unfold_step/3, advice/3]).
:- autoload('carin/advisor/violations', [violation/2, need/2]).
:- autoload('carin/dialogue/dialogue', [dialogue/3]).
:- autoload('carin/english/english', [english/2]).
:- autoload('carin/english/wording', [wording_statements/3]).
:- autoload('carin/explain/explain', [why/2, countermodel/3, explain/2]).
:- autoload('carin/files/files', [load_ontology/2, read_ontology/2, save_ontology/2]).
:- autoload('carin/kb/bases', [new_kb/2, fork_kb/1, close_kb/1]).
:- autoload('carin/kb/constructors', [define_constructor/2, closed_role/2]).
:- autoload('carin/kb/distinct', [distinct_answer/1]).
:- autoload('carin/kb/questions',
            [ query/1, is_entailed/1, truth/2, is_consistent/0, is_satisfiable/1, classify/0, is_subclass/2,
              is_equivalent/2, is_subrole/2, is_direct_subclass/2, is_instance/2, is_direct_instance/2, is_related/3,
              rule_subsumes/2, nnf/2
            ]).
:- autoload('carin/kb/statements', [assert_told/1, retract_told/1, is_told/1]).
:- autoload('carin/kb/transactions', [atomically/1, hypothetically/1]).
:- autoload('carin/kb/tuning', [tuning/3]).
:- autoload('carin/kb/watches', [watch/3, unwatch/1]).
:- autoload('carin/repair/repair', [repair/2, conflict/2]).
:- autoload('carin/report/pictures', [draw/2]).
:- autoload('carin/report/protocol', [write_protocol/2]).
:- autoload('carin/report/review', [print_review/0, findings/1]).

/** <module> Rules over description logic terminologies

A file that loads this library can mix Prolog with axioms, facts and rules:

    :- use_module(library(carin)).

    :- dl_concept patient, drug.
    :- dl_role    takes.
    :- dl_hybrid  treated/1.

    patient subclass_of takes some drug.

    patient(ann).

    treated(P) :- takes(P, D), drug(D).

The rule has its first-order meaning, so it sees the drug that Ann must be
taking although that drug has no name:

    ?- treated(P).
    P = ann.

Every question raises `dl_inconsistent(Statements)` if the knowledge base
has no model. One that the engine cannot settle gives the answers that were
proved and then raises `dl_undecided(Reason)`; the flag `dl_undecided`
(`error`, `warning` or `fail`) changes that.

The terms for a `concept`, a `role`, an `individual`, a `statement` and a
`rule` are described in `docs/language.md`. The other types are:

  | names      | names or predicate indicators, in a list or joined by commas |
  | statements | a statement, or a list of them                               |
  | filler     | an individual or a data value                                |
  | claim      | a statement, a goal, or the atom `inconsistent`              |
  | file       | a file name, which may use a path alias                      |
  | kb, watch  | handles                                                      |
  | candidate  | an individual, or kind(Concept)                              |
  | verdict    | `complies`, violates(Statements) or open(Missing)            |
*/

:- meta_predicate
    dl_assert(:),
    dl_retract(:),
    dl_statement(:),
    dl_constructor(+, :),
    dl_transaction(0),
    dl_snapshot(0),
    dl_watch(+, 2, -),
    dl_with_kb(+, 0),
    dl_query(:),
    dl_distinct(:),
    dl_entails(:),
    dl_truth(:, -),
    dl_rule_subsumes(:, :),
    dl_why(:, -),
    dl_countermodel(:, -),
    dl_countermodel(:, -, +),
    dl_explain(:),
    dl_explain(:, +),
    dl_unfold(:, +, -),
    dl_unfold_step(:, +, -),
    dl_advice(:, +, -),
    dl_computable(:),
    dl_binding_graph(:, +, -),
    dl_compile(:, -),
    dl_update(:),
    dl_accept(:),
    dl_dialogue(:),
    dl_dialogue(:, +),
    dl_dialogue(:, +, +),
    dl_protocol(+, :),
    dl_dot(:, +),
    dl_prohibit(:),
    dl_prohibit(:, +),
    dl_require(:, +),
    dl_require(:, +, +),
    dl_override(:, +),
    dl_need(:, -),
    dl_apply(:),
    dl_consequences(:, -).


                 /*******************************
                 *            CHANGE            *
                 *******************************/

%!  dl_concept(+Names:names) is det.
%!  dl_role(+Names:names) is det.
%!  dl_data_role(+Names:names) is det.
%!  dl_hybrid(+Indicators:names) is det.
%
%   As directives, these define predicates that query the knowledge base,
%   and whose clauses in the file are facts and rules. As goals they assert
%   the declarations.

dl_concept(Names)     :- declare((dl_concept), Names).
dl_role(Names)        :- declare((dl_role), Names).
dl_data_role(Names)   :- declare((dl_data_role), Names).
dl_hybrid(Indicators) :- declare((dl_hybrid), Indicators).

declare(Directive, Names) :-
    declarations(Directive, Names, Statements),
    dl_assert(Statements).

%!  dl_assert(:StatementOrList:statements) is det.
%
%   Tells all of the statements, or none.
%
%   @error dl_inconsistent(Statements) with a minimal set that has no model.
%   @error dl_illegal(Reason, Statements) for what is outside the logic.

dl_assert(Statements) :-
    assert_told(Statements).

%!  dl_retract(:Statement:statement) is nondet.
%
%   Removes a told statement that unifies with Statement, and the next one
%   on backtracking. One that another statement needs comes after that one.
%
%   @error dl_illegal(Reason, Statements) if what needs it stays.

dl_retract(Statement) :-
    retract_told(Statement).

%!  dl_statement(:Statement:statement) is nondet.
%
%   Statement is told. Statements come in the order of telling, with full
%   names, and facts as `instance_of` and `related`.

dl_statement(Statement) :-
    is_told(Statement).

%!  dl_constructor(+Pattern:compound, :Parts:list) is det.
%
%   Terms that match Pattern are concepts from now on, in every knowledge
%   base. Parts shares variables with Pattern. It is one of the first two of
%   these, or any of the others.
%
%     - macro(+Concept)
%       The term is short for Concept.
%     - expand(:Closure)
%       It is short for the Concept that call(Closure, Concept) gives.
%     - recognise(:Closure)
%       call(Closure, I) succeeds if I is certainly an instance.
%     - inconsistent(:Closure)
%       call(Closure, I) succeeds if I is certainly none.
%     - infer(:Closure)
%       call(Closure, I, Fact) gives what follows for an instance I.
%     - among(+Concept)
%       Only its instances are tried for `recognise` and `inconsistent`.
%
%   The procedures apply to named individuals. They may ask the knowledge
%   base but not change it, and run again when one of their answers changes.

dl_constructor(Pattern, Parts) :-
    define_constructor(Pattern, Parts).

%!  dl_transaction(:Goal:callable) is semidet.
%!  dl_snapshot(:Goal:callable) is semidet.
%
%   Calls Goal once, on knowledge bases that only this thread sees. A
%   transaction commits its changes if Goal succeeds; a snapshot never does.
%   They may be nested. Prolog's own database is not affected.
%
%   @error dl_inconsistent(Statements) or dl_illegal(Reason, Statements) if
%   the changes do not go with what another thread has committed meanwhile.

dl_transaction(Goal) :-
    atomically(Goal).

dl_snapshot(Goal) :-
    hypothetically(Goal).

%!  dl_watch(+Concept:concept, :Handler:callable, -Watch:watch) is det.
%!  dl_unwatch(+Watch:watch) is det.
%
%   After each committed change to the current knowledge base, calls
%   call(Handler, enters, Individual) for each new instance of Concept, and
%   call(Handler, leaves, Individual) for each that is one no longer. The
%   handler may ask and change the knowledge base.

dl_watch(Concept, Handler, Watch) :-
    watch(Concept, Handler, Watch).

dl_unwatch(Watch) :-
    unwatch(Watch).

%!  dl_load(+File:file) is det.
%!  dl_load(+File:file, +Options:list) is det.
%
%   Adds an ontology and its imports, or a saved knowledge base, in place of
%   what an earlier load of File told. What has to be left out is reported in
%   one warning. The result may be inconsistent. Loading runs no code.
%
%     - strict(+Boolean)
%       If `true`, raise dl_refused(Problems) and load nothing instead.
%     - trusted(+Boolean)
%       If `true`, the rules of a saved knowledge base may have any plain
%       goal. Otherwise one that could have an effect raises dl_untrusted(Goal).

dl_load(File) :-
    load_ontology(File, []).

dl_load(File, Options) :-
    load_ontology(File, Options).

%!  dl_read(+File:file, -Statements:list) is det.
%
%   Statements are those of File, and of its imports that are not loaded.

dl_read(File, Statements) :-
    read_ontology(File, Statements).

%!  dl_save(+File:file) is det.
%!  dl_save(+File:file, +Options:list) is det.
%
%   Writes the knowledge base as Prolog text or as a snapshot, which keep
%   everything, or as OWL. An old File stays whole on failure.
%
%     - format(+Format)
%       `prolog`, `functional`, `turtle` or `snapshot`; by default `.pl`,
%       `.ofn`, `.ttl` or `.snapshot` says which. A snapshot is classified,
%       and opens at once.
%     - inferred(+Boolean)
%       Add the taxonomy and the direct types of individuals.
%     - ontology(+IRI)
%       The ontology's name.
%     - base(+IRI)
%       The namespace of names that are plain atoms.
%     - imports(+Boolean)
%       If `false`, do not name the imports whose axioms the file has anyway.

dl_save(File) :-
    save_ontology(File, []).

dl_save(File, Options) :-
    save_ontology(File, Options).

%!  dl_new_kb(-KB:kb) is det.
%!  dl_new_kb(-KB:kb, +Options:list) is det.
%
%   KB is a new, empty knowledge base.
%
%     - unique_names(+Which)
%       Whose names denote different individuals: `atoms` (the default),
%       `all` or `none`.
%     - tuning(+Settings)
%       A list of Name(Value), for names that dl_tuning/3 gives. Forks
%       inherit it.

dl_new_kb(KB) :-
    dl_new_kb(KB, []).

dl_new_kb(KB, Options) :-
    new_kb(KB, Options).

%!  dl_tuning(?Name:atom, ?Kind:atom, ?Default:atomic) is nondet.
%
%   Name can be set by the option tuning/1 of dl_new_kb/2. Kind is one of:
%
%     - shortcut
%       It is `true` or `false`, and changes no answer.
%     - threshold
%       A number from 0 that chooses between two ways to the same answer.
%     - budget
%       A number from 0, beyond which a question is undecided.

dl_tuning(Name, Kind, Default) :-
    tuning(Name, Kind, Default).

%!  dl_statistics(-Counters:list) is det.
%
%   Counters has Name(Count) for what the engine holds and has done for the
%   current knowledge base.

dl_statistics(Counters) :-
    current_kb(KB),
    carin_engine:kb_statistics(KB, Counters).

%!  dl_fork_kb(-KB:kb) is det.
%
%   KB starts with all that the current knowledge base has, except its
%   watches. The two share their memory, and change independently.

dl_fork_kb(KB) :-
    fork_kb(KB).

%!  dl_current_kb(-KB:kb) is det.
%
%   KB is the one that this thread uses now; at first, the atom `default`.

dl_current_kb(KB) :-
    selected_kb(KB).

%!  dl_with_kb(+KB:kb, :Goal:callable) is nondet.
%
%   Calls Goal with KB as this thread's current knowledge base.

dl_with_kb(KB, Goal) :-
    with_kb(KB, Goal).

%!  dl_close_kb(+KB:kb) is det.
%
%   Frees KB, as soon as the calls that are using it have finished.

dl_close_kb(KB) :-
    close_kb(KB).


                 /*******************************
                 *              ASK             *
                 *******************************/

%!  dl_query(:Goal:callable) is nondet.
%
%   Goal, which is like the body of a rule, holds in every model. Its
%   variables get names and values, each answer once, except those in
%   `Var^Goal` and those that occur only under `\+`.

dl_query(Goal) :-
    query(Goal).

%!  dl_distinct(:Goal:callable) is nondet.
%
%   As dl_query/1, but with one answer for each tuple of individuals, however
%   many names they have. Sums and counts should go through it.

dl_distinct(Goal) :-
    distinct_answer(Goal).

%!  dl_entails(:StatementOrList:statements) is semidet.
%
%   The statements hold in every model. New blank nodes are existential.

dl_entails(Statements) :-
    is_entailed(Statements).

%!  dl_truth(:Fact:statement, -Truth:oneof([true,false,unknown])) is det.
%
%   Fact holds in every model, in none, or in some.

dl_truth(Fact, Truth) :-
    truth(Fact, Truth).

%!  dl_consistent is semidet.
%
%   The knowledge base has a model.

dl_consistent :-
    is_consistent.

%!  dl_satisfiable(+Concept:concept) is semidet.
%
%   Concept has an instance in some model.

dl_satisfiable(Concept) :-
    is_satisfiable(Concept).

%!  dl_classify is det.
%
%   Computes the whole taxonomy now, rather than on demand.

dl_classify :-
    classify.

%!  dl_subclass(?Specific:concept, ?General:concept) is nondet.
%!  dl_equivalent(?Concept1:concept, ?Concept2:concept) is nondet.
%!  dl_subrole(?Specific:role, ?General:role) is nondet.
%
%   These are reflexive. A bound argument may be any expression; an unbound
%   one ranges over names, without `thing` and `nothing`.

dl_subclass(Specific, General) :-
    is_subclass(Specific, General).

dl_equivalent(Concept1, Concept2) :-
    is_equivalent(Concept1, Concept2).

dl_subrole(Specific, General) :-
    is_subrole(Specific, General).

%!  dl_direct_subclass(?Specific:concept, ?General:concept) is nondet.
%
%   Specific is satisfiable and strictly below General, with no name between
%   them. A name with nothing else above it is directly under `thing`.

dl_direct_subclass(Specific, General) :-
    is_direct_subclass(Specific, General).

%!  dl_instance(?Individual:individual, ?Concept:concept) is nondet.
%!  dl_direct_instance(?Individual:individual, ?Concept:concept) is nondet.
%
%   Individual is an instance of Concept in every model; a direct one, if it
%   is an instance of no name strictly below Concept.

dl_instance(Individual, Concept) :-
    is_instance(Individual, Concept).

dl_direct_instance(Individual, Concept) :-
    is_direct_instance(Individual, Concept).

%!  dl_related(?Individual:individual, ?Role:role, ?Filler:filler) is nondet.
%
%   Filler, an individual or a value, fills Role of Individual in every model.

dl_related(Individual, Role, Filler) :-
    is_related(Individual, Role, Filler).

%!  dl_closed(?Individual:individual, ?Role:role) is nondet.
%
%   Role is told to be closed on Individual, or it has no fillers there in
%   any model but those that dl_related/3 gives.

dl_closed(Individual, Role) :-
    closed_role(Individual, Role).

%!  dl_rule_subsumes(:General:rule, :Specific:rule) is semidet.
%
%   Every answer of the rule Specific is one of the rule General, whatever
%   the facts.

dl_rule_subsumes(General, Specific) :-
    rule_subsumes(General, Specific).

%!  dl_nnf(+Concept:concept, -NormalForm:concept) is det.
%
%   NormalForm is Concept with every `not` pushed inwards.

dl_nnf(Concept, NormalForm) :-
    nnf(Concept, NormalForm).

%!  dl_why(:Claim:claim, -Statements:list) is nondet.
%
%   Statements are a minimal set of told statements that entails Claim: a
%   statement, a goal, or the atom `inconsistent`. A goal is answered first.
%   Fails if Claim is not entailed.

dl_why(Claim, Statements) :-
    why(Claim, Statements).

%!  dl_countermodel(:Claim:claim, -Model:compound) is semidet.
%!  dl_countermodel(:Claim:claim, -Model:compound, +Options:list) is semidet.
%
%   Model is a model of the knowledge base in which Claim fails. Fails if
%   Claim is entailed; the variables of a goal are existential. Model is
%   countermodel(Nodes, Edges, Notes), with lists of node(Individual,
%   Concepts) and edge(From, To, Roles), as in dl_binding_graph/3. An
%   individual is a name or unnamed(N), and To may be a data value. What is
%   not listed is false. The Notes are:
%
%     - fails_at(Individuals)
%       The individuals at which Claim fails.
%     - same(Names)
%       These denote one individual, which is listed under the first.
%     - repeats(Individual, Earlier)
%       No finite model was found. Individual has below it a copy of all that
%       is below Earlier, and so have the copies of Individual, for ever.
%     - below(Individual, Parent)
%       If any repeat, these notes give the trees of unnamed individuals.
%     - excerpt
%       Individuals are left out, with their edges.
%
%   The option is limit(N): the most individuals to list, nearest first. It
%   is 50 by default, and may be `infinite`.

dl_countermodel(Claim, Model) :-
    countermodel(Claim, Model, []).

dl_countermodel(Claim, Model, Options) :-
    countermodel(Claim, Model, Options).

%!  dl_explain(:Claim:claim) is det.
%!  dl_explain(:Claim:claim, +Options:list) is det.
%
%   Prints on the current output why Claim holds, or else what is missing and
%   a countermodel. Claim is as for dl_why/2. A goal with variables is
%   explained for its first answer, and is not bound.
%
%     - steps(+Boolean)
%       Also print the tableau's steps.
%     - limit(+N)
%       The most individuals of a countermodel to print; 12 by default.

dl_explain(Claim) :-
    explain(Claim, []).

dl_explain(Claim, Options) :-
    explain(Claim, Options).


                 /*******************************
                 *            ADVISE            *
                 *******************************/

%!  dl_unfold(:Goal:callable, +Open:list(var), -Rule:rule) is nondet.
%
%   Rule is `Goal :- Rest`, where Rest is what remains of a clause of the
%   hybrid predicate Goal once everything is proved that has no open
%   variable. There is one solution for each clause and binding.
%
%   Open lists the variables of Goal that are still to be designed. A
%   variable of the body alone is open too if it shares a goal with an open
%   one, unless it occurs to the left of the first goal that has a variable
%   of Open. Then it is part of the situation, and is bound to a name.
%
%   A hybrid goal with an open variable is replaced by each of its clauses,
%   and a disjunction by each branch. A fact never binds a variable of Open.
%   A hybrid goal stays in Rest if it repeats a call that is being unfolded,
%   or if its predicate has no rule and no fact fits.

dl_unfold(Goal, Open, Rule) :-
    unfold(Goal, Open, Rule).

%!  dl_unfold_step(:Rule0:rule, +Nth:positive_integer, -Rule:rule) is nondet.
%
%   Rule is Rule0 after one step on its Nth body goal. A disjunction is
%   replaced by each branch, and a hybrid goal that has rules by each clause,
%   unless it is ground and holds. Any other goal is proved and dropped,
%   which binds the variables that it shares with the rest of the rule. Fails
%   if there is no proof.

dl_unfold_step(Rule0, Nth, Rule) :-
    unfold_step(Rule0, Nth, Rule).

%!  dl_advice(:Goal:callable, +Open:list(var), -Rule:rule) is nondet.
%
%   As dl_unfold/3, without the bindings for which Goal has an answer
%   already, by any clause. A placeholder is such an answer, so advice that
%   has been taken is not given again. That also goes for a comparison that
%   is a data range only once it is unfolded, such as `Dose =< Limit`.

dl_advice(Goal, Open, Rule) :-
    advice(Goal, Open, Rule).

%!  dl_computable(:Rule:rule) is semidet.
%
%   Rule passes the strict test: no goal with a variable has more than two
%   arguments, and every cycle of its binding graph has a constant. A rule
%   that fails it only for those reasons still compiles. One with a
%   disjunction, a negation or a plain Prolog goal on an open variable does
%   neither.

dl_computable(Rule) :-
    computable(Rule).

%!  dl_binding_graph(:Rule:rule, +Stage:atom, -Graph:compound) is det.
%
%   Graph is graph(Nodes, Edges), with lists of node(Node, Concepts) and
%   edge(From, To, Roles), at the Stage `initial` or `transformed`. At the
%   Stage `partitioned` it is a list of those, each with its root first. A
%   node is a variable of Rule, a constant, or placeholder(Variable) where an
%   edge refers to that variable's placeholder.

dl_binding_graph(Rule, Stage, Graph) :-
    binding_graph(Rule, Stage, Graph).

%!  dl_compile(:Rule:rule, -Statements:list) is det.
%
%   Statements entail the body of Rule. They are `Name equivalent_to Concept`
%   and placeholder(P, Name) for each part of the body, and then its other
%   goals as facts. Each variable that gets a placeholder is bound to it,
%   which includes those of the head. The knowledge base does not change, and
%   no name is given out twice.
%
%   @error dl_illegal(Reason, [Goal]) if no update can make Goal true.

dl_compile(Rule, Statements) :-
    compile(Rule, Statements).

%!  dl_update(:Rule:rule) is det.
%
%   Asserts what dl_compile/2 gives. The body then holds, and so does the
%   head if Rule follows from the told rules.
%
%   @error domain_error(hybrid_goal, Head) if the head is a concept or a role.
%   @error dl_inconsistent(Statements) if the body cannot hold. Nothing changes then.

dl_update(Rule) :-
    update(Rule).

%!  dl_accept(:Rule:rule) is det.
%
%   As dl_update/1, and annotates each new placeholder with the head of Rule,
%   so that a protocol can say which rule asked for it.
%
%   A repair may give it `\+ Violation :- Body`, which adds placeholders for
%   Body so that a violation no longer holds.

dl_accept(Rule) :-
    accept(Rule).

%!  dl_complies(+Candidate:candidate, +Placeholder:individual, -Verdict:verdict) is det.
%!  dl_complies(-Candidate:candidate, +Placeholder:individual, ?Verdict:verdict) is nondet.
%
%   Verdict says whether Candidate has what the intention of Placeholder asks
%   for:
%
%     - complies
%       The knowledge base entails it.
%     - violates(Statements)
%       It cannot. Statements is a minimal clashing set: the violated parts
%       of the intention, then told statements.
%     - open(Missing)
%       It may. Missing lists the parts that are not entailed.
%
%   A part is `Individual instance_of Concept`. Candidate is an individual,
%   or kind(Concept) for any instance of Concept, whose parts are
%   `Concept subclass_of Part`. If unbound it ranges over the named
%   individuals, and an unbound Concept over the concept names, those that
%   comply first.
%
%   The placeholder's own statement is left out, and so are those of the
%   placeholders that are linked to it by one intention mentioning another.
%   Their intentions must hold as well: of its individual for one that is
%   bound, and of some individual for any other. None of them is among the
%   candidates that are enumerated.

dl_complies(Candidate, Placeholder, Verdict) :-
    complies(Candidate, Placeholder, Verdict).

%!  dl_bind(+Placeholder:individual, +Individual:individual) is det.
%
%   Asserts same([Placeholder, Individual]). Retracting that statement undoes
%   the choice.
%
%   @error dl_noncompliant(Verdict) unless Individual complies.

dl_bind(Placeholder, Individual) :-
    bind(Placeholder, Individual).

%!  dl_text(+RuleConceptOrStatement:term, -String:string) is det.
%
%   A concept is worded as a noun phrase, a statement or a conjunction of goals
%   as a sentence, and a rule with a hybrid head as the instruction to make its
%   body true. A list of statements is joined with semicolons. The text has no
%   initial capital and no full stop, so that it fits into other text.

dl_text(Term, String) :-
    english(Term, String).

%!  dl_wording(+Name:term, +Wording:term) is det.
%
%   Tells how dl_text/2 words Name. Wording is one of these, or a list:
%
%     - noun(Singular), noun(Singular, Plural), mass_noun(Text)
%     - adjective(Text), verb(PlainForm), phrase(ThirdPerson)
%       For a concept or a role.
%     - inverse(Wording)
%       For a role read backwards.
%     - imperative(Verb), unit(Text)
%       How advice asks for a concept; what follows a data role's numbers.
%     - name(Text)
%       For an individual.
%     - sentence(Text)
%       For a predicate Name/Arity, with `$1` for its first argument.
%
%   It asserts annotations, which as a directive belong to the file.

dl_wording(Name, Wording) :-
    wording_statements(Name, Wording, Annotations),
    dl_assert(Annotations).

%!  dl_dialogue is det.
%!  dl_dialogue(:Options:list) is det.
%
%   Goes through the violations, and then the advice of the requirements,
%   with the author at the terminal. The changes stay when it ends. Options
%   are those of dl_protocol/2, such as about(Patient).

dl_dialogue :-
    dl_dialogue(user:[]).

dl_dialogue(Qualified) :-
    strip_module(Qualified, Module, Options),
    dialogue(Module:[], [], Options).

%!  dl_dialogue(:Goals:callable, +Open:list(var)) is det.
%!  dl_dialogue(:Goals:callable, +Open:list(var), +Options:list) is det.
%
%   The same, with the advice for a hybrid goal, or a list of them, in place
%   of that of the requirements. Open is as in dl_advice/3.

dl_dialogue(Goals, Open) :-
    dialogue(Goals, Open, []).

dl_dialogue(Goals, Open, Options) :-
    dialogue(Goals, Open, Options).

%!  dl_protocol(+File:file) is det.
%!  dl_protocol(+File:file, :Options:list) is det.
%
%   Writes the plan as Markdown (`.md`), with its picture in File.svg, or as
%   one HTML page (`.html`). It leads with the violations and the overrides.
%
%     - about(+Individual)
%       Only the plan of this patient, or other subject.
%     - title(+Text)
%     - steps(+Concept)
%       Its instances are the steps. By default `step`, or else `plan`.
%     - order(+Role)
%       Relates a step to a later one. By default `before`.
%     - advice(+Goal, +Open)
%       List the advice for Goal that has not been taken, in place of that of
%       the requirements. May be repeated.
%     - picture(+Boolean)

dl_protocol(File) :-
    write_protocol(File, []).

dl_protocol(File, Options) :-
    write_protocol(File, Options).

%!  dl_dot(:What:term, +File:file) is det.
%
%   Writes a picture as DOT (`.dot`, `.gv`), or through Graphviz as `.svg` or
%   `.png`. What is one of:
%
%     - A rule, binding_graph(Rule) or binding_graph(Rule, Stage)
%     - taxonomy, taxonomy(Concept) or taxonomy(Concept, Options)
%       Options are up(Levels), down(Levels) and limit(NamesBelow).
%     - countermodel(Statement)
%     - plan or plan(Options), with the options of dl_protocol/2

dl_dot(What, File) :-
    draw(What, File).

%!  dl_check is det.
%!  dl_check(-Findings:list) is det.
%
%   Warns of what is legal but probably not meant, as check/0 does, or gives
%   it as a list of finding(What, Place). Place is File:Line or `none`.

dl_check :-
    print_review.

dl_check(Findings) :-
    findings(Findings).


                 /*******************************
                 *            SAFETY            *
                 *******************************/

%!  dl_prohibit(:Goal:callable) is det.
%!  dl_prohibit(:Goal:callable, +Properties:list) is det.
%!  dl_require(:Goal:callable, +Open:list(var)) is det.
%!  dl_require(:Goal:callable, +Open:list(var), +Properties:list) is det.
%
%   No instance of the hybrid Goal should hold; or the advice of
%   dl_advice(Goal, Open, _) should be taken. Neither makes a knowledge base
%   inconsistent. Each property of an instance comes from the most specific
%   declaration that covers it and has that property:
%
%     - severity(+Level)
%       `minor`, `moderate` or `major`.
%     - source(+Text)
%     - text(+Text)
%
%   These, dl_changeable/1 and dl_override/2 assert annotations, which as a
%   directive belong to the file.

dl_prohibit(Goal) :-
    dl_prohibit(Goal, []).

dl_prohibit(Goal, Properties) :-
    declare_guideline(dl_prohibit(Goal, Properties)).

dl_require(Goal, Open) :-
    dl_require(Goal, Open, []).

dl_require(Goal, Open, Properties) :-
    declare_guideline(dl_require(Goal, Open, Properties)).

%!  dl_changeable(+Fact:callable) is det.
%
%   A repair may take back told facts that match, give a data fact that
%   matches another value, and link a new placeholder by such a role.

dl_changeable(Fact) :-
    declare_guideline(dl_changeable(Fact)).

%!  dl_override(:Goal:callable, +Reason:string) is det.
%
%   The author accepts the violations, or declines the advice, that Goal
%   covers. The open variables of advice are left unbound.

dl_override(Goal, Reason) :-
    declare_guideline(dl_override(Goal, Reason)).

%!  dl_violation(?Goal:callable, ?Status:term) is nondet.
%
%   Goal is an instance of a prohibited goal. Each comes once, the gravest
%   first. Status says whether it holds with the unbound placeholders, and
%   without them and the facts that mention them:
%
%     - present
%       Both ways.
%     - foreseen
%       Only with them: it will hold whatever is chosen.
%     - pending
%       Only without them: the remedy is planned, but not chosen.
%     - overridden(Reason)
%       Either way, and it was accepted.

dl_violation(Goal, Status) :-
    violation(Goal, Status).

%!  dl_need(:Goal:callable, -Rule:rule) is nondet.
%
%   Rule is the advice of a requirement, and was not declined.

dl_need(Goal, Rule) :-
    need(Goal, Rule).

%!  dl_apply(:Changes:list) is semidet.
%
%   Makes all of the changes in order, or none. It fails if a statement that
%   is to go is not told.
%
%     - assert(Statement), retract(Statement), accept(Rule)
%     - bind(Placeholder, Individual)
%       As dl_assert/1, dl_retract/1, dl_accept/1 and dl_bind/2.
%     - choose(Placeholder, Name)
%       Adds a new individual of that kind, gives it its place, and binds it.
%     - set(Fact, Range)
%       Replaces a told data fact by "its value lies in this data range".

dl_apply(Changes) :-
    apply_changes(Changes).

%!  dl_consequences(:Changes:list, -Effects:list) is semidet.
%
%   Effects are what dl_apply/1 would do, if placeholders count as real. It
%   changes nothing, and binds no variable of Changes.
%
%     - raises(Goal), clears(Goal)
%       A prohibited goal would come to hold, or cease to.
%     - needs(Goal), meets(Goal)
%       Advice would come, or go.

dl_consequences(Changes, Effects) :-
    consequences(Changes, Effects).

%!  dl_candidate(+Placeholder:individual, ?Name:concept, -Effects:list) is nondet.
%
%   Name is a satisfiable concept name that would comply, as the kind of the
%   component or of one of its unnamed fillers. Effects are those of
%   choose(Placeholder, Name). The safest come first, and of those the ones
%   that meet the most other advice.

dl_candidate(Placeholder, Name, Effects) :-
    candidate(Placeholder, Name, Effects).

%!  dl_repair(-Changes:list) is nondet.
%!  dl_repair(-Changes:list, +Options:list) is nondet.
%
%   Changes are `retract`, `set` and `accept` changes for dl_apply/1, after
%   which no violation is present or foreseen and nothing is needed. None of
%   them can be spared. The shortest come first, and of those the ones with
%   the fewest retractions. It changes nothing, and fails only if there is
%   no repair.
%
%     - about(+Individual)
%       Repairs only the plan of this individual.
%     - limit(+Plans)
%       The most plans to try for each repair; 1,000 by default.
%     - apart(+Boolean)
%       If `true`, each placeholder is taken to be a new step, and so adds to
%       a count.
%     - monotone(+Boolean)
%       If `true`, a rule that the search cannot see into is taken to be like
%       a sum. That is faster; if it is not so, shorter repairs may be missed.
%
%   @error dl_undecided(Reason) if it gave up.

dl_repair(Changes) :-
    dl_repair(Changes, []).

dl_repair(Changes, Options) :-
    repair(Changes, Options).

%!  dl_conflict(-Problems:list) is semidet.
%!  dl_conflict(-Problems:list, +Options:list) is semidet.
%
%   There is no repair, because no plan is rid of all these Problems. Each is
%   violation(Goal) or need(Goal), with a Goal for dl_override/2. Fails if
%   there is a repair. Options are those of dl_repair/2.
%
%   @error dl_undecided(Reason) if it gave up.

dl_conflict(Problems) :-
    dl_conflict(Problems, []).

dl_conflict(Problems, Options) :-
    conflict(Problems, Options).
