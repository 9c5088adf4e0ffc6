:- module(carin_dialogue_steps,
          [ stop/3,                     % +Argument, +Session0, -Session
            reduce/3,                   % +Argument, +Session0, -Session
            replace/3,                  % +Argument, +Session0, -Session
            stopping/3,                 % +Session, +Step, -Changes
            link/3,                     % +Session, +Step, ?Fact
            intended/2                  % +Step, -Statement
          ]).
:- set_module(base(system)).
:- use_module(dialogue_agenda).
:- use_module(dialogue_changes).
:- use_module(dialogue_choices).
:- use_module(dialogue_replies).
:- use_module('../advisor/compile', [acceptance/2, asked_by/2]).
:- use_module('../advisor/guidelines', [changeable/1, declare_guideline/1, guideline_statements/2]).
:- use_module('../advisor/placeholders').
:- use_module('../advisor/risks', [edges/2, open_ranges/2]).
:- use_module('../advisor/scales', [number_in/2]).
:- use_module('../english/english').
:- use_module('../kb/display').
:- use_module('../kb/distinct', [distinct_individuals/2, synonym/2]).
:- use_module('../kb/engine').
:- use_module('../kb/questions', [is_instance/2, is_subclass/2]).
:- use_module('../kb/statements', [is_told/1, retract_told/1]).
:- use_module('../kb/transactions', [hypothetically/1]).
:- use_module('../report/plan').
:- use_module('../report/plan_findings').
:- use_module('../report/plan_scope').
:- autoload('../advisor/consequences', [consequences/2]).
:- autoload('../repair/repair', [repair/2]).
:- autoload(library(apply), [exclude/3, include/3]).
:- autoload(library(lists), [append/3, list_to_set/2, member/2]).
:- autoload(library(occurs), [sub_term/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Stopping, reducing and replacing steps, in a dialogue
*/

% The steps that the author named, or without a name those of the current item.
meant("", S, Steps) :-
    !,
    current_item(S, Item),
    (   Item = violation(_, _)
    ->  involved(S, Item, Steps)
    ;   Item = placeholder(P)
    ->  Steps = [P]
    ;   refuse("Say which step. `plan` lists them.")
    ).
meant(Text, S, Steps) :-
    plan(S.scope, S.options, [], Plan, _),
    findall(Step, member(step(Step, _, _, _, _), Plan), All),
    (   member(Test, [is_called(Text, S.module), is_of_kind(Text, S.module)]),
        include(Test, All, Steps),
        Steps \== []
    ->  true
    ;   refuse("No step of the plan has that name or is of that kind. `plan` lists them.")
    ).

is_called(Text, Module, Step) :-
    synonym(Step, Name),
    (   individual_text(Name, Words),
        string_lower(Words, Lower),
        string_lower(Text, Lower)
    ->  true
    ;   current_kb(KB),
        catch(( read_text(Text, Module, Term, _), carin_engine:kb_name(KB, Term, Name) ), error(_, _), fail)
    ),
    !.

is_of_kind(Text, Module, Step) :-
    named_kinds(Text, Module, Kinds),
    member(Kind, Kinds),
    ( Concept = Kind ; carrier(Step, Role), Concept = some(Role, Kind) ),
    is_instance(Step, Concept),
    !.

% Role leads from the step to what it is a step of, such as its drug.
carrier(Step, Role) :-
    synonym(Step, Name),
    (   ( is_told(instance_of(Name, Concept)) ; placeholder_intention(Name, Concept) ),
        conjunct(Concept, Part),
        ( Part = some(Role, _) ; Part = value(Role, _) )
    ;   is_told(related(Name, Role, _))
    ),
    atom(Role),
    current_kb(KB),
    carin_engine:kb_predicate(KB, Role, 2, role(_)).


                 /*******************************
                 *           STOPPING           *
                 *******************************/

%!  stop(+Argument:string, +Session0, -Session) is det.
%
%   A bare `stop` might be meant as `quit`, so it always asks.

stop(Argument, S0, S) :-
    stoppable(Argument, S0, Stops),
    findall(Text-propose(Changes, Done),
            ( member(Step-Changes, Stops), step_text(Step, Text), named('Stopped ~s.', [Step], Done) ),
            Alternatives),
    ( Argument == "" -> offer(Alternatives, S0, S) ; pick(Alternatives, S0, S) ).

stoppable(Argument, S, Stops) :-
    meant(Argument, S, Steps),
    findall(Step-Changes, ( member(Step, Steps), stopping(S, Step, Changes), Changes \== [] ), Found),
    include(takes_out(S.scope), Found, Stops),
    (   Found == []
    ->  refuse("No told fact that may change puts that in the plan. dl_changeable/1 declares those that may.")
    ;   Stops == []
    ->  refuse("Other statements would keep that in the plan, so it cannot be stopped here.")
    ;   true
    ).

takes_out(Scope, Step-Changes) :-
    supposing(Changes, \+ component(Scope, _, _, Step)).

%!  stopping(+Session, +Step, -Changes:list) is det.

stopping(S, Step, Changes) :-
    findall(Holder, distinct_individuals(Holder, component(S.scope, Holder, _, Step)), Holders),
    (   \+ scope_subject(S.scope, _),
        sort(Holders, [_, _|_])
    ->  refuse("Several plans have that step. Start the dialogue on one of them, with the option about(Name).")
    ;   true
    ),
    findall(Statement, ( link(S, Step, Statement) ; synonym(Step, Name), intended(Name, Statement) ), Found),
    list_to_set(Found, Statements),
    findall(retract(Statement), member(Statement, Statements), Changes).

%!  link(+Session, +Step, ?Fact) is nondet.
%
%   Fact is told, and makes the step a part of this plan. Other patients may take the same step.

link(S, Step, Fact) :-
    component(S.scope, Holder, Role, Step),
    synonym(Holder, From),
    synonym(Step, To),
    ( Role = inverse(Name) -> Fact = related(To, Name, From) ; Fact = related(From, Role, To) ),
    is_told(Fact).
link(_, Step, instance_of(Name, Concept)) :-
    synonym(Step, Name),
    is_told(instance_of(Name, Concept)),
    \+ \+ changeable(instance_of(Name, Concept)).

%!  intended(+Step, -Statement) is nondet.
%
%   Statement is told of a placeholder that is Step or stands for it. It goes with the step, so that the advice
%   comes back.

intended(Step, Statement) :-
    ( Placeholder = Step ; chosen_for(Step, Placeholder) ),
    is_told(placeholder(Placeholder, Intention)),
    current_kb(KB),
    (   carin_engine:kb_matching(KB, [Placeholder], equivalent_to(Other, _), _),
        Other \== Intention,
        is_told(placeholder(_, Other))
    ->  Placeholder == Step,
        refuse("The intention of another placeholder mentions this one.")
    ;   fact_about(Placeholder, Statement, _)
    ;   atom(Intention),
        asked_by(Placeholder, _),
        \+ ( is_told(placeholder(Another, Intention)), Another \== Placeholder ),
        Statement = equivalent_to(Intention, _),
        is_told(Statement)
    ).

% Text is `Left Word Right`, or else Right is empty.
around(Word, Text, Left, Right) :-
    atomic_list_concat([' ', Word, ' '], Mark),
    string_concat(" ", Text, Padded),
    (   sub_string(Padded, Before, _, After, Mark)
    ->  sub_string(Padded, 0, Before, _, Start),
        sub_string(Padded, _, After, 0, End),
        split_string(Start, "", " ", [Left]),
        split_string(End, "", " ", [Right])
    ;   Left = Text,
        Right = ""
    ).


                 /*******************************
                 *           REDUCING           *
                 *******************************/

%!  reduce(+Argument:string, +Session0, -Session) is semidet.

reduce(Argument, S0, S) :-
    (   number_string(Value, Argument)
    ->  Which = ""
    ;   around(to, Argument, Which, Written),
        ( Written == "" -> true ; number_string(Value, Written) )
    ),
    meant(Which, S0, Steps),
    findall(Text-reduce_to(Value, Name, Role, Fact),
            ( member(Step, Steps), synonym(Step, Name), amount(Name, Role, Fact), english_sentence(Fact, Text) ),
            Alternatives),
    (   Alternatives == []
    ->  refuse("That has no amount that may change. dl_changeable/1 declares those that may.")
    ;   pick(Alternatives, S0, S)
    ).

% A number, or the range that an earlier reduction left.
amount(Step, Role, Fact) :-
    (   Fact = related(Step, Role, Value),
        is_told(Fact),
        ( number(Value) -> true ; Value = ^^(Number, _), number(Number) )
    ;   Fact = instance_of(Step, some(Role, _)),
        is_told(Fact),
        atom(Role),
        current_kb(KB),
        carin_engine:kb_predicate(KB, Role, 2, data_role(_))
    ),
    \+ \+ changeable(related(Step, Role, Value)).

reduce_to(Value, Step, Role, Fact, S0, S) :-
    (   nonvar(Value)
    ->  ( Fact = related(_, _, Old) -> lower(Old, Value, Typed) ; within(Fact, Value, Typed) ),
        New = related(Step, Role, Typed)
    ;   greatest(Fact, Told),
        safe_range(S0, Fact, Told, Safe)
    ->  Told = related(_, _, Old),
        (   below(Old, Safe, Range)
        ->  New = instance_of(Step, some(Role, Range))
        ;   refuse("Only a greater amount clears a violation. `repair` lists such changes.")
        )
    ;   refuse("No other amount clears a violation. To set one anyway, type `reduce STEP to N`.")
    ),
    english(New, Words),
    format(string(Text), 'Reduced: ~s.', [Words]),
    propose([retract(Fact), assert([New])], Text, S0, S).

% A number in the range, or below it.
within(Fact, Value, Typed) :-
    Fact = instance_of(_, some(Role, Range)),
    (   is_subclass(value(Role, Value), some(Role, Range))
    ->  ( Value < 0 -> refuse("That is less than nothing.") ; Typed = Value )
    ;   greatest(Fact, related(_, _, Old))
    ->  lower(Old, Value, Typed)
    ;   Typed = Value
    ).

greatest(Fact, Told) :-
    (   Fact = instance_of(Step, some(Role, Range))
    ->  edges([range(Step, Role, Range)], [Told])
    ;   Told = Fact
    ).

% Of the intervals in Safe, those that end below Old.
below(Old, Safe, Range) :-
    number_in(Old, Number),
    findall(Part, ( alternative(Safe, Part), ends_by(Number, Part) ), [First|Others]),
    (   forall(alternative(Safe, Part), ends_by(Number, Part))
    ->  Range = Safe
    ;   ( Others == [] -> Range = First ; Range = or([First|Others]) )
    ).

alternative(Range, Part) :-
    (   ( Range = or(A, B) -> Parts = [A, B] ; Range = or(Parts) )
    ->  member(Inner, Parts),
        alternative(Inner, Part)
    ;   Part = Range
    ).

ends_by(Number, Part) :-
    sub_term(Facet, Part),
    ( Facet = (=<(Bound)) ; Facet = (<(Bound)) ; Facet = one_of([Bound]) ),
    number_in(Bound, Edge),
    Edge =< Number,
    !.

% The other ranges of the plan count with the most that they permit.
safe_range(S, Fact, Told, Range) :-
    Told = related(Step, Role, _),
    open_ranges(S.scope, Ranges),
    exclude(subsumes_term(range(Step, Role, _)), Ranges, Others),
    edges(Others, Edges),
    supposing([retract(Fact), assert([Told|Edges])], widest_range(S, Told, Range)).

% It is the repair of a plan in which nothing else may change, and everything else that is wrong is overridden.
widest_range(S, Fact, Range) :-
    findings(S.scope, Findings),
    needs(S.scope, [], Needs),
    consequences([retract(Fact)], Effects),
    findall(Goal,
            (   member(violation(Goal, _), Findings),
                \+ memberchk(clears(Goal), Effects)
            ;   member(advice((Goal :- _), _, _), Needs)
            ),
            Others),
    findall(about(Subject), scope_subject(S.scope, Subject), Options),
    guideline_statements(dl_changeable(Fact), [annotation(_, Changeable, _)]),
    hypothetically(( forall(retract_told(annotation(_, Changeable, _)), true),
                     declare_guideline(dl_changeable(Fact)),
                     forall(member(Other, Others), declare_guideline(dl_override(Other, "left aside"))),
                     repair(Changes, Options)
                   )),
    Changes = [set(_, Range)].

% The new value has the datatype of the old.
lower(^^(Old, Type), Value, ^^(Typed, Type)) :-
    !,
    lower(Old, Value, Typed).
lower(Old, Value, Typed) :-
    (   Value >= Old
    ->  refuse("That is not less than ~w.", [Old])
    ;   Value < 0, Old >= 0
    ->  refuse("That is less than nothing.")
    ;   float(Old)
    ->  Typed is float(Value)
    ;   Typed = Value
    ).


                 /*******************************
                 *          REPLACING           *
                 *******************************/

%!  replace(+Argument:string, +Session0, -Session) is det.

replace(Argument, S0, S) :-
    around(with, Argument, Which, Substitute),
    stoppable(Which, S0, Stops),
    findall(Text-replace_step(Substitute, Step, Changes),
            ( member(Step-Changes, Stops), step_text(Step, Text) ),
            Alternatives),
    pick(Alternatives, S0, S).

% Without a substitute, a placeholder takes over the advice that the step met.
replace_step("", Step, Stop, S0, S) :-
    !,
    supposing(Stop, needs(S0.scope, S0.module:S0.options, Needs)),
    findall(Text-replace_by_advice(Step, Stop, Rule),
            ( member(advice(Rule, _, _), Needs),
              \+ ( member(advice(Known, _, _), S0.agenda), Known =@= Rule ),
              english_sentence(S0.module:Rule, Text)
            ),
            Alternatives),
    (   Alternatives == []
    ->  term_text(Step, [], Name),
        refuse("No advice would be left unmet, so say what takes its place: `replace ~s with KIND`.", [Name])
    ;   pick(Alternatives, S0, S)
    ).
replace_step(Substitute, Step, Stop, S0, S) :-
    split_name(Substitute, S0.module, Which, Name),
    named_kinds(Which, S0.module, Kinds),
    ( Kinds == [] -> refuse("There is no kind of that name.") ; true ),
    findall(Text-replace_by_kind(Step, Stop, Kind, Name), ( member(Kind, Kinds), kind_text(Kind, Text) ), Alternatives),
    pick(Alternatives, S0, S).

replace_by_advice(Step, Stop, Advice, S0, S) :-
    copy_term(Advice, Rule),
    supposing(Stop, acceptance(S0.module:Rule, Update)),
    append(Stop, [assert(Update)], Changes),
    (   memberchk(placeholder(Placeholder, _), Update)
    ->  named('Replaced ~s with the placeholder ~s.', [Step, Placeholder], Text)
    ;   named('Replaced ~s.', [Step], Text)
    ),
    propose(Changes, Text, S0, S).

% The new step has the place of the old one, and none of its amounts, which were for another drug.
replace_by_kind(Step, Stop, Kind, Name, S0, S) :-
    new_name(Kind, Name),
    findall(Fact, place(S0, Step, Name, Fact), Found),
    list_to_set(Found, Place),
    named('Replaced ~s with ~s.', [Step, Name], Done),
    findall(Text-propose(Changes, Done),
            ( successor(S0, Step, Kind, Concept),
              english(Concept, Text),
              append(Stop, [assert([instance_of(Name, Concept)|Place])], Changes)
            ),
            Alternatives),
    pick(Alternatives, S0, S).

place(S, Step, Name, Fact) :-
    component(S.scope, Holder, Role, Step),
    ( Role = inverse(Forward) -> Fact = related(Name, Forward, Holder) ; Fact = related(Holder, Role, Name) ).
place(S, Step, Name, Fact) :-
    (   link(S, Step, Told)
    ;   order_role(S.options, Order),
        member(Told, [related(Step, Order, _), related(_, Order, Step)]),
        is_told(Told)
    ),
    mapsubterms(renamed(Step, Name), Told, Fact).

renamed(Old, New, Old, New).

% Kind is that of the step itself, or of what it gives.
successor(S, Step, Kind, Concept) :-
    findall(Role,
            ( carrier(Step, Role), \+ is_plan_role(S.scope, Role), \+ order_role(S.options, Role) ),
            Found),
    sort(Found, Roles),
    (   ( Roles == [] ; \+ atom(Kind) ; member(Role, Roles), is_subclass(Kind, some(Role, thing)) )
    ->  Concept = Kind
    ;   findall(Part,
                ( ( is_told(instance_of(Step, Told)) ; placeholder_intention(Step, Told) ),
                  conjunct(Told, Part),
                  atom(Part),
                  \+ ( member(Role, Roles), is_subclass(Part, some(Role, thing)), is_specific(Part, Role) )
                ),
                Sorts),
        member(Role, Roles),
        append(Sorts, [some(Role, Kind)], Parts),
        ( Parts = [Concept] -> true ; Concept = and(Parts) )
    ).

% A sort of step that says which drug it gives would bring the old drug back.
is_specific(Sort, Role) :-
    is_told(subclass_of(Sort, Above)),
    sub_term(some(Role, _), Above),
    !.
