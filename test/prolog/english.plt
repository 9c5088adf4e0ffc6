:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(carin/english/english_safety)).
:- use_module(support).

:- begin_tests(english).

text(Term, Text) :-
    with([ concept(action), concept(scan), concept(surgery), concept(infusion), role(effect), role(prevent),
           role(before), role(follows), data_role(dose), hybrid(h/1), hybrid(h/2), hybrid(slot/3),
           annotation('CHEBI:1', rdfs:label, @("antiemetisch", de)), annotation('CHEBI:1', rdfs:label, "antiemetic"),
           annotation('RO:2', rdfs:label, "has role")
         ],
         dl_text(Term, Text)).

says((h(P) :- action(P), effect(P, E), prevent(E, dehydration)),
     "execute an action that has an effect which prevents dehydration").
says((h(P) :- infusion(P), dose(P, D), D > 5, 50 >= D),
     "provide an infusion that has a dose of more than 5 and at most 50").
says((h(X, Y) :- scan(X), before(X, Y), surgery(Y)), "provide a scan that is before a surgery").
says((h(X, Y) :- scan(X), action(Y)), "provide a scan; and execute an action").
says((h(Y) :- follows(X, Y), scan(X)), "provide something that is followed by a scan").
says((h(X) :- action(X), before(X, Y), scan(Y), follows(Y, X)),
     "execute an action X that is before a scan which follows X").
says((h(X) :- scan(X), slot(X, day1, 9), \+ action(X)),
     "provide a scan X, such that the rule slot applies to X, with day1 and 9, and it is not known that X is an action").
says((h(a) :- scan(ct)), "ensure that ct is a scan").
says((h(a) :- true), "do nothing").
says((scan(X) :- follows(X, Y), surgery(Y)), "if there is something X that follows a surgery, then X is a scan").

says(label("has role") some label("antiemetic"), "something that has a role which is an antiemetic").
says([D]^(scan(ct), follows(ct, D), surgery(D)), "ct is a scan, and ct follows a surgery").
says(hour and unit and 'MRIScan', "an hour that is a unit and is an MRI scan").
says(senior and nurse, "a senior nurse").
says(not (drug or device), "something that is not a drug and is not a device").
says(person and at_least(2, hasChild, doctor and lives_in value paris) and takes only (drug and not toxic),
     "a person that has at least 2 children (which are doctors and which live in paris) and takes only drugs which are not toxic").
says(gives some (drug and treats some flu) and follows some scan,
     "something that follows a scan and gives a drug which treats a flu").
says(gives some (drug and treats some flu and follows some scan),
     "something that gives a drug which treats a flu and which follows a scan").
says(effect only nothing, "something that has no effect").
says(not at_most(1, gives, therapy), "something that gives at least 2 therapies").
says(inverse(effect) some drug, "something that is an effect of a drug").
says(exactly(4, inverse(part_of), wheel), "something that has exactly 4 parts which are wheels").
says(inverse(located_in) some cell, "something that a cell is located in").
says((treats and monitors) some infection, "something that both treats and monitors an infection").
says(self(likes), "something that likes itself").
says(dose value 5r2, "something that has a dose of 2.5").
says(age some restrict(xsd:integer, [>=(0), <(18)]),
     "something that has an age which is an integer and which is at least 0 and less than 18").

says(drug and effect some toxic subclass_of hazard, "every drug that has a toxic effect is a hazard").
says(drug subclass_of not device, "no drug is a device").
says(at_risk equivalent_to patient and takes some drug,
     "something is at risk if and only if it is a patient that takes a drug").
says(disjoint([drug, device]), "nothing is both a drug and a device").
says(transitive(part_of), "if X is part of Y and Y is part of Z, then X is part of Z").
says(functional(mother), "everything has at most 1 mother").
says(domain(takes, patient), "everything that takes something is a patient").
says(not effect(drug_a, fever), "drug A does not have fever as an effect").
says([scan(ct), same([ct, p1])], "ct is a scan; ct is the same as p1").
says(drug and effect some nephritis and at_least(2, causes, anaemia),
     "a drug that causes at least 2 instances of anaemia and has an effect which is nephritis").
says(at_least(2, holds, glass_of_water), "something that holds at least 2 glasses of water").
says(at_most(2, follows, 'CT'), "something that follows at most 2 CTs").
says(patient and needs_review and not has_allergy, "a patient that needs review and does not have allergy").
says(scan and follows some surgery and before value noon and dose value 2,
     "a scan that follows a surgery, is before noon and has a dose of 2").

