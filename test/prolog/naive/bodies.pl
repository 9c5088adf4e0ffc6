:- module(naive_bodies,
          [ body/3,                     % +Use, +Wanted, -Body
            helper_body/3,              % +Arguments, -Body, -When
            goal_concept/1,             % -Concept
            likely_goals/2,             % ?X, -Disjunctions
            quantified/4,               % +Variables, +Free, +Goal, -Closed
            conjunction/2               % +Goals, -Conjunction
          ]).
:- use_module(library(carin)).
:- use_module(library(occurs)).
:- use_module(dice).
:- use_module(vocabulary).

/** <module> Random bodies

A body is drawn in an order that Prolog could run, with the list of Variable-Type that are bound so far. Goals that
may come in any order are marked free(Goal), and some of them are then moved to the left of their binders.
*/

%!  body(+Use, +Wanted, -Body) is det.
%
%   Body binds the Variable-Type pairs of Wanted. Use is `called` for a hybrid rule, and otherwise `top`.

body(Use, Wanted, Body) :-
    phrase(( binders(Wanted, [], Bound0), further(80, Bound0, Bound), long_tail(Bound) ), Drawn),
    foldl(place, Drawn, [], Placed),
    ( Use == called -> exclude(among(Wanted), Bound, Own) ; Own = Bound ),
    phrase(maybe(12, too_early(Own, Placed)), Goals, Placed),
    conjunction(Goals, Body).

place(free(Goal), Before, After) :-
    chance(35),
    !,
    length(Before, Length),
    roll(0, Length, Roll),
    Position is Roll // 2,
    nth0(Position, After, Goal, Before).
place(Marked, Before, After) :-
    ( Marked = free(Goal) -> true ; Goal = Marked ),
    append(Before, [Goal], After).

%   A plain test that must not see what the goals to its right bind. A link might let the caller bind it.

too_early(Own, Goals) -->
    has(plain),
    { \+ ( member(Goal, Goals), ( Goal = (_ = _) ; Goal = same(_) ) ),
      pick(Own, X-Type),
      constant(Type, K),
      pick([X \== K, X \== K, var(X), K \== X, X @< K], Test)
    },
    [Test].

conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

binders([], Bound, Bound) --> [].
binders([X-Type|Wanted], Bound0, Bound) -->
    (   { contains_var(X, Bound0) }
    ->  { Bound1 = Bound0 }
    ;   binder(X, Type, Bound0, Bound1)
    ),
    binders(Wanted, Bound1, Bound).

further(Percent, Bound0, Bound) -->
    (   { chance(Percent) }
    ->  any([ 8-( test(Bound0), { Bound1 = Bound0 } ),
              2-atom_on(Bound0, Bound1),
              1-binder(_, i, Bound0, Bound1),
              1-( has(data), binder(_, v, Bound0, Bound1) ),
              2-( has(data), { bound(i, Bound0, X), pick(D, predicate(D, data_role, _), Role), Goal =.. [Role, X, V] },
                  [Goal], test([V-v]), { Bound1 = [V-v|Bound0] } ),
              1-first_of(Bound0, Bound1)
            ]),
        { Less is Percent - 30 },
        further(Less, Bound1, Bound)
    ;   { Bound = Bound0 }
    ).

%   So many disjunctions that the body cannot be multiplied out.

long_tail(Bound) -->
    (   has(disjunctions), { \+ has(many), \+ has(wide), chance(15), bound(i, Bound, X) }
    ->  { likely_goals(X, Goals) },
        Goals,
        any([ 3-( has(data), [d(X, V)], split(V) ), 1-disjunction(Bound) ])
    ;   []
    ).

likely_goals(X, Goals) :-
    roll(4, 6, Count),
    length(Goals, Count),
    maplist(likely(X), Goals).

likely(X, (A ; B)) :-
    pick([a(X), b(X), c(X)], A),
    pick([b(X), rare(X), rare(X), X instance_of a or rare], B).

bound(Type, Bound, X) :-
    include(subsumes_term(_-Type), Bound, Fitting),
    pick(Fitting, X-_).

among(Term, X-_) :-
    contains_var(X, Term).

%!  quantified(+Variables, +Free, +Goal, -Closed) is det.
%
%   Closed is Goal behind a `Var^` for each of Variables that is not in Free.

quantified([], _, Goal, Goal).
quantified([X|Xs], Free, Goal, Closed) :-
    quantified(Xs, Free, Goal, Inner),
    ( contains_var(X, Free) -> Closed = Inner ; Closed = X^Inner ).

%   Another bound variable, or a constant.

operand(Bound, X, Type, Y) :-
    exclude(among(X), Bound, Others),
    (   chance(75), bound(Type, Others, Y)
    ->  true
    ;   constant(Type, Y)
    ).

