:- module(carin_repair_rules,
          [ unfolded/4,                 % +Which, +Body, -Positive, -Negated
            feature/2,                  % +Body, +Feature
            may_depend/2,               % +Body, +Role
            axioms_with/2,              % +Name, -Statements
            goal_in/2,                  % +Body, -Goal
            explicit_goal/2,            % +Goal, -Explicit
            shared_variables/3,         % +Term, +Other, -Variables
            conjunction/2,              % +Goals, -Body
            unclear/2,                  % +Formal, +Context
            proved/2                    % +Goals, ?Named
          ]).
:- set_module(base(system)).
:- use_module(repair_notes).
:- use_module('../advisor/scales', [axiom_with/2]).
:- use_module('../advisor/unfold', [body_goals/2, hybrid_rules/4]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/spelling', [explicit_fact/3]).
:- use_module('../kb/statements', [is_told/1]).
:- use_module('../rules/plain_goals', [may_ask/1]).
:- autoload(library(apply), [exclude/3, include/3, partition/4]).
:- autoload(library(lists), [append/3, member/2, nth1/3]).
:- autoload(library(occurs), [sub_term/2, sub_var/2]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> What rules rest on

A goal without negation can only stop holding when a statement goes, and only come to hold when one comes. Here are the
means to take any other goal apart into such goals, and to tell where that cannot be done.
*/

%!  unfolded(+Which, +Body, -Positive:list, -Negated:list) is nondet.
%
%   One way for Body to hold: the goals of Positive do, and none of Negated does. Which goals are unfolded is `all` or
%   those with `negation`. A recursive call stays, and so does a goal that may hold without its rules.

unfolded(Which, Body, Positive, Negated) :-
    phrase(body(Body, Which, []), Goals),
    partition(subsumes_term(\+ _), Goals, Negations, Positive),
    negated(Negations, Negated).

negated([], []).
negated([\+ Goal|Negations], [Goal|Goals]) :-
    negated(Negations, Goals).

body(Body, Which, Callers) --> { body_goals(Body, Goals) }, goals(Goals, Which, Callers).

goals([], _, _) --> [].
goals([Goal|Goals], Which, Callers) --> goal(Goal, Which, Callers), goals(Goals, Which, Callers).

goal(Goal, Which, _) --> { Goal = (\+ _) ; Which == negation, \+ feature(Goal, negation) }, !, [Goal].
goal(Goal, Which, Callers) --> { disjunction(Goal, Sides) }, !, { member(Side, Sides) }, body(Side, Which, Callers).
goal(Goal, Which, Callers) -->
    { explicit_goal(Goal, Call), predicate(Call, Predicate), \+ memberchk(Predicate, Callers), \+ \+ rule(Call, _) },
    !,
    (   { Predicate = _/_ -> \+ \+ is_told(Call) ; true },
        [Goal]
    ;   { rule(Call, Body) },
        body(Body, Which, [Predicate|Callers])
    ).
goal(Goal, _, _) --> [Goal].

disjunction((Left ; Right), [Left, Right]) :-
    \+ subsumes_term((_ -> _), Left),
    \+ subsumes_term((_ *-> _), Left).

%!  explicit_goal(+Goal, -Explicit) is semidet.
%
%   Goal is no plain Prolog goal. Explicit has `instance_of` and `related` for concepts and roles.

explicit_goal(Goal, Explicit) :-
    selected_kb(KB),
    (   ( Goal = instance_of(_, _) ; Goal = related(_, _, _) ; Goal = same(_) ; Goal = different(_) )
    ->  Explicit = Goal
    ;   explicit_fact(KB, Goal, Explicit)
    ->  true
    ).

predicate(instance_of(_, Concept), Concept) :- !, atom(Concept).
predicate(related(_, Role, _), Role) :- !, atom(Role).
predicate(Call, Name/Arity) :-
    \+ carin_engine:kb_form(Call),
    functor(Call, Name, Arity).

rule(Call, Body) :-
    predicate(Call, Predicate),
    remembered(rules(Predicate), Rules, rules(Predicate, Rules)),
    member((Call :- Body), Rules).

rules(Name/Arity, Rules) :-
    !,
    functor(Any, Name, Arity),
    hybrid_rules(user, Any, _, Rules).
rules(Name, Rules) :-
    concluding_rules(All),
    findall((Head :- Body), ( member((Head :- Body), All), predicate(Head, Name) ), Rules).

% Those with a concept or a role as head.
concluding_rules(Rules) :-
    selected_kb(KB),
    remembered(concluding_rules, Rules,
               ( carin_engine:kb_all_rules(KB, All),
                 findall((Head :- Body),
                         ( member(_-(Written :- Body), All), explicit_goal(Written, Head), carin_engine:kb_form(Head) ),
                         Rules)
               )).

%!  goal_in(+Body, -Goal) is nondet.
%
%   Goal is in Body, however deep in disjunctions and negations. A negation comes too.

goal_in(Body, Goal) :-
    (   ( Body = (Left, Right) -> Parts = [Left, Right] ; Body = _^Inner -> Parts = [Inner] ; disjunction(Body, Parts) )
    ->  member(Part, Parts),
        goal_in(Part, Goal)
    ;   Body = (\+ Inner)
    ->  ( Goal = Body ; goal_in(Inner, Goal) )
    ;   Goal = Body
    ).

%!  feature(+Body, +Feature) is semidet.
%
%   Body or a rule that it may rest on has a `negation`, has a plain goal that `asks` the knowledge base, or has
%   name(Name).

feature(Body, Feature) :-
    features(Body, Features),
    (   memberchk(Feature, Features)
    ->  true
    ;   remembered(background, Background, background(Background)),
        memberchk(Feature, Background)
    ).

features(Body, Features) :-
    variant_sha1(Body, Key),
    remembered(features(Key), Features, ( findall(Own, own_feature(Body, Own), Found), reach(Found, [], Features) )).

reach([], Features, Features).
reach([Feature|Agenda], Seen, Features) :-
    (   memberchk(Feature, Seen)
    ->  reach(Agenda, Seen, Features)
    ;   findall(Own, ( Feature = calls(Predicate, Nth), nth_body(Predicate, Nth, Body), own_feature(Body, Own) ), More),
        append(More, Agenda, Next),
        reach(Next, [Feature|Seen], Features)
    ).

nth_body(Predicate, Nth, Body) :-
    remembered(rules(Predicate), Rules, rules(Predicate, Rules)),
    nth1(Nth, Rules, (_ :- Body)).

own_feature(Body, Feature) :-
    goal_in(Body, Goal),
    (   Goal = (\+ _)
    ->  Feature = negation
    ;   explicit_goal(Goal, Call)
    ->  (   ( Call = instance_of(_, Term) ; Call = related(_, Term, _) ),
            sub_term(Name, Term),
            atom(Name),
            ( Feature = name(Name) ; Name \== Term, call_of(Name, _, Feature) )
        ;   predicate(Call, Predicate),
            call_of(Predicate, Call, Feature)
        )
    ;   may_ask([user:Goal]),
        Feature = asks
    ).

call_of(Predicate, Call, calls(Predicate, Nth)) :-
    remembered(rules(Predicate), Rules, rules(Predicate, Rules)),
    nth1(Nth, Rules, (Head :- _)),
    \+ Head \= Call.

% What a rule concludes may reach any goal by way of an axiom.
background(Features) :-
    concluding_rules(Rules),
    findall(Feature,
            ( member((Head :- Body), Rules),
              ( predicate(Head, Name) -> once(in_axiom(Name, _)) ; true ),
              features(Body, Own),
              member(Feature, Own)
            ),
            Features).

%!  may_depend(+Body, +Role) is semidet.
%
%   The fillers of Role may decide whether Body holds.

may_depend(Body, Role) :-
    once(( feature(Body, name(Role))
         ; in_axiom(Role, Axiom), Axiom \= domain(Role, _), Axiom \= range(Role, _)
         )).

in_axiom(Name, Axiom) :-
    axioms_with(Name, Statements),
    member(Axiom, Statements),
    Axiom \= (_ :- _).

%!  axioms_with(+Name, -Statements:list) is det.
%
%   The axioms and rules that mention Name.

axioms_with(Name, Statements) :-
    remembered(axioms(Name), Statements, findall(Statement, axiom_with(Name, Statement), Statements)).

%!  shared_variables(+Term, +Other, -Variables:list) is det.

shared_variables(Term, Other, Variables) :-
    term_variables(Term, Own),
    include(occurs_in(Other), Own, Variables).

occurs_in(Term, Variable) :-
    sub_var(Variable, Term).

%!  conjunction(+Goals:list, -Body) is det.

conjunction(Goals, Body) :-
    ( Goals == [] -> Body = true ; comma_list(Body, Goals) ).

%!  unclear(+Formal, +Context) is failure.
%
%   Out of its place, a part of a rule may lack a binding, be undecided or meet a contradiction. Any other error is
%   thrown again.

unclear(Formal, Context) :-
    \+ memberchk(Formal, [instantiation_error, dl_undecided(_), dl_inconsistent(_)]),
    throw(error(Formal, Context)).

%!  proved(+Goals:list, ?Named) is nondet.
%
%   The goals hold. The variables of Named are bound, and the others may stand for unnamed individuals.

proved([], _) :- !.
proved(Goals, Named) :-
    term_variables(Goals, Variables),
    exclude(occurs_in(Named), Variables, Hidden),
    comma_list(Body, Goals),
    query(user:(Hidden^Body)).
