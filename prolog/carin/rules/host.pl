:- module(carin_host, []).
:- set_module(base(system)).
:- autoload(library(lists), [member/2, same_length/2]).
:- autoload(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- autoload(library(semweb/rdf_prefixes), [rdf_current_prefix/2]).
:- autoload(library(terms), [mapsubterms/3]).
:- autoload(branches, [by_cases/4]).
:- autoload(inputs, [plain_inputs/2, test/2]).
:- autoload(swrl, [swrl_builtin/2, swrl_call/2, swrl_fault/3]).
:- autoload('../files/harmless', [is_harmless/1]).
:- autoload('../files/saved', [saved_text/2]).
:- autoload('../kb/watches', [deliver/1]).

/** <module> What the engine calls in Prolog
*/

:- public
    solutions/5, inputs/3, is_test/2, builtin_solutions/4, has_builtin/1, builtin_mode/2, builtin_fault/3,
    prefix/2, may_be_prefix/1, variables/2, undecided/1, committed/1.

:- create_prolog_flag(dl_undecided, error, [type(atom), keep(true)]).
:- current_prolog_flag(cpu_count, Cores),
   create_prolog_flag(dl_threads, Cores, [type(integer), keep(true)]).

%   The engine keeps no constraints, so an answer under one would be wrong.
%   Solutions is a string if they are undecided, and says why.

solutions(Module, '$by_cases'(Goal, Shared, Unknown, Tests), Floats, Variables, Solutions) :-
    !,
    catch(solutions_with_floats(Floats, by_cases(Module:Goal, Shared, Unknown, Tests), Variables, Solutions),
          carin_nameless(Solutions),
          true),
    must_be_unconstrained(Goal, Solutions).
solutions(Module, Goal, Floats, Variables, Solutions) :-
    solutions_with_floats(Floats, Module:Goal, Variables, Solutions),
    must_be_unconstrained(Goal, Solutions).

must_be_unconstrained(Goal, Solutions) :-
    (   term_attvars(Solutions, [])
    ->  true
    ;   functor(Goal, Name, Arity),
        throw(error(instantiation_error,
                    context(Name/Arity, 'a plain goal of a rule may leave no constraint')))
    ).

%   A goal sees an xsd:float as a Prolog float. One that it hands on gets
%   its type back, but not one that it computes, even if that is equal.
%   Floats has Number-Literal. Prolog would copy the numbers when it compiles
%   a control construct, so they are variables until the goal runs.

solutions_with_floats([], Goal, Variables, Solutions) :-
    !,
    findall(Variables, Goal, Solutions).
solutions_with_floats(Floats, Goal, Variables, Solutions) :-
    pairs_keys(Floats, Numbers),
    same_length(Numbers, Holes),
    pairs_keys_values(Openings, Numbers, Holes),
    replace_floats(Openings, Goal, Open),
    findall(Values, ( Holes = Numbers, Open, replace_floats(Floats, Variables, Values) ), Solutions).

replace_floats(Replacements, Term0, Term) :-
    (   acyclic_term(Term0)
    ->  mapsubterms(replacement(Replacements), Term0, Term)
    ;   Term = Term0
    ).

replacement(Replacements, Number, Replacement) :-
    float(Number),
    member(Given-Replacement, Replacements),
    carin_engine:same_float(Given, Number).

inputs(Module, Goal, Positions) :-
    plain_inputs(Module:Goal, Positions).

is_test(Name, Arity) :-
    test(Name, Arity).

builtin_solutions(IRI, Arguments, Variables, Solutions) :-
    builtin_name(IRI, Name),
    findall(Variables, swrl_call(Name, Arguments), Solutions).

has_builtin(IRI) :-
    builtin_mode(IRI, _).

builtin_mode(IRI, Mode) :-
    builtin_name(IRI, Name),
    swrl_builtin(Name, Mode).

builtin_fault(IRI, Arguments, Fault) :-
    builtin_name(IRI, Name),
    swrl_fault(Name, Arguments, Fault).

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

committed(KB) :-
    deliver(KB).

undecided(Reason) :-
    Error = error(dl_undecided(Reason), _),
    current_prolog_flag(dl_undecided, Action),
    (   Action == fail
    ->  true
    ;   Action == warning
    ->  print_message(warning, Error)
    ;   throw(Error)
    ).

%   Users' constructors. A concept that its pattern does not match is no concept.

:- dynamic definition/3.                % Pattern, Module, Parts
:- public is_constructor/2.

is_constructor(Name, Arity) :-
    \+ \+ ( definition(Pattern, _, _), compound_name_arity(Pattern, Name, Arity) ).
:- public constructor/2, constructor_candidates/2, constructor_holds/3, constructor_infers/3.

constructor(Concept, Meaning) :-
    copy_term_nat(Concept, Copy),
    definition(Copy, Module, Parts),
    Copy =@= Concept,
    (   Parts = [macro(Expansion)]
    ->  Meaning = macro(Expansion)
    ;   Parts = [expand(Closure)]
    ->  call(Module:Closure, Expansion),
        Meaning = macro(Expansion)
    ;   Meaning = procedures
    ).

constructor_candidates(Concept, Among) :-
    constructor_part(Concept, _, among(Among)).

constructor_holds(Procedure, Concept, Individual) :-
    Part =.. [Procedure, Closure],
    constructor_part(Concept, Module, Part),
    call(Module:Closure, Individual).

constructor_infers(Concept, Individual, Facts) :-
    findall(Fact,
            ( constructor_part(Concept, Module, infer(Closure)),
              call(Module:Closure, Individual, Fact)
            ),
            Facts).

constructor_part(Concept, Module, Part) :-
    definition(Concept, Module, Parts),
    member(Part, Parts).
