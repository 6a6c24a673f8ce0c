#pragma once

#include <string>
#include <string_view>

#include "results/figures/figure.h"

namespace cliqued {

// A result as a deposit holds it: the JSON document of its estimate and its table of figures, in
// CBOR (RFC 8949).
std::string EncodeResult(const Result& result);

// Passes over figures of a kind that this release does not know. Throws Error for other bytes.
Result DecodeResult(std::string_view bytes);

}  // namespace cliqued
