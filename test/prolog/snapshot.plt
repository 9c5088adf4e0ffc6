:- use_module(library(plunit)).
:- use_module(library(readutil)).
:- use_module(library(zlib)).
:- use_module(library(carin)).
:- use_module(support).

:- prolog_load_context(directory, Here), asserta(user:file_search_path(snapshot_data, Here/data)).

:- dynamic user:weight/2, user:opened/1.
user:weight(ann, 80).
user:leave_trace(_) :- nb_setval(trace_left, true).

:- multifile user:message_hook/3.
user:message_hook(carin(snapshot(_, How)), _, _) :- assertz(user:opened(How)), fail.
user:message_hook(carin(outdated_snapshot(_)), _, _) :- assertz(user:opened(outdated)).

:- dl_constructor(named(Name), [recognise(==(Name))]).

:- begin_tests(snapshot).

%   The medicine is an illustration.

ward([ concept(heavy), hybrid(dosed/2), hybrid(risky/1), dosed(ann, f(1, "x")),
       ibuprofen subclass_of nsaid and effect some bleeding, nsaid subclass_of drug,
       bleeder equivalent_to drug and effect some bleeding, drug subclass_of oral or injected,
       transitive(part_of), stomach subclass_of part_of some gut, gut subclass_of part_of some body,
       bodily equivalent_to part_of some body, functional(dose),
       strong equivalent_to dose some restrict(xsd:integer, [>(100)]), chosen equivalent_to named(pill) and drug,
       pill instance_of ibuprofen, related(pill, dose, 400), related(ann, takes, pill), placeholder(drug_1, drug),
       annotation(nsaid, label, "NSAID"),
       (risky(P) :- takes(P, D), effect(D, E), bleeding(E)),
       (heavy(P) :- takes(P, _), weight(P, W), W > 70)
     ]).

census([Told, Above, Types, Risky]) :-
    findall(S, ( dl_statement(S), numbervars(S, 0, _) ), Statements),
    msort(Statements, Told),
    answers(C-D, ( dl_subclass(C, thing), dl_direct_subclass(C, D) ), Above),
    answers(I-C, ( member(I, [ann, pill, drug_1]), dl_instance(I, C) ), Types),
    answers(P, dl_query(risky(P)), Risky).

opens(File, How) :-
    retractall(user:opened(_)),
    dl_load(File),
    user:opened(How).

with_ward(Goal) :-
    ward(Statements),
    in_directory(( with(Statements, dl_save('ward.snapshot')), Goal )).

put_bytes(File, Bytes) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]), format(Out, "~s", [Bytes]), close(Out)).

test(mapped_and_whole, Found == Expected) :-
    ward(Statements),
    with(Statements, census(Expected)),
    with_ward(( opens('ward.snapshot', mapped), census(Found), dl_instance(pill, label("NSAID") and strong and chosen) )).

test(nothing_is_derived_again, Builds == 0) :-
    with_ward(( dl_load('ward.snapshot'), dl_classify, dl_statistics(Counters), memberchk(builds(Builds), Counters) )).

%   What is told before it, with how it can be opened then.

beside([], [], mapped).
beside([tuning([sharing(false)])], [], read).
beside([tuning([absorption(false)])], [], read).
beside([], [concept(nsaid), role(effect), aspirin subclass_of nsaid, related(bob, takes, pill)], mapped).
beside([], [hybrid(cautious/1), (cautious(X) :- nsaid(X))], mapped).
beside([], [related(ann, weight, 60)], mapped).
beside([tuning([sharing(false)])], [related(ann, weight, 60)], read).
beside([], [placeholder(other_1, nsaid)], read).

test(as_a_load_of_its_statements, [forall(beside(Options, Before, How)), true(Found == Expected)]) :-
    ward(Statements),
    Changes = ( dl_retract(nsaid subclass_of drug), dl_assert(gut subclass_of nsaid), census(Changed) ),
    Story = ( census(First), Changes, Census = First-Changed ),
    findall(Census, with(Before, ( dl_assert(Statements), Story )), Expected),
    with_ward(( dl_new_kb(KB, Options),
                findall(Census, dl_with_kb(KB, once(( dl_assert(Before), opens('ward.snapshot', How), Story ))), Found)
              )).

test(what_does_not_go_with_it_is_reported) :-
    with_ward(( dl_assert(a subclass_of at_most(2, part_of)),
                messages(dl_load('ward.snapshot'), [_]),
                dl_statement(a subclass_of _),
                dl_subclass(ibuprofen, bleeder)
              )).

test(with_a_fork_or_a_watch_it_is_read) :-
    with_ward(( dl_fork_kb(Fork), opens('ward.snapshot', read), dl_with_kb(Fork, \+ dl_statement(_)),
                with([], ( dl_watch(drug, [_, _]>>true, _), opens('ward.snapshot', read) )),
                with([], ( dl_snapshot(opens('ward.snapshot', read)), \+ dl_statement(_) ))
              )).

