:- module(carin_branches,
          [ by_cases/4                  % +Goal, +Shared, +Unknown, -Tests
          ]).
:- set_module(base(system)).
:- use_module('../kb/engine', [current_kb/1]).
:- autoload('../kb/questions', [query/1]).
:- autoload(library(apply), [exclude/3, foldl/4, include/3, maplist/3]).
:- autoload(library(lists), [append/3, member/2]).
:- autoload(library(occurs), [contains_var/2]).
:- autoload(library(prolog_code), [comma_list/2]).

/** <module> The if-then-else of a rule, where some things have no name

Prolog would take the other branch for an unnamed individual, and cannot be given an unknown value at all. So this
interprets the control constructs. A condition that fails for the names is asked again as one question. An unknown value
is a variable that no goal gets to bind: a goal that has it is not run, but handed back as a test.

The lists of the grammar are those tests, the latest first. `stuck` is a test that the engine cannot make, and after it
nothing more is run.
*/

%!  by_cases(+Goal:callable, +Shared:list, +Unknown:list, -Tests:callable) is nondet.
%
%   Goal, which has its module, has this solution if the unknown values pass the formula Tests. Shared are its
%   variables that the rule has elsewhere too.
%
%   @throws carin_nameless(Reason) if a condition would have to give one of those something that has no name.

by_cases(Module:Goal, Shared, Unknown, Tests) :-
    (   has_leaf(Goal, ==(!))
    ->  ( Unknown == [] -> call(Module:Goal), Found = [] ; Found = [stuck] )
    ;   solve(Goal, setting(Module, Unknown), Shared, [], Found)
    ),
    Tests =.. ['$all'|Found].

%   solve(+Goal, +Setting, +Outside)//: the variables of Outside are used after Goal.

solve(_, _, _, [stuck|Tests], [stuck|Tests]) :-
    !.
solve(Goal, Setting, _, Tests, [Test|Tests]) :-
    has_unknown(Goal, Setting),
    Setting = setting(_, Unknown),
    others(Goal, Unknown, []),
    !,
    formula(Goal, Setting, Test).
solve(Goal, Setting, Outside) -->
    { conditional(Goal, all, If, Then, _),
      \+ has_unknown(Goal, Setting),
      may_see_more(If),
      ask((If, Then), Setting, Outside)
    }.
solve(Goal, Setting, Outside) -->
    { conditional(Goal, Commitment, If, Then, Else) },
    !,
    (   { has_unknown(If, Setting) }
    ->  { cases(If, Setting, Outside-Then, Cases) },
        choose(Cases, Commitment, If, Then, Else, Setting, Outside)
    ;   (   { solutions(Commitment, solve(If, Setting, Outside-Then, [], _)) }
        *-> branch(Then, Setting, Outside)
        ;   without_names(If, Then, Else, Setting, Outside)
        )
    ).
solve(Goal, Setting, Outside) -->
    { nonvar(Goal), Goal = (First, Rest) },
    !,
    solve(First, Setting, Outside-Rest),
    solve(Rest, Setting, Outside).
solve(Goal, Setting, Outside) -->
    { nonvar(Goal), Goal = (Either ; Or) },
    !,
    ( solve(Either, Setting, Outside) ; solve(Or, Setting, Outside) ).
solve(Goal, Setting, _, Tests0, Tests) :-
    (   has_unknown(Goal, Setting)
    ->  defer(Goal, Setting, Tests0, Tests)
    ;   Tests0 == []
    ->  run(Goal, Setting), Tests = []
    ;   % No model may pass the tests, so an error is not raised before a model has chosen the values.
        catch(( run(Goal, Setting), Tests = Tests0 ), error(_, _), Tests = [stuck|Tests0])
    ).

conditional(Goal, _, _, _, _) :- var(Goal), !, fail.
conditional((Arrow ; Else), Commitment, If, Then, Else) :- nonvar(Arrow), arrow(Arrow, Commitment, If, Then).
conditional(Arrow, Commitment, If, Then, fail) :- arrow(Arrow, Commitment, If, Then).
conditional(once(If), first, If, true, fail).
conditional(ignore(If), first, If, true, true).
conditional(\+ If, first, If, fail, true).
conditional(not(If), first, If, fail, true).

