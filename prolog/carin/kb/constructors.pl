:- module(carin_constructors,
          [ define_constructor/2,       % +Pattern, :Parts
            closed_role/2               % ?Individual, ?Role
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(library(apply), [maplist/2]).
:- autoload(library(error), [must_be/2, domain_error/2, permission_error/3]).
:- autoload(library(lists), [member/2]).

/** <module> Users' concept constructors, and closed roles

The engine reaches the definitions through carin_host:definition/3.
*/

%!  define_constructor(+Pattern:compound, :Parts:list) is det.
%
%   Replaces any definition for the name and arity of Pattern.

define_constructor(Pattern, Qualified) :-
    strip_module(Qualified, Module, Parts),
    must_be(compound, Pattern),
    must_be(acyclic, Pattern-Parts),
    must_be(list(nonvar), Parts),
    compound_name_arity(Pattern, Name, Arity),
    (   carin_engine:kb_concept_form(Pattern)
    ->  permission_error(define, reserved_form, Name/Arity)
    ;   true
    ),
    maplist(check_part(Parts), Parts),
    compound_name_arity(Any, Name, Arity),
    transaction(( retractall(carin_host:definition(Any, _, _)),
                  assertz(carin_host:definition(Pattern, Module, Parts))
                )),
    carin_engine:kb_constructor_defined.

check_part(Parts, Part) :-
    (   \+ part(Part, _, _)
    ->  domain_error(constructor_part, Part)
    ;   part(Part, macro, _),
        Parts \= [_]
    ->  domain_error(macro_alone, Parts)
    ;   part(Part, _, Type),
        arg(1, Part, Argument),
        must_be(Type, Argument)
    ).

part(macro(_),        macro,     any).
part(expand(_),       macro,     callable).
part(among(_),        procedure, any).
part(recognise(_),    procedure, callable).
part(inconsistent(_), procedure, callable).
part(infer(_),        procedure, callable).

%!  closed_role(?Individual, ?Role) is nondet.
%
%   Role is closed on Individual. Unbound arguments range over names.

closed_role(Individual, Role) :-
    current_kb(KB),
    (   var(Individual)
    ->  carin_engine:kb_instance(KB, Individual-thing)
    ;   true
    ),
    (   var(Role)
    ->  carin_engine:kb_roles(KB, Roles),
        member(Role, Roles)
    ;   true
    ),
    carin_engine:kb_entails(KB, closed(Individual, Role)).
