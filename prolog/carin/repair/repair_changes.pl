:- module(carin_repair_changes,
          [ change_of/2,                % +Statement, -Change
            changeable_value/1,         % -Role
            was_told/1,                 % +Statement
            adds/2,                     % +Statement, -Change
            changes_near/2,             % +Term, -Changes
            offer/2,                    % +Rule, -Change
            offer_early/2,              % +Rule, -Change
            addition/2,                 % ?Change, -Statements
            requires/2,                 % ?Change, -Other
            told_by/2,                  % +Change, -Statement
            in_plan/2,                  % +Plan, :Goal
            make_plan/1,                % +Plan
            with_all_additions/2,       % -LeftOut, :Goal
            written_plan/2,             % +Plan, -Changes
            is_new/1,                   % +Name
            without_new/2,              % +Term, -General
            lacks_placeholder/1,        % +Term
            doubt/2                     % +When, +Reason
          ]).
:- set_module(base(system)).
:- use_module(repair_notes).
:- use_module('../advisor/compile', [compile/2, update_facts/2]).
:- use_module('../advisor/guidelines', [changeable/1]).
:- use_module('../kb/distinct', [individuals_keys/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/statements', [assert_told/1, is_told/1, retract_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- use_module('../report/plan_scope', [fact_about/3, in_scope/2, plan_scope/2, scope_name/2, scope_subject/2]).
:- autoload(library(apply), [exclude/3, foldl/4]).
:- autoload(library(lists), [append/2, max_list/2, member/2]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(terms), [mapsubterms/3, term_subsumer/3]).

:- meta_predicate
    in_plan(+, 0),
    with_all_additions(-, 0).

/** <module> The changes that a repair may make

  | retract(Fact)                    | takes back a changeable fact                                       |
  | set(Fact), value(Fact, Rank-New) | takes back a changeable data fact, and tells the value New instead |
  | range(Fact, Range)               | tells a range instead, once the search has found a value           |
  | accept(N)                        | makes the Nth addition that was offered                            |

An addition is compiled once, so its placeholders have the same names in every plan that is tried.
*/

%!  change_of(+Statement, -Change) is semidet.
%
%   Change takes Statement away.

change_of(Statement, Change) :-
    \+ \+ ( patterns(Patterns), member(Statement, Patterns) ),
    was_told(Statement),
    noted(scope(Scope)),
    in_scope(Scope, Statement),
    (   Statement = related(_, Role, _),
        is_data_role(Role)
    ->  Change = set(Statement)
    ;   Change = retract(Statement)
    ).

patterns(Patterns) :-
    remembered(changeable, Patterns, findall(Pattern, changeable(Pattern), Patterns)).

%!  changeable_value(-Role) is nondet.
%
%   Some facts of this data role are changeable.

changeable_value(Role) :-
    patterns(Patterns),
    member(related(_, Role, _), Patterns),
    ( var(Role) -> is_told(data_role(Role)) ; is_data_role(Role) ).

is_data_role(Role) :-
    atom(Role),
    selected_kb(KB),
    carin_engine:kb_predicate(KB, Role, 2, data_role(_)).

%!  adds(+Statement, -Change) is nondet.

adds(Statement, Change) :-
    noted(tells(Statement, Change)).

%!  was_told(+Statement) is semidet.
%
%   Statement, which is told in some plan, was told before any change.

was_told(Statement) :-
    \+ noted(untold(Statement)).

% Is called before Change is first made. A fact that is missing now may only have been taken back.
tells(Change, Statement) :-
    (   noted(tells(Statement, Change))
    ->  true
    ;   (   ( noted(tells(Statement, _)) ; noted(taken(Statement)) ; is_told(Statement) )
        ->  true
        ;   note(untold(Statement))
        ),
        note(tells(Statement, Change))
    ).

%!  changes_near(+Term, -Changes:list) is det.
%
%   The changes to the plans of the individuals in Term, or all changes if it has none. No change may be in force.

changes_near(Term, Changes) :-
    noted(scope(Scope)),
    (   scope_subject(Scope, Subject)
    ->  Subjects = [Subject]
    ;   findall(Subject, ( individual_in(Term, Subject), near(Subject, [_|_]) ), Found),
        sort(Found, Subjects)
    ),
    ( noted(additions(Count)) -> true ; Count = 0 ),
    remembered(changes(Subjects, Count), Changes,
               ( findall(Change, change_near(Scope, Subjects, Change), All), sort(All, Changes) )).

change_near(_, Subjects, Change) :-
    ( Subjects == [] -> Key = [] ; member(Subject, Subjects), near(Subject, Names), member(Name, Names), Key = [Name] ),
    remembered(changes_of(Key), Changes, findall(Own, change_with(Key, Own), Changes)),
    member(Change, Changes).
change_near(Scope, Subjects, accept(N)) :-
    (   ( Subjects == [] ; scope_subject(Scope, _) )
    ->  addition(accept(N), _)
    ;   member(Subject, Subjects),
        near(Subject, Names),
        member(Name, Names),
        noted(about(Name, N))
    ).

change_with(Names, Change) :-
    selected_kb(KB),
    patterns(Patterns),
    member(Fact, Patterns),
    may_have(Names, Fact),
    carin_engine:kb_matching(KB, Names, Fact, _),
    change_of(Fact, Change).

% A name that all patients share, such as that of a test, is in too many statements to look through.
may_have([Name], related(_, Role, _)) :-
    atom(Role),
    !,
    \+ \+ ( query(related(Name, Role, _)) ; \+ is_data_role(Role), query(related(_, Role, Name)) ).
may_have(_, _).

individual_in(Term, Individual) :-
    selected_kb(KB),
    sub_term(Name, Term),
    atom(Name),
    (   noted(new(Name, N))
    ->  noted(addition(N, Asked, _, _)),
        individual_in(Asked, Individual)
    ;   \+ ( between(1, 2, Arity), carin_engine:kb_predicate(KB, Name, Arity, _) )
    ->  Individual = Name
    ).

% A prescription is a part of the plan of whoever takes it.
near(Subject, Names) :-
    remembered(near(Subject), Names,
               ( findall(Name, ( ( Holder = Subject ; holder(Subject, Holder) ), in_record(Holder, Name) ), Found),
                 sort(Found, Names)
               )).

holder(Subject, Holder) :-
    is_told(related(Holder, Role, Subject)),
    change_of(related(Holder, Role, Subject), _).

in_record(Subject, Name) :-
    noted(scope(Scope)),
    scope_subject(Scope, Subject),
    !,
    scope_name(Scope, Name).
in_record(Subject, Name) :-
    remembered(record(Subject), Names,
               findall(Own,
                       ( once(fact_about(Subject, _, _)), plan_scope([about(Subject)], Scope), scope_name(Scope, Own) ),
                       Names)),
    member(Name, Names).

%!  offer(+Rule, -Change) is semidet.
%!  offer_early(+Rule, -Change) is semidet.
%
%   Change accepts Rule. Before any plan has called for it, that must be about what is there already, since advice on
%   additions may have no end.

offer(Rule, Change) :-
    depth(Rule, Depth),
    (   Depth < 8
    ->  offered(Rule, Depth, Change)
    ;   doubt(always, 'each addition of a repair asks for another'),
        fail
    ).

offer_early(Rule, Change) :-
    depth(Rule, 0),
    offered(Rule, 0, Change).

depth(Rule, Depth) :-
    asked(Rule, Asked),
    findall(Next, ( new_in(Asked, N), noted(depth(N, Own)), Next is Own + 1 ), Depths),
    max_list([0|Depths], Depth).

% One placeholder clears all the violations that rest on its absence.
asked((Head :- Body), Asked) :-
    ( Head = (\+ _) -> Asked = Body ; Asked = (Head :- Body) ).

offered(Rule, Depth, accept(N)) :-
    asked(Rule, Asked),
    individuals_keys([Asked], [Key-_]),
    remembered(offered(Key), N, new_addition(Rule, Asked, Depth, N)),
    N \== none,
    ( Rule = (\+ Goal :- _) -> note(clears(N, Goal)) ; true ).

new_addition(Rule, Asked, Depth, N) :-
    copy_term(Rule, Named),
    (   catch(compile(user:Named, Update), error(dl_illegal(Why, _), _), ( cannot_accept(Rule, Why), fail ))
    ->  update_facts(Update, Facts),
        findall(Fact, difference(Asked, Facts, Fact), Differences),
        append([Facts, Differences], Statements),
        ( noted(additions(Last)) -> N is Last + 1 ; N = 1 ),
        forget(additions(_)),
        note(additions(N)),
        note(addition(N, Asked, Named, Statements)),
        note(depth(N, Depth)),
        forall(individual_in(Asked, Individual), note(about(Individual, N))),
        forall(member(Statement, Statements), tells(accept(N), Statement)),
        forall(member(placeholder(Name, _), Statements), note(new(Name, N)))
    ;   N = none
    ).

difference(Asked, Facts, different([New, Other])) :-
    noted(apart),
    member(placeholder(New, _), Facts),
    setof(Name, individual_in(Asked, Name), Holders),
    member(Holder, Holders),
    ( noted(step(Holder, Other)) ; noted(about(Holder, N)), noted(new(Other, N)) ).

cannot_accept((Head :- _), Why) :-
    functor(Head, Name, Arity),
    format(atom(Reason), 'a repair cannot take the advice of ~q: ~w', [Name/Arity, Why]),
    ( Name == (\+) -> true ; doubt(if_none, Reason) ).

new_in(Term, N) :-
    sub_term(Name, Term),
    atom(Name),
    noted(new(Name, N)).

%!  is_new(+Term) is semidet.
%
%   Term mentions the placeholder of an addition.

is_new(Term) :-
    once(new_in(Term, _)).

%!  lacks_placeholder(+Term) is semidet.
%
%   Term mentions the placeholder of an addition that is not in force.

lacks_placeholder(Term) :-
    new_in(Term, N),
    addition(accept(N), Statements),
    member(placeholder(Name, _), Statements),
    \+ is_told(placeholder(Name, _)),
    !.

%!  addition(?Change, -Statements:list) is nondet.

addition(accept(N), Statements) :-
    noted(addition(N, _, _, Statements)).

%!  requires(?Change, -Other) is nondet.
%
%   The addition Change is about a placeholder of Other.

requires(accept(N), accept(Other)) :-
    noted(addition(N, Asked, _, _)),
    new_in(Asked, Other).

%!  in_plan(+Plan:list, :Goal) is semidet.
%
%   Goal holds once the changes are made. They are undone afterwards.
%
%   @error dl_inconsistent(Statements) if they cannot be made.

in_plan(Plan, Goal) :-
    hypothetically(( make_plan(Plan), Goal )).

%!  make_plan(+Plan:list) is det.

make_plan(Plan) :-
    forall(( member(retract(Fact), Plan) ; member(set(Fact), Plan) ), take(Fact)),
    findall(Statement, ( member(Change, Plan), told_by(Change, Statement) ), Statements),
    assert_told(Statements).

take(Fact) :-
    ( noted(taken(Fact)) -> true ; note(taken(Fact)) ),
    ignore(retract_told(Fact)).

%!  told_by(+Change, -Statement) is nondet.

told_by(accept(N), Statement) :-
    addition(accept(N), Statements),
    member(Statement, Statements).
told_by(value(Fact, Choice), Statement) :-
    Fact = related(Subject, Role, _),
    Choice = _-Value,
    Statement = related(Subject, Role, Value),
    tells(value(Fact, Choice), Statement).
told_by(range(related(Subject, Role, _), Range), instance_of(Subject, some(Role, Range))).

%!  with_all_additions(-LeftOut:list, :Goal) is semidet.
%
%   Goal holds with every fact and every addition, but for those that would make a contradiction.

with_all_additions(LeftOut, Goal) :-
    findall(Change, addition(Change, _), All),
    hypothetically(( ( fits(All) -> LeftOut = [] ; exclude(fits_alone, All, LeftOut) ), Goal )).

fits(Plan) :-
    catch(make_plan(Plan), error(dl_inconsistent(_), _), fail).

fits_alone(Change) :-
    fits([Change]).

%!  written_plan(+Plan:list, -Changes:list) is det.
%
%   Changes are for dl_apply/1: stops, then reductions, then additions. A variable stands for each new placeholder.

written_plan(Plan, Changes) :-
    findall(retract(Fact), member(retract(Fact), Plan), Stops),
    findall(set(Fact, Range), member(range(Fact, Range), Plan), Reductions),
    findall(accept(Rule), ( member(accept(N), Plan), named_rule(N, Rule) ), Named),
    findall(Name-_, ( member(accept(N), Plan), noted(new(Name, N)) ), Variables),
    mapsubterms(variable_for(Variables), Named, Additions),
    append([Stops, Reductions, Additions], Changes).

named_rule(N, (Head :- Body)) :-
    noted(addition(N, _, (Written :- Body), _)),
    (   findall(Goal, noted(clears(N, Goal)), [First|Goals])
    ->  foldl(term_subsumer, Goals, First, General),
        without_new(General, Cleared),
        Head = (\+ Cleared)
    ;   Head = Written
    ).

%!  without_new(+Term, -General) is det.
%
%   General has a variable for each placeholder of an addition.

without_new(Term, General) :-
    mapsubterms(anything_for_new, Term, General).

anything_for_new(Name, _) :-
    atom(Name),
    is_new(Name).

variable_for(Variables, Name, Variable) :-
    atom(Name),
    memberchk(Name-Variable, Variables).

%!  doubt(+When, +Reason) is det.
%
%   The search may miss repairs. It says so at its end: `always`, or `if_none` was found.

doubt(When, Reason) :-
    ( noted(doubt(When, Reason)) -> true ; note(doubt(When, Reason)) ).
