#include "page/balance.h"

#include "page/bands.h"

namespace quoin::page {
namespace {

std::vector<Body> refill(Bands& bands, const BandContent& content, Length height) {
    std::vector<Body> ways = bands.fill_columns({{content.from}}, height, true);
    std::erase_if(
        ways, [&](const Body& way) { return way.cut.end != content.to || way.cost.violations() > content.violations; });
    return ways;
}

Length least_height(Bands& bands, const BandContent& content) {
    Length high = content.height;
    bool has_shrunk = false;
    for (Length low; high - low > 1_pt;) {
        // Heights come in whole lines, so one that has just been reached is often the least.
        const Length height = has_shrunk && high - low < content.height / 8 ? high - 1_pt : (low + high) / 2;
        const std::vector<Body> ways = refill(bands, content, height);
        has_shrunk = !ways.empty() && height != high - 1_pt;
        if (ways.empty()) {
            low = height;
        } else {
            high = std::ranges::min(ways, {}, [](const Body& way) { return way.height.natural; }).height.natural;
        }
    }
    return high;
}

} // namespace

const std::vector<Body>& balance(const BandContent& content, const Supply& supply, const Task& task,
                                 const Effort& effort) {
    // Many pages have the same band. The first to ask decides for all.
    const auto [known, is_new] = supply.balances->try_emplace(
        {supply.column, supply.region->columns, content.from, content.to, content.violations, effort.level});
    if (!is_new) {
        return known->second;
    }
    Bands bands(supply, task, effort);
    Bands modest(supply, task, task.efforts[0]);
    Length natural = least_height(modest, content);
    if (natural == content.height && effort.level > 0) { // it may be that only dearer lines avoid a widow
        natural = least_height(bands, content);
    }
    // An earlier edition may have had any of these bands, and its lines may allow a still lower one.
    const bool has_edition = task.environment->lines.memory != nullptr;
    const int play = has_edition ? 2 : std::min<int>(effort.level, 1);
    for (int lines = -play; lines <= play; ++lines) {
        const Length height = natural + (task.line() * lines);
        if (lines < 0 && height <= Length()) {
            continue;
        }
        std::vector<Body> ways = refill(bands, content, height);
        if (lines > 0 && !known->second.empty()) {
            // A higher band must not leave another column empty.
            std::erase_if(ways,
                          [&](const Body& way) { return way.column->place < known->second.back().column->place; });
        }
        if (lines > 0 && !has_edition) {
            // A higher band has to be filled with text.
            std::erase_if(ways, [&](const Body& way) {
                return way.spare >= task.line() ||
                       height - way.cut.height.natural >= task.line() * supply.region->columns;
            });
        }
        if (!ways.empty()) {
            known->second.push_back(*std::ranges::min_element(ways, {}, &Body::cost));
        }
    }
    return known->second;
}

} // namespace quoin::page
