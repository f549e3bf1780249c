#include "pdf/tree.h"

namespace quoin::pdf {
namespace {

/// PDF 1.4 allows 8,191 elements in an array.
constexpr std::size_t leaf_size = 4000;

std::string listed(std::span<const Entry> entries) {
    std::string text = "[";
    for (const Entry& entry : entries) {
        text += entry.key + ' ' + entry.value + '\n';
    }
    return text + ']';
}

} // namespace

ObjectId add_tree(File& file, const std::string& kind, std::span<const Entry> entries) {
    if (entries.size() <= leaf_size) {
        return file.add_text(dictionary({{kind, listed(entries)}}));
    }
    std::string kids;
    for (std::size_t first = 0; first < entries.size(); first += leaf_size) {
        const auto leaf = entries.subspan(first, std::min(leaf_size, entries.size() - first));
        kids += reference(file.add_text(dictionary(
                    {{"Limits", '[' + leaf.front().key + ' ' + leaf.back().key + ']'}, {kind, listed(leaf)}}))) +
                ' ';
    }
    return file.add_text(dictionary({{"Kids", '[' + kids + ']'}}));
}

} // namespace quoin::pdf
