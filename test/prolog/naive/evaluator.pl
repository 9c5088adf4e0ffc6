:- module(naive_evaluator,
          [ evaluate/2,                 % +Statements, -Status
            naive_answers/4             % +Query, -Variables, -Sure, -Possible
          ]).
:- use_module(library(occurs)).
:- use_module(goals).
:- use_module(models).
:- use_module(program).
:- use_module(worlds).

/** <module> The meaning of a whole program, as docs/rules.md defines it

The models and what DL-safe rules ask about them depend on each other. The alternating fixpoint settles that: the sure
conclusions grow and the possible ones shrink until neither changes. It needs no strata.
*/

:- dynamic status/1.

%!  evaluate(+Statements, -Status) is det.
%
%   Status is `total`, `partial` if some conclusion depends on its own absence, or `inconsistent`.

evaluate(Statements, Status) :-
    set_bound(lower, unknown),
    set_bound(upper, unknown),
    set_bound(growing, unknown),
    forget_worlds,
    load_program(Statements),
    alternate(none, Status),
    retractall(status(_)),
    assertz(status(Status)).

alternate(Before, Status) :-
    models(lower, drop, Lower),
    maplist(facts, Lower, Sure),
    set_bound(lower, every(Lower)),
    (   Lower == []
    ->  Status = inconsistent
    ;   ( \+ rules_have([no(_, _), count(_, _, _)]) ; Before = _-every(Sure) )
    ->  set_bound(upper, every(Lower)),
        must_stay_infinite(Lower),
        Status = total
    ;   upper_bound(every(Lower), every(Sure), Possible),
        (   Sure-Possible \== Before
        ->  alternate(Sure-Possible, Status)
        ;   Possible = every(_)
        ->  must_stay_infinite(Lower),
            Status = partial
        ;   out_of_scope(consistency_undecided)
        )
    ).

%   Too many conclusions may clash. What is possible is then bounded by what holds in any of the worlds.

upper_bound(Start, Before, Possible) :-
    set_bound(growing, Start),
    (   models(growing, drop, Worlds), Worlds \== [], Start = every(_)
    ->  Quantifier = every
    ;   models(growing, keep, Worlds),
        Quantifier = some
    ),
    maplist(facts, Worlds, Facts),
    Bound =.. [Quantifier, Worlds],
    Found =.. [Quantifier, Facts],
    (   Found \== Before, rules_have([yes(_, _), count(_, _, _)])
    ->  upper_bound(Bound, Found, Possible)
    ;   Possible = Found,
        set_bound(growing, unknown),
        set_bound(upper, Bound)
    ).

rules_have(Forms) :-
    safe_rule(_, _),
    ( safe_rule(_, Goals) ; hybrid_rule(_, Goals) ),
    sub_term(Goal, Goals),
    compound(Goal),
    memberchk(Goal, Forms),
    !.

%   A value counts as vague by its range. That is wrong if other statements leave it finitely many possibilities.

must_stay_infinite(Worlds) :-
    findall(Unknown-V, ( member(World, Worlds), fact(World, chosen(Unknown, V)) ), Pairs),
    (   forall(member(Unknown-_, Pairs), ( member(Unknown-V, Pairs), is_far(V) ))
    ->  true
    ;   out_of_scope(narrowed)
    ).

%!  naive_answers(+Query, -Variables, -Sure, -Possible) is det.
%
%   Both are sorted lists of values for Variables, in the program that was evaluated last.

naive_answers(Query, Variables, Sure, Possible) :-
    query_goals(Query, Goals),
    answer_variables(Query, Variables),
    certain(lower, Variables, Goals, Sure),
    (   status(total)
    ->  Possible = Sure
    ;   certain(upper, Variables, Goals, Possible)
    ).
