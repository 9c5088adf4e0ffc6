:- module(carin_repair_solver,
          [ new_solver/2,               % +Steps, -Solver
            all_plans/1,                % -Queue
            count_clause/2,             % +Count, -Clause
            next_plan/6                 % +Solver, +Clauses, +Excluded, +Queue0, -Plan, -Queue
          ]).
:- set_module(base(system)).
:- autoload(library(apply), [convlist/3, exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- autoload(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- autoload(library(heaps), [add_to_heap/4, get_from_heap/4, singleton_heap/3]).
:- autoload(library(lists), [append/2, append/3, member/2, min_member/2]).
:- autoload(library(ordsets), [ord_disjoint/2, ord_subset/2]).
:- autoload(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).

/** <module> The cheapest sets of changes that satisfy some clauses

A plan is an ordered set of changes. A clause is Ifs-Thens: a plan that has all of Ifs has one of Thens. The search is a
hitting-set tree. Clauses that share no change are solved apart, and each such part only once, so independent problems
add to the work and do not multiply it. Nothing here asks the knowledge base.
*/

%!  new_solver(+Steps:positive_integer, -Solver) is det.
%
%   Solver throws gave_up(Reason) when one call has branched more than Steps times.

new_solver(Steps, solver(Solved, Steps, 0)) :-
    trie_new(Solved).

%!  all_plans(-Queue) is det.
%
%   A queue divides the plans that are left by assumptions, and has a lower bound on the cost of each share. So it
%   stays right while clauses are added, but not if one is weakened.

all_plans(Queue) :-
    singleton_heap(Queue, 0-0, []).

%!  count_clause(+Count, -Clause) is nondet.
%
%   With these clauses, a Then may be at_least(N, Changes).

count_clause(at_least(Most, All), [at_least(N, Changes)]-Thens) :-
    append(_, Changes, All),
    between(1, Most, N),
    (   Changes = [Change|Rest]
    ->  ( Thens = [Change, at_least(N, Rest)] ; N > 1, Fewer is N - 1, Thens = [at_least(Fewer, Rest)] )
    ;   Thens = []
    ).

%!  next_plan(+Solver, +Clauses:list, +Excluded:list, +Queue0, -Plan:list, -Queue) is semidet.
%
%   Plan is the cheapest that satisfies Clauses and contains none of the plans Excluded. It stays in Queue. A
%   clause may be lazy(Clause), which suits one that rules out only a few plans.

next_plan(Solver, Clauses, Excluded, Queue0, Plan, Queue) :-
    nb_setarg(3, Solver, 0),
    exclude(subsumes_term(lazy(_)), Clauses, Eager),
    findall(Clause, ( member(Old, Excluded), Clause = Old-[] ; member(lazy(Clause), Clauses) ), Lazy),
    next(Solver, Eager, Lazy, Queue0, Plan, Queue).

% A lazy clause would tie all the parts together. It divides a share only once the cheapest plan there breaks it.
next(Solver, Clauses, Lazy, Queue0, Plan, Queue) :-
    get_from_heap(Queue0, Bound-_, Assumed, Queue1),
    step(Solver),
    append(Assumed, Clauses, All),
    (   cheapest(All, Solver, Cost-Changes)
    ->  exclude(subsumes_term(at_least(_, _)), Changes, Made),
        sort(Made, Found),
        (   Cost > Bound
        ->  add_to_heap(Queue1, Cost-0, Assumed, Queue2)
        ;   member(Ifs-Thens, Lazy),
            ord_subset(Ifs, Found),
            ord_disjoint(Thens, Found)
        ->  findall(Way-Other,
                    ( member(If, Ifs), Way-Other = ([If]-[])-([]-[If])
                    ; member(Then, Thens), Way-Other = ([]-[Then])-([Then]-[])
                    ),
                    Ways),
            divide(Ways, Assumed, Cost, Queue1, Queue2)
        ;   add_to_heap(Queue1, Cost-0, Assumed, Queue2),
            Plan = Found
        )
    ;   Queue2 = Queue1
    ),
    ( nonvar(Plan) -> Queue = Queue2 ; next(Solver, Clauses, Lazy, Queue2, Plan, Queue) ).

% Each way to satisfy a clause comes with its opposite, which the later shares assume.
divide([], _, _, Queue, Queue).
divide([Way-Opposite|Ways], Assumed, Cost, Queue0, Queue) :-
    (   memberchk(Opposite, Assumed)
    ->  divide(Ways, Assumed, Cost, Queue0, Queue)
    ;   add_to_heap(Queue0, Cost-1, [Way|Assumed], Queue1),
        divide(Ways, [Opposite|Assumed], Cost, Queue1, Queue)
    ).

% Length counts before the number of retractions. A value is a part of its `set`.
cost(retract(_), 0x1000001).
cost(set(_), 0x1000000).
cost(accept(_), 0x1000000).
cost(value(_, _), 0).
cost(at_least(_, _), 0).

with(Change, Cost0-Changes, Cost-[Change|Changes]) :-
    cost(Change, Own),
    Cost is Cost0 + Own.

cheapest(Clauses, Solver, Best) :-
    \+ memberchk([]-[], Clauses),
    findall(Change, member([]-[Change], Clauses), In),
    findall(Change, member([Change]-[], Clauses), Out),
    (   In-Out \== []-[]
    ->  assuming(In, Out, Clauses, Solver, Best)
    ;   memberchk([]-_, Clauses)
    ->  pairs_values(Clauses, Lists),
        append(Lists, Offered),
        lookup(Offered, Possible),
        include(may_apply(Possible), Clauses, Live),
        parts(Live, Parts),
        foldl(add_part(Solver), Parts, 0-[], Best)
    ;   Best = 0-[]
    ).

may_apply(Possible, Ifs-_) :-
    maplist(is_in(Possible), Ifs).

assuming(In, Out, Clauses, Solver, Best) :-
    sort(In, Made),
    lookup(Made, True),
    lookup(Out, False),
    \+ ( member(Change, Made), is_in(False, Change) ),
    convlist(reduced(True, False), Clauses, Left),
    cheapest(Left, Solver, Rest),
    foldl(with, Made, Rest, Best).

reduced(True, False, Ifs0-Thens0, Ifs-Thens) :-
    \+ ( member(Then, Thens0), is_in(True, Then) ),
    \+ ( member(If, Ifs0), is_in(False, If) ),
    exclude(is_in(True), Ifs0, Ifs),
    exclude(is_in(False), Thens0, Thens).

lookup(Keys, Table) :-
    sort(Keys, Sorted),
    findall(Key-_, member(Key, Sorted), Pairs),
    ord_list_to_assoc(Pairs, Table).

is_in(Table, Key) :-
    get_assoc(Key, Table, _).

% Each change has a variable, and a clause unifies those of its changes.
parts(Clauses, Parts) :-
    findall(Change, ( member(Ifs-Thens, Clauses), ( member(Change, Ifs) ; member(Change, Thens) ) ), Changes),
    lookup(Changes, Table),
    maplist(joined(Table), Clauses, Pairs),
    pairs_keys(Pairs, Marks),
    numbervars(Marks, 0, _),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Parts).

joined(Table, Ifs-Thens, Mark-(Ifs-Thens)) :-
    append(Ifs, Thens, Changes),
    maplist(marked(Table, Mark), Changes).

marked(Table, Mark, Change) :-
    get_assoc(Change, Table, Mark).

add_part(Solver, Part, Cost0-Changes0, Cost-Changes) :-
    arg(1, Solver, Solved),
    variant_sha1(Part, Key),
    (   trie_lookup(Solved, Key, Best)
    ->  true
    ;   branch(Part, Solver, Best),
        trie_insert(Solved, Key, Best)
    ),
    Best = Own-More,
    Cost is Cost0 + Own,
    append(More, Changes0, Changes).

branch(Part, Solver, Best) :-
    findall(Length-Thens, ( member([]-Thens, Part), length(Thens, Length) ), Open),
    (   min_member(_-Choices, Open)
    ->  step(Solver),
        findall(Found, ( append(Out, [In|_], Choices), assuming([In], Out, Part, Solver, Found) ), All),
        ( keysort(All, [First|_]) -> Best = First ; Best = none )
    ;   Best = 0-[]
    ).

step(Solver) :-
    Solver = solver(_, Most, Steps),
    (   Steps < Most
    ->  Next is Steps + 1,
        nb_setarg(3, Solver, Next)
    ;   throw(gave_up('the search for a repair reached its limit'))
    ).
