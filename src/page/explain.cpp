#include "page/explain.h"
namespace quoin::page {
std::string explain(std::span<const Way>, std::size_t, std::uint32_t, Pages&, const Task&, const Workers&) { return "x"; }
}
