:- use_module(library(plunit)).
:- use_module(library(time)).
:- use_module(library(carin)).
:- use_module(support).

:- begin_tests(closed_roles).

test(is_kept_with_its_fillers, Told == [closed(b, p, [e, f])]) :-
    with([closed(b, p), related(b, p, f), related(e, inverse(p), b)],
         answers(closed(I, R, Fs), dl_statement(closed(I, R, Fs)), Told)).

test(either_form_is_retracted,
     forall(member(Form, [closed(b, p), closed(_, _), closed(b, p, [f, e]), closed(b, _, _)]))) :-
    with([related(b, p, e), related(b, p, f), closed(b, p, [e, f])],
         ( raises(dl_assert(related(b, p, g)), dl_inconsistent(_)),
           dl_retract(Form),
           \+ dl_closed(b, p),
           dl_assert(related(b, p, g))
         )).

test(the_short_form_retracts_every_closing, fail) :-
    with([closed(b, p, [e]), closed(b, p, [e, f])], ( once(dl_retract(closed(b, p))), dl_closed(b, p) )).

test(the_clash_names_it, Clash == [closed(b, p, [e]), related(b, p, f)]) :-
    with([related(b, p, e), closed(b, p)], raises(dl_assert(related(b, p, f)), dl_inconsistent(Clash))).

test(a_refused_list_closes_nothing, fail) :-
    with([role(p)],
         ( raises(dl_assert([b instance_of some(p), closed(b, p)]), dl_inconsistent(_)), dl_statement(_ instance_of _) )).

test(a_name_that_is_not_unique_is_one_of_the_fillers) :-
    with([related(b, p, e), closed(b, p)], ( dl_assert(related(b, p, 'urn:x')), dl_entails(same(['urn:x', e])) )).

test(data_roles, Fillers == [5, 20, "x"]) :-
    with([related(b, dose, 20), related(b, dose, "x"), related(b, dose, 5), closed(b, dose), closed(c, dose)],
         ( dl_statement(closed(b, dose, Fillers)),
           dl_entails([b instance_of exactly(3, dose), c instance_of at_most(0, dose)]),
           dl_assert(related(b, dose, "05"^^xsd:integer)),
           raises(dl_assert(related(b, dose, 6)), dl_inconsistent(_))
         )).

test(transitive_roles, Fillers == [b, c]) :-
    with([transitive(p), related(a, p, b), related(b, p, c), closed(a, p)],
         ( dl_statement(closed(a, p, Fillers)), raises(dl_assert(related(c, p, d)), dl_inconsistent(_)) )).

test(told_and_inferred_are_enumerated, Pairs == [a-age, a-p, b-q, c-p]) :-
    with([ functional(age), related(a, age, 3), related(a, p, b), closed(a, p), b instance_of q only nothing,
           c instance_of p value a and p only one_of([a]), d instance_of exactly(1, p)
         ],
         answers(I-R, dl_closed(I, R), Pairs)).

test(truth, Truths == [unknown, false, true, false]) :-
    with([related(a, p, b), c instance_of some(p), d instance_of at_most(0, p)],
         maplist(dl_truth, [closed(a, p), closed(c, p), closed(d, p, [a]), closed(a, p, [c])], Truths)).

test(a_rule_file_closes_after_its_facts, [Before, After] == [[b, c], [b]]) :-
    Header = [':- use_module(library(carin)).', ':- dl_assert(closed(a, link)).', ':- dl_assert(related(a, link, b)).'],
    append(Header, [':- dl_assert(related(a, link, c)).'], Longer),
    in_directory(( write_file('closing.pl', Longer), load_files(closing:'closing.pl', []),
                   dl_statement(closed(a, link, Before)),
                   write_file('closing.pl', Header), load_files(closing:'closing.pl', []),
                   findall(Fillers, dl_statement(closed(a, link, Fillers)), [After])
                 )).

test(owl_gets_the_class_assertion, forall(member(File, ['out.ofn', 'out.ttl']))) :-
    in_directory(( dl_assert([ closed('urn:a', 'urn:p', ['urn:b']), closed('urn:b', 'urn:p', []),
                               closed('urn:a', 'urn:d', [1, 2]), closed('urn:b', 'urn:d', [])
                             ]),
                   messages(dl_save(File), []),
                   with([], ( dl_load(File),
                              dl_statement('urn:a' instance_of 'urn:p' only one_of(['urn:b'])),
                              dl_entails([ closed('urn:b', 'urn:p'), closed('urn:b', 'urn:d'),
                                           closed('urn:a', 'urn:d', [1, 2])
                                         ])
                            ))
                 )).

