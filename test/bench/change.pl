% Measures change.
%
%   swipl -p library=prolog -p foreign=build-dev test/bench/change.pl [OPTION...] [PART...]
%
% The parts are horn, disjunctive, axioms, plan, constructors, watches and memory.
%
%   --horn=FILE         one university of the Lehigh University Benchmark
%   --disjunctive=FILE  one of the University Ontology Benchmark
%   --terminology=FILE  a large terminology, such as ChEBI
%   --copies=10         how much larger the second Horn run is
%   --patients=40000    beside the constructors and the watches; each is also run with a tenth
%   --rounds=250000     of the memory test, each with two updates and two queries
%
% What is not given is generated. The plan and the patients are illustrations, and mean nothing medically.

:- use_module(library(carin)).
:- use_module(library(main)).
:- use_module(measure).
:- use_module(university).

:- initialization(main, main).

main(Argv) :-
    argv_options(Argv, Parts, Options),
    forall(( member(Part, [horn, disjunctive, axioms, plan, constructors, watches, memory]), wanted(Part, Parts) ),
           part(Part, Options)).

part(horn, Options) :-
    university_file(horn, Options, File),
    apart(facts('one Horn university', File)),
    option(copies(Copies), Options, 10),
    format(atom(Title), "~d renamed copies of it", [Copies]),
    forall(Copies > 1, ( renamed_copies(File, Copies, Larger), apart(facts(Title, Larger)) )).
part(disjunctive, Options) :-
    university_file(disjunctive, Options, File),
    apart(facts('one university with disjunctions and counting', File)).
part(axioms, Options) :-
    forall(( member(Which, [horn, disjunctive]), university_file(Which, Options, File) ), apart(axioms(Which, File))),
    apart(taxonomy(Options)).
part(plan, Options) :-
    apart(plan(Options)).
part(constructors, Options) :-
    forall(patients(Options, Count), apart(constructors(Count))).
part(watches, Options) :-
    forall(patients(Options, Count), apart(watches(Count))).
part(memory, Options) :-
    option(rounds(Rounds), Options, 250000),
    apart(memory(Rounds)).


                 /*******************************
                 *            FACTS             *
                 *******************************/

facts(Title, File) :-
    format("Assert a fact, ask, retract it, ask: ~w~n", [Title]),
    seconds((dl_load(File), dl_consistent), Load),
    use_namespace,
    findall(I, limit(500, dl_statement(I instance_of ub:'AssistantProfessor')), List),
    Teachers =.. [teachers|List],
    once(dl_statement(related(_, ub:takesCourse, Course))),
    seconds(\+ is_student(Teachers, 0), First),
    figure('loading and asking afresh', Load+First, ms),
    median_seconds(N, 1000, enrol(Teachers, N, Course), Round),
    figure('the round, for a known individual', Round, ms),
    figure('  cheaper by', (Load+First)/Round, times),
    median_seconds(N, 1000, newcomer(N), New),
    figure('the round, for a new individual', New, ms),
    median_seconds(N, 200, dl_snapshot(( enrolment(Teachers, N, Course, Fact), dl_assert(Fact), is_student(Teachers, N) )),
                   WhatIf),
    figure('assert and ask in a snapshot', WhatIf, ms),
    median_seconds(N, 50, refuse(Teachers, N), Refusal),
    figure('a refusal, with its minimal clash', Refusal, ms),
    dl_watch(ub:'Chair', [_, _]>>true, _),
    median_seconds(N, 200, enrol(Teachers, N, Course), Watched),
    figure('the round, while a small concept is watched', Watched, ms).

teacher(Teachers, N, Teacher) :-
    functor(Teachers, _, Count),
    Nth is N mod Count + 1,
    arg(Nth, Teachers, Teacher).

enrolment(Teachers, N, Course, related(Teacher, ub:takesCourse, Course)) :-
    teacher(Teachers, N, Teacher).

is_student(Teachers, N) :-
    teacher(Teachers, N, Teacher),
    dl_instance(Teacher, ub:'Person' and ub:takesCourse some ub:'Course').

enrol(Teachers, N, Course) :-
    enrolment(Teachers, N, Course, Fact),
    round(Fact, is_student(Teachers, N)).

newcomer(N) :-
    atom_concat('urn:newcomer:', N, I),
    round(I instance_of ub:'GraduateStudent', dl_instance(I, ub:'Student')).

