:- use_module(library(plunit)).
:- use_module(library(carin)).
:- use_module(library(carin/advisor/candidates), [labelled_candidate/4]).
:- use_module(library(carin/advisor/consequences), [must_avoid/2]).
:- use_module(library(carin/advisor/guidelines), [changeable/1, properties/2]).
:- use_module(library(carin/advisor/violations), [unbound_near/2]).
:- use_module(support).

/*  Prohibitions, requirements, consequences and candidates. The medicine is an illustration.
*/

:- begin_tests(safety).

:- meta_predicate review(0).

review(Goal) :-
    with([ concept(prescription), concept(in_pain), concept(renal), concept(frail), role(takes), role(gives),
           data_role(dose), functional(dose), hybrid(start/3), hybrid(stop/3),
           nsaid subclass_of analgesic, naproxen subclass_of nsaid, opioid subclass_of analgesic,
           morphine subclass_of opioid, paracetamol subclass_of analgesic, senna subclass_of laxative,
           absurd subclass_of analgesic and not analgesic,
           annotation(paracetamol, skos:altLabel, "Acetaminophen"),
           ann instance_of in_pain and renal and frail, bob instance_of in_pain,
           (start(pain, P, M) :- in_pain(P), takes(P, M), prescription(M), gives(M, D), analgesic(D)),
           (start(bowel, P, M) :- takes(P, O), gives(O, X), opioid(X), takes(P, M), gives(M, D), laxative(D)),
           (stop(kidneys, P, M) :- renal(P), takes(P, M), gives(M, D), nsaid(D)),
           (stop(falls, P, M) :- frail(P), takes(P, M), gives(M, D), opioid(D)),
           (stop(bowel, P, M) :- takes(P, M), gives(M, D), opioid(D), \+ ( takes(P, N), gives(N, E), laxative(E) )),
           (stop(dose, P, M) :- takes(P, M), dose(M, V), V > 100)
         ],
         ( dl_require(start(_, _, Open), [Open]),
           dl_prohibit(stop(_, _, _), [severity(minor), source("a list")]),
           dl_prohibit(stop(kidneys, _, _), [severity(major), text("It harms the kidneys")]),
           Goal
         )).

advised(Criterion, Patient, Placeholder) :-
    once(dl_need(start(Criterion, Patient, Placeholder), Rule)),
    dl_apply([accept(Rule)]).

on(Patient, Name, Kind) :-
    dl_assert([takes(Patient, Name), Name instance_of prescription and gives some Kind]).

test(specific_declaration_refines, Properties == [severity(major), source("a list"), text("It harms the kidneys")]) :-
    review(properties(stop(kidneys, ann, rx), Properties)).

test(gravest_first_and_once, Found == [kidneys-present, bowel-present, falls-present]) :-
    review(( on(ann, a, morphine), on(ann, b, naproxen), findall(C-S, dl_violation(stop(C, _, _), S), Found) )).

test(one_name_for_an_individual, Effects-Needs =@= [clears(stop(kidneys, ann, a)), needs(start(pain, ann, _))]-1) :-
    review(( on(ann, a, naproxen),
             dl_assert([same([ann, 'urn:ann']), same([a, 'urn:a'])]),
             dl_consequences([retract(takes(ann, a))], Effects),
             dl_retract(takes(ann, a)),
             aggregate_all(count, ( dl_need(start(_, Patient, _), _), Patient \== bob ), Needs)
           )).

test(an_override_of_the_placeholder_counts_in_the_order) :-
    review(( advised(pain, ann, P),
             dl_override(stop(kidneys, ann, P), "brief"),
             findall(Name, dl_candidate(P, Name, _), Names),
             once(( append(_, [naproxen|Later], Names), memberchk(morphine, Later) ))
           )).

class([a1 or a2 subclass_of a0]).
class([a0 equivalent_to a3, a1 subclass_of a3]).
class([a1 equivalent_to a0 and takes some thing]).

