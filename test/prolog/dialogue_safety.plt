:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(carin/dialogue/dialogue_session)).
:- use_module(library(sgml)).
:- use_module(library(xpath)).
:- use_module(support).

/*  The dialogue and the protocol under prohibitions and requirements. The session is driven as a view other than the
    terminal would drive it. The medicine is an illustration.
*/

criteria([ concept(patient), concept(prescription), role(takes), role(gives), role(has), role(sees), data_role(dose),
           functional(dose), range(dose, xsd:integer), hybrid(stop/3), hybrid(start/3),
           naproxen subclass_of nsaid, nsaid subclass_of analgesic, paracetamol subclass_of analgesic,
           warfarin subclass_of anticoagulant, omeprazole subclass_of ppi, concept(aspirin), concept(renal),
           concept(fibrillating), concept(in_pain),
           (stop(kidney, P, M) :- renal(P), takes(P, M), gives(M, D), nsaid(D)),
           (stop(bleed, P, M) :- takes(P, M), gives(M, D), nsaid(D), takes(P, N), gives(N, E), anticoagulant(E)),
           (stop(dose, P, M) :- takes(P, M), gives(M, D), aspirin(D), dose(M, Mg), Mg > 160),
           (stop(gut, P, M) :- takes(P, M), gives(M, D), aspirin(D), \+ ( takes(P, N), gives(N, E), ppi(E) )),
           (start(clot, P, M) :- fibrillating(P), takes(P, M), prescription(M), gives(M, D), anticoagulant(D)),
           (start(pain, P, M) :- in_pain(P), takes(P, M), prescription(M), gives(M, D), analgesic(D))
         ]).

record(ann, [ ann instance_of patient and renal and fibrillating and in_pain, sees(ann, doctor),
              takes(ann, rx1), rx1 instance_of prescription and gives some naproxen
            ]).
record(bob, [ bob instance_of patient and fibrillating, sees(bob, doctor),
              takes(bob, rx2), rx2 instance_of prescription and gives some aspirin, dose(rx2, 325)
            ]).

:- meta_predicate clinic(0).

clinic(Goal) :-
    criteria(Criteria),
    in_directory(( dl_assert(Criteria),
                   forall(record(_, Facts), dl_assert(Facts)),
                   dl_prohibit(stop(_, _, _), [severity(minor), source("House rules")]),
                   dl_prohibit(stop(kidney, _, _), [severity(major), text("it harms the kidneys")]),
                   dl_prohibit(stop(gut, _, _), [severity(moderate)]),
                   dl_require(start(_, _, M), [M]),
                   dl_changeable(takes(_, _)),
                   dl_changeable(dose(_, _)),
                   Goal
                 )).

%   Text has the lines that were typed, each after its prompt, and the replies.

session(Goals, Open, Options, Lines, Text) :-
    with_output_to(string(Printed),
                   ( start_session(user:Goals, Open, Options, Session, Opening),
                     foldl(typed, Lines, Later, Session, _)
                   )),
    assertion(Printed == ""),
    append([Opening|Later], Replies),
    findall(Part, ( member(Reply, Replies), compound(Reply), arg(_, Reply, Part) ), Parts),
    atomic_list_concat(Parts, ' ', Joined),
    normalize_space(string(Text), Joined).

typed(Line, [typed(Shown, Line)|Replies], Session0, Session) :-
    session_prompt(Session0, Prompt),
    atom_concat(Prompt, >, Shown),
    respond(Line, Session0, Session, Replies).

says(Patient, Lines, Expected) :-
    session([], [], [about(Patient)], Lines, Text),
    in_order(Expected, Text).

in_order([], _).
in_order([Part|Parts], Text) :-
    (   Part = no(Absent)
    ->  assertion(\+ sub_string(Text, _, _, _, Absent)),
        Rest = Text
    ;   assertion(sub_string(Text, _, _, _, Part)),
        once(sub_string(Text, _, _, After, Part)),
        sub_string(Text, _, After, 0, Rest)
    ),
    in_order(Parts, Rest).

