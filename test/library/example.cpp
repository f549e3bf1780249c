// The smallest program that uses the library: example IN.fo OUT.pdf
#include <fstream>
#include <iostream>
#include <quoin/quoin.h>

int main(int argc, char** argv) {
    if (argc != 3) {
        return 2;
    }
    quoin::Options options;
    options.on_diagnostic = [](const quoin::Diagnostic& said) { std::cerr << quoin::to_string(said) << '\n'; };
    std::ofstream pdf(argv[2], std::ios::binary);
    return quoin::format_file(argv[1], pdf, options) ? 0 : 1;
}
