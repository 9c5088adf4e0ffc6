:- module(carin_protocol,
          [ write_protocol/2            % +File, :Options
          ]).
:- set_module(base(system)).
:- use_module(graphviz).
:- use_module(pictures).
:- use_module(plan).
:- use_module(plan_findings).
:- use_module(plan_scope).
:- use_module('../advisor/guidelines', [prohibition/2, properties/2]).
:- use_module('../advisor/placeholders', [chosen/2, placeholder_intention/2]).
:- use_module('../advisor/violations', [without/2]).
:- use_module('../english/english').
:- use_module('../files/output').
:- use_module('../kb/display').
:- use_module('../kb/statements', [is_told/1]).
:- autoload(protocol_html, [html_page/3]).
:- autoload(protocol_markdown, [markdown_page/3]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- autoload(library(apply), [maplist/3]).
:- autoload(library(error), [domain_error/2, must_be/2]).
:- autoload(library(lists), [member/2, nth1/3]).
:- autoload(library(option), [option/2, option/3]).
:- autoload(library(pairs), [pairs_keys/2]).
:- autoload(library(terms), [mapsubterms/3]).

:- meta_predicate write_protocol(+, :).

/** <module> A plan, written out

This module says what the protocol has, in plain text. protocol_html.pl and protocol_markdown.pl lay it out, and keep
that text from being read as markup:

  | protocol(Title, Summary, Broken, Overrides, Entries, Advice)        | Summary is a list of sentences         |
  | card(Heading, Status, Label, Lines, Notes)                          | each of Broken and of Overrides        |
  | entry(Number, Heading, Status, StatusText, Lines-Notes, Intentions) | Status is that of step_status/2, and   |
  |                                                                     | a line is fact(Text) or problem(Text)  |
  | intention(Text, Lines, Reasons)                                     | Lines say what keeps it from being met |
  | reason(Lead, Text, Rules)                                           | a rule is rule(Caption, Source)        |
  | advice(Instruction, Rules)                                          | each of Advice                         |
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
    plan_scope(Options, Scope),
    title(Scope, Options, Title),
    involvement(Scope, Involved),
    plan(Scope, Options, Involved, Steps, Order),
    findall(Card, ( member(Finding-_, Involved), \+ is_overridden(Finding), broken(Steps, Finding, Card) ), Broken),
    overrides(Scope, Overridden),
    maplist(override(Steps, Involved), Overridden, Overrides),
    findall(Entry, ( nth1(N, Steps, Step), entry(N, Step, Order, Entry) ), Entries),
    needs(Scope, Module:Options, Needs),
    maplist(untaken(Module), Needs, Untaken),
    findall(Line, ( verdict(Involved, Line) ; summary(Entries, Line) ; mixture_text(Scope, Line) ), Summary),
    picture(Options, Steps, Order, Picture),
    write_page(Format, protocol(Title, Summary, Broken, Overrides, Entries, Untaken), Picture, File).

title(Scope, Options, Title) :-
    (   option(title(Text), Options)
    ->  must_be(text, Text),
        text_to_string(Text, Title)
    ;   scope_subject(Scope, Subject)
    ->  individual_text(Subject, Name),
        string_concat("Protocol for ", Name, Title)
    ;   Title = "Protocol"
    ).

picture(Options, Steps, Order, Picture) :-
    option(picture(Wanted), Options, true),
    must_be(boolean, Wanted),
    (   ( Wanted == false ; Order == [] )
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

verdict(Involved, Text) :-
    \+ \+ prohibition(_, _),
    pairs_keys(Involved, Findings),
    findings_summary(Findings, Text).

broken(Steps, Finding, card(Heading, Status, Label, Lines, [Note])) :-
    ( ( Finding = undecided(_, _) ; Finding = violation(_, possible(_)) ) -> Status = doubtful ; Status = broken ),
    arg(1, Finding, Goal),
    card_heading(Goal, Heading),
    finding_heading(Finding, Label),
    findall(Line, finding_line(Steps, Finding, Line), Lines),
    goal_line(Goal, Note).

override(Steps, Involved, Goal-Reason, card(Heading, overridden, Label, [Because|Lines], [Note])) :-
    findall(Finding,
            ( member(Finding-_, Involved), Finding = violation(Instance, overridden(Reason)), covers(Goal, Instance) ),
            Findings),
    (   Findings = [First|_]
    ->  finding_heading(First, Label)
    ;   \+ \+ prohibition(Goal, _)
    ->  Label = "Overridden, and not broken now"
    ;   Label = "Advice, declined"
    ),
    card_heading(Goal, Heading),
    format(string(Because), 'Reason: ~w', [Reason]),
    findall(Line,
            (   Findings == []
            ->  properties(Goal, Properties),
                memberchk(text(Text), Properties),
                sentence(Text, Line)
            ;   member(Finding, Findings),
                finding_line(Steps, Finding, Line)
            ),
            Lines),
    goal_line(Goal, Note).

% What was accepted of a placeholder is accepted of what is chosen for it.
covers(Pattern, Instance) :-
    mapsubterms(individual_for, Pattern, Chosen),
    ( subsumes_term(Pattern, Instance) -> true ; subsumes_term(Chosen, Instance) ).

individual_for(Placeholder, Individual) :-
    atom(Placeholder),
    placeholder_intention(Placeholder, _),
    chosen(Placeholder, Individual).

card_heading(Goal, Heading) :-
    guideline_text(Goal, Text),
    capitalised(Text, Heading).

finding_line(_, Finding, Line) :-
    finding_text(Finding, Line).
finding_line(Steps, Finding, Line) :-
    nth1(N, Steps, step(Name, Gist, _, _, Findings)),
    memberchk(Finding-certain, Findings),
    individual_text(Name, Words),
    format(string(Line), 'Step ~d takes part: ~s, ~s.', [N, Words, Gist]).

goal_line(Goal, Line) :-
    term_text(Goal, [], Written),
    ( source_text(Goal, Source) -> string_concat(Source, " ", Start) ; Start = "" ),
    format(string(Line), '~sThe goal is ~s.', [Start, Written]).

summary(Entries, Summary) :-
    length(Entries, Total),
    findall(Part,
            ( member(Status, [broken, doubtful, overridden, given, complies, unchosen, open, violates]),
              aggregate_all(count, member(entry(_, _, Status, _, _, _), Entries), Count),
              Count > 0,
              memberchk(Status-Words, [ given-"planned", complies-"chosen on advice", unchosen-"still to be chosen",
                                        open-"not known to comply", violates-"not as intended",
                                        broken-"in a violation", doubtful-"perhaps in a violation",
                                        overridden-"in an overridden violation"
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
    Step = step(Name, Gist, _, Told, Findings),
    step_status(Step, Status),
    ( memberchk(intention(Name, _, unchosen), Told) -> Words = Gist ; individual_text(Name, Words) ),
    capitalised(Words, Heading),
    status_text(Step, StatusText),
    findall(Line, ( facts_line(Step, Line) ; harm_line(Findings, Line) ), Lines),
    findall(Note, ( order_line(N, Order, Note) ; placeholder_line(Step, Note) ), Notes),
    maplist(intention(Name), Told, Intentions).

placeholder_line(step(Name, _, _, Intentions, _), Line) :-
    memberchk(intention(Name, _, unchosen), Intentions),
    term_text(Name, [], Text),
    format(string(Line), 'The placeholder is ~s.', [Text]).

harm_line(Findings, problem(Line)) :-
    member(Finding-certain, Findings),
    finding_heading(Finding, Heading),
    arg(1, Finding, Goal),
    guideline_text(Goal, Text),
    format(string(Line), '~s: ~s.', [Heading, Text]).

facts_line(step(_, _, Facts, _, _), fact(Line)) :-
    Facts \== [],
    english_sentence(and([thing|Facts]), Line).

order_line(N, Order, Line) :-
    setof(Earlier, member(Earlier-N, Order), Numbers),
    atomic_list_concat(Numbers, ', ', List),
    ( Numbers = [_] -> Noun = step ; Noun = steps ),
    ( member(Earlier, Numbers), Earlier > N -> Remark = " The order has a cycle." ; Remark = "" ),
    format(string(Line), 'After ~w ~w.~s', [Noun, List, Remark]).

intention(Step, intention(Placeholder, Concept, Verdict), intention(Text, Lines, Reasons)) :-
    english_sentence(Concept, Text),
    findall(Line, ( verdict_line(Verdict, Line) ; avoid_line(Step, Placeholder, Line) ), Lines),
    findall(Reason, ( asker(Placeholder, Asker), reason(Asker, Reason) ), Reasons).

% A class that was chosen is judged as it was before that.
avoid_line(Step, Placeholder, Line) :-
    \+ \+ prohibition(_, _),
    findall(Concept, is_told(instance_of(Step, Concept)), Concepts),
    ( Step == Placeholder -> Gone = [], Told = [] ; Gone = [Step], Told = Concepts ),
    decidedly(without(Gone, class_text(Placeholder, Told, Text)), Outcome),
    ( Outcome == true -> Line = Text ; Line = "It is undecided what the choice must avoid." ).

verdict_line(open(Missing), Line) :-
    member(Statement, Missing),
    english(Statement, Text),
    format(string(Line), 'It is not known that ~s.', [Text]).
verdict_line(violates(Clash), Line) :-
    english(Clash, Text),
    format(string(Line), 'These cannot all hold: ~s.', [Text]).

reason(Asker, reason(Lead, Text, Rules)) :-
    Asker =.. [How, Goal, Clauses],
    mapsubterms(individual_for, Goal, Met),
    (   How == clears
    ->  Lead = "Asked for so as not to break",
        guideline_text(Met, Words)
    ;   english(user:Met, Words),
        (   How == answered
        ->  Lead = "Answers"
        ;   Clauses == []
        ->  Lead = "Was asked for, by a rule that no longer applies"
        ;   Lead = "Asked for so that"
        )
    ),
    string_concat(Words, ".", Text),
    maplist(source, Clauses, Rules).

source(Clause, rule(Caption, Source)) :-
    clause_text(Clause, Source),
    (   clause_place(Clause, File:Line)
    ->  file_base_name(File, Base),
        format(string(Caption), 'The rule at ~w:~d', [Base, Line])
    ;   Caption = "The rule"
    ).

untaken(Module, Need, advice(Text, Rules)) :-
    (   Need = advice(Residue, _, grounds(Clause, _))
    ->  english_sentence(Module:Residue, Instruction),
        Residue = (Goal :- _),
        cited(Goal, Instruction, Text),
        maplist(source, [Clause], Rules)
    ;   finding_text(Need, Text),
        Rules = []
    ).
