:- module(carin_swrl_strings,
          [ string_test/2,              % +Name, +Texts
            string_function/3,          % +Name, +Inputs, -Result
            token/2                     % +Texts, -Token
          ]).
:- set_module(base(system)).
:- use_module(swrl_numbers, [arithmetic/3]).
:- use_module(swrl_values, [natural//1]).
:- autoload(library(apply), [convlist/3, exclude/3, maplist/3]).
:- autoload(library(error), [domain_error/2]).
:- autoload(library(lists), [append/3, member/2, nth0/3]).
:- autoload(library(pcre), [re_foldl/6, re_match/2, re_split/3]).

/** <module> SWRL's built-ins on strings
*/

%!  string_test(+Name, +Texts:list) is nondet.

string_test(stringEqualIgnoreCase, [A, B]) :- string_lower(A, Lower), string_lower(B, Lower).
string_test(contains, [Text, Part]) :- sub_string(Text, _, _, _, Part).
string_test(containsIgnoreCase, Texts) :- maplist(string_lower, Texts, Lower), string_test(contains, Lower).
string_test(startsWith, [Text, Part]) :- sub_string(Text, 0, _, _, Part).
string_test(endsWith, [Text, Part]) :- sub_string(Text, _, _, 0, Part).
string_test(matches, [Text, Pattern|Flags]) :- regex(Pattern, Flags, Regex), re_match(Regex, Text).

%!  string_function(+Name, +Inputs:list, -Result) is nondet.

string_function(stringConcat, Texts, Text) :- atomics_to_string(Texts, Text).
string_function(stringLength, [Text], Length) :- string_length(Text, Length).
string_function(upperCase, [Text], Upper) :- string_upper(Text, Upper).
string_function(lowerCase, [Text], Lower) :- string_lower(Text, Lower).
string_function(normalizeSpace, [Text], Normal) :-
    split_string(Text, " \t\r\n", "", Parts),
    exclude(==(""), Parts, Words),
    atomic_list_concat(Words, ' ', Atom),
    atom_string(Atom, Normal).
string_function(substring, [Text, Start], Part) :-
    Length is inf,
    string_function(substring, [Text, Start, Length], Part).
string_function(substring, [Text, Start, Length], Part) :-
    string(Text), number(Start), number(Length),
    arithmetic(round, [Start], First),
    arithmetic(round, [Length], Count),
    arithmetic(add, [First, Count], End),
    string_chars(Text, Characters),
    findall(C, ( nth0(N, Characters, C), N + 1 >= First, N + 1 < End ), Kept),
    string_chars(Part, Kept).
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
string_function(replace, [Text, Pattern, Template|Flags], Replaced) :-
    separator(Pattern, Flags, Regex),
    gaps(Regex, Text, [First|Gaps]),
    string_codes(Template, Codes),
    re_foldl(replacement(Codes), Regex, Text, Gaps-Pieces, []-[], []),
    atomics_to_string([First|Pieces], Replaced).

translated(From, To, Old, New) :-
    (   sub_string(From, N, 1, _, Old)
    ->  sub_string(To, N, 1, _, New)
    ;   New = Old
    ).

%!  token(+Texts:list, -Token:string) is nondet.
%
%   Each different token of `tokenize`, given the text, the pattern and perhaps flags.

token([Text, Pattern|Flags], Token) :-
    Text \== "",
    separator(Pattern, Flags, Regex),
    gaps(Regex, Text, Tokens),
    sort(Tokens, Distinct),
    member(Token, Distinct).

%   Regular expressions

replacement(Template, Match, [Gap|Gaps]-[Text, Gap|Pieces], Gaps-Pieces) :-
    phrase(filled(Match, Parts), Template),
    !,
    atomics_to_string(Parts, Text).

filled(Match, [Part|Parts]) -->
    (   "$", natural(N)
    ->  { get_dict(N, Match, Part) -> true ; Part = "" }
    ;   ( "\\", [Code] -> [] ; [Code] ),
        { char_code(Part, Code) }
    ),
    filled(Match, Parts).
filled(_, []) --> [].

gaps(Regex, Text, Gaps) :-
    re_split(Regex, Text, Pieces),
    every_other(Pieces, Gaps).

every_other([Gap|Pieces], [Gap|Gaps]) :-
    (   Pieces = [_|Rest]
    ->  every_other(Rest, Gaps)
    ;   Gaps = []
    ).

separator(Pattern, Flags, Regex) :-
    regex(Pattern, Flags, Regex),
    (   re_match(Regex, "")
    ->  domain_error(pattern_that_needs_a_character, Pattern)
    ;   true
    ).

%   regex(+Pattern, +OptionalFlags, -Regex) goes from XPath's syntax to PCRE's.

regex(Pattern, [], Regex) :-
    regex(Pattern, [""], Regex).
regex(Pattern, [Flags], Regex) :-
    string_codes(Pattern, Codes),
    (   \+ split_string(Flags, "", "imsx", [""])
    ->  domain_error(regex_flags, Flags)
    ;   phrase(pcre(Translated), Codes)
    ->  format(string(Regex), "(*UTF)(*UCP)(?~w)~s", [Flags, Translated])
    ;   domain_error(supported_pattern, Pattern)
    ).

pcre(Codes) -->
    ( "[" -> class(First) ; regex_character(First) ),
    !,
    { append(First, Rest, Codes) },
    pcre(Rest).
pcre([]) --> [].

%   PCRE cannot subtract classes, as in [a-z-[aeiou]], but it can look ahead.

class(Codes) -->
    class_members(Members),
    (   "-["
    ->  class(Subtracted),
        { format(codes(Codes), "(?:(?!~s)[~s])", [Subtracted, Members]) }
    ;   { format(codes(Codes), "[~s]", [Members]) }
    ),
    "]".

class_members(Codes) -->
    \+ "]", \+ "-[",
    regex_character(First),
    !,
    { append(First, Rest, Codes) },
    class_members(Rest).
class_members([]) --> [].

%   PCRE would misread the escapes for the characters of XML names.

regex_character(Codes) -->
    (   "\\"
    ->  [Code], { \+ memberchk(Code, `iIcC`), Codes = [0'\\, Code] }
    ;   [Code], { Codes = [Code] }
    ).
