// libFuzzer's entry points. QUOIN_FUZZ names the target.
#include "fuzz/mutator.h"
#include "fuzz/targets.h"
#include "layout/random_document.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace {

std::string_view target() {
    static const char* const name = std::getenv("QUOIN_FUZZ");
    return name != nullptr ? name : "fo";
}

} // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    quoin::fuzz::run(target(), {reinterpret_cast<const char*>(data), size});
    return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room, unsigned seed) {
    std::string text(data, data + size);
    if (target() == "expression" && seed % 10 == 0) {
        const std::string attribute = quoin::fuzz::random_attribute(seed);
        text = seed % 20 == 0 ? attribute
                              : attribute.substr(0, attribute.find('=')) + text.substr(std::min(text.find('='), size));
        std::erase(text, '"');
    } else if (target() == "fo" && seed % 200 == 1) {
        text = "<root xmlns='http://www.w3.org/1999/XSL/Format' xmlns:q='urn:quoin:controls'>" +
               quoin::test::random_document(seed, 1, seed % 3 == 0 ? quoin::test::Mix::uneven : quoin::test::Mix::even)
                   .content +
               "</root>";
    } else if (target() == "fo" && seed % 10 != 0) {
        quoin::fuzz::mutate(text, seed);
    } else {
        return LLVMFuzzerMutate(data, size, room);
    }
    return text.size() <= room ? static_cast<std::size_t>(std::ranges::copy(text, data).out - data) : size;
}
