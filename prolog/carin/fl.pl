:- module(carin_fl,
          [ subs/2,                     % +Specific, +General
            define/2,                   % +Name, +Concept
            listdefine/0
          ]).
:- set_module(base(system)).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- autoload(library(error), [domain_error/2, instantiation_error/1, must_be/2, type_error/2]).
:- autoload(library(listing), [portray_clause/1]).
:- autoload(library(ordsets), [ord_subset/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> Structural subsumption in FL-

An `fl_concept` is an atom, `and(C, D)`, `some(Role)` or `all(Role, C)`.

    ?- define(parent_of_adults, all(child, adult)).
    ?- subs(and(some(child), all(child, and(adult, male))), parent_of_adults).
    true.

This library stands alone: it neither needs nor changes a knowledge base.
*/

:- dynamic definition/2.

%!  subs(+Specific:fl_concept, +General:fl_concept) is semidet.
%
%   Specific is subsumed by General. The time is polynomial in the size of
%   the two concepts with their definitions written out, and a definition
%   that is used twice in the same way is looked at once.

subs(Specific, General) :-
    must_be_concept(Specific, _),
    must_be_concept(General, _),
    empty_assoc(Proved),
    subsumed([Specific], [General], Proved, _).

subsumed(Specific, General, Proved0, Proved) :-
    (   get_assoc(Specific-General, Proved0, _)
    ->  Proved = Proved0
    ;   normal_form(Specific, Has, Universals),
        normal_form(General, Needs, NeededUniversals),
        ord_subset(Needs, Has),
        list_to_assoc(Universals, Fillers),
        foldl(universal_holds(Fillers), NeededUniversals, Proved0, Proved1),
        put_assoc(Specific-General, Proved1, true, Proved)
    ).

universal_holds(Fillers, Role-General, Proved0, Proved) :-
    get_assoc(Role, Fillers, Specific),
    subsumed(Specific, General, Proved0, Proved).

%   Flattens a conjunction, and joins the universals of each role.

normal_form(Concepts, Simple, Universals) :-
    empty_assoc(Seen),
    conjuncts(Concepts, Seen, Simple0, Pairs0),
    sort(Simple0, Simple),
    sort(Pairs0, Pairs),
    group_pairs_by_key(Pairs, Universals).

conjuncts([], _, [], []).
conjuncts([Concept|Rest], Seen0, Simple, Pairs) :-
    (   Concept = and(C, D)
    ->  conjuncts([C, D|Rest], Seen0, Simple, Pairs)
    ;   Concept = all(Role, C)
    ->  Pairs = [Role-C|More],
        conjuncts(Rest, Seen0, Simple, More)
    ;   get_assoc(Concept, Seen0, _)
    ->  conjuncts(Rest, Seen0, Simple, Pairs)
    ;   definition(Concept, C)
    ->  put_assoc(Concept, Seen0, true, Seen),
        conjuncts([C|Rest], Seen, Simple, Pairs)
    ;   Simple = [Concept|More],
        conjuncts(Rest, Seen0, More, Pairs)
    ).

%!  define(+Name:atom, +Concept:fl_concept) is det.
%
%   Name stands for Concept from now on, in place of any earlier definition.
%
%   @error domain_error(acyclic_definition, Name) if Concept leads back to it.

define(Name, Concept) :-
    must_be(atom, Name),
    must_be_concept(Concept, Names),
    empty_assoc(Seen),
    (   leads_to(Names, Name, Seen)
    ->  domain_error(acyclic_definition, Name)
    ;   retractall(definition(Name, _)),
        assertz(definition(Name, Concept))
    ).

leads_to([Name|Names], Target, Seen0) :-
    (   Name == Target
    ->  true
    ;   \+ get_assoc(Name, Seen0, _),
        definition(Name, Concept)
    ->  put_assoc(Name, Seen0, true, Seen),
        names(Concept, Next, Names),
        leads_to(Next, Target, Seen)
    ;   leads_to(Names, Target, Seen0)
    ).

%!  listdefine is det.
%
%   Prints the definitions, as the goals that would make them.

listdefine :-
    forall(definition(Name, Concept), portray_clause(define(Name, Concept))).

must_be_concept(Concept, Names) :-
    must_be(acyclic, Concept),
    names(Concept, Names, []).

names(Concept)      --> { var(Concept) }, !, { instantiation_error(Concept) }.
names(and(C, D))    --> !, names(C), names(D).
names(some(Role))   --> !, { must_be(atom, Role) }.
names(all(Role, C)) --> !, { must_be(atom, Role) }, names(C).
names(Name)         --> { atom(Name) }, !, [Name].
names(Other)        --> { type_error(fl_concept, Other) }.
