:- module(carin_risks,
          [ open_ranges/2,              % +Scope, -Ranges
            ranges_in/3,                % +Step, +Concept, -Ranges
            edges/2,                    % +Ranges, -Facts
            differences/2,              % +Scope, -Facts
            risks/2                     % +Scope, -Risks
          ]).
:- set_module(base(system)).
:- use_module(guidelines, [changeable/1]).
:- use_module(placeholders).
:- use_module(scales).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_subclass/2, query/1]).
:- use_module('../kb/statements', [is_told/1]).
:- use_module('../report/plan_scope', [component/4, conjunct/2, in_scope/2, scope_name/2, scope_subject/2]).
:- autoload(consequences, [consequences/2]).
:- autoload(library(apply), [convlist/3, foldl/4]).
:- autoload(library(lists), [last/2, member/2, reverse/2, selectchk/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(pairs), [group_pairs_by_key/2]).

/** <module> Violations that a plan leaves open

To the logic, "a dose of at most 160" is a value that is not known, and breaks only what every such value breaks. To
whoever carries the plan out, it permits each of them. Likewise a placeholder may be a step that is there already, and
so adds to no count, though what is chosen for it will most likely be new. So these cases are tried.
*/

%!  open_ranges(+Scope, -Ranges:list) is det.
%
%   Each is range(Step, Role, Range), where a step has a range and no value. The role is changeable, or the step is a
%   placeholder or was chosen for one.

open_ranges(Scope, Ranges) :-
    findall((Step-Role)-Range, open_range(Scope, Step, Role, Range), Found),
    grouped(Found, Ranges).

open_range(Scope, Step, Role, Range) :-
    ( scope_subject(Scope, _) -> scope_name(Scope, Step) ; true ),
    (   placeholder_intention(Step, Concept),
        unbound_placeholder(Step),
        range_in(Concept, Role, Range)
    ;   told_with_data(Step, Concept),
        range_in(Concept, Role, Range),
        once(( changeable(related(Step, Role, _)) ; chosen_for(Step, _) ))
    ),
    \+ query(related(Step, Role, _)).

told_with_data(Step, Concept) :-
    current_kb(KB),
    ( var(Step) -> is_told(data_role(Name)) ; Name = Step ),
    carin_engine:kb_matching(KB, [Name], instance_of(Step, Concept), _).

%!  ranges_in(+Step, +Concept, -Ranges:list) is det.

ranges_in(Step, Concept, Ranges) :-
    findall((Step-Role)-Range, range_in(Concept, Role, Range), Found),
    grouped(Found, Ranges).

range_in(Concept, Role, Range) :-
    current_kb(KB),
    conjunct(Concept, some(Role, Range)),
    atom(Role),
    carin_engine:kb_predicate(KB, Role, 2, data_role(_)).

grouped(Pairs, Ranges) :-
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(range(Step, Role, Range),
            ( member((Step-Role)-Told, Groups), ( Told = [Range] -> true ; Range = and(Told) ) ),
            Ranges).

%!  edges(+Ranges:list, -Facts:list) is det.
%
%   Facts give each range the greatest number that it permits. One without an upper bound gets its least, and so does a
%   placeholder's, where the choice is still to be made.

edges(Ranges, Facts) :-
    convlist(edge, Ranges, Facts).

edge(range(Step, Role, Range), related(Step, Role, Value)) :-
    numbers(Role, Range, [], Values),
    last(Values, Greatest),
    number_in(Greatest, Number),
    (   \+ is_told(placeholder(Step, _)),
        sub_term(Part, Range),
        number_in(Part, Bound),
        Number < Bound + 1r1000000
    ->  Value = Greatest
    ;   Values = [Value|_]
    ).

%!  differences(+Scope, -Facts:list) is det.
%
%   Facts say that each unbound placeholder is none of the other steps of its plan.

differences(Scope, Facts) :-
    findall(different(Names),
            ( ( scope_subject(Scope, _) -> scope_name(Scope, Placeholder) ; true ),
              unbound_placeholder(Placeholder),
              component(Scope, Holder, _, Placeholder),
              component(Scope, Holder, _, Step),
              \+ query(same([Placeholder, Step])),
              sort([Placeholder, Step], Names)
            ),
            Found),
    sort(Found, Facts).

%!  risks(+Scope, -Risks:list(pair)) is det.
%
%   Goal-Facts for each prohibited goal that does not hold, but would with these facts.

risks(Scope, Risks) :-
    open_ranges(Scope, Ranges),
    findall(Goal-[Fact], ( member(Range, Ranges), sample(Range, Fact), raises([Fact], Goal) ), Single),
    edges(Ranges, Edges),
    findall(Goal-Facts,
            ( Edges = [_, _|_],
              raises(Edges, Goal),
              \+ memberchk(Goal-_, Single),
              foldl(needed_for(Goal), Edges, Edges, Facts)
            ),
            Joint, Single),
    differences(Scope, Apart),
    findall(Goal-Apart, ( Apart \== [], raises(Apart, Goal) ), All, Joint),
    findall(Goal-Facts, ( member(Goal-Facts, All), in_scope(Scope, Goal) ), Own),
    sort(1, @<, Own, Risks).

raises(Facts, Goal) :-
    catch(consequences(user:[assert(Facts)], Effects), error(dl_inconsistent(_), _), fail),
    member(raises(Goal), Effects).

needed_for(Goal, Fact, Facts0, Facts) :-
    ( selectchk(Fact, Facts0, Fewer), raises(Fewer, Goal) -> Facts = Fewer ; Facts = Facts0 ).

% The greatest number comes first.
sample(range(Step, Role, Range), related(Step, Role, Value)) :-
    findall(Axiom, axiom_with(Role, Axiom), Axioms),
    (   numbers(Role, Range, Axioms, Values),
        reverse(Values, Descending),
        member(Value, Descending)
    ;   setof(Text, ( sub_term(Text, Range-Axioms), ground(Text), is_text(Text) ), Texts),
        member(Value, Texts),
        permits(Role, Range, Value)
    ).

is_text(Value) :-
    ( string(Value) -> true ; Value = ^^(_, _), \+ number_in(Value, _) ).

% Values has a number from each cell in the range, in order. "At most 160" is not meant to permit less than nothing.
numbers(Role, Range, Axioms, Values) :-
    findall(Cut, ( Cut = 0 ; is_cut(Range, Cut) ; sub_term(Part, Axioms), number_in(Part, Cut) ), Cuts),
    member(Least-Like, [0-0, 0-0.0, (-inf)-0, (-inf)-0.0]),
    number_type(Role, Like, Type),
    cells(Type, Cuts, Cells),
    findall(Value,
            ( member(cell(_, Sample, _), Cells),
              Sample >= Least,
              typed(Type, Sample, Value),
              permits(Role, Range, Value)
            ),
            Values),
    Values \== [],
    !.

% A bound may be left out itself, so the numbers beside it count too.
is_cut(Range, Cut) :-
    sub_term(Part, Range),
    number_in(Part, Number),
    member(Offset, [0, -1, 1]),
    Cut is (round(Number * 1000000) + Offset) rdiv 1000000.

permits(Role, Range, Value) :-
    is_subclass(value(Role, Value), some(Role, Range)),
    \+ is_subclass(value(Role, Value), nothing).
