/*  From advice to compliance, on the story of S. Modgil's "Rule Based Computation of Updates to Terminologies".

        swipl examples/dehydration.pl

    The medicine is an illustration, and no guide to treatment.
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept action, plan, hazard.
:- dl_role    effect, prevent.
:- dl_hybrid  safety/3.

% The terminology.
rehydration subclass_of action and effect some prevent value dehydration.
waiting     subclass_of action and effect only nothing.

% The plan so far, and what is known of its drug.
plan(drug_a).
effect(drug_a, dehydration).
effect(drug_a, remission).
hazard(dehydration).

% A hazard of a planned action must be prevented.
safety(Action, Hazard, Prevention) :-
    plan(Action), effect(Action, Hazard), hazard(Hazard),
    action(Prevention), effect(Prevention, Effect), prevent(Effect, Hazard).

main :-
    design_time(Placeholder),
    execution_time(Placeholder).

% The author takes the advice without yet choosing an action.
design_time(Prevention) :-
    once(dl_advice(safety(Action, Hazard, Prevention), [Prevention], Rule)),
    dl_text(Rule, Advice),
    format("~w causes ~w.~nAdvice: ~s~n~n", [Action, Hazard, Advice]),
    dl_compile(Rule, Update),
    dl_assert(Update),
    format("The update:~n"),
    forall(member(Statement, Update), format("    ~p~n", [Statement])),
    forall(safety(A, H, P), format("Now ~p holds.~n~n", [safety(A, H, P)])).

% Actions are put forward, and one that complies takes the placeholder's place.
execution_time(Placeholder) :-
    dl_assert([saline instance_of rehydration, rest instance_of waiting, action(walk)]),
    forall(member(Candidate, [walk, rest, saline]),
           ( dl_complies(Candidate, Placeholder, Verdict), report(Verdict, Candidate) )),
    once(dl_complies(Choice, Placeholder, complies)),
    dl_bind(Placeholder, Choice),
    format("~n~w is bound to ~w.~n", [Placeholder, Choice]).

report(complies, Candidate) :-
    format("~w complies.~n", [Candidate]).
report(open(Missing), Candidate) :-
    dl_text(Missing, Text),
    format("~w is open. It is not known that ~s.~n", [Candidate, Text]).
report(violates(Clash), Candidate) :-
    dl_text(Clash, Text),
    format("~w violates the intention. These cannot all hold: ~s.~n", [Candidate, Text]).
