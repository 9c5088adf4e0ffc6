:- use_module(library(plunit)).
:- use_module(library(pldoc)).
:- use_module(library(pldoc/doc_modes), []).

/*  The modules in the folders of prolog/carin.
*/

:- doc_collect(true).

:- use_module(library(carin)).
:- use_module(support).

module_files(Files) :-
    project_file('prolog/carin/*/*.pl', Pattern),
    expand_file_name(Pattern, Files).

:- module_files(Files),
   forall(member(File, Files), use_module(File, [])).

:- begin_tests(modules).

% Without autoloading, 9.2.9 and 10.0.1 cannot load their library(lists) unless library(listing) comes first.
test(they_declare_all_imports_and_do_without_the_interface, [forall(member(Autoload, [false, explicit])), true(Output == "")]) :-
    module_files(Files),
    findall(Argument,
            ( member(Goal, [ set_prolog_flag(autoload, Autoload), use_module(library(listing), []),
                             load_files(Files, [if(not_loaded), imports([])]), use_module(library(check)), list_undefined,
                             \+ module_property(carin, file(_))
                           ]),
              ( Argument = '-g' ; term_to_atom(Goal, Argument) )
            ),
            Arguments),
    in_process(true, arguments(['-q', '-t', halt|Arguments]), _, Output).

test(exports_have_modes_and_determinism, all(Module:Name/Arity == [])) :-
    module_files(Files),
    member(File, Files),
    module_property(Module, file(File)),
    module_property(Module, exports(Indicators)),
    member(Name/Arity, Indicators),
    functor(Head, Name, Arity),
    \+ ( pldoc_modes:mode(Module:Head, Determinism), Determinism \== unknown ).

test(the_interface_has_the_same_operators, all(Operator == [])) :-
    module_property(carin_operators, exported_operators(Own)),
    module_property(carin, exported_operators(Public)),
    member(Operator, Own),
    \+ memberchk(Operator, Public).

:- end_tests(modules).