statements(Sorted) :-
    findall(Statement, ( dl_statement(Statement), numbervars(Statement, 0, _) ), All),
    msort(All, Sorted).

page_text(Options, Text) :-
    dl_protocol('p.md', Options),
    read_file_to_string('p.md', Text, [encoding(utf8)]).

violations(Patient, Found) :-
    answers(Rule-Status, dl_violation(stop(Rule, Patient, _), Status), Found).

:- begin_tests(dialogue_safety).

test(opens_with_the_most_severe) :-
    clinic(( session([], [], [], [], Text),
             in_order(["3 violations.", "1 Ann", "[major; House rules]", "2 Bob", "[moderate;", "3 Bob", "[minor;",
                       "[1/5] Major violation: stop(kidney, ann, rx1)", "Source: House rules.", "rx1: a prescription"
                      ],
                      Text)
           )).

test(one_patient_though_they_share_a_doctor) :-
    clinic(( dl_need(start(clot, bob, _), Rule),
             dl_accept(Rule),
             says(ann, ["list", "plan"], [no("bob"), no("Bob"), no("rx2"), "plan for ann", "1 violation.", "[1/2]"])
           )).

test(a_goal_that_names_a_patient_means_that_plan) :-
    clinic(( dl_need(start(clot, bob, _), Rule),
             dl_accept(Rule),
             session(start(_, ann, M), [M], [], ["list", "plan"], Text),
             in_order([no("bob"), "plan for ann", "[1/2]"], Text)
           )).

test(a_violation_that_names_only_the_prescription) :-
    clinic(( dl_assert([hybrid(high/1), (high(M) :- dose(M, Mg), Mg > 300)]),
             dl_prohibit(high(_)),
             says(bob, [], ["3 violations."]),
             says(ann, [], ["1 violation."])
           )).

test(no_repair_says_which_rules_conflict) :-
    clinic(( dl_assert([ ann instance_of inflamed,
                         (start(joint, P, M) :- inflamed(P), takes(P, M), gives(M, D), nsaid(D))
                       ]),
             dl_override(stop(kidney, _, _), "under watch"),
             says(ann, ["repair", "", "repair", "1", "she refuses", "repair"],
                  [ "one of these is left", "calls for the rule start clot", "calls for the rule start joint",
                    "breaks the rule stop bleed", "1 decline the rule start clot", "3 override the rule stop bleed",
                    "None is taken", "Declined start(clot, ann, _)", "Nothing needs repair"
                  ])
           )).

test(a_step_that_joins_a_violation_needs_a_reason, forall(member(Before, [[], ["override agreed"]]))) :-
    clinic(( dl_assert([hybrid(sick/1), (sick(P) :- takes(P, M), M instance_of gives some (aspirin or warfarin))]),
             dl_prohibit(sick(_), [severity(major)]),
             ( Before == [] -> Advice = "4" ; Advice = "3" ),
             append(Before, [Advice, "choose warfarin", ""], Lines),
             says(bob, Lines, ["has a new step that also breaks the rule sick", "nothing has changed"])
           )).

test(linked_placeholders_are_chosen_in_turn) :-
    with([ hybrid(paired/2), role(with), concept(left), concept(right), l1 subclass_of left, r1 subclass_of right,
           (paired(X, Y) :- left(X), with(X, Y), right(Y), with(Y, X))
         ],
         ( session(paired(A, B), [A, B], [], ["choose l1", "choose r1"], Text),
           in_order([no("not known to comply"), "Chose l1_1", "Chose r1_1", "nothing is still to be chosen"], Text)
         )).

