/*  Justifications against all subsets, and countermodels against the textbook semantics, on seeded knowledge bases.
    The environment variable CARIN_ROUNDS makes the run longer.
*/

:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(random)).
:- use_module(model_checker).
:- use_module(support).

:- begin_tests(reasons_random).

declarations([ concept(a), concept(b), concept(c), role(r), role(s), role(t), data_role(d), hybrid(p/1), hybrid(q/2) ]).

%   The roles r and s are simple, and t need not be.

name(C) :- random_member(C, [a, b, c]).
individual(I) :- random_member(I, [i, j, 'urn:k']).
simple(R) :- random_member(R, [r, r, r, s, inverse(r), inverse(s)]).
role(R) :- ( maybe(0.2) -> random_member(R, [t, inverse(t)]) ; simple(R) ).
range(Range) :-
    random_between(0, 4, N),
    random_member(Range, [ xsd:integer, xsd:string, restrict(xsd:integer, [>=(N)]), restrict(xsd:integer, [<(N)]),
                           restrict(xsd:integer, [>=(1), =<(N)]) ]).

concept(Depth, C) :-
    (   ( Depth =:= 0 ; maybe(0.3) )
    ->  name(C)
    ;   Less is Depth - 1,
        concept(Less, A), concept(Less, B), role(R), simple(S), individual(I), range(Range),
        random_between(1, 2, N),
        random_member(C, [ A and B, A and B, A or B, A or B, not A, not A, R some A, R some A, R some A, R some A,
                           R only A, R only A, at_least(2, S, A), at_most(N, S, A), R value I, one_of([I]), self(S),
                           d some Range, d only Range, at_least(2, d, Range)
                         ])
    ).

statement(Statement) :-
    random_member(Kind, [axiom, axiom, axiom, axiom, role, fact, fact, fact, rule]),
    statement(Kind, Statement).

statement(axiom, Statement) :-
    name(A), name(B), concept(1, C), concept(2, D), role(R),
    random_member(Statement, [ A subclass_of B, A subclass_of D, A subclass_of D, C subclass_of D, C subclass_of A,
                               A equivalent_to C, A subclass_of R some B, disjoint([A, C]), domain(R, C), range(R, C)
                             ]).
statement(role, Statement) :-
    simple(R), simple(S),
    random_member(Statement, [ R subrole_of S, R subrole_of t, transitive(t), chain([R, S]) subrole_of t, functional(R),
                               inverse_functional(R), inverse_roles(r, s), disjoint_roles([r, s]), symmetric(R),
                               asymmetric(R), reflexive(s), irreflexive(R), functional(d)
                             ]).
statement(fact, Statement) :-
    individual(I), individual(J), name(A), concept(2, C), role(R), random_between(0, 3, N),
    random_member(Statement, [ I instance_of A, I instance_of A, I instance_of C, I instance_of C, related(I, R, J),
                               related(I, R, J), not related(I, R, J), related(I, d, N), same([i, 'urn:k']),
                               different([j, 'urn:k']), closed(I, r, [J]), p(I)
                             ]).
statement(rule, Rule) :-
    concept(1, C), name(A), role(R), simple(S),
    random_member(Rule, [ (p(X) :- X instance_of C),
                          (p(X) :- related(X, R, Y), Y instance_of C),
                          (p(X) :- related(X, S, Y), p(Y)),
                          (p(X) :- related(X, r, Y), related(Y, S, Z), related(Z, r, X)),
                          (q(X, Y) :- related(X, R, Y), p(Y)),
                          (X instance_of A :- related(X, R, Y), Y instance_of C),
                          (X instance_of A :- p(X))
                        ]).

claim(Claim) :-
    name(A), name(B), individual(I), individual(J), concept(1, C),
    statement(axiom, Axiom), statement(role, Role), statement(fact, Fact),
    random_member(Claim, [ A subclass_of B, A subclass_of C, I instance_of A, I instance_of C, p(I), p(I), q(I, J),
                           Axiom, Role, Fact
                         ]).

rounds(Default, Seed) :-
    ( getenv('CARIN_ROUNDS', Text) -> atom_number(Text, Rounds) ; Rounds = Default ),
    between(1, Rounds, Seed),
    set_random(seed(Seed)).

%   Runs Goal with the statements loaded, whether or not they have a model.

loaded(Statements, Goal) :-
    declarations(Declarations),
    with(Declarations, ( catch(dl_assert(Statements), error(dl_inconsistent(Clash), _), true), call(Goal, Clash) )).

follows(Statements, Claim) :-
    loaded(Statements, [Clash]>>( nonvar(Clash) -> true ; Claim \== inconsistent, dl_entails(Claim) )).

subset_of([], []).
subset_of([X|Xs], Subset) :- ( Subset = Rest ; Subset = [X|Rest] ), subset_of(Xs, Rest).

is_minimal(Statements, Claim) :-
    follows(Statements, Claim),
    \+ ( select(_, Statements, Fewer), follows(Fewer, Claim) ).

ground_sorted(Sets, Sorted) :-
    maplist([Set, Ground]>>( copy_term(Set, Ground), maplist([S]>>numbervars(S, 0, _), Ground) ), Sets, All),
    msort(All, Sorted).

