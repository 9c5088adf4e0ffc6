/*  A medication review for one patient on 15 drugs, among more and more others, a tenth of whom have been advised.

        swipl -p library=prolog -p foreign=build-dev test/bench/review.pl -- [--criteria=FILE] [--atc=FILE] [PATIENTS...]

    It makes up a terminology with the shape and size of ATC, and 31 criteria. --atc names a CSV file, perhaps gzipped,
    whose first two columns are code and name. --criteria names a rule file with stopp(Criterion, Patient, Prescription)
    and start(Criterion, Patient, Prescription), over the names that patient/3 uses below. The medicine is made up.
*/

:- use_module(library(carin)).
:- use_module(library(carin/dialogue/dialogue_session)).
:- use_module(library(csv)).
:- use_module(library(main)).
:- use_module(library(semweb/rdf_prefixes)).
:- use_module(library(zlib)).
:- use_module(measure).

:- initialization(main, main).

:- rdf_register_prefix(atc, 'http://purl.bioontology.org/ontology/ATC/').
:- rdf_register_prefix(sct, 'http://snomed.info/id/').

:- dynamic substance/2.                 % Number, Code

days_ago(Day, Days) :-
    Days is 1000-Day.

main(Arguments) :-
    argv_options(Arguments, Given, Options),
    ( Given == [] -> Sizes = [0, 1000, 10000] ; maplist(atom_number, Given, Sizes) ),
    set_up(Options),
    foldl(among, Sizes, 0, _).

set_up(Options) :-
    set_random(seed(1)),
    terminology(Options),
    ( option(criteria(File), Options) -> consult(File) ; criteria ),
    dl_prohibit(stopp(_, _, _)),
    dl_prohibit(stopp(c10, _, _), [severity(major)]),
    dl_require(start(_, _, M), [M]),
    dl_changeable(takes(_, _)),
    dl_changeable(daily_dose(_, _)),
    patient(bea,
            [ 'M01AE02', 'M01AE01', 'C08DA01', 'B01AC06', 'C03AA03', 'N02AA01', 'A10BA02', 'C10AA01', 'C01AA05',
              'G04BD04', 'N06AA09', 'C03DA01', 'N05BA01', 'M04AA01', 'R06AE07'
            ],
            [coronary_disease, heart_failure, osteoporosis, osteoarthritis]),
    dl_apply([retract(daily_dose(bea_4, 100)), assert(daily_dose(bea_4, 325))]),
    reviewed(ann).

reviewed(Name) :-
    patient(Name,
            [ 'M01AE02', 'C08DA01', 'B01AC06', 'C03AA03', 'N02AA01', 'A10BA02', 'C10AA01', 'C09AA03', 'H03AA01',
              'R03AC02', 'N06AB06', 'C03CA01', 'B03BB01', 'M04AA01', 'R06AE07'
            ],
            [atrial_fibrillation, coronary_disease, osteoporosis]).

among(Size, Known, Size) :-
    First is Known+1,
    forall(between(First, Size, N), other_patient(N)),
    forall(( between(First, Size, N), N mod 10 =:= 0, atom_concat(p, N, P), once(dl_need(start(_, P, _), Advice)) ),
           dl_accept(Advice)),
    format("Among ~D other patients~n", [Size]),
    once(dl_need(start(a1, ann, Placeholder), Rule)),
    timed("violations of the patient", violations(ann)),
    timed("needs of the patient", needs(ann)),
    timed("consequences of a piece of advice", ( dl_consequences([accept(Rule)], Effects), Effects = [_|_] )),
    timed("consequences of stopping a drug", dl_consequences([retract(takes(ann, ann_1))], [_|_])),
    accepting(Size, needs),
    accepting(Size, violations),
    timed("the first repair, for a second patient on 15 drugs", once(dl_repair([_|_], [about(bea)]))),
    timed("all of its repairs", findall(Changes, dl_repair(Changes, [about(bea)]), [_, _|_])),
    timed("finding that the patient has no repair", \+ dl_repair(_, [about(ann)])),
    timed("finding out why", dl_conflict([_, _|_], [about(ann)])),
    timed("opening the dialogue", start_session([], [], [about(ann)], _, _)),
    dl_snapshot(( \+ \+ ( dl_accept(Rule), first_candidates("anticoagulants", Placeholder) ),
                  dl_accept((start(any, ann, Any) :-
                                 takes(ann, Any), prescription(Any), gives(Any, D), D instance_of substance)),
                  first_candidates("all of the terminology", Any)
                )).