test(a_range_is_checked_again) :-
    clinic(( dl_assert((stop(both, P, M) :- takes(P, M), dose(M, Mg), Mg > 100, takes(P, N), gives(N, E), warfarin(E))),
             dl_override(stop(both, _, _), "for now"),
             says(bob, ["2", "reduce", "2", "choose warfarin"], ["at most 160", "Chose warfarin_1"]),
             dl_retract(annotation(both, 'urn:carin:safety#override', _)),
             page_text([about(bob)], Page),
             in_order([no("chosen, and complies"), "may raise 1", "permits that rx2 has a dose of 160"], Page),
             says(bob, ["2", "reduce"], ["violation, possible: stop(both, bob, rx2)", "at most 100"]),
             says(bob, [], [no("possible")])
           )).

total(Patient, Total) :-
    aggregate_all(sum(Dose), dl_distinct((takes(Patient, M), dose(M, Dose))), Total).

with_total(Goal) :-
    clinic(( dl_assert([ hybrid(excess/1), (excess(P) :- patient(P), total(P, T), T > 400),
                         takes(bob, rx3), rx3 instance_of prescription, dose(rx3, 300)
                       ]),
             dl_prohibit(excess(_), [severity(major)]),
             Goal
           )).

test(a_range_counts_in_a_sum) :-
    with_total(( dl_apply([set(dose(rx2, 325), restrict(xsd:integer, [=<(160)]))]),
                 says(bob, ["reduce rx3"], ["violation, possible: excess(bob)", "at most 240"])
               )).

test(the_steps_of_a_sum_take_part) :-
    with_total(( dl_assert([takes(bob, rx4), rx4 instance_of prescription]),
                 says(bob, ["plan"], ["plan 1", "rx3: a prescription that has a dose of 300 [planned; takes part",
                                      "rx4: a prescription [planned; may take part"])
               )).

test(a_step_under_two_negations_takes_part) :-
    clinic(( dl_assert([ hybrid(fine/1), hybrid(bad/1), takes(bob, rx3), rx3 instance_of odd,
                         (fine(P) :- patient(P), \+ ( takes(P, M), odd(M) )), (bad(P) :- patient(P), \+ fine(P))
                       ]),
             dl_prohibit(bad(_)),
             says(bob, ["plan"], ["plan 1", "odd [planned; takes part"])
           )).

test(the_range_of_advice_may_break_a_rule) :-
    clinic(( dl_assert((start(heart, ann, M) :- takes(ann, M), gives(M, D), aspirin(D), dose(M, Mg), Mg =< 300)),
             says(ann, ["3"], ["start(heart", "may break the rule stop dose"])
           )).

test(reducing_never_raises_an_amount) :-
    clinic(( dl_assert([dose(rx1, 10), (stop(low, P, M) :- takes(P, M), dose(M, Mg), Mg < 20)]),
             says(ann, ["reduce rx1"], [no("Reduced"), "Only a greater amount"])
           )).

test(a_step_with_two_names) :-
    clinic(( dl_assert([same([ann, 'urn:ann']), same([rx1, 'urn:rx1']), takes('urn:ann', 'urn:rx1')]),
             says(ann, ["plan", "stop 'urn:rx1'", "plan"], [no("2 'urn"), "1 violation", "Stopped rx1", "has no steps"]),
             \+ dl_query(takes(ann, _))
           )).

test(a_step_that_would_stay_is_not_stopped) :-
    clinic(( dl_assert([swallows subrole_of takes, related(ann, swallows, rx1)]),
             says(ann, ["stop rx1"], [no("Stopped"), "would keep that in the plan"])
           )).

test(a_violation_that_a_choice_avoids) :-
    clinic(( dl_assert([ warfarin subclass_of listed, heparin subclass_of anticoagulant,
                         (stop(list, P, M) :- takes(P, M), gives(M, D), anticoagulant(D), \+ M instance_of gives some listed)
                       ]),
             says(bob, ["3", "accept", "4", "choose heparin", "", "choose warfarin"],
                  [ "Unless the choice avoids it", "Added the placeholder", "unless the choice avoids it",
                    "give your reason", "Chose warfarin_1"
                  ]),
             \+ dl_violation(stop(list, _, _), _)
           )).

