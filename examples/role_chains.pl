/*  Properties that travel along roles, after I. Horrocks and U. Sattler's work on the logic RIQ.

        swipl examples/role_chains.pl

    A chain says that a path of roles implies a role. Chains that depend on each other in a circle would make reasoning
    undecidable, so they are refused.
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept crack.
:- dl_role    owns, has_part, part_of, located_in.

:- dl_assert([transitive(part_of), inverse_roles(part_of, has_part)]).

chain([owns, has_part])      subrole_of owns.           % who owns the whole owns its parts
chain([located_in, part_of]) subrole_of located_in.     % what is in a part is in the whole

spoke subclass_of part_of some wheel.
wheel subclass_of part_of some bicycle.
bicycle and inverse(located_in) some crack subclass_of unsafe.

owns(ada, tourer).
has_part(tourer, front_wheel).
has_part(front_wheel, valve).

main :-
    setof(Thing, owns(ada, Thing), Things),
    format("Ada owns ~w.~n", [Things]),
    ask(crack and located_in some spoke subclass_of located_in some unsafe),
    ask(crack and located_in some bicycle subclass_of located_in some spoke),
    catch(dl_assert(chain([has_part, owns]) subrole_of has_part),
          error(dl_illegal(Reason, Circle), _),
          ( format("Refused: ~w.~n", [Reason]), forall(member(Axiom, Circle), format("    ~p~n", [Axiom])) )).

ask(Statement) :-
    dl_text(Statement, Text),
    ( dl_entails(Statement) -> Answer = "It follows" ; Answer = "It does not follow" ),
    format("~s that ~s.~n", [Answer, Text]).
