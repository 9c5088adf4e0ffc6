:- module(model_checker,
          [ is_countermodel/3           % +Model, +Statements, +Claim
          ]).
:- use_module(library(carin), [op(_, _, _)]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(occurs)).

/** <module> Checks countermodels by the textbook semantics

It takes nothing from the library but its operators. Data values are integers and strings, and rule bodies are
conjunctions of instance_of/2, related/3 and hybrid goals.
*/

:- thread_local element/1, type/2, edge/3, denotes/2, parent/2, repeats/2, derived/1, told/1.

%!  is_countermodel(+Model, +Statements, +Claim) is semidet.
%
%   The Statements are true in Model, plain atoms denote different individuals, and Claim is false. A model that repeats
%   itself is unravelled a few times, and checked at its listed individuals. That is exact for shallow concepts over
%   simple roles.

is_countermodel(countermodel(Nodes, Edges, Notes), Statements, Claim) :-
    \+ memberchk(excerpt, Notes),
    maplist(retractall,
            [element(_), type(_, _), edge(_, _, _), denotes(_, _), parent(_, _), repeats(_, _), derived(_), told(_)]),
    forall(member(node(X, Concepts), Nodes),
           ( assertz(element(X)), forall(member(C, Concepts), assertz(type(X, C))) )),
    forall(( member(edge(X, Y, Roles), Edges), member(R, Roles) ), assertz(edge(X, R, Y))),
    forall(( member(same([X|Names]), Notes), member(Name, Names) ), assertz(denotes(Name, X))),
    forall(member(below(X, Y), Notes), assertz(parent(X, Y))),
    forall(member(repeats(X, Y), Notes), assertz(repeats(X, Y))),
    forall(member(same(Names), Notes), ( include(is_unique(Statements), Names, Unique), length(Unique, N), N =< 1 )),
    element(_),
    findall(X-Y, repeats(X, Y), Frontier),
    unravel(3, Frontier),
    derive(Statements),
    forall(( sub_term(Name, Statements), atom(Name), denotation(Name, X) ), ensure(told(X))),
    forall(member(Statement, Statements), true_statement(Statement)),
    \+ true_statement(Claim).

is_unique(Statements, Name) :-
    \+ sub_atom(Name, _, _, _, :),
    \+ memberchk(placeholder(Name, _), Statements).

unravel(Rounds, Frontier) :-
    (   Rounds =:= 0
    ->  true
    ;   findall(Next, ( member(Copy-Original, Frontier), copy_below(Original, Copy, Next) ), Further),
        Fewer is Rounds - 1,
        unravel(Fewer, Further)
    ).

%   Gives Copy the edges of Original but for those to its parent, and enumerates the copies that repeat in their turn.

copy_below(Original, Copy, Next) :-
    forall(( edge(Original, R, Y), listed(Y), image(Original, Copy, Y, Z) ), ensure(edge(Copy, R, Z))),
    forall(( edge(Y, R, Original), listed(Y), image(Original, Copy, Y, Z) ), ensure(edge(Z, R, Copy))),
    parent(Child, Original),
    forall(type(Child, C), ensure(type(Copy/Child, C))),
    (   repeats(Child, Earlier)
    ->  Next = Copy/Child-Earlier
    ;   copy_below(Child, Copy/Child, Next)
    ).

listed(X) :- X \= _/_.

image(Original, Copy, Y, Z) :-
    \+ parent(Original, Y),
    (   Y == Original
    ->  Z = Copy
    ;   parent(Y, Original)
    ->  Z = Copy/Y
    ;   Z = Y
    ).

ensure(Fact) :- ( call(Fact) -> true ; assertz(Fact) ).

denotation(Name, X) :- ( denotes(Name, Other) -> X = Other ; X = Name ).

derive(Statements) :-
    (   member(Statement, Statements),
        copy_term(Statement, Copy),
        ( Copy = (Head :- Body) -> true ; Head = Copy, Body = true ),
        is_hybrid(Head),
        matches(Body),
        Head =.. [Name|Names],
        maplist(denotation, Names, Elements),
        Fact =.. [Name|Elements],
        \+ derived(Fact)
    ->  assertz(derived(Fact)),
        derive(Statements)
    ;   true
    ).

is_hybrid(p(_)).
is_hybrid(q(_, _)).

