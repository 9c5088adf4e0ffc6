:- module(carin_explain_words,
          [ say/3,                      % +Level, +Format, +Arguments
            claim_text/2,               % :Claim, -Text
            statement_text/2,           % +Statement, -Text
            labelled_text/2,            % +Term, -Text
            series_text/2,              % +Items, -Text
            describe/4,                 % +Level, +Individual, +Concepts, +Edges
            say_steps/1                 % +Trace
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').
:- use_module('../kb/operators').
:- use_module('../kb/questions', [is_consistent/0, is_subclass/2, is_subrole/2]).
:- autoload('../english/english', [english/2]).
:- autoload(library(apply), [exclude/3, foldl/4, maplist/3]).
:- autoload(library(lists), [append/3, last/2, member/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> The words of explanations

Statements go through dl_text/2. What that would word as advice, or cannot word, is written as a term with labels. The
individual unnamed(N) is called #N.
*/

%!  say(+Level:nonneg, +Format, +Arguments:list) is det.
%
%   Prints a line, indented by Level.

say(Level, Format, Arguments) :-
    Indent is 2 * Level,
    format("~*c~@~n", [Indent, 0'\s, format(Format, Arguments)]).

%!  claim_text(:Claim, -Text:string) is det.

claim_text(Claim, Text) :-
    strip_module(Claim, _, Plain),
    (   Plain == inconsistent
    ->  Text = "the statements contradict each other"
    ;   ground(Plain),
        Plain = (First, Second)
    ->  maplist(claim_text, [First, Second], Texts),
        format(string(Text), "~s and ~s", Texts)
    ;   Plain = _^_,
        catch(english(Claim, Worded), error(_, _), fail)
    ->  Text = Worded
    ;   statement_text(Plain, Text)
    ).

%!  statement_text(+Statement, -Text:string) is det.

statement_text(Statement, Text) :-
    mapsubterms(numbered, Statement, Named),
    (   ground(Named),
        Named \= (_ :- _),
        catch(english(Named, Worded), error(_, _), fail)
    ->  Text = Worded
    ;   labelled_text(Named, Text)
    ).

numbered(Term, Name) :-
    subsumes_term(unnamed(_), Term),
    Term = unnamed(N),
    integer(N),
    format(atom(Name), "#~d", [N]).

%!  labelled_text(+Term, -Text:string) is det.
%
%   Term as it is written, with labels in place of IRIs.

labelled_text(Term, Text) :-
    current_kb(KB),
    copy_term(Term, Copy, _),
    labelled(KB, Copy, Labelled),
    (   atom(Labelled)
    ->  atom_string(Labelled, Text)
    ;   numbervars(Labelled, 0, _),
        written(Labelled, Text)
    ).

written((Head :- Body), Text) :-
    !,
    maplist(written, [Head, Body], Texts),
    format(string(Text), "~s if ~s", Texts).
written(Term, Text) :-
    format(string(Text), "~W", [Term, [quoted(true), numbervars(true), spacing(next_argument), module(carin)]]).

labelled(_, Term, Name) :-
    numbered(Term, Name),
    !.
labelled(KB, Term, Labelled) :-
    compound(Term),
    !,
    compound_name_arguments(Term, Name, Arguments),
    label(KB, Name, Label),
    maplist(labelled(KB), Arguments, Parts),
    compound_name_arguments(Labelled, Label, Parts).
labelled(KB, Term, Label) :-
    label(KB, Term, Label).

label(KB, Name, Label) :-
    (   \+ ( atom(Name), sub_atom(Name, Before, _, _, :), Before > 1 )
    ->  Label = Name
    ;   carin_engine:kb_label(KB, Name, Found)
    ->  Label = Found
    ;   split_string(Name, "#/", "", Parts),
        last(Parts, Local),
        Local \== ""
    ->  atom_string(Label, Local)
    ;   Label = Name
    ).

%!  series_text(+Items:list, -Text:string) is det.
%
%   As in "1, 2 and 3".

series_text(Items, Text) :-
    (   append(Front, [Last], Items),
        Front \== []
    ->  atomic_list_concat(Front, ', ', Start),
        format(string(Text), "~w and ~w", [Start, Last])
    ;   atomic_list_concat(Items, Atom),
        atom_string(Atom, Text)
    ).

%!  describe(+Level, +Individual, +Concepts:list, +Edges:list) is det.
%
%   Prints the most specific of the Concepts, and of the roles of each edge(From, To, Roles).

describe(Level, Individual, Concepts, Edges) :-
    most_specific(is_subclass, Concepts, Specific),
    (   Specific == []
    ->  true
    ;   say_statement(Level, Individual instance_of and(Specific))
    ),
    forall(( member(edge(From, To, Roles), Edges), most_specific(is_subrole, Roles, Lowest), member(Role, Lowest) ),
           say_statement(Level, related(From, Role, To))).

say_statement(Level, Statement) :-
    statement_text(Statement, Text),
    say(Level, "~s", [Text]).

most_specific(Below, Names, Specific) :-
    (   is_consistent
    ->  foldl(keep_specific(Below), Names, [], Specific)
    ;   Specific = Names
    ).

keep_specific(Below, Name, Kept0, Kept) :-
    (   member(Other, Kept0),
        call(Below, Other, Name)
    ->  Kept = Kept0
    ;   exclude(call(Below, Name), Kept0, Rest),
        append(Rest, [Name], Kept)
    ).

%!  say_steps(+Trace) is det.

say_steps(none) :-
    say(0, "There are no steps of the tableau to show.", []).
say_steps(too_many(Count)) :-
    say(0, "The tableau's steps are not shown, since ~D statements or more bear on the claim.", [Count]).
say_steps(trace(Steps, End)) :-
    say(0, "The tableau's steps:", []),
    foldl(say_step, Steps, 1, _),
    ending(End, Text),
    say(1, "~s", [Text]).

ending(closed,   "Every branch is closed.").
ending(open,     "Nothing more applies, and this branch has no clash.").
ending(too_long, "The rest is too long to show.").

say_step(step(Rule, Fact, From, Depth), N, Next) :-
    Next is N + 1,
    series_text(From, Sources),
    (   Fact == none
    ->  Text = ""
    ;   statement_text(Fact, Text)
    ),
    once(step_format(Rule, From, Text, Sources, Format, Arguments)),
    Indent is 2 * Depth,
    say(0, "~t~d~4|. ~*c~@", [N, Indent, 0'\s, format(Format, Arguments)]).

step_format(given,    _,  Text, _,       "~s  [given]", [Text]).
step_format(denied,   _,  Text, _,       "~s  [the opposite of the claim]", [Text]).
step_format(derived,  [], Text, _,       "~s  [by the statements]", [Text]).
step_format(derived,  _,  Text, Sources, "~s  [from ~s]", [Text, Sources]).
step_format(chosen,   [], Text, _,       "try: ~s", [Text]).
step_format(chosen,   _,  Text, Sources, "try: ~s  [a case of ~s]", [Text, Sources]).
step_format(excluded, _,  Text, Sources, "~s  [since the try failed at ~s]", [Text, Sources]).
step_format(clash,    [], _,    _,       "clash", []).
step_format(clash,    _,  _,    Sources, "clash  [from ~s]", [Sources]).
step_format(match,    [], _,    _,       "the goal holds", []).
step_format(match,    _,  _,    Sources, "the goal holds  [from ~s]", [Sources]).
