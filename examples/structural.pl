/*  Subsumption in FL-, the small logic of conjunction, `all` and unqualified `some`.

        swipl examples/structural.pl

    In FL- one concept is below another just if their normal forms match part by part, so library(carin/fl) needs no
    search. The full reasoner reads the same terms, and gives a second opinion.
*/

:- use_module(library(carin)).
:- use_module(library(carin/fl)).

:- initialization(main, main).

definition(orchard,       and(garden, and(some(grows), all(grows, tree)))).
definition(fruit_orchard, and(orchard, all(grows, bears_fruit))).

question(fruit_orchard, orchard).
question(orchard, fruit_orchard).
question(fruit_orchard, all(grows, and(tree, bears_fruit))).    % two `all` on one role are one
question(all(grows, tree), some(grows)).                        % `all` also holds where nothing grows

main :-
    forall(definition(Name, Concept), ( define(Name, Concept), dl_assert(Name equivalent_to Concept) )),
    forall(question(Specific, General),
           ( answer(subs(Specific, General), Structural),
             answer(dl_subclass(Specific, General), Full),
             format("~w below ~w? FL-: ~w. Full reasoner: ~w.~n", [Specific, General, Structural, Full])
           )).

answer(Goal, Answer) :-
    ( call(Goal) -> Answer = yes ; Answer = no ).
