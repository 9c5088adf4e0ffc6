:- module(naive_generator,
          [ declarations//0,
            statements//0,
            fact//0,
            questions//0
          ]).
:- use_module(library(carin)).
:- use_module(library(occurs)).
:- use_module(bodies).
:- use_module(dice).
:- use_module(program, [answer_variables/2]).
:- use_module(vocabulary).

/** <module> Random programs and questions

A program has facts and axioms over a few fixed predicates, and then defines new ones, each from those before it. So no
recursion passes through a negation, unless the feature `loop` adds an axiom that leads back.

The concept `rare` has one or two instances. Whatever makes the chase branch is said of it, or of one individual.
*/

declarations -->
    { findall(S, ( individual(I), ( I == slot -> S = placeholder(I, a) ; S = individual(I) ) ), Individuals) },
    Individuals,
    declare(rare, concept, [i]), declare(s, role, [i, i]), declare(link, hybrid, [i, i]),
    (   has(data)
    ->  declare(listed, hybrid, [v]), declare(e, data_role, [i, v]), declare(d, data_role, [i, v])
    ;   []
    ),
    declare(r, role, [i, i]), declare(c, concept, [i]), declare(b, concept, [i]), declare(a, concept, [i]).

statements -->
    { findall(Fact, ( individual(I), phrase(facts_of(I), Facts), member(Fact, Facts) ), All) },
    All,
    [i1 instance_of rare], maybe(30, [i2 instance_of rare]),
    times(0, 2, horn_axiom),
    given(unnamed, times(1, 3, existential)),
    given(cases, times(1, 2, cases)),
    given(universal, universal),
    given(clashes, times(1, 2, constraint)),
    given(data, data),
    given(aliases, times(0, 2, identity)),
    given(keys, key),
    given(seats, seats),
    given(functional, [functional(r)]),
    given(helpers, times(1, 3, helper)),
    given(strangers, maybe(60, stranger_rule)),
    given(unknown, times(1, 2, value_rule)),
    times(1, 4, definition),
    given(loop, loop),
    given(strings, value_rule).

given(Feature, Body) -->
    (   has(Feature), Body
    ->  []
    ;   []
    ).

facts_of(I) -->
    maybe(60, [I instance_of a]), maybe(45, [I instance_of b]), maybe(30, [I instance_of c]),
    maybe(65, edge(I, r)), maybe(30, edge(I, s)),
    maybe(25, ( { \+ has(functional) ; has(aliases) }, edge(I, r) )),
    maybe(35, ( { constant(i, J) }, [link(I, J)] )),
    given(data, ( maybe(65, ( { \+ ( I == i1, has(unknown) ) }, edge(I, d) )), maybe(30, edge(I, e)) )).

edge(I, R) -->
    { predicate(R, _, [_, Type]), constant(Type, J) },
    [related(I, R, J)].

fact -->
    { constant(i, I), pick([a, b, c], C), pick(P, ( predicate(P, _, _), memberchk(P, [r, s, d, e]) ), R) },
    any([4-[I instance_of C], 4-edge(I, R), 1-( has(aliases), identity ), 1-( { constant(i, J) }, [link(I, J)] )]).

%   In one order, so that no statement has two spellings.

two_concepts(A, B, Third) :-
    pick([a-b-c, a-c-b, b-c-a], A-B-Third).

horn_axiom -->
    { two_concepts(A, B, C), pick([r, s, inverse(r)], R), constant(i, I), data_range(Range) },
    any([ 2-[C subclass_of A], 2-[A and B subclass_of C], 2-[R some A subclass_of C], 1-[C subclass_of R only B],
          1-[domain(s, C)], 1-[range(r, C)], 1-[r subrole_of s], 1-[symmetric(s)], 1-[rare subclass_of s value I],
          1-( { \+ has(many) }, any([1-[transitive(s)], 1-[chain([r, r]) subrole_of s]]) ),
          2-( has(data), [d some Range subclass_of C] ), 1-( has(data), { \+ has(keys) }, [e subrole_of d] )
        ]).

existential -->
    { pick([r, r, s, inverse(r)], R), pick([r, s], S), two_concepts(A, B, _), constant(i, I),
      pick([A, B, A and B, S some B, A and S some A, A and s value I], C),
      pick([a, b], D)
    },
    any([2-[I instance_of R some C], 2-[rare subclass_of R some C], 1-[c subclass_of R some D]]).

