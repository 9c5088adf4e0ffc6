:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(support).

/*  dl_repair/1 against brute force over all sets of changes, on random reviews. CARIN_SEEDS gives more of them.
*/

:- begin_tests(repairs_random).

seed(Seed) :-
    ( getenv('CARIN_SEEDS', Text) -> atom_number(Text, Last) ; Last = 25 ),
    between(1, Last, Seed).

test(as_brute_force, [forall(seed(Seed)), true(Found == Expected)]) :-
    set_random(seed(Seed)),
    review(Statements, Changes),
    with(Statements,
         ( dl_prohibit(stop(_, _)),
           dl_require(start(_, _, Open), [Open]),
           dl_changeable(takes(_, _)),
           dl_changeable(dose(_, _)),
           findall(Repair, catch(dl_repair(Repair), error(dl_undecided(Reason), _), may_give_up(Statements, Reason)),
                   Repairs),
           forall(member(Repair, Repairs), assertion(after(Repair, nothing_is_wrong))),
           maplist(cost, Repairs, Costs),
           assertion(msort(Costs, Costs)),
           forall(( member(Repair, Repairs), select(set(Fact, Range), Repair, Others) ),
                  assertion(is_widest(Fact, Range, Others))),
           answers(Keys, ( member(Repair, Repairs), answers(Key, ( member(C, Repair), key(C, Key) ), Keys) ), Found),
           brute_force(Changes, Expected),
           forall(catch(dl_conflict(Problems), error(dl_undecided(_), _), fail), assertion(Expected-Problems = []-[_|_]))
         )).

% Even then, no repair may be missing.
may_give_up(Statements, Reason) :-
    assertion(( sub_term(Goal, Statements), subsumes_term(count(_, _, _), Goal)
              ; sub_atom(Reason, _, _, _, 'does not apply')
              )),
    fail.

cost(Repair, Length-Retractions) :-
    length(Repair, Length),
    aggregate_all(count, member(retract(_), Repair), Retractions).

after(Changes, Goal) :-
    \+ \+ dl_snapshot(( dl_apply(Changes), Goal )).

nothing_is_wrong :-
    \+ dl_query(stop(_, _)),
    \+ dl_need(_, _).

dose(Dose) :- between(0, 6, Dose).

is_widest(Fact, Range, Others) :-
    forall(dose(Dose),
           (   after([set(Fact, one_of([Dose]))|Others], nothing_is_wrong)
           ->  dl_subclass(dose value Dose, dose some Range)
           ;   \+ dl_subclass(dose value Dose, dose some Range)
           )).

key(retract(Fact), retract(Fact)).
key(set(Fact, _), set(Fact)).
key(accept((start(N, _, _) :- Body)), start(N, Kind)) :- kind_in(Body, Kind).
key(accept((\+ _ :- Body)), protect(Kind)) :- kind_in(Body, Kind).

kind_in(Body, Kind) :-
    once(( sub_term(Part, Body), nonvar(Part), ( Kind = Part ; functor(Part, Kind, 1) ), kind(Kind) )).

brute_force(Changes, Repairs) :-
    findall(Plan, ( subset_of(Changes, Plan), once(( made(Plan, Made), after(Made, nothing_is_wrong) )) ), Sound),
    answers(Plan,
            ( member(Plan, Sound),
              \+ ( member(Other, Sound), Other \== Plan, ord_subset(Other, Plan) ),
              forall(select(Change, Plan, Others), is_called_for(Change, Others))
            ),
            Repairs).

subset_of([], []).
subset_of([X|Xs], Subset) :-
    ( Subset = Rest ; Subset = [X|Rest] ),
    subset_of(Xs, Rest).

made(Plan, Changes) :-
    maplist(change, Plan, Changes).

change(retract(Fact), retract(Fact)).
change(set(Fact), set(Fact, one_of([Dose]))) :- dose(Dose).
change(start(_, Kind), Change) :- change(protect(Kind), Change).
change(protect(Kind), assert([takes(ann, Name), Name instance_of Kind])) :-
    gensym('urn:new:', Name).           % like a placeholder, an IRI is no unique name

