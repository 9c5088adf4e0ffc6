:- module(naive_program,
          [ load_program/1,             % +Statements
            statement/1,                % ?Statement
            hybrid_rule/2,              % ?Head, ?Goals
            safe_rule/2,                % ?Head, ?Goals
            tested/2,                   % ?Name, ?Position
            query_goals/2,              % +Query, -Goals
            answer_variables/2,         % +Query, -Variables
            is_unique/1,                % +Name
            spend/1,                    % +Work
            out_of_scope/1              % +Why
          ]).
:- use_module(library(carin)).
:- use_module(library(occurs)).

/** <module> The program that the naive evaluator works on

A body becomes a list of these goals:

  | instance(X, C), related(X, R, Y), same(X, Y), different(X, Y) | as in the language                      |
  | hybrid(Atom), or(Goals, Goals)                                | likewise                                |
  | compares(Test, A, B), swrl(Inputs, Goal)                      | a comparison; a built-in                |
  | plain(Variables, Goal)                                        | a plain goal that asks nothing          |
  | yes(Shared, Goals), no(Shared, Goals)                         | Goals have an answer, or have none      |
  | fails(Test)                                                   | a comparison or a type test is false    |
  | count(Shared, Goals, N)                                       | they have N answers                     |

Beside the library's statements there are unique_names(Which), stranger(Name) for a name that only plain goals and
questions have, `identities` if a goal needs to know which names differ, and `narrowing` if plain goals see an unknown
value where comparisons leave it finitely many possibilities.
*/

:- dynamic statement/1, hybrid_rule/2, safe_rule/2, tested/2.

load_program(Statements) :-
    maplist(retractall, [statement(_), hybrid_rule(_, _), safe_rule(_, _), tested(_, _)]),
    nb_setval(naive_work, 0),
    forall(( member(S, Statements), S \= (_ :- _) ), assertz(statement(S))),
    forall(member((Head :- Body), Statements), add_rule(Head, Body)),
    note_tests.

add_rule(Head, Body) :-
    phrase(goals(Head, _), [Conclusion]),
    phrase(goals(Body, Head-Body), Goals),
    (   Conclusion = hybrid(_)
    ->  assertz(hybrid_rule(Head, Goals))
    ;   assertz(safe_rule(Conclusion, Goals))
    ).

query_goals(Query, Goals) :-
    phrase(goals(Query, Query), Goals).

answer_variables(Query, Variables) :-
    term_variables(Query, All),
    exclude(is_local(Query), All, Variables).

is_local(Query, V) :-
    sub_term(Part, Query),
    nonvar(Part),
    (   Part = W^_
    ->  W == V
    ;   Part = (\+ _),
        \+ is_shared(Part, Query, V)
    ),
    !.

goals((A, B), Whole) --> !, goals(A, Whole), goals(B, Whole).
goals(_^A, Whole) --> !, goals(A, Whole).
goals(Goal, Whole) --> { once(goal(Goal, Whole, Parsed)) }, [Parsed].

goal((Condition -> Then ; Else), Whole, or([Holds|Thens], [Fails|Elses])) :-
    ( Condition = dl_query(If) -> true ; If = Condition ),
    asked(If, Whole, Shared, Ifs),
    (   Ifs = [Holds], ( Holds = compares(_, _, _) ; Holds = plain(_, integer(_)) )
    ->  Fails = fails(Holds)
    ;   Holds = yes(Shared, Ifs), Fails = no(Shared, Ifs)
    ),
    phrase(goals(Then, Whole), Thens),
    phrase(goals(Else, Whole), Elses).