cases -->
    { two_concepts(A, B, C), constant(i, I), constant(i, J) },
    any([ 3-[I instance_of A or B], 2-[rare subclass_of A or B],
          1-[I instance_of C or r value J],
          1-( has(unnamed), any([1-[I instance_of r some (A or B)], 1-[I instance_of C or r some A]]) ),
          1-( has(data), { data_range(Range) }, [I instance_of C or d some Range] )
        ]),
    maybe(25, [A subclass_of C, B subclass_of C]).

universal -->
    { two_concepts(A, B, C) },
    any([1-[thing subclass_of C], 4-( [thing subclass_of A or B], maybe(70, [A subclass_of C, B subclass_of C]) )]).

constraint -->
    { recent(P, predicate(P, concept, _), C), constant(i, I) },
    any([ 3-[I instance_of not C], 1-( { C \== rare }, [disjoint([C, rare])] ),
          2-( has(data), { limit(N) }, [i1 instance_of d only restrict(xsd:integer, [>=(N)])] )
        ]).

data -->
    { has(top(Top)),
      ( chance(60) -> Gap = none ; roll(1, Top, Gap) ),
      ( has(wide) -> Most = Top ; roll(1, 5, Most) ),
      findall(listed(N), ( between(0, Most, N), N \== Gap ), Table)
    },
    Table,
    maybe(25, [functional(d)]),
    (   has(seats)
    ->  []
    ;   has(wide)
    ->  unknown(restrict(xsd:integer, [>=(1), =<(Top)]))
    ;   given(unknown, ( { data_range(Range) }, unknown(Range), maybe(25, ( { data_range(Other) }, unknown(Other) )) ))
    ).

unknown(Range) -->
    any([ 6-[i1 instance_of d some Range], 1-[i2 instance_of e some Range],
          1-( { \+ has(wide) }, [rare subclass_of d some Range] ),
          3-( has(unnamed), [i1 instance_of r some d some Range] )
        ]).

identity -->
    { pick(A, has(alias(A)), I), constant(i, J), I \== J, msort([I, J], Pair) },
    any([3-[same(Pair)], 1-[different(Pair)]]).

key -->
    { pick(Rs, ( member(Rs, [[r], [s]]) ; has(data), member(Rs, [[d], [d], [d], [e], [d, r]]) ), Roles),
      Roles = [R|_],
      predicate(R, _, [_, Type]),
      constant(Type, Filler),
      findall(Fact,
              ( ( has(alias(I)) ; I = i2 ), chance(75), member(Fact, [I instance_of keyed, related(I, R, Filler)]) ),
              Facts)
    },
    declare(keyed, concept, [i]),
    [key(keyed, Roles)],
    Facts,
    maybe(30, ( has(unknown), [i1 instance_of keyed] )).

%   All seats are taken, or all but one.

seats -->
    { has(top(Top)),
      ( chance(50) -> Free = none ; roll(1, Top, Free) ),
      findall(Fact,
              ( between(1, Top, N), N \== Free, atom_concat(g, N, G),
                member(Fact, [G instance_of guest, related(G, seat, N)]) ),
              Facts)
    },
    [concept(guest), data_role(seat), key(guest, [seat])],
    [i1 instance_of guest and seat some restrict(xsd:integer, [>=(1), =<(Top)])],
    Facts.

typed(Types, Name, Head, Arguments) :-
    pairs_keys_values(Arguments, Variables, Types),
    Head =.. [Name|Variables].

helper -->
    has(data), has(plain), { \+ predicate(next, _, _), chance(20) },
    !,
    declare(next, helper(any), [v, v]),
    [(next(A, B) :- integer(A), A < 5, B is A + 1)].
helper -->
    { pick(Ts, ( member(Ts, [[i], [i, i], [i, i]]) ; has(data), member(Ts, [[v], [v, v], [v, v]]) ), Types),
      new_name(h, Name),
      typed(Types, Name, Head, Arguments),
      helper_body(Arguments, Body, When)
    },
    declare(Name, helper(When), Types),
    [(Head :- Body)].

definition -->
    any([ 5-hybrid_definition,
          3-( has(recursion), closure ),
          7-( has(safe), safe_definition(_), maybe(50, bridge) ),
          2-( has(safe), { \+ has(asked) }, feedback ),
          3-( has(safe), { has(negation) ; has(asking) }, strata )
        ]).

rule(Use, Name, Types) -->
    { typed(Types, Name, Head, Arguments), body(Use, Arguments, Body) },
    [(Head :- Body)].

