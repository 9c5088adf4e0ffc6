// Where the tableau starts from the saturation, after Steigmiller, Glimm and Liebig, "Coupling Tableau Algorithms for
// Expressive Description Logics with Completion-Based Saturation Procedures", IJCAR 2014. The core of a node is the
// part of its label that bears on successors: number restrictions, the bodies of universals, and the atoms that are
// counted.
//
//     x : K     the context of K has A       x has the core K     x : ≥ n R.A leads from K's context to an exact one
//     --------------------------------       -----------------------------------------------------------------------
//     x : A                                  x needs no successors for it: they are covered
//
// The first rule is right because all that the saturation derives is entailed.
//
// For the second: the exact contexts unravel to a model, and the tree that this has below the context of K can be hung
// below x instead. The tree sees x only through the core, so the clauses still hold in it and downwards from x. Two
// things could go wrong at x. The tree may pass atoms up, so x must have those already: the whole label of the context,
// or else what this successor passes, if it counts nothing. And an at-most restriction of x may count the new
// successors. Then they are covered all together or not at all, only if the context keeps within its counts, and only
// if x has no real neighbour that is counted with them. Whatever changes the core or the neighbours opens x, and the
// cover is then judged anew; so does a change to the context.
#pragma once

#include <vector>

#include "tableau/search.hpp"

namespace carin {

/// Applies the first rule. Gives the context if it is that of the whole core, and otherwise kNone.
ContextId import_context(Search& search, NodeId node);

/// Applies both, and takes the covered ones out of the node's `existentials`. Gives the context that covers them, or
/// kNone. If the first rule adds something, the second has to wait until that is propagated.
ContextId cover(Search& search, NodeId node, std::vector<Node::Member>& existentials);

}  // namespace carin