round(Fact, Question) :-
    dl_assert(Fact),
    once(Question),
    once(dl_retract(Fact)),
    \+ Question.

refuse(Teachers, N) :-
    teacher(Teachers, N, Teacher),
    catch(( dl_assert(Teacher instance_of not ub:'Faculty'), fail ), error(dl_inconsistent(_), _), true).


                 /*******************************
                 *            AXIOMS            *
                 *******************************/

axioms(Which, File) :-
    format("Assert an axiom or a rule, ask, retract it, ask: the ~w university~n", [Which]),
    seconds((dl_load(File), dl_consistent), Load),
    figure('loading afresh', Load, ms),
    use_namespace,
    dl_assert([leader equivalent_to leads some thing, hybrid(heads/2), (leads(A, B) :- heads(A, B))]),
    once(( member(Head, [ub:headOf, ub:isHeadOf]), dl_statement(related(_, Head, _)) )),
    forall(member(What-Statement,
                  [ 'an inclusion of concepts'-(Head some thing subclass_of leader),
                    'a subrole'-(Head subrole_of leads),
                    'a role chain'-(chain([Head, ub:subOrganizationOf]) subrole_of leads),
                    'a rule with a role as head'-(leads(X, Y) :- related(X, Head, Y)),
                    'a rule that such a rule calls'-(heads(X, Y) :- related(X, Head, Y))
                  ]),
           ( median_seconds(_, 21, round(Statement, dl_instance(_, leader)), Round), figure(What, Round, ms) )).

taxonomy(Options) :-
    format("Retract an inclusion of a large terminology, classify, assert it, classify~n"),
    seconds(( terminology(Options), dl_classify ), Load),
    figure('loading and classifying afresh', Load, ms),
    findall(C subclass_of D, limit(51, ( dl_statement(C subclass_of D), atom(C), atom(D) )), Axioms),
    median_seconds(N, 51, ( nth1(N, Axioms, Axiom), dl_retract(Axiom), dl_classify, dl_assert(Axiom), dl_classify ), Round),
    figure('the round', Round, ms).


                 /*******************************
                 *            PLANS             *
                 *******************************/

plan(Options) :-
    format("A plan of 1,000 steps beside a large terminology~n"),
    terminology(Options),
    findall(Drug-Class, limit(1000, ( dl_statement(Drug subclass_of Class), atom(Drug), atom(Class) )), Pairs),
    Pairs = [Remedy-Remedies|_],
    findall(Step instance_of step and gives some Drug, ( nth1(N, Pairs, Drug-_), atom_concat(step, N, Step) ), Steps),
    seconds(dl_assert([ concept(risky), role(before), hybrid(covered/2),
                        (covered(S, P) :- step(S), risky(S), before(P, S), gives(P, D), D instance_of Remedies)
                      | Steps
                      ]), Told),
    figure('telling the plan', Told, ms),
    median_seconds(N, 1000, advise(N, Remedy), Round),
    figure('advice, update and compliance check', Round, ms),
    resident_bytes(Before),
    seconds(findall(Fork, ( between(1, 10000, _), dl_fork_kb(Fork) ), Forks), Forking),
    resident_bytes(After),
    figure('a fork', Forking/10000, ms),
    figure('its memory', (After-Before)/10000, kB),
    length(Used, 1000),
    append(Used, _, Forks),
    seconds(forall(member(Fork, Used), dl_with_kb(Fork, patient(0))), Use),
    resident_bytes(AfterUse),
    figure('asserting and asking in the next fork', Use/1000, ms),
    figure('the memory that this adds', (AfterUse-After)/1000, kB).

terminology(Options) :-
    option(terminology(File), Options),
    !,
    dl_load(File).
terminology(_) :-
    set_random(seed(1)),
    findall(Name subclass_of Above,
            ( between(1, 60000, N),
              atom_concat(c, N, Name),
              M is N//2 + random(N - N//2),
              atom_concat(c, M, Other),
              Parent is N//6,
              ( atom_concat(c, Parent, Above) ; N mod 3 =:= 0, Above = has_part some Other )
            ),
            Axioms),
    reverse(Axioms, LeavesFirst),
    dl_assert(LeavesFirst).

advise(N, Remedy) :-
    atom_concat(step, N, Step),
    dl_assert(risky(Step)),
    once(dl_advice(covered(Step, P), [P], Rule)),
    dl_update(Rule),
    dl_complies(kind(before value Step and gives some Remedy), P, complies).

