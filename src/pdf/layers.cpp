#include "pdf/layers.h"

#include <algorithm>

namespace quoin::pdf::imported {

Layers::Layers(const Object& catalog) {
    const Object configuration = catalog["OCProperties"]["D"];
    base_state_ = !configuration["BaseState"].is("OFF");
    for (const bool on : {true, false}) {
        for (const Object& group : configuration[on ? "ON" : "OFF"].items()) {
            states_[group.identity()] = on;
        }
    }
}

bool Layers::is_on(const Object& group) const {
    const auto found = states_.find(group.identity());
    return found != states_.end() ? found->second : base_state_;
}

bool Layers::holds(const Object& expression, int& budget) const {
    if (!expression.is_array() || --budget < 0) {
        return is_on(expression);
    }
    const std::vector<Object> terms = expression.items();
    std::size_t true_terms = 0;
    for (std::size_t i = 1; i < terms.size(); ++i) {
        true_terms += holds(terms[i], budget) ? 1 : 0;
    }
    if (expression.at(0).is("And")) {
        return true_terms + 1 == terms.size();
    }
    return expression.at(0).is("Not") ? true_terms == 0 : true_terms > 0;
}

bool Layers::shows(const Object& condition) const {
    if (!condition["Type"].is("OCMD")) {
        return !condition.is_dictionary() || is_on(condition);
    }
    if (condition.has("VE")) {
        int budget = 200; // an expression can contain itself
        return holds(condition["VE"], budget);
    }
    std::vector<Object> groups = condition["OCGs"].one_or_many();
    std::erase_if(groups, [](const Object& group) { return !group.is_dictionary(); });
    // The policy is AnyOn, AllOn, AnyOff or AllOff.
    const std::string policy = condition["P"].text();
    const auto agrees = [&](const Object& group) { return is_on(group) != policy.ends_with("Off"); };
    return groups.empty() ||
           (policy.starts_with("All") ? std::ranges::all_of(groups, agrees) : std::ranges::any_of(groups, agrees));
}

} // namespace quoin::pdf::imported
