:- module(carin_protocol,
          [ write_protocol/2            % +File, :Options
          ]).
:- set_module(base(system)).
:- use_module(display).
:- use_module(english).
:- use_module(graphviz).
:- use_module(output).
:- use_module(pictures).
:- use_module(plan).
:- use_module(unfold, [advice/4]).
:- autoload(protocol_html, [html_page/3]).
:- autoload(protocol_markdown, [markdown_page/3]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [member/2, nth1/3]).
:- autoload(library(option), [option/3]).

:- meta_predicate write_protocol(+, :).

/** <module> A plan, written out

This module says what the protocol has, in plain text. protocol_html.pl and protocol_markdown.pl lay it out, and keep
that text from being read as markup:

  | protocol(Title, Summary, Entries, Advice)                           | Advice has advice(Instruction, Rule)   |
  | entry(Number, Heading, Status, StatusText, Lines-Notes, Intentions) | Status is that of step_status/2        |
  | intention(Text, Lines, Reasons)                                     | Lines say what keeps it from being met |
  | reason(Lead, Text, Rules)                                           | a rule is rule(Caption, Source)        |
*/

%!  write_protocol(+File, :Options) is det.
%
%   See dl_protocol/2.

write_protocol(Spec, Qualified) :-
    strip_module(Qualified, Module, Options),
    must_be(list(nonvar), Options),
    output_format(Spec, File, Extension),
    (   memberchk(Extension-Format, [md-markdown, markdown-markdown, html-html, htm-html])
    ->  true
    ;   domain_error(oneof([md, html]), Extension)
    ),
    option(title(Title), Options, "Protocol"),
    must_be(text, Title),
    text_to_string(Title, Heading),
    plan(Options, Steps, Order),
    findall(Entry, ( nth1(N, Steps, Step), entry(N, Step, Order, Entry) ), Entries),
    findall(Advice, ( member(advice(Goal, Open), Options), untaken(Module:Goal, Open, Advice) ), Untaken),
    summary(Entries, Summary),
    picture(Options, Steps, Order, Picture),
    write_page(Format, protocol(Heading, Summary, Entries, Untaken), Picture, File).

picture(Options, Steps, Order, Picture) :-
    option(picture(Wanted), Options, true),
    must_be(boolean, Wanted),
    (   ( Wanted == false ; Steps == [] )
    ->  Picture = none
    ;   has_graphviz
    ->  plan_dot(Steps, Order, Dot),
        render(Dot, svg, Bytes),
        string_codes(Bytes, Codes),
        string_bytes(Text, Codes, utf8),
        Picture = svg(Text)
    ;   print_message(warning, error(existence_error(dl_graphviz, dot), _)),
        Picture = none
    ).

write_page(html, Protocol, Picture, File) :-
    html_page(Protocol, Picture, Page),
    write_whole(File, utf8, Page).
write_page(markdown, Protocol, none, File) :-
    !,
    markdown_page(Protocol, none, Page),
    write_whole(File, utf8, Page).
write_page(markdown, Protocol, svg(Text), File) :-
    atom_concat(File, '.svg', PictureFile),
    file_base_name(PictureFile, Link),
    markdown_page(Protocol, link(Link), Page),
    write_whole(File, utf8, Page),
    write_whole(PictureFile, utf8, Text).

summary(Entries, Summary) :-
    length(Entries, Total),
    findall(Part,
            ( member(Status, [given, complies, unchosen, open, violates]),
              aggregate_all(count, member(entry(_, _, Status, _, _, _), Entries), Count),
              Count > 0,
              memberchk(Status-Words, [ given-"planned", complies-"chosen on advice", unchosen-"still to be chosen",
                                        open-"not known to comply", violates-"in violation"
                                      ]),
              format(string(Part), '~D ~s', [Count, Words])
            ),
            Parts),
    atomic_list_concat(Parts, ', ', List),
    (   Total =:= 0
    ->  Summary = "The plan has no steps."
    ;   ( Total =:= 1 -> Noun = step ; Noun = steps ),
        format(string(Summary), '~D ~w: ~w.', [Total, Noun, List])
    ).

entry(N, Step, Order, entry(N, Heading, Status, StatusText, Lines-Notes, Intentions)) :-
    Step = step(Name, Gist, _, Told),
    step_status(Step, Status),
    ( Status == unchosen -> Words = Gist ; individual_text(Name, Words) ),
    capitalised(Words, Heading),
    status_text(Status, StatusText),
    findall(Line, facts_line(Step, Line), Lines),
    findall(Note, ( order_line(N, Order, Note) ; placeholder_line(Step, Note) ), Notes),
    maplist(intention, Told, Intentions).

placeholder_line(step(Name, _, _, Intentions), Line) :-
    memberchk(intention(Name, _, unchosen), Intentions),
    term_text(Name, [], Text),
    format(string(Line), 'The placeholder is ~s.', [Text]).

facts_line(step(_, _, Facts, _), Line) :-
    Facts \== [],
    english_sentence(and([thing|Facts]), Line).

order_line(N, Order, Line) :-
    setof(Earlier, member(Earlier-N, Order), Numbers),
    atomic_list_concat(Numbers, ', ', List),
    ( Numbers = [_] -> Noun = step ; Noun = steps ),
    ( member(Earlier, Numbers), Earlier > N -> Remark = " The order has a cycle." ; Remark = "" ),
    format(string(Line), 'After ~w ~w.~s', [Noun, List, Remark]).

intention(intention(Placeholder, Concept, Verdict), intention(Text, Lines, Reasons)) :-
    english_sentence(Concept, Text),
    findall(Line, verdict_line(Verdict, Line), Lines),
    findall(Reason, ( asker(Placeholder, Asker), reason(Asker, Reason) ), Reasons).

verdict_line(open(Missing), Line) :-
    member(Statement, Missing),
    english(Statement, Text),
    format(string(Line), 'It is not known that ~s.', [Text]).
verdict_line(violates(Clash), Line) :-
    english(Clash, Text),
    format(string(Line), 'These cannot all hold: ~s.', [Text]).

reason(Asker, reason(Lead, Text, Rules)) :-
    Asker =.. [How, Goal, Clauses],
    (   How == answered
    ->  Lead = "Answers"
    ;   Clauses == []
    ->  Lead = "Was asked for, by a rule that no longer applies"
    ;   Lead = "Asked for so that"
    ),
    english(user:Goal, Words),
    string_concat(Words, ".", Text),
    maplist(source, Clauses, Rules).

source(Clause, rule(Caption, Source)) :-
    clause_text(Clause, Source),
    (   clause_place(Clause, File:Line)
    ->  file_base_name(File, Base),
        format(string(Caption), 'The rule at ~w:~d', [Base, Line])
    ;   Caption = "The rule"
    ).

untaken(Module:Goal, Open, advice(Instruction, Rule)) :-
    advice(Module:Goal, Open, Residue, grounds(Clause, _)),
    english_sentence(Module:Residue, Instruction),
    source(Clause, Rule).
