#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "kit/kit.h"

// What many APIs say in the same few ways, so that the user need not point at it.

namespace cliqued::http {

// The server's reason, if the reply is an error. Otherwise empty.
std::string ErrorIn(const kit::Json& reply);

// The same for a reply that is known to be no page, where any message is the reason.
std::string ReasonIn(const kit::Json& reply);

// Whether it holds nothing but null, false, 0 and empty values.
bool IsBlank(const kit::Json& json);

// Whether a count or a total in the reply's first levels is 0.
bool CountsNothing(const kit::Json& json, int levels = 3);

// The length of the whole list, by X-Total-Count or one of its kin.
std::optional<std::uint64_t> TotalInHeaders(const kit::Call& call);

// The greatest of the members of `object` that usually give a list's length, or 0.
std::uint64_t TotalIn(const kit::Json& object);

}  // namespace cliqued::http
