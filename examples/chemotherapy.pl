/*  A chemotherapy protocol, completed on the advice of sixteen rules.

        swipl examples/chemotherapy.pl                  takes the advice, and prints what it does
        swipl examples/chemotherapy.pl protocol.html    also writes the protocol, as .html or .md
        swipl examples/chemotherapy.pl dialogue         lets you decide

    This is an illustration. Its drugs are real, but its terminology, limits and rules are made up to show the advisor.
    It is no guide to treatment.
*/

:- use_module(library(carin)).

:- initialization(main, main).

:- dl_concept   step, infusion, supportive_step, test, review, consent, drug, cytotoxic, antifolate, vesicant,
                highly_emetogenic, antiemetic, corticosteroid, folate, anticoagulant, nsaid, serious, organ,
                hydration, central_line, scan, renal_impairment.
:- dl_role      before, prepares, follows_up, gives, takes, suffers, effect, damages, prevents, assesses, pauses,
                interacts, replaces.
:- dl_data_role dose, volume.
:- dl_hybrid    protected/3, reconciled/3, baseline/3, monitored/3, dosed/3, scheduled/3,
                chemotherapy/2, endangers/2.


                 /*******************************
                 *         TERMINOLOGY          *
                 *******************************/

:- dl_assert([transitive(before), symmetric(interacts), functional(dose), functional(volume)]).
prepares   subrole_of before.
follows_up subrole_of inverse(before).

infusion or supportive_step or test or review subclass_of step.
:- dl_assert([disjoint([infusion, supportive_step, test, review]), disjoint([step, drug, organ])]).

cytotoxic or antiemetic or corticosteroid or folate or anticoagulant or nsaid subclass_of drug.
cytotoxic       subclass_of effect some damages value bone_marrow.
antifolate      subclass_of cytotoxic and effect value mucositis.
platinum_agent  subclass_of cytotoxic and effect some damages value kidney.
vinca_alkaloid  subclass_of cytotoxic and vesicant.
setron          subclass_of antiemetic.
nk1_antagonist  subclass_of antiemetic.

hydration           subclass_of supportive_step.
saline_litre        subclass_of hydration and volume value 1000.
saline_flush        subclass_of hydration and volume value 100.
ondansetron_dose    subclass_of supportive_step and gives some setron.
aprepitant_course   subclass_of supportive_step and gives some nk1_antagonist.
dexamethasone_dose  subclass_of supportive_step and gives some corticosteroid and dose value 4.
folic_acid_course   subclass_of supportive_step and gives some folate.
mouth_care          subclass_of supportive_step and prevents value mucositis.
central_line        subclass_of supportive_step.
blood_count         subclass_of test and assesses value bone_marrow.
creatinine_test     subclass_of test and assesses value kidney.
audiogram           subclass_of test and assesses value inner_ear.
clotting_test       subclass_of test and assesses value clotting.
scan                subclass_of test.
consent             subclass_of review.

cisplatin   instance_of platinum_agent and highly_emetogenic and effect some damages value inner_ear.
pemetrexed  instance_of antifolate.
vinorelbine instance_of vinca_alkaloid.
nsaid(ibuprofen).
anticoagulant(warfarin).
interacts(ibuprofen, pemetrexed).
serious(mucositis).
organ(kidney).
organ(bone_marrow).
organ(inner_ear).

% Plain Prolog, in mg per square metre.
dose_limit(cisplatin, 75).
dose_limit(pemetrexed, 500).


                 /*******************************
                 *           WORDING            *
                 *******************************/

