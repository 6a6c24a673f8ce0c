#pragma once

#include "cliqued/base/error.h"

namespace cliqued::inline live {

// A failure that another start would only repeat, such as a refused password.
class PermanentError : public Error {
 public:
  using Error::Error;
};

}  // namespace cliqued::inline live
