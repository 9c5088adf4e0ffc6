/*  Seeded programs, against a naive evaluator of their meaning. CARIN_SEEDS=From-To chooses the seeds.

        swipl -p library=prolog -p foreign=build-dev -g 'print_seed(17)' -t halt test/prolog/programs_random.plt

    prints what goes wrong with one seed, as a small case.
*/

:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(naive/evaluator).
:- use_module(naive/seeds).

:- begin_tests(programs_random).

seed(Seed) :-
    ( getenv('CARIN_SEEDS', Range) -> true ; Range = "1-300" ),
    split_string(Range, "-", "", Parts),
    maplist(number_string, [From|More], Parts),
    last([From|More], To),
    between(From, To, Seed).

%   Shrinking takes seconds, so only the first faults get it.

report(Seed, Options, Outcome) :-
    (   Outcome = fault(Kind, _, _)
    ->  flag(programs_random_faults, Earlier, Earlier + 1),
        ( Earlier < 3 -> print_fault(Seed, Options, Outcome) ; format("% Seed ~d: ~q~n", [Seed, Kind]) )
    ;   true
    ).

event(_, passed(Events), Event) :- member(Event, Events).
event(Seed, fault(_, _, _), fault(Seed)).

test(engine_agrees_with_the_evaluator, Faulty == []) :-
    findall(Event,
            ( seed(Seed), seed_outcome(Seed, Options, Outcome), report(Seed, Options, Outcome),
              event(Seed, Outcome, Event) ),
            Events),
    assertion(Events \== []),
    findall(Seed, member(fault(Seed), Events), Faulty),
    exclude(subsumes_term(fault(_)), Events, Agreed),
    msort(Agreed, Sorted),
    clumped(Sorted, Counts),
    format("% Agreed: ~w~n", [Counts]).

%   meaning(Statements, Query, Sure, Possible): the evaluator itself, on programs whose answers the manual gives.

meaning([ concept(oral), concept(injected), hybrid(deliverable/1), r1 instance_of oral or injected,
          (deliverable(X) :- oral(X)), (deliverable(Y) :- injected(Y)) ],
        ( deliverable(R), \+ oral(R) ), [[r1]], [[r1]]).
meaning([ concept(toxic), role(gives), r1 instance_of gives some toxic ], Query, Answers, Answers) :-
    member(Query-Answers, [D^(gives(_, D), toxic(D))-[[r1]], gives(_, _)-[], D^(gives(_, D), D \== a)-[]]).
meaning([ concept(step), saline instance_of step, same(['urn:fluid', saline]) ],
        ( step(X), step(Y), X \== Y ), Answers, Answers) :-
    Answers = [[saline, 'urn:fluid'], ['urn:fluid', saline]].
meaning([ concept(step), concept(safe), saline instance_of step, placeholder(fluid_1, safe), same([fluid_1, saline]) ],
        Query, Answers, Answers) :-
    member(Query-Answers, [ step(_)-[[saline]], step(fluid_1)-[[]], safe(_)-[], (step(X), step(Y), X \== Y)-[] ]).
meaning([ concept(drug), hybrid(two/2), d1 instance_of drug, d2 instance_of drug, (two(A, B) :- A \= B) ],
        ( two(X, Y), drug(X), drug(Y) ), [[d1, d2], [d2, d1]], [[d1, d2], [d2, d1]]).
meaning([ data_role(age), ann instance_of age some restrict(xsd:integer, Facets) ],
        A^(age(_, A), Test), Answers, Answers) :-
    member(Facets-Test-Answers, [ [>=(1)]-(A < 3 ; A >= 3)-[[ann]], [>=(1)]-(A < 3 ; A > 3)-[], [>=(1)]-integer(A)-[[ann]],
                                  [>=(1)]-(A \== 0)-[], [>=(1), =<(2)]-(A \== 0)-[[ann]] ]).
meaning([ concept(case), concept(waived), concept(screened), concept(cleared), concept(flagged), a instance_of case,
          screened subclass_of cleared, disjoint([screened, flagged]),
          (screened(X) :- case(X), \+ waived(X)), (flagged(Y) :- case(Y), \+ cleared(Y)) ],
        ( screened(Z), \+ flagged(Z) ), [[a]], [[a]]).
meaning([ concept(a), concept(b), concept(c), i instance_of a, b subclass_of c, (b(X) :- a(X), \+ c(X)) ],
        Query, [], [[]]) :-
    member(Query, [b(i), \+ b(i)]).

test(evaluator_follows_the_manual, [forall(meaning(Statements, Query, Sure, Possible)), Found == Sure-Possible]) :-
    evaluate(Statements, _),
    naive_answers(Query, _, Lower, Upper),
    Found = Lower-Upper.

:- end_tests(programs_random).
