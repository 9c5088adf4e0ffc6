:- module(carin_dialogue_terminal,
          [ say/2,                      % +Format, +Arguments
            say_strongly/1,             % +Text
            say_item/2,                 % +Mark, +Text
            say_rule/2,                 % +Lead, +Clause
            refuse/1,                   % +Text
            ask/2,                      % +Prompt, -Line
            pick/2,                     % +Texts, -Nth
            read_text/4,                % +Text, +Module, -Term, -Bindings
            file_name/2                 % +Text, -File
          ]).
:- set_module(base(system)).
:- use_module(display).
:- use_module(output, [printable/2]).
:- autoload(library(ansi_term), [ansi_format/3]).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(lists), [member/2, nth1/3]).
:- autoload(library(readutil), [read_line_to_string/2]).

/** <module> The terminal of a dialogue
*/

%!  say(+Format, +Arguments) is det.
%!  say_strongly(+Text) is det.
%!  say_item(+Mark, +Text) is det.
%
%   These print one paragraph, wrapped. Mark is a number or `-`.

say(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    paragraph([], "", Text).

say_strongly(Text) :-
    paragraph([bold], "  ", Text).

say_item(Mark, Text) :-
    ( integer(Mark) -> format(string(Lead), '~t~d. ~5|', [Mark]) ; format(string(Lead), '  ~w ', [Mark]) ),
    paragraph([], Lead, Text).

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

%!  say_rule(+Lead, +Clause) is det.

say_rule(Lead, Clause) :-
    (   clause_place(Clause, File:Line)
    ->  file_base_name(File, Base),
        say("~s (~w:~d):", [Lead, Base, Line])
    ;   say("~s:", [Lead])
    ),
    clause_text(Clause, Text),
    split_string(Text, "\n", "", Lines),
    forall(( member(Each, Lines), Each \== "" ), format('    ~s~n', [Each])).

%!  refuse(+Text) is det.
%
%   Ends the command, which has changed nothing, by an exception.

refuse(Text) :-
    throw(carin_refusal(Text)).

%!  ask(+Prompt, -Line:string) is semidet.
%
%   Fails at the end of the input.

ask(Prompt, Line) :-
    ( stream_property(user_input, tty(true)) -> prompt1(Prompt) ; write(Prompt), prompt1('') ),
    flush_output,
    read_line_to_string(user_input, Raw),
    (   Raw == end_of_file
    ->  nl,
        fail
    ;   split_string(Raw, "", " \t\r", [Line]),
        ( stream_property(user_input, tty(true)) -> true ; writeln(Line) )
    ).

%!  pick(+Texts:list, -Nth) is semidet.
%
%   Asks which, if there are several. Fails if the author takes none.

pick([_], 1) :-
    !.
pick(Texts, Nth) :-
    forall(nth1(N, Texts, Text), say_item(N, Text)),
    ask('which> ', Line),
    (   number_string(Nth, Line),
        integer(Nth),
        Nth > 0,
        nth1(Nth, Texts, _)
    ->  true
    ;   say("None is taken.", []),
        fail
    ).

%!  read_text(+Text, +Module, -Term, -Bindings) is det.
%
%   The library's operators are known even if Module has not imported them.

read_text(Text, Module, Term, Bindings) :-
    ( current_op(_, _, Module:subclass_of) -> Reader = Module ; Reader = carin ),
    term_string(Term, Text, [module(Reader), variable_names(Bindings)]).

%!  file_name(+Text, -File) is semidet.

file_name(Text, File) :-
    split_string(Text, "", "'\"", [Plain]),
    Plain \== "",
    (   sub_string(Plain, 0, _, _, "~/"),
        expand_file_name(~, [Home])
    ->  sub_string(Plain, 1, _, 0, Rest),
        atom_concat(Home, Rest, File)
    ;   atom_string(File, Plain)
    ).
