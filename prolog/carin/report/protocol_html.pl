:- module(carin_protocol_html,
          [ html_page/3                 % +Protocol, +Picture, -String
          ]).
:- set_module(base(system)).
:- use_module(library(http/html_write)).
:- autoload(library(apply), [foldl/4]).
:- autoload(library(readutil), [read_file_to_string/3]).

/** <module> The protocol as one HTML page

The page has no script and refers to no other file, and its policy tells the browser so.
*/

%!  html_page(+Protocol, +Picture, -String) is det.
%
%   Picture is `none` or svg(Text).

html_page(Protocol, Picture, String) :-
    phrase(document(Protocol, Picture), Tokens),
    with_output_to(string(String), ( writeln('<!DOCTYPE html>'), print_html(Tokens) )).

% Read when this file is compiled, so that a saved state has it.
term_expansion(style_sheet, style_sheet(Text)) :-
    prolog_load_context(directory, Directory),
    atom_concat(Directory, '/protocol.css', File),
    read_file_to_string(File, Text, []).

style_sheet.

document(protocol(Title, Summary, Broken, Overrides, Entries, Advice), Picture) -->
    { style_sheet(Style) },
    html(html(lang(en),
              [ head([ meta(charset('utf-8')),
                       meta([name(viewport), content('width=device-width, initial-scale=1')]),
                       meta([ 'http-equiv'('Content-Security-Policy'),
                              content('default-src \'none\'; style-src \'unsafe-inline\'')
                            ]),
                       title(Title),
                       style(\[Style])
                     ]),
                body(main([ header([h1(Title), \foldl(paragraph(summary), Summary)]),
                            \cards('What is broken', Broken),
                            \cards('Overrides', Overrides),
                            \picture(Picture),
                            \steps(Entries),
                            \untaken(Advice)
                          ]))
              ])).

picture(none) --> [].
picture(svg(Text)) -->
    { once(sub_string(Text, Before, _, _, "<svg")), sub_string(Text, Before, _, 0, Element) },
    html(figure([role(img), 'aria-label'('The steps and their order')], \[Element])).

cards(_, []) --> !.
cards(Heading, Cards) --> html([h2(Heading), ul(class([steps, cards]), \foldl(card, Cards))]).

card(card(Heading, Status, Label, Lines, Notes)) -->
    html(li(class([step, Status]),
            [ div(class(title), [h3(Heading), span(class(status), Label)]),
              \foldl(paragraph(fact), Lines),
              \foldl(paragraph(note), Notes)
            ])).

steps([]) --> !.
steps(Entries) --> html([h2('Steps'), ol(class(steps), \foldl(entry, Entries))]).

entry(entry(N, Name, Status, StatusText, Lines-Notes, Intentions)) -->
    html(li([class([step, Status]), id(step+N)],
            [ div(class(title), [span(class(number), N), h3(Name), span(class(status), StatusText)]),
              \foldl(line, Lines),
              \foldl(paragraph(note), Notes),
              \foldl(intention, Intentions)
            ])).

line(fact(Text)) --> paragraph(fact, Text).
line(problem(Text)) --> paragraph([fact, problem], Text).

intention(intention(Text, Lines, Reasons)) -->
    html(dl([dt('Intention'), dd([p(Text), \foldl(paragraph(problem), Lines)]), \foldl(reason, Reasons)])).

reason(reason(Lead, Text, Rules)) -->
    html([dt(Lead), dd([p(Text), \foldl(source, Rules)])]).

source(rule(Caption, Source)) -->
    html(details([summary(Caption), pre(code(Source))])).

paragraph(Class, Text) -->
    html(p(class(Class), Text)).

untaken([]) --> !.
untaken(Advice) --> html([h2('Advice not yet taken'), ul(class(steps), \foldl(advice, Advice))]).

advice(advice(Instruction, Rules)) -->
    html(li(class([step, open]), [p(Instruction), \foldl(source, Rules)])).
