:- module(carin_dialogue_agenda,
          [ refreshed/2,                % +Session0, -Session
            current_item/2,             % +Session, -Item
            show_opening/1,             % +Session
            show/2,                     % +Session0, -Session
            list_agenda/1,              % +Session
            say_why/2,                  % +Item, +Module
            say_effects/2,              % +Lead, +Effects
            effect_texts/2,             % +Effects, -Texts
            has_guidelines/0,
            update/4,                   % +Session0, -Session, -Update, -Placeholder
            supposing/2,                % +Changes, :Goal
            say_foreseen/3,             % +Changes, ?Placeholder, +Effects
            foreseen/3,                 % +Session, +Changes, -Effects
            required/2,                 % +Session, :Goal
            involved/3,                 % +Session, +Finding, -Steps
            step_text/2                 % +Step, -Text
          ]).
:- set_module(base(system)).
:- use_module(dialogue_replies).
:- use_module(dialogue_steering).
:- use_module('../advisor/candidates', [cleared_by_choice/2]).
:- use_module('../advisor/compile', [acceptance/2, update_facts/2]).
:- use_module('../advisor/consequences', [consequences/2, must_avoid/2]).
:- use_module('../advisor/guidelines', [declare_guideline/1, full_goal/2, overridden/2, prohibition/2, requirement/3]).
:- use_module('../advisor/placeholders').
:- use_module('../advisor/risks', [risks/2]).
:- use_module('../advisor/violations', [without_placeholders/2]).
:- use_module('../english/english').
:- use_module('../english/english_safety', [avoid_text/2, effect_text/2]).
:- use_module('../kb/display').
:- use_module('../kb/statements', [is_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- use_module('../report/plan').
:- use_module('../report/plan_findings').
:- use_module('../report/plan_parts').
:- use_module('../report/plan_scope').
:- autoload('../advisor/apply', [apply_changes/1]).
:- autoload('../explain/explain', [explain/2]).
:- autoload(library(apply), [exclude/3, maplist/2, maplist/3, partition/4]).
:- autoload(library(lists), [append/2, member/2, nth1/3]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(prolog_code), [comma_list/2]).

:- meta_predicate
    supposing(+, 0),
    required(+, 0).

/** <module> What is left to do in a dialogue, and how each item is shown
*/

%!  refreshed(+Session0, -Session) is det.
%
%   The agenda follows the knowledge base.

refreshed(S0, S) :-
    plan_scope(S0.options, Scope),
    findings(Scope, Findings),
    exclude(is_overridden, Findings, Broken),
    needs(Scope, S0.module:S0.options, Needs),
    findall(placeholder(P), ( own_placeholder(Scope, P), \+ chosen(P, _) ), Unchosen),
    append([Broken, Needs, Unchosen], Agenda),
    length(Agenda, Count),
    ( S0.position =< Count -> Position = S0.position ; Position = 1 ),
    S = S0.put(_{scope: Scope, agenda: Agenda, position: Position, listed: none}).

%!  current_item(+Session, -Item) is det.

current_item(S, Item) :-
    (   nth1(S.position, S.agenda, Current)
    ->  Item = Current
    ;   refuse("Nothing is left to do. You can still `undo`, `tell`, `write` or `save`.")
    ).

%!  has_guidelines is semidet.

has_guidelines :-
    once(( prohibition(_, _) ; requirement(_, _, _) )).

%!  show_opening(+Session) is det.

show_opening(S) :-
    remedies_hint(Hint),
    (   scope_subject(S.scope, Subject)
    ->  individual_text(Subject, Name),
        say("This is the plan for ~s.", [Name])
    ;   forall(mixture_text(S.scope, Text), say("~s", [Text]))
    ),
    (   say_summary(S)
    ->  forall(( nth1(N, S.agenda, Item), is_finding(Item) ), list_item(S, N, Item)),
        forall(memberchk(violation(_, _), S.agenda), say("~s", [Hint]))
    ;   memberchk(advice(_, _), S.options)
    ->  true
    ;   say("No prohibition is declared, so nothing is checked for harm.", [])
    ).

remedies_hint("For a violation, type `why`, `stop`, `reduce`, `replace`, `repair` or `override`.").

say_summary(S) :-
    \+ \+ prohibition(_, _),
    findings(S.scope, Findings),
    findings_summary(Findings, Text),
    say("~s", [Text]).

is_finding(violation(_, _)).
is_finding(undecided(_, _)).

%!  list_agenda(+Session) is det.

list_agenda(S) :-
    forall(nth1(N, S.agenda, Item), list_item(S, N, Item)).

list_item(S, N, Item) :-
    item_text(Item, S.module, _, Text),
    (   Item = violation(Goal, Status)
    ->  cited(Goal, Text, Cited),
        functor(Status, Word, _),
        ( Word == present -> Line = Cited ; format(string(Line), '~s [~w]', [Cited, Word]) )
    ;   Item = advice((Goal :- _), _, _)
    ->  cited(Goal, Text, Line)
    ;   Line = Text
    ),
    say_item(N, Line).

%!  show(+Session0, -Session) is det.
%
%   Shows the current item.

show(S0, S) :-
    reply(break),
    (   S0.steered \== none
    ->  show_steered(S0.module, S0.steered),
        S = S0
    ;   nth1(S0.position, S0.agenda, Item)
    ->  length(S0.agenda, Count),
        item_text(Item, S0.module, Subject, Text),
        say("[~d/~d] ~s", [S0.position, Count, Subject]),
        catch(details(Item, Text, S0, S), error(Formal, Context), ( unforeseen(Text, error(Formal, Context)), S = S0 ))
    ;   ignore(say_summary(S0)),
        say("No advice is left, and nothing is still to be chosen.", []),
        S = S0
    ).

% The change that led here was made, so an error must not end the command.
unforeseen(Text, Error) :-
    reply(strong(Text)),
    say("What this would do is not known:", []),
    say_error(Error).

item_text(advice(Rule, _, _), Module, Subject, Text) :-
    Rule = (Head :- _),
    term_text(Head, [], Goal),
    format(string(Subject), 'Advice for ~s', [Goal]),
    english_sentence(Module:Rule, Text).
item_text(placeholder(P), _, Subject, Text) :-
    term_text(P, [], Name),
    format(string(Subject), 'Still to be chosen: ~s', [Name]),
    once(placeholder_intention(P, Concept)),
    english_sentence(Concept, Text).
item_text(Finding, _, Subject, Text) :-
    is_finding(Finding),
    finding_heading(Finding, Heading),
    arg(1, Finding, Goal),
    term_text(Goal, [], Written),
    format(string(Subject), '~s: ~s', [Heading, Written]),
    finding_text(Finding, Text).

% Whatever may raise an error comes before the first reply.
details(Finding, Text, S, S) :-
    Finding = violation(Goal, _),
    !,
    involved(S, Finding, Steps),
    reply(strong(Text)),
    forall(source_text(Goal, Source), reply(detail(Source))),
    forall(( member(Step, Steps), step_text(Step, Line) ), say_item(-, Line)).
details(advice((Head :- _), _, _), Text, S0, S) :-
    has_guidelines,
    !,
    update(S0, S, Update, Placeholder),
    foreseen(S, [assert(Update)], All),
    full_goal(Head, Goal),
    exclude(=@=(meets(Goal)), All, Effects),
    supposing([assert(Update)],
              ( ( var(Placeholder) -> Full = Text ; with_exceptions(Placeholder, Text, Full) ),
                new_risks(S, Risks)
              )),
    cited(Goal, Full, Cited),
    reply(strong(Cited)),
    say_foreseen([assert(Update)], Placeholder, Effects),
    say_effects("Depending on what is chosen and given, the plan then", Risks).
details(placeholder(P), Text, S, S) :-
    !,
    with_exceptions(P, Text, Full),
    reply(strong(Full)).
details(_, Text, S, S) :-
    reply(strong(Text)).

new_risks(S, Risks) :-
    findall(risks(Goal),
            ( \+ \+ prohibition(_, _),
              plan_scope(S.options, Scope),
              risks(Scope, Found),
              member(Goal-_, Found),
              \+ overridden(Goal, _),
              \+ memberchk(violation(Goal, _), S.agenda)
            ),
            Risks).

with_exceptions(Placeholder, Text, Full) :-
    (   \+ \+ prohibition(_, _),
        must_avoid(Placeholder, Kinds),
        Kinds \== []
    ->  avoid_text(Kinds, Exceptions),
        sub_string(Text, 0, _, 1, Start),
        format(string(Full), '~s, ~s.', [Start, Exceptions])
    ;   Full = Text
    ).

%!  say_foreseen(+Changes, ?Placeholder, +Effects:list) is det.
%
%   Says the Effects of Changes, which add Placeholder.

say_foreseen(Changes, Placeholder, Effects) :-
    (   nonvar(Placeholder),
        memberchk(raises(_), Effects)
    ->  supposing(Changes, cleared_by_choice(Placeholder, Goals))
    ;   Goals = []
    ),
    partition(raises_one_of(Goals), Effects, Avoidable, Certain),
    say_effects("Whatever is chosen, the plan then", Certain),
    say_effects("Unless the choice avoids it, the plan then", Avoidable).

raises_one_of(Goals, raises(Goal)) :-
    memberchk(Goal, Goals).

%!  say_effects(+Lead, +Effects) is det.
%!  effect_texts(+Effects, -Texts) is det.
%
%   What is raised comes first, and of each sort the most severe.

say_effects(_, []) :-
    !.
say_effects(Lead, Effects) :-
    format(string(Start), '~s:', [Lead]),
    reply(detail(Start)),
    effect_texts(Effects, Texts),
    maplist(say_item(-), Texts).

effect_texts(Effects, Texts) :-
    by_severity(arg(1), Effects, Sorted),
    findall(Text,
            ( member(Effect, [raises(Goal), joins(Goal), risks(Goal), clears(Goal), needs(Goal), meets(Goal)]),
              member(Effect, Sorted),
              effect_text(Effect, Plain),
              ( memberchk(Effect, [raises(_), joins(_), risks(_)]) -> cited(Goal, Plain, Text) ; Text = Plain )
            ),
            Texts).

%!  involved(+Session, +Finding, -Steps:list) is det.
%!  step_text(+Step, -Text) is det.
%
%   Steps are the names of those that take part in the finding, and then of those that may.

involved(S, Finding, Steps) :-
    takes_part(S.scope, Finding, Parts),
    plan(S.scope, S.options, [Finding-Parts], All, _),
    findall(Name, ( member(How, [certain, possible]), member(step(Name, _, _, _, [_-How]), All) ), Steps).

step_text(Step, Text) :-
    term_text(Step, [], Name),
    gist(Step, Gist),
    format(string(Text), '~s: ~s', [Name, Gist]).

%!  say_why(+Item, +Module) is det.

say_why(violation(Goal, Status), _) :-
    (   Status == pending
    ->  say("Without what is still to be chosen:", []),
        without_placeholders(Goal, say_printed(explain(user:Goal, [])))
    ;   Status = possible(Facts)
    ->  say("With what the plan leaves open:", []),
        supposing([assert(Facts)], say_printed(explain(user:Goal, [])))
    ;   say_printed(explain(user:Goal, []))
    ).
say_why(undecided(Goal, _), Module) :-
    say_printed(explain(Module:Goal, [])).
say_why(advice(_, _, grounds(Clause, Situation)), Module) :-
    say_rule("This rule asks for it", Clause),
    (   Situation == []
    ->  true
    ;   comma_list(Body, Situation),
        term_variables(Body, Variables),
        ( Variables == [] -> Goal = Body ; Goal = Variables^Body ),
        say_printed(explain(Module:Goal, []))
    ).
say_why(placeholder(P), _) :-
    findall(Asker, asker(P, Asker), Askers),
    ( Askers == [] -> say("No rule is known to ask for it.", []) ; true ),
    maplist(say_asker, Askers).

say_asker(Asker) :-
    Asker =.. [How, Goal, Clauses],
    (   How == clears
    ->  guideline_text(Goal, Text),
        say("It is there so as not to break ~s.", [Text])
    ;   english(user:Goal, Text),
        say("It is there so that ~s.", [Text])
    ),
    maplist(say_rule("This rule asks for it"), Clauses).

%!  update(+Session0, -Session, -Update:list, -Placeholder) is det.
%
%   Update takes the current advice. Placeholder is that of the first open variable, if there is one. A negation must be
%   tested anew each time.

update(S0, S, Update, Placeholder) :-
    (   S0.steered = steered(Rule0, Open0, _)
    ->  ( unproved(Rule0, Open0, Reminder) -> refuse(Reminder) ; true )
    ;   current_item(S0, advice(Rule0, Open0, _))
    ->  true
    ;   remedies_hint(Hint),
        refuse("This is no advice. ~s `next` goes on.", [Hint])
    ),
    (   member(compiled(Known, Update, Placeholder), S0.compiled),
        Known =@= Rule0-Open0,
        \+ ( member(placeholder(P, _), Update), is_told(placeholder(P, _)) ),
        \+ ( sub_term(Goal, Rule0), subsumes_term(\+ _, Goal) )
    ->  S = S0
    ;   copy_term(Rule0-Open0, Rule-Open),
        acceptance(S0.module:Rule, Update),
        ignore(( member(Placeholder, Open), atom(Placeholder) )),
        S = S0.put(compiled, [compiled(Rule0-Open0, Update, Placeholder)|S0.compiled])
    ).

%!  foreseen(+Session, +Changes, -Effects:list) is det.

foreseen(S, Changes, Effects) :-
    (   has_guidelines
    ->  maplist(on_trial, Changes, Facts),
        required(S, consequences(S.module:Facts, Effects))
    ;   Effects = []
    ).

on_trial(Change, Tried) :-
    (   Change = assert(Update),
        is_list(Update),
        memberchk(annotation(_, 'urn:carin:plan#asked_by', _), Update)
    ->  update_facts(Update, Facts),
        Tried = assert(Facts)
    ;   Tried = Change
    ).

%!  required(+Session, :Goal) is semidet.
%
%   Goal holds with the session's own goals as requirements, so that effects and repairs take in their advice.

required(S, Goal) :-
    Module = S.module,
    (   memberchk(advice(_, _), S.options)
    ->  hypothetically(( forall(member(advice(Asked, Open), S.options),
                                declare_guideline(dl_require(Module:Asked, Open))),
                         Goal
                       ))
    ;   once(Goal)
    ).

%!  supposing(+Changes, :Goal) is semidet.

supposing(Changes, Goal) :-
    maplist(on_trial, Changes, Tried),
    hypothetically(( apply_changes(user:Tried), Goal )).