violations(Patient) :-
    findall(Criterion, dl_violation(stopp(Criterion, Patient, _), _), [_|_]).

needs(Patient) :-
    findall(Criterion, dl_need(start(Criterion, Patient, _), _), [_|_]).

% The advice is taken for good, so each round has a patient of its own.
accepting(Size, Asked) :-
    findall(Name, ( between(1, 7, N), atomic_list_concat([ann, Size, Asked, N], '_', Name), reviewed(Name) ), Names),
    median_seconds(N, 7,
                   ( nth1(N, Names, Patient),
                     once(dl_need(start(a1, Patient, _), Rule)),
                     dl_apply([accept(Rule)]),
                     call(Asked, Patient)
                   ),
                   Seconds),
    format(string(What), "accepting advice, and asking for ~w again", [Asked]),
    figure(What, Seconds, ms).

first_candidates(Which, Placeholder) :-
    format(string(What), "the first 20 candidates, of ~w", [Which]),
    timed(What, ( findall(Name, limit(20, dl_candidate(Placeholder, Name, _)), Names), length(Names, 20) )).

timed(What, Goal) :-
    median_seconds(_, 7, \+ \+ Goal, Seconds),
    figure(What, Seconds, ms).

terminology(Options) :-
    findall(Code-Label, code(Options, Code, Label), Found),
    sort(1, @<, Found, Codes),
    findall(Statement, ( member(Code-Label, Codes), code_statement(Code, Label, Statement) ), Statements),
    dl_assert([concept(substance)|Statements]),
    findall(Code, ( member(Code-_, Codes), atom_length(Code, 7) ), Substances),
    forall(nth1(N, Substances, Code), assertz(substance(N, Code))).

code(Options, Code, Label) :-
    option(atc(File), Options),
    !,
    setup_call_cleanup(( file_name_extension(_, gz, File) -> gzopen(File, read, In) ; open(File, read, In) ),
                       csv_read_stream(In, [_|Rows], [convert(false)]),
                       close(In)),
    member(Row, Rows),
    Row =.. [_, Code, Label|_].
code(_, Code, Code) :-
    (   member(Group, ['A02', 'A06', 'A10', 'B01', 'B03', 'C03', 'C07', 'C08', 'C09', 'C10', 'H03', 'M01', 'M04', 'M05',
                       'N02', 'N05', 'N06', 'R03', 'R06']),
        member(Third, ['A', 'B', 'C', 'D', 'E', 'F']),
        member(Fourth, ['A', 'B', 'C', 'D', 'E', 'F']),
        between(1, 9, Fifth),
        atomic_list_concat([Group, Third, Fourth, 0, Fifth], Substance)
    ),
    member(Length, [1, 3, 4, 5, 7]),
    sub_atom(Substance, 0, Length, _, Code).

code_statement(Code, Label, annotation(atc:Code, rdfs:label, Text)) :-
    atom_string(Label, Text).
code_statement(Code, _, atc:Code subclass_of Parent) :-
    atom_length(Code, Length),
    (   nextto(Shorter, Length, [1, 3, 4, 5, 7])
    ->  sub_atom(Code, 0, Shorter, _, Start),
        Parent = atc:Start
    ;   Parent = substance
    ).

criteria :-
    dl_assert([ hybrid(stopp/3), hybrid(start/3), hybrid(latest/3), concept(prescription), concept(condition),
                role(takes), role(gives), role(has), role(result), role(measures),
                data_role(age), data_role(started), data_role(daily_dose), data_role(amount), data_role(taken),
                functional(age), functional(started), functional(daily_dose), functional(amount), functional(taken),
                older equivalent_to patient and age some restrict(xsd:integer, [>=(65)]),
                atc:'B01AA' or atc:'B01AE' or atc:'B01AF' subclass_of anticoagulant,
                ( latest(P, Test, V) :-
                      result(P, O), measures(O, Test), amount(O, V), taken(O, T),
                      \+ ( result(P, O2), measures(O2, Test), taken(O2, T2), swrlb:greaterThan(T2, T) ) )
              ]),
    forall(criterion(Rule), dl_assert(Rule)).

