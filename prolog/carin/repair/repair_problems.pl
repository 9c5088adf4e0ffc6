:- module(carin_repair_problems,
          [ problems/1,                 % -Problems
            note_edges/0,
            is_sound/1,                 % +Plan
            stands/1,                   % +Problem
            problem_goal/2,             % +Problem, -Goal
            called_for/2,               % +Problem, -Change
            offer_all/0
          ]).
:- set_module(base(system)).
:- use_module(repair_changes).
:- use_module(repair_notes).
:- use_module(repair_rules).
:- use_module('../advisor/guidelines', [changeable/1, overridden/2]).
:- use_module('../advisor/unfold', [advice/4, unfold_by/4]).
:- use_module('../advisor/violations', [prohibited/2, required/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/statements', [assert_told/1, is_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- use_module('../report/plan_scope', [in_scope/2, narrowed/2]).
:- autoload('../advisor/risks', [edges/2, open_ranges/2, ranges_in/3]).
:- autoload(library(apply), [foldl/4, maplist/2, partition/4]).
:- autoload(library(lists), [append/2, member/2]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(prolog_code), [comma_list/2]).
:- autoload(library(solution_sequences), [distinct/2]).

/** <module> What a repair must get rid of, and the additions that this calls for

A problem is broken(Goal), or needed(Goal, Rule, Situation) with the list of the goals that make Rule apply.
*/

%!  problems(-Problems:list) is det.

problems(Problems) :-
    findall(Problem, problem(Problem), Problems).

problem(broken(Goal)) :-
    distinct(Goal, ( is_prohibited(Goal), is_broken(Goal) )),
    counts(Goal).
problem(needed(Goal, Rule, Situation)) :-
    distinct(Rule, ( is_required(Goal, Open), advice(user:Goal, Open, Rule, grounds(_, Situation)) )),
    counts(Goal).

% A sum passes over a value that is only known to lie in a range, so it is also tried with an edge of each.
is_broken(Goal) :-
    query(user:Goal).
is_broken(Goal) :-
    noted(edges(Told)),
    findall(Edge, added_edge(Edge), Edges, Told),
    Edges \== [],
    catch(hypothetically(( assert_told(Edges), findall(Goal, query(user:Goal), Goals) )), error(dl_inconsistent(_), _),
          fail),
    member(Goal, Goals),
    feature(Goal, asks).

added_edge(Edge) :-
    addition(_, Statements),
    member(placeholder(Name, Intention), Statements),
    is_told(placeholder(Name, _)),
    remembered(edges(Name), Edges, ( ranges_in(Name, Intention, Ranges), edges(Ranges, Edges) )),
    member(Edge, Edges).

%!  note_edges is det.
%
%   Is called before any change is made.

note_edges :-
    noted(scope(Scope)),
    (   once(( is_prohibited(Goal), feature(Goal, asks) ))
    ->  open_ranges(Scope, Ranges),
        edges(Ranges, Edges),
        note(edges(Edges))
    ;   true
    ).

is_prohibited(Goal) :-
    remembered(prohibited, Goals,
               findall(Own, ( prohibited(_, Patterns), member(Own, Patterns), narrowed(Own) ), Goals)),
    member(Goal, Goals).

is_required(Goal, Open) :-
    remembered(required, Pairs,
               findall(Own-Free, ( required(_, All), member(Own-Free, All), narrowed(Own), maplist(var, Free) ),
                       Pairs)),
    member(Goal-Open, Pairs).

narrowed(Goal) :-
    noted(scope(Scope)),
    narrowed(Scope, Goal).

counts(Goal) :-
    noted(scope(Scope)),
    ( in_scope(Scope, Goal) -> true ; is_new(Goal) ),
    \+ overridden(Goal, _).

%!  is_sound(+Plan:list) is semidet.
%
%   Plan can be made, and leaves no problem.

is_sound(Plan) :-
    catch(in_plan(Plan, \+ problem(_)), error(dl_inconsistent(_), _), fail).

%!  stands(+Problem) is semidet.

stands(broken(Goal)) :-
    \+ \+ is_broken(Goal).
stands(needed(Goal, _, _)) :-
    \+ \+ ( is_required(Goal, Open), maplist(var, Open), advice(user:Goal, Open, _, _) ).

%!  problem_goal(+Problem, -Goal) is det.

problem_goal(Problem, Goal) :-
    arg(1, Problem, Goal).

%!  called_for(+Problem, -Change) is nondet.

called_for(needed(_, Rule, _), Change) :-
    offer(Rule, Change).
called_for(broken(Goal), Change) :-
    remedy(Goal, Rule),
    offer(Rule, Change).

%!  offer_all is det.
%
%   Offers what some plan may call for. One such addition may do for two problems, and so make the shortest repair.

offer_all :-
    findall(Change, addition(Change, _), Before),
    catch(with_all_additions(_, forall(possible(Rule), ignore(offer_early(Rule, _)))),
          error(dl_undecided(_), _), true),
    ( findall(Change, addition(Change, _), Before) -> true ; offer_all ).

possible(Rule) :-
    is_required(Goal, Open),
    unfold_by(may_hold, user:Goal, Open, Rule),
    counts(Goal).
possible(Rule) :-
    is_prohibited(Goal),
    remedy(Goal, Rule),
    counts(Goal).

% What is negated may be absent from some plan.
may_hold(Goals, _, Named) :-
    conjunction(Goals, Body),
    unfolded(negation, Body, Positive, _),
    catch(proved(Positive, Named), error(instantiation_error, _), fail).

% Rule is `\+ Goal :- Body`, where Body has what is missing of a goal that Goal negates.
remedy(Goal, (\+ Goal :- Body)) :-
    feature(Goal, negation),
    unfolded(negation, Goal, Positive, Negated),
    once(( member(Some, Negated), has_changeable_role(Some) )),
    shared_variables(Positive, Goal-Negated, Named),
    catch(proved(Positive, Named), error(instantiation_error, _), fail),
    member(Absent, Negated),
    unfolded(all, Absent, Goals, []),
    foldl(spelled_out([]), Goals, Explicit, []),
    linked_parts(Explicit, Parts),
    missing(Parts, Missing),
    append(Missing, Wanted),
    partition(is_link, Wanted, Links, Others),
    append([Links, Others], Ordered),
    comma_list(Body, Ordered).

has_changeable_role(Body) :-
    changeable(related(_, Role, _)),
    ( var(Role) -> true ; may_depend(Body, Role) ).

% A part that holds only by a changeable fact may be missing from another plan.
missing(Parts, Missing) :-
    partition(may_be_added, Parts, Free, Fixed),
    forall(member(Part, Fixed), catch(proved(Part, []), error(instantiation_error, _), fail)),
    some_of(Free, Missing),
    Missing \== [].

some_of([], []).
some_of([Part|Parts], Some) :-
    ( Some = [Part|Rest] ; Some = Rest ),
    some_of(Parts, Rest).

% "Ann takes some laxative" may be written as a concept of Ann, or be the definition of one.
spelled_out(Seen, Goal) -->
    (   { explicit_goal(Goal, Explicit) }
    ->  ( { Explicit = instance_of(Name, Concept), atom(Name) } -> of_name(Concept, Name, Seen) ; [Explicit] )
    ;   [Goal]
    ).

of_name(and(C, D), Name, Seen) --> !, of_name(C, Name, Seen), of_name(D, Name, Seen).
of_name(or(C, D), Name, Seen) --> !, ( of_name(C, Name, Seen) ; of_name(D, Name, Seen) ).
of_name(some(Role, C), Name, _) --> !, [related(Name, Role, New), instance_of(New, C)].
of_name(Concept, Name, Seen) -->
    (   [instance_of(Name, Concept)]
    ;   { atom(Concept),
          \+ memberchk(Concept, Seen),
          ( is_told(equivalent_to(Concept, Defined)) ; is_told(subclass_of(Defined, Concept)) ),
          compound(Defined)
        },
        of_name(Defined, Name, [Concept|Seen])
    ).

linked_parts([], []).
linked_parts([Goal|Goals], [Part|Parts]) :-
    grown([Goal], Goals, Part, Rest),
    linked_parts(Rest, Parts).

grown(Part0, Goals, Part, Rest) :-
    partition(apart_from(Part0), Goals, Apart, Linked),
    ( Linked == [] -> Part-Rest = Part0-Apart ; append([Part0, Linked], Part1), grown(Part1, Apart, Part, Rest) ).

apart_from(Part, Goal) :-
    shared_variables(Goal, Part, []).

may_be_added(Part) :-
    \+ ground(Part),
    forall(member(Goal, Part), says_only_what_may_change(Goal)).

says_only_what_may_change(related(From, inverse(Role), To)) :-
    !,
    says_only_what_may_change(related(To, Role, From)).
says_only_what_may_change(related(From, Role, To)) :-
    !,
    selected_kb(KB),
    (   atom(Role),
        carin_engine:kb_predicate(KB, Role, 2, data_role(_))
    ->  var(From)
    ;   var(From),
        var(To)
    ->  true
    ;   changeable(Pattern),
        subsumes_term(Pattern, related(From, Role, To))
    ).
says_only_what_may_change(instance_of(_, Concept)) :-
    !,
    forall(( sub_term(Part, Concept), subsumes_term(value(_, _), Part), Part = value(Role, To) ),
           says_only_what_may_change(related(_, Role, To))).
says_only_what_may_change(Goal) :-
    ( Goal = different(_) -> true ; \+ explicit_goal(Goal, _) ).

is_link(related(From, _, To)) :-
    ( atom(From) -> true ; atom(To) ).
