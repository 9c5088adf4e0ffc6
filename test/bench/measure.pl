:- module(measure,
          [ seconds/2,                  % :Goal, -Seconds
            median_seconds/4,           % ?N, +Rounds, :Goal, -Seconds
            resident_bytes/1,           % -Bytes
            apart/1,                    % :Goal
            counters/0,
            figure/3,                   % +What, +Value, +Unit
            wanted/2                    % +Part, +Arguments
          ]).
:- use_module(library(carin), [dl_statistics/1]).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).

/** <module> What the benchmarks share

Times are the processor time of the whole process, so other load on the
machine hardly moves them.
*/

:- meta_predicate
    seconds(0, -),
    median_seconds(?, +, 0, -),
    apart(0).

%!  seconds(:Goal, -Seconds) is det.
%
%   A Goal that fails is an error.

seconds(Goal, Seconds) :-
    statistics(process_cputime, Start),
    (   call(Goal)
    ->  statistics(process_cputime, End),
        Seconds is End-Start
    ;   throw(error(goal_failed(Goal), _))
    ).

%!  median_seconds(?N, +Rounds, :Goal, -Seconds) is det.
%
%   Of Goal, for N from 1 to Rounds.

median_seconds(N, Rounds, Goal, Seconds) :-
    findall(Time, ( between(1, Rounds, N), seconds(Goal, Time) ), Times),
    msort(Times, Sorted),
    Middle is Rounds//2,
    nth0(Middle, Sorted, Seconds).

%!  resident_bytes(-Bytes) is det.

resident_bytes(Bytes) :-
    current_prolog_flag(pid, Pid),
    (   exists_file('/proc/self/statm')
    ->  read_file_to_string('/proc/self/status', Status, []),
        split_string(Status, ":\n", " \tkB", Words),
        once(nextto("VmRSS", Size, Words))
    ;   process_create(path(ps), ['-o', 'rss=', '-p', Pid], [stdout(pipe(Out))]),
        call_cleanup(read_string(Out, "\n", " ", _, Size), close(Out))
    ),
    number_string(Kilobytes, Size),
    Bytes is Kilobytes*1024.

%!  apart(:Goal) is det.
%
%   Runs Goal in a process of its own, whose memory has no history, and
%   prints the counters.

apart(Goal) :-
    current_prolog_flag(executable, Prolog),
    current_prolog_flag(associated_file, Script),
    findall(Argument,
            ( member(Alias, [library, foreign]),
              user:file_search_path(Alias, Directory),
              atom(Directory),
              ( Argument = '-p' ; atomic_list_concat([Alias, =, Directory], Argument) )
            ),
            Paths),
    format(atom(Call), "~k", [Goal]),
    append(Paths, ['-g', Call, '-g', 'measure:counters', '-g', halt, Script], Arguments),
    flush_output,
    process_create(Prolog, Arguments, []).

%!  counters is det.
%
%   Prints the engine's counters for the current knowledge base.

counters :-
    dl_statistics(Counters),
    format("  Counters:"),
    forall(( member(Counter, Counters), Counter =.. [Name, Count], Count > 0 ), format(" ~w ~D", [Name, Count])),
    nl.

%!  figure(+What, +Value, +Unit) is det.
%
%   Prints one line. Value is in seconds or bytes, if Unit is of those.

figure(What, Value, Unit) :-
    (   memberchk(Unit-Scale, [ms-1000, kB-1/1000, 'MB'-1/1000000])
    ->  Shown is Value*Scale
    ;   Shown is Value
    ),
    format("  ~w~t~3f~66| ~w~n", [What, Shown, Unit]),
    flush_output.

%!  wanted(+Part, +Arguments) is semidet.
%
%   The command line names Part, or names no part.

wanted(Part, Arguments) :-
    (   Arguments == []
    ->  true
    ;   memberchk(Part, Arguments)
    ).
