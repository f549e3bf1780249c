// Walks block-level objects, sorting their content into paragraphs and the containers round them.
#include "fo/node.h"
#include "galley/builder.h"

namespace quoin::galley {
namespace {

using fo::Kind;
using line::Token;

/// Collects the children of one block. Inlines may hold blocks in their turn, so an inline can be open as part of a
/// paragraph at one moment and as a container of blocks the next.
class Collector {
public:
    Collector(Builder& builder, const fo::Node& block) : builder_(builder), source_{&block} {}

    void run() {
        add_children(*source_.block);
        end_paragraph();
    }

private:
    struct OpenInline {
        const fo::Node* node;
        bool has_area = false;
    };

    void add_children(const fo::Node& parent) {
        for (const fo::Node& child : parent.children) {
            add(child);
        }
    }

    void add(const fo::Node& node) {
        switch (node.kind) {
        case Kind::marker:
        case Kind::foreign: break;
        case Kind::text: source_.tokens.push_back({Token::Kind::text, &node}); break;
        case Kind::external_graphic:
        case Kind::instream_foreign_object:
        case Kind::character:
        case Kind::page_number: add_leaf(node); break;
        case Kind::inline_:
        case Kind::wrapper:
        case Kind::basic_link:
        case Kind::bidi_override: add_inline(node); break;
        case Kind::retrieve_marker: add_retrieved(node); break;
        case Kind::block: add_block(node); break;
        default: add_unsupported(node);
        }
    }

    void add_leaf(const fo::Node& node) {
        source_.tokens.push_back({Token::Kind::open, &node});
        source_.tokens.push_back({Token::Kind::leaf, &node});
        source_.tokens.push_back({Token::Kind::close, &node});
    }

    void add_inline(const fo::Node& node) {
        source_.tokens.push_back({Token::Kind::open, &node});
        inlines_.push_back({&node});
        add_children(node);
        if (containers_ == inlines_.size()) {
            // It held blocks. Unless text follows them, their container is its last area.
            const bool has_text = !line::is_blank(source_.tokens);
            builder_.close(!has_text);
            --containers_;
            if (!has_text) {
                add_empty_inlines(inlines_.size());
                source_.tokens.pop_back();
                inlines_.pop_back();
                return;
            }
        }
        source_.tokens.push_back({Token::Kind::close, &node});
        inlines_.pop_back();
    }

    void add_retrieved(const fo::Node& node) {
        const Environment& environment = builder_.environment();
        if (!environment.retrieve) {
            environment.lines.diagnostics->warn(node.position,
                                                "fo:retrieve-marker is allowed only in fo:static-content");
        } else if (const fo::Node* marker = environment.retrieve(node)) {
            add_children(*marker);
        }
    }

    void add_block(const fo::Node& node) {
        begin_block_level();
        builder_.open_block(node);
        Collector(builder_, node).run();
        builder_.close();
    }

    /// Its text is still set, so that nothing is lost.
    void add_unsupported(const fo::Node& node) {
        builder_.environment().lines.diagnostics->warn(node.position, "fo:" + std::string(fo::name_of(node.kind)) +
                                                                          " is not supported; only its text is set");
        if (fo::level_of(node.kind) == fo::Level::block_level) {
            add_block(node);
        } else {
            add_inline(node);
        }
    }

    void begin_block_level() {
        end_paragraph();
        source_.indented = false;
        for (; containers_ < inlines_.size(); ++containers_) {
            OpenInline& open = inlines_[containers_];
            builder_.open_transparent(*open.node, !open.has_area);
            open.has_area = true;
        }
    }

    /// Inlines with nothing to show make no line, but their ids and markers still need an area. Only the first `keep`
    /// tokens remain.
    void add_empty_inlines(std::size_t keep) {
        std::vector<Token>& tokens = source_.tokens;
        for (std::size_t i = keep; i < tokens.size(); ++i) {
            if (tokens[i].kind == Token::Kind::close) {
                builder_.open_transparent(*tokens[i].node, true);
                builder_.close();
            }
        }
        tokens.resize(keep);
    }

    void end_paragraph() {
        if (line::is_blank(source_.tokens)) {
            add_empty_inlines(0);
        } else {
            for (; containers_ > 0; --containers_) {
                builder_.close(false);
            }
            for (std::size_t i = inlines_.size(); i-- > 0;) {
                source_.tokens.push_back({Token::Kind::close, inlines_[i].node, false});
                inlines_[i].has_area = true;
            }
            builder_.add({.content = ParagraphBox{source_}});
            source_.tokens.clear();
        }
        for (const OpenInline& open : inlines_) {
            source_.tokens.push_back({Token::Kind::open, open.node, false});
        }
    }

    Builder& builder_;
    line::Source source_;
    std::vector<OpenInline> inlines_;
    std::size_t containers_ = 0; ///< how many of `inlines_`, from the outermost, are open as containers
};

} // namespace

Galley collect(const fo::Node& parent, Length width, const Environment& environment) {
    Builder builder(parent, width, environment);
    Collector(builder, parent).run();
    return std::move(builder).finish();
}

} // namespace quoin::galley
