:- module(carin_swrl_strings,
          [ string_test/2,              % +Name, +Texts
            string_function/3,          % +Name, +Inputs, -Result
            token/2                     % +Texts, -Token
          ]).
:- set_module(base(system)).
:- use_module(swrl_numbers, [arithmetic/3]).
:- use_module(swrl_tower, [promoted/3]).
:- use_module('../kb/engine', []).
:- autoload(swrl_patterns, [matches/3, replaced/5, tokens/4]).
:- autoload(library(apply), [convlist/3, exclude/3, maplist/3]).
:- autoload(library(lists), [member/2]).

/** <module> SWRL's built-ins on strings
*/

%!  string_test(+Name, +Texts:list) is nondet.

string_test(stringEqualIgnoreCase, Texts) :- maplist(carin_engine:case_folded, Texts, [Same, Same]).
string_test(contains, [Text, Part]) :- sub_string(Text, _, _, _, Part).
string_test(containsIgnoreCase, Texts) :- maplist(carin_engine:case_folded, Texts, Folded), string_test(contains, Folded).
string_test(startsWith, [Text, Part]) :- sub_string(Text, 0, _, _, Part).
string_test(endsWith, [Text, Part]) :- sub_string(Text, _, _, 0, Part).
string_test(matches, [Text, Pattern|Rest]) :- flags(Rest, Flags), matches(Text, Pattern, Flags).

%!  string_function(+Name, +Inputs:list, -Result) is nondet.

string_function(stringConcat, Texts, Text) :- atomics_to_string(Texts, Text).
string_function(stringLength, [Text], Length) :- string_length(Text, Length).
string_function(upperCase, [Text], Upper) :- carin_engine:upper_cased(Text, Upper).
string_function(lowerCase, [Text], Lower) :- carin_engine:lower_cased(Text, Lower).
string_function(normalizeSpace, [Text], Normal) :-
    words(Text, Words),
    atomic_list_concat(Words, ' ', Atom),
    atom_string(Atom, Normal).
string_function(substring, [Text, Start], Part) :-
    whole_double(Start, First),
    End is inf,
    characters_between(Text, First, End, Part).
string_function(substring, [Text, Start, Length], Part) :-
    whole_double(Start, First),
    whole_double(Length, Count),
    arithmetic(add, [First, Count], End),
    characters_between(Text, First, End, Part).
string_function(substringBefore, [Text, Mark], Part) :-
    (   sub_string(Text, Before, _, _, Mark)
    ->  sub_string(Text, 0, Before, _, Part)
    ;   Part = ""
    ).
string_function(substringAfter, [Text, Mark], Part) :-
    (   sub_string(Text, _, _, After, Mark)
    ->  sub_string(Text, _, After, 0, Part)
    ;   Part = ""
    ).
string_function(translate, [Text, From, To], Translated) :-
    string_chars(Text, Characters),
    convlist(translated(From, To), Characters, Kept),
    atomics_to_string(Kept, Translated).
string_function(replace, [Text, Pattern, Replacement|Rest], Replaced) :-
    flags(Rest, Flags),
    replaced(Text, Pattern, Replacement, Flags, Replaced).

words(Text, Words) :-
    split_string(Text, " \t\r\n", "", Parts),
    exclude(==(""), Parts, Words).

whole_double(Number, Whole) :-
    \+ string(Number),
    promoted([Number, 0.0], _, [Double, _]),
    arithmetic(round, [Double], Whole).

%   Those at the positions from First to just before End, counted from 1.

characters_between(Text, First, End, Part) :-
    string(Text),
    string_length(Text, Length),
    (   First < End,
        First =< Length,
        End > 1
    ->  ( First > 1 -> Before is integer(First) - 1 ; Before = 0 ),
        ( End =< Length -> After is Length + 1 - integer(End) ; After = 0 ),
        sub_string(Text, Before, _, After, Part)
    ;   Part = ""
    ).

translated(From, To, Old, New) :-
    (   sub_string(From, N, 1, _, Old)
    ->  sub_string(To, N, 1, _, New)
    ;   New = Old
    ).

%!  token(+Texts:list, -Token:string) is nondet.
%
%   Each different token of `tokenize`, given the text, and perhaps a pattern and flags.

token([Text|Inputs], Token) :-
    (   Inputs = [Pattern|Rest]
    ->  flags(Rest, Flags),
        tokens(Text, Pattern, Flags, Tokens)
    ;   words(Text, Tokens)
    ),
    sort(Tokens, Distinct),
    member(Token, Distinct).

flags([], "").
flags([Flags], Flags).
