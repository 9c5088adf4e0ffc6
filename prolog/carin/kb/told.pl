:- module(carin_told,
          [ told/3,                     % +KB, :Pattern, -Id
            retract_told/2,             % +KB, :Pattern
            told_at/3                   % +KB, +Statement, -Place
          ]).
:- set_module(base(system)).
:- use_module(engine, []).
:- use_module(spelling).
:- autoload(library(apply), [foldl/5]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [member/2, reverse/2]).

/** <module> Finding told statements

The names and the functor of a pattern narrow the search. spelling.pl
compares it with each statement that is left.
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
    retract_among([Pattern], KB, Pattern),
    (   strip_module(Pattern, _, closed(_, _))
    ->  forall(told(KB, Pattern, Other), ignore(carin_engine:kb_retract(KB, Other)))
    ;   true
    ).

%   A statement that another needs waits, since that one may be among the next to go.

retract_among(Patterns, KB, Pattern) :-
    State = round(stuck, [], _),
    (   call_cleanup(( member(Pattern, Patterns), told(KB, Pattern, Id) ), Last = true),
        catch(carin_engine:kb_retract(KB, Id), error(dl_illegal(Reason, Culprits), Context),
              ( postpone(State, Pattern, error(dl_illegal(Reason, Culprits), Context)), fail )),
        nb_setarg(1, State, moving),
        ( Last == true, arg(2, State, []) -> ! ; true )
    ;   State = round(Progress, [Waiting|Others], Refusal),
        (   Progress == moving
        ->  reverse([Waiting|Others], InOrder),
            retract_among(InOrder, KB, Pattern)
        ;   throw(Refusal)
        )
    ).

postpone(State, Statement, Refusal) :-
    arg(2, State, Waiting),
    nb_setarg(2, State, [Statement|Waiting]),
    nb_setarg(3, State, Refusal).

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
        \+ explicit_fact(KB, Qualified, _)
    ->  unqualified(KB, Inner, Pattern)
    ;   Pattern = Qualified
    ).

matching(KB, Pattern, Id) :-
    var(Pattern),
    !,
    carin_engine:kb_matching(KB, [], Pattern, Id).
matching(KB, Pattern0, Id) :-
    must_be(callable, Pattern0),
    explicit(KB, Pattern0, Pattern1),
    named_statement(KB, Pattern1, Pattern, Names, []),
    shape(Pattern, Told),
    carin_engine:kb_matching(KB, Names, Told, Id),
    spells(KB, Pattern, Told).

explicit(KB, Term, Explicit) :-
    (   explicit_fact(KB, Term, Fact)
    ->  Explicit = Fact
    ;   Term = not(Negated),
        explicit_fact(KB, Negated, Fact)
    ->  Explicit = not(Fact)
    ;   Explicit = Term
    ).

%   shape(+Pattern, -Told) is multi: what a statement that fits Pattern is given back as.

shape(Pattern, Told) :-
    (   subsumes_term(related(_, compose(_), _), Pattern)
    ->  Told = instance_of(_, _)
    ;   Pattern = not(Fact),
        ( var(Fact) ; Fact = instance_of(_, _) ; subsumes_term(related(_, compose(_), _), Fact) )
    ->  ( var(Fact), Told = not(_) ; Told = instance_of(_, not(_)) )
    ;   functor(Pattern, Name, Arity),
        functor(Told, Name, Arity)
    ).

%   named_statement(+KB, +Pattern, -Named)// gives names that any fitting statement has. Named has them in full.

named_statement(KB, (Head :- Body), (Head :- Body)) -->
    !,
    (   { explicit_fact(KB, Head, Fact) }
    ->  { ( Fact = instance_of(_, Name) ; Fact = related(_, Name, _) ; functor(Fact, Name, _) ) -> true },
        indexed(Name)
    ;   []
    ).
named_statement(KB, Pattern, Named) -->
    (   { carin_engine:kb_form(Pattern) }
    ->  named_arguments(KB, Pattern, Named)
    ;   { Named = Pattern, functor(Pattern, Name, _) },
        [Name]
    ).

named(KB, Term, Named) -->
    (   { is_name(Term) }
    ->  { carin_engine:kb_name(KB, Term, Named) },
        indexed(Named)
    ;   { is_value(Term) }
    ->  { carin_engine:kb_value(KB, Term, Named) }
    ;   { compound(Term), is_made_of_names(Term) }
    ->  named_arguments(KB, Term, Named)
    ;   { Named = Term }
    ).

named_arguments(KB, Term, Named) -->
    { compound_name_arguments(Term, Name, Arguments) },
    foldl(named(KB), Arguments, NamedArguments),
    { compound_name_arguments(Named, Name, NamedArguments) }.

indexed(Name) -->
    ( { built_in(Name, _) ; built_in(_, Name) } -> [] ; [Name] ).

%   In a facet, a value or a user's constructor, an atom need not be a name.

is_made_of_names(Term) :-
    (   carin_engine:kb_concept_form(Term)
    ->  \+ ( compound_name_arity(Term, Name, _), memberchk(Name, [restrict, :, label, ^^, @]) )
    ;   compound_name_arity(Term, Name, Arity),
        memberchk(Name/Arity, [inverse/1, compose/1, chain/1, (/)/2, instance_of/2, related/3])
    ).