criterion((stopp(Name, P, M) :- older(P), takes(P, M), gives(M, D), D instance_of atc:Code, Rest)) :-
    Other = ( takes(P, M2), gives(M2, D2), D2 instance_of Kind ),
    (   member(Name-Code-Kind, [ c10-'M01A'-anticoagulant, c6-'B01AC'-anticoagulant, b3-'C07'-(atc:'C08D'),
                                 b12-'C03DA'-(atc:'C09A'), k1-'N05'-(atc:'N02A'), k2-'C09A'-(atc:'C09C') ]),
        Rest = Other
    ;   member(Name-Code-Kind, [l2-'N02A'-(atc:'A06A'), c11-'M01A'-(atc:'A02BC'), h3-'M04'-(atc:'N02BE01')]),
        Rest = (\+ Other)
    ;   member(Name-Code-Test-Least, [ e4-'M01A'-egfr-50, e6-'A10BA02'-egfr-30, e1-'C08A'-egfr-30,
                                       b8-'C03A'-potassium-3, b9-'C03C'-sodium-130 ]),
        Rest = ( latest(P, Test, V), V < Least )
    ;   member(Name-Code-Most, [d5-'N05BA'-28, f2-'A02BC'-56]),
        Rest = ( started(M, T), days_ago(T, Days), Days > Most )
    ;   member(Name-Code-Disease, [h2-'M01A'-heart_failure, d8-'N06AA'-dementia]),
        Rest = ( has(P, C), C instance_of Disease )
    ;   Name-Code = c1-'B01AC06',
        Rest = ( daily_dose(M, Mg), Mg > 160 )
    ;   Name-Code = m-'R06A',
        Rest = ( P instance_of at_least(2, takes, gives some atc:Code) )
    ).
criterion((start(Name, P, M) :- older(P), has(P, C), C instance_of Disease,
                                takes(P, M), prescription(M), gives(M, D), D instance_of Kind)) :-
    member(Name-Disease-Kind,
           [ a1-atrial_fibrillation-anticoagulant, a3-coronary_disease-(atc:'B01AC'), a5-coronary_disease-(atc:'C10AA'),
             a6-heart_failure-(atc:'C09A'), a7-coronary_disease-(atc:'C07'), a8-heart_failure-(atc:'C07AB'),
             e3d-osteoporosis-(atc:'A10CC'), e3c-osteoporosis-(atc:'A10AA'), e4-osteoporosis-(atc:'M05BA'),
             f1-dementia-(atc:'N06D'), h2-osteoarthritis-(atc:'N02BE01')
           ]).

other_patient(N) :-
    atom_concat(p, N, Name),
    predicate_property(substance(_, _), number_of_clauses(Count)),
    findall(Code, ( between(1, 6, _), random_between(1, Count, Nth), substance(Nth, Code) ), Codes),
    random_member(Disease, [atrial_fibrillation, coronary_disease, osteoporosis, dementia, heart_failure]),
    patient(Name, Codes, [Disease]).

patient(P, Codes, Diseases) :-
    findall(Fact, fact(P, Codes, Diseases, Fact), Facts),
    dl_assert([P instance_of patient, age(P, 78)|Facts]).

fact(P, Codes, _, Fact) :-
    nth1(N, Codes, Code),
    atomic_list_concat([P, N], '_', M),
    member(Fact, [takes(P, M), M instance_of prescription and gives some atc:Code, started(M, 990), daily_dose(M, 100)]).
fact(P, _, Diseases, Fact) :-
    member(Disease, Diseases),
    atomic_list_concat([P, Disease], '_', C),
    member(Fact, [has(P, C), C instance_of condition and Disease]).
fact(P, _, _, Fact) :-
    member(Test-Amount, [egfr-45, potassium-4]),
    atomic_list_concat([P, Test], '_', O),
    member(Fact, [result(P, O), measures(O, Test), amount(O, Amount), taken(O, 900)]).
