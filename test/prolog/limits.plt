:- use_module(library(plunit)).
:- use_module(library(time)).
:- use_module(library(zlib)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(limits).

nested(Depth, Shape, Bottom, Term) :-
    (   Depth =:= 0
    ->  Term = Bottom
    ;   copy_term(Shape, Bottom-Outer),
        Less is Depth - 1,
        nested(Less, Shape, Outer, Term)
    ).

quickly_raises(Goal, Formal) :-
    call_with_time_limit(60, raises(Goal, Formal)).

awkward(Term, type_error(acyclic_term, _)) :- Term = (r some Term).
awkward(Term, representation_error(max_depth(4000))) :- nested(1000000, X-(r some X), a, Term).
awkward(Term, representation_error(max_size(4000000))) :- nested(60, X-(X and X), a, Term).

test(awkward_terms) :-
    forall(awkward(C, Error),
           with([hybrid(p/1)],
                forall(member(Goal, [ dl_assert(i instance_of C), dl_satisfiable(C), dl_retract(a subclass_of C), dl_text(C, _),
                                      dl_unfold_step((p(I) :- I instance_of C), 1, _), dl_concept(C)
                                    ]),
                       ( quickly_raises(Goal, Formal), subsumes_term(Error, Formal) )))).

test(cardinality) :-
    with([], quickly_raises(dl_assert(i instance_of at_least(1000000000, r)), dl_illegal(_, _))).

test(short_terms_that_stand_for_huge_ones) :-
    length(Steps, 2000),
    maplist(=(X), Steps),
    nested(3, X-compose(Steps), r, Path),
    findall(Name, ( between(1, 100000, N), atom_concat(i, N, Name) ), Names),
    with([concept(a)],
         forall(member(Goal, [dl_satisfiable(Path some a), dl_query((a(_), different(Names)))]),
                quickly_raises(Goal, representation_error(max_size(4000000))))).

test(long_body) :-
    length(Goals, 100000),
    maplist(=(a(i)), Goals),
    foldl([Goal, Rest, (Goal, Rest)]>>true, Goals, true, Body),
    with([concept(a), hybrid(p/0)],
         ( quickly_raises(dl_query(Body), dl_illegal(_, _)), quickly_raises(dl_assert((p :- Body)), dl_illegal(_, _)) )).

links(Count, Shape, Statements) :-
    findall(Statement,
            ( between(1, Count, N), M is N + 1, atom_concat(q, N, P), atom_concat(q, M, Q), Shape = link(P, Q, Statement) ),
            Statements).

test(long_chain_of_rules) :-
    links(10000, link(P, _, hybrid(P/0)), Declarations),
    links(10000, link(Q, R, (Q :- R)), Rules),
    append(Declarations, Rules, Statements),
    with([hybrid(q10001/0), q10001|Statements], dl_query(q1)).

test(deep_role_hierarchy) :-
    links(20000, link(P, Q, P subrole_of Q), Statements),
    with([], quickly_raises(dl_assert(Statements), dl_illegal(_, _))).

test(automaton_growth) :-
    links(40, link(P, Q, chain([P, P]) subrole_of Q), Statements),
    with([], quickly_raises(dl_assert([i instance_of q41 only a|Statements]), dl_undecided(_))).

test(small_stack, true(subsumes_term(exception(error(resource_error(dl_c_stack), _)), Status))) :-
    nested(3000, X-(r some X), a, C),
    thread_create(with([], dl_satisfiable(C)), Thread, [c_stack(1000000)]),
    thread_join(Thread, Status).

test(compressed_prolog_bomb) :-
    format(string(Block), "%~*c~n", [1000000, 0'x]),
    in_directory(( setup_call_cleanup(gzopen('b.gz', write, Out),
                                      ( writeln(Out, 'class(a).'), forall(between(1, 70, _), write(Out, Block)) ),
                                      close(Out)),
                   quickly_raises(dl_load('b.gz'), syntax_error(Message))
                 )),
    once(sub_atom(Message, _, _, _, 'expands beyond')).

:- end_tests(limits).
