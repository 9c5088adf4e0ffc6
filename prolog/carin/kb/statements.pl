:- module(carin_statements,
          [ assert_told/1,              % :StatementOrList
            retract_told/1,             % :Statement
            is_told/1                   % :Statement
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(told, [retract_told/2, told/3]).

:- meta_predicate
    assert_told(:),
    retract_told(:),
    is_told(:).

/** <module> Telling statements, taking them back and finding them
*/

%!  assert_told(:StatementOrList) is det.
%
%   See dl_assert/1.

assert_told(Statements) :-
    current_kb(KB),
    carin_engine:kb_tell(KB, Statements).

%!  retract_told(:Statement) is nondet.
%
%   See dl_retract/1.

retract_told(Statement) :-
    current_kb(KB),
    retract_told(KB, Statement).

%!  is_told(:Statement) is nondet.
%
%   See dl_statement/1.

is_told(Statement) :-
    current_kb(KB),
    told(KB, Statement, _).