test(a_placeholder_may_add_to_a_count) :-
    clinic(( dl_assert([hybrid(many/1), (many(P) :- P instance_of at_least(2, takes))]),
             dl_prohibit(many(_)),
             says(bob, ["3", "repair", "accept"],
                  [ no("but not an anticoagulant"), "may break the rule many", "Repair 1: - Stop rx2",
                    "If a new step is chosen"
                  ])
           )).

test(a_class_keeps_its_warning) :-
    clinic(( says(ann, ["replace rx1"], ["Still to be chosen"]),
             page_text([about(ann)], Before),
             says(ann, ["2", "choose analgesic", "1"], ["Take care. That leaves the choice open", "Chose analgesic_1"]),
             page_text([about(ann)], After),
             forall(member(Page, [Before, After]), in_order(["but not an NSAID"], Page))
           )).

test(a_remedy_says_what_it_is_for) :-
    clinic(( dl_accept((\+ stop(gut, bob, rx2) :- takes(bob, M), gives(M, D), ppi(D))),
             page_text([about(bob)], Page),
             in_order(["Asked for so as not to break:** the rule stop gut for bob", "stop(gut, "], Page)
           )).

test(one_repair_for_two_rules_that_ask_the_same) :-
    clinic(( dl_assert((start(again, P, M) :- fibrillating(P), takes(P, M), prescription(M), gives(M, D), anticoagulant(D))),
             says(bob, ["repair"], [no("Repair 3"), "Repair 2"])
           )).

test(a_bare_yes_is_no_reason) :-
    clinic(says(ann, ["override yes", ""], [no("Overrode"), "nothing has changed"])).

test(why_runs_nothing, forall(member(Goal, ["assertz(touched)", "user:assertz(touched)", "\\+ (renal(ann), assertz(touched))"]))) :-
    string_concat("why ", Goal, Line),
    clinic(says(ann, [Line], ["is not run"])).

test(unknown_patient, error(existence_error(individual, anne))) :-
    clinic(says(anne, [], [])).

test(advice_says_what_it_would_raise_and_must_avoid) :-
    clinic(says(ann, ["2", "stop rx1", "list", "2"],
                [ "Advice for start(clot, ann, _)", "Whatever is chosen", "breaks the rule stop bleed",
                  "Stopped rx1.", "no longer breaks the rule stop kidney", "calls for the rule start pain",
                  "gives an analgesic, but not an NSAID, because", "it harms the kidneys"
                ])).

test(advice_says_what_else_it_would_meet_and_clear) :-
    clinic(( dl_assert([ (start(cover, P, M) :- takes(P, A), dose(A, _), takes(P, M), gives(M, D), omeprazole(D)),
                         (start(any, P, M) :- takes(P, A), dose(A, _), takes(P, M), gives(M, D), ppi(D))
                       ]),
             says(bob, ["4", "accept", "1", "why"],
                  [ "Advice for start(cover", "no longer breaks the rule stop gut", "meets the rule start any",
                    "Added the placeholder", "until its remedy is chosen", "Without what is still to be chosen",
                    "It follows"
                  ])
           )).

test(the_goals_of_a_dialogue_count_as_requirements) :-
    clinic(( dl_assert([ hybrid(good/3),
                         (good(narrow, P, M) :- patient(P), takes(P, M), gives(M, D), omeprazole(D)),
                         (good(wide, P, M) :- patient(P), takes(P, M), gives(M, D), ppi(D))
                       ]),
             session(good(_, ann, New), [New], [], ["2", "repair"], Text),
             in_order(["[2/3] Advice for good(narrow", "meets the rule good wide", "Repair 1:", "omeprazole"], Text),
             \+ dl_need(good(_, _, _), _)
           )).

test(harm_needs_a_reason, forall(member(Line, ["", "yes", "undo", "q", "choose 2", "3"]))) :-
    clinic(( statements(Before),
             says(ann, ["2", "choose warfarin", Line], ["Take care.", "stop bleed", "reason>", "nothing has changed"]),
             statements(After),
             assertion(Before == After)
           )).