:- dl_wording(step,            imperative("add")).
:- dl_wording(supportive_step, imperative("add")).
:- dl_wording(infusion,        imperative("plan")).
:- dl_wording(test,            imperative("order")).
:- dl_wording(scan,            imperative("order")).
:- dl_wording(review,          imperative("schedule")).
:- dl_wording(consent,         [mass_noun("written consent"), imperative("obtain")]).
:- dl_wording(hydration,       [mass_noun("intravenous hydration"), imperative("give")]).
:- dl_wording(central_line,    imperative("place")).
:- dl_wording(saline_litre,    noun("litre of saline")).
:- dl_wording(prepares,        verb("prepare for")).
:- dl_wording(follows_up,      verb("follow up")).
:- dl_wording(before,          [phrase("comes before"), inverse(phrase("comes after"))]).
:- dl_wording(dose,            unit("mg/m2")).
:- dl_wording(volume,          unit("ml")).
:- dl_wording(patient,         name("the patient")).
:- dl_wording(kidney,          name("the kidneys")).
:- dl_wording(bone_marrow,     name("the bone marrow")).
:- dl_wording(inner_ear,       name("the inner ear")).
:- dl_wording(limit,           name("the drug's limit")).
:- dl_wording(reassessment,    name("a reassessment")).
:- dl_wording(restaging,       name("a restaging")).
:- dl_wording(day1_pemetrexed, name("the pemetrexed of day 1")).
:- dl_wording(day1_cisplatin,  name("the cisplatin of day 1")).
:- dl_wording(day22_vinorelbine, name("the vinorelbine of day 22")).
:- dl_wording(protected/3,     sentence("$1 is covered against $2")).
:- dl_wording(reconciled/3,    sentence("$1 can be given to someone who takes $2")).
:- dl_wording(baseline/3,      sentence("the state of $2 is known before $1")).
:- dl_wording(monitored/3,     sentence("the effect of $1 on $2 is watched")).
:- dl_wording(dosed/3,         sentence("the dosing of $1 allows for $2")).
:- dl_wording(scheduled/3,     sentence("the schedule has $2 for $1")).


                 /*******************************
                 *            RULES             *
                 *******************************/

chemotherapy(Step, Drug) :-
    infusion(Step), gives(Step, Drug), cytotoxic(Drug).

% The effect that does the damage has no name.
endangers(Step, Organ) :-
    chemotherapy(Step, Drug), effect(Drug, Effect), damages(Effect, Organ), organ(Organ).

% Hazards. Clauses whose heads can have the same situation are alternatives, so each names its hazard.
protected(Step, Hazard, Care) :-
    chemotherapy(Step, Drug), effect(Drug, Hazard), serious(Hazard),
    supportive_step(Care), prevents(Care, Hazard), prepares(Care, Step).
protected(Step, kidney_damage, Care) :-
    endangers(Step, kidney),
    hydration(Care), prepares(Care, Step), volume(Care, Volume), Volume >= 1000.
protected(Step, early_vomiting, Care) :-
    chemotherapy(Step, Drug), highly_emetogenic(Drug),
    supportive_step(Care), prepares(Care, Step), gives(Care, Cover), antiemetic(Cover).
protected(Step, late_vomiting, Care) :-
    chemotherapy(Step, Drug), highly_emetogenic(Drug),
    supportive_step(Care), follows_up(Care, Step), gives(Care, Cover), corticosteroid(Cover),
    dose(Care, Dose), Dose =< 8.
protected(Step, folate_depletion, Care) :-
    chemotherapy(Step, Drug), antifolate(Drug),
    supportive_step(Care), prepares(Care, Step), gives(Care, Supplement), folate(Supplement).
protected(Step, extravasation, Care) :-
    chemotherapy(Step, Drug), vesicant(Drug),
    central_line(Care), before(Care, Step).

% Interactions.
reconciled(Step, Medicine, Action) :-
    chemotherapy(Step, Drug), takes(patient, Medicine), interacts(Drug, Medicine),
    step(Action), pauses(Action, Medicine), before(Action, Step).
reconciled(Step, Medicine, Action) :-
    endangers(Step, kidney), takes(patient, Medicine), nsaid(Medicine),
    step(Action), pauses(Action, Medicine), before(Action, Step).
reconciled(Step, Medicine, Action) :-
    chemotherapy(Step, Drug), antifolate(Drug), takes(patient, Medicine), anticoagulant(Medicine),
    test(Action), assesses(Action, clotting), before(Step, Action).

% Monitoring.
baseline(Step, Organ, Test) :-
    endangers(Step, Organ),
    test(Test), assesses(Test, Organ), before(Test, Step).