test(a_clash_of_unique_names_says_nothing_of_others, fail) :-
    with([ c1 subclass_of s value d, d instance_of s some at_most(1, inverse(s), c2), closed(d, s, [a, c]),
           closed(d, inverse(p), [d])
         ],
         ( forall(dl_instance(_, inverse(p) only not c1 or s some c1), true), dl_related(_, s, _) )).

test(english) :-
    with([], ( dl_text(closed(ann, owns, [rex]), Text), dl_text(ann instance_of owns only one_of([rex]), Text),
               dl_text(closed(ann, owns), Short), sub_string(Short, _, _, 0, "is known")
             )).

test(many_lists_at_once) :-
    findall(closed(a, p, [Filler, b]), ( between(1, 30000, N), atom_concat(f, N, Filler) ), Closings),
    with([], \+ dl_entails(Closings)).

test(malformed, Errors = [instantiation_error, type_error(list, x), type_error(_, 3)]) :-
    with([role(p)], maplist([S, E]>>raises(dl_assert(S), E), [closed(_, p), closed(a, p, x), closed(a, p, [3])], Errors)).

:- end_tests(closed_roles).


:- begin_tests(paths).

:- meta_predicate paths(+, 0).

paths(Statements, Goal) :-
    with([functional(p), functional(q), functional(r), functional(s)|Statements], Goal).

test(compose_is_nested_restrictions) :-
    paths([],
          forall(member(Short-Long, [ (compose([p, q]) only c)-(p only q only c), some(compose([p, q]))-(p some some(q)),
                                      at_most(0, compose([p, q]))-(not p some some(q)),
                                      self(compose([p, q]))-same_as([p, q], [])
                                    ]),
                 dl_equivalent(Short, Long))).

test(compose_in_a_goal_passes_unnamed_individuals, Pairs == [a-c, d-e]) :-
    paths([related(a, p, b), related(b, q, c), related(d, compose([p, q]), e)],
          answers(X-Y, dl_related(X, compose([p, q]), Y), Pairs)).

test(an_assertion_makes_the_paths_exist_and_meet) :-
    paths([a instance_of same_as([p, q], [r]), a instance_of r only c],
          ( dl_entails(a instance_of p some q some c),
            answers(I, dl_instance(I, thing), [a]),
            dl_assert(related(a, r, d)),
            answers(X-Z, dl_query(Y^(related(X, p, Y), related(Y, q, Z))), [a-d])
          )).

test(definitions_recognise_and_infer, [Before, After] == [[a, c], [c]]) :-
    paths([ twin equivalent_to same_as([p], [q]), related(a, p, b), related(a, q, b), twin(c), related(c, p, d) ],
          ( answers(X, dl_query(twin(X)), Before),
            dl_related(c, q, d),
            dl_retract(related(a, q, b)),
            answers(X, dl_query(twin(X)), After)
          )).

test(recognition_through_unnamed_individuals) :-
    paths([ c subclass_of p some (r value home) and q some c and r value home, c(a),
            local equivalent_to same_as([p, r], [q, q, r])
          ],
          dl_query(local(a))).

test(recognition_by_cases) :-
    paths([related(a, p, b), a instance_of q value b or r value b],
          ( dl_entails(a instance_of same_as([p], [q]) or same_as([p], [r])),
            dl_truth(a instance_of same_as([p], [q]), unknown)
          )).

test(negation) :-
    paths([a instance_of not same_as([p], [q]), related(a, p, 'urn:x'), related(a, q, 'urn:y')],
          ( dl_entails(different(['urn:x', 'urn:y'])),
            raises(dl_assert(same(['urn:x', 'urn:y'])), dl_inconsistent(_))
          )).

test(paths_that_end_in_values, Is == [a, c, e]) :-
    with([ functional(p), data_role(u), functional(u), functional(v),
           a instance_of same_as([p, u], [v]), related(a, p, b), related(a, v, 5),
           c instance_of p some u some restrict(xsd:integer, [>(6), <(8)]), related(c, v, 7),
           d instance_of p some u some xsd:integer and v some xsd:integer,
           e instance_of same_as([p, u], [v]) and v only xsd:string
         ],
         ( dl_related(b, u, 5),
           dl_entails(e instance_of p some u some xsd:string),
           answers(I, dl_instance(I, same_as([v], [p, u])), Is)
         )).

