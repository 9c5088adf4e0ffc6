:- module(carin_swrl_patterns,
          [ matches/3,                  % +Text, +Pattern, +Flags
            replaced/5,                 % +Text, +Pattern, +Replacement, +Flags, -Result
            tokens/4                    % +Text, +Pattern, +Flags, -Tokens
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine', []).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(dcg/basics), [digit//1]).
:- autoload(library(error), [domain_error/2]).
:- autoload(library(pcre), [re_compile/3, re_foldl/6, re_match/2]).

/** <module> XPath's regular expressions

The engine translates them for library(pcre). All texts are strings.

@error syntax_error(Reason) if a pattern is malformed.
@error domain_error(Domain, Text) for bad flags or a bad replacement, and
       for a pattern that matches the empty string where it must not.
*/

%!  matches(+Text, +Pattern, +Flags) is semidet.

matches(Text, Pattern, Flags) :-
    regex(Pattern, Flags, Regex, _),
    re_match(Regex, Text).

%!  replaced(+Text, +Pattern, +Replacement, +Flags, -Result) is det.

replaced(Text, Pattern, Replacement, Flags, Result) :-
    separator(Pattern, Flags, Regex, Groups),
    template(Replacement, Flags, Groups, Template),
    split(Regex, Text, First, Rest),
    maplist(filled(Text, Template), Rest, Pieces),
    atomics_to_string([First|Pieces], Result).

%!  tokens(+Text, +Pattern, +Flags, -Tokens:list(string)) is det.

tokens(Text, Pattern, Flags, Tokens) :-
    separator(Pattern, Flags, Regex, _),
    (   Text == ""
    ->  Tokens = []
    ;   split(Regex, Text, First, Rest),
        maplist(arg(2), Rest, Others),
        Tokens = [First|Others]
    ).

%   split(+Regex, +Text, -First, -Rest): First is the text before any match,
%   and Rest has each Match-Gap with the text up to the next.

split(Regex, Text, First, Rest) :-
    re_foldl(cut(Text), Regex, Text, at(0, First, Rest), at(From, Last, []), []),
    sub_string(Text, From, _, 0, Last).

cut(Text, Match, at(From, Gap, [Match-Next|Rest]), at(End, Next, Rest)) :-
    get_dict(0, Match, Start-Length),
    Size is Start - From,
    sub_string(Text, From, Size, _, Gap),
    End is Start + Length.

%   A template is a list of characters and group(Number).

template(Replacement, Flags, Groups, Template) :-
    (   sub_string(Flags, _, _, _, "q")
    ->  Template = [Replacement]
    ;   string_codes(Replacement, Codes),
        phrase(parts(Groups, Template), Codes)
    ->  true
    ;   domain_error(replacement, Replacement)
    ).

parts(Groups, [Part|Parts]) --> part(Groups, Part), !, parts(Groups, Parts).
parts(_, []) --> [].

part(Groups, group(Number)) --> "$", !, group_number(Groups, 0, Number), !.
part(_, Character) --> "\\", !, [Code], { memberchk(Code, `\\$`), char_code(Character, Code) }.
part(_, Character) --> [Code], { char_code(Character, Code) }.

%   With one group, $10 is $1 and then 0.

group_number(Groups, Before, Number) -->
    digit(Code),
    { Longer is Before*10 + Code - 0'0,
      Longer =< max(Groups, 9)
    },
    ( group_number(Groups, Longer, Number) | { Number = Longer } ).

filled(Text, Template, Match-Gap, Piece) :-
    maplist(captured(Text, Match), Template, Parts),
    atomics_to_string(Parts, Replacement),
    string_concat(Replacement, Gap, Piece).

captured(Text, Match, Part, Piece) :-
    (   Part \= group(_)
    ->  Piece = Part
    ;   Part = group(Number),
        get_dict(Number, Match, Start-Length),
        Length > 0
    ->  sub_string(Text, Start, Length, _, Piece)
    ;   Piece = ""
    ).

separator(Pattern, Flags, Regex, Groups) :-
    regex(Pattern, Flags, Regex, Groups),
    (   re_match(Regex, "")
    ->  domain_error(pattern_that_needs_a_character, Pattern)
    ;   true
    ).

%   A rule uses one pattern on many values, but the patterns may be data too.

:- dynamic compiled/4.                  % Pattern, Flags, Regex, Groups
:- volatile compiled/4.

regex(Pattern, Flags, Regex, Groups) :-
    compiled(Pattern, Flags, Regex, Groups),
    !.
regex(Pattern, Flags, Regex, Groups) :-
    (   split_string(Flags, "", "imqsx", [""])
    ->  true
    ;   domain_error(regex_flags, Flags)
    ),
    catch(( carin_engine:pcre_pattern(Pattern, Flags, Translated, Groups),
            re_compile(Translated, Regex, [capture_type(range)])
          ),
          error(syntax_error(Reason), _),
          throw(error(syntax_error(Reason), context(_, Pattern)))),
    (   predicate_property(compiled(_, _, _, _), number_of_clauses(Count)),
        Count >= 1000
    ->  retractall(compiled(_, _, _, _))
    ;   true
    ),
    assertz(compiled(Pattern, Flags, Regex, Groups)).
