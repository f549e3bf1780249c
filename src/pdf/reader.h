// Reads the objects of an existing PDF file, each when it is first asked for. podofo.cpp implements it.
#pragma once

#include "pdf/object.h"

namespace quoin::pdf::imported {

/// For one thread at a time. It must outlive its objects, and `bytes` must outlive it. Failures throw `Error`.
class Reader {
public:
    explicit Reader(std::string_view bytes);
    ~Reader();
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;

    [[nodiscard]] Object catalog();
    /// Null if there is none. Each call gives the same dictionary, with the changes made to it.
    [[nodiscard]] Object object(Link link);
    [[nodiscard]] std::string stream(Link link, bool decoded);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace quoin::pdf::imported