goal((A ; B), Whole, or(As, Bs)) :- phrase(goals(A, Whole), As), phrase(goals(B, Whole), Bs).
goal(\+ A, Whole, no(Shared, As)) :- asked(A, Whole, Shared, As).
goal(aggregate_all(count, dl_query(A), N), Whole, count(Shared, As, N)) :- asked(A, Whole, Shared, As).
goal(X instance_of C, _, instance(X, C)).
goal(related(X, R, Y), _, related(X, R, Y)).
goal(same([X, Y]), _, same(X, Y)).
goal(different([X, Y]), _, different(X, Y)).
goal(swrlb:add(Sum, A, B), _, swrl([A, B], plain([A, B, Sum], (number(A), Sum is A + B)))).
goal(swrlb:Goal, _, swrl([A, B], compares(Test, A, B))) :- Goal =.. [Test, A, B].
goal(Goal, _, compares(Test, A, B)) :-
    Goal =.. [Test, A, B],
    memberchk(Test, [<, =<, >, >=, =:=, =\=]),
    \+ compound(A),
    \+ compound(B).
goal(Goal, _, instance(X, C)) :- Goal =.. [C, X], statement(concept(C)).
goal(Goal, _, related(X, R, Y)) :- Goal =.. [R, X, Y], ( statement(role(R)) ; statement(data_role(R)) ).
goal(Goal, _, hybrid(Goal)) :- functor(Goal, Name, Arity), statement(hybrid(Name/Arity)).
goal(Goal, _, plain(Variables, Goal)) :- term_variables(Goal, Variables).

asked(Goal, Whole, Shared, Goals) :-
    term_variables(Goal, Variables),
    include(is_shared(Goal, Whole), Variables, Shared),
    phrase(goals(Goal, Whole), Goals).

is_shared(Part, Whole, V) :-
    occurrences_of_var(V, Part, Inside),
    occurrences_of_var(V, Whole, Everywhere),
    Everywhere > Inside,
    once(outside_negations(V, Whole)).

outside_negations(V, Term) :-
    (   var(Term)
    ->  Term == V
    ;   compound(Term), Term \= (\+ _), arg(_, Term, Argument), outside_negations(V, Argument)
    ).

%!  tested(?Name, ?Position) is nondet.
%
%   A rule of the hybrid predicate would test that argument while it is unbound.

note_tests :-
    (   hybrid_rule(Head, Goals),
        Head =.. [Name|Arguments],
        nth1(Position, Arguments, V),
        var(V),
        \+ tested(Name, Position),
        include(contains_var(V), Goals, [First|Others]),
        (   First = plain(_, _)
        ->  \+ binds(First, V)
        ;   \+ ( member(Goal, [First|Others]), binds(Goal, V) )
        )
    ->  assertz(tested(Name, Position)),
        note_tests
    ;   true
    ).

binds(instance(X, _), V) :- X == V.
binds(related(X, _, Y), V) :- contains_var(V, X-Y).
binds(same(X, Y), V) :- contains_var(V, X-Y).
binds(hybrid(Atom), V) :- Atom =.. [Name|Arguments], nth1(N, Arguments, X), X == V, \+ tested(Name, N).
binds(or(As, Bs), V) :- member(A, As), binds(A, V), member(B, Bs), binds(B, V).
binds(swrl(_, Goal), V) :- binds(Goal, V).
binds(plain(_, Goal), V) :- gives(Goal, Given), contains_var(V, Given).

gives(X = Y, X-Y).
gives(X is _, X).
gives((_, X is _), X).
gives(member(X, _), X).
gives(memberchk(X, _), X).
gives(once(Goal), Given) :- gives(Goal, Given).
gives(between(_, _, X), X).
gives(row(X, Y), X-Y).

%!  is_unique(+Name) is semidet.

is_unique(Name) :-
    atom(Name),
    \+ statement(placeholder(Name, _)),
    \+ sub_atom(Name, 0, _, _, '_:'),
    (   statement(unique_names(Which))
    ->  Which == all
    ;   \+ sub_atom(Name, _, _, _, :)
    ).

%!  spend(+Work) is det.
%
%   Counts steps and not time, so that a seed means the same on every machine.

spend(Work) :-
    nb_getval(naive_work, Before),
    After is Before + Work,
    nb_setval(naive_work, After),
    (   After > 40_000
    ->  out_of_scope(work)
    ;   true
    ).

%!  out_of_scope(+Why)
%
%   The evaluator has no verdict on this program. That never depends on what the engine answers.

out_of_scope(Why) :-
    throw(out_of_scope(Why)).
