// The ways to share one region among before-floats, the body and footnotes (XSL 6.12.1).
//
// For each number of floats that could stand at the top, the body is filled in the room that is left. Each body calls
// some notes, which take the rest: whole if they can, or else with the last one divided.
#pragma once

#include "page/bands.h"

namespace quoin::page {

/// How far the flow and its inserts have come.
struct Progress {
    galley::Cursor body;
    galley::Cursor notes;
    galley::Cursor floats;

    bool operator==(const Progress&) const = default;
};

/// What one region holds. Each part begins where the page before left off.
struct Content {
    std::shared_ptr<const galley::Step> floats;
    std::shared_ptr<const Column> columns; ///< the last; null on a page of only floats or notes
    std::shared_ptr<const galley::Step> notes;
    Length float_height;
    Length note_height;
};

struct Filling {
    Content content;
    Progress end;
    breaking::Cost cost;
    galley::BreakPenalty penalty; ///< of the body's break
    double progress = 0;          ///< see `galley::Cut`
    Length slack;                 ///< in the body
    bool settled = false;         ///< no note or float is waiting
    bool faulty = false;          ///< the body ends short or in a hyphen
    bool floats_wait = false;
};

/// There is always one, and each makes progress. `verso` tells whether the next page faces this one.
std::vector<Filling> fill_region(const Supply& supply, const Task& task, const Effort& effort, const Progress& from,
                                 Length height, bool verso);

} // namespace quoin::page
