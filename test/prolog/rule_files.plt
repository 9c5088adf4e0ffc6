:- use_module(library(plunit)).
:- use_module(library(make)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(rule_files).

%   Each file is a module of its own, whose first line takes no number from the others.

save(Module, [First|Lines]) :-
    format(atom(Header), ":- module(~q, []). :- use_module(library(carin)). ~w", [Module, First]),
    file_name_extension(Module, pl, File),
    write_file(File, [Header|Lines]).

load(Module, Lines) :-
    save(Module, Lines),
    consult(Module).

ask(Module, Template, Goal, Found) :-
    answers(Template, Module:Goal, Found).

ward([ ':- dl_concept patient, drug.',
       ':- dl_role takes.',
       ':- dl_hybrid treated/1.',
       'patient subclass_of takes some drug.',
       'patient(ann).',
       'treated(P) :- takes(P, D), drug(D), \\+ away(P).',
       'patient(bob).',
       'patient(cat).',
       'away(cat).',
       ':- table count/1.',
       'count(N) :- aggregate_all(count, treated(_), N).',
       'first(P) :- treated(P), !.'
     ]).

test(called_like_any_predicate, All-Count-Length == [ann, bob]-[2]-1) :-
    ward(Lines),
    in_directory(( load(ward, Lines),
                   ask(ward, P, treated(P), All),
                   ask(ward, N, count(N), Count),
                   ask(ward, P, first(P), First)
                 )),
    length(First, Length).

test(reconsult_replaces, Found-Told == [2]-[data_role(r), related(i, r, 2)]) :-
    in_directory(( load(again, [':- dl_role r.', 'r(i, j).', ':- dl_assert(transitive(r)).']),
                   load(again, [':- dl_data_role r.', 'r(i, 2).']),
                   ask(again, V, r(i, V), Found),
                   findall(S, dl_statement(S), Told)
                 )).

test(reconsult_as_plain_prolog, Found-Told-Messages == [plain]-[]-[]) :-
    in_directory(( load(plain, [':- dl_concept a.', 'a(i).']),
                   messages(load(plain, ['a(plain).']), Messages),
                   ask(plain, X, a(X), Found),
                   findall(S, dl_statement(S), Told)
                 )).

test(make_renews_only_where_the_file_is, Found-Elsewhere == [j]-[]) :-
    in_directory(( load(edited, [':- dl_concept a.', 'a(i).']),
                   save(edited, [':- dl_concept a.', 'a(j).']),
                   get_time(Now),
                   Later is Now + 10,
                   set_time_file('edited.pl', _, [modified(Later)]),
                   with([], ( messages(make, _), findall(S, dl_statement(S), Elsewhere) )),
                   ask(edited, X, a(X), Found)
                 )).

test(unload_keeps_what_others_tell, Told == [a subclass_of b, b subclass_of c]) :-
    in_directory(( load(one, ['a subclass_of b.', 'b subclass_of c.', 'c subclass_of d.']),
                   load(two, ['a subclass_of b.']),
                   dl_assert(b subclass_of c),
                   unload_file('one.pl'),
                   findall(S, dl_statement(S), Told)
                 )).

test(directive_sees_what_stands_above, Seen == [[i], [i, j]]) :-
    Look = ':- setof(X, a(X), Xs), assertz(seen(Xs)).',
    in_directory(( load(midway, [':- dl_concept a.', 'a(i).', Look, 'a(j).', Look]),
                   ask(midway, Xs, seen(Xs), Seen)
                 )).

test(rule_uses_a_later_name, Found == [i]) :-
    in_directory(( load(later, [':- dl_hybrid p/1.', 'p(X) :- r(X, _).', ':- dl_consistent.',
                                'i instance_of r some thing.']),
                   ask(later, X, p(X), Found)
                 )).

test(two_files_declare_one_name, Found-Messages == [i, j]-[]) :-
    in_directory(( write_file('first.pl', [':- use_module(library(carin)).', ':- dl_concept a.', 'a(i).']),
                   write_file('second.pl', [':- dl_concept a.', 'a(j).']),
                   messages(load_files(shared:[first, second], []), Messages),
                   ask(shared, X, a(X), Found)
                 )).

test(names_that_prolog_or_the_language_has, Found-Kinds == [i-"Ann"]-[warning]) :-
    in_directory(( messages(load(taken, [':- dl_data_role name.', ':- dl_concept functional, compound.',
                                         'functional(i).', 'name(i, "Ann").', 'compound(i).']), Messages),
                   ask(taken, X-N, (functional(X), name(X, N), dl_query(compound(X))), Found)
                 )),
    findall(Kind, member(message(Kind, _, _), Messages), Kinds).

test(other_modules_are_left_alone, fail) :-
    in_directory(( write_file('aside.pl', [':- module(aside, []).', 'instance_of(i, a).']),
                   consult(aside),
                   dl_statement(_)
                 )).

faulty(bad_term,   ['a subclass_of b.', 'a subclass_of f(c).'],                      ":2:", "f(c)").
faulty(undeclared, ['a subclass_of b.', '', 'a(i).'],                                ":3:", ":- dl_concept a.").
faulty(guideline,  ['a subclass_of b.', ':- dl_prohibit(stpo(_)).'],                 ":2:", "stpo/1").
faulty(changeable, [':- dl_changeable(taks(_, _)).', 'a subclass_of b.'],            ":1:", "taks/2").
faulty(early,      ['r(i, j).', 'a subclass_of b.', 'a subclass_of r some b.'],      ":1:", ":- dl_role r.").
faulty(counted,    [':- dl_assert(transitive(r)).', 'a subclass_of b.', 'a subclass_of at_most(1, r)', '.'],
                                                                                     ":3:", "transitive(r)").
faulty(negation,   [':- dl_hybrid p/1.', 'a subclass_of b.', 'p(X) :- a(X), \\+ p(X).'], ":3:", "negation").

test(error_has_its_place_and_the_rest_loads, forall(faulty(Module, Lines, Line, Cause))) :-
    in_directory(( messages(load(Module, Lines), [message(error, _, Text)]), dl_subclass(a, b) )),
    atomic_list_concat([Module, '.pl', Line], Place),
    once(sub_string(Text, _, _, _, Place)),
    once(sub_string(Text, _, _, _, Cause)).

test(contradiction_is_reported_and_stays_for_debugging, Clash == [i instance_of a, a subclass_of nothing]) :-
    in_directory(( messages(load(clash, ['i instance_of a.', 'a subclass_of nothing.', 'j instance_of b.']),
                            [message(error, _, Text)]),
                   \+ dl_consistent,
                   raises(dl_instance(_, b), dl_inconsistent(Clash))
                 )),
    once(sub_string(Text, _, _, _, "clash.pl:1")).

test(compiled_file, Found == [i]) :-
    in_directory(( save(quick, [':- dl_concept a.', 'b subclass_of a.', 'i instance_of b.']),
                   with([], qcompile(quick)),
                   unload_file('quick.pl'),
                   load_files('quick.qlf', []),
                   ask(quick, X, a(X), Found)
                 )).

:- end_tests(rule_files).
