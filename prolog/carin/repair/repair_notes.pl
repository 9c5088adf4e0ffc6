:- module(carin_repair_notes,
          [ note/1,                     % +Fact
            noted/1,                    % ?Fact
            forget/1,                   % ?Fact
            remembered/3                % +Key, -Value, :Goal
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine').

:- meta_predicate remembered(+, -, 0).

/** <module> What a search for repairs has found out

A search has a fork of its own, and its notes are filed under that. They outlast the snapshots in which they are made.
*/

:- dynamic entry/4.                     % Name, Hash of the first argument, KB, Fact

%!  note(+Fact) is det.
%!  noted(?Fact) is nondet.
%!  forget(?Fact) is det.

note(Fact) :-
    filed(Fact, Entry),
    Entry = entry(_, Hash, _, _),
    ignore(Hash = 0),
    assertz(Entry).

noted(Fact) :-
    filed(Fact, Entry),
    call(Entry).

forget(Fact) :-
    filed(Fact, Entry),
    retractall(Entry).

filed(Fact, entry(Name, Hash, KB, Fact)) :-
    selected_kb(KB),
    (   compound(Fact)
    ->  functor(Fact, Name, _),
        arg(1, Fact, First),
        term_hash(First, Hash)
    ;   atom(Fact)
    ->  Name = Fact
    ;   true
    ).

%!  remembered(+Key, -Value, :Goal) is semidet.
%
%   Goal gives Value, and is called only once for a ground Key.

remembered(Key, Value, Goal) :-
    (   noted(value_of(Key, Known))
    ->  Value = Known
    ;   once(Goal),
        note(value_of(Key, Value))
    ).
