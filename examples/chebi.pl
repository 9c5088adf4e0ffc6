/*  The plan advisor over ChEBI, the dictionary of chemical entities.

        swipl examples/chebi.pl chebi.obo.gz

    The file is a release of ChEBI, from https://www.ebi.ac.uk/chebi/. The plan, and the statement that cisplatin is
    emetogenic, are made up as an illustration. They are no guide to treatment.
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept step, emetogenic.
:- dl_role    gives, before.
:- dl_hybrid  covered/2.

main :-
    (   current_prolog_flag(argv, [File])
    ->  dl_load(File),
        plan,
        forall(dl_advice(covered(Step, Cover), [Cover], Rule), follow(Rule, Step, Cover))
    ;   format(user_error, "Usage: swipl examples/chebi.pl CHEBI_FILE~n", []),
        halt(2)
    ).

% These use ChEBI's labels, so they are told once it is loaded.
plan :-
    dl_assert([ label("cisplatin") subclass_of emetogenic,
                day1 instance_of step and gives some label("cisplatin"),
                day2 instance_of step and gives some label("warfarin"),
                (covered(Step, Cover) :-
                     step(Step), gives(Step, Drug), emetogenic(Drug),
                     before(Cover, Step), gives(Cover, Antiemetic),
                     related(Antiemetic, label("has role"), Role), Role instance_of label("antiemetic"))
              ]),
    aggregate_all(count, dl_subclass(_, label("has role") some label("antiemetic")), Count),
    format("The terminology has ~D antiemetics.~n", [Count]).

follow(Rule, Step, Placeholder) :-
    dl_text(Rule, Advice),
    format("Advice for ~w: ~s~n", [Step, Advice]),
    dl_update(Rule),
    format("The placeholder is ~w.~n", [Placeholder]),
    forall(member(Drug, ["metoclopramide", "acetylsalicylic acid"]),
           ( dl_complies(kind(before value Step and gives some label(Drug)), Placeholder, Verdict),
             functor(Verdict, Word, _),
             format("Giving ~s before ~w: ~w.~n", [Drug, Step, Word])
           )),
    dl_assert([premedication instance_of gives some label("dexamethasone"), before(premedication, Step)]),
    dl_bind(Placeholder, premedication),
    format("It is bound to premedication, which gives dexamethasone.~n").