test(loading_again_replaces, Found == [other]) :-
    with_ward(( dl_load('ward.snapshot'),
                with([other subclass_of thing], dl_save('ward.snapshot')),
                dl_subclass(ibuprofen, bleeder),
                dl_load('ward.snapshot'),
                answers(C, dl_subclass(C, thing), Found)
              )).

test(two_snapshots_and_forks) :-
    with_ward(( with([aspirin subclass_of nsaid], dl_save('small.snapshot')),
                opens('small.snapshot', mapped),
                opens('ward.snapshot', mapped),
                dl_fork_kb(Fork),
                dl_with_kb(Fork, ( dl_assert(nsaid subclass_of special), dl_subclass(aspirin, special and drug) )),
                \+ dl_subclass(aspirin, special)
              )).

test(what_other_forks_were_told_stays_out) :-
    in_directory(( dl_assert([a subclass_of b, secret_one instance_of a]),
                   dl_retract(secret_one instance_of a),
                   dl_fork_kb(Fork),
                   dl_with_kb(Fork, dl_assert(secret_two instance_of a)),
                   dl_save('kb.snapshot'),
                   read_file_to_string('kb.snapshot', Text, [type(binary)]),
                   \+ sub_string(Text, _, _, _, secret)
                 )).

test(inconsistent) :-
    in_directory(( write_file('bad.ofn', ['Ontology(ClassAssertion(owl:Nothing <urn:i>))']),
                   with([], ( dl_load('bad.ofn'), dl_save('bad.snapshot') )),
                   dl_load('bad.snapshot'),
                   \+ dl_consistent
                 )).

test(unique_names) :-
    in_directory(( dl_new_kb(KB, [unique_names(none)]),
                   dl_with_kb(KB, ( dl_assert([i instance_of a, j instance_of a]), dl_save('kb.snapshot') )),
                   with([k instance_of b], raises(dl_load('kb.snapshot'), dl_unique_names(_, none, atoms))),
                   opens('kb.snapshot', mapped),
                   dl_truth(same([i, j]), unknown)
                 )).

test(untrusted_rules) :-
    in_directory(( with([concept(a), concept(b), (a(X) :- b(X), leave_trace(X))], dl_save('kb.snapshot')),
                   raises(dl_load('kb.snapshot'), dl_untrusted(_)),
                   \+ dl_statement(_),
                   dl_load('kb.snapshot', [trusted(true)])
                 )).

test(read_without_loading) :-
    with_ward(( dl_read('ward.snapshot', Statements), memberchk(transitive(part_of), Statements), \+ dl_statement(_) )).

test(damage_is_an_error) :-
    set_random(seed(1)),
    with_ward(( read_file_to_string('ward.snapshot', Whole, [type(binary)]),
                forall(between(1, 150, _),
                       ( damaged(Whole, Text),
                         setup_call_cleanup(open(bad, write, Out, [type(binary)]), write(Out, Text), close(Out)),
                         raises(dl_load(bad), syntax_error(_))
                       )),
                \+ dl_statement(_)
              )).

damaged(Whole, Text) :-
    string_length(Whole, Length),
    random_member(Low-High, [1-40, 1-Length, 1-Length, (Length-60)-Length]),
    At is Low + random(High - Low),
    sub_string(Whole, 0, At, _, Start),
    (   maybe
    ->  Text = Start
    ;   sub_string(Whole, At, 1, Rest, Old),
        sub_string(Whole, _, Rest, 0, End),
        string_code(1, Old, Code),
        Flipped is Code xor (1 << random(8)),
        format(string(Text), "~s~c~s", [Start, Flipped, End])
    ).

test(a_packed_one_is_to_be_unpacked) :-
    raises(dl_load(snapshot_data('snapshot_format_1.gz')), syntax_error(Message)),
    once(sub_atom(Message, _, _, _, unpack)).

test(overwriting_an_open_one_is_an_error) :-
    with_ward(with([], ( dl_load('ward.snapshot'),
                         set_time_file('ward.snapshot', _, [modified(1)]),
                         dl_subclass(ibuprofen, bleeder),
                         put_bytes('ward.snapshot', `short`),
                         raises(dl_subclass(ibuprofen, bleeder), syntax_error(_))
                       ))).

test(format_1, Found == Expected) :-
    ward(Statements),
    with(Statements, census(Expected)),
    absolute_file_name(snapshot_data('snapshot_format_1.gz'), Sample, [access(read)]),
    setup_call_cleanup(gzopen(Sample, read, In, [type(binary)]), read_stream_to_codes(In, Bytes), close(In)),
    in_directory(( put_bytes(old, Bytes), opens(old, outdated), census(Found) )).

:- end_tests(snapshot).
