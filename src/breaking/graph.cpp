#include "breaking/graph.h"

#include <array>
#include <limits>

namespace quoin::breaking {
namespace {

// Spaces stretch by half their width at the ratio 1, so this allows spaces four times as wide.
constexpr double loosest_justified = 6;
constexpr double loosest_ragged = 3;
constexpr std::uint32_t no_site = std::numeric_limits<std::uint32_t>::max();

Demerits price(double ratio, const Weights& weights) {
    const double badness = static_cast<double>(weights.line) + (100 * ratio * ratio * ratio);
    return static_cast<Demerits>(badness * badness);
}

/// A last resort's price, raised by up to as much again so that the smaller fault wins.
Demerits graded(Demerits base, Length fault, Length width) {
    return base + static_cast<Demerits>(static_cast<double>(base) * (fault / (fault + std::max(width, 1_pt))));
}

} // namespace

Verdict judge(const Elastic& content, Length flex, Length width, bool is_last, const Rules& rules) {
    const Length slack = width - content.natural;
    if (slack < Length()) {
        if (-slack > content.shrink) {
            return {graded(last_resort::overfull, -slack - content.shrink, width), Fitness::tight, false};
        }
        const double ratio = -slack / content.shrink;
        return {price(ratio, rules.weights), ratio > 0.5 ? Fitness::tight : Fitness::decent};
    }
    const bool justified = is_last ? rules.justify_last : rules.justify;
    if (slack == Length() || (is_last && !justified)) {
        return {price(0, rules.weights)};
    }
    const Length stretch = justified ? content.stretch : rules.rag;
    // Beyond the ratio 1 the glyphs give no more, and the spaces take all the rest.
    const Length spent = justified && slack > stretch ? flex : Length();
    const double ratio =
        stretch > spent ? (slack - spent) / (stretch - spent) : std::numeric_limits<double>::infinity();
    if (ratio > (justified ? loosest_justified : loosest_ragged)) {
        return justified ? Verdict{graded(last_resort::underfull, slack, width), Fitness::very_loose, false}
                         : Verdict{graded(price(loosest_ragged, rules.weights), slack, width), Fitness::decent, false};
    }
    if (!justified || ratio <= 0.5) {
        return {price(ratio, rules.weights)};
    }
    return {price(ratio, rules.weights), ratio <= 1 ? Fitness::loose : Fitness::very_loose};
}

void Graph::build(std::span<const Breakpoint> points, const Rules& rules, std::size_t origin, Demerits ceiling) {
    ceiling_ = ceiling;
    points_ = points;
    rules_ = &rules;
    longest_run_ = static_cast<std::uint32_t>(std::clamp(rules.ladder_limit, 2, Context::longest_run));
    sites_.clear();
    lines_.clear();
    order_.clear();
    finish_.clear();
    first_site_.assign(points.size(), no_site);
    least_end_.resize(points.size());
    Length least = Length::unbounded();
    for (std::size_t i = points.size(); i-- > origin;) {
        least = std::min(points[i].kind == BreakKind::forced ? Length::unbounded() : least, points[i].end.minimum());
        least_end_[i] = least;
    }

    reached_ = 0;
    site_at(origin, 0);
    for (std::size_t point = origin; point < points.size(); ++point) {
        for (std::uint32_t site = first_site_[point]; site != no_site; site = sites_[site].sibling) {
            order_.push_back(site);
            find_lines(site);
        }
    }
    finish_.resize(sites_.back().first_state + states_of(sites_.back()));
    for (std::size_t i = order_.size(); i-- > 0;) {
        price_finishes(sites_[order_[i]]);
    }
}

std::uint32_t Graph::site_at(std::size_t point, std::uint32_t line) {
    line = point + 1 == points_.size() ? 0 : std::min(line, static_cast<std::uint32_t>(rules_->shape.size()));
    for (std::uint32_t site = first_site_[point]; site != no_site; site = sites_[site].sibling) {
        if (sites_[site].line == line) {
            return site;
        }
    }
    sites_.push_back({.point = static_cast<std::uint32_t>(point),
                      .line = line,
                      .first_state = sites_.empty() ? 0 : sites_.back().first_state + states_of(sites_.back()),
                      .sibling = first_site_[point],
                      .hyphen = points_[point].kind == BreakKind::hyphen});
    return first_site_[point] = static_cast<std::uint32_t>(sites_.size() - 1);
}

void Graph::add_line(const Site& from, std::size_t to, const Verdict& verdict, bool shrunk) {
    const bool old = points_[from.point].old_end == points_[to].mark && verdict.demerits < last_resort::overfull;
    const Demerits demerits =
        verdict.demerits + points_[to].demerits + (rules_->keeps_lines ? rules_->weights.moved_line : 0);
    if (demerits <= ceiling_) {
        lines_.push_back({old ? 0 : demerits, site_at(to, from.line + 1), verdict.fitness, shrunk, old});
    }
}

// Lines are listed from the longest to the shortest.
void Graph::find_lines(std::uint32_t from) {
    const Site site = sites_[from];
    const Breakpoint& origin = points_[site.point];
    const Length width = site.line < rules_->shape.size() ? rules_->shape[site.line] : rules_->width;
    const Length limit = origin.start.minimum() + width;
    // No forced break lies between this site and where the lines of the one before reached, so that is a good start.
    std::size_t last = std::max<std::size_t>(reached_, site.point);
    while (last > site.point && least_end_[last] > limit) {
        --last;
    }
    while (last + 1 < points_.size() && least_end_[last + 1] <= limit &&
           (last == site.point || points_[last].kind != BreakKind::forced)) {
        ++last;
    }
    reached_ = last;

    const auto first_line = static_cast<std::uint32_t>(lines_.size());
    // However loose the lines get, go on until one ends at an ordinary break, so that no dear break is ever forced.
    bool has_plain = false;
    for (std::size_t to = last; to > site.point; --to) {
        const Breakpoint& end = points_[to];
        const Elastic content = end.end - origin.start;
        if (content.minimum() > width) {
            continue;
        }
        Verdict verdict =
            judge(content, Length::from_raw(end.flex - origin.flex), width, end.kind == BreakKind::forced, *rules_);
        const bool plain = end.kind != BreakKind::hyphen && end.demerits < last_resort::broken_rule;
        if ((!verdict.feasible && has_plain) || (verdict.demerits > ceiling_ && content.natural < width && plain)) {
            break;
        }
        if (!verdict.feasible && !plain && lines_.size() > first_line &&
            end.demerits >= points_[sites_[lines_.back().to].point].demerits) {
            continue;
        }
        if (end.kind == BreakKind::forced && origin.kind != BreakKind::forced && content.natural < rules_->scrap) {
            verdict.demerits += rules_->weights.scrap;
        }
        if (origin.word_before != 0 && (origin.word_before == end.word_before ||
                                        (origin.word_after != 0 && origin.word_after == end.word_after))) {
            verdict.demerits += rules_->weights.repeated_word;
        }
        add_line(site, to, verdict, content.natural > width);
        has_plain = has_plain || plain;
    }
    if (lines_.size() == first_line && site.point + 1 < points_.size() && ceiling_ == unreachable) {
        const Breakpoint& end = points_[site.point + 1];
        add_line(site, site.point + 1, judge(end.end - origin.start, {}, width, end.kind == BreakKind::forced, *rules_),
                 true);
    }
    sites_[from].first_line = first_line;
    sites_[from].end_line = static_cast<std::uint32_t>(lines_.size());
}

void Graph::price_finishes(const Site& site) {
    if (site.point + 1 == points_.size()) {
        return;
    }
    for (std::uint32_t first = site.first_state; first < site.first_state + states_of(site); first += classes) {
        // The best line of each class is found once; only the contrast depends on the class before.
        const std::uint8_t hyphens = context(site, first).hyphens;
        std::array<Demerits, classes> best{unreachable, unreachable, unreachable, unreachable};
        for (const Line& line : lines(site)) {
            const Move move = take(line, {line.fitness, hyphens});
            Demerits& least = best[static_cast<std::size_t>(line.fitness)];
            least = std::min(least, move.demerits + finish_[move.state]);
        }
        for (std::uint32_t before = 0; before < classes; ++before) {
            Demerits least = unreachable;
            for (std::uint32_t next = 0; next < classes; ++next) {
                least =
                    std::min(least, best[next] + contrast(static_cast<Fitness>(before), static_cast<Fitness>(next)));
            }
            finish_[first + before] = least;
        }
    }
}

} // namespace quoin::breaking
