:- module(naive_loops,
          [ loop_may_clash/0,
            may_clash/1                 % +Statement
          ]).
:- use_module(library(carin)).
:- use_module(library(occurs)).
:- use_module(library(ugraphs)).
:- use_module(program).

/** <module> Whether a predicate depends on its own negation, and conclusions can exclude each other

Only then may the engine be undecided about a program whose well-founded model is total.
*/

loop_may_clash :-
    statement(Statement),
    may_clash(Statement),
    !,
    findall(P-Q, ( feeds(From, To), predicate_in(From, P), predicate_in(To, Q) ), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    rule(Head, Goals),
    sub_term(Asked, Goals),
    ( subsumes_term(no(_, _), Asked) ; subsumes_term(count(_, _, _), Asked) ),
    predicate_in(Head, P),
    reachable(P, Graph, Reached),
    predicate_in(Asked, Q),
    memberchk(Q, Reached),
    !.

may_clash(Statement) :-
    member(Form, [disjoint(_), functional(_), key(_, _), same(_), _ instance_of not _, _ instance_of _ only _]),
    subsumes_term(Form, Statement).

rule(Head, Goals) :-
    ( safe_rule(Head, Goals) ; hybrid_rule(Head, Goals) ).

feeds(Goals, Head) :- rule(Head, Goals).
feeds(From, To) :-
    statement(Axiom),
    member(Axiom, [ From subclass_of To, From equivalent_to To, To equivalent_to From, From subrole_of To,
                    domain(From, To), range(From, To), _ instance_of To or not From
                  ]).
feeds(Exclusive, Disjunct) :-
    statement(disjoint(Exclusive)),
    ( statement(_ instance_of Disjunct) ; statement(_ subclass_of Disjunct) ),
    Disjunct = (_ or _).
feeds(Exclusive, Head) :-
    statement(disjoint(Exclusive)),
    rule(Head, Goals),
    once(( sub_term(Goal, Goals), subsumes_term(different(_, _), Goal) )).
feeds(R, C) :- statement(_ subclass_of R only C).

predicate_in(Term, Name) :-
    sub_term(Part, Term),
    callable(Part),
    functor(Part, Name, Arity),
    once(( member(Declaration, [concept(Name), role(Name), data_role(Name), hybrid(Name/Arity)]),
           statement(Declaration) )).