test(rule_bodies, [Hybrid, Named] == [[a], [b]]) :-
    paths([ a instance_of same_as([p, r], [p, s]), b instance_of same_as([r], [s]), hybrid(h/1), concept(c),
            (h(X) :- related(X, p, Y), Y instance_of same_as([r], [s])),
            (c(Z) :- Z instance_of same_as([s], [r]))
          ],
          ( answers(I, dl_query(h(I)), Hybrid), answers(I, dl_query(c(I)), Named) )).

test(subsumption, Above == [short, twin]) :-
    paths([ twin equivalent_to same_as([p], [q]), short equivalent_to same_as([q], [r]),
            triple equivalent_to same_as([p], [r]) and same_as([r], [q]) and c
          ],
          ( dl_classify,
            answers(C, ( dl_subclass(triple, C), \+ memberchk(C, [c, triple]) ), Above),
            dl_subclass(twin and p some r some c, q some r some c),
            \+ dl_subclass(twin, short),
            \+ dl_satisfiable(twin and p only c and q only not c)
          )).

test(a_defined_name_holds_of_a_filler) :-
    paths([twin equivalent_to same_as([p], [q]), a instance_of t some (twin and p only c)],
          dl_entails(a instance_of t some q some c)).

test(refused_inside_a_restriction,
     forall(member(Goal, [ dl_assert(c subclass_of t some same_as([p], [q])), dl_assert(range(t, same_as([p], [q]))),
                           dl_assert(a instance_of t only not same_as([p], [q])),
                           dl_instance(_, at_most(1, t, same_as([p], [q])))
                         ]))) :-
    paths([], ( raises(Goal, dl_illegal(Reason, _)), sub_string(Reason, _, _, _, "unnamed") )).

test(roles_must_be_functional, Culprits == [a instance_of same_as([p], [t]), t]) :-
    paths([],
          ( raises(dl_assert(a instance_of same_as([p], [t])), dl_illegal(_, Culprits)),
            dl_assert([a instance_of same_as([p], [t]), t subrole_of q])
          )).

test(an_endless_chain_is_undecided) :-
    paths([c equivalent_to same_as([p], [q]), c subclass_of r some c],
          ( raises(dl_assert(c(a)), dl_undecided(_)),
            raises(dl_satisfiable(c), dl_undecided(_)),
            \+ dl_statement(_ instance_of _),
            dl_consistent
          )).

test(rule_containment) :-
    Short = (h(X) :- X instance_of same_as([p], [q])),
    Long = (h(Y) :- related(Y, p, Z), related(Y, q, Z)),
    paths([hybrid(h/1)],
          ( dl_rule_subsumes(Short, Long),
            dl_rule_subsumes(Long, Short),
            \+ dl_rule_subsumes((h(X) :- X instance_of same_as([p], [r])), Short)
          )).

test(reasons, Why == [related(a, p, b), related(a, q, b)]) :-
    paths([related(a, p, b), related(a, q, b), related(a, r, b)], dl_why(a instance_of same_as([p], [q]), Why)).

test(owl_cannot_say_it, Messages = [message(warning, _, _)]) :-
    in_directory(paths([a instance_of same_as([p], [q])], messages(dl_save('out.ofn'), Messages))).

:- end_tests(paths).


:- begin_tests(constructors).

:- dynamic ran/1, threshold/1.

:- dl_constructor(from_to(Least, Most, Role), [macro(at_least(Least, Role) and at_most(Most, Role))]).
:- dl_constructor(each_of(Roles), [expand(existentials(Roles))]).
:- dl_constructor(endless(X), [macro(p some endless(X))]).
:- dl_constructor(heavier(Limit), [recognise(above(Limit)), inconsistent(not_above(Limit))]).
:- dl_constructor(spreads(Role), [infer(spread(Role))]).
:- dl_constructor(reaches(Goal), [recognise(reaches(Goal))]).
:- dl_constructor(calls(Goal), [recognise(calls(Goal))]).
:- dl_constructor(gives(Fact), [infer(gives(Fact))]).
:- dl_constructor(breeds(Role), [infer(breed(Role))]).

existentials(Roles, and(Parts)) :- findall(some(Role), member(Role, Roles), Parts).
above(Limit, I)       :- assertz(ran(I)), dl_related(I, weight, Weight), Weight > Limit.
not_above(Limit, I)   :- dl_closed(I, weight), \+ ( dl_related(I, weight, Weight), Weight > Limit ).
spread(Role, I, J instance_of spreads(Role)) :- dl_related(I, Role, J).
reaches(Goal, I)      :- I == Goal ; dl_related(I, p, J), dl_instance(J, reaches(Goal)).
calls(Goal, _)        :- call(Goal).
gives(Fact, _, Fact).
breed(Role, I, Fact)  :- atom_concat(I, x, J), member(Fact, [related(I, Role, J), J instance_of breeds(Role)]).