binder(X, Type, Bound0, Bound) -->
    any([ 16-atom_with(X, Type, Bound0, Bound),
          2-( { Bound = [X-Type|Bound0] }, has(plain), generator(Type, X) ),
          1-( has(plain), [X = Y], atom_with(Y, Type, Bound0, Bound1), { Bound = [X-Type|Bound1] } ),
          3-( { Bound = [X-Type|Bound0] }, derived(Type, X, Bound0) ),
          1-( { Bound = [X-Type|Bound0] }, has(disjunctions),
              { phrase(atom_with(X, Type, Bound0, _), [A]), phrase(atom_with(X, Type, Bound0, _), [B]) }, [(A ; B)] )
        ]).

atom_on(Bound0, Bound) -->
    { pick(Bound0, X-Type) },
    atom_with(X, Type, Bound0, Bound).

%   A goal of a concept, a role or a hybrid predicate that has X. One that shares a bound variable is favoured.

atom_with(X, i, Bound, [X-i|Bound]) -->
    { chance(8), goal_concept(C) },
    !,
    [X instance_of C].
atom_with(X, Type, Bound0, Bound) -->
    { ( Bound0 \== [], \+ contains_var(X, Bound0), chance(75) -> Shape = [_, _] ; true ),
      recent(P-Ts-N, ( predicate(P, Kind, Ts), Kind \= helper(_), Ts = Shape, nth1(N, Ts, Type) ), Name-Types-Position),
      same_length(Types, Arguments),
      nth1(Position, Arguments, X),
      ( contains_var(X, Bound0) -> Bound1 = Bound0 ; Bound1 = [X-Type|Bound0] ),
      foldl(argument(X, Bound0), Arguments, Types, Bound1, Bound),
      Goal =.. [Name|Arguments]
    },
    [Goal].

argument(X, Earlier, Y, Type, Bound0, Bound) :-
    (   Y == X
    ->  Bound = Bound0
    ;   ( contains_var(X, Earlier) -> chance(25) ; chance(85) ),
        bound(Type, Earlier, Z),
        ( Z \== X ; Type == i, chance(20) )
    ->  Y = Z, Bound = Bound0
    ;   chance(12)
    ->  constant(Type, Y), Bound = Bound0
    ;   Bound = [Y-Type|Bound0]
    ).

goal_concept(C) :-
    recent(P, predicate(P, concept, _), A),
    pick([a, b, c], B),
    pick([r, r, s, inverse(r)], R),
    data_range(Range),
    constant(i, I),
    (   has(data), chance(30)
    ->  pick([d some Range, r some d some Range], C)
    ;   pick([A or B, A or B, A and B, R some A, R some A, R some thing, r some R some B, r value I], C)
    ).

generator(i, X) --> { some_constants(i, Names) }, any([2-[member(X, Names)], 1-[row(X, _)]]).
generator(v, X) -->
    { some_constants(v, Values), roll(0, 2, Least), Most is Least + 2 },
    any([2-[member(X, Values)], 2-( { \+ has(strings) }, [between(Least, Most, X)] ), 1-( has(data), [row(_, X)] )]).

some_constants(Type, [A, B|More]) :-
    constant(Type, A),
    constant(Type, B),
    ( Type == i, has(strangers), chance(70) -> More = [zed] ; More = [] ).

%   The result depends on whether X is bound, so it is never an argument of the head, nor of a call that waits.

first_of(Bound, Bound) -->
    has(plain),
    { some_constants(i, Names) },
    [once(member(X, Names))],
    ( { phrase(atom_with(X, i, [X-i|Bound], _), [Goal]) } -> [Goal] ; [] ).

derived(i, X, Bound) --> has(aliases), { bound(i, Bound, Y) }, [same([X, Y])].
derived(v, X, Bound) -->
    { bound(v, Bound, Y) },
    any([ 2-( has(plain), [integer(Y), Y < 5, X is Y + 1] ),
          1-( has(plain), [integer(Y), X is Y mod 3] ),
          1-( { \+ has(strings) }, [Y < 5, swrlb:add(X, Y, 1)] ),
          3-( { predicate(next, _, _) }, [free(next(Y, X))] )
        ]).

test(Bound) -->
    any([ 6-helper_call(Bound),
          4-comparison(Bound),
          4-( has(plain), plain_test(Bound) ),
          5-( has(negation), negation(Bound) ),
          4-( has(asking), asking(Bound) ),
          3-( has(disjunctions), disjunction(Bound) ),
          3-( has(different), identity(different, Bound) ),
          1-( has(aliases), identity(same, Bound) ),
          2-( has(data), { bound(v, Bound, V) }, any([1-[listed(V)], 1-split(V), 1-by_cases(V)]) ),
          2-closed_atom(Bound)
        ]).

%   Its new variables are not used again.

closed_atom(Bound) --> atom_on(Bound, _).

helper_call(Bound) -->
    { recent(P-W-Ts, ( predicate(P, helper(W), Ts), P \== next, forall(member(T, Ts), memberchk(_-T, Bound)) ),
             Name-When-[Type|Types]),
      bound(Type, Bound, X),
      maplist(operand(Bound, X), Types, Ys),
      Goal =.. [Name, X|Ys]
    },
    ( { When == any } -> [free(Goal)] ; [Goal] ).

