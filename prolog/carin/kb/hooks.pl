:- module(carin_hooks, []).
:- set_module(base(system)).
:- use_module('../files/rule_file', [define_on_demand/1]).
:- autoload(display, [list_declared/2, prefixed_answer/2]).
:- autoload(messages, [error_text//1, message_text//1]).

/** <module> Where the library joins Prolog's top level, checks and messages

These hooks are always there. What they call is loaded when it is first needed.
*/

:- create_prolog_flag(dl_prefixed_answers, true, [type(boolean), keep(true)]).

:- multifile
    check:checker/2,
    prolog:error_message//1,
    prolog:locate_clauses/2,
    prolog:message//1,
    user:exception/3.
:- dynamic
    check:checker/2,
    user:exception/3.

user:exception(undefined_predicate, Indicator, retry) :-
    define_on_demand(Indicator).

check:checker(carin:dl_check, 'the knowledge base').

%   Rules are no clauses, so this prints them itself.

prolog:locate_clauses(Spec, OtherClauses) :-
    list_declared(Spec, OtherClauses).

prolog:message(carin(Message)) -->
    message_text(Message).

%   Only the text of the top level's answer changes, so $Name keeps the IRI.

prolog:message(query(Answer)) -->
    { compound(Answer),
      compound_name_arguments(Answer, _, [[_|_], _Delays, _Residuals]),
      prefixed_answer(Answer, Prefixed)
    },
    prolog:translate_message(query(Prefixed)).

prolog:error_message(Formal) -->
    { is_own_error(Formal) },
    error_text(Formal).

%   Other libraries' errors do not load the texts.

is_own_error(Formal) :-
    compound(Formal),
    ( compound_name_arity(Formal, Name, _) ; arg(1, Formal, Name) ),
    atom(Name),
    sub_atom(Name, 0, _, _, dl_),
    !.
