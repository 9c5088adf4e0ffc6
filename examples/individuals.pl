/*  Reasoning about individuals as facts arrive, after A. Borgida and D. Kudenko's "Modular Implementation of
    Individual Reasoning in PROTODL".

        swipl examples/individuals.pl
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept array, vector_function, recursive_call.
:- dl_role    argument, caller, callee, result_type, type.

:- dl_assert([functional(caller), functional(callee), functional(result_type), functional(type)]).

:- dl_constructor(between(Least, Most, Role), [macro(at_least(Least, Role) and at_most(Most, Role))]).

vector_function equivalent_to between(1, 2, argument) and argument only type some array.
recursive_call equivalent_to same_as([caller], [callee]).

argument(norm, xs).
type(xs, floats).
array(floats).

caller(line_7, norm).
callee(line_7, norm).

callee(line_9, norm).
type(line_9, real).

main :-
    % The world is open: norm may have more arguments, until the role is closed.
    show(vector_function(norm)),
    change(dl_assert(closed(norm, argument))),
    show(vector_function(norm)),
    change(dl_assert(argument(norm, ys))),
    change(dl_retract(closed(norm, argument))),
    show(vector_function(norm)),

    % A functional role closes itself when it is filled.
    forall(dl_closed(line_7, Role), format("~w is closed on line_7.~n", [Role])),

    % Paths that meet are recognised, and paths that must meet are completed.
    show(recursive_call(line_7)),
    show(result_type(norm, real)),
    change(dl_assert(line_9 instance_of same_as([type], [callee, result_type]))),
    show(result_type(norm, real)).

show(Fact) :-
    dl_truth(Fact, Truth),
    format("~p is ~w.~n", [Fact, Truth]).

change(Goal) :-
    catch((once(Goal), Outcome = done), error(dl_inconsistent(_), _), Outcome = refused),
    format("~p: ~w.~n", [Goal, Outcome]).