arrow((If -> Then), first, If, Then).
arrow((If *-> Then), all, If, Then).

solutions(first, Goal) :- once(Goal).
solutions(all, Goal) :- call(Goal).

run(Goal, setting(Module, _)) :-
    (   is_form(Goal),
        ( Goal = _^_ -> true ; \+ current_predicate(_, Module:Goal) )
    ->  query(Module:Goal)
    ;   comparison(Goal, Left, Right),
        ( is_no_number(Left) -> \+ is_no_number(Right) ; is_no_number(Right) )
    ->  fail
    ;   call(Module:Goal)
    ).

%   The goals of a body that are no calls in Prolog.

is_form(Goal) :-
    member(Form, [swrlb:_, instance_of(_, _), related(_, _, _), same([_|_]), different([_|_]), _^_]),
    subsumes_term(Form, Goal),
    !.

comparison(Goal, Left, Right) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Right]),
    memberchk(Name, [<, >, =<, >=, =:=, =\=]).

is_no_number(Value) :-
    ( string(Value) -> true ; subsumes_term(^^(_, _), Value) -> true ; subsumes_term(@(_, _), Value) ).

%   Of a goal that has no other variables than the unknown values.

formula(Goal, Setting, Formula) :-
    (   \+ has_unknown(Goal, Setting)
    ->  catch(( solve(once(Goal), Setting, [], [], _) -> Formula = '$all' ; Formula = '$any' ), error(_, _), Formula = stuck)
    ;   conditional(Goal, _, If, Then, Else)
    ->  maplist(formula_in(Setting), [If, Then, Else], [I, T, E]),
        Formula = '$any'('$all'(I, T), '$all'(\+ I, E))
    ;   parts(Goal, Parts)
    ->  maplist(formula_in(Setting), Parts, [Left, Right]),
        ( Goal = (_, _) -> Formula = '$all'(Left, Right) ; Formula = '$any'(Left, Right) )
    ;   Formula = Goal
    ).

formula_in(Setting, Goal, Formula) :-
    formula(Goal, Setting, Formula).

defer(Goal, setting(_, Unknown), Tests0, Tests) :-
    (   subsumes_term(_ = _, Goal),
        Goal = (Left = Right), var(Left), var(Right),
        \+ ( contains_var(Left, Unknown), contains_var(Right, Unknown) )
    ->  Left = Right,
        Tests = Tests0
    ;   Tests = [stuck|Tests0]
    ).

cases(If, Setting, Outside, Cases) :-
    findall(Setting-If-Tests, solve(If, Setting, Outside, [], Tests), Cases).

%   A case is the first if each earlier one fails a test.

choose([], _, _, _, Else, Setting, Outside) -->
    branch(Else, Setting, Outside).
choose([Setting-Solved-Tests|Cases], Commitment, If, Then, Else, Setting, Outside) -->
    (   { If = Solved },
        assume(Tests),
        branch(Then, Setting, Outside)
    ;   { Tests \== [], All =.. ['$all'|Tests] },
        assume([\+ All]),
        choose(Cases, Commitment, If, Then, Else, Setting, Outside)
    ;   { Commitment == all },
        choose(Cases, all, If, Then, fail, Setting, Outside)
    ).

assume(New, Tests0, Tests) :-
    (   ( New = [stuck|_] ; Tests0 = [stuck|_] )
    ->  append([stuck|New], Tests0, Tests)
    ;   append(New, Tests0, Tests)
    ).

%   No names satisfy the condition.

without_names(If, Then, Else, Setting, Outside) -->
    (   { \+ ( may_see_more(If), \+ \+ ask(If, Setting, []) ) }
    ->  { must_see(If, Setting) },
        branch(Else, Setting, Outside)
    ;   { Then == fail }
    ->  { fail }
    ;   { ask(If, Setting, Outside-Then) }
    ->  branch(Then, Setting, Outside)
    ;   { shares(If, Outside) }
    ->  { nameless }
    ;   { has_unknown(Then, Setting) }
    ->  assume([stuck])
    ;   { ask((If, Then), Setting, Outside) *-> true ; must_see((If, Then), Setting), fail }
    ).

%   Goal has no answer. That means nothing if a plain goal in it was never run, for want of a name.

