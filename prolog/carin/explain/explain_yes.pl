:- module(carin_explain_yes,
          [ explain_yes/5,              % :Claim, +Statements, +Parts, +More, +Steps
            say_reasons/1               % +Statements
          ]).
:- set_module(base(system)).
:- use_module(explain_words).
:- use_module('../kb/engine').
:- use_module('../kb/operators').
:- use_module('../kb/statements', [is_told/1]).
:- autoload(library(apply), [foldl/4, maplist/3]).
:- autoload(library(lists), [list_to_set/2, max_list/2, member/2, nth1/3, select/3]).
:- autoload(library(occurs), [sub_term/2, sub_var/2]).
:- autoload(library(terms), [mapsubterms/3]).

/** <module> Prints why a claim holds

The terms are those of kb_explanation/5 in foreign/reasons.cpp.
*/

%!  explain_yes(:Claim, +Statements:list, +Parts:list, +More:nonneg, +Steps:boolean) is det.

explain_yes(Claim, Statements, Parts, More, Steps) :-
    strip_module(Claim, _, Plain),
    claim_text(Claim, Text),
    (   Plain == inconsistent
    ->  say(0, "These statements contradict each other:", [])
    ;   Statements == []
    ->  say(0, "It follows that ~s. No statement is needed for that.", [Text])
    ;   say(0, "It follows that ~s, because:", [Text])
    ),
    say_reasons(Statements),
    forall(member(part(Premises, Case, _), Parts), say_argument(Premises, Case)),
    (   More > 0
    ->  say(0, "The claim has further parts (~D), for which no argument is shown.", [More])
    ;   true
    ),
    forall(remark(Plain, Statements, Format, Arguments), say(0, Format, Arguments)),
    (   Steps == false
    ->  true
    ;   Parts == []
    ->  say_steps(none)
    ;   forall(member(part(_, _, Trace), Parts), say_steps(Trace))
    ).

%!  say_reasons(+Statements:list) is det.
%
%   Prints each told(Statement, Id), with a number and its place.

say_reasons(Statements) :-
    foldl(say_reason, Statements, 1, _).

say_reason(told(Statement, Id), N, Next) :-
    Next is N + 1,
    statement_text(Statement, Text),
    current_kb(KB),
    (   carin_engine:kb_places(KB, Id, [Place|_])
    ->  place_text(Place, Where),
        say(0, "~t~d~3|. ~s  (~s)", [N, Text, Where])
    ;   say(0, "~t~d~3|. ~s", [N, Text])
    ).

place_text(File:Line, Text) :-
    working_directory(Here, Here),
    (   atom_concat(Here, Short, File)
    ->  true
    ;   Short = File
    ),
    (   Line =:= 0
    ->  atom_string(Short, Text)
    ;   format(string(Text), "~w:~d", [Short, Line])
    ).

say_argument(Premises, case(_, _, How)) :-
    (   How = trace(Steps, _),
        witnesses(Premises, Steps, _, [])
    ->  true
    ;   (   Premises \== [],
            \+ sub_term('$fresh'(_), Premises)
        ->  maplist(statement_text, Premises, Texts),
            series_text(Texts, Text),
            say(0, "Suppose that ~s.", [Text])
        ;   true
        ),
        say_how(How, Premises, 0)
    ).

say_how(impossible, _, _).
say_how(cut_short(Trace), Premises, Level) :-
    say_how(Trace, Premises, Level),
    say(Level, "There may be further cases, which are not shown.", []).
say_how(split(Grounds, Cases), Premises, Level) :-
    (   Grounds == []
    ->  say(Level, "It holds by cases:", [])
    ;   series_text(Grounds, Text),
        say(Level, "It holds by cases, and by ~s there are no others:", [Text])
    ),
    Inner is Level + 1,
    forall(member(Case, Cases), say_case(Case, Premises, Inner)).
