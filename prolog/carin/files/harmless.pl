:- module(carin_harmless,
          [ is_harmless/1               % +Module:Goal
          ]).
:- set_module(base(system)).
:- use_module(rule_file, []).
:- autoload(library(lists), [append/3]).
:- autoload(library(sandbox), [safe_goal/1]).

/** <module> The plain goals that a saved rule may have without being trusted

library(sandbox) judges the program's own predicates. It is too generous for
goals that the file itself spells out: it would let them assert into any
module that they name.
*/

%!  is_harmless(+Goal:compound) is semidet.
%
%   Goal, which is Module:Plain, only computes and looks things up.

is_harmless(Module:Goal) :-
    atom(Module),
    callable(Goal),
    (   Goal = _:_
    ->  is_harmless(Goal)
    ;   Goal = _^Inner
    ->  is_harmless(Module:Inner)
    ;   current_module(Module),
        predicate_property(Module:Goal, implementation_module(Home)),
        predicate_property(Module:Goal, defined),
        functor(Goal, Name, _),
        harmless(Home, Name, Module, Goal)
    ).

harmless(Home, Name, Module, Goal) :-
    module_property(Home, class(Class)),
    memberchk(Class, [system, library]),
    !,
    (   Class == system
    ->  once(( computes(Names), memberchk(Name, Names) ))
    ;   memberchk(Home, [aggregate, apply, lists, ordsets, pairs]),
        predicate_property(Home:Goal, exported)     % the others do not declare what they call
    ),
    forall(called(Module, Goal, Called), is_harmless(Called)).
harmless(_, _, Module, Goal) :-
    \+ predicate_property(Module:Goal, transparent),
    \+ predicate_property(Module:Goal, foreign),
    (   predicate_property(Module:Goal, number_of_rules(0))
    ->  true
    ;   catch(safe_goal(Module:Goal), error(_, _), fail)
    ).

%   The goals that a meta-predicate calls.

called(Module, Goal, Called) :-
    predicate_property(Module:Goal, meta_predicate(Specification)),
    arg(N, Specification, Kind),
    arg(N, Goal, Closure),
    (   integer(Kind)
    ->  extended(Module:Closure, Kind, Called)
    ;   memberchk(Kind, [^, //, :]),
        Called = Module:Closure
    ).

extended(Module:Closure, Count, Goal) :-
    (   nonvar(Closure),
        Closure = Inner:Plain
    ->  extended(Inner:Plain, Count, Goal)
    ;   callable(Closure)
    ->  Closure =.. Parts,
        length(More, Count),
        append(Parts, More, All),
        Call =.. All,
        Goal = Module:Call
    ;   Goal = Module:Closure
    ).

computes([ (','), (;), (->), (*->), (\+), !, not, true, fail, false ]).
computes([ call, once, ignore, forall, findall, bagof, setof ]).
computes([ is, <, >, =<, >=, =:=, =\=, =, \=, ==, \==, @<, @>, @=<, @>=, =@=, \=@=, compare, between, succ, plus ]).
computes([ var, nonvar, atom, number, integer, float, rational, atomic, string, compound, callable, ground, is_list ]).
computes([ functor, arg, =.., copy_term, length, memberchk, msort, sort, keysort ]).
computes([ atom_chars, atom_codes, atom_concat, atom_length, atom_number, atom_string, atomic_list_concat, char_code,
           downcase_atom, upcase_atom, number_codes, sub_atom, split_string, string_chars, string_code, string_codes,
           string_concat, string_length, string_lower, string_upper, sub_string
         ]).
computes([ get_time, date_time_stamp, stamp_date_time ]).

%   A declared concept, role or hybrid predicate only asks the knowledge base.

:- multifile sandbox:safe_primitive/1.

sandbox:safe_primitive(carin_rule_file:call_declared(_)).