runs(Goal, Individuals) :-
    retractall(ran(_)),
    once(Goal),
    findall(I, ran(I), All),
    sort(All, Individuals).

test(macros_are_expanded, Told == (at_least(1, p) and at_most(2, p))) :-
    with([a instance_of from_to(1, 2, p)],
         ( dl_statement(a instance_of Told),
           dl_subclass(each_of([p, q]), some(q)),
           dl_retract(a instance_of from_to(1, 2, p))
         )).

test(an_endless_macro_is_an_error, Error = representation_error(_)) :-
    with([], raises(dl_satisfiable(endless(1)), Error)).

test(three_values, Truths == [true, false, unknown]) :-
    with([functional(weight), related(a, weight, 90), related(b, weight, 50), individual(c)],
         findall(T, ( member(I, [a, b, c]), dl_truth(I instance_of heavier(80), T) ), Truths)).

test(conclusions_feed_all_reasoning, [Xs, Ys] == [[w], [w]]) :-
    with([ related(a, weight, 90), related(w, holds, a), strained equivalent_to holds some heavier(80), hybrid(h/1),
           (h(X) :- related(X, holds, Y), Y instance_of heavier(70))
         ],
         ( answers(I, dl_query(strained(I)), Xs), answers(I, dl_query(h(I)), Ys) )).

test(a_clash_is_minimal, Clash == [functional(weight), a instance_of heavier(80), related(a, weight, 50)]) :-
    with([functional(weight), related(b, weight, 1), a instance_of heavier(80)],
         raises(dl_assert(related(a, weight, 50)), dl_inconsistent(Clash))).

test(only_what_a_change_touches_runs_again, [None, One, Back] == [[], [b], []]) :-
    with([big equivalent_to heavier(80), related(a, weight, 90), individual(b)],
         ( runs(dl_assert(related(a, likes, b)), None),
           runs(dl_assert(related(b, weight, 95)), One),
           runs(answers(I, dl_query(big(I)), [a, b]), Back)
         )).

test(circular_support_does_not_survive, [Before, After] == [[a, b, c], []]) :-
    with([a instance_of spreads(p), related(a, p, b), related(b, p, c), related(c, p, a), spreads(p) subclass_of ill],
         ( answers(I, dl_query(ill(I)), Before),
           dl_retract(a instance_of spreads(p)),
           answers(I, dl_query(ill(I)), After)
         )).

:- dl_constructor(passes(Role), [recognise(passes(Role))]).
passes(Role, I) :- dl_instance(I, source), \+ dl_instance(I, stopped) ; dl_related(J, Role, I), dl_instance(J, passes(Role)).

test(an_assertion_can_leave_only_circular_support, [Before, After] == [[a, b], []]) :-
    with([concept(stopped), a instance_of source, related(a, p, b), related(b, p, a), wet equivalent_to passes(p)],
         ( answers(I, dl_query(wet(I)), Before),
           dl_assert(stopped(a)),
           answers(I, dl_query(wet(I)), After)
         )).

test(conclusions_keep_no_individual_in_existence, Is == [b]) :-
    with([c equivalent_to calls(true), individual(a), individual(b)],
         ( dl_retract(individual(a)), answers(I, dl_instance(I, thing), Is) )).

test(a_concept_that_is_no_longer_told_infers_nothing, [Before, After] == [[a], []]) :-
    dl_constructor(brands(_), [recognise(==(a)), infer([I, Fact]>>member(Fact, [c(I), I instance_of brands(1)]))]),
    with([concept(c), individual(a), d subclass_of brands(1)],
         ( answers(X, dl_query(c(X)), Before),
           dl_retract(d subclass_of _),
           answers(X, dl_query(c(X)), After)
         )).

test(a_concept_of_an_earlier_question_waits_for_the_next, [Asserting, Asking] == [[], [b]]) :-
    with([related(a, weight, 90)],
         ( answers(I, dl_instance(I, heavier(80)), [a]),
           runs(dl_assert(related(b, weight, 95)), Asserting),
           runs(answers(I, dl_instance(I, heavier(80)), [a, b]), Asking)
         )).