say_how(trace(Steps, _), Premises, Level) :-
    witnesses(Premises, Steps, Facts, Witnesses),
    (   Witnesses == []
    ->  true
    ;   say(Level, "It rests on what must exist but has no name:", []),
        Inner is Level + 1,
        forall(member(Witness, Witnesses), say_witness(Witness, Facts, Inner))
    ).

say_case(case(Assumption, Positions, How), Premises, Level) :-
    statement_text(Assumption, Text),
    series_text(Positions, Numbers),
    (   Positions == []
    ->  By = ""
    ;   format(string(By), ", by ~s", [Numbers])
    ),
    (   How == impossible
    ->  say(Level, "If ~s, there is a contradiction~s.", [Text, By])
    ;   say(Level, "If ~s, it holds~s.", [Text, By])
    ),
    Inner is Level + 1,
    say_how(How, Premises, Inner).

%   The witnesses are the unnamed individuals on the way to a clash. One that only a choice or the opposite of the claim
%   asks for need not exist, and one that turns out to be another individual is that one.

witnesses(Premises, Steps, Facts, Witnesses) :-
    foldl(note_supposed, Steps, 1-[], _-Supposed),
    findall(Fact, ( nth1(N, Steps, step(_, Fact, _, _)), \+ memberchk(N, Supposed) ), Certain),
    merged(Certain, Facts),
    findall(unnamed(N),
            ( member(related(From, _, To), Facts),
              ( To = unnamed(N) ; From = unnamed(N) ),
              \+ sub_term(unnamed(N), Premises)
            ),
            Found),
    list_to_set(Found, Witnesses).

merged(Facts0, Facts) :-
    (   select(same([unnamed(N), Other]), Facts0, Rest)
    ->  mapsubterms(renamed(unnamed(N), Other), Rest, Renamed),
        merged(Renamed, Facts)
    ;   list_to_set(Facts0, Facts)
    ).

renamed(Old, New, Old, New).

note_supposed(step(Rule, _, From, _), N-Supposed0, Next-Supposed) :-
    Next is N + 1,
    (   (   memberchk(Rule, [denied, chosen, excluded])
        ;   member(Source, From),
            memberchk(Source, Supposed0)
        )
    ->  Supposed = [N|Supposed0]
    ;   Supposed = Supposed0
    ).

say_witness(Witness, Facts, Level) :-
    findall(edge(From, To, [Role]), ( member(related(From, Role, To), Facts), latest(From, To, Witness) ), Edges),
    findall(Concept, ( member(Witness instance_of Concept, Facts), atom(Concept) ), Concepts),
    describe(Level, Witness, [], Edges),
    describe(Level, Witness, Concepts, []).

%   An edge is told with the later of its ends.

latest(From, To, Latest) :-
    findall(N, ( member(End, [From, To]), End = unnamed(N) ), Numbers),
    max_list(Numbers, Most),
    Latest = unnamed(Most).

remark(_, Statements, "This rests on the placeholder ~s, which is not bound yet.", [Text]) :-
    member(told(placeholder(Placeholder, _), _), Statements),
    \+ is_bound(Placeholder),
    labelled_text(Placeholder, Text).
remark(Claim, Statements, "The blank node ~w stands for some individual.", [Name]) :-
    setof(Name, ( sub_term(Name, Claim), atom(Name), sub_atom(Name, 0, _, _, '_:') ), Names),
    member(Name, Names),
    Statements \== [],
    \+ sub_var(Name, Statements).
remark(Claim, Statements, "It also rests on what is not entailed (\\+), so more statements could undo it.", []) :-
    once(( ( Goal = Claim ; member(told((_ :- Goal), _), Statements) ),
           sub_term(Part, Goal),
           subsumes_term(\+ _, Part)
         )).

is_bound(Placeholder) :-
    is_told(same(Names)),
    memberchk(Placeholder, Names),
    member(Other, Names),
    \+ is_told(placeholder(Other, _)),
    !.
