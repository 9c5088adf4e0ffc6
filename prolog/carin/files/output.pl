:- module(carin_output,
          [ output_format/3,            % +Spec, -File, -Extension
            write_whole/3,              % +File, +Encoding, +Text
            printable/2                 % +Text, -String
          ]).
:- set_module(base(system)).
:- autoload(library(apply), [maplist/3]).

/** <module> What the writers of files and of text share
*/

%!  output_format(+Spec, -File, -Extension) is det.

output_format(Spec, File, Extension) :-
    (   compound(Spec)
    ->  absolute_file_name(Spec, File, [access(write)])
    ;   absolute_file_name(Spec, File, [])
    ),
    file_name_extension(_, Written, File),
    downcase_atom(Written, Extension).

%!  write_whole(+File, +Encoding, +Text) is det.
%
%   Text is complete before File is opened, so an error in making it leaves an old file as it was.

write_whole(File, Encoding, Text) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]),
                       ( set_stream(Out, encoding(Encoding)), write(Out, Text) ),
                       close(Out)).

%!  printable(+Text, -String) is det.
%
%   With a space for each character that would steer a terminal, or that XML forbids.

printable(Text, String) :-
    format(codes(Raw), '~w', [Text]),
    maplist(printable_code, Raw, Codes),
    string_codes(String, Codes).

printable_code(Code, Printable) :-
    (   ( Code < 0x20 ; between(0x7F, 0x9F, Code) ; between(0xFFFE, 0xFFFF, Code) )
    ->  Printable = 0x20
    ;   Printable = Code
    ).