test(the_reason_is_an_override, Found == [bleed-overridden("stop it next week"), kidney-present]) :-
    clinic(( says(ann, ["2", "accept", "stop it next week", "choose warfarin"],
                  ["reason>", "The override is on record.", "advisor> choose warfarin Chose warfarin_1."]),
             violations(ann, Found)
           )).

test(an_override_of_a_new_step, Found == [kidney-overridden("nothing else helps")]) :-
    clinic(( says(ann, ["replace rx1", "2", "choose naproxen as rx9", "nothing else helps"],
                  ["Replaced rx1 with the placeholder", "but not an NSAID", "Chose rx9."]),
             violations(ann, Found)
           )).

test(a_fact_needs_no_reason) :-
    clinic(says(bob, ["3", "tell [renal(bob), rx2 instance_of gives some nsaid]"],
                [no("reason>"), "Told", "breaks the rule stop kidney", "[1/4] Major violation"])).

test(choices_come_safest_first) :-
    clinic(says(ann, ["stop rx1", "2", "choose"],
                ["raises no violation", "paracetamol", "Each of these breaks the rule stop kidney", "naproxen"])).

test(choices_are_paged_and_found_by_label) :-
    clinic(( forall(between(11, 40, N),
                    ( atom_concat('urn:drug:', N, Drug),
                      format(string(Label), "Drug no. ~d", [N]),
                      dl_assert([Drug subclass_of anticoagulant, annotation(Drug, rdfs:label, Label)])
                    )),
             says(bob, ["3", "choose", "more", "more", "more", "find NO. 27", "choose 1 as a", "u",
                        "choose drug no. 31 as b"],
                  ["12 ", "There are more.", "24 ", "There are more.", "32 ", "no more to list", "Chose a.",
                   "Chose b."]),
             dl_instance(b, gives some 'urn:drug:31'),
             dl_query(takes(bob, b))
           )).

test(a_number_means_what_was_listed) :-
    clinic(( says(bob, ["3", "find warf", "choose 2", "choose 1"],
                  ["no choice of that number", "Chose warfarin_1."]) )).

test(a_shared_label_asks_which) :-
    clinic(( dl_assert([ k1 subclass_of anticoagulant, k2 subclass_of anticoagulant, k3 subclass_of ppi ]),
             forall(member(K, [k1, k2, k3]), dl_assert(annotation(K, rdfs:label, "twin"))),
             says(bob, ["3", "choose twin as x", "2"], [no("k3"), "k1", "k2", "which> 2 Chose x."]),
             dl_instance(x, gives some k2)
           )).

test(a_kind_that_does_not_fit) :-
    clinic(says(bob, ["3", "choose paracetamol", "choose warf", "find zzz"],
                ["not known to comply", "gives an anticoagulant", "no individual or kind", "1 a prescription",
                 "Nothing that"])).

test(a_bare_stop_asks) :-
    clinic(says(ann, ["stop", "", "stop", "1"], ["which> None is taken.", "which> 1 Stopped rx1."])).

test(stopping_leaves_another_patient_alone) :-
    clinic(( dl_assert(takes(bob, rx1)),
             says(ann, ["stop naproxen"], ["Stopped rx1."]),
             answers(P, dl_query(takes(P, rx1)), [bob])
           )).

test(a_shared_step_is_not_stopped_for_everyone) :-
    clinic(( dl_assert(takes(bob, rx1)),
             session([], [], [], ["stop rx1"], Text),
             in_order(["These are 2 plans together.", "Several plans have that step."], Text),
             answers(P, dl_query(takes(P, rx1)), [ann, bob])
           )).

test(stopping_a_choice_brings_the_advice_back) :-
    clinic(( says(bob, ["3", "choose warfarin as w", "stop w", "list"],
                  ["Chose w.", "Stopped w.", "calls for", "list", "anticoagulant"]),
             \+ dl_statement(placeholder(_, _))
           )).

