:- module(carin_apply,
          [ apply_changes/1,            % :Changes
            try_changes/2               % :Changes, -Changed
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/statements', [assert_told/1, retract_told/1]).
:- use_module('../kb/transactions', [atomically/1]).
:- autoload(choices, [choice_facts/4, does_its_share/2]).
:- autoload(compile, [acceptance/2, update_facts/2]).
:- autoload(compliance, [bind/2]).
:- autoload(guidelines, [full_goal/2]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(error), [domain_error/2, must_be/2]).

:- meta_predicate
    apply_changes(:),
    try_changes(:, -).

/** <module> Changes to a plan
*/

%!  apply_changes(:Changes:list) is semidet.
%
%   See dl_apply/1.

apply_changes(Changes) :-
    atomically(changes(for_good, Changes, _)).

%!  try_changes(:Changes:list, -Changed:list) is semidet.
%
%   Makes them inside the caller's snapshot. Changed has each statement that came or went, as Module:Statement. A
%   change may also be '$choose'(Placeholder, Individual, Facts), a `choose` whose facts are known.

try_changes(Changes, Changed) :-
    changes(on_trial, Changes, Changed).

changes(How, Qualified, Changed) :-
    strip_module(Qualified, Module, Changes),
    must_be(list(nonvar), Changes),
    foldl(change(How, Module), Changes, Changed, []).

change(_, Module, assert(Statements)) -->
    !,
    tell(Module, Statements).
change(_, Module, retract(Statement)) -->
    !,
    { must_be(nonvar, Statement) },
    take_back(Module, Statement).
change(How, Module, accept(Rule)) -->
    !,
    { acceptance(Module:Rule, Update),
      current_kb(KB),
      ( How == on_trial, carin_engine:kb_is_local(KB) -> update_facts(Update, Statements) ; Statements = Update )
    },
    tell(Module, Statements).
change(_, _, bind(Placeholder, Individual)) -->
    !,
    bind(Placeholder, Individual).
change(_, _, choose(Placeholder, Name)) -->
    !,
    { choice_facts(Placeholder, Name, Individual, Facts) },
    choose(Placeholder, Individual, Facts).
change(on_trial, _, '$choose'(Placeholder, Individual, Facts)) -->
    !,
    choose(Placeholder, Individual, Facts).
change(_, Module, set(Fact, Range)) -->
    !,
    { data_fact(Module:Fact, Subject, Role, Value) },
    take_back(Module, related(Subject, Role, Value)),
    tell(Module, instance_of(Subject, some(Role, Range))).
change(_, _, Change) -->
    { domain_error(dl_change, Change) }.

choose(Placeholder, Individual, Facts) -->
    tell(user, Facts),
    (   { does_its_share(Individual, Placeholder) }
    ->  tell(user, same([Placeholder, Individual]))
    ;   bind(Placeholder, Individual)
    ).

tell(Module, Statements) -->
    { assert_told(Module:Statements), ( is_list(Statements) -> List = Statements ; List = [Statements] ) },
    foldl(changed(Module), List).

take_back(Module, Statement) -->
    { once(retract_told(Module:Statement)) },
    changed(Module, Statement).

changed(Module, Statement) -->
    [Module:Statement].

bind(Placeholder, Individual) -->
    { bind(Placeholder, Individual) },
    changed(user, same([Placeholder, Individual])).

data_fact(Fact, Subject, Role, Value) :-
    current_kb(KB),
    full_goal(Fact, Full),
    (   ( Full = related(Subject, Role, Value) ; Full =.. [Role, Subject, Value] ),
        atom(Role),
        carin_engine:kb_predicate(KB, Role, 2, data_role(_))
    ->  must_be(nonvar, Subject)
    ;   domain_error(data_fact, Full)
    ).
