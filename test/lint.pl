/*  Loads all of the library, and runs check/0 on it.

        swipl -p library=prolog -p foreign=build-dev -g lint test/lint.pl -- [FILE...]

    The files are loaded and checked with it. Any warning makes the exit status 1.
*/

:- use_module(library(check)).
:- use_module(library(carin), []).

lint :-
    absolute_file_name(library(carin), Directory, [file_type(directory)]),
    directory_file_path(Directory, '{.,*}/*.pl', Pattern),
    expand_file_name(Pattern, Modules),
    forall(member(Module, Modules), use_module(Module, [])),
    current_prolog_flag(argv, Files),
    load_files(Files, []),
    check,
    % An example's own main must not start, so this halts before it can.
    statistics(warnings, Warnings),
    statistics(errors, Errors),
    Status is sign(Warnings + Errors),
    halt(Status).