test(reducing) :-
    clinic(( says(bob, ["reduce rx2 to 400", "reduce rx2 to 7.5", "reduce rx2", "reduce aspirin to 75"],
                  ["not less than 325", "Nothing has changed.", "Reduced:", "at most 160", "no longer breaks",
                   "Reduced:"]),
             dl_statement(dose(rx2, 75)),
             violations(bob, [gut-present])
           )).

test(replacing_with_a_kind) :-
    clinic(( says(ann, ["replace with paracetamol as rx3"], ["Replaced rx1 with rx3.", no("calls for")]),
             dl_instance(rx3, prescription and gives some paracetamol and inverse(takes) value ann),
             violations(ann, [])
           )).

test(a_harmful_replacement_needs_a_reason) :-
    clinic(says(ann, ["replace rx1 with nsaid", ""], ["Take care.", "nothing has changed"])).

test(repairing_one_patient) :-
    clinic(( says(ann, ["repair 1", "repair", "repair 9", "repair 1", "repair"],
                  [ no("bob"), "Type `repair` first", "Repair 1:", "Stop rx1", "no repair of that number",
                    "Made repair 1.",
                    "Nothing needs repair."
                  ]),
             violations(ann, []),
             \+ dl_need(start(_, ann, _), _),
             violations(bob, [_, _])
           )).

test(declining) :-
    clinic(( says(bob, ["3", "override why not", "decline", "she bleeds easily", "1", "override \"known\""],
                  ["This is no violation.", "reason>", "Declined start(clot, bob, _).",
                   "Overrode stop(gut, bob, rx2)."]),
             \+ dl_need(start(_, bob, _), _),
             violations(bob, [dose-present, gut-overridden("known")])
           )).

test(declining_a_placeholder) :-
    clinic(( says(bob, ["3", "accept", "decline too frail"], ["Still to be chosen", "Declined start(clot, bob, _)."]),
             \+ dl_statement(placeholder(_, _)),
             \+ dl_need(start(_, bob, _), _)
           )).

test(undo_restores_the_statements,
     forall(member(Patient-Lines,
                   [ ann-["stop rx1"], ann-["replace rx1"], ann-["replace rx1 with paracetamol"], ann-["override fine"],
                     ann-["2", "choose warfarin", "a reason"], ann-["repair", "repair 1"],
                     bob-["reduce rx2", "reduce rx2 to 75"],
                     bob-["3", "choose warfarin as w", "stop w"], bob-["3", "accept", "decline frail"],
                     bob-["repair", "repair 1"]
                   ]))) :-
    clinic(( statements(Before),
             append(Lines, ["u", "u", "u"], All),
             says(Patient, All, ["Undone", "nothing to undo"]),
             statements(After),
             assertion(Before == After)
           )).

test(short_forms_keep_their_meaning) :-
    clinic(says(bob, ["s", "n", "p", "w", "l", "st rx2", "u", "red rx2 to 5"],
                ["Type `save FILE`.", "[2/3]", "1 rx2:", "It follows", "3 Provide", "Stopped", "Undone", "Reduced"])).

undecidable([ hybrid(odd/1), concept(lost), concept(found), (lost(X) :- patient(X), \+ found(X)),
              lost subclass_of found,
              (odd(X) :- lost(X))
            ]).

test(undecided_is_no_all_clear) :-
    undecidable(Loop),
    current_prolog_flag(dl_undecided, Old),
    setup_call_cleanup(set_prolog_flag(dl_undecided, fail),
                       with([concept(patient), patient(cy)|Loop],
                            ( dl_prohibit(odd(_)), says(cy, [],
                                                        [no("Nothing is broken"), "undecided", "[1/1] Undecided"]) )),
                       set_prolog_flag(dl_undecided, Old)).

test(a_decision_with_undecided_effects_asks_first) :-
    undecidable(Loop),
    clinic(( dl_assert(Loop),
             dl_prohibit(odd(_)),
             says(ann, ["stop rx1", "", "stop rx1", "1"],
                  ["cannot settle whether this raises", "None is taken.", "Stopped rx1."]),
             page_text([about(bob)], Text),
             in_order(["the check is undecided", "**Undecided:**"], Text)
           )).