is_called_for(Change, Others) :-
    (   ( Change = retract(_) ; Change = set(_) )
    ;   member(Some, [[], Others]),
        made(Some, Changes),
        after(Changes, calls_for(Change))
    ),
    !.

calls_for(start(N, Kind)) :-
    dl_need(start(N, ann, _), (_ :- Body)),
    kind_in(Body, Kind).
calls_for(protect(Kind)) :-
    dl_query(stop(N, ann)),
    dl_statement((stop(N, _) :- Body)),
    sub_term(Part, Body),
    subsumes_term(\+ (takes(_, _), _), Part),
    \+ ( sub_term(Inner, Part), Inner \== Part, subsumes_term(\+ _, Inner) ),
    kind_in(Part, Kind).

kind(Kind) :- member(Kind, [a, b, c, d, e]).

random_kind(Kind) :-
    findall(Any, kind(Any), Kinds),
    random_member(Kind, Kinds).

% Changes has a key for each change that might be a part of a repair.
review(Statements, Changes) :-
    random_between(2, 4, Drugs),
    random_between(2, 4, Stops),
    random_between(1, 2, Starts),
    phrase(( repeated(Drugs, drug), repeated(Stops, stop), repeated(Starts, start) ), Items),
    findall(Statement, member(tell(Statement), Items), Told),
    findall(Change, member(may(Change), Items), Found),
    sort(Found, Changes),
    findall(concept(Kind), kind(Kind), Kinds),
    append([ Kinds,
             [ hybrid(stop/2), hybrid(start/3), role(takes), data_role(dose), functional(dose), range(dose, xsd:integer),
               b subclass_of a, e subclass_of c and d, ann instance_of patient
             ],
             Told
           ],
           Statements).

repeated(0, _) --> !.
repeated(N, Item) --> call(Item, N), { M is N - 1 }, repeated(M, Item).

drug(N) -->
    { atom_concat(rx, N, Name), random_kind(Kind) },
    [tell(takes(ann, Name)), tell(Name instance_of Kind), may(retract(related(ann, takes, Name)))],
    ( { N == 1 } -> [tell(dose(Name, 3)), may(set(related(Name, dose, 3)))] ; [] ).

on(P, M, Kind, (takes(P, M), M instance_of Kind)) :-
    random_kind(Kind).

stop(N) -->
    { on(P, M, _, First), on(P, _, Kind, Second), on(P, _, _, Third),
      random_between(1, 5, Bound), random_between(1, 10, Form)
    },
    (   { Form =< 2 }
    ->  { Body = (First, Second) }
    ;   { Form =< 4 }
    ->  { Form == 3 -> Body = (First, \+ Second) ; Body = (First, Third, \+ Second) },
        [may(protect(Kind))]
    ;   { Form == 5 }
    ->  { random_between(2, 3, Least), Body = (First, P instance_of at_least(Least, takes)) }
    ;   { Form == 8 }
    ->  { Body = (First, \+ (Second, \+ Third)) }
    ;   { Form == 9 }
    ->  { Body = (First, \+ (dose(rx1, D), D =< Bound)) }
    ;   { Form == 10 }
    ->  { random_member(Count, [0, 1, 2]), Body = (patient(P), count(P, Kind, Count)) }
    ;   { random_member(Test, [D > Bound, D >= Bound, D < Bound]),
          ( Form == 6 -> Body = (takes(P, M), dose(M, D), Test) ; Body = (takes(P, M), dose(M, D), Test, Second) )
        }
    ),
    [tell((stop(N, P) :- Body))].

% No justification shows what this rests on, and it is not monotone.
count(Patient, Kind, Count) :-
    aggregate_all(count, dl_query((takes(Patient, M), M instance_of Kind)), Count).

start(N) -->
    { on(P, _, _, Other),
      random_member(Situation, [patient(P), patient(P), Other, (patient(P), \+ Other)]),
      random_kind(Kind)
    },
    [may(start(N, Kind))],
    (   { maybe(0.25), random_kind(Second) }
    ->  [may(start(N, Second))],
        { Wanted = (M instance_of Kind ; M instance_of Second) }
    ;   { Wanted = (M instance_of Kind) }
    ),
    [tell((start(N, P, M) :- Situation, takes(P, M), Wanted))].

:- end_tests(repairs_random).