must_see(Goal, Setting) :-
    (   may_see_more(Goal),
        conjuncts(Goal, Goals),
        append(Before, [Plain|After], Goals),
        is_blind(Plain),
        include(is_of_knowledge_base, Before, Binders),
        shares(Plain, Binders),
        include(is_of_knowledge_base, After, Later),
        append(Before, Later, Others),
        comma_list(Rest, Others),
        \+ \+ ask(Rest, Setting, []),
        \+ ask(Rest, Setting, Plain)
    ->  nameless
    ;   true
    ).

%   One for each way through the disjunctions that may find something.

conjuncts(Goal, Goals) :-
    (   \+ conditional(Goal, _, _, _, _), parts(Goal, [Left, Right]), may_see_more(Goal), \+ ground(Goal)
    ->  (   Goal = (_ ; _)
        ->  ( conjuncts(Left, Goals) ; conjuncts(Right, Goals) )
        ;   conjuncts(Left, First), conjuncts(Right, Rest), append(First, Rest, Goals)
        )
    ;   Goals = [Goal]
    ).

%   It needs names. A data range does not.

is_blind(Goal) :-
    \+ is_of_knowledge_base(Goal),
    has_leaf(Goal, is_no_range).

is_no_range(Test) :-
    \+ ( atom(Test), memberchk(Test, [true, fail]) ),
    \+ ( comparison(Test, Left, Right), ( var(Left), \+ is_open(Right) ; var(Right), \+ is_open(Left) ) ),
    \+ ( compound(Test), compound_name_arity(Test, Name, 1), memberchk(Name, [number, integer, float, string]) ),
    \+ ( subsumes_term(swrlb:_, Test), term_variables(Test, [_]) ).

is_open(Side) :-
    compound(Side),
    \+ ground(Side).

nameless :-
    throw(carin_nameless("an if-then-else needs the name of an unnamed individual or an unknown value")).

branch(Goal, Setting, Outside) -->
    solve(Goal, Setting, Outside).
branch(Goal, Setting, Outside, Tests, Tests) :-
    \+ conditional(Goal, _, _, _, _),
    Tests \= [stuck|_],
    \+ others(Goal, Outside, []),
    \+ has_unknown(Goal, Setting),
    may_see_more(Goal),
    ask(Goal, Setting, Outside).

%   As one question it may hold of unnamed individuals, or by cases.

may_see_more(Goal) :-
    ( \+ ground(Goal) ; has_disjunction(Goal) ),
    !,
    has_leaf(Goal, is_of_knowledge_base).

has_disjunction(Goal) :-
    ( Goal = (_ ; _) -> true ; Goal = (First, Rest), ( has_disjunction(First) -> true ; has_disjunction(Rest) ) ).

is_of_knowledge_base(Goal) :-
    is_form(Goal),
    !,
    Goal \= swrlb:_.
is_of_knowledge_base(Goal) :-
    callable(Goal),
    functor(Goal, Name, Arity),
    current_kb(KB),
    carin_engine:kb_predicate(KB, Name, Arity, _).

has_leaf(Goal, Test) :-
    (   parts(Goal, Parts)
    ->  once(( member(Part, Parts), has_leaf(Part, Test) ))
    ;   call(Test, Goal)
    ).

parts(Goal, [If, Then, Else]) :- conditional(Goal, _, If, Then, Else), !.
parts(Goal, [Left, Right]) :- nonvar(Goal), ( Goal = (Left, Right) -> true ; Goal = (Left ; Right) ).

%   The variables that are not in Outside may stand for anything.

ask(Goal, setting(Module, _), Outside) :-
    others(Goal, Outside, Local),
    foldl(quantify, Local, Goal, Question),
    query(Module:Question).

quantify(Variable, Goal, Variable^Goal).

has_unknown(Goal, setting(_, Unknown)) :-
    shares(Goal, Unknown).

shares(Goal, Term) :-
    term_variables(Term, Variables),
    once(( member(Variable, Variables), contains_var(Variable, Goal) )).

others(Goal, Term, Others) :-
    term_variables(Goal, Variables),
    exclude(is_in(Term), Variables, Others).

is_in(Term, Variable) :-
    contains_var(Variable, Term).