says(acei or maoi or arb, "either an ACEI or an MAOI or an ARB").
says(nsaid or hf_beta_blocker or opioids, "either an NSAID or an HF beta blocker or an opioid").
says(older and patient and took some drug, "an older patient that took a drug").

test(says, [forall(says(Term, Expected)), true(Text == Expected)]) :-
    text(Term, Text).

test(compiled_comparison, Text == "something that has a dose of less than 2.5") :-
    with([data_role(dose), hybrid(h/1)],
         ( dl_compile((h(P) :- dose(P, D), D < 2.5), [_ equivalent_to Concept|_]), dl_text(Concept, Text) )).

test(binds_nothing, true(var(X))) :-
    text((h(X) :- scan(X)), _).

test(no_concept, error(type_error(concept, 3))) :-
    text(effect some 3, _).

% Whatever two concepts get the same text are equivalent.
test(no_text_has_two_meanings) :-
    set_random(seed(1)),
    length(Concepts, 3000),
    maplist(random_concept(3), Concepts),
    with([],
         ( findall(Text-Concept, ( member(Concept, Concepts), dl_text(Concept, Text) ), Pairs),
           sort(Pairs, Sorted),
           group_pairs_by_key(Sorted, Groups),
           forall(( member(Text-[First|Others], Groups), member(Other, Others) ),
                  assertion(( dl_equivalent(First, Other), string(Text) )))
         )).

random_concept(Depth, Concept) :-
    (   ( Depth =:= 0 ; maybe(0.25) )
    ->  random_member(Concept, [drug, toxic])
    ;   Inner is Depth - 1,
        maplist(random_concept(Inner), [C, D]),
        random_member(R, [treats, effect, inverse(located_in)]),
        random_member(Concept, [C and D, C and D, C or D, not C, R some C, R some C, R only C, at_least(2, R, C)])
    ).

:- end_tests(english).

:- begin_tests(wording).

worded([diagnosis-noun("working diagnosis", "diagnoses at work")], at_least(2, makes, diagnosis),
       "something that makes at least 2 diagnoses at work").
worded([dx-noun("working diagnosis")], exactly(2, makes, dx), "something that makes exactly 2 working diagnoses").
worded([uti-noun("a UTI"), herb-noun("an herb")], herb and treats some uti, "an herb that treats a UTI").
worded([anaemia-noun("anaemia")], anaemia, "an anaemia").
worded([fluid-mass_noun("fluid")], fluid subclass_of gives some fluid, "every instance of fluid gives fluid").
worded([frail-adjective("frail")], frail and patient, "a frail patient").
worded([smoker-verb("smoke")], treats only (patient and smoker), "something that treats only patients which smoke").
worded([ix-verb("interact with")], drug and not ix value warfarin, "a drug that does not interact with warfarin").
worded([pre-phrase("is given before")], pre some scan, "something that is given before a scan").
worded([pre-[verb("precede"), inverse(phrase("comes after"))]], inverse(pre) some scan,
       "something that comes after a scan").
worded([kid-[noun("child", "children"), inverse(noun("parent"))]], exactly(2, inverse(kid)) and at_most(3, kid),
       "something that has exactly 2 parents and has at most 3 children").
worded([dose-unit("mg"), infusion-imperative("set up")], (h(P) :- P instance_of infusion, dose(P, D), D =< 50),
       "set up an infusion that has a dose of at most 50 mg").
worded([h/1-sentence("$1's needs ($1) are met"), ann-name("Ann")], h(ann), "Ann's needs (Ann) are met").
worded([c-noun("old"), c-adjective("new")], c, "something that is new").

test(worded, [forall(worded(Wordings, Term, Expected)), true(Text == Expected)]) :-
    with([hybrid(h/1), data_role(dose)],
         ( forall(member(Name-Wording, Wordings), dl_wording(Name, Wording)), dl_text(Term, Text) )).

refused(c, nuon("x"), domain_error(dl_wording, nuon("x"))).
refused(c, noun(" "), domain_error(non_empty_text, " ")).
refused(c, noun(f(x)), type_error(text, f(x))).
refused(c, phrase("before"), domain_error(verb_phrase, "before")).
refused(h/1, sentence("$2"), domain_error(sentence_of(h/1), "$2")).
refused(h, sentence("x"), type_error(predicate_indicator, h)).
refused(_, noun("x"), instantiation_error).

