:- module(pages,
          [ page/1,                     % -Page
            page_parts/2                % +Page, -Parts
          ]).
:- use_module(support).

/** <module> The pages of the manual
*/

%!  page(-Page:atom) is multi.
%
%   Page is the README or a page of `docs`, by its path from the top of the checkout.

page('README.md').
page(Page) :-
    project_file(docs, Directory),
    directory_member(Directory, File, [recursive(true), extensions([md])]),
    atom_concat(Directory, Rest, File),
    atom_concat(docs, Rest, Page).

%!  page_parts(+Page, -Parts:list) is det.
%
%   A part is prose(Line), or block(Language, Lines) for fenced code. A line is (Page:Number)-String.

page_parts(Page, Parts) :-
    project_file(Page, File),
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Strings),
    findall((Page:Number)-String, nth1(Number, Strings, String), Lines),
    once(phrase(parts(Parts), Lines)).

parts([block(Language, Lines)|Parts]) --> fence(Language), !, fenced(Lines), parts(Parts).
parts([prose(Line)|Parts]) --> [Line], parts(Parts).
parts([]) --> [].

fenced([]) --> fence(''), !.
fenced([Line|Lines]) --> [Line], fenced(Lines).

fence(Language) -->
    [_-Line],
    { normalize_space(atom(Plain), Line),
      ( atom_concat('```', Language, Plain) ; atom_concat(~~~, Language, Plain) )
    }.