comparison(Bound) -->
    { bound(v, Bound, X),
      ( operand(Bound, X, v, Y), var(Y) -> true ; limit(Y) ),
      pick([ X < Y, X =< Y, X > Y, X >= Y, Y < X, X =:= Y, X =\= Y,
             free(swrlb:lessThan(X, Y)), free(swrlb:greaterThanOrEqual(X, Y)), free(swrlb:notEqual(X, Y)),
             free(swrlb:equal(Y, X))
           ], Goal)
    },
    % Prolog's comparisons of two strings raise an error.
    ( has(strings), { var(Y), Goal \= free(_) } -> [integer(Y), Goal] ; [Goal] ).

%   Two ranges that cover all numbers, or just miss one.

split(V) -->
    { limit(N), pick([V >= N, V >= N, V > N], Above) },
    [(V < N ; Above)].

by_cases(V) -->
    has(plain),
    { limit(N), limit(M), pick([V < N, V >= N, V =:= N, integer(V)], If), pick([true, true, V > M], Then),
      pick([true, fail, V =< M, V > M], Else) },
    % Prolog's comparison of a string raises an error.
    ( has(strings) -> [integer(V)] ; [] ),
    [(If -> Then ; Else)].

plain_test(Bound) -->
    any([3-term_test(Bound), 1-user_test(Bound)]).

term_test(Bound) -->
    { pick(Bound, X-Type),
      operand(Bound, X, Type, Y),
      pick([X \= Y, X \== Y, X \== Y, X @< Y, X @>= Y, X == Y], Goal)
    },
    [Goal].

user_test(Bound) -->
    any([ 1-( { bound(v, Bound, V) }, [odd(V)] ),
          1-( { bound(i, Bound, X), some_constants(i, Names),
                pick([early(X), memberchk(X, Names), once(row(X, _))], Goal) },
              [Goal] )
        ]).

negation(Bound) -->
    { phrase(atom_on(Bound, Inner), [Atom]),
      phrase(maybe(20, any([1-comparison(Inner), 1-closed_atom(Inner)])), Marked),
      maplist(unmarked, Marked, More),
      conjunction([Atom|More], Goal),
      ( chance(70) -> term_variables(Goal, Variables), quantified(Variables, Bound, Goal, Closed) ; Closed = Goal ),
      note(asked)
    },
    [free(\+ Closed)].

asking(Bound) -->
    { bound(i, Bound, X), note(asked) },
    any([ 2-( { recent(P, ( predicate(P, Kind, [i]), Kind \= helper(_) ), Name), If =.. [Name, X],
                pick([fail-true, fail-true, true-fail, (X \== i1)-(X == i1)], Then-Else) },
              [(dl_query(If) -> Then ; Else)] ),
          1-( { recent(P, ( predicate(P, Kind, [i, _]), Kind \= helper(_) ), Name), Goal =.. [Name, X, _],
                roll(1, 2, K), pick([N >= K, N < K, N =:= K], Test) },
              [aggregate_all(count, dl_query(Goal), N), Test] ),
          1-( { pick([r, s], R), pick([a, b, c], C), Edge =.. [R, X, Y], Type =.. [C, Y],
                pick([fail-true, true-fail], Then-Else) },
              [(Edge, Type -> Then ; Else)] )
        ]).

disjunction(Bound) -->
    { branch(Bound, A), branch(Bound, B) },
    [(A ; B)].

branch(Bound, Branch) :-
    phrase(any([3-closed_atom(Bound), 2-test(Bound)]), Marked),
    maplist(unmarked, Marked, Goals),
    conjunction(Goals, Branch).

unmarked(Marked, Goal) :-
    ( Marked = free(Goal) -> true ; Goal = Marked ).

identity(Which, Bound) -->
    { bound(i, Bound, X), operand(Bound, X, i, Y), Goal =.. [Which, [X, Y]] },
    ( { Which == different } -> [free(Goal)] ; [Goal] ).

%!  helper_body(+Arguments, -Body, -When) is det.
%
%   Body tests all of Arguments, which are Variable-Type.

helper_body(Arguments, Body, When) :-
    once(( repeat,
           phrase(helper_goals(Arguments, When), Marked),
           forall(member(X-_, Arguments), contains_var(X, Marked))
         )),
    maplist(unmarked, Marked, Goals),
    conjunction(Goals, Body).

helper_goals(Arguments, When) -->
    any([ 4-( term_test(Arguments), { When = any } ),
          4-( comparison(Arguments), { When = any } ),
          3-( has(negation), negation(Arguments), { When = any } ),
          2-( user_test(Arguments), ( { Arguments = [_] } -> { When = any } ; term_test(Arguments), { When = late } ) ),
          2-( helper_call(Arguments), { Arguments = [_] -> When = any ; When = late } ),
          1-( { Arguments = [X-i], When = any }, term_test(Arguments), closed_atom(Arguments) ),
          1-( { Arguments = [X-i], some_constants(i, Names), When = any }, [once(member(X, Names))] ),
          1-( { Arguments = [X-Type, Y-Type], When = late }, [X = Y] )
        ]).
