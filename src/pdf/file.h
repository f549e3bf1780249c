// The objects of a PDF file and their serialisation. podofo.cpp implements it.
#pragma once

#include "pdf/deflate.h"
#include "pdf/syntax.h"

#include <functional>
#include <iosfwd>
#include <memory>

namespace quoin::pdf {

/// For one thread at a time. Objects are numbered in the order in which they are made. Failures throw `Error`.
class File {
public:
    File();
    ~File();
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    [[nodiscard]] ObjectId catalog() const;
    [[nodiscard]] ObjectId page_tree() const;
    [[nodiscard]] ObjectId info() const;
    /// The name dictionary, made on first use.
    ObjectId names();
    /// The Separation space of a colorant. PDF/A and PDF/X allow a file only one, so the first definition stands.
    ObjectId ink(const std::string& colorant, const std::function<std::string()>& define);

    /// A new dictionary. One that must be referred to before it is known can be left empty and filled by `set`.
    ObjectId add(const Dictionary& entries = {});
    ObjectId add_stream(const Deflated& data, const Dictionary& entries = {});
    /// An object from its text. It takes far less memory than a dictionary, but cannot be changed.
    ObjectId add_text(std::string text);
    /// The bytes are taken as they are; the dictionary must name their filter.
    void set_stream(ObjectId object, std::string_view bytes);
    /// Adds or replaces entries.
    void set(ObjectId object, const Dictionary& entries);

    /// Writes that version of PDF 1, in the syntax that PDF/A asks for.
    void conform(int minor_version);
    /// From now on `inspect` sees the syntax of each value that is added, and may throw.
    void watch(std::function<void(std::string_view)> inspect);
    /// Letters that follow from the content so far.
    [[nodiscard]] std::string digest() const;
    /// The file's identifier follows from its content.
    void save(std::ostream& out);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace quoin::pdf
