:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(support).

:- begin_tests(examples).

%   Runs an example in a process of its own, with the library that this process has loaded.

example(Name, Arguments, Status, Lines) :-
    format(atom(Path), 'examples/~w.pl', [Name]),
    project_file(Path, File),
    prolog_command([File|Arguments], [Prolog|Options]),
    process_create(Prolog, Options,
                   [stdin(null), stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_string(Out, _, Text), close(Out)),
    process_wait(Process, Status),
    split_string(Text, "\n", "", Lines).

test(dehydration, Missing == []) :-
    example(dehydration, [], exit(0), Lines),
    subtract([ "Advice: execute an action that has an effect which prevents dehydration",
               "Now safety(drug_a,dehydration,prevent_dehydration_action_1) holds.",
               "walk is open. It is not known that walk has an effect which prevents dehydration.",
               "saline complies.",
               "prevent_dehydration_action_1 is bound to saline."
             ],
             Lines, Missing).

test(bavarian, Missing == []) :-
    example(bavarian, [], exit(0), Indented),
    maplist([Line, Plain]>>normalize_space(string(Plain), Line), Indented, Lines),
    subtract([ "It does not follow that sam is a bavarian.",
               "sam drinks only beers",
               "sam drinks #3",
               "#3 is in no named concept",
               "Nothing more applies, and this branch has no clash.",
               "deuchars is a beer",
               "It follows that sam is a bavarian, because:",
               "It follows that every mother is a woman, because:",
               "Every branch is closed."
             ],
             Lines, Missing).

test(chebi, Missing == []) :-
    project_file('test/prolog/data/tiny_chebi.obo', File),
    example(chebi, [File], exit(0), Lines),
    subtract([ "The terminology has 2 antiemetics.",
               "Advice for day1: provide something that is before day1 and gives something which has a role which is an antiemetic",
               "Giving metoclopramide before day1: complies.",
               "Giving acetylsalicylic acid before day1: open.",
               "It is bound to premedication, which gives dexamethasone."
             ],
             Lines, Missing).

test(total_dose, Missing == []) :-
    example(total_dose, [], exit(0), Lines),
    subtract([ "With two steps the course is undetermined.",
               "With only those the course is tolerable.",
               "With a third the course is excessive.",
               "    tolerable equivalent_to course and total_at_most(300)",
               "    related(day15,dose_per_m2,40)"
             ],
             Lines, Missing).

test(step_order) :-
    example(step_order, [], exit(0), Lines),
    assertion(Lines == [ "At first: protected is unknown, and the order is [].",
                         "Told to be protected: protected is true, and the order is \c
                          [cisplatin<creatinine,saline<cisplatin,saline<creatinine].",
                         "With that retracted: protected is unknown, and the order is [].",
                         "Told the order: protected is true, and the order is \c
                          [cisplatin<creatinine,saline<cisplatin,saline<creatinine].",
                         "With the saline late: protected is false, and the order is \c
                          [cisplatin<creatinine,cisplatin<saline].",
                         ""
                       ]).

test(individuals) :-
    example(individuals, [], exit(0), Lines),
    assertion(Lines == [ "vector_function(norm) is unknown.",
                         "dl_assert(closed(norm,argument)): done.",
                         "vector_function(norm) is true.",
                         "dl_assert(argument(norm,ys)): refused.",
                         "dl_retract(closed(norm,argument)): done.",
                         "vector_function(norm) is unknown.",
                         "caller is closed on line_7.",
                         "callee is closed on line_7.",
                         "recursive_call(line_7) is true.",
                         "result_type(norm,real) is unknown.",
                         "dl_assert(line_9 instance_of same_as([type],[callee,result_type])): done.",
                         "result_type(norm,real) is true.",
                         ""
                       ]).

test(chebi_needs_a_file, Status == exit(2)) :-
    example(chebi, [], Status, _).

test(chemotherapy, Missing == []) :-
    in_directory(( example(chemotherapy, ['protocol.md'], exit(0), Printed),
                   read_file_to_string('protocol.md', Protocol, [])
                 )),
    assertion(aggregate_all(count, ( member(Line, Printed), string_concat("Advice: ", _, Line) ), 19)),
    split_string(Protocol, "\n", "", Written),
    append(Printed, Written, Lines),
    subtract([ "This protocol is an illustration, and no guide to treatment.",
               "Advice: obtain written consent that comes before the pemetrexed of day 1.",
               "Advice: give intravenous hydration that prepares for the cisplatin of day 1 and has a volume of at least 1000 ml.",
               "    prehydration complies, and is chosen.",
               "Advice: add a step that pauses ibuprofen and comes before the pemetrexed of day 1.",
               "Advice: order a test that assesses the inner ear and comes before the cisplatin of day 1.",
               "Advice: add a step that replaces the cisplatin of day 1 and has a dose of at most 75 mg/m2.",
               "23 steps: 4 planned, 5 chosen on advice, 14 still to be chosen.",
               "## 14. The cisplatin of day 1",
               "**Asked for so that:** the dosing of the cisplatin of day 1 allows for the drug's limit."
             ],
             Lines, Missing).

test(workstation, Missing == []) :-
    example(workstation, [], exit(0), Lines),
    subtract([ "Advice: provide a power supply that has an output of at least 735 W.",
               "    board_four will not do: it cannot be that board four fits socket S5.",
               "    tower_fan may do, if tower fan is silent.",
               "The studio machine has [board_five,capacity_memory_1,chip_16,fin_block,render_card,supply_850]."
             ],
             Lines, Missing).

test(structural, Lines == [ "fruit_orchard below orchard? FL-: yes. Full reasoner: yes.",
                            "orchard below fruit_orchard? FL-: no. Full reasoner: no.",
                            "fruit_orchard below all(grows,tree and bears_fruit)? FL-: yes. Full reasoner: yes.",
                            "all(grows,tree) below some(grows)? FL-: no. Full reasoner: no.",
                            ""
                          ]) :-
    example(structural, [], exit(0), Lines).

test(role_chains, Missing == []) :-
    example(role_chains, [], exit(0), Lines),
    subtract([ "Ada owns [front_wheel,tourer,valve].",
               "It follows that every crack that is located in a spoke is located in something which is unsafe.",
               "It does not follow that every crack that is located in a bicycle is located in a spoke.",
               "    chain([owns,has_part])subrole_of owns"
             ],
             Lines, Missing).

:- end_tests(examples).