patient(N) :-
    atom_concat(extra, N, Step),
    dl_assert([step(Step), risky(Step)]),
    \+ dl_query(covered(Step, _)).


                 /*******************************
                 *   CONSTRUCTORS AND WATCHES   *
                 *******************************/

patients(Options, Count) :-
    option(patients(Most), Options, 40000),
    ( Count is Most//10 ; Count = Most ).

%   A doctor has a hundred patients and knows the next doctor, so all the facts are connected.

admit(Count) :-
    findall(Fact,
            ( between(1, Count, N),
              atom_concat(p, N, Patient),
              Weight is 50 + N mod 60,
              Ward is N//100,
              Next is Ward+1,
              maplist(atom_concat(d), [Ward, Next], [Doctor, Colleague]),
              member(Fact, [ Patient instance_of patient, related(Patient, weight, Weight),
                             related(Patient, doctor, Doctor), related(Doctor, knows, Colleague)
                           ])
            ),
            Facts),
    dl_assert([functional(weight), role(takes), range(takes, drug)|Facts]).

:- dl_constructor(heavier_than(Limit), [among(patient), recognise(above(Limit)), inconsistent(not_above(Limit))]).
:- dl_constructor(takes_at_most(Limit), [among(patient), recognise(takes_few(Limit))]).

above(Limit, I)     :- dl_related(I, weight, Weight), Weight > Limit.
not_above(Limit, I) :- dl_related(I, weight, Weight), Weight =< Limit.
takes_few(Limit, I) :- dl_closed(I, takes), aggregate_all(count, dl_related(I, takes, _), Count), Count =< Limit.

constructors(Count) :-
    format("Assert a fact, ask, retract it, ask: a constructor with ~D candidates~n", [Count]),
    admit(Count),
    seconds(dl_assert(heavy equivalent_to heavier_than(80)), First),
    figure('running all procedures', First, ms),
    median_seconds(N, 7, ( atom_concat(new, N, I),
                           round(I instance_of patient and weight value 90 and doctor value d1, dl_instance(I, heavy))
                         ), Round),
    figure('the round', Round, ms),
    seconds(dl_assert(simple equivalent_to takes_at_most(2)), Second),
    figure('running another\'s, whose questions each take a test', Second, ms),
    median_seconds(N, 7, ( atom_concat(p, N, I), round(closed(I, takes, []), dl_instance(I, simple)) ), Tested),
    figure('the round, with both', Tested, ms).

watches(Count) :-
    format("Assert a fact and retract it: a watch with ~D instances~n", [Count]),
    admit(Count),
    watched_round('a Horn concept', patient and doctor some thing),
    watched_round('a concept that takes a test for each', patient and at_most(1, weight)).

watched_round(What, Concept) :-
    seconds(dl_watch(Concept, [_, _]>>flag(alerts, Alerts, Alerts+1), Watch), First),
    format(atom(Starting), "starting to watch ~w", [What]),
    figure(Starting, First, ms),
    flag(alerts, _, 0),
    median_seconds(N, 21, ( atom_concat(new, N, I),
                            round(I instance_of patient and doctor value d1, dl_instance(I, patient))
                          ), Round),
    flag(alerts, 42, 42),
    figure('the round', Round, ms),
    dl_unwatch(Watch).


                 /*******************************
                 *            MEMORY            *
                 *******************************/

memory(Rounds) :-
    format("Resident memory after each fifth of the work, with new names throughout~n"),
    dl_assert([ concept(risky), hybrid(covered/2), step subclass_of gives some drug,
                (covered(S, P) :- risky(S), related(P, before, S))
              ]),
    in_fifths('queries and updates', 4, Rounds, N,
              ( atom_concat(i, N, I), round(step(I), dl_query(D^(gives(I, D), drug(D)))) )),
    in_fifths('forks opened, used and closed', 1, 250000, N,
              ( dl_fork_kb(Fork), dl_with_kb(Fork, patient(N)), dl_close_kb(Fork) )).

in_fifths(Work, Calls, Rounds, N, Goal) :-
    forall(between(1, 5, Fifth),
           ( From is (Fifth-1)*Rounds//5 + 1,
             To is Fifth*Rounds//5,
             seconds(forall(between(From, To, N), Goal), _),
             resident_bytes(Bytes),
             Done is Calls*To,
             format(atom(What), "~D ~w", [Done, Work]),
             figure(What, Bytes, 'MB')
           )).
