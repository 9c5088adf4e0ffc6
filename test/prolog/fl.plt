:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(time)).
:- use_module(library(carin)).
:- use_module(library(carin/fl)).

:- begin_tests(fl, [cleanup(retractall(carin_fl:definition(_, _)))]).

test(universals_are_joined) :-
    subs(and(all(child, adult), and(rich, all(child, male))), all(child, and(male, adult))).

test(universal_needs_no_filler, fail) :-
    subs(all(child, adult), some(child)).

test(definitions, Listing == "define(careful, all(child, adult)).\n") :-
    retractall(carin_fl:definition(_, _)),
    define(careful, some(child)),
    define(careful, all(child, adult)),
    subs(and(all(child, adult), some(child)), careful),
    \+ subs(careful, some(child)),
    with_output_to(string(Listing), listdefine).

test(cyclic_definition, error(domain_error(acyclic_definition, egg))) :-
    define(hen, all(lays, egg)),
    define(egg, all(hatches, hen)).

test(outside_the_language, error(type_error(fl_concept, a or b))) :-
    subs(a or b, a).

test(unbound, error(instantiation_error)) :-
    subs(_, a).

test(shared_definitions_are_not_written_out) :-
    forall(between(1, 200, N),
           ( M is N - 1,
             atom_concat(level, N, Name),
             atom_concat(level, M, Below),
             define(Name, and(all(r, Below), all(s, and(Below, Below))))
           )),
    call_with_time_limit(10, subs(level200, level200)).

random_concept(Depth, Concept) :-
    Lower is Depth - 1,
    random_member(Role, [r, s]),
    (   Depth > 0, maybe(0.8)
    ->  random_concept(Lower, C),
        random_concept(Lower, D),
        random_member(Concept, [and(C, D), and(D, C), all(Role, C)])
    ;   random_member(Concept, [a, b, some(Role)])
    ).

test(agrees_with_the_reasoner, Disagreements == []) :-
    set_random(seed(1)),
    findall(C-D,
            ( between(1, 500, _),
              random_concept(5, C),
              random_concept(2, D),
              ( subs(C, D) -> \+ dl_subclass(C, D) ; dl_subclass(C, D) )
            ),
            Disagreements).

:- end_tests(fl).
