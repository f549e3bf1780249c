#include "fo/donor.h"

namespace quoin::fo {
namespace {

const Node* self_or_ancestor(const Node& node, Kind kind) {
    return node.kind == kind ? &node : node.ancestor(kind);
}

const Style* column_for(const Node& node) {
    const Node* cell = self_or_ancestor(node, Kind::table_cell);
    const Node* table = cell != nullptr ? cell->ancestor(Kind::table) : nullptr;
    if (table == nullptr) {
        return nullptr;
    }
    const Style* single = nullptr;
    for (const Node& column : table->children) {
        if (column.kind != Kind::table_column) {
            continue;
        }
        const int span = column.style->integer(Property::number_columns_spanned);
        const int offset = cell->column - column.column;
        if (offset < 0 || offset % span != 0 ||
            offset / span >= column.style->integer(Property::number_columns_repeated)) {
            continue;
        }
        if (span == cell->style->integer(Property::number_columns_spanned)) {
            return column.style;
        }
        single = span == 1 ? column.style : single;
    }
    return single;
}

const Node* master_named(const Node& masters, std::string_view name) {
    for (const Node& master : masters.children) {
        if (master.kind != Kind::text && master.string(Property::master_name) == name) {
            return &master;
        }
    }
    return nullptr;
}

const Node* first_master(const Node& sequence) {
    const Node* root = sequence.ancestor(Kind::root);
    const Node* masters = root != nullptr ? root->child(Kind::layout_master_set) : nullptr;
    const Node* master =
        masters != nullptr ? master_named(*masters, sequence.string(Property::master_reference)) : nullptr;
    if (master == nullptr || master->kind != Kind::page_sequence_master) {
        return master;
    }
    while (!master->children.empty()) {
        master = &master->children.front();
    }
    return master_named(*masters, master->string(Property::master_reference));
}

const Style* region_for(const Node& node) {
    const Node* sequence = self_or_ancestor(node, Kind::page_sequence);
    const Node* master = sequence != nullptr ? first_master(*sequence) : nullptr;
    if (master == nullptr) {
        return nullptr;
    }
    const Node* flow = &node;
    while (flow != sequence && flow->parent != sequence) {
        flow = flow->parent;
    }
    for (const Node& region : master->children) {
        if (generates_reference_area(region.kind) &&
            region.string(Property::region_name) == flow->string(Property::flow_name)) {
            return region.style;
        }
    }
    const Node* body = master->child(Kind::region_body);
    return body != nullptr ? body->style : nullptr;
}

/// On paper a link is never visited, active or pointed at.
const Style* property_set_for(const Node& node) {
    const Style* last = nullptr;
    if (node.parent != nullptr) {
        for (const Node& set : node.parent->children) {
            if (set.kind == Kind::multi_property_set && set.style->is(Property::active_state, Keyword::link)) {
                last = set.style;
            }
        }
    }
    return last;
}

} // namespace

const Style* find_donor(Source source, const Node& node) {
    switch (source) {
    case Source::table_column: return column_for(node);
    case Source::page_master_region: return region_for(node);
    case Source::merged: return property_set_for(node);
    default: return nullptr;
    }
}

} // namespace quoin::fo
