:- module(carin_consequences,
          [ consequences/2,             % :Changes, -Effects
            outcomes/3,                 % +Program, +Alternatives, -Outcomes
            renamed/3,                  % +Pairs, +Goal, -Renamed
            must_avoid/2                % +Placeholder, -Kinds
          ]).
:- set_module(base(system)).
:- use_module(apply).
:- use_module(guidelines, [overridden/2]).
:- use_module(reach).
:- use_module(violations, [prohibited/2, required/2]).
:- use_module('../kb/distinct', [individuals_keys/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [query/1]).
:- use_module('../kb/statements', [is_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- autoload(candidates, [harmful_kinds/2]).
:- autoload(unfold, [advice/3, situations/3]).
:- autoload(library(apply), [foldl/4, foldl/5, maplist/3]).
:- autoload(library(assoc), [empty_assoc/1, get_assoc/3, ord_list_to_assoc/2, put_assoc/4]).
:- autoload(library(lists), [append/2, member/2]).
:- autoload(library(ordsets), [ord_disjoint/2, ord_union/3]).
:- autoload(library(pairs), [map_list_to_pairs/3]).
:- autoload(library(solution_sequences), [distinct/2]).

:- meta_predicate consequences(:, -).

/** <module> What changes would do

The changes are made in a snapshot, and the same questions are asked before and after. A question is broken(Pattern) or
needed(Pattern, Open). If a pattern has an anchor (reach.pl), it is asked only of the individuals from which its rules
can see something that changed. All its other instances are the same before and after.
*/

%!  consequences(:Changes:list, -Effects:list) is semidet.
%
%   See dl_consequences/2.

consequences(Changes, Effects) :-
    program(Program),
    outcomes(Program, [Changes], [Outcome]),
    ( Outcome = refused(Error) -> throw(Error) ; Outcome = effects(Found), Effects = Found ).

%!  outcomes(+Program, +Alternatives:list, -Outcomes:list) is det.
%
%   For each list of changes: effects(Effects), `fails`, or refused(Error) if it is inconsistent or does not comply.

outcomes(Program, Alternatives, Outcomes) :-
    questions(Questions),
    maplist(anchored(Program), Questions, Anchored),
    maplist(trial(Anchored), Alternatives, Trials),
    empty_assoc(Known),
    foldl(outcome(Questions), Trials, Outcomes, Known, _).

questions(Questions) :-
    prohibited(_, Prohibited),
    required(_, Required),
    findall(Question,
            ( member(Goal, Prohibited), Question = broken(Goal)
            ; member(Goal-Open, Required), Question = needed(Goal, Open)
            ),
            Questions).

% Advice with an anchor is unfolded once for all trials, and only its situations are asked about.
anchored(Program, Question, Prepared-Anchor) :-
    current_kb(KB),
    ( Question = needed(Goal, Open) -> true ; Question = broken(Goal), Open = [] ),
    (   carin_engine:kb_is_local(KB),
        reach(Program, Goal, Open, Position, Reach)
    ->  (   Open == []
        ->  Prepared-Guards = Question-[_-true]
        ;   guards(Program, Goal, Position, Guards),
            situations(user:Goal, Open, Situations),
            Prepared = unmet(Goal, Situations)
        ),
        Anchor = at(Position, Reach, Guards)
    ;   Prepared-Anchor = Question-none
    ).

trial(Anchored, Changes, Trial) :-
    copy_term(Changes, Copy),
    catch(( hypothetically(tried(Anchored, Copy, Trial)) -> true ; Trial = fails ),
          error(Formal, Context),
          refusal(error(Formal, Context), Trial)).

refusal(Error, refused(Error)) :-
    ( ( Error = error(dl_inconsistent(_), _) ; Error = error(dl_noncompliant(_), _) ) -> true ; throw(Error) ).

tried(Anchored, Changes, after(Asked, Answers, Bindings)) :-
    try_changes(Changes, Changed),
    (   forall(member(Statement, Changed), is_fact(Statement))
    ->  foldl(narrowed(Changed), Anchored, Asked, []),
        Questions = Asked
    ;   Asked = all,                    % the rules or the guidelines may be others now
        questions(Questions)
    ),
    maplist(answers, Questions, Found),
    identified(Found, Answers),
    findall(Binding, binding(Changed, Binding), Bindings).

is_fact(Qualified) :-
    strip_module(Qualified, _, Statement),
    \+ ( Statement = (_ :- _) ; Statement = annotation(_, _, _) ; Statement = hybrid(_) ).

narrowed(Changed, Question-Anchor) -->
    (   { Anchor = at(Position, Reach, Guards), affected(Reach, Changed, Individuals) }
    ->  foldl(asked_of(Question, Position, Guards), Individuals)
    ;   [Question]
    ).

% An individual that comes or goes with a statement is affected, though nothing leads from it to a change.
affected(reach(Steps, Constants), Changed, Individuals) :-
    current_kb(KB),
    catch(carin_engine:kb_affected(KB, Steps, Changed, Reached0, Mentioned0), error(_, _), fail),
    maplist(sort, [Reached0, Mentioned0, Constants], [Reached, Mentioned, Watched]),
    ord_disjoint(Reached, Watched),
    ord_union(Reached, Mentioned, Individuals).

asked_of(Question, Position, Guards, Individual) -->
    { copy_term(Question, Copy), arg(1, Copy, Goal), arg(Position, Goal, Argument) },
    (   { var(Argument) }
    ->  { Argument = Individual },
        [of(Individual, Guards, Copy)]
    ;   { Argument == Individual }
    ->  [Copy]
    ;   []
    ).

% A name that no statement has, or a bound placeholder, would do as an argument, but is no answer. Advice takes a
% question for each rule, so the guards spare most of them.
answers(of(Individual, Guards, Question), Answers) :-
    current_kb(KB),
    (   carin_engine:kb_is_individual(KB, Individual),
        \+ \+ ( member(Individual-Guard, Guards), ( Guard == true -> true ; query(user:Guard) ) ),
        query(same([Individual, Name])),
        Name == Individual
    ->  answers(Question, Answers)
    ;   Answers = []
    ).
answers(broken(Goal), Answers) :-
    findall(broken-Goal, query(user:Goal), Answers).
answers(needed(Goal, Open), Answers) :-
    findall(needed-Goal, ( advice(user:Goal, Open, _), \+ overridden(Goal, _) ), Answers).
answers(unmet(Goal, Situations), Answers) :-
    findall(needed-Goal,
            ( member(Goal-Situation, Situations), query(Situation), \+ query(user:Goal), \+ overridden(Goal, _) ),
            Answers).

binding(Changed, Placeholder-Individual) :-
    member(Qualified, Changed),
    strip_module(Qualified, _, same(Written)),
    current_kb(KB),
    maplist(carin_engine:kb_name(KB), Written, Names),
    member(Placeholder, Names),
    once(is_told(placeholder(Placeholder, _))),
    once(( member(Individual, Names), \+ is_told(placeholder(Individual, _)) )).

outcome(All, after(Asked, After, Bindings), effects(Effects)) -->
    !,
    { Asked == all -> Questions = All ; Questions = Asked },
    foldl(answers_now, Questions, Before),
    { append(Before, Found), effects(Found, After, Bindings, Effects) }.
outcome(_, Trial, Trial) -->
    [].

% Alternatives mostly have the same questions.
answers_now(Question, Answers, Known0, Known) :-
    variant_sha1(Question, Key),
    (   get_assoc(Key, Known0, Found)
    ->  Known = Known0
    ;   answers(Question, Answered),
        identified([Answered], Found),
        put_assoc(Key, Known0, Found, Known)
    ),
    copy_term(Found, Answers).

% Each answer comes after a key for its individuals, whatever their names.
identified(Lists, Identified) :-
    append(Lists, Answers),
    individuals_keys(Answers, Identified).

effects(Before, After, Bindings, Effects) :-
    keyed(Before, Bindings, Old),
    keyed(After, Bindings, New),
    findall(Effect,
            ( member(Name-Sort-Own-Others, [ raises-broken-New-Old, clears-broken-Old-New,
                                             needs-needed-New-Old, meets-needed-Old-New ]),
              ord_list_to_assoc(Others, InOthers),
              distinct(Identity, ( member(Key-(Identity-(Sort-Goal)), Own), \+ get_assoc(Key, InOthers, _) )),
              Effect =.. [Name, Goal]
            ),
            Effects).

% What holds of a placeholder, and then of what is chosen for it, has not changed.
keyed(Answers, Bindings, Keyed) :-
    map_list_to_pairs(key(Bindings), Answers, Pairs),
    sort(1, @<, Pairs, Keyed).

key(Bindings, _-(Sort-Goal), Key) :-
    renamed(Bindings, Goal, Renamed),
    copy_term(Sort-Renamed, Key),
    numbervars(Key, 0, _).

%!  renamed(+Pairs:list(pair), +Goal, -Renamed) is det.
%
%   Renamed has To for each argument From of Goal, where Pairs has From-To.

renamed(Pairs, Goal, Renamed) :-
    Goal =.. [Name|Arguments],
    maplist(renamed_argument(Pairs), Arguments, Others),
    Renamed =.. [Name|Others].

renamed_argument(Pairs, Argument, Other) :-
    ( atom(Argument), memberchk(Argument-To, Pairs) -> Other = To ; Other = Argument ).

%!  must_avoid(+Placeholder, -Kinds:list) is det.
%
%   Kinds has avoid(Name, Raised) for the most general kinds that would raise a violation if they were chosen, the
%   gravest first. In the goals of Raised, Placeholder stands for what would be chosen. What every kind raises is left
%   out.

must_avoid(Placeholder, Kinds) :-
    harmful_kinds(Placeholder, Kinds).
