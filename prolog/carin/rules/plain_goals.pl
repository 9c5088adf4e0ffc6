:- module(carin_plain_goals,
          [ may_ask/1                   % +Goals
          ]).
:- set_module(base(system)).
:- autoload(library(lists), [append/3]).

/** <module> Whether plain Prolog goals can see the knowledge base
*/

%!  may_ask(+Goals:list) is semidet.
%
%   One of the goals, each Module:Goal, calls this library or something that its text does not show.

may_ask(Goals) :-
    \+ keep_away(Goals, []).

keep_away([], _).
keep_away([Qualified|Goals], Seen) :-
    strip_module(Qualified, Module, Goal),
    callable(Goal),
    Goal \= _:_,
    functor(Goal, Name, Arity),
    (   Goal = _^Inner
    ->  keep_away([Module:Inner|Goals], Seen)
    ;   ( memberchk(Module:Name/Arity, Seen) ; Module == swrlb )
    ->  keep_away(Goals, Seen)
    ;   predicate_property(Module:Goal, defined),
        predicate_property(Module:Goal, implementation_module(Home)),
        \+ ( Home == carin ; sub_atom(Home, 0, _, _, carin_) ),
        (   module_property(Home, class(Class)),
            memberchk(Class, [system, library])
        ->  findall(Called, passed(Module, Goal, Called), More),
            Known = Seen
        ;   functor(Head, Name, Arity),
            catch(findall(Home:Body, body(Home:Head, Body), More), error(permission_error(_, _, _), _), fail),
            Known = [Module:Name/Arity|Seen]
        ),
        append(More, Goals, Next),
        keep_away(Next, Known)
    ).

body(Head, Body) :-
    \+ predicate_property(Head, number_of_rules(0)),
    clause(Head, Body),
    Body \== true.

% Called stays unbound where it cannot be told.
passed(Module, Goal, Called) :-
    predicate_property(Module:Goal, meta_predicate(Specification)),
    \+ functor(Goal, format, _),
    arg(N, Specification, Kind),
    arg(N, Goal, Qualified),
    strip_module(Module:Qualified, Inner, Closure),
    (   integer(Kind),
        callable(Closure)
    ->  Closure =.. Parts,
        length(More, Kind),
        append(Parts, More, All),
        Call =.. All,
        Called = Inner:Call
    ;   Kind == (^)
    ->  Called = Inner:Closure
    ;   ( integer(Kind) -> true ; memberchk(Kind, [:, //]) )
    ).