test(refused, [forall(refused(Name, Wording, Expected)), true(Formal == Expected)]) :-
    with([], raises(dl_wording(Name, Wording), Formal)).

test(belongs_to_its_file_as_statements, Texts == ["fluid", "a drip", "fluid"]) :-
    in_directory(( write_file('w.pl', [':- use_module(library(carin)).', ':- dl_wording(drip, mass_noun("fluid")).']),
                   load_files('w.pl', []),
                   dl_text(drip, Declared),
                   findall(S, dl_statement(S), Statements),
                   unload_file('w.pl'),
                   dl_text(drip, Unloaded),
                   with(Statements, dl_text(drip, Copied)),
                   Texts = [Declared, Unloaded, Copied]
                 )).

:- end_tests(wording).

:- begin_tests(labels).

label("DIURETICS", "a diuretic").
label("Leukotriene D antagonists", "a leukotriene D antagonist").
label("ACE BLOCKERS (ABs) FOR THE EYE", "an ACE blocker (ABs) for the eye").
label("Drugs used in gout", "a drug used in gout").
label("Steroids, weak", "a steroid (weak)").
label("Steroids and antiseptics", "a member of the class \"steroids and antiseptics\"").
label("Other remedies", "a member of the class \"other remedies\"").
label("Graduate Student", "a graduate student").
label("Crohn's disease", "a Crohn's disease").
label("Viruses", "a virus").
label("Pancreas", "a pancreas").
label("GERD", "a GERD").

test(label, [forall(label(Label, Expected)), true(Text == Expected)]) :-
    with([annotation(c, rdfs:label, Label)], dl_text(c, Text)).

test(substance_in_a_group, Text == "something that takes at least 2 coumarins and gives warfarin") :-
    with([annotation(g, rdfs:label, "Coumarins"), annotation(w, rdfs:label, "warfarin"), w subclass_of g],
         dl_text(at_least(2, takes, g) and gives some w, Text)).

:- end_tests(labels).

:- begin_tests(warnings).

reviewed(Goal) :-
    with([ hybrid(stop/3), hybrid(start/3), hybrid(safe/2), hybrid(covers/2), role(takes), data_role(dose),
           ann instance_of renal, takes(ann, rx), rx instance_of nsaid, dose(rx, 325), concept(statin),
           (stop(e4, P, M) :- renal(P), takes(P, M), nsaid(M)),
           (stop(e5, P, M) :- takes(P, M), statin(M)),
           (start(a1, P, M) :- renal(P), takes(P, M), statin(M))
         ],
         ( dl_prohibit(stop(_, _, _)), dl_prohibit(stop(e5, _, _), [text("It hurts.")]), dl_require(start(_, _, O), [O]),
           dl_wording(dose, unit("mg")),
           Goal
         )).

warns(dl_text((stop(e4, P, M) :- takes(P, M), nsaid(M))),
      "warning: the rule stop e4 is broken if there is something that takes an NSAID").
warns(dl_text(start(a1, ann, rx)), "ann meets the rule start a1, with rx").
warns(dl_text(safe(ann, fever)), "ann is safe, as regards fever").
warns(dl_text(covers(rx, fever)), "rx covers fever").
warns(violation_text(stop(e4, ann, rx), present),
      "ann breaks the rule stop e4, with rx: ann is renal, and ann takes rx, and rx is an NSAID").
warns(violation_text(stop(e5, ann, rx), foreseen), "whatever is chosen, ann breaks the rule stop e5, with rx: It hurts").
warns(effect_text(meets(start(a1, ann, _))), "meets the rule start a1 for ann").
warns(effect_text(raises(stop(e5, ann, rx))), "breaks the rule stop e5 for ann, with rx (It hurts)").
warns(change_text(retract(takes(ann, rx))), "take back that ann takes rx").
warns(change_text(set(dose(rx, 325), restrict(xsd:integer, [=<(160)]))),
      "rx has a dose of 325 mg now; change that to at most 160 mg").
warns(avoid_text([avoid(nsaid, [stop(e4, ann, new)]), avoid(statin, [stop(e5, ann, new)])]),
      "but not an NSAID, because that would break the rule stop e4; and not a statin, because that would break the rule stop e5 (It hurts)").

test(warns, [forall(warns(Goal, Expected)), true(Text == Expected)]) :-
    reviewed(call(Goal, Text)).

:- end_tests(warnings).
