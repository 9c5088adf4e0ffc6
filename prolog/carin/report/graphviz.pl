:- module(carin_graphviz,
          [ dot_text/2,                 % +Items, -String
            render/3,                   % +Dot, +Format, -Bytes
            has_graphviz/0
          ]).
:- set_module(base(system)).
:- use_module('../files/output', [printable/2]).
:- autoload(library(apply), [foldl/4, maplist/2]).
:- autoload(library(error), [existence_error/2]).
:- autoload(library(lists), [append/3]).
:- autoload(library(process), [process_create/3, process_kill/1, process_wait/2]).

/** <module> Writing DOT, and running Graphviz

An item is node(Id, Attributes), edge(From, To, Attributes), cluster(Id, Items) or defaults(What, Attributes). An
attribute is Name=Value, where the value of a label is a list of texts. Each starts a line, and is wrapped. Ids are the
program's own, and users' text occurs in labels only.
*/

%!  dot_text(+Items:list, -String) is det.

dot_text(Items, String) :-
    with_output_to(string(String), ( format('digraph picture {~n'), maplist(item(2), Items), format('}~n') )).

item(Indent, Item) :-
    tab(Indent),
    item_(Item, Indent),
    nl.

item_(defaults(What, Attributes), _) :-
    write(What),
    attributes(Attributes, '').
item_(node(Id, Attributes), _) :-
    format('"~w"', [Id]),
    attributes(Attributes, '').
item_(edge(From, To, Attributes), _) :-
    format('"~w" -> "~w"', [From, To]),
    attributes(Attributes, ' ').        % or the label would touch the line
item_(cluster(Id, Items), Indent) :-
    format('subgraph "cluster_~w" {~n', [Id]),
    Deeper is Indent + 2,
    maplist(item(Deeper), Items),
    format('~*c}', [Indent, 0' ]).

attributes(Attributes, Padding) :-
    write(' ['),
    foldl(attribute(Padding), Attributes, '', _),
    write('];').

attribute(Padding, Name=Value, Separator, ', ') :-
    format('~w~w=', [Separator, Name]),
    (   is_list(Value)
    ->  phrase(foldl(wrapped(24), Value), Lines),
        write('"'),
        foldl(line(Padding), Lines, 0, _),
        write('"')
    ;   format('"~w"', [Value])
    ).

% Graphviz limits the length of a quoted string, but joins several.
line(Padding, Codes, N, Next) :-
    succ(N, Next),
    ( N =:= 0 -> true ; N mod 50 =:= 0 -> write('\\n" + "') ; write('\\n') ),
    write(Padding),
    maplist(escaped, Codes).

escaped(0'")  :- !, write('\\"').
escaped(0'\\) :- !, write('\\\\').
escaped(0'&)  :- !, write('&amp;').
escaped(Code) :- put_code(Code).

wrapped(Width, Text) -->
    { printable(Text, Spaced), normalize_space(codes(Codes), Spaced) },
    wrapped_codes(Codes, Width).

wrapped_codes(Codes, Width) -->
    (   { length(Start, Width),
          append(Start, [_|_], Codes),
          (   break_at(Width, Length), length(Line, Length), append(Line, [0x20|Rest], Codes)
          ;   Longest is 2 * Width, length(Line, Longest), append(Line, Rest, Codes), Rest \== []
          )
        }
    ->  [Line],
        wrapped_codes(Rest, Width)
    ;   [Codes]
    ).

% The last space that fits, or else one soon after.
break_at(Width, Length) :-
    (   between(1, Width, Less),
        Length is Width + 1 - Less
    ;   between(1, Width, More),
        Length is Width + More
    ).

%!  has_graphviz is semidet.

has_graphviz :-
    dot_program(_).

dot_program(Program) :-
    ( current_prolog_flag(windows, true) -> Extensions = [exe] ; Extensions = [''] ),
    absolute_file_name(path(dot), Program, [access(execute), extensions(Extensions), file_errors(fail)]).

%!  render(+Dot, +Format:oneof([svg,png]), -Bytes:string) is det.
%
%   @error existence_error(dl_graphviz, dot) if Graphviz is not installed.

render(Dot, Format, Bytes) :-
    ( dot_program(Program) -> true ; existence_error(dl_graphviz, dot) ),
    atom_concat('-T', Format, Option),
    setup_call_catcher_cleanup(
        process_create(Program, ['-q', Option],
                       [stdin(pipe(In)), stdout(pipe(Out)), stderr(pipe(Errors)), process(Process)]),
        once(( set_stream(In, encoding(utf8)),
               set_stream(Out, encoding(octet)),
               write(In, Dot),
               close(In),
               read_string(Out, _, Bytes),
               read_string(Errors, _, Complaint),
               process_wait(Process, Status)
             )),
        Catcher,
        finish(Catcher, Process, [In, Out, Errors])),
    (   Status == exit(0)
    ->  true
    ;   throw(error(process_error(Program, Status), context(_, Complaint)))
    ).

finish(Catcher, Process, Streams) :-
    (   Catcher == exit
    ->  true
    ;   catch(( process_kill(Process), process_wait(Process, _) ), error(_, _), true)
    ),
    maplist(close_if_open, Streams).

close_if_open(Stream) :-
    ( is_stream(Stream) -> close(Stream, [force(true)]) ; true ).
