:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(carin)).
:- use_module(support).

/*  Seeded comparisons for closed roles, same_as and constructors. CARIN_SEEDS=N runs N seeds of each. */

:- begin_tests(individuals_random).

%   The first seeds for which the check does not hold.

failing(Check, Seeds) :-
    ( getenv('CARIN_SEEDS', Text) -> atom_number(Text, Count) ; Count = 100 ),
    findall(Seed,
            limit(5, ( between(1, Count, Seed), set_random(seed(Seed)), \+ call(Check) )),
            Seeds).

agree(Statements, Found, Expected) :-
    (   Found =@= Expected
    ->  true
    ;   findall(F-E, ( nth1(N, Found, F), nth1(N, Expected, E), F \=@= E ), Differences),
        print_message(error, format("~q~n~q", [Statements, Differences])),
        fail
    ).

some_of(Least, Most, Generator, List) :-
    random_between(Least, Most, Count),
    length(List, Count),
    maplist(Generator, List).

individual(I) :- random_member(I, [a, b, c, d]).
someone(I)    :- random_member(I, [a, b, c, d, 'urn:e']).
attribute(R)  :- random_member(R, [p, q, r]).
role(R)       :- random_member(R, [s, s, t, p, inverse(s), inverse(p)]).
path(Path)    :- ( maybe(0.1) -> Path = [] ; some_of(1, 2, attribute, Path) ).
same_as(same_as(P, Q)) :- path(P), path(Q).

basis([ functional(p), functional(q), functional(r), role(s), role(t), concept(c1), concept(c2), concept(c3),
        individual(a), individual(b), individual(c), individual(d)
      ]).

concept(0, C) :- !, random_member(C, [c1, c2, c3, c1, c2, not c1, not c2]).
concept(Depth, Concept) :-
    Below is Depth - 1,
    concept(Below, C), concept(Below, D), role(R), concept(0, Name),
    random_member(Concept, [Name, C and D, C or D, R some C, R some C, R only C, at_most(1, R, C), at_least(2, R)]).

plain(Statement) :-
    someone(I), someone(J), role(R), attribute(A), concept(0, Name), concept(1, C), concept(2, D),
    random_member(Statement,
                  [ related(I, R, J), related(I, R, J), related(I, A, J), related(I, A, J), I instance_of D,
                    I instance_of C, Name subclass_of C, C subclass_of Name, s subrole_of t
                  ]).

closing(closed(I, R, Fillers)) :- individual(I), role(R), some_of(0, 3, someone, Some), sort(Some, Fillers).

question(Question) :-
    individual(I), role(R), role(S), concept(2, C), concept(1, D),
    random_member(Question,
                  [ dl_instance(_, C), dl_instance(I, _), dl_related(_, R, _), dl_subclass(D, C),
                    dl_query(Y^(related(_, R, Y), related(Y, S, _))), dl_truth(I instance_of C, _)
                  ]).

answer(Question, Question-Answers) :-
    catch(answers(Question, ( Question, numbervars(Question, 0, _) ), Answers), error(dl_undecided(_), _), Answers = undecided).

results(Statements, Questions, Results) :-
    basis(Basis),
    catch(with(Basis, ( dl_assert(Statements), maplist(answer, Questions, Results) )),
          error(dl_inconsistent(_), _),
          Results = [inconsistent]).


                 /*******************************
                 *         CLOSED ROLES         *
                 *******************************/

closed_is_one_of :-
    some_of(2, 7, plain, Plain0),
    individual(I), role(R),
    random_member(Plain, [Plain0, Plain0, Plain0, [c1 subclass_of R value I|Plain0]]),
    some_of(1, 3, closing, Closings),
    findall(J instance_of S only one_of(Fillers), member(closed(J, S, Fillers), Closings), Spelled),
    some_of(10, 10, question, Questions),
    append(Plain, Closings, Native),
    append(Plain, Spelled, Nominal),
    results(Native, Questions, Found),
    results(Nominal, Questions, Expected),
    agree_if_decided(Native, Found, Expected).

agree_if_decided(Statements, Found, Expected) :-
    (   maplist(decided, Found, Expected, Left, Right)
    ->  agree(Statements, Left, Right)
    ;   agree(Statements, Found, Expected)
    ).

decided(A, B, Left, Right) :-
    (   ( subsumes_term(_-undecided, A) ; subsumes_term(_-undecided, B) )
    ->  Left-Right = undecided-undecided
    ;   Left-Right = A-B
    ).

test(closed_roles_agree_with_one_of, Seeds == []) :-
    failing(closed_is_one_of, Seeds).


                 /*******************************
                 *           SAME-AS            *
                 *******************************/