:- end_tests(dialogue_safety).

:- begin_tests(protocol_safety).

page(Options, Page) :-
    dl_protocol('p.html', Options),
    load_html('p.html', Page, [encoding('utf-8')]).

step_classes(Page, Classes) :-
    findall(Class, xpath(Page, //ol/li(@class), Class), Classes).

give_warfarin(Patient) :-
    once(dl_need(start(clot, Patient, P), Rule)),
    dl_apply([accept(Rule), choose(P, warfarin)]).

test(leads_with_what_is_broken_then_overrides) :-
    clinic(( give_warfarin(ann),
             dl_override(stop(bleed, ann, rx1), "short course"),
             dl_override(start(clot, bob, _), "frail"),
             page_text([about(ann)], Text),
             in_order([ no("frail"), no("bob"), "# Protocol for ann", "1 violation, and 1 overridden.",
                        "## What is broken",
                        "**Major violation:**", "it harms the kidneys", "Source: House rules.", "## Overrides",
                        "Reason: short course", "Step 1 takes part", "Step 2 takes part", "## 1. Rx1"
                      ],
                      Text),
             page_text([about(bob)], Other),
             in_order([no("short course"), "Advice, declined", "Reason: frail"], Other)
           )).

test(a_step_in_a_violation_is_never_green, Seen == [[broken, broken], [broken, overridden], [complies]]) :-
    clinic(( dl_assert(role(before)),
             give_warfarin(ann),
             dl_assert(before(rx1, warfarin_1)),
             findall(Statuses,
                     ( member(Change, [true, dl_override(stop(bleed, _, _), "accepted"), dl_retract(takes(ann, rx1))]),
                       once(Change),
                       ( Change = dl_retract(_) -> dl_retract(before(_, _)) -> true ; true ),
                       page([about(ann)], Page),
                       step_classes(Page, Classes),
                       maplist([Class, Status]>>atom_concat('step ', Status, Class), Classes, Statuses),
                       assertion(\+ ( xpath(Page, //svg//'*'(@fill), '#e3f7e8') )),
                       assertion(( Statuses == [complies] ; xpath(Page, //svg//'*'(@fill), '#fde4e4') ))
                     ),
                     Seen)
           )).

test(each_justification_counts, Classes == ['step broken', 'step broken', 'step broken', 'step given']) :-
    clinic(( forall(member(M-Drug, [w1-warfarin, w2-warfarin, x-ppi]),
                    dl_assert([takes(ann, M), M instance_of gives some Drug])),
             page([about(ann)], Page),
             step_classes(Page, Classes)
           )).

test(no_placeholder_of_another_patient,
     forall(member(Options, [ [about(ann)], [steps(inverse(takes) value ann)], [steps(hers)],
                              [advice(start(_, ann, M), [M])]
                            ]))) :-
    clinic(( dl_assert(hers equivalent_to inverse(takes) value ann),
             dl_need(start(clot, bob, _), Rule),
             dl_accept(Rule),
             page_text(Options, Text),
             in_order([no("bob"), no("still to be chosen"), "## 1. Rx1", "## Advice not yet taken"], Text)
           )).

test(no_order_no_picture) :-
    clinic(( page([about(ann)], Page), assertion(\+ xpath(Page, //svg, _)), page_text([], _),
             \+ exists_file('p.md.svg') )).

test(a_reason_stays_text) :-
    clinic(( dl_override(stop(kidney, ann, rx1), "<script>x</script> *a*"),
             page([about(ann)], Page),
             assertion(\+ xpath(Page, //script, _)),
             assertion(xpath(Page, //p(normalize_space), 'Reason: <script>x</script> *a*')),
             page_text([about(ann)], Text),
             in_order(["Reason: &lt;script&gt;x&lt;/script&gt; \\*a\\*"], Text)
           )).

:- end_tests(protocol_safety).