test(a_class_comes_after_a_substance, forall(class(Axioms))) :-
    review(( dl_assert([a0 subclass_of analgesic|Axioms]),
             advised(pain, bob, P),
             findall(Name, dl_candidate(P, Name, _), Names),
             once(( append(_, [paracetamol|Later], Names), memberchk(a0, Later) ))
           )).

% The equality rests on the placeholder's own statement.
test(an_inferred_equality_chooses_nothing, Statuses == [pending]) :-
    review(( on(bob, a, morphine),
             dl_assert([ takes(bob, b), bob instance_of at_most(1, takes, spare), b instance_of spare,
                         placeholder(p, spare and inverse(takes) value bob and gives some laxative)
                       ]),
             findall(S, dl_violation(stop(bowel, bob, _), S), Statuses)
           )).

test(planned_remedy_is_pending, Statuses == [pending]) :-
    review(( on(bob, a, morphine), advised(bowel, bob, _), findall(S, dl_violation(stop(_, bob, _), S), Statuses) )).

test(override_follows_the_choice, Before-After == [foreseen]-[overridden("brief")]) :-
    review(( dl_accept((start(pain, ann, M) :- takes(ann, M), gives(M, D), D instance_of nsaid)),
             findall(S, dl_violation(_, S), Before),
             dl_override(stop(kidneys, ann, M), "brief"),
             assertion(( dl_candidate(M, naproxen, Effects), \+ memberchk(raises(_), Effects) )),
             dl_apply([choose(M, naproxen)]),
             findall(S, dl_violation(_, S), After)
           )).

test(only_near_placeholders_are_left_out, Near == [Anns]) :-
    review(( advised(pain, ann, Anns), advised(pain, bob, _), unbound_near(stop(_, ann, _), Near) )).

test(replacing_a_drug, Effects =@= [ raises(stop(bowel, ann, b)), raises(stop(falls, ann, b)),
                                     clears(stop(kidneys, ann, a)), needs(start(bowel, ann, _)) ]) :-
    review(( on(ann, a, naproxen),
             Morphine = [takes(ann, b), b instance_of prescription and gives some morphine],
             dl_consequences([retract(takes(ann, a)), assert(Morphine)], Effects),
             assertion(dl_statement(takes(ann, a)))
           )).

test(an_axiom_affects_everyone, Effects == [raises(stop(kidneys, bob, a))]) :-
    review(( on(bob, a, naproxen), dl_consequences([assert(in_pain subclass_of renal)], Effects) )).

test(a_used_intention_is_an_axiom, Effects == [raises(stop(kidneys, bob, b))]) :-
    review(( advised(pain, ann, M),
             on(bob, b, naproxen),
             dl_consequences([assert(takes(ann, b))], _),
             dl_statement(placeholder(M, Intention)),
             dl_assert(Intention subclass_of inverse(takes) only renal),
             dl_consequences([assert(takes(ann, b))], All),
             include([raises(stop(_, P, _))]>>(P == bob), All, Effects)
           )).

test(changes_are_all_or_none) :-
    review(( \+ dl_apply([assert(renal(bob)), retract(frail(bob))]), \+ dl_query(renal(bob)) )).

test(set_replaces_a_value, Effects == [clears(stop(dose, bob, a))]) :-
    review(( on(bob, a, paracetamol), dl_assert(dose(a, 500)),
             dl_consequences([set(dose(a, 500), restrict(xsd:integer, [=<(100)]))], Effects)
           )).

test(one_major_is_worse_than_two_minor, Names == [paracetamol, analgesic, morphine, opioid, naproxen, nsaid]) :-
    review(( advised(pain, ann, M), findall(Name, dl_candidate(M, Name, _), Names) )).

test(most_general_kinds_to_avoid,
     Kinds == [avoid(nsaid, [stop(kidneys, ann, M)]), avoid(opioid, [stop(bowel, ann, M), stop(falls, ann, M)])]) :-
    review(( advised(pain, ann, M), must_avoid(M, Kinds) )).

