// The galleys of one flow, made as each width is first needed.
#pragma once

#include "page/inserts.h"
#include "page/task.h"

#include <deque>

namespace quoin::page {

/// What one region draws on.
struct Supply {
    const Region* region = nullptr;
    galley::Galley* column = nullptr;
    galley::Galley* span = nullptr; ///< the same, in a region of one column
    Inserts* notes = nullptr;
    Inserts* floats = nullptr;
};

class Galleys {
public:
    explicit Galleys(const Task& task);

    Supply supply(const Region& region);
    /// All have the same boxes. The first was asked for first.
    [[nodiscard]] std::deque<galley::Galley>& bodies() { return bodies_; }

private:
    galley::Galley& body(const Region& region, Length width);
    [[nodiscard]] galley::Context context(const Region& region, Length width) const;
    Inserts& inserts(std::deque<Inserts>& all, const Region& region, bool notes);

    const Task& task_;
    std::vector<const fo::Node*> notes_;
    std::vector<const fo::Node*> floats_;
    std::deque<galley::Galley> bodies_;
    std::deque<Inserts> note_galleys_;
    std::deque<Inserts> float_galleys_;
};

} // namespace quoin::page
