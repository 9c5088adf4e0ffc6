:- module(naive_models,
          [ models/3                    % +Side, +Clashes, -Worlds
          ]).
:- use_module(library(carin)).
:- use_module(goals).
:- use_module(program).
:- use_module(worlds).

/** <module> The least models, by a chase that branches

Every model contains an image of one of these worlds, and goals stay true under such a mapping. So what holds in all of
these holds in all models. That needs the left side of each axiom, and each concept in a goal, to be one that instance/3
knows.
*/

%!  models(+Side, +Clashes, -Worlds) is det.
%
%   Clashes is `drop`, or `keep` to have the worlds that are no models too.

models(Side, Clashes, Worlds) :-
    findall(Fact, told(Fact), Facts),
    findall(World, completion(Facts, Side, Clashes, World), Worlds).

completion(Facts, Side, Clashes, Complete) :-
    new_world(Facts, World),
    saturate(World, Side, Clashes),
    (   setof(Open, open_choice(World, Open), [Choice|_])
    ->  facts(World, Known),
        alternative(Choice, World, Chosen),
        append(Chosen, Known, More),
        completion(More, Side, Clashes, Complete)
    ;   Complete = World
    ).

saturate(World, Side, Clashes) :-
    world_size(World, Before),
    findall(Fact, ( follows(World, Fact) ; conclusion(Side, World, Head), concluded(Head, Fact) ), Facts),
    length(Facts, Length),
    spend((Before + Length) // 12),
    add_facts(World, Facts),
    \+ ( Clashes == drop, fact(World, clash) ),
    (   world_size(World, Before)
    ->  true
    ;   saturate(World, Side, Clashes)
    ).

told(Fact) :- statement(Statement), told(Statement, Fact).

told(individual(I), Fact) :- named(I, Fact).
told(stranger(I), thing(I)).
told(placeholder(I, C), Fact) :- ( is_bound(I) -> named(I, Fact) ; concluded(instance(I, C), Fact) ).
told(I instance_of C, Fact) :- concluded(instance(I, C), Fact).
told(related(I, R, J), related(R, I, J)).
told(same([I, J]), same(I, J)).
told(different([I, J]), apart(I, J)).
told(Atom, told(Atom)) :- functor(Atom, Name, Arity), statement(hybrid(Name/Arity)).

concluded(instance(X, C), Fact) :- ( Fact = instance(C, X) ; named(X, Fact) ).
concluded(related(X, R, Y), Fact) :- ( Fact = related(R, X, Y) ; named(X, Fact) ; atom(Y), named(Y, Fact) ).

named(I, name(I)).
named(I, thing(I)).

follows(W, Fact) :- statement(Axiom), by_axiom(Axiom, W, Fact).
follows(W, Fact) :- fact(W, instance(C, X)), compound(C), by_concept(C, X, W, Fact).
follows(W, Fact) :- fact(W, same(X, Y)), X \== Y, by_equality(X, Y, W, Fact).
follows(W, apart(Y, X)) :- fact(W, apart(X, Y)).

by_axiom(C subclass_of D, W, instance(D, X)) :- instance(W, X, C).
by_axiom(C equivalent_to D, W, Fact) :- ( by_axiom(C subclass_of D, W, Fact) ; by_axiom(D subclass_of C, W, Fact) ).
by_axiom(disjoint([C, D]), W, clash) :- instance(W, _, C and D).
by_axiom(domain(R, C), W, instance(C, X)) :- related(W, X, R, _).
by_axiom(range(R, C), W, Fact) :- related(W, _, R, Y), filler(Y, C, Fact).
by_axiom(chain([R, S]) subrole_of T, W, related(T, X, Z)) :- !, related(W, X, R, Y), related(W, Y, S, Z).
by_axiom(R subrole_of S, W, related(S, X, Y)) :- related(W, X, R, Y).
by_axiom(transitive(R), W, Fact) :- by_axiom(chain([R, R]) subrole_of R, W, Fact).
by_axiom(symmetric(R), W, related(R, Y, X)) :- related(W, X, R, Y).
by_axiom(functional(R), W, Fact) :-
    related(W, X, R, Y), related(W, X, R, Z),
    (   statement(data_role(R))
    ->  actual(Y, A), actual(Z, B), A \== B, Fact = clash
    ;   Y \== Z, Fact = same(Y, Z)
    ).
by_axiom(key(C, Roles), W, same(X, Y)) :-
    Roles = [First|_],
    setof(I, F^( instance(W, I, C), in_key(I), related(W, I, First, F), actual(F, _Filler) ), Alike),
    member(X, Alike), member(Y, Alike), X \== Y,
    forall(member(R, Roles), ( related(W, X, R, V), in_key(V), related(W, Y, R, V) )).

in_key(X) :-
    X \= unnamed(_, _),
    \+ ( atom(X), sub_atom(X, 0, _, _, '_:') ).

by_concept(C and D, X, _, instance(E, X)) :- member(E, [C, D]).
by_concept(not C, X, W, clash) :- instance(W, X, C).
by_concept(R value Y, X, _, related(R, X, Y)).
by_concept(R only C, X, W, Fact) :- related(W, X, R, Y), filler(Y, C, Fact).
by_concept(R some C, X, _, Fact) :-
    \+ is_range(C),
    ( X = unnamed(unnamed(unnamed(_, _), _), _) -> out_of_scope(depth) ; Y = unnamed(X, R some C) ),
    ( R = inverse(S) -> Edge = related(S, Y, X) ; Edge = related(R, X, Y) ),
    member(Fact, [thing(Y), Edge, instance(C, Y)]).

filler(Y, C, Fact) :-
    (   is_range(C)
    ->  \+ in_range(Y, C), Fact = clash
    ;   Fact = instance(C, Y)
    ).

by_equality(X, Y, _, same(Y, X)).
by_equality(X, Y, W, same(Y, Z)) :- fact(W, same(X, Z)).
by_equality(X, Y, W, clash) :- differ(W, X, Y).
by_equality(X, Y, W, apart(Y, Z)) :- statement(identities), fact(W, thing(Z)), differ(W, X, Z).
by_equality(X, Y, W, instance(C, Y)) :- fact(W, instance(C, X)).
by_equality(X, Y, W, related(R, Y, Z)) :- fact(W, related(R, X, Z)).
by_equality(X, Y, W, related(R, Z, Y)) :- fact(W, related(R, Z, X)).
by_equality(X, Y, W, told(Copy)) :-
    fact(W, told(Atom)), Atom =.. [Name|Xs], select(X, Xs, Y, Ys), Copy =.. [Name|Ys].

open_choice(W, either(X, C, D)) :-
    fact(W, instance(C or D, X)),
    \+ fact(W, instance(C, X)),
    \+ fact(W, instance(D, X)).
open_choice(W, value(X, R, Range)) :-
    fact(W, instance(R some Range, X)),
    is_range(Range),
    \+ ( related(W, X, R, V), in_range(V, Range), \+ ( V = vague(_), finite(Range, _, _) ) ).
open_choice(W, identity(X, Y)) :-
    statement(identities),
    fact(W, thing(X)), atom(X), \+ is_unique(X),
    fact(W, thing(Y)), atom(Y), X \== Y,
    \+ fact(W, same(X, Y)),
    \+ differ(W, X, Y).

alternative(either(X, C, D), _, [instance(E, X)]) :- member(E, [C, D]).
alternative(identity(X, Y), _, [Fact]) :- member(Fact, [apart(X, Y), same(X, Y)]).
alternative(value(X, R, Range), W, Facts) :-
    (   finite(Range, Least, Most)
    ->  between(Least, Most, V),
        Facts = [related(R, X, V)]
    ;   representative(W, V),
        in_range(V, Range),
        ( statement(narrowing), number(V), \+ is_far(vague(V)) -> Value = V ; Value = vague(V) ),
        Facts = [related(R, X, Value), chosen(X-R-Range, vague(V))]
    ).

finite(restrict(xsd:integer, [>=(Least), =<(Most)]), Least, Most).

%   The values that a program with an infinite range may have or compute, and new ones on all sides of them.

representative(World, V) :-
    aggregate_all(count, fact(World, chosen(_, _)), Earlier),
    Above is 1000 + Earlier,
    Below is -Above,
    string_concat("far", Above, Text),
    member(V, [Above, Below, Text, 0, 1, 2, 3, 4, 5, "A", "unknown"]).
