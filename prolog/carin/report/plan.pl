:- module(carin_plan,
          [ plan/3,                     % +Options, -Steps, -Order
            plan/5,                     % +Scope, +Options, +Involved, -Steps, -Order
            involvement/2,              % +Scope, -Involved
            step_status/2,              % +Step, -Status
            status_text/2,              % +Step, -Text
            gist/2,                     % +Name, -Text
            is_placement/2,             % +Role, +Concept
            own_placeholder/2,          % +Scope, ?Placeholder
            asker/2                     % +Placeholder, -Asker
          ]).
:- set_module(base(system)).
:- use_module(plan_findings).
:- use_module(plan_order).
:- use_module(plan_parts).
:- use_module(plan_scope).
:- use_module('../advisor/placeholders').
:- use_module('../kb/distinct', [distinct_individuals/2, synonym/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_instance/2, is_subrole/2, query/1]).
:- use_module('../kb/statements', [is_told/1]).
:- autoload('../advisor/compile', [asked_by/2]).
:- autoload('../advisor/compliance', [complies/3]).
:- autoload('../advisor/unfold', [hybrid_rules/4]).
:- autoload('../advisor/violations', [without/2]).
:- autoload('../english/english', [english/2]).
:- autoload(library(apply), [include/3, maplist/3]).
:- autoload(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- autoload(library(error), [must_be/2]).
:- autoload(library(lists), [append/3, list_to_set/2, member/2, nth0/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(option), [option/2]).
:- autoload(library(ordsets), [ord_memberchk/2]).
:- autoload(library(pairs), [pairs_values/2]).

/** <module> The plan that a knowledge base holds

The protocol, the picture of a plan and the dialogue all show this one view of it.
*/

%!  plan(+Options, -Steps:list, -Order:list(pair)) is det.
%!  plan(+Scope, +Options, +Involved, -Steps:list, -Order:list(pair)) is det.
%
%   Steps are step(Name, Gist, Facts, Intentions, Findings), in an order that the order role allows. Gist says in
%   English what the step is or is meant to be, apart from its place. Facts are the concepts that it is told to be in.
%   An intention is intention(Placeholder, Concept, Verdict), where Verdict is `unchosen` or that of dl_complies/3. A
%   placeholder for which an individual is chosen is no step: the individual is. Findings has Finding-certain for each
%   finding that the step takes part in, and Finding-possible where that is not known.
%
%   Order has Earlier-Later for the steps with no other between them, by their positions from 1.

plan(Options, Steps, Order) :-
    must_be(list, Options),
    plan_scope(Options, Scope),
    involvement(Scope, Involved),
    plan(Scope, Options, Involved, Steps, Order).

plan(Scope, Options, Involved, Steps, Order) :-
    findall(Name-intention(P, Concept, Verdict), intention_of(Scope, Name, P, Concept, Verdict), Intended),
    (   order_role(Options, Role)
    ->  findall(A-B, ordered(Scope, Intended, Role, A, B), Related)
    ;   Role = [],
        Related = []
    ),
    step_names(Scope, Options, Intended, Related, Names),
    findall(Name-N, nth0(N, Names, Name), Numbered),
    list_to_assoc(Numbered, Numbers),
    findall(M-N, ( member(A-B, Related), A \== B, get_assoc(A, Numbers, M), get_assoc(B, Numbers, N) ), Edges),
    length(Names, Count),
    arrange(Count, Edges, Sequence, Order),
    Table =.. [names|Names],
    maplist(step(Table, Role, Intended, Involved), Sequence, Steps).

ordered(Scope, Intended, Role, Earlier, Later) :-
    (   scope_subject(Scope, _)
    ->  ( scope_name(Scope, Name) ; member(Name-_, Intended) ),
        ( Earlier = Name ; Later = Name )
    ;   true
    ),
    query(related(Earlier, Role, Later)).

%!  involvement(+Scope, -Involved:list(pair)) is det.
%
%   Finding-Parts for each finding, as takes_part/3 gives them.

involvement(Scope, Involved) :-
    findings(Scope, Findings),
    findall(Finding-Parts, ( member(Finding, Findings), takes_part(Scope, Finding, Parts) ), Involved).

intention_of(Scope, Name, Placeholder, Concept, Verdict) :-
    own_placeholder(Scope, Placeholder),
    placeholder_intention(Placeholder, Concept),
    (   chosen(Placeholder, Name)
    ->  ( complies(Name, Placeholder, Found) -> Verdict = Found ; Verdict = open([]) )
    ;   Name = Placeholder,
        Verdict = unchosen
    ).

%!  own_placeholder(+Scope, ?Placeholder) is nondet.

own_placeholder(Scope, Placeholder) :-
    findall(Name, is_told(placeholder(Name, _)), Told),
    (   scope_subject(Scope, _)
    ->  findall(Name, in_record(Scope, Name), Found),
        sort(Found, Own),
        include(in_set(Own), Told, Named)
    ;   Named = Told
    ),
    list_to_set(Named, Placeholders),
    member(Placeholder, Placeholders).

in_record(Scope, Name) :-
    scope_name(Scope, Part),
    ( Name = Part ; chosen_for(Part, Name) ).
in_record(Scope, Placeholder) :-
    asked_by(Placeholder, Asker),
    ( Asker = (\+ Goal) -> true ; Goal = Asker ),
    in_scope(Scope, Goal).

in_set(Set, Name) :-
    ord_memberchk(Name, Set).

% In the order in which they were first told of, with what was added on advice last.
step_names(Scope, Options, Intended, Related, Names) :-
    current_kb(KB),
    (   option(steps(Concept), Options)
    ->  instances(Scope, Concept, Members)
    ;   member(Concept, [step, plan]),
        carin_engine:kb_predicate(KB, Concept, 1, concept(_))
    ->  instances(Scope, Concept, Members)
    ;   findall(Name, ( member(A-B, Related), ( Name = A ; Name = B ) ; component(Scope, _, _, Name) ), Members)
    ),
    sort(Members, Distinct),
    findall(Id-Name,
            ( member(Name, Distinct),
              in_scope(Scope, Name),
              \+ is_told(placeholder(Name, _)),
              ( carin_engine:kb_matching(KB, [Name], instance_of(Name, _), Id) -> true ; Id = last )
            ),
            Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Given),
    findall(Name, member(Name-_, Intended), Added),
    append(Given, Added, All),
    findall(Name, distinct_individuals(Name, member(Name, All)), Names).

instances(Scope, Concept, Names) :-
    findall(Name, ( ( scope_subject(Scope, _) -> scope_name(Scope, Name) ; true ), is_instance(Name, Concept) ), Names).

step(Table, Role, Intended, Involved, N, step(Name, Gist, Facts, Intentions, Findings)) :-
    succ(N, Position),
    arg(Position, Table, Name),
    findall(Synonym, synonym(Name, Synonym), Synonyms),
    findall(Intention, ( member(Synonym, Synonyms), member(Synonym-Intention, Intended) ), Intentions),
    findall(Fact, fact(Name, Role, Fact), Facts),
    gist(Name, Role, Gist),
    findall(Finding-How, ( member(Finding-Parts, Involved), involves(Parts, Synonyms, How) ), Findings).

involves(parts(Certain, Possible), Synonyms, How) :-
    (   has_one_of(Certain, Synonyms)
    ->  How = certain
    ;   once(( Possible == all ; has_one_of(Possible, Synonyms) )),
        How = possible
    ).

has_one_of(Names, Synonyms) :-
    member(Name, Names),
    (   memberchk(Name, Synonyms)
    ;   atom(Name),
        is_told(placeholder(Name, _)),
        chosen(Name, Chosen),
        memberchk(Chosen, Synonyms)
    ),
    !.

%!  gist(+Name, -Text) is det.
%
%   What an individual is told to be, or a placeholder is meant to be.

gist(Name, Text) :-
    gist(Name, [], Text).

gist(Name, Order, Text) :-
    findall(Part,
            ( ( placeholder_intention(Name, Concept), conjunct(Concept, Part) ; fact(Name, Order, Part) ),
              \+ is_placement(Order, Part)
            ),
            Parts),
    english(and([thing|Parts]), Text).

%!  is_placement(+Order, +Concept) is semidet.
%
%   Concept puts its instances before or after a named step.

is_placement(Order, value(Role, Step)) :-
    Order \== [],
    atom(Step),
    \+ functor(Role, and, _),
    ( is_subrole(Role, Order) ; is_subrole(Role, inverse(Order)) ),
    !.

fact(Step, Order, Fact) :-
    synonym(Step, Name),
    (   is_told(instance_of(Name, Concept)),
        conjunct(Concept, Fact),
        Fact \= value(Order, _)
    ;   is_told(related(Name, Role, Filler)),
        Role \== Order,
        Fact = value(Role, Filler)
    ).

%!  step_status(+Step, -Status:oneof([given,unchosen,complies,open,violates,broken,overridden,doubtful])) is det.
%
%   The worst that can be said of the step. It is `broken` if it takes part in a violation, and `doubtful` if it may.

step_status(Step, Status) :-
    verdict(Step, Verdict),
    (   harm(Step, Harm),
        ( Harm == broken ; \+ memberchk(Verdict, [violates, open]) )
    ->  Status = Harm
    ;   Status = Verdict
    ).

verdict(step(_, _, _, Intentions, _), Status) :-
    (   member(Status, [violates, open, unchosen, complies]),
        member(intention(_, _, Verdict), Intentions),
        functor(Verdict, Status, _)
    ->  true
    ;   Status = given
    ).

harm(step(_, _, _, _, Findings), Harm) :-
    (   member(Finding-certain, Findings),
        \+ is_overridden(Finding)
    ->  Harm = broken
    ;   memberchk(_-possible, Findings)
    ->  Harm = doubtful
    ;   Findings \== [],
        Harm = overridden
    ).

%!  status_text(+Step, -Text) is det.

status_text(Step, Text) :-
    verdict(Step, Verdict),
    verdict_text(Verdict, Plain),
    (   harm(Step, Harm)
    ->  harm_text(Harm, Words),
        ( Verdict == complies -> Start = "chosen" ; Start = Plain ),
        format(string(Text), '~s; ~s', [Start, Words])
    ;   Text = Plain
    ).

verdict_text(given,    "planned").
verdict_text(unchosen, "still to be chosen").
verdict_text(complies, "chosen, and complies").
verdict_text(open,     "chosen, but not known to comply").
verdict_text(violates, "chosen, but violates its intention").

harm_text(broken,     "takes part in a violation").
harm_text(doubtful,   "may take part in a violation").
harm_text(overridden, "takes part in an overridden violation").

%!  asker(+Placeholder, -Asker) is nondet.
%
%   Asker is asks(Goal, Rules) for the goal that dl_accept/1 noted. It is clears(Violation, Rules) if a repair asked.
%   Without a note it is answered(Goal, Rules), for each hybrid goal that holds of the placeholder and of no later one.
%   Rules are those whose body holds for the goal, or would without the remedy.

asker(Placeholder, Asker) :-
    (   asked_by(Placeholder, Noted),
        ( Noted = (\+ Goal) -> How = clears ; Noted-How = Goal-asks ),
        catch(hybrid_rules(user, Goal, _, _), error(_, _), fail)
    *-> ( How == asks -> rules_for(Goal, Rules) ; breaking_rules(Goal, Placeholder, Rules) ),
        Asker =.. [How, Goal, Rules]
    ;   findall(Goal, answer_with(Placeholder, Goal), Found),
        sort(Found, Goals),
        member(Goal, Goals),
        rules_for(Goal, Rules),
        Rules \== [],
        Asker = answered(Goal, Rules)
    ).

answer_with(Placeholder, Goal) :-
    findall(P, is_told(placeholder(P, _)), All),
    once(append(_, [Placeholder|Later], All)),
    is_told(hybrid(Name/Arity)),
    functor(Goal, Name, Arity),
    compound(Goal),
    arg(_, Goal, Placeholder),
    % A rule may need more of its arguments than this gives it.
    catch(query(user:Goal), error(instantiation_error, _), fail),
    ground(Goal),
    \+ ( arg(_, Goal, Other), memberchk(Other, Later), \+ is_mutual(Placeholder, Other) ).

% Two placeholders of one update: the earlier one's intention has the later one.
is_mutual(Placeholder, Other) :-
    placeholder_intention(Placeholder, Concept),
    sub_term(Other, Concept),
    !.

breaking_rules(Violation, Placeholder, Rules) :-
    findall(Name, synonym(Placeholder, Name), Names),
    without(Names, rules_for(Violation, Rules)).

rules_for(Goal, Rules) :-
    hybrid_rules(user, Goal, Call, All),
    include(gives(Call), All, Rules).

gives(Call, Rule) :-
    \+ \+ ( Rule = (Call :- Body), term_variables(Body, Variables), query(user:(Variables^Body)) ).
