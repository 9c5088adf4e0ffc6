:- module(carin_spelling,
          [ spells/3,                   % +KB, ?Pattern, +Statement
            explicit_fact/3,            % +KB, +Term, -Fact
            is_name/1,                  % @Term
            is_value/1,                 % @Term
            built_in/2                  % ?Name, ?IRI
          ]).
:- set_module(base(system)).
:- use_module(engine, []).
:- autoload(display, [short_name/3]).
:- autoload(library(apply), [maplist/3, partition/4]).
:- autoload(library(lists), [append/3, last/2, member/2, same_length/2, select/3]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> Whether a pattern is one way to write a told statement

The engine gives each statement back in one form. A pattern may have any
form that the engine reads, and a variable stands for a part as it is given
back. Names, values, and the forms that differ only in their functor are the
engine's to read. Here are the abbreviations that change a statement's shape.

Throughout, the pattern comes first and what is told second.
*/

%!  spells(+KB, ?Pattern, +Statement) is semidet.
%
%   Binds the variables of Pattern so that it reads as Statement. Those of a
%   told rule are bound too, as by clause/2.

spells(KB, Pattern, Told) :-
    (   Pattern = Told
    ->  true
    ;   statement(KB, Pattern, Told)
    ->  true
    ).

statement(KB, (Head :- Body), Told) :-
    !,
    Told = (ToldHead :- ToldBody),
    fact(KB, head, Head, ToldHead),
    goal(KB, Body, ToldBody).
statement(KB, closed(Individual, Role, Fillers), Told) :-
    !,
    Told = closed(ToldIndividual, ToldRole, ToldFillers),
    part(KB, [Individual, Role], [ToldIndividual, ToldRole]),
    in_any_order(KB, Fillers, ToldFillers).
statement(KB, Pattern, Told) :-
    fact(KB, head, Pattern, Told).

in_any_order(KB, Pattern, Told) :-
    (   is_list(Pattern)
    ->  partition(ground, Pattern, Ground, Open),
        sort(Ground, Distinct),
        append(Distinct, Open, Members),
        same_length(Members, Told)
    ;   Members = Pattern
    ),
    selected(KB, Members, Told).

selected(_, Pattern, Told) :-
    var(Pattern),
    !,
    Pattern = Told.
selected(_, [], []).
selected(KB, [Member|Members], Told) :-
    select(Filler, Told, Rest),
    part(KB, Member, Filler),
    selected(KB, Members, Rest).


                 /*******************************
                 *        FACTS AND GOALS       *
                 *******************************/

%!  explicit_fact(+KB, +Term, -Fact) is semidet.
%
%   Term calls a concept, a role or a hybrid predicate. Fact has its full
%   name, and is `instance_of` or `related` unless the predicate is hybrid.

explicit_fact(KB, Term, Fact) :-
    callable(Term),
    (   Term = Prefix:Local
    ->  atom(Prefix),
        Prefix \== user,
        callable(Local),
        \+ carin_engine:kb_form(Local),
        Local =.. [LocalName|Arguments],
        full_name(KB, Prefix:LocalName, Name)
    ;   \+ carin_engine:kb_form(Term),
        Term =.. [Written|Arguments],
        full_name(KB, Written, Name)
    ),
    length(Arguments, Arity),
    carin_engine:kb_predicate(KB, Name, Arity, Declaration),
    declared_fact(Declaration, Name, Arguments, Fact).

declared_fact(concept(_),   Concept, [I],    instance_of(I, Concept)).
declared_fact(role(_),      Role,    [I, J], related(I, Role, J)).
declared_fact(data_role(_), Role,    [I, J], related(I, Role, J)).
declared_fact(hybrid(_),    Name,    List,   Fact) :- Fact =.. [Name|List].

explicit(KB, Term, Fact) :-
    (   explicit_fact(KB, Term, Explicit)
    ->  Fact = Explicit
    ;   Term = Module:Plain,
        \+ compound(Module),
        explicit_fact(KB, Plain, Explicit)
    ->  ignore(Module = user),
        Fact = Explicit
    ;   Fact = Term
    ).

%   Place is `head` for a statement or the head of a rule, and otherwise `body`.

fact(_, _, Pattern, Told) :-
    var(Pattern),
    !,
    Pattern = Told.
fact(KB, Place, Pattern, Told) :-
    explicit(KB, Pattern, Fact),
    explicit(KB, Told, ToldFact),
    explicit_facts(KB, Place, Fact, ToldFact).

explicit_facts(KB, Place, not(Fact), Told) :-
    Told = instance_of(Individual, not(Concept)),
    !,
    (   Place == body,
        Concept = value(Role, Filler),
        fact(KB, Place, Fact, related(Individual, Role, Filler))
    ->  true
    ;   var(Fact)
    ->  atom(Concept),
        Fact =.. [Concept, Individual]
    ;   fact(KB, Place, Fact, instance_of(Individual, Concept))
    ).
explicit_facts(KB, Place, not(Fact), not(Told)) :-
    !,
    fact(KB, Place, Fact, Told).
explicit_facts(KB, _, related(Subject, Path, Object), instance_of(Individual, Concept)) :-
    !,
    is_composed(Path),
    part(KB, [Subject, value(Path, Object)], [Individual, Concept]).
explicit_facts(KB, _, Pattern, Told) :-
    (   carin_engine:kb_form(Told)
    ->  arguments(part(KB), Pattern, Told)
    ;   arguments(argument(KB), Pattern, Told)
    ).

goal(_, Pattern, Told) :-
    Pattern = Told,
    !.
goal(KB, Pattern, Told) :-
    control(Pattern),
    !,
    arguments(goal(KB), Pattern, Told).
goal(KB, Variables^Goal, Told) :-
    !,
    quantified(Told, ToldVariables, ToldGoal),
    (   var(Variables)
    ->  ( ToldVariables = [Variables] -> true ; ToldVariables \== [], Variables = ToldVariables )
    ;   is_list_start(Variables)
    ->  Variables = ToldVariables
    ;   term_variables(Variables, ToldVariables)
    ),
    goal(KB, Goal, ToldGoal).
goal(KB, Pattern, Told) :-
    equalities(Told, Name, Members),
    Pattern =.. [Name, List],
    !,
    part(KB, List, Members).
goal(KB, Pattern, swrlb:Told) :-
    builtin(Pattern, Call),
    !,
    arguments(argument(KB), Call, Told).
goal(KB, related(Subject, Path, Object), Told) :-
    is_composed(Path),
    quantified(Told, Between, Goals),
    comma_list(Goals, Steps),
    walk(KB, Steps, From, Between, To, Roles),
    part(KB, [Subject, Object], [From, To]),
    phrase(path(KB, Path), Roles).
goal(KB, Pattern, Told) :-
    fact(KB, body, Pattern, Told).
goal(KB, Module:Goal, Told) :-
    ( Told = ToldModule:Plain -> Module = ToldModule ; ignore(Module = user), Plain = Told ),
    goal(KB, Goal, Plain).

control((_, _)).
control((_ ; _)).
control(\+ _).

is_list_start([_|_]).

quantified(Goal, [], Goal).
quantified(Quantified, [Variable|Variables], Goal) :-
    subsumes_term(_^_, Quantified),
    Quantified = Variable^Inner,
    quantified(Inner, Variables, Goal).

%   A goal same/1 or different/1 of several is kept as one for each pair.

equalities(Told, Name, [First|Members]) :-
    Told = (_, _),
    comma_list(Told, Goals),
    Goals = [Goal|_],
    member(Name, [same, different]),
    Goal =.. [Name, [First, _]],
    pairs(Name, [First], Goals, Members).

pairs(_, _, [], []).
pairs(Name, Earlier, Goals, [Member|Members]) :-
    ( Name == same -> last(Earlier, Last), Partners = [Last] ; Partners = Earlier ),
    Goals = [Goal|_],
    Goal =.. [Name, [_, Member]],
    maplist(pair(Name, Member), Partners, Expected),
    starts_with(Expected, Goals, Rest),
    append(Earlier, [Member], Known),
    pairs(Name, Known, Rest, Members).

pair(Name, Second, First, Goal) :-
    Goal =.. [Name, [First, Second]].

starts_with([], Rest, Rest).
starts_with([First|Prefix], [Item|Items], Rest) :-
    First == Item,
    starts_with(Prefix, Items, Rest).

builtin(swrlb:Call, Call) :-
    !.
builtin(Goal, Call) :-
    callable(Goal),
    Goal =.. [IRI|Arguments],
    atom_concat('http://www.w3.org/2003/11/swrlb#', Name, IRI),
    Call =.. [Name|Arguments].

%   The role goals lead from one individual to another, by way of the variables Between.

walk(KB, [Goal|Goals], From, Between, To, [Role|Roles]) :-
    explicit(KB, Goal, related(From, Role, Next)),
    (   Goals == []
    ->  Between-Roles-To = []-[]-Next
    ;   Between = [Variable|Later],
        walk(KB, Goals, Start, Later, To, Roles),
        Next-Start == Variable-Variable
    ).

%   Of a hybrid predicate or a plain goal. What is inside it is Prolog's data.

argument(KB, Pattern, Told) :-
    (   is_name(Pattern),
        full_name(KB, Pattern, Name),
        Name = Told
    ->  true
    ;   atom(Told),
        nonvar(Pattern)
    ->  name_of(KB, Pattern, Told)
    ;   data(KB, Pattern, Told)
    ).

data(KB, Pattern, Told) :-
    (   Pattern = Told
    ->  true
    ;   value(KB, Pattern, Told)
    ->  true
    ;   arguments(data(KB), Pattern, Told)
    ).

:- meta_predicate arguments(2, +, +).

arguments(Fits, Pattern, Told) :-
    compound(Pattern),
    compound(Told),
    compound_name_arguments(Pattern, Name, Arguments),
    compound_name_arguments(Told, Name, ToldArguments),
    !,
    maplist(Fits, Arguments, ToldArguments).
arguments(_, Pattern, Told) :-
    Pattern == Told.


                 /*******************************
                 * CONCEPTS, ROLES, DATA RANGES *
                 *******************************/

part(_, Pattern, Told) :-
    ( var(Pattern) ; Pattern == Told ),
    !,
    Pattern = Told.
part(KB, Pattern, Told) :-
    var(Told),
    !,
    argument(KB, Pattern, Told).
part(KB, Pattern, Told) :-
    ( atom(Pattern) ; Pattern = _:_ ; Pattern = label(_) ),
    !,
    name_of(KB, Pattern, Told).
part(KB, Pattern, Told) :-
    ( atomic(Pattern) ; Pattern = ^^(_, _) ; Pattern = @(_, _) ),
    !,
    value(KB, Pattern, Told).
part(KB, Pattern, Told) :-
    carin_engine:kb_restriction(Pattern, restriction(Kind, Count, Path, Filler)),
    !,
    ( is_composed(Path) -> true ; Outer = [] ),
    nested(Told, Outer, Roles, restriction(Kind, Count, ToldFiller)),
    ( ( Kind == only ; Kind == at_most ; Count == 0 ) -> Quantifier = only ; Quantifier = some ),
    \+ ( member(Other, Outer), Other \== Quantifier ),
    phrase(path(KB, Path), Roles),
    part(KB, Filler, ToldFiller).
part(KB, Pattern, Told) :-
    ( Pattern = and([Role|Rest]) ; Pattern = chain([Role|Rest]) ),
    Rest == [],
    is_role(KB, Told),
    part(KB, Role, Told),
    !.
part(KB, Pattern, Told) :-
    connective(Pattern, Name),
    !,
    connective(Told, Name),
    ( Told =.. [Name, Operands] -> true ; operands(Name, Told, Operands) ),
    ( Pattern =.. [Name, List] -> part(KB, List, Operands) ; infix(KB, Name, Pattern, Operands) ).
part(KB, self(Path), same_as(Roles, [])) :-
    is_composed(Path),
    !,
    phrase(path(KB, Path), Roles).
part(KB, same_as(First, Second), same_as(FirstRoles, SecondRoles)) :-
    !,
    phrase(paths(KB, First), FirstRoles),
    phrase(paths(KB, Second), SecondRoles).
part(KB, restrict(Type, Facets), restrict(ToldType, ToldFacets)) :-
    !,
    part(KB, Type, ToldType),
    facets(KB, Facets, ToldFacets).
part(KB, Pattern, Told) :-
    expansion(Pattern, Expansion),
    !,
    part(KB, Expansion, Told).
part(KB, Pattern, Told) :-
    ( Pattern = Told -> true ; arguments(part(KB), Pattern, Told) ).

%   Told is a restriction inside others, whose kinds are Outer. Roles are those of all.

nested(Told, Outer, [Role|Roles], Innermost) :-
    carin_engine:kb_restriction(Told, restriction(Kind, Count, Role, Filler)),
    (   Outer-Roles-Innermost = []-[]-restriction(Kind, Count, Filler)
    ;   Outer = [Kind|Inner],
        nested(Filler, Inner, Roles, Innermost)
    ).

is_composed(Path) :-
    subsumes_term(compose(_), Path).

path(KB, Path) -->
    (   { is_composed(Path), Path = compose(Paths) }
    ->  paths(KB, Paths)
    ;   [Role],
        { part(KB, Path, Role) }
    ).

paths(_, Paths, Roles, Rest) :-
    var(Paths),
    !,
    append(Paths, Rest, Roles).
paths(_, []) -->
    [].
paths(KB, [Path|Paths]) -->
    path(KB, Path),
    paths(KB, Paths).

is_role(KB, Name) :-
    atom(Name),
    carin_engine:kb_predicate(KB, Name, 2, role(_)).
is_role(_, inverse(_)).
is_role(KB, and(Role, _)) :-
    is_role(KB, Role).

connective(and(_), and).
connective(and(_, _), and).
connective(or(_), or).
connective(or(_, _), or).

operands(Name, Term, Operands) :-
    (   is_infix(Name, Term)
    ->  Term =.. [Name, First, Rest],
        Operands = [First|Others],
        operands(Name, Rest, Others)
    ;   Operands = [Term]
    ).

is_infix(Name, Term) :-
    compound(Term),
    compound_name_arity(Term, Name, 2).

%   A variable at the right end takes all the operands that are left.

infix(KB, Name, Pattern, [First|Operands]) :-
    (   var(Pattern)
    ->  joined(Operands, First, Name, Pattern)
    ;   is_infix(Name, Pattern)
    ->  Pattern =.. [Name, Left, Right],
        part(KB, Left, First),
        infix(KB, Name, Right, Operands)
    ;   Operands == [],
        part(KB, Pattern, First)
    ).

joined([], Last, Name, Term) :-
    ( is_infix(Name, Last) -> operands(Name, Last, List), Term =.. [Name, List] ; Term = Last ).
joined([Second|Operands], First, Name, Term) :-
    joined(Operands, Second, Name, Right),
    Term =.. [Name, First, Right].

facets(_, Pattern, Told) :-
    var(Pattern),
    !,
    Pattern = Told.
facets(_, [], []).
facets(KB, [Facet|Facets], [Told|Others]) :-
    (   Facet = Told
    ->  true
    ;   carin_engine:kb_facet(Facet, facet(Name, Written)),
        carin_engine:kb_facet(Told, facet(ToldName, ToldBound)),
        ( atom(Written) -> atom_string(Written, Bound) ; Bound = Written ),
        part(KB, [Name, Bound], [ToldName, ToldBound])
    ),
    facets(KB, Facets, Others).

expansion(Concept, Expansion) :-
    carin_host:definition(Concept, Module, [Part]),
    (   Part = macro(Expansion)
    ->  true
    ;   Part = expand(Closure),
        call(Module:Closure, Expansion)
    ).


                 /*******************************
                 *       NAMES AND VALUES       *
                 *******************************/

%!  is_name(@Term) is semidet.

is_name(Term) :-
    ground(Term),
    ( atom(Term) ; Term = _:_ ; Term = label(_) ),
    !.

%!  is_value(@Term) is semidet.
%
%   Term is a data value with a type or a language.

is_value(Term) :-
    ground(Term),
    ( Term = ^^(_, _) ; Term = @(_, _) ),
    !.

%!  built_in(?Name:atom, ?IRI:atom) is nondet.

built_in(thing,   'http://www.w3.org/2002/07/owl#Thing').
built_in(nothing, 'http://www.w3.org/2002/07/owl#Nothing').

full_name(KB, Written, Name) :-
    catch(carin_engine:kb_name(KB, Written, Name), error(_, _), fail).

name_of(KB, Pattern, Told) :-
    is_name(Pattern),
    !,
    full_name(KB, Pattern, Name),
    (   ( Name == Told ; built_in(Told, Name) ; as_range(Name, Told) )
    ->  true
    ).
name_of(KB, Prefix:Local, Told) :-
    atom(Told),
    ( built_in(Told, IRI) ; as_range(IRI, Told) ; IRI = Told ),
    (   var(Prefix)
    ->  short_name(KB, IRI, Prefix:Local)
    ;   full_name(KB, Prefix:'', Expansion),
        atom_concat(Expansion, Local, IRI)
    ).
name_of(KB, label(Text), Told) :-
    atom(Told),
    carin_engine:kb_label(KB, Told, Label),
    atom_string(Label, Text).

as_range(thing,   'http://www.w3.org/2000/01/rdf-schema#Literal').
as_range(nothing, not('http://www.w3.org/2000/01/rdf-schema#Literal')).
as_range('http://www.w3.org/2000/01/rdf-schema#Literal', thing).        % which a count leaves out

value(KB, Pattern, Told) :-
    ( number(Pattern) ; string(Pattern) ; is_value(Pattern) ),
    !,
    catch(carin_engine:kb_value(KB, Pattern, Value), error(_, _), fail),
    Value = Told.
value(KB, ^^(Value, Type), Told) :-
    typed(Told, ToldValue, ToldType),
    part(KB, Type, ToldType),
    ( var(Value) -> Value = ToldValue ; value(KB, ^^(Value, Type), Told) ).
value(KB, @(Text, Language), @(ToldText, ToldLanguage)) :-
    ignore(Text = ToldText),
    ignore(Language = ToldLanguage),
    value(KB, @(Text, Language), @(ToldText, ToldLanguage)).

typed(^^(Text, Type), Text, Type).
typed(Text,   Text,   'http://www.w3.org/2001/XMLSchema#string')  :- string(Text).
typed(Number, Number, 'http://www.w3.org/2001/XMLSchema#integer') :- integer(Number).
typed(Number, Number, 'http://www.w3.org/2001/XMLSchema#double')  :- float(Number).
typed(Number, Number, 'http://www.w3.org/2002/07/owl#rational')   :- rational(Number), \+ integer(Number).
