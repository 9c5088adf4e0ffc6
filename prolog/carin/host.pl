:- module(carin_host, []).
:- set_module(base(system)).
:- autoload(library(semweb/rdf_prefixes), [rdf_current_prefix/2]).
:- autoload(swrl, [swrl_builtin/1, swrl_call/2]).

/** <module> What the engine calls in Prolog
*/

:- public
    solutions/4, builtin_solutions/4, has_builtin/1,
    prefix/2, may_be_prefix/1, variables/2, undecided/1.

:- create_prolog_flag(dl_undecided, error, [type(atom), keep(true)]).

%   The engine keeps no constraints, so an answer under one would be wrong.

solutions(Module, Goal, Variables, Solutions) :-
    findall(Variables, Module:Goal, Solutions),
    (   term_attvars(Solutions, [])
    ->  true
    ;   functor(Goal, Name, Arity),
        throw(error(instantiation_error,
                    context(Name/Arity, 'a plain goal of a rule may leave no constraint')))
    ).

builtin_solutions(IRI, Arguments, Variables, Solutions) :-
    builtin_name(IRI, Name),
    findall(Variables, swrl_call(Name, Arguments), Solutions).

has_builtin(IRI) :-
    builtin_name(IRI, Name),
    swrl_builtin(Name).

builtin_name(IRI, Name) :-
    atom_concat('http://www.w3.org/2003/11/swrlb#', Name, IRI).

prefix(Alias, Expansion) :-
    rdf_current_prefix(Alias, Expansion).

%   Most qualifiers of goals are modules, for which the table of prefixes
%   is not worth loading.

may_be_prefix(Qualifier) :-
    (   module_property(rdf_prefixes, file(_))
    ->  true
    ;   \+ module_property(Qualifier, file(_))
    ).

variables(Term, Variables) :-
    term_variables(Term, Variables).

undecided(Reason) :-
    Error = error(dl_undecided(Reason), _),
    current_prolog_flag(dl_undecided, Action),
    (   Action == fail
    ->  true
    ;   Action == warning
    ->  print_message(warning, Error)
    ;   throw(Error)
    ).
