:- module(carin_choices,
          [ slots/2,                    % +Placeholder, -Slots
            slot_kind/2,                % +Slot, ?Name
            slot_facts/4,               % +Slot, +Kind, +Individual, -Facts
            choice_facts/4,             % +Placeholder, +Name, ?Individual, -Facts
            does_its_share/2,           % +Individual, +Placeholder
            new_individual/2            % +Kind, -Individual
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_entailed/1, is_subclass/2]).
:- use_module('../kb/statements', [assert_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- autoload(compliance, [complies/3, intention/3]).
:- autoload(placeholders, [unbound_placeholder/1]).
:- autoload('../english/english_names', [name_words/2]).
:- autoload('../report/plan_scope', [conjunct/2]).
:- autoload(library(apply), [exclude/3, maplist/3, partition/4]).
:- autoload(library(error), [existence_error/2]).
:- autoload(library(lists), [member/2, select/4]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Where a kind can go in an intention

A kind is chosen for the component itself, or for one of its unnamed fillers. Each of these is a slot:

    slot(Placeholder, Wanted, Hole, Parts)

A kind that is below Wanted fits. With it in place of the variable Hole, Parts are all that is told of the component.
*/

%!  slots(+Placeholder, -Slots:list) is det.
%
%   The component's own slot comes first.

slots(Placeholder, [slot(Name, Wanted, Hole, [Hole|Place])|Fillers]) :-
    intention(Placeholder, [Name|_], Stated),
    findall(Part, member(instance_of(Name, Part), Stated), Parts),
    partition(is_place, Parts, Place, Own),
    wanted(Own, Place, Wanted),
    findall(slot(Name, Filler, Inner, Narrowed), filler(Parts, Filler, Inner, Narrowed), Fillers).

filler(Parts, Wanted, Hole, Narrowed) :-
    select(some(Role, Filler), Parts, some(Role, Inner), Narrowed),
    \+ is_data_role(Role),
    conjuncts(Filler, Conjuncts),
    (   Inner = Hole,
        ( Role = and(_, _) -> Given = [] ; Given = [some(inverse(Role), thing)] ),
        wanted(Conjuncts, Given, Wanted)
    ;   Inner = and(Deeper),
        filler(Conjuncts, Wanted, Hole, Deeper)
    ).

conjuncts(Concept, Conjuncts) :-
    findall(Conjunct, conjunct(Concept, Conjunct), Conjuncts).

% A kind need not have what follows from its place, such as the range of a role. Where more may follow from kind and
% place together, the question is the exact one, which takes a test for each name.
wanted(Parts, Given, Wanted) :-
    exclude(follows_from(Given), Parts, Rest),
    (   Rest \== [],
        member(Relation, Given),
        arg(1, Relation, Role),
        sub_term(Name, Role),
        atom(Name),
        \+ is_data_role(Name),
        is_in_axiom(Name)
    ->  Wanted = or(and([thing|Rest]), not(and([thing|Given])))
    ;   Wanted = and([thing|Rest])
    ).

is_in_axiom(Role) :-
    current_kb(KB),
    \+ carin_engine:kb_affected(KB, [], related('_:from', Role, '_:to'), [], _),
    carin_engine:kb_axioms_with(KB, Role, [_|_]).

follows_from(Given, Part) :-
    Given \== [],
    is_subclass(and([thing|Given]), Part).

is_place(value(Role, Filler)) :-
    ( is_data_role(Role) -> is_time(Filler) ; true ).
is_place(some(Role, Range)) :-
    is_data_role(Role),
    is_time(Range).

is_data_role(Role) :-
    atom(Role),
    current_kb(KB),
    carin_engine:kb_predicate(KB, Role, 2, data_role(_)).

is_time(Term) :-
    sub_term(Type, Term),
    atom(Type),
    atom_concat('http://www.w3.org/2001/XMLSchema#', Local, Type),
    memberchk(Local, [dateTime, dateTimeStamp, date, time, gYear, gYearMonth, gMonth, gMonthDay, gDay]),
    !.

%!  slot_kind(+Slot, ?Name) is nondet.
%
%   The concept name fits, if only by being unsatisfiable. The names of intentions are not gone through.

slot_kind(slot(_, Wanted, _, _), Name) :-
    (   var(Name)
    ->  current_kb(KB),
        carin_engine:kb_kinds_below(KB, Wanted, Names),
        member(Name, Names)
    ;   is_subclass(Name, Wanted)
    ).

%!  slot_facts(+Slot, +Kind, +Individual, -Facts:list) is det.
%
%   Facts make Individual the component, with Kind in the slot. Its relations are facts of their own, which a repair
%   can take back.

slot_facts(Slot, Kind, Individual, Facts) :-
    copy_term(Slot, slot(Placeholder, _, Kind, Parts0)),
    mapsubterms(renamed(Placeholder, Individual), Parts0, Parts),
    maplist(part_fact(Individual), Parts, Facts).

renamed(From, To, value(Role, From), value(Role, To)).

part_fact(Individual, value(inverse(Role), Other), related(Other, Role, Individual)) :- atom(Role), !.
part_fact(Individual, value(Role, Other), related(Individual, Role, Other)) :- atom(Role), !.
part_fact(Individual, Part, instance_of(Individual, Part)).

%!  choice_facts(+Placeholder, +Name, ?Individual, -Facts:list) is det.
%
%   Facts are what choose(Placeholder, Name) tells of a new Individual, before it is bound. A kind that fits no slot is
%   taken for the component's, so that binding says what it lacks.

choice_facts(Placeholder, Written, Individual, Facts) :-
    current_kb(KB),
    carin_engine:kb_name(KB, Written, Name),
    ( carin_engine:kb_predicate(KB, Name, 1, concept(_)) -> true ; existence_error(concept, Written) ),
    slots(Placeholder, Slots),
    ( member(Slot, Slots), slot_kind(Slot, Name) -> true ; Slots = [Slot|_] ),
    ( var(Individual) -> new_individual(Name, Individual) ; true ),
    slot_facts(Slot, Name, Individual, Facts).

%!  does_its_share(+Individual, +Placeholder) is semidet.
%
%   Placeholder is linked to others, and Individual has all that is asked of it alone. Neither of two new components
%   could comply before the other is there. Once the others are bound, it must comply in full as soon as it is bound.

does_its_share(Individual, Placeholder) :-
    intention(Placeholder, [Name|Linked], Stated),
    Linked \== [],
    forall(member(instance_of(Name, Part), Stated),
           ( mapsubterms(renamed(Name, Individual), Part, Own), is_entailed(instance_of(Individual, Own)) )),
    (   member(Other, Linked),
        unbound_placeholder(Other)
    ->  true
    ;   hypothetically(( assert_told(same([Name, Individual])), complies(Individual, Name, complies) ))
    ).

%!  new_individual(+Kind, -Individual) is det.
%
%   Individual is named after Kind, and no statement has its name.

new_individual(Kind, Individual) :-
    current_kb(KB),
    name_words(Kind, Words),
    atomic_list_concat(Words, '_', Joined),
    downcase_atom(Joined, Stem),
    between(1, inf, N),
    atomic_list_concat([Stem, N], '_', Individual),
    \+ carin_engine:kb_is_individual(KB, Individual),
    !.