%   The reference is the unification of feature structures: an individual is node(Identity, P, Q, R), where the
%   identity is its name if it has one. A definition is applied until it adds nothing.

slot(p, 2).
slot(q, 3).
slot(r, 4).

reach([], Node, Node).
reach([Role|Path], Node, End) :-
    slot(Role, N),
    arg(N, Node, Next),
    Next = node(_, _, _, _),
    reach(Path, Next, End).

known([], Node, Node).
known([Role|Path], Node, End) :-
    slot(Role, N),
    arg(N, Node, Next),
    nonvar(Next),
    known(Path, Next, End).

meets(same_as(P, Q), Node) :-
    known(P, Node, node(One, _, _, _)),
    known(Q, Node, node(Other, _, _, _)),
    One == Other.

join(same_as(P, Q), Node) :-
    reach(P, Node, End),
    reach(Q, Node, End).

node(Nodes, I, Node) :-
    Node = node(I, _, _, _),
    memberchk(Node, Nodes).

structure(Statements, Nodes) :-
    findall(node(I, _, _, _), member(I, [a, b, c, d]), Nodes),
    maplist(unify_fact(Nodes), Statements),
    apply_definitions(Statements, Nodes),
    \+ ( member(I instance_of not Same, Statements), node(Nodes, I, Node), meets(Same, Node) ).

unify_fact(Nodes, Statement) :-
    (   Statement = related(I, R, J)
    ->  node(Nodes, I, From), node(Nodes, J, To), reach([R], From, To)
    ;   Statement = (I instance_of same_as(P, Q))
    ->  node(Nodes, I, Node), join(same_as(P, Q), Node)
    ;   true
    ).

apply_definitions(Statements, Nodes) :-
    (   member(If subclass_of Then, Statements),
        member(Node, Nodes),
        meets(If, Node),
        \+ meets(Then, Node)
    ->  join(Then, Node),
        apply_definitions(Statements, Nodes)
    ;   true
    ).

feature_statement(Statement) :-
    individual(I), individual(J), attribute(R), same_as(S), same_as(T), attribute(Step), path(P), path(Q),
    random_member(Statement,
                  [ related(I, R, J), related(I, R, J), related(I, R, J), I instance_of S, I instance_of S,
                    I instance_of not same_as([Step|P], Q), same_as([Step|P], [R|Q]) subclass_of T
                  ]).

feature_question(Question) :-
    same_as(S), same_as(T), attribute(R), individual(I),
    random_member(Question, [instances(S), instances(S), fillers(R), below(R, S), truth(I, S), subsumed(S, T)]).

asked(instances(S),   I,   dl_instance(I, S)).
asked(fillers(R),     I-J, dl_related(I, R, J)).
asked(below(R, S),    I,   dl_query(Y^(related(I, R, Y), Y instance_of S))).
asked(truth(I, S),    T,   dl_truth(I instance_of S, T)).
asked(subsumed(S, T), yes, dl_subclass(S, T)).

expected(instances(S), _, Nodes, I) :-
    member(Node, Nodes), arg(1, Node, I), meets(S, Node).
expected(fillers(R), _, Nodes, I-J) :-
    member(Node, Nodes), arg(1, Node, I), known([R], Node, node(J, _, _, _)), atom(J).
expected(below(R, S), _, Nodes, I) :-
    member(Node, Nodes), arg(1, Node, I), known([R], Node, Filler), meets(S, Filler).
expected(truth(I, S), Statements, Nodes, Truth) :-
    node(Nodes, I, Node),
    (   meets(S, Node)
    ->  Truth = true
    ;   structure([I instance_of S|Statements], _)
    ->  Truth = unknown
    ;   Truth = false
    ).
expected(subsumed(S, T), Statements, _, yes) :-
    Node = node(_, _, _, _),
    join(S, Node),
    apply_definitions(Statements, [Node]),
    meets(T, Node).

same_as_is_unification :-
    some_of(2, 7, feature_statement, Statements),
    some_of(12, 12, feature_question, Questions),
    basis(Basis),
    catch(with(Basis,
               ( dl_assert(Statements),
                 findall(Q-As, ( member(Q, Questions), asked(Q, A, Goal), answers(A, Goal, As) ), Found)
               )),
          error(dl_inconsistent(_), _),
          Found = [inconsistent]),
    (   structure(Statements, Nodes)
    ->  findall(Q-As, ( member(Q, Questions), answers(A, expected(Q, Statements, Nodes, A), As) ), Expected)
    ;   Expected = [inconsistent]
    ),
    agree(Statements, Found, Expected).

