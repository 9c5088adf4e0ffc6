:- module(support,
          [ with/2,                     % :Statements, :Goal
            answers/3,                  % ?Template, :Goal, -Answers
            raises/2,                   % :Goal, ?Formal
            in_directory/1,             % :Goal
            write_file/2,               % +File, +Lines
            messages/2                  % :Goal, -Messages
          ]).
:- use_module(library(carin)).
:- use_module(library(filesex)).

/** <module> What the library's tests share
*/

:- meta_predicate
    with(:, 0),
    answers(?, 0, -),
    raises(0, ?),
    in_directory(0),
    messages(0, -).

%!  with(:Statements, :Goal) is semidet.
%
%   Goal holds in a new knowledge base that has Statements.

with(Statements, Goal) :-
    setup_call_cleanup(dl_new_kb(KB),
                       dl_with_kb(KB, (dl_assert(Statements), once(Goal))),
                       dl_close_kb(KB)).

%!  answers(?Template, :Goal, -Answers) is det.
%
%   Sorted, with any duplicates kept.

answers(Template, Goal, Answers) :-
    findall(Template, Goal, Found),
    msort(Found, Answers).

%!  raises(:Goal, ?Formal) is semidet.

raises(Goal, Formal) :-
    catch((forall(Goal, true), fail), error(Raised, _), true),
    Formal = Raised.

%!  in_directory(:Goal) is semidet.
%
%   Calls Goal in an empty directory and an empty knowledge base.

in_directory(Goal) :-
    tmp_file(carin, Directory),
    setup_call_cleanup(( make_directory(Directory),
                         working_directory(Old, Directory)
                       ),
                       with([], Goal),
                       ( working_directory(_, Old),
                         forall(( source_file(File), sub_atom(File, 0, _, _, Directory) ), unload_file(File)),
                         delete_directory_and_contents(Directory)
                       )).

%!  write_file(+File, +Lines:list) is det.

write_file(File, Lines) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Line, Lines), format(Out, "~w~n", [Line])),
                       close(Out)).

%!  messages(:Goal, -Messages:list) is semidet.
%
%   Messages are message(Kind, Term, Text) for the warnings and errors that
%   Goal would print.

:- thread_local listening/0, heard/1.

messages(Goal, Messages) :-
    setup_call_cleanup(assertz(listening), once(Goal), retractall(listening)),
    findall(Message, retract(heard(Message)), Messages).

:- multifile user:message_hook/3.

user:message_hook(Term, Kind, Lines) :-
    listening,
    memberchk(Kind, [warning, error]),
    with_output_to(string(Text), print_message_lines(current_output, '', Lines)),
    assertz(heard(message(Kind, Term, Text))).
