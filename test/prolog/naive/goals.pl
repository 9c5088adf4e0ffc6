:- module(naive_goals,
          [ conclusion/3,               % +Side, +World, -Conclusion
            certain/4,                  % +Side, +Variables, +Goals, -Answers
            set_bound/2,                % +Side, +Bound
            is_bound/1,                 % +Placeholder
            is_far/1                    % +Value
          ]).
:- use_module(library(occurs)).
:- use_module(program).
:- use_module(worlds).

/** <module> Goals, from left to right in one world, and in all

What a goal asks of the whole knowledge base is judged by two bounds: `lower` gives the answers that are sure, and
`upper` those that are possible. A negation on one side asks the other. A bound is `unknown`, every(Worlds) or
some(Worlds). While the next upper bound is sought it is `growing`, so that no plain goal's answer supports itself.
*/

:- dynamic bound/2.
:- table derived/4, has_answer/2.

set_bound(Side, Bound) :-
    abolish_all_tables,
    retractall(bound(Side, _)),
    assertz(bound(Side, Bound)).

opposite(lower, upper).
opposite(upper, lower).
opposite(growing, lower).

%!  certain(+Side, +Variables, +Goals, -Answers) is det.

certain(Side, Variables, Goals, Answers) :-
    bound(Side, Bound),
    (   Bound = every([World|Worlds])
    ->  answers_in(Side, Variables, Goals, World, First),
        foldl(also_in(Side, Variables, Goals), Worlds, First, Answers)
    ;   Bound = some(Worlds),
        maplist(answers_in(Side, Variables, Goals), Worlds, Sets),
        ord_union(Sets, Answers)
    ).

also_in(_, _, _, _, [], []) :- !.
also_in(Side, Variables, Goals, World, Before, After) :-
    answers_in(Side, Variables, Goals, World, Here),
    ord_intersection(Before, Here, After).

answers_in(Side, Variables, Goals, World, Answers) :-
    findall(Answer, ( holds(Side, World, Goals), maplist(answer_part(World), Variables, Answer) ), Found),
    sort(Found, Answers).

answer_part(World, X, Part) :-
    some_name(World, X),
    X \= unnamed(_, _),
    \+ is_far(X),
    actual(X, Part).

%!  is_far(+Value) is semidet.
%
%   Value stands for the infinitely many that the program does not mention.

is_far(vague(V)) :-
    (   number(V)
    ->  abs(V) >= 1000
    ;   sub_string(V, 0, _, _, "far")
    ).

%!  conclusion(+Side, +World, -Conclusion) is nondet.
%
%   A DL-safe rule concludes it.

conclusion(Side, World, Head) :-
    safe_rule(Head, Goals),
    term_variables(Head, Concluded),
    term_variables(Goals, Variables),
    holds(Side, World, Goals),
    none_unnamed(Variables),
    maplist(some_name(World), Concluded).

some_name(World, X) :-
    (   var(X)
    ->  fact(World, name(X)),
        \+ is_replaced(World, X)
    ;   true
    ).

%!  is_bound(+Placeholder) is semidet.
%
%   A program has one placeholder at most, so any other name is an individual's.

is_bound(Placeholder) :-
    ( statement(same([Placeholder, Other])) ; statement(same([Other, Placeholder])) ),
    Other \== Placeholder,
    !.

%   A world that is in no bound is still being built, by the DL-safe rules.

is_replaced(World, Name) :-
    atom(Name),
    \+ \+ statement(placeholder(Name, _)),
    (   is_bound(Name)
    ;   bound(_, every(Worlds)),
        memberchk(World, Worlds),
        other_name(World, Name, Other),
        forall(member(Any, Worlds), fact(Any, same(Name, Other)))
    ),
    !.

other_name(World, Name, Other) :-
    fact(World, same(Name, Other)),
    Other \== Name,
    fact(World, name(Other)).

%   No variable keeps the name of a placeholder that is a named individual.

shown(World, Term, Shown) :-
    (   is_replaced(World, Term)
    ->  other_name(World, Term, Shown)
    ;   Shown = Term
    ).

with_shown_names(World, Written, Goal) :-
    (   statement(placeholder(Name, _)), contains_var(Name, Written), is_replaced(World, Name)
    ->  other_name(World, Name, Other),
        mapsubterms(renamed(Name, Other), Written, Goal)
    ;   Goal = Written
    ).

renamed(Name, Other, Term, Other) :-
    Term == Name.

holds(Side, World, Goals) :-
    holds(Side, World, Goals, Open),
    must(Open == []).

%   Open are the variables that plain goals saw and that are still unbound. They too must come to be names or values.

holds(Side, World, Goals, Open) :-
    phrase(solve(Goals, Side, World), Seen),
    none_unnamed(Seen),
    term_variables(Seen, Open).

none_unnamed(Terms) :-
    \+ ( member(Term, Terms), subsumes_term(unnamed(_, _), Term) ).

%   Neither unnamed nor vague.

particular(Terms) :-
    \+ ( member(Term, Terms), compound(Term) ).