matches(true).
matches((A, B)) :- matches(A), matches(B).
matches(X instance_of C) :- argument(X, Y), element(Y), is_in(Y, C).
matches(related(X, R, Y)) :- argument(X, From), argument(Y, To), element(From), filler(From, R, To).
matches(p(X)) :- argument(X, Y), derived(p(Y)).
matches(q(X, Y)) :- argument(X, From), argument(Y, To), derived(q(From, To)).

argument(X, Y) :- ( var(X) -> Y = X ; denotation(X, Y) ).

filler(X, inverse(R), Y) :- !, filler(Y, R, X).
filler(X, R and S, Y) :- !, filler(X, R, Y), filler(X, S, Y).
filler(X, chain([]), Y) :- !, X = Y.
filler(X, chain([R|Rs]), Z) :- !, filler(X, R, Y), filler(Y, chain(Rs), Z).
filler(X, R, Y) :- edge(X, R, Y).

count(X, R, C, N) :- aggregate_all(count, Y, ( filler(X, R, Y), is_in(Y, C) ), N).

is_in(_, thing) :- !.
is_in(X, C and D) :- !, is_in(X, C), is_in(X, D).
is_in(X, C or D) :- !, once(( is_in(X, C) ; is_in(X, D) )).
is_in(X, not C) :- !, \+ is_in(X, C).
is_in(X, R some C) :- !, once(( filler(X, R, Y), is_in(Y, C) )).
is_in(X, R only C) :- !, forall(filler(X, R, Y), is_in(Y, C)).
is_in(X, R value I) :- !, denotation(I, Y), once(filler(X, R, Y)).
is_in(X, at_least(N, R, C)) :- !, count(X, R, C, Count), Count >= N.
is_in(X, at_most(N, R, C)) :- !, count(X, R, C, Count), Count =< N.
is_in(X, one_of(Names)) :- !, once(( member(Name, Names), denotation(Name, X) )).
is_in(X, self(R)) :- !, once(filler(X, R, X)).
is_in(X, xsd:integer) :- !, integer(X).
is_in(X, xsd:string) :- !, string(X).
is_in(X, restrict(xsd:integer, Facets)) :- !, integer(X), forall(( member(F, Facets), F =.. [Order, N] ), call(Order, X, N)).
is_in(X, Name) :- once(type(X, Name)).

true_statement(C subclass_of D) :- !, forall(( element(X), is_in(X, C) ), is_in(X, D)).
true_statement(C equivalent_to D) :- !, true_statement(C subclass_of D), true_statement(D subclass_of C).
true_statement(disjoint([C, D])) :- !, true_statement(C subclass_of not D).
true_statement(R subrole_of S) :- !, forall(( element(X), filler(X, R, Y) ), filler(X, S, Y)).
true_statement(inverse_roles(R, S)) :- !, maplist(true_statement, [R subrole_of inverse(S), inverse(S) subrole_of R]).
true_statement(disjoint_roles([R, S])) :- !, \+ filler(_, R and S, _).
true_statement(domain(R, C)) :- !, true_statement(R some thing subclass_of C).
true_statement(range(R, C)) :- !, true_statement(thing subclass_of R only C).
true_statement(transitive(R)) :- !, true_statement(chain([R, R]) subrole_of R).
true_statement(functional(R)) :- !, true_statement(thing subclass_of at_most(1, R, thing)).
true_statement(inverse_functional(R)) :- !, true_statement(functional(inverse(R))).
true_statement(symmetric(R)) :- !, true_statement(R subrole_of inverse(R)).
true_statement(asymmetric(R)) :- !, true_statement(disjoint_roles([R, inverse(R)])).
true_statement(reflexive(R)) :- !, true_statement(thing subclass_of self(R)).
true_statement(irreflexive(R)) :- !, true_statement(self(R) subclass_of nothing).
true_statement(placeholder(I, C)) :- !, true_statement(I instance_of C).
true_statement(closed(I, R, Fillers)) :- !, true_statement(I instance_of R only one_of(Fillers)).
true_statement(not related(I, R, J)) :- !, true_statement(I instance_of not R value J).
true_statement(same([I, J])) :- !, denotation(I, X), denotation(J, X).
true_statement(different([I, J])) :- !, \+ true_statement(same([I, J])).
true_statement((Head :- Body)) :-
    !,
    term_variables(Body, Variables),
    forall(( matches(Body), ( is_hybrid(Head) -> true ; maplist(told, Variables) ) ), matches(Head)).
true_statement(Goal) :- \+ \+ matches(Goal).