hybrid_definition -->
    { pick(Ts, ( member(Ts, [[i], [i], [i], [i, i], [i, i]]) ; has(data), member(Ts, [[i, v], [v]]) ), Types),
      new_name(p, Name)
    },
    times(1, 2, rule(called, Name, Types)),
    declare(Name, hybrid, Types),
    maybe(10, ( { maplist(constant, Types, Constants), Fact =.. [Name|Constants] }, [Fact] )),
    maybe(60, ( has(recursion), positive(rule(called, Name, Types)) )).

%   Without the goals that ask, which could close a recursion through a negation.

positive(Body, List, Rest) :-
    findall(F, ( member(F, [negation, asking]), retract(naive_vocabulary:has(F)) ), Suspended),
    once(phrase(Body, List, Rest)),
    maplist(note, Suspended).

closure -->
    { new_name(p, P), recent(R, ( predicate(R, Kind, [i, i]), Kind \= helper(_) ), Step),
      XY =.. [P, X, Y], YZ =.. [P, Y, Z], XZ =.. [P, X, Z], OfX =.. [P, X], OfY =.. [P, Y],
      First =.. [Step, X, Y], Last =.. [Step, Y, Z]
    },
    any([ 2-( any([2-[(XY :- First)], 1-rule(called, P, [i, i])]),
              any([1-[(XZ :- First, YZ)], 1-[(XZ :- XY, Last)], 1-( { \+ has(many) }, [(XZ :- XY, YZ)] )]),
              declare(P, hybrid, [i, i]) ),
          1-( rule(called, P, [i]), [(OfX :- First, OfY)], declare(P, hybrid, [i]) )
        ]).

safe_definition(Name) -->
    { pick(K, ( member(K, [concept-[i], concept-[i], concept-[i], role-[i, i]]) ; has(data), K = data_role-[i, v] ),
           Kind-Types),
      new_name(q, Name)
    },
    times(1, 2, rule(top, Name, Types)),
    declare(Name, Kind, Types),
    maybe(15, ( has(clashes), constraint )),
    maybe(30, ( has(recursion), positive(rule(top, Name, Types)) )).

feedback -->
    { pick(P-Ts, ( predicate(P, _, Ts), memberchk(P, [a, b, c, r, s, e]) ), Name-Types) },
    positive(rule(top, Name, Types)).

%   An axiom by which a new predicate follows from the latest.

bridge -->
    { once(predicate(P, Kind, Types)), new_name(q, Q), pick([a, b, r some a], A), constant(i, I) },
    (   { Kind == concept }
    ->  any([ 4-[P subclass_of Q], 1-[Q equivalent_to P], 2-[Q equivalent_to P and A], 1-[r some P subclass_of Q],
              1-[P subclass_of r only Q],
              2-[I instance_of Q or not P],
              2-( { atom_concat(Q, x, Other) }, [concept(Other), I instance_of Other or Q, disjoint([Other, P])] ),
              1-( { atom_concat(Q, x, Other) },
                  [concept(Other), P and rare subclass_of Other or Q, Other subclass_of Q] )
            ]),
        declare(Q, concept, [i])
    ;   any([ 1-( [domain(P, Q)], declare(Q, concept, [i]) ),
              1-( { Kind == role }, [range(P, Q)], declare(Q, concept, [i]) ),
              1-( [P subrole_of Q], declare(Q, Kind, Types) )
            ])
    ).

%   A tower of rules, each of which asks about the one below.

strata -->
    times(2, 4, ( stratum, maybe(55, bridge) )).

stratum -->
    { new_name(q, Name), Head =.. [Name, X], once(predicate(Below, concept, _)), Goal =.. [Below, X],
      ( \+ has(strangers), chance(25) -> Guard = (X instance_of thing) ; pick([a(X), a(X), b(X)], Guard) ),
      note(asked)
    },
    any([ 6-( has(negation), [(Head :- Guard, \+ Goal)] ),
          1-( has(negation), { \+ has(strangers) }, [(Head :- \+ Goal)] ),
          4-( has(asking), [(Head :- Guard, ( dl_query(Goal) -> fail ; true ))] )
        ]),
    maybe(15, [disjoint([Below, Name])]),
    declare(Name, concept, [i]).

loop -->
    { findall(P, predicate(P, concept, _), [Latest|Earlier]), recent(E, member(E, Earlier), Back), Back \== rare },
    [Latest subclass_of Back].

