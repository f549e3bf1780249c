// The library's entry point: wires the modules together for one run.
#include "area/xml_writer.h"
#include "compose/compose.h"
#include "font/catalog.h"
#include "pdf/writer.h"
#include "quoin/quoin.h"
#include "xml/document.h"

#include "driver/profile.h"
#include "pdf/import.h"
#include <optional>

namespace quoin {
namespace {

void run(const Source& source, std::ostream& out, const Options& options, Diagnostics& diagnostics) {
    Workers workers(options.jobs);
    const fo::Document document(xml::parse(source.bytes, diagnostics), diagnostics);
    font::Catalog catalog;
    line::TextStyles styles(catalog, diagnostics);

    const Resources resources(source.path);
    image::Library pictures(resources, diagnostics, {pdf::page_size});

    pdf::Writer writer(catalog, workers, diagnostics, {&document, &pictures});
    std::optional<area::XmlWriter> tree;
    if (options.area_tree != nullptr) {
        tree.emplace(*options.area_tree, catalog);
    }
    compose::compose(document, {&styles, &diagnostics, weights_of(options), &pictures, options.microtype},
                     {options.lines, options.pages}, workers, [&](std::span<area::Page> pages) {
                         writer.add_pages(pages);
                         for (std::size_t i = 0; tree && i < pages.size(); ++i) {
                             tree->write(pages[i]);
                         }
                     });
    if (tree) {
        tree->finish();
    }
    writer.finish(out);
}

} // namespace

bool format(const Source& source, std::ostream& pdf, const Options& options) {
    Diagnostics diagnostics;
    std::optional<Error> failure;
    try {
        run(source, pdf, options, diagnostics);
    } catch (const Error& error) {
        failure = error;
    } catch (const std::bad_alloc&) {
        failure.emplace("out of memory");
    } catch (const std::exception& error) {
        failure.emplace(error.what());
    }
    if (!failure && options.strict && !diagnostics.warnings().empty()) {
        failure.emplace("there are warnings, and the run is strict");
    }
    if (options.on_diagnostic) {
        const auto report = [&](Diagnostic::Severity severity, Position position, const std::string& message) {
            options.on_diagnostic({severity, source.path, position.line, position.column, message});
        };
        for (const Warning& warning : diagnostics.warnings()) {
            report(Diagnostic::Severity::warning, warning.position, warning.message);
        }
        if (failure) {
            report(Diagnostic::Severity::error, failure->position(), failure->what());
        }
    }
    return !failure;
}

std::string_view version() {
    return QUOIN_VERSION;
}

std::string to_string(const Diagnostic& diagnostic) {
    std::string text = diagnostic.file;
    if (diagnostic.line != 0) {
        text += ':' + std::to_string(diagnostic.line) + ':' + std::to_string(diagnostic.column);
    }
    return text + (diagnostic.severity == Diagnostic::Severity::error ? ": error: " : ": warning: ") +
           diagnostic.message;
}

} // namespace quoin