test(a_concept_of_an_earlier_question_refuses_nothing) :-
    dl_constructor(odd(_), [recognise(==('urn:a')), inconsistent(\==('urn:a'))]),
    with([individual('urn:a'), individual(b), individual(c)],
         ( answers(I, dl_instance(I, odd(1)), ['urn:a']), dl_assert('urn:a' instance_of one_of([b, c])) )).

test(plain_goals_of_rules_that_feed_back_are_followed, [Before, After] == [[], [a]]) :-
    retractall(threshold(_)),
    with([individual(a), concept(alarmed), (alarmed(a) :- threshold(_)), c equivalent_to calls(dl_query(alarmed(a)))],
         ( answers(I, dl_query(c(I)), Before),
           assertz(threshold(1)),
           answers(I, dl_query(c(I)), After)
         )).

test(inferred_facts_are_not_told, Told == [a]) :-
    with([a instance_of spreads(p), related(a, p, b)], answers(I, dl_statement(I instance_of _), Told)).

test(a_fact_that_is_also_told_stays) :-
    with([concept(c), a instance_of gives(c(b))],
         ( dl_assert(c(b)), dl_retract(a instance_of gives(_)), dl_query(c(b)) )).

test(a_procedure_may_ask_about_its_own_concept, Is == [a, b, c]) :-
    with([related(a, p, b), related(b, p, c), related(d, p, d)], answers(I, dl_instance(I, reaches(c)), Is)).

test(exceptions_pass, Ball == oops) :-
    with([concept(c), c(a)],
         ( catch(dl_assert(a instance_of calls(throw(oops))), Ball, true),
           catch(dl_instance(_, calls(throw(oops))), Ball, true),
           answers(C, dl_statement(a instance_of C), [c]),
           dl_query(c(a))
         )).

test(time_limits_stop_a_procedure) :-
    with([individual(a)],
         ( catch(call_with_time_limit(0.05, dl_instance(_, calls((repeat, fail)))), time_limit_exceeded, true),
           dl_consistent
         )).

test(a_procedure_cannot_change_anything, forall(member(Goal, [dl_assert(individual(b)), dl_retract(individual(a))]))) :-
    with([individual(a)], raises(dl_instance(_, calls(Goal)), permission_error(modify, knowledge_base, _))).

test(only_facts_are_inferred, Error = dl_illegal(_, [c subclass_of d])) :-
    with([], raises(dl_assert(a instance_of gives(c subclass_of d)), Error)).

test(endless_inference_is_undecided, Error = dl_undecided(_)) :-
    with([], raises(dl_assert(a instance_of breeds(p)), Error)).

test(plain_goals_of_rules_are_followed, [Before, After] == [[], [a]]) :-
    retractall(threshold(_)),
    with([hybrid(alarm/0), (alarm :- threshold(_)), individual(a), c equivalent_to calls(dl_query(alarm))],
         ( answers(I, dl_query(c(I)), Before),
           assertz(threshold(1)),
           answers(I, dl_query(c(I)), After)
         )).

test(a_new_definition_takes_effect, [Before, After] == [[a], [b]]) :-
    dl_constructor(chosen(_), [recognise(==(a))]),
    with([individual(a), individual(b), c equivalent_to chosen(1)],
         ( answers(I, dl_query(c(I)), Before),
           dl_constructor(chosen(_), [recognise(==(b))]),
           answers(I, dl_query(c(I)), After)
         )).

test(rules_are_compared_with_the_concept_as_a_name) :-
    with([hybrid(h/1), big equivalent_to heavier(80), related(a, weight, 90)],
         ( dl_rule_subsumes((h(X) :- big(X)), (h(Y) :- Y instance_of heavier(80))),
           \+ dl_rule_subsumes((h(X) :- big(X)), (h(Y) :- Y instance_of heavier(90)))
         )).

test(english, Text == "ann is heavier(80)") :-
    with([], dl_text(ann instance_of heavier(80), Text)).

test(malformed, Errors = [ type_error(concept, unheard_of(1)), instantiation_error, type_error(compound, atom),
                           permission_error(define, reserved_form, (some)/2), domain_error(constructor_part, x),
                           domain_error(macro_alone, _)
                         ]) :-
    with([], maplist(raises, [ dl_satisfiable(unheard_of(1)), dl_satisfiable(heavier(_)), dl_constructor(atom, []),
                               dl_constructor(_ some _, []), dl_constructor(k(_), [x]),
                               dl_constructor(k(_), [macro(c), among(c)])
                             ], Errors)).

:- end_tests(constructors).