stranger_rule -->
    { new_name(p, Name), Head =.. [Name, X],
      pick([a(X), b(X), c(X), X instance_of a or b, X instance_of thing], Goal)
    },
    [(Head :- member(X, [i1, zed]), Goal)],
    declare(Name, hybrid, [i]).

%   Rules that an unknown value may satisfy in every case, and whose comparisons may meet a string.

value_rule -->
    { new_name(p, Name), Head =.. [Name, X], limit(N),
      ( has(safe), chance(40) -> Kind = concept ; Kind = hybrid ),
      ( has(unnamed), chance(40) -> Edges = [r(X, Y), d(Y, V)] ; Edges = [d(X, V)] ),
      ( has(disjunctions), \+ has(many), \+ has(wide) -> likely_goals(X, Guards) ; Guards = [] ),
      append(Guards, Edges, Path),
      pick([ [listed(V)], [listed(V)], [V >= N], [V < N, V >= N], [V < N, listed(V)], [V \== N],
             [odd(V), member(V, [0, 2, 4])], [\+ listed(V), listed(V)], [(V < N ; V >= N)], [(V < N ; V > N)],
             [(integer(V), V >= N)], [(V = W, W >= N)], [(integer(V), (V < N -> true ; V > 0))]
           ], Drawn),
      ( Guards \== [], chance(50) -> Tests = [(V < N ; V >= N)] ; Tests = Drawn ),
      findall((Head :- Body), ( member(Test, Tests), append(Path, [Test], Goals), conjunction(Goals, Body) ), Rules),
      ( memberchk(\+ _, Tests) -> note(asked) ; true )
    },
    Rules,
    declare(Name, Kind, [i]).

%   Each predicate that a rule or an axiom defines, since a fault in one may not show in the next.

questions -->
    { findall(dl_query(Goal),
              ( predicate(Name, Kind, Types), Kind \= helper(_), sub_atom(Name, 0, 1, _, Stem), memberchk(Stem, [p, q]),
                chance(75), typed(Types, Name, Goal, _) ),
              Defined),
      phrase(( Defined, times(3, 5, question), given(seats, [dl_related(i1, seat, _)]) ), Questions),
      shuffled(Questions, Shuffled)
    },
    Shuffled.

question -->
    any([ 2-( { open_atom(Goal, _) }, [dl_query(Goal)] ),
          7-( { query(Goal) }, [dl_query(Goal)] ),
          3-( { ground_atom(Goal) }, any([3-[dl_query(Goal)], 2-[dl_query(\+ Goal)], 2-entails(Goal)]) ),
          1-( { open_atom(Goal, [X-i]) }, [dl_query((a(X), \+ Goal))] ),
          2-( { recent(P, predicate(P, concept, _), Name), goal_concept(C), pick([Name, C], Concept) },
              [dl_instance(_, Concept)] ),
          1-( { recent(P, ( predicate(P, Kind, _), memberchk(Kind, [role, data_role]) ), R) }, [dl_related(_, R, _)] ),
          2-( has(aliases), { constant(i, I), constant(i, J) },
              any([ 1-[dl_query(same([I, _]))], 1-( { I \== J }, entails(same([I, J])) ),
                    2-( has(plain), [dl_query((a(X), a(Y), X \== Y))] ) ]) ),
          1-( { chance(40), open_atom(Goal, [nobody-i]) },
              any([2-[dl_query(Goal)], 1-[dl_query(\+ Goal)], 1-entails(Goal)]) )
        ]).

%   In dl_entails/1 a blank node would stand for any individual.

entails(Fact) -->
    { \+ contains_term('_:b', Fact) },
    [dl_entails(Fact)].

open_atom(Goal, Arguments) :-
    recent(P-Ts, ( predicate(P, Kind, Ts), Kind \= helper(_), pairs_values(Arguments, Ts) ), Name-Types),
    typed(Types, Name, Goal, Arguments).

ground_atom(Goal) :-
    recent(P-Ts, predicate(P, _, Ts), Name-Types),
    maplist(constant, Types, Constants),
    Goal =.. [Name|Constants].

query(Query) :-
    pick(Ts, ( member(Ts, [[i], [i], [i, i]]) ; has(data), Ts = [i, v] ), Types),
    pairs_keys_values(Wanted, Answer, Types),
    body(top, Wanted, Body),
    answer_variables(Body, Variables),
    quantified(Variables, Answer, Body, Query).