monitored(Step, Organ, Test) :-
    endangers(Step, Organ), Organ \== inner_ear,
    test(Test), assesses(Test, Organ), before(Step, Test).

% Dose limits.
dosed(Step, limit, Reduced) :-
    chemotherapy(Step, Drug), dose(Step, Planned), dose_limit(Drug, Limit), Planned > Limit,
    step(Reduced), replaces(Reduced, Step), dose(Reduced, Dose), Dose =< Limit.
dosed(Step, kidney, Check) :-
    endangers(Step, kidney), suffers(patient, Condition), renal_impairment(Condition),
    review(Check), assesses(Check, kidney), prepares(Check, Step).

% Ordering.
scheduled(Step, agreement, Consent) :-
    chemotherapy(Step, _), \+ ( chemotherapy(Earlier, _), before(Earlier, Step) ),
    consent(Consent), before(Consent, Step).
scheduled(Step, reassessment, Review) :-
    chemotherapy(Earlier, Drug), Drug == cisplatin, chemotherapy(Step, _), before(Earlier, Step),
    review(Review), before(Earlier, Review), before(Review, Step).
scheduled(Step, restaging, Scan) :-
    chemotherapy(Step, _), \+ ( chemotherapy(Later, _), before(Step, Later) ),
    scan(Scan), follows_up(Scan, Step).


                 /*******************************
                 *      THE PLAN SO FAR         *
                 *******************************/

patient instance_of suffers some renal_impairment.
takes(patient, ibuprofen).
takes(patient, warfarin).

admission_count   instance_of blood_count and before value day1_pemetrexed.
day1_pemetrexed   instance_of infusion and gives value pemetrexed and dose value 500.
day1_cisplatin    instance_of infusion and gives value cisplatin and dose value 80.
day22_vinorelbine instance_of infusion and gives value vinorelbine and dose value 25.
before(day1_pemetrexed, day1_cisplatin).
before(day1_cisplatin, day22_vinorelbine).


                 /*******************************
                 *          THE PROGRAM         *
                 *******************************/

goals(New, [ scheduled(_, _, New), protected(_, _, New), reconciled(_, _, New), baseline(_, _, New),
             monitored(_, _, New), dosed(_, _, New)
           ]).

options([title("Cisplatin, pemetrexed and vinorelbine (an illustration, not a guide to treatment)")]).

main :-
    format("This protocol is an illustration, and no guide to treatment.~n"),
    current_prolog_flag(argv, Arguments),
    goals(New, Goals),
    options(Options),
    (   Arguments == [dialogue]
    ->  dl_dialogue(Goals, [New], Options)
    ;   forall(member(Goal, Goals), complete(Goal, New)),
        forall(member(File, Arguments), dl_protocol(File, Options))
    ).

% One placeholder may answer several pieces of advice, so this asks anew after each.
complete(Goal, New) :-
    (   \+ \+ ( dl_advice(Goal, [New], Rule), take(Rule, New) )
    ->  complete(Goal, New)
    ;   true
    ).

take(Rule, Placeholder) :-
    dl_text(Rule, Advice),
    format("~nAdvice: ~s.~n", [Advice]),
    dl_accept(Rule),
    (   in_stock(Name, Concept),
        dl_complies(kind(Concept), Placeholder, complies)
    ->  dl_assert(Name instance_of Concept),
        dl_bind(Placeholder, Name),
        format("    ~w complies, and is chosen.~n", [Name])
    ;   format("    ~w stands for it until something is chosen.~n", [Placeholder])
    ).

in_stock(flush,        saline_flush and prepares value day1_cisplatin).
in_stock(prehydration, saline_litre and prepares value day1_cisplatin).
in_stock(ondansetron,  ondansetron_dose and prepares value day1_cisplatin).
in_stock(steroid,      dexamethasone_dose and follows_up value day1_cisplatin).
in_stock(folic_acid,   folic_acid_course and prepares value day1_pemetrexed).
in_stock(hearing_test, audiogram and before value day1_cisplatin).