test(same_as_agrees_with_unification, Seeds == []) :-
    failing(same_as_is_unification, Seeds).

%   Beside any axioms, an assertion is two paths through blank nodes, and recognition is a conjunctive query.

links([], Here, Here, _) --> [].
links([Role], Here, End, _) --> !, [related(Here, Role, End)].
links([Role|Path], Here, End, New) --> { call(New, Next) }, [related(Here, Role, Next)], links(Path, Next, End, New).

spelled(New, I instance_of same_as(P, Q)) -->
    { ( P == [] ; Q == [] ) -> End = I ; call(New, End) },
    links(P, I, End, New),
    links(Q, I, End, New).

blank(Name) :- gensym('_:', Name).

assertion(I instance_of S) :- individual(I), same_as(S).

as_query(I instance_of S, dl_query(Goal)) :-
    once(phrase(spelled(var, I instance_of S), Links)),
    term_variables(Links, Inner),
    comma_list(Body, [I instance_of thing|Links]),
    Goal = Inner^Body.

holds(Question, Holds) :-
    catch(( Question -> Holds = true ; Holds = false ), error(dl_undecided(_), _), Holds = undecided).

same_as_is_spelled_out :-
    some_of(2, 6, plain, Plain),
    some_of(1, 3, assertion, Assertions),
    foldl(spelled(blank), Assertions, Links, []),
    some_of(8, 8, assertion, Claims),
    maplist(as_query, Claims, Queries),
    some_of(6, 6, question, Others0),
    exclude(\=(dl_subclass(_, _)), Others0, Others),
    findall(dl_entails(Claim), member(Claim, Claims), Entailments),
    verdicts([Plain, Assertions], [Entailments, Queries, Others], Found),
    verdicts([Plain, Links], [Queries, Queries, Others], Expected),
    agree_if_decided(Plain-Assertions-Claims, Found, Expected).

verdicts(Statements, Questions, Verdicts) :-
    append(Statements, Told),
    append(Questions, Asked),
    basis(Basis),
    catch(with(Basis, ( dl_assert(Told), findall(N-V, ( nth1(N, Asked, Q), holds(Q, V) ), Verdicts) )),
          error(dl_inconsistent(_), _),
          Verdicts = [inconsistent]).

test(same_as_agrees_with_blank_nodes, Seeds == []) :-
    failing(same_as_is_spelled_out, Seeds).


                 /*******************************
                 *            EDITS             *
                 *******************************/

:- dl_constructor(fillers(Role, Count),
                  [ recognise(has_just(Role, Count)), inconsistent(has_more(Role, Count)), infer(marks(Role)) ]).

has_just(Role, Count, I) :- dl_closed(I, Role), aggregate_all(count, dl_related(I, Role, _), Count).
has_more(Role, Count, I) :- aggregate_all(count, dl_related(I, Role, _), Known), Known > Count.
marks(Role, I, Fact)     :- dl_related(I, Role, J), member(Fact, [J instance_of c3, related(J, t, I)]).

custom(fillers(Role, Count)) :- random_member(Role, [s, t]), random_between(1, 2, Count).

edit :-
    individual(I), role(R), plain(Plain), closing(Closing), same_as(S), custom(K), concept(0, C),
    findall(Told, ( dl_statement(Told), basis(Basis), \+ memberchk(Told, Basis) ), Removable),
    (   maybe(0.3), random_member(Old, Removable)
    ->  once(dl_retract(Old))
    ;   random_member(New, [ Plain, Plain, Plain, Plain, closed(I, R), Closing, I instance_of S, I instance_of not S,
                             S subclass_of C, I instance_of K, c2 equivalent_to K, c3 subclass_of K
                           ]),
        catch(dl_assert(New), error(Refusal, _), memberchk(Refusal, [dl_inconsistent(_), dl_undecided(_)]))
    ).

edit_question(Question) :-
    question(Plain), same_as(S), custom(K), individual(I),
    random_member(Question, [Plain, Plain, dl_instance(_, S), dl_instance(_, K), dl_closed(I, _), dl_instance(_, c3)]).

matches_a_fresh_load :-
    some_of(4, 4, edit_question, Questions),
    maplist(answer, Questions, Found),
    findall(Statement, dl_statement(Statement), Told),
    with(Told, maplist(answer, Questions, Expected)),
    agree_if_decided(Told, Found, Expected).

edits_are_followed :-
    basis(Basis),
    with(Basis, forall(between(1, 16, _), ( edit, matches_a_fresh_load ))).

test(edits_agree_with_a_fresh_load, Seeds == []) :-
    failing(edits_are_followed, Seeds).

:- end_tests(individuals_random).
