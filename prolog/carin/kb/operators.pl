:- module(carin_operators,
          [ op(700, xfx, subclass_of),
            op(700, xfx, equivalent_to),
            op(700, xfx, subrole_of),
            op(700, xfx, instance_of),
            op(690, xfy, or),
            op(680, xfy, and),
            op(660, fy, not),
            op(660, xfy, some),
            op(660, xfy, only),
            op(660, xfy, value),
            op(650, xfx, ^^)
          ]).
:- set_module(base(system)).

/** <module> The operators of the language, for the library's own modules

Saved knowledge bases are read with these, so none of them may change.
*/
