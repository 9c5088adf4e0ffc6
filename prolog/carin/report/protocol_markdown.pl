:- module(carin_protocol_markdown,
          [ markdown_page/3             % +Protocol, +Picture, -String
          ]).
:- set_module(base(system)).
:- use_module('../files/output', [printable/2]).
:- autoload(library(apply), [maplist/2, maplist/3]).
:- autoload(library(dcg/basics), [digit//1, digits//1]).
:- autoload(library(lists), [member/2]).
:- autoload(library(uri), [uri_encoded/3]).

/** <module> The protocol as Markdown
*/

%!  markdown_page(+Protocol, +Picture, -String) is det.
%
%   Picture is `none` or link(File).

markdown_page(Protocol, Picture, String) :-
    with_output_to(string(String), page(Protocol, Picture)).

page(protocol(Title, Summary, Broken, Overrides, Entries, Advice), Picture) :-
    escaped(Title, Heading),
    format('# ~s~n', [Heading]),
    maplist(paragraph, Summary),
    cards("What is broken", Broken),
    cards("Overrides", Overrides),
    (   Picture = link(File)
    ->  uri_encoded(segment, File, Link),
        format('~n![The steps and their order](<./~w>)~n', [Link])
    ;   true
    ),
    maplist(entry, Entries),
    (   Advice == []
    ->  true
    ;   block('## Advice not yet taken', []),
        forall(member(advice(Instruction, Rules), Advice), ( paragraph(Instruction), maplist(rule, Rules) ))
    ).

cards(_, []) :-
    !.
cards(Heading, Cards) :-
    block('## ~s', [Heading]),
    forall(member(card(Text, _, Label, Lines, Notes), Cards),
           ( block('**~s:** ~s.', [Label, Text]), maplist(paragraph, Lines), maplist(paragraph, Notes) )).

entry(entry(N, Name, _, Status, Lines-Notes, Intentions)) :-
    block('## ~s. ~s', [N, Name]),
    block('**Status:** ~s', [Status]),
    forall(( member(Line, Lines), arg(1, Line, Text) ), paragraph(Text)),
    maplist(paragraph, Notes),
    maplist(intention, Intentions).

intention(intention(Text, Lines, Reasons)) :-
    block('**Intention:** ~s', [Text]),
    maplist(paragraph, Lines),
    forall(member(reason(Lead, Goal, Rules), Reasons), ( block('**~s:** ~s', [Lead, Goal]), maplist(rule, Rules) )).

rule(rule(Caption, Source)) :-
    block('~s:', [Caption]),
    once(( between(3, inf, Length),
           format(string(Fence), '~*c', [Length, 0'`]),
           \+ sub_string(Source, _, _, _, Fence)
         )),
    format('~n~sprolog~n~s~s~n', [Fence, Source, Fence]).

paragraph(Text) :-
    block('~s', [Text]).

block(Format, Texts) :-
    maplist(escaped, Texts, Arguments),
    format('~n~@~n', [format(Format, Arguments)]).

escaped(Text, Escaped) :-
    printable(Text, Spaced),
    normalize_space(codes(Codes), Spaced),
    with_output_to(string(Escaped), once(phrase(line, Codes))).

% Some marks mean something only at the start of a line.
line --> [Mark], { memberchk(Mark, `-+=`) }, !, { format('\\~c', [Mark]) }, inline.
line --> digit(D), digits(Ds), [Mark], { memberchk(Mark, `.)`) }, !, { format('~s\\~c', [[D|Ds], Mark]) }, inline.
line --> inline.

inline --> "://", !, { write('\\://') }, inline.
inline --> "www.", !, { write('www\\.') }, inline.
inline --> [Code], !, { character(Code) }, inline.
inline --> [].

character(0'<) :- !, write('&lt;').
character(0'>) :- !, write('&gt;').
character(0'&) :- !, write('&amp;').
character(Code) :-
    ( memberchk(Code, `\\\`*_[]|~#$@{}`) -> put_char(\) ; true ),
    put_code(Code).
