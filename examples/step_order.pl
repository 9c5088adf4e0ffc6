/*  A concept constructor for "the steps come in this order".

        swipl examples/step_order.pl

    The medicine is an illustration, and no guide to treatment.
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept plan, protected, hydration, infusion, monitoring.
:- dl_role    step, before.

% in_order(Kinds): each step of one kind comes before each step of a later kind.
:- dl_constructor(in_order(Kinds),
                  [ among(plan),
                    recognise(is_ordered(Kinds)),
                    inconsistent(is_disordered(Kinds)),
                    infer(ordering(Kinds))
                  ]).

% A step may yet turn out to be of any kind that it is not known to lack.
is_ordered(Kinds, Plan) :-
    dl_closed(Plan, step),
    forall(pair(may_be, Kinds, Plan, Early, Late), before(Early, Late)).

is_disordered(Kinds, Plan) :-
    pair(dl_instance, Kinds, Plan, Early, Late),
    ( Early == Late ; before(Late, Early) ).

ordering(Kinds, Plan, before(Early, Late)) :-
    pair(dl_instance, Kinds, Plan, Early, Late).

pair(Test, Kinds, Plan, Early, Late) :-
    append(_, [Kind|Rest], Kinds),
    member(LaterKind, Rest),
    step(Plan, Early),
    call(Test, Early, Kind),
    step(Plan, Late),
    call(Test, Late, LaterKind).

may_be(Step, Kind) :-
    \+ dl_instance(Step, not Kind).

:- dl_assert([transitive(before), disjoint([hydration, infusion, monitoring])]).

protected equivalent_to plan and in_order([hydration, infusion, monitoring]).

hydration(saline).
infusion(cisplatin).
monitoring(creatinine).

plan(monday).
step(monday, creatinine).
step(monday, cisplatin).
step(monday, saline).
:- dl_assert(closed(monday, step)).

main :-
    report('At first'),
    dl_assert(protected(monday)),
    report('Told to be protected'),
    dl_retract(protected(monday)),
    report('With that retracted'),
    dl_assert([before(saline, cisplatin), before(cisplatin, creatinine)]),
    report('Told the order'),
    dl_retract(before(saline, cisplatin)),
    dl_assert(before(cisplatin, saline)),
    report('With the saline late').

report(When) :-
    dl_truth(protected(monday), Truth),
    findall(Early<Late, before(Early, Late), Pairs),
    sort(Pairs, Order),
    format("~w: protected is ~w, and the order is ~w.~n", [When, Truth, Order]).