solve([], _, _) --> !.
solve(Goals, Side, World) -->
    { spend(1),
      once(( select(Goal, Goals, Rest), \+ waits(Goal) ; Goals = [Goal|Rest] ))
    },
    (   { Goal = or(As, Bs) }
    ->  { member(Branch, [As, Bs]), append(Branch, Rest, Next) },
        solve(Next, Side, World)
    ;   { term_variables(Goal, Variables), copy_term(Variables-Goal, Found-Copy) },
        step(Copy, Side, World),
        { maplist(shown(World), Found, Variables) },
        solve(Rest, Side, World)
    ).

waits(no(Shared, _)) :- \+ ground(Shared).
waits(swrl(Inputs, _)) :- \+ ground(Inputs).
waits(different(X, Y)) :- \+ ground(X-Y).
waits(same(X, Y)) :- var(X), var(Y).
waits(hybrid(Atom)) :- functor(Atom, Name, _), tested(Name, N), arg(N, Atom, X), var(X).

step(instance(X, C), _, W) --> { among_known(W, [X], instance(W, X, C)) }.
step(related(X, R, Y), _, W) --> { among_known(W, [X, Y], related(W, X, R, Y)) }.
step(same(X, Y), _, W) --> { among_known(W, [X, Y], ( X = Y, fact(W, thing(X)) ; fact(W, same(X, Y)) )) }.
step(different(X, Y), _, W) --> { must(( atom(X), atom(Y) )), differ(W, X, Y) }.
step(hybrid(Atom), _, W) --> { mapargs(actual, Atom, Told), fact(W, told(Told)) }.
step(hybrid(Atom), Side, W) -->
    { \+ \+ hybrid_rule(Atom, _), world_size(W, Size), mapargs(shown(W), Atom, Call), derived(Side, W-Size, Call, Open) },
    seen(Open).
step(swrl(_, Goal), Side, W) --> step(Goal, Side, W).
step(compares(Test, A, B), _, _) --> { must(ground(A-B)), compares(Test, A, B) }.
step(fails(compares(Test, A, B)), _, _) --> { must(ground(A-B)), comparable(A, B), \+ compares(Test, A, B) }.
step(fails(plain(_, integer(X))), _, _) --> { actual(X, Value), \+ integer(Value) }.
step(plain(_, integer(X)), _, _) --> { nonvar(X), X = vague(Value) }, !, { integer(Value) }.
step(plain(_, X = Y), _, _) --> { sub_term(Side, X-Y), subsumes_term(vague(_), Side) }, !, { X = Y }.
step(plain(Variables, Written), _, W) -->
    { particular(Variables), with_shown_names(W, Written, Goal),
      catch(naive_plain:Goal, error(instantiation_error, _), out_of_scope(instantiation)) },
    seen(Variables).
step(yes(Shared, Goals), Side, _) --> { must(ground(Shared)), particular(Shared), has_answer(Side, Goals) }.
step(no(Shared, Goals), Side, W) -->
    { term_variables(Shared, Unbound), maplist(some_name(W), Unbound), particular(Shared),
      opposite(Side, Other), \+ has_answer(Other, Goals)
    }.
step(count(Shared, Goals, N), Side, _) -->
    { must(ground(Shared)), particular(Shared), ( Side == lower -> Wider = upper ; Wider = Side ),
      count(lower, Goals, Least), count(Wider, Goals, Most),
      ( Least == Most -> N = Least ; Side \== lower, between(0, 9, N) )
    }.

seen(Terms, List, Rest) :-
    append(Terms, Rest, List).

must(Condition) :-
    (   call(Condition)
    ->  true
    ;   out_of_scope(instantiation)
    ).

%   A stranger is an individual to a goal that is given it, and no goal finds it.

among_known(World, Terms, Goal) :-
    findall(S, ( statement(stranger(S)), \+ fact(World, name(S)), free_of_var(S, Terms) ), Hidden),
    call(Goal),
    \+ ( member(Stranger, Hidden), memberchk(Stranger, Terms) ).

%   A world grows while it is built, so its size is part of the key.

derived(Side, World-_, Head, Open) :-
    hybrid_rule(Head, Goals),
    holds(Side, World, Goals, Open).

has_answer(Side, Goals) :-
    (   bound(Side, unknown)
    ->  Side \== lower
    ;   certain(Side, [], Goals, [_])
    ).

count(Side, Goals, Count) :-
    (   bound(Side, unknown)
    ->  ( Side == lower -> Count = 0 ; Count = 9 )   % Counts are compared with smaller numbers only.
    ;   term_variables(Goals, Variables),
        certain(Side, Variables, Goals, Answers),
        length(Answers, Length),
        Count is min(Length, 9)
    ).

comparable(A, B) :-
    ( A = vague(_) -> number(B) ; B = vague(_) -> number(A) ; true ).

compares(Test, A, B) :-
    comparable(A, B),
    actual(A, X),
    actual(B, Y),
    (   number(X), number(Y)
    ->  ( builtin(Test, Numeric, _) -> call(Numeric, X, Y) ; call(Test, X, Y) )
    ;   string(X), string(Y)
    ->  ( builtin(Test, _, Textual) -> call(Textual, X, Y) ; out_of_scope(type) )
    ;   Test == notEqual
    ).

builtin(equal, =:=, ==).
builtin(notEqual, =\=, \==).
builtin(lessThan, <, @<).
builtin(greaterThanOrEqual, >=, @>=).
