:- module(carin_state,
          [ keep_kb/0,
            restore_kb/0
          ]).
:- set_module(base(system)).
:- use_module(in_step, [note_restored/0]).
:- use_module(saved, [saved_file/3]).
:- use_module('../kb/engine').

/** <module> The default knowledge base in a saved state

qsave_program/2 saves clauses, and not the engine's memory. So the state
carries the knowledge base as the text that dl_save/1 writes.
*/

:- dynamic kept/1.                      % Text

%!  keep_kb is det.
%
%   Prepares for a state.

keep_kb :-
    with_kb(default, current_kb(KB)),
    setup_call_cleanup(( tmp_file_stream(utf8, File, Out), close(Out) ),
                       ( carin_engine:kb_save_prolog(KB, File, false),
                         setup_call_cleanup(open(File, read, In, [encoding(utf8)]), read_string(In, _, Text), close(In))
                       ),
                       delete_file(File)),
    retractall(kept(_)),
    assertz(kept(Text)).

%!  restore_kb is det.
%
%   Runs when a state starts. The rules are the program's own, and so trusted.

restore_kb :-
    Name = 'saved state',
    note_restored,
    forall(retract(kept(Text)),
           ( setup_call_cleanup(open_string(Text, In), saved_file(Name, In, Saved), close(In)),
             carin_engine:kb_restore(default, Name, Saved, true, false, _)
           )).
