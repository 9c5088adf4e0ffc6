/*  Why a "no" is only "not known", on an example from I. Hatzilygeroudis's slides "Reasoning with Description Logics",
    which credit it to M. Zakharyaschev.

        swipl examples/bavarian.pl
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept person, beer, germany, bavarian, woman, mother.
:- dl_role    lives_in, drinks, has_child.

bavarian equivalent_to person and lives_in some germany and drinks some beer and drinks only beer.

person(sam).
sam instance_of lives_in some germany.
sam instance_of drinks some beer.
drinks(sam, deuchars).

woman  equivalent_to person and female.
mother equivalent_to parent and female.
parent equivalent_to person and has_child some person.

main :-
    format("Is Sam a Bavarian?~n"),
    dl_explain(bavarian(sam), [steps(true)]),

    % He may still drink something else.
    format("~nAnd if Deuchars is a beer?~n"),
    dl_assert(beer(deuchars)),
    dl_explain(bavarian(sam)),

    format("~nAnd if it is all that he drinks?~n"),
    dl_assert(sam instance_of drinks only one_of([deuchars])),
    dl_explain(bavarian(sam)),

    format("~nIs every mother a woman?~n"),
    dl_explain(mother subclass_of woman, [steps(true)]).
