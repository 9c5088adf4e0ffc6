:- module(carin_guidelines,
          [ declare_guideline/1,        % +Declaration
            guideline_statements/2,     % +Declaration, -Annotations
            must_be_known/1,            % +Annotation
            prohibition/2,              % ?Goal, -Properties
            requirement/3,              % ?Goal, -Open, -Properties
            changeable/1,               % ?Fact
            overridden/2,               % ?Goal, ?Reason
            properties/2,               % +Goal, -Properties
            gravity/2,                  % +Goal, -Gravity
            gravest_first/2,            % +Goals, -Sorted
            must_be_hybrid/1,           % +Goal
            full_goal/2                 % +Goal, -Full
          ]).
:- set_module(base(system)).
:- use_module(placeholders, [told_same/2]).
:- use_module('../kb/engine').
:- autoload(library(apply), [include/3, maplist/2, maplist/3]).
:- autoload(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- autoload(library(lists), [last/2, member/2, nth1/3, reverse/2]).
:- autoload(library(pairs), [map_list_to_pairs/3, pairs_values/2]).

/** <module> Prohibitions, requirements, what may change, and overrides

Each is kept as the text of an annotation, so it belongs to its file, and is retracted, forked and saved like any
statement. Goals are kept with full names.
*/

%!  declare_guideline(+Declaration) is det.
%
%   Declaration is a call of dl_prohibit/2, dl_require/3, dl_changeable/1 or dl_override/2.

declare_guideline(Declaration) :-
    current_kb(KB),
    guideline(Declaration, Guideline),
    annotation(Guideline, Annotation),
    must_be_known(Annotation),
    carin_engine:kb_tell(KB, Annotation).

%!  guideline_statements(+Declaration, -Annotations:list) is semidet.
%
%   Fails if Declaration is none. Its predicate need not be declared yet.

guideline_statements(Declaration, [Annotation]) :-
    guideline(Declaration, Guideline),
    annotation(Guideline, Annotation).

guideline(dl_prohibit(Goal), Guideline) :-
    guideline(dl_prohibit(Goal, []), Guideline).
guideline(dl_prohibit(Goal, Properties), prohibit(Full, Checked)) :-
    full_goal(Goal, Full),
    checked_properties(Properties, Checked).
guideline(dl_require(Goal, Open), Guideline) :-
    guideline(dl_require(Goal, Open, []), Guideline).
guideline(dl_require(Goal, Open, Properties), require(Full, Open, Checked)) :-
    full_goal(Goal, Full),
    must_be(list(var), Open),
    term_variables(Full, Variables),
    ( term_variables(Full-Open, Variables0), Variables0 == Variables -> true ; domain_error(variables_of(Full), Open) ),
    checked_properties(Properties, Checked).
guideline(dl_changeable(Fact), changeable(Full)) :-
    full_goal(Fact, Full).
guideline(dl_override(Goal, Reason), override(Full, String)) :-
    full_goal(Goal, Full),
    checked_text(Reason, String).

checked_properties(Properties, Checked) :-
    must_be(list(nonvar), Properties),
    maplist(checked_property, Properties, Checked).

checked_property(severity(Level), severity(Level)) :-
    !,
    must_be(atom, Level),
    ( level(Level, _) -> true ; domain_error(oneof([minor, moderate, major]), Level) ).
checked_property(source(Text), source(String)) :- !, checked_text(Text, String).
checked_property(text(Text), text(String)) :- !, checked_text(Text, String).
checked_property(Property, _) :-
    domain_error(dl_property, Property).

checked_text(Text, String) :-
    must_be(text, Text),
    text_to_string(Text, String),
    ( split_string(String, "", " \t\n", [""]) -> domain_error(non_empty_text, Text) ; true ).

level(minor, 1).
level(moderate, 2).
level(major, 3).

%!  full_goal(+Goal, -Full) is det.
%
%   Full is Goal as answers give it: with full names, and without a module.

full_goal(Goal, Full) :-
    selected_kb(KB),
    carin_engine:kb_must_fit(Goal),
    strip_module(Goal, Qualifier, Plain),
    must_be(callable, Plain),
    Plain =.. [Local|Arguments],
    functor(Plain, _, Arity),
    (   Goal = _:_,
        \+ carin_engine:kb_predicate(KB, Local, Arity, _),
        catch(carin_engine:kb_name(KB, Qualifier:Local, Name), error(existence_error(prefix, _), _), fail)
    ->  true
    ;   carin_engine:kb_name(KB, Local, Name)
    ),
    maplist(full_argument(KB), Arguments, FullArguments),
    Full =.. [Name|FullArguments].

full_argument(KB, Argument, Full) :-
    (   \+ ground(Argument)
    ->  Full = Argument
    ;   Argument = label(_)
    ->  current_kb(_),                  % the label may be in the file that is being loaded
        carin_engine:kb_name(KB, Argument, Full)
    ;   ( atom(Argument) ; Argument = _:_ )
    ->  carin_engine:kb_name(KB, Argument, Full)
    ;   ( Argument = ^^(_, _) ; Argument = @(_, _) )
    ->  carin_engine:kb_value(KB, Argument, Full)
    ;   Full = Argument
    ).

%!  must_be_known(+Annotation) is det.
%
%   The predicate of the guideline that Annotation keeps is declared.

must_be_known(Annotation) :-
    read_guideline(Annotation, Guideline),
    arg(1, Guideline, Goal),
    ( Guideline = changeable(_) -> told_form(Goal, _) ; must_be_hybrid(Goal) ).

%!  must_be_hybrid(+Goal) is det.
%
%   A guideline is checked when it is read too, or a loaded file could have any Prolog goal called.

must_be_hybrid(Goal) :-
    selected_kb(KB),
    functor(Goal, Name, Arity),
    ( carin_engine:kb_predicate(KB, Name, Arity, hybrid(_)) -> true ; existence_error(hybrid_predicate, Name/Arity) ).

told_form(Fact, Told) :-
    selected_kb(KB),
    Fact =.. [Name|Arguments],
    functor(Fact, _, Arity),
    (   Fact = related(_, Role, _)
    ->  ( var(Role) -> true ; functor(Short, Role, 2), told_form(Short, _) ),
        Told = Fact
    ;   Fact = instance_of(_, _)
    ->  Told = Fact
    ;   carin_engine:kb_predicate(KB, Name, Arity, Declaration)
    ->  (   Declaration = hybrid(_)
        ->  Told = Fact
        ;   Arguments = [I]
        ->  Told = instance_of(I, Name)
        ;   Arguments = [I, J],
            Told = related(I, Name, J)
        )
    ;   existence_error(dl_predicate, Name/Arity)
    ).

% An override is filed under a name that its goal has, so that finding it does not take a look at all the others.
annotation(Guideline, annotation(Subject, Property, Text)) :-
    functor(Guideline, Sort, _),
    arg(1, Guideline, Goal),
    Goal =.. [Name|Arguments],
    ( Sort == override, include(atom, Arguments, Names), last(Names, Subject) -> true ; Subject = Name ),
    property(Sort, Property),
    copy_term(Guideline, Copy, _),
    format(string(Text), '~k', [Copy]).

property(Sort, Property) :-
    atom_concat('urn:carin:safety#', Sort, Property).

% declared(?Subject, +Guideline) gives them in the order of telling.
declared(Subject, Guideline) :-
    current_kb(KB),
    functor(Guideline, Sort, _),
    property(Sort, Property),
    include(atom, [Subject, Property], Names),
    Annotation = annotation(Subject, Property, _),
    carin_engine:kb_matching(KB, Names, Annotation, _),
    read_guideline(Annotation, Read),
    Guideline = Read.

read_guideline(Annotation, Guideline) :-
    Annotation = annotation(_, Property, Text),
    (   catch(term_string(Guideline, Text, [module(carin_guidelines), quasi_quotations(_)]), error(_, _), fail),
        compound(Guideline),
        functor(Guideline, Sort, Arity),
        memberchk(Sort/Arity, [prohibit/2, require/3, changeable/1, override/2]),
        property(Sort, Property),
        arg(1, Guideline, Goal),
        callable(Goal)
    ->  true
    ;   domain_error(dl_guideline, Annotation)
    ).

%!  prohibition(?Goal, -Properties:list) is nondet.
%!  requirement(?Goal, -Open:list(var), -Properties:list) is nondet.
%
%   The declarations, in the order of telling.

prohibition(Goal, Properties) :-
    declared(_, prohibit(Goal, Properties)),
    must_be_hybrid(Goal).

requirement(Goal, Open, Properties) :-
    declared(_, require(Goal, Open, Properties)),
    must_be_hybrid(Goal).

%!  changeable(?Fact) is nondet.
%
%   Fact unifies with a declared pattern, which is written as dl_statement/1 gives facts.

changeable(Fact) :-
    declared(_, changeable(Pattern)),
    told_form(Pattern, Fact0),
    Fact = Fact0.

%!  overridden(+Goal, ?Reason:string) is semidet.
%!  overridden(-Goal, ?Reason:string) is nondet.
%
%   An override covers all of Goal, and Reason is that of the most specific one. An unbound Goal ranges over the
%   overrides as they were declared. What was accepted of a placeholder is accepted of what is chosen for it.

overridden(Goal, Reason) :-
    var(Goal),
    !,
    declared(_, override(Goal, Reason)).
overridden(Goal, Reason) :-
    Goal =.. [Name|Arguments],
    findall(Pattern-Text,
            ( maplist(alias, Arguments, Aliases),
              Alias =.. [Name|Aliases],
              member(Subject, [Name|Aliases]),
              atom(Subject),
              declared(Subject, override(Pattern, Text)),
              subsumes_term(Pattern, Alias)
            ),
            Overrides),
    most_specific_first(Overrides, [First|_]),
    Reason = First.

alias(Name, Name).
alias(Name, Alias) :-
    atom(Name),
    told_same(Name, Alias).

%!  properties(+Goal, -Properties:list) is det.
%
%   Each property comes from the most specific declaration that covers Goal and has it.

properties(Goal, Properties) :-
    functor(Goal, Name, _),
    declarations(Name, Declarations),
    properties(Declarations, Goal, Properties).

declarations(Name, Declarations) :-
    findall(Pattern-Own,
            ( declared(Name, prohibit(Pattern, Own)) ; declared(Name, require(Pattern, _, Own)) ),
            Declarations).

properties(Declarations, Goal, Properties) :-
    include(covers(Goal), Declarations, Covering),
    most_specific_first(Covering, Lists),
    findall(Property,
            ( member(Property, [severity(_), source(_), text(_)]),
              once(( member(List, Lists), memberchk(Property, List) ))
            ),
            Properties).

covers(Goal, Pattern-_) :-
    subsumes_term(Pattern, Goal).

% A pattern is covered by more of the others than any that is more general. Of equals, the latest counts.
most_specific_first(Pairs, Values) :-
    findall((Count-N)-Value,
            ( nth1(N, Pairs, Pattern-Value),
              findall(x, ( member(Other-_, Pairs), subsumes_term(Other, Pattern) ), Covering),
              length(Covering, Count)
            ),
            Keyed),
    keysort(Keyed, Sorted),
    reverse(Sorted, Reversed),
    pairs_values(Reversed, Values).

%!  gravity(+Goal, -Gravity:between(1,3)) is det.
%
%   Its severity as a number, from minor to major. Without one it counts as moderate.

gravity(Goal, Gravity) :-
    functor(Goal, Name, _),
    declarations(Name, Declarations),
    gravity(Declarations, Goal, Gravity).

gravity(Declarations, Goal, Gravity) :-
    properties(Declarations, Goal, Properties),
    ( memberchk(severity(Level), Properties) -> true ; Level = moderate ),
    level(Level, Gravity).

%!  gravest_first(+Goals:list, -Sorted:list) is det.
%
%   Those of one severity keep their order.

gravest_first(Goals, Sorted) :-
    declarations(_, Declarations),
    map_list_to_pairs(gravity(Declarations), Goals, Keyed),
    sort(1, @>=, Keyed, Ordered),
    pairs_values(Ordered, Sorted).