logical(Statement) :-
    dl_statement(Statement),
    declarations(Declarations),
    \+ memberchk(Statement, Declarations).

%   Outcome is `skipped`, found(Count) or wrong(...).

justified(Claims, Outcome, Clash) :-
    (   nonvar(Clash)
    ->  ( is_minimal(Clash, inconsistent) -> Outcome = found(1) ; Outcome = wrong(Clash) )
    ;   member(Claim, Claims),
        dl_entails(Claim),
        \+ follows([], Claim)
    ->  findall(Statement, logical(Statement), Told),
        findall(Set, dl_why(Claim, Set), Found),
        findall(Set, ( subset_of(Told, Set), is_minimal(Set, Claim) ), Expected),
        maplist(ground_sorted, [Found, Expected], [Got, Wanted]),
        length(Got, Count),
        with_output_to(string(Text), dl_explain(Claim, [steps(true)])),
        (   Got == Wanted,
            sub_string(Text, 0, _, _, "It follows"),
            \+ sub_string(Text, _, _, _, "this branch has no clash")
        ->  Outcome = found(Count)
        ;   Outcome = wrong(Claim, Told, Got, Wanted, Text)
        )
    ;   Outcome = skipped
    ).

test(justifications_are_all_the_minimal_sets, Wrong == []) :-
    findall(Seed-Outcome,
            ( rounds(150, Seed),
              length(Statements, 7), maplist(statement, Statements),
              length(Claims, 25), maplist(claim, Claims),
              subtract(Claims, Statements, Untold),
              catch(loaded(Statements, justified(Untold, Outcome)), error(dl_undecided(_), _), Outcome = skipped)
            ),
            Outcomes),
    exclude([_-O]>>( O = found(_) ; O = skipped ), Outcomes, Wrong),
    aggregate_all(count, ( member(_-found(N), Outcomes), N > 1 ), Several),
    aggregate_all(sum(N), member(_-found(N), Outcomes), Total),
    debug(reasons, "~D justifications; ~D claims with several", [Total, Several]),
    assertion(Several >= 5).

countered(Statements, Claim, Outcome, Clash) :-
    (   ( nonvar(Clash) ; catch(dl_entails(Claim), error(dl_undecided(_), _), true) )
    ->  Outcome = skipped
    ;   catch(dl_countermodel(Claim, Model, [limit(infinite)]), error(dl_undecided(Reason), _), true),
        with_output_to(string(Text), dl_explain(Claim, [steps(true)])),
        (   nonvar(Reason)
        ->  Outcome = undecided(Reason, Claim, Statements)
        ;   \+ sub_string(Text, 0, _, _, "It does not follow")
        ->  Outcome = wrong(Claim, Statements, Text)
        ;   Model = countermodel(_, _, Notes),
            ( memberchk(repeats(_, _), Notes) -> Extent = infinite ; Extent = finite ),
            (   Extent == infinite,
                member(Statement, Statements),
                ( Statement = transitive(_) ; Statement = (chain(_) subrole_of _) ; Statement = (_ :- _) )
            ->  Outcome = skipped
            ;   is_countermodel(Model, Statements, Claim)
            ->  Outcome = Extent
            ;   Outcome = wrong(Claim, Statements, Model)
            )
        )
    ->  true
    ;   Outcome = failed(Claim, Statements)
    ).

%   Some rounds start from axioms that are hard to fold, or that have only infinite models.

core(Statements) :-
    random_member(Statements,
                  [ [], [], [],
                    [a subclass_of r some a, i instance_of a],
                    [a subclass_of r some a, asymmetric(r), i instance_of a],
                    [a subclass_of r some a, inverse_functional(r), i instance_of a],
                    [thing subclass_of r some a, inverse_functional(r), i instance_of not a]
                  ]).

test(countermodels_are_models, Wrong == []) :-
    findall(Seed-Outcome,
            ( rounds(600, Seed),
              core(Core), random_between(2, 8, Size), length(More, Size), maplist(statement, More),
              append(Core, More, Statements),
              claim(Claim),
              loaded(Statements, countered(Statements, Claim, Outcome))
            ),
            Outcomes),
    exclude([_-O]>>( atom(O) ; O = undecided(_, _, _) ), Outcomes, Wrong),
    maplist([O, N]>>aggregate_all(count, member(_-O, Outcomes), N), [finite, infinite, undecided(_, _, _)], Counts),
    debug(reasons, "~D finite, ~D infinite, ~D undecided", Counts),
    forall(( member(Open, Outcomes), Open = _-undecided(_, _, _) ), debug(reasons, "~p", [Open])),
    Counts = [Finite, Infinite, Undecided],
    assertion(( Finite >= 300, Infinite >= 10, Undecided * 50 =< Finite )).

test(the_checker_refuses_what_is_no_countermodel) :-
    Model = countermodel([node(i, [a]), node(unnamed(1), [])], [edge(i, unnamed(1), [r])], []),
    once(is_countermodel(Model, [a subclass_of r some thing], i instance_of b)),
    \+ is_countermodel(Model, [a subclass_of r some a], i instance_of b),
    \+ is_countermodel(Model, [symmetric(r)], i instance_of b),
    \+ is_countermodel(Model, [(p(X) :- related(X, r, _))], p(i)).

:- end_tests(reasons_random).
