:- module(terminal,
          [ prolog_command/2,           % +Arguments, -Command
            terminal_session/4          % +Arguments, +Terminal, +Inputs, -Lines
          ]).
:- use_module(library(carin), []).
:- use_module(library(dcg/basics), [digits//1]).
:- use_module(library(process)).

/** <module> Prolog in a process of its own, on a pseudo-terminal

The terminal is that of util-linux's `script`.
*/

:- dynamic path_option/1.

% Tests change the working directory, and the search paths may be relative to it.
:- module_property(carin, file(Library)),
   absolute_file_name(foreign(carin), Foreign, [file_type(executable), access(read)]),
   forall(member(Alias-File, [library-Library, foreign-Foreign]),
          ( file_directory_name(File, Directory),
            atomic_list_concat([Alias, =, Directory], Option),
            assertz(path_option(Option))
          )).

%!  prolog_command(+Arguments, -Command:list) is det.
%
%   Command runs Prolog with the library that this process has loaded.

prolog_command(Arguments, [Prolog, '-f', none, '-p', Library, '-p', Foreign|Arguments]) :-
    current_prolog_flag(executable, Prolog),
    findall(Option, path_option(Option), [Library, Foreign]).

%!  terminal_session(+Arguments, +Terminal, +Inputs, -Lines:list(string)) is det.
%
%   Types each input at a prompt, and then end-of-file until the process ends. Lines are what the terminal shows up to
%   the prompt after the last input. Terminal is the value of TERM.

terminal_session(Arguments, Terminal, Inputs, Lines) :-
    prolog_command(Arguments, Command),
    maplist(shell_word, Command, Words),
    atomic_list_concat(['stty cols 80 rows 24; exec'|Words], ' ', Line),
    setup_call_cleanup(
        process_create(path(script), ['-qfec', Line, '/dev/null'],
                       [ stdin(pipe(In)), stdout(pipe(Out)), process(Process),
                         environment(['TERM'=Terminal, 'SHELL'='/bin/sh'])
                       ]),
        ( set_stream(Out, timeout(20)),
          phrase(converse(Inputs, In, Out), Codes),
          leave(In, Out)
        ),
        ( close(In, [force(true)]), close(Out, [force(true)]), process_kill(Process), process_wait(Process, _) )),
    split_string(Codes, "\n", "", Lines).

shell_word(Word, Quoted) :-
    atomic_list_concat(Parts, '\'', Word),
    atomic_list_concat(Parts, '\'\\\'\'', Inner),
    format(atom(Quoted), '\'~w\'', [Inner]).

converse(Inputs, In, Out) -->
    { read_to_prompt(Out, [], Codes) },
    Codes,
    (   { Inputs = [Input|Rest] }
    ->  { format(In, '~s~n', [Input]), flush_output(In) },
        converse(Rest, In, Out)
    ;   []
    ).

% Without control sequences, and without the number that the top level may put before its prompt.
read_to_prompt(Out, Line, Codes) :-
    (   phrase(prompt(Prompt), Line)
    ->  Codes = Prompt
    ;   get_code(Out, Code),
        (   Code == -1
        ->  Codes = Line
        ;   Code == 0'\n
        ->  append(Line, [Code|Rest], Codes),
            read_to_prompt(Out, [], Rest)
        ;   Code == 0'\r
        ->  read_to_prompt(Out, Line, Codes)
        ;   Code == 0'\e
        ->  once(( repeat, get_code(Out, Last), ( Last == -1 ; code_type(Last, csymf) ) )),
            read_to_prompt(Out, Line, Codes)
        ;   append(Line, [Code], Longer),
            read_to_prompt(Out, Longer, Codes)
        )
    ).

prompt(`?- `) --> ( digits([_|_]), " " -> [] ; [] ), "?- ".
prompt(`advisor> `) --> "advisor> ".
prompt(`which> `) --> "which> ".

% The line editor shows its prompt before it takes the terminal over, and an end-of-file typed in between becomes a
% character of the line. So the line is erased, and the end-of-file typed again.
leave(In, Out) :-
    (   between(1, 200, _),
        (   catch(( format(In, '\x15\\x04\', []), flush_output(In) ), error(io_error(_, _), _), fail)
        ->  has_ended(Out)
        ;   true
        )
    ->  true
    ;   throw(error(timeout_error(read, Out), _))
    ).

has_ended(Out) :-
    wait_for_input([Out], [_], 0.1),
    (   get_code(Out, -1)
    ->  true
    ;   has_ended(Out)
    ).
