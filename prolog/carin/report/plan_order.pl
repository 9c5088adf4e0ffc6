:- module(carin_plan_order,
          [ arrange/4                   % +Count, +Edges, -Sequence, -Order
          ]).
:- set_module(base(system)).
:- autoload(library(apply), [foldl/4, include/3, maplist/3]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(lists), [member/2, nth1/3]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> The steps of a plan, put in order

Steps are numbered from 0, and a set of them is the bits of an integer.
*/

%!  arrange(+Count:nonneg, +Edges:list(pair), -Sequence:list, -Order:list(pair)) is det.
%
%   In Sequence a step comes right before the first step that needs it, and one that nothing follows comes as early as
%   it can. A cycle is entered at its first step. Order is as in plan/3.

arrange(Count, Edges, Sequence, Order) :-
    Last is Count - 1,
    findall(N, between(0, Last, N), Nodes),
    findall(B-A, member(A-B, Edges), Backwards),
    maplist(adjacency(Nodes), [Edges, Backwards], [After, Before]),
    include(is_follow_up(After, Before), Nodes, FollowUps),
    phrase(visit_all(Nodes, Before-FollowUps, 0, _), Sequence),
    findall(N-Position, nth1(Position, Sequence, N), Pairs),
    list_to_assoc(Pairs, Positions),
    findall(P-Q,
            ( member(A, Sequence), next(After, Before, A, B), get_assoc(A, Positions, P), get_assoc(B, Positions, Q) ),
            Order).

adjacency(Nodes, Edges, Sets) :-
    keysort(Edges, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Neighbours),
    findall(Set,
            ( member(N, Nodes), ( get_assoc(N, Neighbours, List) -> foldl(insert, List, 0, Set) ; Set = 0 ) ),
            All),
    Sets =.. [sets|All].

insert(N, Set0, Set) :-
    Set is Set0 \/ 1 << N.

set_of(Sets, N, Set) :-
    succ(N, Position),
    arg(Position, Sets, Set).

elements(0, []) :- !.
elements(Set, [N|Rest]) :-
    N is lsb(Set),
    Smaller is Set xor (1 << N),
    elements(Smaller, Rest).

is_follow_up(After, Before, N) :-
    set_of(After, N, 0),
    \+ set_of(Before, N, 0).

visit_all([], _, Seen, Seen) --> [].
visit_all([N|Nodes], Graph, Seen0, Seen) -->
    visit(N, Graph, Seen0, Seen1),
    visit_all(Nodes, Graph, Seen1, Seen).

visit(N, _, Seen, Seen) --> { getbit(Seen, N) =:= 1 }, !.
visit(N, Before-FollowUps, Seen0, Seen) -->
    { insert(N, Seen0, Seen1), set_of(Before, N, Set), Waiting is Set /\ \Seen1, elements(Waiting, Earlier) },
    visit_all(Earlier, Before-FollowUps, Seen1, Seen2),
    [N],
    { include(follows_last(Before, N), FollowUps, Ready) },
    visit_all(Ready, Before-FollowUps, Seen2, Seen).

% Whatever else the follow-up comes after comes before this step.
follows_last(Before, N, FollowUp) :-
    set_of(Before, FollowUp, Needed),
    getbit(Needed, N) =:= 1,
    set_of(Before, N, Earlier),
    Needed /\ \Earlier =:= 1 << N.

next(After, Before, A, B) :-
    set_of(After, A, Later),
    set_of(Before, A, Earlier),
    Strictly is Later /\ \Earlier,
    elements(Strictly, Between),
    foldl(add_strictly_later(After, Before), Between, 0, Far),
    Near is Later /\ \Far,
    elements(Near, Nearest),
    member(B, Nearest).

add_strictly_later(After, Before, N, Set0, Set) :-
    set_of(After, N, Later),
    set_of(Before, N, Earlier),
    Set is Set0 \/ (Later /\ \Earlier).
