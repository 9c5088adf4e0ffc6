// The engine as a host sees it: the only header that foreign/ includes.
//
// A host derives from `Host`, makes a `Family` and a `Branch` of it, and opens an `Access` for each call. That gives a
// `KnowledgeBase` to tell statements to, and through it a `Reasoner` to ask. All that goes in and out is a `Term`.
#pragma once

// Terms, and data values.
#include "datatypes/calendar.hpp"
#include "datatypes/datatype_map.hpp"
#include "datatypes/letter_case.hpp"
#include "datatypes/literals.hpp"
#include "datatypes/xpath_pattern.hpp"
#include "syntax/closure.hpp"
#include "syntax/errors.hpp"
#include "syntax/term.hpp"
#include "syntax/terms.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"
#include "terminology/clauses/options.hpp"

// Files.
#include "formats/functional/read.hpp"
#include "formats/io/atomic_file.hpp"
#include "formats/io/relay.hpp"
#include "formats/io/source.hpp"
#include "formats/obo/id.hpp"
#include "formats/read.hpp"
#include "formats/write.hpp"

// Knowledge bases, their questions, and what a host provides.
#include "session/bindings.hpp"
#include "session/incremental/constructor.hpp"
#include "session/incremental/procedures.hpp"
#include "store/access.hpp"
#include "store/claims.hpp"
#include "store/closing.hpp"
#include "store/late_names.hpp"
#include "store/normal_form.hpp"
#include "store/questions.hpp"
#include "store/reasons.hpp"
#include "store/restore.hpp"
#include "store/save.hpp"
#include "store/snapshot.hpp"
#include "store/ties.hpp"
#include "store/transaction.hpp"

// Reasons and advice.
#include "advisor/advice.hpp"
#include "advisor/intention.hpp"
#include "advisor/lint.hpp"
#include "explain/cases.hpp"
#include "explain/countermodel.hpp"
#include "explain/locality.hpp"
#include "explain/module.hpp"
#include "explain/steps.hpp"
