:- module(carin_display,
          [ short_name/3,               % +KB, +IRI, ?PrefixedName
            term_text/3,                % +Term, +Bindings, -String
            clause_text/2,              % +Clause, -String
            clause_place/2,             % +Clause, -Place
            variable_names/2,           % +Rule, -Bindings
            lettered/3,                 % +Term, +Bindings0, -Bindings
            prefixed_answer/2,          % +Answer, -Prefixed
            list_declared/2             % :Spec, -OtherClauses
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- use_module(statements, [is_told/1]).
:- autoload(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- autoload(library(listing), [portray_clause/3]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(semweb/rdf_prefixes), [rdf_current_prefix/2]).
:- autoload(library(terms), [mapsubterms/3]).

:- meta_predicate list_declared(:, -).

/** <module> Names and rules as their author wrote them
*/

%   Each IRI that the knowledge base has met is Prefix:Local, if that reads back as the same name.

prefixed(Term, Prefixed) :-
    selected_kb(KB),
    prefixed(KB, Term, Prefixed).

prefixed(KB, Term, Prefixed) :-
    (   atom(Term)
    ->  ( short_name(KB, Term, Short) -> Prefixed = Short ; Prefixed = Term )
    ;   compound(Term),
        \+ is_dict(Term)
    ->  compound_name_arguments(Term, Name, Arguments0),
        maplist(prefixed(KB), Arguments0, Arguments),
        (   short_name(KB, Name, Prefix:Local)
        ->  compound_name_arguments(Goal, Local, Arguments),
            Prefixed = Prefix:Goal
        ;   compound_name_arguments(Prefixed, Name, Arguments)
        )
    ;   Prefixed = Term
    ).

%!  short_name(+KB, +IRI:atom, ?PrefixedName) is semidet.
%
%   With the longest prefix that fits.

short_name(KB, IRI, Prefix:Local) :-
    once(sub_atom(IRI, _, _, _, :)),
    carin_engine:kb_namespaces(KB, IRI, Loaded),
    findall(Rank-(Alias:Rest),
            ( (   member(Alias-Expansion, Loaded)
              ;   rdf_current_prefix(Alias, Expansion)
              ;   Alias-Expansion = obo-'http://purl.obolibrary.org/obo/'
              ),
              atom_concat(Expansion, Rest, IRI),
              atom_length(Rest, Length),
              Length > 0,
              ( Alias == '' -> Rank = Length-unnamed ; Rank = Length-named )
            ),
            Found),
    keysort(Found, Ranked),
    member(_-(Prefix:Local), Ranked),
    carin_engine:kb_name(KB, Prefix:Local, IRI),
    !.

%!  term_text(+Term, +Bindings:list, -String) is det.
%
%   On one line. A variable that is not among the Name=Variable of Bindings is `_`.

term_text(Term, Bindings, String) :-
    prefixed(Term, Prefixed),
    copy_term(Prefixed-Bindings, Copy-Names, _),
    maplist(name_variable, Names),
    term_variables(Copy, Others),
    maplist(=('$VAR'('_')), Others),
    format(string(String), '~W', [Copy, [quoted(true), numbervars(true), spacing(next_argument), module(carin)]]).

name_variable(Name=Variable) :-
    ignore(Variable = '$VAR'(Name)).

%!  clause_text(+Clause, -String) is det.
%
%   A told rule or fact as listing/1 shows it, with the variable names of its source.

clause_text(Clause, String) :-
    clause_bindings(Clause, Bindings),
    prefixed(Clause, Prefixed),
    with_output_to(string(String),
                   portray_clause(current_output, Prefixed, [variable_names(Bindings), module(carin)])).

%!  clause_place(+Clause, -Place) is semidet.
%
%   Place is File:Line. The rule may have its plain goals qualified.

clause_place(Clause, Place) :-
    selected_kb(KB),
    carin_engine:kb_told(KB, user:Clause, Id),
    carin_engine:kb_places(KB, Id, [Place|_]),
    !.
clause_place(Clause, Place) :-
    selected_kb(KB),
    unqualified(Clause, Plain),
    carin_engine:kb_all_rules(KB, Rules),
    member(Id-Rule, Rules),
    unqualified(Rule, Other),
    Other =@= Plain,
    carin_engine:kb_places(KB, Id, [Place|_]),
    !.

unqualified(Clause, Plain) :-
    mapsubterms(without_module, Clause, Plain).

without_module(Qualified, Goal) :-
    nonvar(Qualified),
    Qualified = _:Goal.

%!  variable_names(+Rule, -Bindings:list) is det.
%
%   Bindings name each variable of Rule: as its file does if it is a told rule, and otherwise with a letter.

variable_names(Rule, Bindings) :-
    clause_bindings(Rule, Written),
    lettered(Rule, Written, Bindings).

%!  lettered(+Term, +Bindings0:list, -Bindings:list) is det.
%
%   Adds a letter for each variable of Term that has no name yet.

lettered(Term, Written, Bindings) :-
    term_variables(Written, Named),
    term_variables(Named-Term, All),
    append(Named, Others, All),
    foldl(letter(Written), Others, Lettered, 0, _),
    append(Written, Lettered, Bindings).

letter(Taken, Variable, Name=Variable, From, Next) :-
    between(From, inf, N),
    format(atom(Name), '~W', ['$VAR'(N), [numbervars(true)]]),
    \+ memberchk(Name=_, Taken),
    !,
    succ(N, Next).

% Empty if the file no longer has the rule.
clause_bindings(Clause, Bindings) :-
    (   \+ ground(Clause),
        clause_place(Clause, File:Line),
        catch(read_at(File, Line, Written, Names), error(_, _), fail),
        term_variables(Written, Variables),
        term_variables(Clause, Variables),
        is_told_as(Written, Clause)
    ->  Bindings = Names
    ;   Bindings = []
    ).

% Names may be spelled otherwise, but the variables must come in the same order.
is_told_as(Written, Clause) :-
    maplist(occurrences, [Written, Clause], [First, Second]),
    First == Second.

occurrences(Term, Variables) :-
    phrase(occurrences(Term), Variables).

occurrences(Term) -->
    (   { var(Term) }
    ->  [Term]
    ;   { compound(Term) }
    ->  { compound_name_arguments(Term, _, Arguments) },
        foldl(occurrences, Arguments)
    ;   []
    ).

read_at(File, Line, Term, Bindings) :-
    source_file(File),
    setup_call_cleanup(open(File, read, In),
                       ( forall(between(2, Line, _), skip(In, 0'\n)),
                         read_term(In, Term, [variable_names(Bindings), module(carin)])
                       ),
                       close(In)).

%!  prefixed_answer(+Answer, -Prefixed) is semidet.
%
%   For the top level. Fails if there is nothing to shorten.

prefixed_answer(Answer, Prefixed) :-
    current_prolog_flag(dl_prefixed_answers, true),
    acyclic_term(Answer),
    term_size_below(Answer, 100 000),
    catch(prefixed(Answer, Prefixed), error(_, _), fail),
    Prefixed \== Answer.

% Counts shared subterms each time, as a walk does, and gives up early.
term_size_below(Term, Limit) :-
    spend(Term, Limit, _).

spend(Term, Budget0, Budget) :-
    succ(Budget1, Budget0),
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        foldl(spend, Arguments, Budget1, Budget)
    ;   Budget = Budget1
    ).

%!  list_declared(:Spec, -OtherClauses:list) is semidet.
%
%   Prints the rules and facts of the knowledge base's predicates that listing/1 takes Spec for. OtherClauses are those
%   of plain predicates with the same name.

list_declared(Qualified, OtherClauses) :-
    strip_module(Qualified, Module, Spec),
    current_kb(KB),
    specifies(Spec, Local, Arity, Arguments),
    (   Name = Local
    ;   Module \== user,
        catch(carin_engine:kb_name(KB, Module:Local, Name), error(_, _), fail)
    ),
    findall(Arity-Declaration, declaration(KB, Name, Arity, Declaration), Found),
    sort(Found, Sorted),
    include(is_not_overridden(Module, Local), Sorted, Declared),
    Declared \== [],
    !,
    forall(member(Count-Declaration, Declared),
           ( length(Arguments, Count), Head =.. [Name|Arguments], list_predicate(Declaration, Head) )),
    findall(Clause,
            ( current_predicate(Module:Local/Arity),
              \+ memberchk(Arity-_, Declared),
              functor(Plain, Local, Arity),
              catch(clause(Module:Plain, _, Clause), error(_, _), fail)
            ),
            OtherClauses).

specifies(Name, Name, _, _) :-
    atom(Name),
    !.
specifies(Name/Arity, Name, Arity, _) :-
    !,
    atom(Name),
    ( var(Arity) -> true ; integer(Arity), Arity >= 0 ).
specifies(Head, Name, Arity, Arguments) :-
    compound(Head),
    compound_name_arguments(Head, Name, Arguments),
    length(Arguments, Arity).

declaration(KB, Name, Arity, Declaration) :-
    (   member(Arity, [1, 2])
    ;   carin_engine:kb_matching(KB, [Name], hybrid(Name/Arity), _)
    ),
    carin_engine:kb_predicate(KB, Name, Arity, Declaration).

is_not_overridden(Module, Name, Arity-_) :-
    (   current_predicate(Module:Name/Arity)
    ->  functor(Head, Name, Arity),
        catch(once(clause(Module:Head, Qualified)), error(_, _), fail),
        strip_module(Qualified, _, Body),
        subsumes_term((!, carin_rule_file:_), Body)
    ;   true
    ).

list_predicate(Declaration, Head) :-
    Declaration =.. [Sort, Name],
    term_text(Name, [], Text),
    format(':- dl_~w ~s.~n~n', [Sort, Text]),
    functor(Head, Functor, Arity),
    functor(Any, Functor, Arity),
    forall(( ( Clause = Any ; Clause = (Any :- _) ), is_told(user:Clause), \+ Any \= Head ),
           ( clause_text(Clause, String), write(String) )),
    nl.