test(found_by_synonym, Names == [paracetamol]) :-
    review(( advised(pain, ann, M), findall(Name, labelled_candidate(M, "ACETAMIN", Name, _), Names) )).

test(a_kind_that_does_not_fit_is_refused) :-
    review(( advised(pain, ann, M), raises(dl_apply([choose(M, senna)]), dl_noncompliant(open(_))) )).

test(linked_placeholders_are_chosen_in_turn, Names == [ct, scan]) :-
    with([ concept(step), role(before), hybrid(planned/3), day instance_of step,
           ct subclass_of scan, pill subclass_of step,
           (planned(S, A, B) :- step(S), scan(A), before(A, B), step(B), before(B, S))
         ],
         ( dl_advice(planned(day, First, Second), [First, Second], Rule),
           dl_accept(Rule),
           findall(Name, dl_candidate(First, Name, _), Names),
           dl_apply([choose(First, ct), choose(Second, pill)]),
           dl_complies(ct_1, First, complies)
         )).

test(kind_and_place_comply_together, Names == [oil, remedy]) :-
    with([ role(takes), hybrid(treated/2), ann instance_of ill, oil and inverse(takes) some thing subclass_of remedy,
           (treated(P, M) :- ill(P), takes(P, M), remedy(M))
         ],
         ( dl_advice(treated(ann, New), [New], Rule),
           dl_accept(Rule),
           answers(Name, dl_candidate(New, Name, _), Names)
         )).

test(advice_leaves_the_rules_complete, Found == []) :-
    review(( dl_assert((stop(twice, P, M) :- takes(P, M), takes(P, N), different([M, N]))),
             advised(pain, ann, _),
             dl_check(Findings),
             findall(Rule, member(finding(incomplete(Rule), _), Findings), Found)
           )).

test(bad_input, forall(member(Goal-Error,
                              [ dl_prohibit(renal(_))-existence_error(hybrid_predicate, renal/1),
                                dl_prohibit(stop(_, _, _), [severity(fatal)])-domain_error(oneof(_), fatal),
                                dl_prohibit(stop(_, _, _), [colour(red)])-domain_error(dl_property, _),
                                dl_require(start(_, _, _), [_])-domain_error(variables_of(_), _),
                                dl_changeable(took(_, _))-existence_error(dl_predicate, took/2),
                                dl_override(stop(_, _, _), " ")-domain_error(non_empty_text, _),
                                dl_violation(stopp(_, _, _), _)-existence_error(hybrid_predicate, stopp/3),
                                dl_apply([stop(a)])-domain_error(dl_change, _),
                                dl_apply([set(takes(ann, a), xsd:integer)])-domain_error(data_fact, _)
                              ]))) :-
    review(raises(Goal, Error)).

test(an_annotation_calls_no_prolog) :-
    review(( dl_assert(annotation(halt, 'urn:carin:safety#prohibit', "prohibit(throw(called), [])")),
             raises(dl_violation(_, _), existence_error(hybrid_predicate, throw/1))
           )).

test(directives_belong_to_their_file, Before-After == [stop(a)-overridden("known")]-[]) :-
    in_directory(( dl_assert([concept(bad), role(takes), hybrid(stop/1), a instance_of bad, (stop(X) :- bad(X))]),
                   write_file('rules.pl', [ ':- use_module(library(carin)).', ':- dl_prohibit(stop(_)).',
                                            ':- dl_override(stop(a), "known"), dl_changeable(takes(_, _)).' ]),
                   load_files(safety_rules:rules, []),
                   findall(G-S, dl_violation(G, S), Before),
                   assertion(changeable(related(_, takes, _))),
                   unload_file(rules),
                   findall(G-S, dl_violation(G, S), After)
                 )).

test(a_snapshot_covers_an_override, Patients == [ann, bob]) :-
    review(( dl_snapshot(( dl_override(start(_, ann, _), "declined"), \+ dl_need(start(_, ann, _), _) )),
             answers(P, dl_need(start(_, P, _), _), Patients)
           )).

:- end_tests(safety).
