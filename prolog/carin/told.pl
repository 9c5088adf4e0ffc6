:- module(carin_told,
          [ told/3,                     % +KB, :Pattern, -Id
            retract_told/2,             % +KB, :Pattern
            told_at/3                   % +KB, +Statement, -Place
          ]).
:- set_module(base(system)).
:- use_module(engine, []).
:- autoload(library(apply), [foldl/5, maplist/3]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [member/2]).

/** <module> Finding told statements

The engine gives each statement back in one form. A pattern is rewritten
to that form before it is unified, and its names narrow the search.
*/

%!  told(+KB, :Pattern, -Id) is nondet.
%
%   The told statement Id unifies with Pattern.

told(KB, Qualified, Id) :-
    carin_engine:kb_must_fit(Qualified),
    unqualified(KB, Qualified, Pattern),
    (   subsumes_term(closed(_, _), Pattern)
    ->  Pattern = closed(Individual, Role),
        matching(KB, closed(Individual, Role, _), Id)
    ;   ( ground(Pattern) ; subsumes_term((_ :- _), Pattern) ),
        carin_engine:kb_told(KB, Qualified, Exact)
    ->  (   ground(Pattern)
        ->  Id = Exact
        ;   (   Id = Exact
            ;   matching(KB, Pattern, Id),
                Id \== Exact
            )
        )
    ;   matching(KB, Pattern, Id)
    ).

%!  retract_told(+KB, :Pattern) is nondet.
%
%   See dl_retract/1. A role is open again only without all of its closings.

retract_told(KB, Pattern) :-
    told(KB, Pattern, Id),
    carin_engine:kb_retract(KB, Id),
    (   strip_module(Pattern, _, closed(_, _))
    ->  forall(told(KB, Pattern, Other), ignore(carin_engine:kb_retract(KB, Other)))
    ;   true
    ).

%!  told_at(+KB, +Statement, -Place) is nondet.
%
%   Statement, in the form that the engine gives, is told at File:Line.

told_at(KB, Statement, Place) :-
    copy_term(Statement, Pattern),
    once(( matching(KB, Pattern, Id), Pattern =@= Statement )),
    carin_engine:kb_places(KB, Id, Places),
    member(Place, Places).

unqualified(KB, Qualified, Pattern) :-
    (   nonvar(Qualified),
        Qualified = _:Inner,
        \+ call_parts(KB, Qualified, _, _, _)
    ->  unqualified(KB, Inner, Pattern)
    ;   Pattern = Qualified
    ).

matching(KB, Pattern, Id) :-
    var(Pattern),
    !,
    carin_engine:kb_matching(KB, [], Pattern, Id).
matching(KB, (Head0 :- Body), Id) :-
    !,
    (   call_parts(KB, Head0, Declaration, Name, Arguments)
    ->  Names = [Name],
        (   Head =.. [Name|Arguments]
        ;   Declaration \= hybrid(_),
            fact(Declaration, Name, Arguments, Head)
        )
    ;   Head = Head0,
        Names = []
    ),
    carin_engine:kb_matching(KB, Names, (Head :- Body), Id).
matching(KB, Pattern0, Id) :-
    must_be(callable, Pattern0),
    (   call_parts(KB, Pattern0, Declaration, Name, Arguments)
    ->  (   Declaration = hybrid(_)
        ->  maplist(fact_argument(KB), Arguments, Normal),
            Pattern =.. [Name|Normal],
            Names = [Name]
        ;   fact(Declaration, Name, Arguments, Fact),
            normal(KB, Fact, Pattern, Names, [])
        )
    ;   compound(Pattern0),
        normal(KB, Pattern0, Pattern, Names, [])
    ),
    carin_engine:kb_matching(KB, Names, Pattern, Id).

%   Term calls a concept, a role or a hybrid predicate.

call_parts(KB, Term, Declaration, Name, Arguments) :-
    callable(Term),
    (   Term = Prefix:Local
    ->  atom(Prefix),
        Prefix \== user,
        callable(Local),
        \+ carin_engine:kb_form(Local),
        Local =.. [LocalName|Arguments],
        full_name(KB, Prefix:LocalName, Name)
    ;   \+ carin_engine:kb_form(Term),
        Term =.. [Written|Arguments],
        full_name(KB, Written, Name)
    ),
    length(Arguments, Arity),
    carin_engine:kb_predicate(KB, Name, Arity, Declaration).

full_name(KB, Written, Name) :-
    catch(carin_engine:kb_name(KB, Written, Name), error(existence_error(prefix, _), _), fail).

fact(concept(_),   Concept, [I],    instance_of(I, Concept)).
fact(role(_),      Role,    [I, J], related(I, Role, J)).
fact(data_role(_), Role,    [I, J], related(I, Role, J)).

fact_argument(KB, Term, Normal) :-
    (   is_name(Term),
        full_name(KB, Term, Name)
    ->  Normal = Name
    ;   is_value(Term)
    ->  carin_engine:kb_value(KB, Term, Normal)
    ;   Normal = Term
    ).

is_name(Term) :-
    ground(Term),
    ( atom(Term) ; Term = _:_ ; Term = label(_) ),
    !.

is_value(Term) :-
    ground(Term),
    ( Term = ^^(_, _) ; Term = @(_, _) ),
    !.

%   normal(+KB, +Pattern, -Normal)// also gives the names in Normal.

normal(_, Term, Term) -->
    { var(Term) },
    !.
normal(KB, Term, Name) -->
    { is_name(Term) },
    !,
    { carin_engine:kb_name(KB, Term, Full) },
    (   { built_in(Name, IRI), memberchk(Full, [Name, IRI]) }
    ->  []
    ;   { Name = Full },
        [Name]
    ).
normal(KB, Term, Value) -->
    { is_value(Term) },
    !,
    { carin_engine:kb_value(KB, Term, Value) }.
normal(KB, Term, Normal) -->
    { compound(Term) },
    !,
    (   { synonym(Term, Usual) }
    ->  normal(KB, Usual, Normal)
    ;   { compound_name_arguments(Term, Name, Arguments0) },
        foldl(normal(KB), Arguments0, Arguments),
        { compound_name_arguments(Normal, Name, Arguments) }
    ).
normal(_, Term, Term) -->
    [].

built_in(thing,   'http://www.w3.org/2002/07/owl#Thing').
built_in(nothing, 'http://www.w3.org/2002/07/owl#Nothing').

synonym(all(R, C),          only(R, C)).
synonym(fills(R, I),        value(R, I)).
synonym(some(R),            some(R, thing)).
synonym(at_least(N, R, C),  at_least(N, R)) :- C == thing.
synonym(at_most(N, R, C),   at_most(N, R))  :- C == thing.
synonym(exactly(N, R, C),   exactly(N, R))  :- C == thing.
synonym(and(List),          Infix)          :- infix(List, and, Infix).
synonym(or(List),           Infix)          :- infix(List, or, Infix).

infix(List, Operator, Infix) :-
    is_list(List),
    List = [First, Second|Rest],
    nest(Rest, First, Second, Operator, Infix).

nest([], Left, Right, Operator, Infix) :-
    \+ ( compound(Right), compound_name_arity(Right, Operator, 2) ),
    Infix =.. [Operator, Left, Right].
nest([Next|Rest], Left, Second, Operator, Infix) :-
    nest(Rest, Second, Next, Operator, Right),
    Infix =.. [Operator, Left, Right].
