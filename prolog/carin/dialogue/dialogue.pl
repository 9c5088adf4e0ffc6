:- module(carin_dialogue,
          [ dialogue/3                  % :Goals, +Open, +Options
          ]).
:- set_module(base(system)).
:- use_module(dialogue_session).
:- use_module('../files/output', [printable/2]).
:- autoload(library(ansi_term), [ansi_format/3]).
:- autoload(library(apply), [foldl/4, maplist/2]).
:- autoload(library(lists), [member/2]).
:- autoload(library(readutil), [read_line_to_string/2]).

:- meta_predicate dialogue(:, +, +).

/** <module> A dialogue with the advisor, on a terminal

This is one view of a session: it reads lines and prints replies. dialogue_session.pl has all that it needs to know.
*/

%!  dialogue(:Goals, +Open:list(var), +Options:list) is det.
%
%   See dl_dialogue/3.

dialogue(Goals, Open, Options) :-
    start_session(Goals, Open, Options, Session, Replies),
    converse(Replies, Session).

converse(Replies, Session0) :-
    maplist(print_reply, Replies),
    (   session_prompt(Session0, Prompt),
        ask(Prompt, Line)
    ->  respond(Line, Session0, Session, Next),
        converse(Next, Session)
    ;   true
    ).

% Fails at the end of the input.
ask(Name, Line) :-
    atom_concat(Name, '> ', Prompt),
    ( stream_property(user_input, tty(true)) -> prompt1(Prompt) ; write(Prompt), prompt1('') ),
    flush_output,
    read_line_to_string(user_input, Line),
    (   Line == end_of_file
    ->  nl,
        fail
    ;   ( stream_property(user_input, tty(true)) -> true ; writeln(Line) )
    ).

print_reply(break) :-
    nl.
print_reply(text(Text)) :-
    paragraph([], "", Text).
print_reply(strong(Text)) :-
    paragraph([bold], "  ", Text).
print_reply(detail(Text)) :-
    paragraph([], "  ", Text).
print_reply(item(Mark, Text)) :-
    ( integer(Mark) -> format(string(Lead), '~t~d. ~5|', [Mark]) ; format(string(Lead), '  ~w ', [Mark]) ),
    paragraph([], Lead, Text).
print_reply(usage(Usage, Help)) :-
    format('  ~s~t~28|~s~n', [Usage, Help]).
print_reply(source(Text)) :-
    split_string(Text, "\n", "", Lines),
    forall(( member(Line, Lines), Line \== "" ), format('    ~s~n', [Line])).
print_reply(verbatim(Text)) :-
    write(Text).

paragraph(Style, Lead, Text) :-
    printable(Text, Printable),
    split_string(Printable, " ", "", Words),
    string_length(Lead, Indent),
    (   stream_property(current_output, tty(true)),
        catch(tty_size(_, Columns), error(_, _), fail),
        Columns >= 40
    ->  Width is min(Columns - 1, 100)
    ;   Width = 79
    ),
    with_output_to(string(Wrapped), foldl(word(Indent, Width), Words, start, _)),
    write(Lead),
    ( Style == [] -> write(Wrapped) ; ansi_format(Style, '~s', [Wrapped]) ),
    nl.

word(Indent, Width, Word, Column0, Column) :-
    string_length(Word, Length),
    (   Column0 == start
    ->  Column is Indent + Length
    ;   Column0 + 1 + Length > Width
    ->  format('~n~*c', [Indent, 0x20]),
        Column is Indent + Length
    ;   put_char(' '),
        Column is Column0 + 1 + Length
    ),
    write(Word).
