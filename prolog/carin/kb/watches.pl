:- module(carin_watches,
          [ watch/3,                    % +Concept, :Handler, -Watch
            unwatch/1,                  % +Watch
            deliver/1                   % +KB
          ]).
:- set_module(base(system)).
:- use_module(engine).
:- autoload(library(error), [existence_error/2, must_be/2]).

/** <module> Alerts when individuals enter and leave concepts

A commit leaves news in the engine. One thread at a time hands out the news
of a knowledge base, so its alerts come in order, and a handler that makes a
change is not called within itself.
*/

:- meta_predicate watch(+, 2, -).

:- dynamic
    watching/3,                         % Number, KB, Handler
    delivering/1.                       % KB
:- volatile watching/3, delivering/1.

%!  watch(+Concept, :Handler, -Watch) is det.
%!  unwatch(+Watch) is det.
%
%   See dl_watch/3.

watch(Concept, Handler, Watch) :-
    must_be(var, Watch),
    strip_module(Handler, _, Plain),
    must_be(callable, Plain),
    current_kb(KB),
    flag(carin_watches, Number, Number+1),
    setup_call_catcher_cleanup(assertz(watching(Number, KB, Handler)),
                               carin_engine:kb_watch(KB, Number, Concept),
                               Outcome,
                               ( Outcome == exit -> true ; retractall(watching(Number, _, _)) )),
    Watch = watch(Number).

unwatch(Watch) :-
    must_be(ground, Watch),
    (   Watch = watch(Number),
        retract(watching(Number, KB, _))
    ->  carin_engine:kb_unwatch(KB, Number)
    ;   existence_error(watch, Watch)
    ).

carin_engine:after_close(KB) :-
    retractall(watching(_, KB, _)).

%!  deliver(+KB) is det.
%
%   Calls the handlers for what has been committed, unless that is being done
%   already. Whoever does it looks again afterwards, so nothing is left over.

deliver(KB) :-
    (   once(watching(_, KB, _)),
        has_news(KB),
        setup_call_cleanup(claim(KB), drain(KB), retractall(delivering(KB)))
    ->  deliver(KB)
    ;   true
    ).

has_news(KB) :-
    catch(carin_engine:kb_has_news(KB), error(existence_error(knowledge_base, _), _), fail).

claim(KB) :-
    with_mutex(carin_watches, ( \+ delivering(KB), assertz(delivering(KB)) )).

%   The change stands whatever goes wrong here, so errors are only printed.

drain(KB) :-
    repeat,
    (   has_news(KB)
    ->  catch(alert(KB), error(Formal, Context), print_message(warning, error(Formal, Context))),
        fail
    ;   !
    ).

alert(KB) :-
    carin_engine:kb_next_alert(KB, Number, Event, Individual),
    watching(Number, KB, Handler),
    with_kb(KB, call(Handler, Event, Individual)),
    !.
