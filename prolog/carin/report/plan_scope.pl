:- module(carin_plan_scope,
          [ plan_scope/2,               % +Options, -Scope
            scope_subject/2,            % +Scope, -Subject
            scope_name/2,               % +Scope, -Name
            mixture_text/2,             % +Scope, -Text
            in_scope/2,                 % +Scope, +NameOrGoal
            narrowed/2,                 % +Scope, ?Goal
            component/4,                % +Scope, ?Holder, ?Role, ?Component
            is_plan_role/2,             % +Scope, +Role
            order_role/2,               % +Options, -Role
            fact_about/3,               % +Individual, -Fact, -Id
            conjunct/2                  % +Concept, -Part
          ]).
:- set_module(base(system)).
:- use_module('../advisor/guidelines', [changeable/1, requirement/3]).
:- use_module('../advisor/unfold', [body_goals/2, hybrid_rules/4]).
:- use_module('../kb/distinct', [synonym/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_instance/2, is_related/3, query/1]).
:- use_module('../kb/spelling', [explicit_fact/3]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(error), [existence_error/2, must_be/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(occurs), [sub_var/2]).
:- autoload(library(option), [option/2]).

/** <module> Whose plan it is

A knowledge base may hold the plans of many patients. A scope is scope(Roles, Whose). Roles lead from a holder, such as
a patient, to the components of its plan. Whose is `everyone`, or about(Names, Links). The Names are all those
of its subject. Each link(From, Role, To) leads from the subject, or from what is the subject's alone, to a part of its
record.
*/

%!  plan_scope(+Options, -Scope) is det.

plan_scope(Options, scope(Roles, Whose)) :-
    findall(Role, plan_role(Options, Role), Found),
    sort(Found, Roles),
    (   subject(Options, Roles, Subject)
    ->  findall(Name, synonym(Subject, Name), Names),
        explore(Names-Roles, Subject, [], Links),
        Whose = about(Names, Links)
    ;   Whose = everyone
    ).

%!  scope_subject(+Scope, -Subject) is semidet.

scope_subject(scope(_, about([Subject|_], _)), Subject).

%!  scope_name(+Scope, -Name) is nondet.
%
%   Name is the subject, or a part of its record.

scope_name(scope(_, about(Names, Links)), Name) :-
    ( member(Name, Names) ; member(link(_, _, Name), Links) ).

%!  mixture_text(+Scope, -Text) is semidet.
%
%   A reminder, if the scope has the plans of several holders.

mixture_text(Scope, Text) :-
    Scope = scope(_, everyone),
    \+ \+ ( changeable(_) ; requirement(_, _, _) ),
    findall(Holder, ( component(Scope, Holder, _, _), \+ component(Scope, _, _, Holder) ), Found),
    sort(Found, [First, Second|Others]),
    length([First, Second|Others], Count),
    format(string(Text), 'These are ~D plans together. The option about(~q) gives one of them.', [Count, First]).

%!  is_plan_role(+Scope, +Role) is semidet.
%
%   Role links a holder and a component, in either direction.

is_plan_role(scope(Roles, _), Role) :-
    ( Role = inverse(Other) -> true ; Other = inverse(Role) ),
    ( memberchk(Role, Roles) -> true ; memberchk(Other, Roles) ).

%!  order_role(+Options, -Role) is semidet.

order_role(Options, Role) :-
    current_kb(KB),
    (   option(order(Name), Options)
    ->  carin_engine:kb_name(KB, Name, Role),
        ( is_role(Role) -> true ; existence_error(role, Name) )
    ;   Role = before,
        is_role(Role)
    ).

is_role(Role) :-
    current_kb(KB),
    carin_engine:kb_predicate(KB, Role, 2, role(_)).

plan_role(Options, Role) :-
    (   asked_role(Options, Role),
        atom(Role)
    ;   changeable(Fact),
        role_goal(Fact, _, Name, _),
        ( asked_role(Options, inverse(Name)) -> Role = inverse(Name) ; Role = Name )
    ),
    \+ ( order_role(Options, Order), memberchk(Role, [Order, inverse(Order)]) ).

asked_role(Options, Role) :-
    ( member(advice(Goal, Open), Options) ; requirement(Goal, Open, _) ),
    open_link(Goal, Open, _, Role).

% A rule of Goal links Holder, which is one of its arguments, to what is to be designed.
open_link(Goal, Open, Holder, Role) :-
    hybrid_rules(user, Goal, Call, Rules),
    member((Call :- Body), Rules),
    body_link(Body, Holder, Role, Component),
    var(Component),
    sub_var(Component, Open),
    \+ sub_var(Holder, Open),
    sub_var(Holder, Call).

body_link(Body, From, Role, To) :-
    body_goals(Body, Goals),
    member(Goal, Goals),
    role_goal(Goal, A, Name, B),
    ( From-Role-To = A-Name-B ; From-Role-To = B-inverse(Name)-A ).

role_goal(Goal, From, Role, To) :-
    current_kb(KB),
    ( Goal = related(_, _, _) -> Fact = Goal ; explicit_fact(KB, Goal, Fact) ),
    Fact = related(From, Written, To),
    ( atom(Written) ; subsumes_term(_:_, Written) ),
    carin_engine:kb_name(KB, Written, Role),
    is_role(Role).

subject(Options, Roles, Subject) :-
    current_kb(KB),
    (   option(about(Written), Options)
    ->  must_be(ground, Written),
        carin_engine:kb_name(KB, Written, Subject),
        ( fact_about(Subject, _, _) -> true ; existence_error(individual, Written) )
    ;   findall(Name, implied_subject(KB, Options, Roles, Name), Names),
        sort(Names, [Subject]),
        forall(member(advice(Goal, _), Options), mentions(KB, Goal, Subject))
    ).

% Whoever asks for the advice on one patient, or for the steps that one patient takes, means that patient's plan.
implied_subject(KB, Options, Roles, Subject) :-
    (   option(steps(Concept), Options),
        (   conjunct(Concept, value(inverse(Role), Written))
        *-> true
        ;   member(Role, Roles),
            is_instance(Step, Concept),
            shares(Written, Role, Step)
        )
    ;   member(advice(Goal, Open), Options),
        open_link(Goal, Open, Written, Role),
        atom(Role),
        ground(Written)
    ),
    \+ order_role(Options, Role),
    carin_engine:kb_name(KB, Written, Subject),
    \+ ( member(Step, [step, plan]), carin_engine:kb_predicate(KB, Step, 1, concept(_)), is_instance(Subject, Step) ).

mentions(KB, Goal, Name) :-
    strip_module(Goal, _, Plain),
    compound(Plain),
    arg(_, Plain, Written),
    ground(Written),
    ( atom(Written) ; Written = _:_ ; Written = label(_) ),
    carin_engine:kb_name(KB, Written, Name),
    !.

%!  fact_about(+Individual, -Fact, -Id) is nondet.
%
%   Fact is told, mentions Individual, and is no part of the terminology.

fact_about(Individual, Fact, Id) :-
    current_kb(KB),
    (   member(Fact, [ same(_), different(_), instance_of(_, _), related(_, _, _), not(_), closed(_, _, _),
                       annotation(_, _, _), individual(_), placeholder(_, _)
                     ])
    ;   is_told(hybrid(Name/Arity)),
        functor(Fact, Name, Arity)
    ),
    carin_engine:kb_matching(KB, [Individual], Fact, Id).

%!  conjunct(+Concept, -Part) is multi.

conjunct(Concept, Part) :-
    (   ( Concept = and(C, D) -> Parts = [C, D] ; Concept = and(Parts) )
    ->  member(Inner, Parts),
        conjunct(Inner, Part)
    ;   Part = Concept
    ).

% What others share, such as a doctor or a kind of test, leads no further. One of the subject's own kind is not entered.
explore(Names-Roles, From, Links0, Links) :-
    findall(link(From, Role, To),
            ( neighbour(From, Role, To), ( memberchk(Role, Roles) -> true ; \+ is_peer(Names, To) ) ),
            Found),
    foldl(follow(Names-Roles), Found, Links0, Links).

follow(Names-Roles, Link, Links0, Links) :-
    Link = link(_, _, To),
    (   ( memberchk(To, Names) ; memberchk(link(_, _, To), Links0) )
    ->  Links = Links0
    ;   is_shared(Link)
    ->  Links = [Link|Links0]
    ;   explore(Names-Roles, To, [Link|Links0], Links)
    ).

% There may be as many others as patients, so those that are told are tried first, one at a time.
is_shared(link(From, Role, To)) :-
    current_kb(KB),
    ( Role = inverse(Name) -> Fact = related(To, Name, Other) ; Fact = related(Other, Role, To) ),
    ( carin_engine:kb_matching(KB, [To], Fact, _) ; query(Fact) ),
    \+ query(same([From, Other])),
    !.

neighbour(From, Role, To) :-
    is_related(From, Role, To),
    atom(To).
neighbour(From, inverse(Role), To) :-
    is_related(To, Role, From).

shares(Other, Role, To) :-
    ( Role = inverse(Name) -> is_related(To, Name, Other) ; is_related(Other, Role, To) ).

is_peer(Names, Other) :-
    member(Subject, Names),
    told_kind(Subject, Kind),
    told_kind(Other, Kind),
    !.

told_kind(Name, Kind) :-
    is_told(instance_of(Name, Concept)),
    conjunct(Concept, Kind),
    atom(Kind),
    Kind \== thing.

%!  in_scope(+Scope, +NameOrGoal) is semidet.
%
%   It mentions the subject, or else a part of the subject's record and nobody else who has that part.

in_scope(scope(_, everyone), _) :-
    !.
in_scope(scope(_, about(Names, Links)), Term) :-
    (   name_in(Term, Subject),
        memberchk(Subject, Names)
    ;   name_in(Term, Part),
        memberchk(link(_, _, Part), Links),
        \+ ( name_in(Term, Shared),
             member(link(From, Role, Shared), Links),
             name_in(Term, Other),
             Other \== From,
             \+ memberchk(link(_, _, Other), Links),
             shares(Other, Role, Shared)
           )
    ),
    !.

name_in(Term, Name) :-
    (   compound(Term)
    ->  arg(_, Term, Argument),
        atom(Argument),
        Name = Argument
    ;   Name = Term
    ).

%!  narrowed(+Scope, ?Goal) is nondet.
%
%   If every rule of Goal has the holder of a plan as the same argument, that is bound to each holder in the scope, so
%   that nothing is asked about the others.

narrowed(Scope, Goal) :-
    (   Scope = scope(Roles, about([Subject|_], _)),
        compound(Goal),
        arg(N, Goal, Holder),
        var(Holder),
        hybrid_rules(user, Goal, Call, Rules),
        Rules \== [],
        \+ is_told(Call),
        forall(member((Call :- Body), Rules),
               ( arg(N, Call, Argument), body_link(Body, From, Role, _), From == Argument, memberchk(Role, Roles) ))
    ->  findall(Name, ( Name = Subject ; component(Scope, Name, _, _) ), Names),
        sort(Names, Holders),
        member(Holder, Holders)
    ;   true
    ).

%!  component(+Scope, ?Holder, ?Role, ?Component) is nondet.

component(scope(Roles, everyone), Holder, Role, Component) :-
    member(Role, Roles),
    shares(Holder, Role, Component).
component(scope(Roles, about([Subject|_], Links)), Holder, Role, Component) :-
    findall(Name, ( Name = Subject ; member(link(_, Link, Name), Links), memberchk(Link, Roles) ), Holders),
    member(Holder, Holders),
    member(Role, Roles),
    shares(Holder, Role, Component).
