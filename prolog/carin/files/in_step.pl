:- module(carin_in_step,
          [ note_pending/1,             % +File
            forget_problems/1,          % +File
            finish/1,                   % +File
            note_restored/0
          ]).
:- set_module(base(system)).
:- use_module(rule_file, [lacks_declaration/3]).
:- use_module('../kb/engine').
:- autoload('../advisor/guidelines', [must_be_known/1]).
:- autoload('../kb/told', [told_at/3]).
:- autoload(library(lists), [member/2]).

/** <module> Keeping knowledge bases in step with rule files

A knowledge base gets a file's statements all together: once the file is
loaded, and earlier only if a directive asks something.
*/

:- dynamic
    held/2,                             % KB, File
    stranded/3,                         % KB, Cause, File: File lost a statement when Cause changed
    restored/1.                         % File: a saved state has its statements
:- volatile held/2, stranded/3, restored/1.
:- thread_local
    pending/2,                          % KB, File
    reported/2.                         % File, Problem

%!  note_pending(+File) is det.
%
%   File has told something that the current knowledge base does not have yet.

note_pending(File) :-
    selected_kb(KB),
    (   pending(KB, File)
    ->  true
    ;   assertz(pending(KB, File))
    ).

%!  note_restored is det.
%
%   A saved state has brought the statements of all rule files along.

note_restored :-
    forall(carin_rule_file:rule_file(File), assertz(restored(File))).

carin_engine:before_use(KB) :-
    held(KB, File),
    \+ carin_rule_file:rule_file(File),
    carin_engine:kb_replace(KB, File, [], [], false, Problems),
    retractall(held(KB, File)),
    on_rollback(assertz(held(KB, File))),
    forall(( member(Problem, Problems), \+ is_unloaded(KB, Problem) ), report(KB, File, Problem)),
    forget_problems(File).
carin_engine:before_use(KB) :-
    pending(KB, File),
    update(KB, File, unfinished).

is_unloaded(KB, problem(_, File, _, _)) :-
    held(KB, File),
    \+ carin_rule_file:rule_file(File).

update(KB, File, Strict) :-
    findall(Line-Statement, carin_rule_file:told(File, Line, Statement), Items),
    (   held(KB, File)
    ->  true
    ;   assertz(held(KB, File)),
        on_rollback(retractall(held(KB, File)))
    ),
    carin_engine:kb_replace(KB, File, Items, [], Strict, Problems),
    retractall(pending(KB, File)),
    forall(member(Problem, Problems), report(KB, File, Problem)).

report(KB, File, Problem) :-
    (   reported(File, Old),
        Old =@= Problem
    ->  true
    ;   assertz(reported(File, Problem)),
        note_stranded(KB, File, Problem),
        problem_message(Problem, Kind, Message),
        with_kb(KB, print_message(Kind, Message))
    ).

note_stranded(KB, Cause, problem(_, File, _, _)) :-
    (   File \== Cause,
        held(KB, File),
        \+ stranded(KB, Cause, File)
    ->  assertz(stranded(KB, Cause, File))
    ;   true
    ).

%!  forget_problems(+File) is det.
%
%   A problem is reported once in each load.

forget_problems(File) :-
    retractall(reported(File, _)).

problem_message(problem(error(Formal, _), File, Line, _), error, error(Formal, file(File, Line, -1, 0))) :-
    !.
problem_message(problem(Text, File, Line, []), warning, carin(problems([problem(Text, File, Line, [])]))) :-
    !.
problem_message(problem(Text, '', _, Culprits), error, error(dl_illegal(Text, Culprits), _)) :-
    !.
problem_message(problem(Text, File, Line, Culprits), error,
                error(dl_illegal(Text, Culprits), file(File, Line, -1, 0))).

%!  finish(+File) is det.
%
%   A file goes into the current knowledge base, and is renewed in all that
%   have it. make/0 only renews. A saved state calls this again when it starts,
%   but has brought its knowledge base along.

finish(File) :-
    retract(restored(File)),
    !.
finish(File) :-
    selected_kb(Current),
    (   held(_, File),
        making
    ->  findall(KB, held(KB, File), KBs)
    ;   findall(KB, (KB = Current ; held(KB, File), KB \== Current), KBs)
    ),
    retractall(pending(_, File)),
    forall(member(KB, KBs), with_kb(KB, finish(KB, File))),
    forget_problems(File).

making :-
    prolog_current_frame(Frame),
    is_below_make(Frame).

is_below_make(Frame) :-
    (   prolog_frame_attribute(Frame, predicate_indicator, Indicator),
        subsumes_term(make:_, Indicator)
    ->  true
    ;   prolog_frame_attribute(Frame, parent, Parent),
        is_below_make(Parent)
    ).

finish(KB, File) :-
    current_kb(KB),
    findall(Other, ( stranded(KB, File, Other), held(KB, Other) ), Others),
    update(KB, File, false),
    forall(member(Other, Others), ( update(KB, Other, unfinished), forget_problems(Other) )),
    forall(undeclared(KB, File, Problem), report(KB, File, Problem)),
    forall(contradiction(KB, File, Problem), report(KB, File, Problem)).

undeclared(KB, File, problem(error(dl_undeclared(Declaration), _), File, Line, [])) :-
    source_file(Module:Head, File),
    lacks_declaration(KB, Module:Head, Declaration),
    once(( nth_clause(Module:Head, _, Clause),
           clause_property(Clause, source(File)),
           clause_property(Clause, line_count(Line))
         )).
undeclared(_, File, problem(error(Formal, _), File, Line, [])) :-
    Annotation = annotation(_, Property, _),
    carin_rule_file:told(File, Line, _:Annotation),
    atom(Property),
    sub_atom(Property, 0, _, _, 'urn:carin:safety#'),
    catch(( must_be_known(Annotation), fail ), error(Formal, _), true).

%   The file stays loaded, so that it can be debugged. Plain goals of its
%   rules may not be defined yet, so their errors wait for a question.

contradiction(KB, File, problem(error(dl_inconsistent(Clash), _), File, Line, [])) :-
    catch(once(carin_engine:kb_why(KB, Clash, inconsistent)), error(_, _), fail),
    findall(Line0, (member(Statement, Clash), told_at(KB, Statement, File:Line0)), Lines),
    sort(0, @>, Lines, [Line|_]).

carin_engine:after_fork(KB, Fork) :-
    forall(held(KB, File), assertz(held(Fork, File))),
    forall(stranded(KB, Cause, File), assertz(stranded(Fork, Cause, File))).

carin_engine:after_close(KB) :-
    retractall(held(KB, _)),
    retractall(stranded(KB, _, _)),
    retractall(pending(KB, _)).
