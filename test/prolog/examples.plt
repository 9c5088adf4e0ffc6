:- use_module(library(plunit)).
:- use_module(library(process)).
:- use_module(library(carin), []).

:- begin_tests(examples).

:- prolog_load_context(directory, Here),
   assertz(user:file_search_path(examples_test, Here)).

%   Runs an example in a process of its own, with the library that this process has loaded.

example(Name, Arguments, Status, Lines) :-
    absolute_file_name(examples_test('../../examples'/Name), File, [file_type(prolog), access(read)]),
    module_property(carin, file(Library)),
    absolute_file_name(foreign(carin), Foreign, [file_type(executable), access(read)]),
    maplist(path_option, [library, foreign], [Library, Foreign], [LibraryPath, ForeignPath]),
    current_prolog_flag(executable, Prolog),
    process_create(Prolog, ['-p', LibraryPath, '-p', ForeignPath, File|Arguments],
                   [stdin(null), stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_string(Out, _, Text), close(Out)),
    process_wait(Process, Status),
    split_string(Text, "\n", "", Lines).

path_option(Alias, File, Option) :-
    file_directory_name(File, Directory),
    atomic_list_concat([Alias, =, Directory], Option).

test(dehydration, Missing == []) :-
    example(dehydration, [], exit(0), Lines),
    subtract([ "Advice: execute an action that has an effect which prevents dehydration",
               "Now safety(drug_a,dehydration,prevent_dehydration_action_1) holds.",
               "walk is open. It is not known that walk has an effect which prevents dehydration.",
               "saline complies.",
               "prevent_dehydration_action_1 is bound to saline."
             ],
             Lines, Missing).

test(chebi, Missing == []) :-
    absolute_file_name(examples_test('data/tiny_chebi.obo'), File, [access(read)]),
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

:- end_tests(examples).
